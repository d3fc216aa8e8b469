/*
 * Under `%indent`, a bracket that is never closed would join all later lines into one. So `recover` lexes such a text a
 * second time, and from the line before its first error on, ends brackets where a line looks like a statement. While a
 * document is in that state it keeps both sets of tokens, the *plain* and the mended, and an edit updates each.
 */
import type { State } from "../../analysis/chart.js";
import type { ParseError } from "../../base/errors.js";
import { INVALID } from "../../program/tokens.js";
import { firstError } from "../errors/diagnose.js";
import { recognize } from "../parse.js";
import { chartOf } from "../recovery/chart-of.js";
import { endOfLineBefore, errorsOf } from "../recovery/recover.js";
import type { Repair } from "../recovery/repair.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import type { Change } from "./change.js";
import { errorsAt } from "./errors.js";
import type { Lexed } from "./lexer-pass.js";
import type { Charted } from "./rerepair.js";
import { firstAffected } from "./segments.js";

/** Why, and from which offset on, a text is lexed a second time. */
export interface Mending {
  /** The plain tokens, and the first error in those. */
  readonly plain: Lexed;
  readonly error: ParseError;
  readonly from: number;
}

/** The version before, and how its plain tokens have changed. */
interface History {
  readonly old: Charted & { readonly lexed: Lexed };
  readonly change: Change;
}

/** For a text that ends inside a bracket or a mode. Nothing if the grammar allows that. */
export function mendingOf(runtime: Runtime, plain: Lexed, history?: History): Mending | undefined {
  const error = history && !hasFault(plain) ? errorByChart(runtime, plain, history) : errorOfParse(runtime, plain);
  return error && { plain, error, from: endOfLineBefore(plain.text.whole, error.offset) };
}

/** Under `%indent`, the first error of `recover` is made from the tokens of `parse`. */
export function firstErrorOf(runtime: Runtime, lexed: Lexed, repairs: readonly Repair[]): ParseError | undefined {
  return hasFault(lexed) ? errorOfParse(runtime, lexed) : errorsOf(repairs.slice(0, 1), errorsAt(runtime, lexed))[0];
}

/** Only at a fault do the tokens of `parse` differ from the plain ones. */
const hasFault = ({ tokens }: Lexed): boolean => [...tokens.invalid.values()].some(Boolean);

/** It goes over the whole text. */
function errorOfParse(runtime: Runtime, { text }: Lexed): ParseError | undefined {
  return withScratch(({ tokens }) =>
    recognize(runtime, text.whole, tokens) ? undefined : firstError(runtime, text.whole, tokens),
  );
}

/** Reads on from the last place up to which the old version had these very tokens, and no repair. */
function errorByChart(runtime: Runtime, plain: Lexed, { old, change }: History): ParseError | undefined {
  const { segments, mendFrom } = old.lexed;
  const firstMended = segments[firstAffected(segments, ({ offset, reach }) => offset + reach > mendFrom)];
  const start = Math.min(change.from, firstMended?.index ?? Infinity, old.repairs[0]?.at ?? Infinity);
  const chart = chartOf(runtime.program);
  let { state } = old.checkpoints.replayNear(chart, old, start).to(start);
  for (let index = start; index <= plain.tokens.count; index++) {
    const type = plain.tokens.type(index);
    const next: State | undefined = type === INVALID ? undefined : chart.next(state, type);
    if (!next) return errorsAt(runtime, plain)({ index, expected: chart.expected(state) });
    state = next;
  }
  return undefined;
}
