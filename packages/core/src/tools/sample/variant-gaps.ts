import { type Gap, gapBefore } from "../../analysis/gaps.js";
import { fitsGap, type GuardPath, guardPaths } from "../../analysis/guard-paths.js";
import type { Program } from "../../program/program.js";
import { END } from "../../program/tokens.js";
import type { TokenBuffer } from "../../runtime/lexer/token-buffer.js";

/** What must stand before each variant of a token, for writing one. The caller's guards may go either way. */
export class VariantGaps {
  readonly #program: Program;
  /** By variant, the ways to it through its token's decision tree. */
  readonly #paths = new Map<number, GuardPath[]>();

  constructor(program: Program) {
    const { guards } = program;
    this.#program = program;
    for (const token of guards?.roots.keys() ?? []) {
      for (const path of guards ? guardPaths(guards, token) : []) {
        if (path.answers.size > 0) this.#paths.set(path.variant, [...(this.#paths.get(path.variant) ?? []), path]);
      }
    }
  }

  /** The token of the lexer that a variant belongs to. */
  baseOf(variant: number): number {
    return this.#program.tokens[variant]?.variantOf ?? variant;
  }

  /** Whether a variant can come after a gap, which is looked at only if that matters. */
  fits(variant: number, gap: () => Gap): boolean {
    const paths = this.#paths.get(variant);
    const answers = paths && gap();
    return !answers || paths.some((path) => fitsGap(path, answers));
  }

  /** The tokens in a buffer, each as the variant that is `wanted` in its place if it can be that one. */
  read(text: string, tokens: TokenBuffer, wanted: readonly number[]): number[] {
    return Array.from(tokens.types.subarray(0, tokens.count)).flatMap((type, index) => {
      const variant = wanted[index];
      const same =
        this.baseOf(variant) === this.baseOf(type) && this.fits(variant, () => gapBefore(text, tokens, index));
      if (same) return variant;
      return this.baseOf(type) === END ? [] : type;
    });
  }
}
