import { checkOffset, checkOptions } from "../../base/options.js";
import { Pool } from "../../base/pool.js";
import { firstError } from "../errors/diagnose.js";
import { checkText, treeOf } from "../parse.js";
import type { Runtime } from "../runtime.js";
import { Scratch, withScratch } from "../scratch.js";
import type { StartOptions } from "../start-rules.js";
import type { Tree } from "../tree/tree.js";
import { derive, LongestSentence } from "./longest.js";
import { lexWindow } from "./window.js";

/** The options of `prefix`. */
export interface PrefixOptions extends StartOptions {
  /** The offset to start at. 0 by default. */
  readonly from?: number;
}

/** The result of `prefix`. */
export interface Prefix {
  /** Its offsets count from the start of the whole text. */
  readonly tree: Tree;
  /** Where its last token ends, or `from` if it has none. */
  readonly end: number;
}

/** So much text is lexed at first, and twice as much each time that it is too little. What comes later costs nothing. */
const FIRST_WINDOW = 128;

/** Space for the tokens that are lexed, apart from that for the sentence among them. */
const windows = new Pool(() => new Scratch());

/** As `Parser.prefix`. */
export function prefix(runtime: Runtime, text: string, given?: PrefixOptions | number): Prefix {
  checkText(text);
  const options = typeof given === "number" ? undefined : given;
  const { from = 0 } = options ?? {};
  checkOffset("option from", from, 0, text.length);
  checkOptions(options, { from: [from], start: "string" });
  const longest = new LongestSentence(runtime);
  return windows.use(({ tokens: lexed }) =>
    withScratch((scratch) => {
      for (let size = FIRST_WINDOW; ; size *= 2) {
        const window = lexWindow(runtime, text, lexed, { from, to: from + size });
        const finding = longest.find(window, { index: 0, offset: from, isRecord: false }, scratch.tokens);
        if (!finding) continue;
        if (!finding.isSentence) throw firstError(runtime, text, scratch.tokens);
        derive(runtime, scratch);
        return { tree: treeOf(runtime, text, scratch.tokens, scratch.reductions, scratch.built), end: finding.end };
      }
    }),
  );
}
