import { diagnose } from "../errors/diagnose.js";
import { tokenNames } from "../errors/parse-error.js";
import { checkText } from "../parse.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";

/** As `Parser.expected`. */
export function expected(runtime: Runtime, text: string): string[] {
  checkText(text);
  return withScratch(({ tokens }) => {
    runtime.lexer.tokenize(text, tokens);
    if (tokens.firstInvalid >= 0) return [];
    const diagnosis = diagnose(runtime, tokens);
    return diagnosis.index < tokens.count ? [] : tokenNames(runtime.program, diagnosis.expected);
  });
}
