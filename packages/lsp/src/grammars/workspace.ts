import { dirname, isAbsolute, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { Lines } from "../lines.js";
import { findGrammars, pathOf, readText, realPathOf, stampOf } from "./disk.js";
import { GrammarFile } from "./file.js";

/** The grammar files that the server can see. What the editor has open, saved or not, hides what is on the disk. */
export class Workspace {
  /** As the client gave them: URIs. */
  readonly folders = new Set<string>();
  /** By URI. */
  readonly #open = new Map<string, GrammarFile>();
  /** By key. */
  readonly #read = new Map<string, { stamp: string; file: GrammarFile }>();
  #found: readonly string[] | undefined;

  get openFiles(): GrammarFile[] {
    return [...this.#open.values()];
  }

  openFile(uri: string): GrammarFile | undefined {
    return this.#open.get(uri);
  }

  open(uri: string, version: number, text: string): void {
    const path = pathOf(uri);
    this.#open.set(uri, new GrammarFile({ key: path ? realPathOf(path) : uri, uri, path }, new Lines(text), version));
    this.forgetSearch();
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    const file = this.#open.get(uri);
    if (!file) return;
    const lines = new Lines(file.lines.text);
    for (const change of changes) lines.apply(change);
    this.#open.set(uri, new GrammarFile(file, lines, version));
  }

  close(uri: string): void {
    this.#open.delete(uri);
  }

  /** To be called when files may have come or gone. */
  forgetSearch(): void {
    this.#found = undefined;
  }

  /** The file that an `%import` names. */
  imported(path: string, from: GrammarFile): GrammarFile | undefined {
    if (isAbsolute(path)) return this.#fileAt(path);
    return from.path === undefined ? undefined : this.#fileAt(resolve(dirname(from.path), path));
  }

  /** Those that are open, beside those, or in the client's folders. */
  allFiles(): GrammarFile[] {
    this.#found ??= findGrammars(
      [...new Set(this.openFiles.flatMap(({ path }) => (path === undefined ? [] : dirname(path))))],
      [...this.folders].flatMap((uri) => pathOf(uri) ?? []),
    );
    return [...new Set([...this.openFiles, ...this.#found.flatMap((path) => this.#fileAt(path) ?? [])])];
  }

  #fileAt(path: string): GrammarFile | undefined {
    const key = realPathOf(path);
    const open = this.openFiles.find((file) => file.key === key);
    if (open) return open;
    const stamp = stampOf(key);
    const known = this.#read.get(key);
    if (known && known.stamp === stamp) return known.file;
    this.#read.delete(key);
    const text = stamp && readText(key);
    if (stamp === undefined || text === undefined) return undefined;
    const file = new GrammarFile({ key, uri: pathToFileURL(path).href, path }, new Lines(text));
    this.#read.set(key, { stamp, file });
    return file;
  }
}
