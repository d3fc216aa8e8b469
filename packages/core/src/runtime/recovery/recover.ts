import type { ParseError } from "../../base/errors.js";
import { Locator } from "../../base/position.js";
import type { Diagnosis } from "../engine.js";
import { firstError } from "../errors/diagnose.js";
import { parseError } from "../errors/parse-error.js";
import { isBreak } from "../lexer/characters.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { recognize, treeOf } from "../parse.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import { flatTree, type Tree } from "../tree/tree.js";
import { damaged, type Repair, Repairer } from "./repair.js";
import { repairedEntries } from "./repaired-tree.js";

/** The result of `recover`. */
export interface Recovery {
  /** Holds every token of the text. What was repaired is marked: see `Node.missing` and `Node.skipped`. */
  readonly tree: Tree;
  /** One for each mistake, in order. The first is the one that `parse` throws. */
  readonly errors: readonly ParseError[];
  /** True if the text has more than `limits.errors` errors. From the next one on, all of it is skipped. */
  readonly truncated?: boolean;
}

/** Only so many errors get hints, which cost more than the rest of an error does. */
const HINTED_ERRORS = 100;

/** As `Parser.recover`. */
export function recover(runtime: Runtime, text: string): Recovery {
  const { program, builder } = runtime;
  return withScratch(({ tokens, reductions, built }) => {
    if (recognize(runtime, text, tokens, reductions)) {
      return { tree: treeOf(runtime, text, tokens, reductions, built), errors: [], truncated: false };
    }
    const first = lexPastErrors(runtime, text, tokens);
    const { repairs } = new Repairer(damaged(program, text, tokens), program.limits.errors ?? Infinity).run();
    const entries = repairedEntries(runtime, { tokens, from: 0, to: tokens.count, edits: repairs });
    const input = { text, tokens, locator: new Locator(text) };
    return {
      tree: flatTree({ kinds: builder.kinds, text, entries }, tokens),
      errors: errorsOf(repairs, (diagnosis, hints) => parseError(program, input, diagnosis, hints), first),
      truncated: repairs.some(({ last }) => last),
    };
  });
}

/**
 * Turns the tokens that `parse` has rejected into those for recovery. Under `%indent` that can end a bracket on the line
 * before the first error, and so change the tokens there; that error is then made from the tokens as they were.
 */
export function lexPastErrors(runtime: Runtime, text: string, tokens: TokenBuffer): ParseError | undefined {
  if (!runtime.program.automaton.indentation) {
    if (tokens.firstInvalid >= 0) runtime.lexer.tokenize(text, tokens, true);
    return undefined;
  }
  const first = firstError(runtime, text, tokens);
  runtime.lexer.tokenize(text, tokens, true, endOfLineBefore(text, first.offset));
  return first;
}

/** An offset just before the break that ends the line above that of `offset`. */
export function endOfLineBefore(text: string, offset: number): number {
  let lineStart = offset;
  while (lineStart > 0 && !isBreak(text.charCodeAt(lineStart - 1))) lineStart--;
  return Math.max(0, lineStart - "\r\n".length);
}

/** The errors that some repairs report. `first` takes the place of the first, and of any others up to its own place. */
export function errorsOf(
  repairs: readonly Repair[],
  errorAt: (diagnosis: Diagnosis, hints: boolean) => ParseError,
  first?: ParseError,
): ParseError[] {
  const errors = first ? [first] : [];
  const diagnoses = repairs.flatMap(({ error, expected }) => (expected ? { index: error, expected } : []));
  for (const diagnosis of diagnoses.slice(errors.length)) {
    const error = errorAt(diagnosis, errors.length < HINTED_ERRORS);
    if (!first || error.offset > first.offset) errors.push(error);
  }
  return errors;
}
