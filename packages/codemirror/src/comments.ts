import type { EditorParser } from "@cfg/core";
import { LiveText, type Presentation } from "@cfg/core/internal/editing";

const LINE_COMMENTS = ["//", "#", "--", ";", "%"];
const BLOCK_COMMENTS = [
  { open: "/*", close: "*/" },
  { open: "(*", close: "*)" },
  { open: "{-", close: "-}" },
  { open: "<!--", close: "-->" },
  { open: "{", close: "}" },
];

/** Which of the usual comments a language has, in the form of CodeMirror's `commentTokens`. Each is tried on the parser. */
export function commentTokensOf(parser: EditorParser, presentation: Presentation<unknown>) {
  function isSkipped(comment: string): boolean {
    const { tree, text } = new LiveText(parser, `${comment}\n`);
    if (!tree) return false;
    let skipped = true;
    presentation.view(tree, text).walker.leaves(0, comment.length, () => {
      skipped = false;
    });
    return skipped;
  }
  return {
    line: LINE_COMMENTS.find((start) => isSkipped(`${start} a = 1`)),
    block: BLOCK_COMMENTS.find(({ open, close }) => isSkipped(`${open} a\n1 ${close}`)),
  };
}
