import type { ParseError } from "../../base/errors.js";
import { Locator } from "../../base/position.js";
import type { Diagnosis } from "../engine.js";
import { firstError } from "../errors/diagnose.js";
import { parseError } from "../errors/parse-error.js";
import { recognize } from "../parse.js";
import { HINTED_ERRORS } from "../recovery/recover.js";
import type { Repair } from "../recovery/repair.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import type { Lexed } from "./lexer-pass.js";

/** The words of an error depend on fewer tokens before it than this, and on none after it. */
const CONTEXT = 64;

/** The errors that `recover` makes of some repairs. `first` is the one that `parse` throws, if that is known. */
export function errorsIn(runtime: Runtime, lexed: Lexed, repairs: readonly Repair[], first?: ParseError): ParseError[] {
  const diagnoses = repairs.flatMap(({ error, expected }) => (expected ? { index: error, expected } : []));
  if (diagnoses.length === 0) return first ? [first] : [];
  const errorAt = errorsAt(runtime, lexed);
  if (!runtime.program.automaton.indentation)
    return diagnoses.map((one, number) => errorAt(one, number < HINTED_ERRORS));

  // Under `%indent`, the first error is made from the tokens of `parse`, and stands for all others up to its place.
  const lead = first ?? (hasFault(lexed) ? errorOfParse(runtime, lexed) : undefined) ?? errorAt(diagnoses[0]);
  const later = diagnoses.slice(1).filter(({ index }) => lexed.tokens.start(index) > lead.offset);
  return [lead, ...later.map((one, number) => errorAt(one, number < HINTED_ERRORS))];
}

/** Makes the errors of one text, each from a window of its tokens. */
export function errorsAt({ program }: Runtime, { text: { whole: text }, tokens }: Lexed) {
  const locator = new Locator(text);
  return ({ index, expected }: Diagnosis, hints = true): ParseError => {
    const from = Math.max(0, index - CONTEXT);
    const input = { text, tokens: tokens.window(from, index + 1), locator };
    return parseError(program, input, { index: index - from, expected }, hints);
  };
}

/** Only at a fault do the tokens of `parse` differ from those that a document has. */
export const hasFault = ({ tokens }: Lexed): boolean => [...tokens.invalid.values()].some(Boolean);

/** It goes over the whole text. */
export function errorOfParse(runtime: Runtime, { text }: Lexed): ParseError | undefined {
  return withScratch(({ tokens }) =>
    recognize(runtime, text.whole, tokens) ? undefined : firstError(runtime, text.whole, tokens),
  );
}
