import { compileProgram } from "../compile/program.js";
import type { Rules } from "../compile/rules.js";
import type { Reductions } from "../runtime/engine.js";
import { TokenBuffer } from "../runtime/lexer/token-buffer.js";
import { checkText, treeOf } from "../runtime/parse.js";
import type { Stages } from "../runtime/runtime.js";
import { createStages } from "../runtime/runtime.js";
import { EntryBuffer } from "../runtime/tree/builder.js";
import type { Tree } from "../runtime/tree/tree.js";

const stages = new WeakMap<Rules, Stages>();

/** The lexer and the tree builder for some rules, compiled on first use. */
export function stagesOf(rules: Rules): Stages {
  const known = stages.get(rules) ?? createStages(compileProgram(rules, undefined), rules.code);
  stages.set(rules, known);
  return known;
}

/** The tokens of a text, in a buffer of their own. They stop at the first that is `INVALID`. @beta */
export function tokenize(rules: Rules, text: string): TokenBuffer {
  checkText(text);
  const tokens = new TokenBuffer();
  stagesOf(rules).lexer.tokenize(text, tokens);
  return tokens;
}

/** The tree of one derivation of the tokens. @beta */
export function buildTree(rules: Rules, text: string, tokens: TokenBuffer, reductions: Reductions): Tree {
  return treeOf(stagesOf(rules), text, tokens, reductions, new EntryBuffer());
}
