import type { ParseError } from "../../base/errors.js";
import { Locator } from "../../base/position.js";
import type { Diagnosis } from "../engine.js";
import { parseError } from "../errors/parse-error.js";
import type { Runtime } from "../runtime.js";
import type { Lexed } from "./lexer-pass.js";

/** The words of an error depend on fewer tokens before it than this, and on none after it. */
const CONTEXT = 64;

/** Makes the errors of one text, each from a window of its tokens. */
export function errorsAt({ program }: Runtime, { text: { whole: text }, tokens }: Lexed) {
  const locator = new Locator(text);
  return ({ index, expected }: Diagnosis, hints = true): ParseError => {
    const from = Math.max(0, index - CONTEXT);
    const input = { text, tokens: tokens.window(from, index + 1), locator };
    return parseError(program, input, { index: index - from, expected }, hints);
  };
}
