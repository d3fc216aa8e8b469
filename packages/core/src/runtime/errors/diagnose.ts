import type { ParseError } from "../../base/errors.js";
import { Locator } from "../../base/position.js";
import { END } from "../../program/tokens.js";
import type { Diagnosis } from "../engine.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Runtime } from "../runtime.js";
import { parseError } from "./parse-error.js";

/** Finds how far the tokens can be the start of a sentence. Text that is no token ends them. */
export function diagnose({ engine }: Runtime, { types, count, firstInvalid }: TokenBuffer): Diagnosis {
  const valid = firstInvalid < 0 ? count : firstInvalid;
  if (engine.diagnose) {
    return engine.diagnose(valid === count ? types : types.slice(0, valid + 2).fill(END, valid), valid);
  }
  const stepper = engine.stepper();
  let index = 0;
  while (index < valid && stepper.feed(types[index])) index++;
  return { index, expected: stepper.expected() };
}

/** The error that `parse` throws for tokens that the engine has rejected. */
export function firstError(runtime: Runtime, text: string, tokens: TokenBuffer): ParseError {
  return parseError(runtime.program, { text, tokens, locator: new Locator(text) }, diagnose(runtime, tokens));
}
