import { once } from "@cfg/core/internal/compile";
import type { GrammarFile } from "./file.js";
import type { Workspace } from "./workspace.js";

/** Which files import which, at one moment. A file and all that it imports make a *grammar*, in which names are shared. */
export class ImportGraph {
  readonly #workspace: Workspace;
  readonly #grammars = new Map<GrammarFile, ReadonlySet<GrammarFile>>();
  /** With what they import, which may lie outside the workspace. */
  readonly #files = once(() => [...new Set(this.#workspace.allFiles().flatMap((file) => [...this.grammarOf(file)]))]);

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The file itself comes first. */
  grammarOf(root: GrammarFile): ReadonlySet<GrammarFile> {
    const known = this.#grammars.get(root);
    if (known) return known;
    const files = new Set([root]);
    for (const file of files) {
      for (const { path } of file.imports()) {
        const imported = this.#workspace.imported(path, file);
        if (imported) files.add(imported);
      }
    }
    this.#grammars.set(root, files);
    return files;
  }

  /** The files whose grammars hold this one, and are no part of a larger one. */
  rootsOf(file: GrammarFile): GrammarFile[] {
    const users = this.#files().filter((other) => this.grammarOf(other).has(file));
    const isAbove = (one: GrammarFile, other: GrammarFile) =>
      this.grammarOf(one).has(other) && !this.grammarOf(other).has(one);
    const roots = users.filter((user) => !users.some((other) => isAbove(other, user)));
    // Of files that import each other, any may be the root.
    return roots.includes(file) ? [file] : roots;
  }

  /** The files that share a grammar with this one. Those of its own come first. */
  relativesOf(file: GrammarFile): GrammarFile[] {
    return [...new Set([file, ...this.rootsOf(file)].flatMap((root) => [...this.grammarOf(root)]))];
  }
}
