import type { State } from "../../analysis/chart.js";
import { checkOffset } from "../../base/options.js";
import { END, INVALID } from "../../program/tokens.js";
import { endsInWord } from "../errors/hints.js";
import { tokenNames } from "../errors/parse-error.js";
import { probe } from "../lexer/probe.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { checkText } from "../parse.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import { chartOf } from "./chart-of.js";
import { damaged, Repairer } from "./repair.js";
import { rulesAround } from "./rules-at.js";

/** The result of `complete`. */
export interface Completion {
  /** Where the token being typed starts; the offset itself between tokens. */
  readonly from: number;
  /** The names of the tokens that may start at `from` and that fit what has been typed of them. */
  readonly tokens: readonly string[];
  /** For each of `tokens`, by name: the innermost rules in which it would stand, sorted. */
  readonly rules: Readonly<Record<string, readonly string[]>>;
}

/** Stands for what is about to be typed, so that the lexer sees the line's indentation, and no end of input. */
const NEXT_CHARACTER = "\uffff";

/** As `Parser.complete`. */
export function complete(runtime: Runtime, text: string, offset?: number): Completion {
  return withScratch(({ tokens }) => completeWith(runtime, tokens, text, offset));
}

function completeWith({ program, lexer }: Runtime, tokens: TokenBuffer, text: string, at?: number): Completion {
  checkText(text);
  const offset = at ?? text.length;
  checkOffset("offset", offset, 0, text.length);
  const typed = text.slice(0, offset);
  lexer.tokenize(typed + NEXT_CHARACTER, tokens, true);
  const { types, starts, ends, count } = tokens;
  let current = 0;
  while (current < count && ends[current] <= offset) current++;
  // Otherwise the character went into something that is skipped, such as a comment.
  if (current === count || starts[current] > offset) return { from: offset, tokens: [], rules: {} };

  const chart = chartOf(program);
  const stateAt = (index: number) => {
    const repairer = new Repairer(damaged(program, typed, tokens, index), Infinity).run();
    return repairer.stateAt(index);
  };
  const offer = (from: number, state: State, candidates = chart.expected(state)): Completion => {
    const rules = new Map(tokenNames(program, candidates).map((name) => [name, new Set<string>()]));
    for (const token of candidates) {
      const names =
        (program.tokens[token].variantOf ?? token) === END
          ? []
          : rulesAround(program, chart, chart.next(state, token) as State);
      for (const name of names) rules.get(program.tokens[token].name)?.add(name);
    }
    const sorted = [...rules].map(([name, around]) => [name, [...around].sort()]);
    return { from, tokens: [...rules.keys()], rules: Object.fromEntries(sorted) };
  };
  const fits = (token: number, from: number) =>
    (program.tokens[token].literal ?? program.tokens[token].pattern) &&
    probe(program.tokens[token], typed, from).reach === offset;

  let word: Completion | undefined;
  for (const index of halfTyped(tokens, typed, current)) {
    const from = starts[index];
    const state = stateAt(index);
    const expected = chart.expected(state);
    const last = index === current || ends[index] === offset;
    const inWord = last && endsInWord(typed.slice(-2));
    // A whole token such as "(" is finished, but a word may still grow.
    if (last && index < current && !inWord && expected.includes(types[index])) continue;
    const fitting = expected.filter((token) => fits(token, from));
    if (fitting.length > 0) return offer(from, state, fitting);
    if (inWord) word = offer(from, state);
  }
  return word ?? offer(offset, stateAt(starts[current] < offset ? current + 1 : current));
}

/** The tokens at which a half-typed one may start, earliest first: an unclosed string lexes as several. */
function halfTyped({ types, starts, ends }: TokenBuffer, typed: string, current: number): number[] {
  const lineStart = Math.max(typed.lastIndexOf("\n"), typed.lastIndexOf("\r"));
  let first = current;
  while (first > Math.max(0, current - 2) && ends[first - 1] === starts[first]) first--;
  const invalid: number[] = [];
  for (let index = first - 1; index >= 0 && starts[index] > lineStart; index--)
    if (types[index] === INVALID) invalid.push(index);
  const touching = Array.from({ length: current - first + 1 }, (_, step) => first + step);
  const earlier = new Set([...invalid.slice(-2).reverse(), ...invalid.slice(0, 2).reverse()]);
  return [...earlier, ...touching].filter((index) => starts[index] < Math.min(ends[index], typed.length));
}
