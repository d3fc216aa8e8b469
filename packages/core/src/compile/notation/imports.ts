import { describeValue } from "../../base/options.js";
import { quote } from "../../base/printable.js";
import type { Problem, Source } from "../diagnostics/diagnostic.js";
import type { Literal } from "./grammar.js";

/** The option `resolve`. It is the caller's code, so it may throw, or return anything. */
type Resolve = (path: string, from: string | undefined) => unknown;

/** The files of one grammar. Each is read once, which is what makes cycles and diamonds of imports harmless. */
export class Imports {
  /** In the order in which they were found; places index this. */
  readonly sources: Source[];
  /** The imports that found no file. */
  readonly failures: Problem[] = [];
  readonly #resolve: Resolve | undefined;
  readonly #files: Set<string | undefined>;

  constructor(root: Source, resolve: Resolve | undefined) {
    this.sources = [root];
    this.#resolve = resolve;
    this.#files = new Set([root.file]);
  }

  /** The index in `sources` of the file that an `%import` names; nothing if it has been read or cannot be found. */
  open(path: Literal): number | undefined {
    const found = this.#find(path);
    // The caller may have given the first text with no name, or with another than `resolve` knows it by.
    if (!found || this.#files.has(found.file) || found.text === this.sources[0].text) return undefined;
    this.#files.add(found.file);
    return this.sources.push({ ...found, imported: true }) - 1;
  }

  #find({ text: path, place }: Literal): Source | undefined {
    const fail = (cause: string, remedy: string): undefined => {
      this.failures.push({
        code: "missing-import",
        message: `cannot import ${quote(path, 200)}: ${cause}`,
        remedy,
        place,
      });
    };
    const contract = "resolve: (path, from) => ({ file, text })";
    if (!this.#resolve) return fail("nothing here can read files", `pass the option ${contract}, or copy its rules in`);
    const check = "check the path, which is relative to the file that it stands in";
    let found: unknown;
    try {
      found = this.#resolve(path, this.sources[place.source ?? 0].file);
    } catch (error) {
      return fail(error instanceof Error ? error.message : describeValue(error), check);
    }
    if (found === undefined || found === null) return fail("there is no such file", check);
    const { file, text } = found as Record<string, unknown>;
    if (typeof file === "string" && typeof text === "string") return { file, text };
    if (found instanceof Promise)
      return fail("resolve returned a promise", "make it synchronous, or read the files first");
    const cause =
      typeof found === "object"
        ? `its ${typeof file === "string" ? "text" : "file"} is no string`
        : "that is no object";
    return fail(`resolve returned ${describeValue(found)}, and ${cause}`, `write ${contract}, with two strings`);
  }
}
