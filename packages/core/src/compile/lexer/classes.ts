// What one character of a pattern, or one class in brackets, stands for.

import type { AST } from "@eslint-community/regexpp";
import { complement, DIGITS, intersection, LINE_BREAKS, SPACES, union, WORD } from "../../base/code-points.js";
import type { CodePoints } from "../../program/automaton.js";
import type { Term } from "./term.js";
import { foldCase, property } from "./unicode.js";

/** The flags in force at a place in a pattern. */
export interface Flags {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  readonly multiline: boolean;
  /** The flag `v`. */
  readonly unicodeSets: boolean;
}

/** The members of a class. */
interface Members {
  readonly characters: CodePoints;
  /** Under the flag `v`: the members of any other length, each as the sets of its characters, by a key of those. */
  readonly strings: ReadonlyMap<string, readonly CodePoints[]>;
}

const NO_STRINGS: Members["strings"] = new Map();
const ESCAPES = { digit: DIGITS, space: SPACES };

const only = (characters: CodePoints): Members => ({ characters, strings: NO_STRINGS });

/** The characters of `\w`. Ignoring case adds the long s and the Kelvin sign. */
export const wordCharacters = ({ ignoreCase }: Flags): CodePoints => (ignoreCase ? foldCase(WORD) : WORD);

/** A set; or, for a class with strings, a choice that tries the longest first, as JavaScript does. */
export function classTerm(node: AST.Node, flags: Flags): Term {
  const { characters, strings } = membersOf(node, flags);
  if (strings.size === 0) return { kind: "set", set: characters };
  const members = [...strings.values(), [characters]].sort((a, b) => b.length - a.length);
  const parts = members.map((sets): Term => ({ kind: "sequence", parts: sets.map((set) => ({ kind: "set", set })) }));
  return { kind: "choice", parts };
}

function membersOf(node: AST.Node, flags: Flags): Members {
  const fold = (set: CodePoints) => (flags.ignoreCase ? foldCase(set) : set);
  const inner = (part: AST.Node) => membersOf(part, flags);
  switch (node.type) {
    case "Character":
      return only(fold([node.value, node.value + 1]));
    case "CharacterClassRange":
      return only(fold([node.min.value, node.max.value + 1]));
    case "CharacterSet":
      return only(escapeSet(node, flags));
    case "CharacterClass":
    case "ExpressionCharacterClass": {
      const members = unite((node.type === "CharacterClass" ? node.elements : [node.expression]).map(inner));
      return node.negate ? only(complement(members.characters)) : members;
    }
    case "ClassIntersection":
    case "ClassSubtraction": {
      const [left, right] = [inner(node.left), inner(node.right)];
      const shared = node.type === "ClassIntersection";
      return {
        characters: intersection(left.characters, shared ? right.characters : complement(right.characters)),
        strings: new Map([...left.strings].filter(([key]) => right.strings.has(key) === shared)),
      };
    }
    case "ClassStringDisjunction":
      return unite(node.alternatives.map(inner));
    case "StringAlternative": {
      const sets = node.elements.map((character) => inner(character).characters);
      return sets.length === 1 ? only(sets[0]) : { characters: [], strings: new Map([[sets.join(" "), sets]]) };
    }
    default:
      throw new SyntaxError(`pattern: unexpected ${node.raw}`);
  }
}

function unite(all: readonly Members[]): Members {
  if (all.length === 1) return all[0];
  return {
    characters: union(all.map(({ characters }) => characters)),
    strings: new Map(all.flatMap(({ strings }) => [...strings])),
  };
}

/** The characters of `.`, `\d`, `\p{L}` and the like. */
function escapeSet(node: AST.CharacterSet, flags: Flags): CodePoints {
  if (node.kind === "any") return complement(flags.dotAll ? [] : LINE_BREAKS);
  let set: CodePoints;
  if (node.kind === "property") {
    set = property(node.value === null ? node.key : `${node.key}=${node.value}`);
    // `\P` is negated before its case is folded under the flag `u`, and after under `v`.
    if (flags.ignoreCase && node.negate && !flags.unicodeSets) return foldCase(complement(set));
    if (flags.ignoreCase) set = foldCase(set);
  } else set = node.kind === "word" ? wordCharacters(flags) : ESCAPES[node.kind];
  return node.negate ? complement(set) : set;
}

/** Whether a class names a property of strings, such as `\p{RGI_Emoji}`, whose members JavaScript does not list. */
export function hasStringProperty(node: AST.Node): boolean {
  if (node.type === "CharacterSet") return node.kind === "property" && node.strings;
  if (node.type === "CharacterClass") return node.elements.some(hasStringProperty);
  if (node.type === "ExpressionCharacterClass") return hasStringProperty(node.expression);
  return "left" in node && (hasStringProperty(node.left) || hasStringProperty(node.right));
}
