import { type Gap, gapBefore } from "../../analysis/gaps.js";
import { fitsGap, type GuardPath, guardPaths } from "../../analysis/guard-paths.js";
import { listOf, printable } from "../../base/printable.js";
import { type GuardTables, QUESTIONS } from "../../program/guards.js";
import type { Program } from "../../program/program.js";
import { END } from "../../program/tokens.js";
import type { Diagnosis } from "../engine.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";

const { NEWLINE, ADJACENT, CALLER } = QUESTIONS;

/** By question of the notation's own, the words for a no and for a yes. */
const WORDS = [
  ["on the same line as the token before it", "after a line break"],
  ["with a space before it", "with no space before it"],
  ["if it does not start a line", "at the start of a line"],
];

/** What a message may say about an error in a grammar with guards. */
export interface GuardedDiagnosis extends Diagnosis {
  /** If it is only the guards that stop the token found: `can stand here only after a line break`. */
  readonly obstacle?: string;
}

/**
 * Narrows a diagnosis to the tokens that could take the place of the one found, with the text before it as it is. That
 * token itself is never among them, so the list is empty only if there is an `obstacle`.
 */
export function explainGuards(program: Program, text: string, tokens: TokenBuffer, found: Diagnosis): GuardedDiagnosis {
  const tables = program.guards as GuardTables;
  const { index, expected } = found;
  const baseOf = (token: number) => program.tokens[token]?.variantOf ?? token;
  const type = tokens.types[index];
  const gap = gapBefore(text, tokens, index);
  const others = expected.filter((token) => baseOf(token) !== baseOf(type));
  // At the end of the input, whoever types on may still put any gap before the next token.
  const fitting = others.filter(
    (token) =>
      baseOf(type) === END ||
      guardPaths(tables, baseOf(token)).some((way) => way.variant === token && fitsGap(way, gap)),
  );
  if (others.length === expected.length) return { index, expected: fitting.length > 0 ? fitting : others };

  const paths = guardPaths(tables, baseOf(type));
  const taken = paths.find((path) => path.variant === type && fitsGap(path, gap));
  const possible = ({ answers }: GuardPath) => index > 0 || !(answers.get(NEWLINE) || answers.get(ADJACENT));
  const [fewest] = paths
    .filter((path) => expected.includes(path.variant) && possible(path))
    .map((path) => differences(tables, path, gap, taken))
    .sort((a, b) => a.length - b.length);
  return {
    index,
    expected: fitting,
    obstacle: fewest ? `can stand here only ${listOf(fewest, "and")}` : "cannot come first",
  };
}

/** In words, what would have to be otherwise for the token to go this way and not the one that it has `taken`. */
function differences({ names }: GuardTables, { answers }: GuardPath, gap: Gap, taken?: GuardPath): string[] {
  return [...answers].flatMap(([question, answer]) => {
    if (question < CALLER) return gap[question] === answer ? [] : WORDS[question][Number(answer)];
    if (taken?.answers.get(question) === answer) return [];
    return `if the guard ${printable(names[question - CALLER])} ${answer ? "holds" : "does not hold"}`;
  });
}
