import type { TokenBuffer } from "../lexer/token-buffer.js";

/** What one pass of the lexer works on: a part of the text, and a window of tokens that grows as the pass goes on. */
export interface Excerpt {
  readonly text: string;
  readonly tokens: TokenBuffer;
  /** Offsets in both count from `base`, and indices from `baseIndex`. */
  readonly base: number;
  readonly baseIndex: number;
  /** How many old tokens the window has on either side of the new ones, for guards to look at. */
  readonly margin: number;
  /** `text` reaches to the end of the whole text. */
  readonly seesEnd: boolean;
}
