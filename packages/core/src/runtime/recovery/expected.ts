import { END } from "../../program/tokens.js";
import { diagnose } from "../errors/diagnose.js";
import { tokenNames } from "../errors/parse-error.js";
import { expectedEitherWay } from "../guards/either-way.js";
import { checkText } from "../parse.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";

/** As `Parser.expected`. */
export function expected(runtime: Runtime, text: string): string[] {
  checkText(text);
  return withScratch(({ tokens }) => {
    runtime.lexer.tokenize(text, tokens);
    if (tokens.firstInvalid >= 0) return [];
    if (runtime.program.guards) {
      // A variant of the end of the input is no token that has been typed.
      const known = tokens.count - (runtime.program.guards.roots[END] === ~END ? 0 : 1);
      return tokenNames(runtime.program, expectedEitherWay(runtime, text, tokens, known) ?? []);
    }
    const diagnosis = diagnose(runtime, tokens);
    return diagnosis.index < tokens.count ? [] : tokenNames(runtime.program, diagnosis.expected);
  });
}
