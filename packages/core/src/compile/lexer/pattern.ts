import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import { complement, DIGITS, LINE_BREAKS, SPACES, union, WORD } from "../../base/code-points.js";
import { limitError } from "../../base/limits.js";
import type { CodePoints } from "../../program/automaton.js";
import type { Limits } from "../../program/limits.js";
import type { PatternMachine } from "../../program/pattern-machine.js";
import type { Literal, TokenRule } from "../notation/grammar.js";
import { compileMachine, recursesOnTheLeft } from "./pattern-machine.js";
import { strictPattern } from "./strict-pattern.js";
import { END_OF_TEXT, type Term } from "./term.js";
import { foldCase, property } from "./unicode.js";

/** What a token matches. */
export interface Pattern {
  /** With a `fallback`, this matches more than the token does: assertions are left out. */
  readonly term: Term;
  /** It has a lazy quantifier, so it takes JavaScript's match and not the longest. */
  readonly lazy: boolean;
  /** It needs JavaScript's matcher, or its own `machine`, because of the `feature` that stands from `start` to `end`. */
  readonly fallback?: Stretch & {
    readonly source: string;
    readonly flags: string;
    readonly feature: string;
    readonly machine?: PatternMachine;
  };
}

/** Offsets from the start of a pattern, after its slash. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** Why a pattern cannot be read. */
export interface PatternFault extends Stretch {
  readonly reason: string;
}

interface Flags {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
}

const EMPTY: Term = { kind: "sequence", parts: [] };
const ANYTHING: Term = { kind: "set", set: complement([]) };
const ESCAPES = { digit: DIGITS, space: SPACES, word: WORD };

/** The terms of ASCII characters, which thousands of literals may share: by twice the code, plus one to ignore case. */
const characters = new Array<Term | undefined>(0x100);

export function literalPattern({ text, ignoreCase }: Literal): Pattern {
  const parts = [...text].map((character): Term => {
    const code = character.codePointAt(0) ?? 0;
    const key = 2 * code + Number(ignoreCase);
    const term = characters[key] ?? { kind: "set", set: ignoreCase ? foldCase([code, code + 1]) : [code, code + 1] };
    if (key < characters.length) characters[key] = term;
    return term;
  });
  return { term: { kind: "sequence", parts }, lazy: false };
}

/** Reads a token's pattern. Flags other than `i`, `s` and `l` are passed over. */
export function readPattern({ name, pattern, flags }: TokenRule, limits: Limits): Pattern | PatternFault {
  const { source, origins, depth, calls } = strictPattern(pattern);
  if (depth > limits.nesting) throw limitError(`the nesting of ${name ?? "a %skip pattern"}`, limits, "nesting");
  const ignoreCase = flags.includes("i");
  const dotAll = flags.includes("s");
  try {
    const tree = new RegExpParser().parsePattern(source, 0, source.length, { unicode: true });
    const reader = new TermReader(calls);
    const term = reader.choice(tree.alternatives, { ignoreCase, dotAll });
    const { lazy, irregular } = reader;
    if (calls.size > 0 || (lazy && flags.includes("l"))) {
      const machine = machineOf(term, reader, flags, limits);
      const whole = { start: 0, end: pattern.length };
      if (typeof machine === "string") return { reason: machine, ...whole };
      return { term, lazy: false, fallback: { source, flags, feature: "a call or the flag l", machine, ...whole } };
    }
    if (!irregular) return { term, lazy };
    const matcher = new RegExp(source, `${ignoreCase ? "i" : ""}${dotAll ? "s" : ""}uy`);
    const [start, end] = [origins[irregular.start], origins[irregular.end]];
    return { term, lazy: false, fallback: { source, flags: matcher.flags, feature: featureOf(irregular), start, end } };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const reason = error.message.slice(error.message.lastIndexOf(": ") + 2).toLowerCase();
    if (!(error instanceof RegExpSyntaxError)) return { reason, start: 0, end: pattern.length };
    const start = Math.max(0, Math.min(origins[Math.min(error.index, source.length)], pattern.length - 1));
    return { reason, start, end: start + 1 };
  }
}

/** The machine for a pattern with calls or the flag `l`, or why it can have none. */
function machineOf(term: Term, reader: TermReader, flags: string, limits: Limits): PatternMachine | string {
  if (!reader.fitsMachine) return "with a call or the flag l, it can have no back-reference and no assertion but $";
  if (recursesOnTheLeft(reader.groups)) return "a group calls itself before it has read anything";
  let nodes = 0;
  const machine = compileMachine(term, reader.groups, () => {
    if (++nodes > limits.lexerStates) throw limitError("the lexer's automaton", limits, "lexerStates");
  });
  return { ...machine, firstMatch: reader.lazy && !flags.includes("l"), work: limits.work };
}

function featureOf(node: AST.Assertion | AST.Backreference): string {
  if (node.type === "Backreference") return "a back-reference";
  return node.kind === "lookahead" || node.kind === "lookbehind" ? "look-around" : "an anchor";
}

class TermReader {
  lazy = false;
  /** The first part that no automaton can match. */
  irregular: AST.Assertion | AST.Backreference | undefined;
  /** The groups read so far that hold no reference, by their offset. */
  readonly #captures = new Map<number, Term>();
  #references = 0;
  /** It has no assertion but `$`, and no reference but calls. */
  fitsMachine = true;
  /** All the groups read so far, by their offset. */
  readonly groups = new Map<number, Term>();
  readonly #calls: ReadonlySet<number>;

  /** @param calls - The offsets of the references that were written as calls. */
  constructor(calls: ReadonlySet<number>) {
    this.#calls = calls;
  }

  choice(alternatives: readonly AST.Alternative[], flags: Flags): Term {
    const parts = alternatives.map(({ elements }): Term => {
      const terms = elements.map((element) => this.#term(element, flags));
      return terms.length === 1 ? terms[0] : { kind: "sequence", parts: terms };
    });
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  #term(node: AST.Element, flags: Flags): Term {
    switch (node.type) {
      case "Group": {
        const { add, remove } = node.modifiers ?? {};
        const flag = (name: keyof Flags) => (flags[name] || add?.[name] === true) && !remove?.[name];
        return this.choice(node.alternatives, { ignoreCase: flag("ignoreCase"), dotAll: flag("dotAll") });
      }
      case "CapturingGroup": {
        const references = this.#references;
        const body = this.choice(node.alternatives, flags);
        if (references === this.#references) this.#captures.set(node.start, body);
        this.groups.set(node.start, body);
        return { kind: "capture", body, group: node.start };
      }
      case "Quantifier":
        this.lazy ||= !node.greedy;
        return {
          kind: "repeat",
          body: this.#term(node.element, flags),
          min: node.min,
          max: node.max,
          lazy: !node.greedy,
        };
      case "Assertion":
        this.irregular ??= node;
        if (node.kind === "end") return END_OF_TEXT;
        this.fitsMachine = false;
        return EMPTY;
      case "Backreference": {
        this.irregular ??= node;
        this.#references++;
        if (!this.#calls.has(node.start) || node.ambiguous) this.fitsMachine = false;
        const group = node.ambiguous ? -1 : node.resolved.start;
        const capture = this.#captures.get(group);
        const body: Term = {
          kind: "repeat",
          body: capture ?? ANYTHING,
          min: 0,
          max: capture ? 1 : Infinity,
          lazy: false,
        };
        return { kind: "reference", body, group };
      }
      default:
        return { kind: "set", set: setOf(node, flags) };
    }
  }
}

function setOf(node: AST.Node, flags: Flags): CodePoints {
  const fold = (set: CodePoints) => (flags.ignoreCase ? foldCase(set) : set);
  if (node.type === "Character") return fold([node.value, node.value + 1]);
  if (node.type === "CharacterClassRange") return fold([node.min.value, node.max.value + 1]);
  if (node.type === "CharacterClass") {
    const set = union(node.elements.map((element) => setOf(element, flags)));
    return node.negate ? complement(set) : set;
  }
  if (node.type !== "CharacterSet") throw new SyntaxError(`pattern: unexpected ${node.raw}`);
  if (node.kind === "any") return complement(flags.dotAll ? [] : LINE_BREAKS);
  if (node.kind === "property") {
    const set = property(node.value === null ? node.key : `${node.key}=${node.value}`);
    return fold(node.negate ? complement(set) : set);
  }
  const set = node.kind === "word" ? fold(WORD) : ESCAPES[node.kind];
  return node.negate ? complement(set) : set;
}
