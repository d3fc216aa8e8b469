import type { Reductions } from "../engine.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { Builder, type EntryBuffer } from "../tree/builder.js";

/** For a program whose last token is a variant of the end of the input. That token is no part of any tree. */
export class EndDroppingBuilder extends Builder {
  override build(tokens: TokenBuffer, reductions: Reductions, out: EntryBuffer): void {
    super.build(tokens, withoutEnd(tokens, reductions), out);
  }

  override buildToKeep(tokens: TokenBuffer, reductions: Reductions, out: EntryBuffer): Int32Array {
    return super.buildToKeep(tokens, withoutEnd(tokens, reductions), out);
  }
}

/** Drops the reductions that hold the last token, which make no nodes. The builder then never reads that token. */
function withoutEnd({ count }: TokenBuffer, reductions: Reductions): Reductions {
  while (reductions.data[reductions.length - 1] === count) reductions.length -= 2;
  return reductions;
}
