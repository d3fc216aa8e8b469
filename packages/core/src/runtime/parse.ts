import { checkString } from "../base/options.js";
import type { Reductions } from "./engine.js";
import { firstError } from "./errors/diagnose.js";
import type { TokenBuffer } from "./lexer/token-buffer.js";
import type { Runtime, Stages } from "./runtime.js";
import { withScratch } from "./scratch.js";
import type { EntryBuffer } from "./tree/builder.js";
import { evaluate } from "./tree/evaluate.js";
import { TreelessText } from "./tree/parsed-text.js";
import type { Tree } from "./tree/tree.js";
import { flatTree } from "./tree/tree.js";

export const checkText = (text: unknown): void => checkString("text to parse", text);

/** Lexes a text into `tokens`, and says whether the engine accepts them. */
export function recognize({ lexer, engine }: Runtime, text: string, tokens: TokenBuffer, out?: Reductions): boolean {
  checkText(text);
  lexer.tokenize(text, tokens);
  return tokens.firstInvalid < 0 && engine.run(tokens.types, tokens.count, out);
}

/** The tree of one derivation of the tokens. `out` is only space to work in. */
export function treeOf(
  { builder }: Stages,
  text: string,
  tokens: TokenBuffer,
  reductions: Reductions,
  out: EntryBuffer,
): Tree {
  return flatTree({ kinds: builder.kinds, text, entries: builder.buildToKeep(tokens, reductions, out) }, tokens);
}

/** As `Parser.parse`. */
export function parse(runtime: Runtime, text: string): Tree {
  return withScratch(({ tokens, reductions, built }) => {
    if (!recognize(runtime, text, tokens, reductions)) throw firstError(runtime, text, tokens);
    return treeOf(runtime, text, tokens, reductions, built);
  });
}

/** As `Parser.accepts`. */
export function accepts(runtime: Runtime, text: string): boolean {
  return withScratch(({ tokens }) => recognize(runtime, text, tokens));
}

/** As `Parser.evaluate`. The tree is built in the shared buffer, and never copied. */
export function evaluateText(runtime: Runtime, text: string, actions?: object): unknown {
  const { builder } = runtime;
  return withScratch(({ tokens, reductions, built }) => {
    if (!recognize(runtime, text, tokens, reductions)) throw firstError(runtime, text, tokens);
    builder.build(tokens, reductions, built);
    const parsed = new TreelessText(text, () => parse(runtime, text));
    return evaluate({ kinds: builder.kinds, text, entries: built.entries }, built.length, parsed, actions);
  });
}
