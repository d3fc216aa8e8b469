import { createLanguage } from "@cfg/codemirror";
import type { EditorParser } from "@cfg/core";
import type { Extension } from "@codemirror/state";
import type { ValueOf } from "../worker/jobs.js";
import { type Change, movedEnd, movedStart, OutlineCursor } from "./outline-cursor.js";

/** The type of text that the worker has not parsed. Between tokens it would otherwise look like a comment. */
const UNPARSED = "not parsed";

function changeBetween(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let kept = 0;
  while (from + kept < shorter && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  return { from, oldEnd: before.length - kept, newEnd: after.length - kept };
}

/** A worker's tree and errors for the text `parsed`, moved along with what has been typed since. */
class RemoteDocument {
  readonly #parsed: string;
  readonly #result: ValueOf<"parse">;
  text: string;

  constructor(parsed: string, result: ValueOf<"parse">, text: string) {
    this.#parsed = parsed;
    this.#result = result;
    this.text = text;
  }

  edit(from: number, to: number, inserted: string): void {
    this.text = this.text.slice(0, from) + inserted + this.text.slice(to);
  }

  get tree() {
    const { outline } = this.#result;
    const change = changeBetween(this.#parsed, this.text);
    const unparsed = [{ type: UNPARSED, start: change.from, end: change.newEnd }];
    if (outline.cut) {
      const start = movedEnd(outline.end[outline.end.length - 1], change);
      if (start <= change.from) unparsed.pop();
      unparsed.push({ type: UNPARSED, start, end: this.text.length });
    }
    return {
      cursor: () => new OutlineCursor(outline, change),
      skippedBefore: ({ start }: { start: number }) => unparsed.filter(({ end }) => end <= start),
    };
  }

  get errors() {
    const change = changeBetween(this.#parsed, this.text);
    return this.#result.problems.map(({ start, end, message }) => ({
      offset: Math.min(movedStart(start, change), movedEnd(end, change)),
      end: movedEnd(end, change),
      reason: message,
    }));
  }
}

/**
 * The language of the input, until the worker's next result. The user's grammar may take any time, so its parser never
 * runs on the page's thread: this one only shows what that has found.
 */
export function remoteLanguage(
  parsed: string,
  result: ValueOf<"parse">,
  complete: EditorParser["complete"],
): Extension {
  const parser: EditorParser = { open: (text) => new RemoteDocument(parsed, result, text), complete };
  const support = createLanguage(parser, { highlight: { [UNPARSED]: null } });
  // Forms of comment are found by parsing samples, which this parser cannot do.
  return [support, support.language.data.of({ commentTokens: {} })];
}
