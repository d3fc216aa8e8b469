import type { ParseError } from "../base/errors.js";
import { describeValue } from "../base/options.js";
import type { Grammar } from "../compile/notation/grammar.js";
import type { Completion } from "../runtime/recovery/complete.js";
import type { Span } from "../runtime/tree/actions.js";
import type { Cursor } from "../runtime/tree/cursor.js";

/** What an editor needs of a parser. Every engine's parser has it, and so does a generated one. */
export interface EditorParser {
  /** Tells which named tokens are keywords and signs. Without it, that is judged by their names and texts. */
  readonly grammar?: Grammar;
  open(text: string): {
    readonly text: string;
    readonly tree: {
      cursor(): Pick<
        Cursor,
        | "type"
        | "start"
        | "end"
        | "missing"
        | "skipped"
        | "leaf"
        | "fieldNames"
        | "depth"
        | "firstChild"
        | "nextSibling"
        | "previousSibling"
        | "parent"
      >;
      skippedBefore(span: Span): readonly (Span & { readonly type: string })[];
    };
    readonly errors: readonly Pick<ParseError, "offset" | "end" | "reason">[];
    edit(from: number, to: number, inserted: string): unknown;
  };
  /** It may answer later, as a parser in a worker does. */
  complete(text: string, offset: number): Completion | Promise<Completion>;
}

export type EditorDocument = ReturnType<EditorParser["open"]>;
export type EditorTree = EditorDocument["tree"];

/**
 * A text to read a little of. A string will do, but that of an edited document is joined from pieces, and JavaScript
 * copies all of them when any character is read.
 */
export interface Characters {
  readonly length: number;
  slice(from: number, to: number): string;
  charAt(offset: number): string;
}

/** Throws unless an argument is a parser that can serve an editor. */
export function checkEditorParser(parser: EditorParser): void {
  if (typeof parser?.open === "function" && typeof parser.complete === "function") return;
  if (typeof parser !== "object" || parser === null || !("accepts" in parser)) {
    throw new TypeError(`the parser must be what createParser gives, or a generated one, not ${describeValue(parser)}`);
  }
  throw new TypeError("an editor needs the methods open and complete; generate the parser again, without --without");
}
