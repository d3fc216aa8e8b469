import type { Span } from "@cfg/core";
import { once } from "@cfg/core/internal/compile";
import type { Location } from "vscode-languageserver";
import type { Lines } from "../lines.js";
import { type Mention, readStatements } from "./statements.js";

/** One version of a `.cfg` file, from the editor or from the disk. A change makes another. */
export class GrammarFile {
  /** The same for every way to the file: its real path, or its URI if it has no path. */
  readonly key: string;
  readonly uri: string;
  /** What its imports are relative to. */
  readonly path: string | undefined;
  readonly lines: Lines;
  /** The editor's number for this version, if it has the file open. */
  readonly version: number | undefined;

  constructor({ key, uri, path }: Pick<GrammarFile, "key" | "uri" | "path">, lines: Lines, version?: number) {
    this.key = key;
    this.uri = uri;
    this.path = path;
    this.lines = lines;
    this.version = version;
  }

  readonly statements = once(() => readStatements(this.lines.text));
  readonly mentions = once(() => this.statements().flatMap(({ mentions }) => mentions));

  /** The paths in its `%import`s, as written. Every `.cfg` file of a workspace is asked, and most are no grammar. */
  readonly imports = once(() =>
    (this.lines.text.includes("%import") ? this.statements() : [])
      .flatMap(({ lexemes }) => (lexemes[0].kind === "directive" && lexemes[0].text === "%import" ? lexemes : []))
      .flatMap(({ kind, text, place }) => (kind === "literal" ? { path: text, ...place } : [])),
  );

  /** The name at an offset, or else the one that ends there. */
  mentionAt(offset: number): Mention | undefined {
    return this.mentions().findLast(({ start, end }) => start <= offset && offset <= end);
  }

  locationOf(span: Span): Location {
    return { uri: this.uri, range: this.lines.rangeOf(span) };
  }
}
