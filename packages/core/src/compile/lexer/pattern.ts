import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import { cached } from "../../base/cached.js";
import { complement } from "../../base/code-points.js";
import { limitError } from "../../base/limits.js";
import type { Limits } from "../../program/limits.js";
import type { PatternMachine } from "../../program/pattern-machine.js";
import type { Literal, TokenRule } from "../notation/grammar.js";
import { anchor, lookaround, wordBoundary } from "./assertions.js";
import { classTerm, type Flags, hasStringProperty, wordCharacters } from "./classes.js";
import { compileMachine, recursesOnTheLeft } from "./pattern-machine.js";
import { strictPattern } from "./strict-pattern.js";
import { EMPTY, END_OF_TEXT, type Term, withoutAssertions } from "./term.js";
import { foldCase } from "./unicode.js";

/** What a token matches. */
export interface Pattern {
  /** With a `fallback`, this matches more than the token does, and has no assertions. */
  readonly term: Term;
  /** It has a lazy quantifier or an assertion and no flag `l`, so it takes the match that JavaScript finds first. */
  readonly firstMatch: boolean;
  /** It has an assertion. */
  readonly looksAround?: boolean;
  /** The automaton cannot match it. */
  readonly fallback?: Fallback;
  /** For one whose assertions the automaton does match: the same pattern as a fallback. */
  readonly asFallback?: Pattern;
}

/** A pattern needs JavaScript's matcher, or its own `machine`, because of the `feature` that stands in a stretch. */
interface Fallback extends Stretch {
  readonly source: string;
  readonly flags: string;
  readonly feature: string;
  readonly machine?: PatternMachine;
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

const ANYTHING: Term = { kind: "set", set: complement([]) };
const ANY_TEXT: Term = { kind: "repeat", body: ANYTHING, min: 0, max: Infinity, lazy: false };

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
  return { term: { kind: "sequence", parts }, firstMatch: false };
}

/** A pattern that only spells a word, perhaps with letters in both cases, as in `[Ii][Ff]`. */
const WORD = /^(?:\w|\[[A-Z][a-z]\])+$/;
/** The terms of the pieces of such words, by their text. */
const pieceTerm = cached((piece: string): Term => {
  const codes = [...piece.replace(/[[\]]/g, "")].map((character) => character.charCodeAt(0));
  return { kind: "set", set: codes.flatMap((code) => [code, code + 1]) };
});

/** Reads a token's pattern. Flags that it does not know are ignored. */
export function readPattern({ name, pattern, flags }: TokenRule, limits: Limits): Pattern | PatternFault {
  // A dialect of SQL has thousands of these, and they need no parser.
  if (flags === "" && WORD.test(pattern)) {
    const parts = Array.from(pattern.matchAll(/\w|\[..\]/g), ([piece]) => pieceTerm(piece));
    if (parts.length > 1) return { term: { kind: "sequence", parts }, firstMatch: false };
  }
  const [ignoreCase, multiline, dotAll, unicodeSets] = [..."imsv"].map((flag) => flags.includes(flag));
  const { source, origins, depth, calls } = strictPattern(pattern, unicodeSets);
  if (depth > limits.nesting) throw limitError(`the nesting of ${name ?? "a %skip pattern"}`, limits, "nesting");
  try {
    const tree = new RegExpParser().parsePattern(source, 0, source.length, { unicode: !unicodeSets, unicodeSets });
    const reader = new TermReader(calls);
    const term = reader.choice(tree.alternatives, { ignoreCase, multiline, dotAll, unicodeSets });
    const { lazy, irregular, assertion } = reader;
    const fallingBack = (fallback: Fallback): Pattern => ({
      term: withoutAssertions(term),
      firstMatch: false,
      looksAround: assertion !== undefined,
      fallback,
    });
    if (calls.size > 0 || (lazy && flags.includes("l"))) {
      const machine = machineOf(term, reader, flags, limits);
      const whole = { start: 0, end: pattern.length };
      if (typeof machine === "string") return { reason: machine, ...whole };
      return fallingBack({ source, flags, feature: "a call or the flag l", machine, ...whole });
    }
    const cause = irregular ?? assertion;
    if (!cause) return { term, firstMatch: lazy };
    const sticky = `${[..."ims"].filter((flag) => flags.includes(flag)).join("")}${unicodeSets ? "v" : "u"}y`;
    const feature = irregular ? featureOf(irregular) : "an assertion that makes the lexer's automaton too large";
    const asFallback = fallingBack({
      source,
      flags: sticky,
      feature,
      start: origins[cause.start],
      end: origins[cause.end],
    });
    if (!irregular) return { term, firstMatch: !flags.includes("l"), looksAround: true, asFallback };
    // This JavaScript may know less syntax than the reader does.
    void new RegExp(source, sticky);
    return asFallback;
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

function featureOf(node: AST.Node): string {
  if (node.type === "Backreference") return "a back-reference";
  return node.type === "Assertion" ? "look-around of more than one character" : "a property of strings";
}

class TermReader {
  lazy = false;
  /** The first part that no automaton can match. */
  irregular: AST.Node | undefined;
  /** The first assertion of any kind. */
  assertion: AST.Assertion | undefined;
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
        const [ignoreCase, multiline, dotAll] = (["ignoreCase", "multiline", "dotAll"] as const).map(
          (name) => (flags[name] || add?.[name] === true) && !remove?.[name],
        );
        return this.choice(node.alternatives, { ...flags, ignoreCase, multiline, dotAll });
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
      case "Assertion": {
        this.assertion ??= node;
        const term = this.#assertion(node, flags);
        if (term !== END_OF_TEXT) this.fitsMachine = false;
        if (!term) this.irregular ??= node;
        return term ?? EMPTY;
      }
      case "Backreference": {
        this.irregular ??= node;
        this.#references++;
        if (!this.#calls.has(node.start) || node.ambiguous) this.fitsMachine = false;
        const group = node.ambiguous ? -1 : node.resolved.start;
        const capture = (this.#calls.has(node.start) ? this.groups : this.#captures).get(group);
        // A back-reference to a group that took no part matches nothing; a call always runs its group.
        const min = this.#calls.has(node.start) ? 1 : 0;
        const body: Term = capture ? { kind: "repeat", body: capture, min, max: 1, lazy: false } : ANY_TEXT;
        return { kind: "reference", body, group };
      }
      default:
        if (!flags.unicodeSets || !hasStringProperty(node)) return classTerm(node, flags);
        this.irregular ??= node;
        this.fitsMachine = false;
        return { kind: "sequence", parts: [ANYTHING, ANY_TEXT] };
    }
  }

  /** Nothing if the assertion asks about more than the characters next to it. */
  #assertion(node: AST.Assertion, flags: Flags): Term | undefined {
    switch (node.kind) {
      case "start":
      case "end":
        return anchor(node.kind === "start" ? "behind" : "ahead", flags.multiline);
      case "word":
        return wordBoundary(wordCharacters(flags), node.negate);
      default: {
        // What the body is like says nothing about the pattern around it, so it has a reader of its own.
        const reader = new TermReader(this.#calls);
        const body = reader.choice(node.alternatives, flags);
        return reader.irregular
          ? undefined
          : lookaround(node.kind === "lookahead" ? "ahead" : "behind", node.negate, body);
      }
    }
  }
}
