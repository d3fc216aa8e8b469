import { Pool } from "../base/pool.js";
import { Reductions } from "./engine.js";
import { TokenBuffer } from "./lexer/token-buffer.js";
import { EntryBuffer } from "./tree/builder.js";

/** The buffers that one parse works in. */
export class Scratch {
  readonly tokens = new TokenBuffer();
  readonly reductions = new Reductions();
  readonly built = new EntryBuffer();

  /** Of the arrays that grow with the input. The others grow in proportion to these. */
  get bytes(): number {
    return this.tokens.types.byteLength + this.tokens.skipped.byteLength + this.reductions.data.byteLength;
  }
}

const pool = new Pool(() => new Scratch());

/** Lends buffers to `work`. All parsers share them; a parse inside an action gets others. */
export function withScratch<T>(work: (scratch: Scratch) => T): T {
  const scratch = pool.take();
  try {
    scratch.reductions.length = 0;
    return work(scratch);
  } finally {
    pool.give(scratch);
  }
}
