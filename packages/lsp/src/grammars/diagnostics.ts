import { type Grammar, GrammarError, type Limits, type Diagnostic as Problem, parseGrammar } from "@cfg/core";
import { engineWarnings } from "@cfg/core/internal/compile";
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { GrammarFile } from "./file.js";
import { ImportGraph } from "./imports.js";
import type { Workspace } from "./workspace.js";

type Finding = Pick<Problem, "severity" | "message" | "start" | "end"> &
  Partial<Pick<Problem, "code" | "remedy" | "file">>;

/** The options of `serveGrammars`. */
export interface GrammarServerOptions {
  /** A further check of each grammar that has no errors, such as an engine's `createParser`. It throws a `GrammarError`. */
  readonly check?: (grammar: Grammar) => unknown;
  /** As for `parseGrammar`. */
  readonly limits?: Partial<Limits>;
}

/** Checks the grammars that the open files are part of. A grammar is checked again only when one of its files changes. */
export class Checker {
  readonly #workspace: Workspace;
  readonly #options: GrammarServerOptions;
  readonly #results = new WeakMap<GrammarFile, { files: readonly GrammarFile[]; findings: readonly Finding[] }>();

  constructor(workspace: Workspace, options: GrammarServerOptions) {
    this.#workspace = workspace;
    this.#options = options;
  }

  /**
   * The diagnostics of each open file, and of any other in its grammars that has some. A file that others import is
   * checked as a part of them: alone, it might lack names that they define, and not use those that they do.
   */
  run(): Map<GrammarFile, Diagnostic[]> {
    const { openFiles } = this.#workspace;
    const graph = new ImportGraph(this.#workspace);
    /** By file, and by what they say: grammars that share a file find the same things in it. */
    const found = new Map(openFiles.map((file) => [file, new Map<string, Finding>()]));
    for (const root of new Set(openFiles.flatMap((file) => graph.rootsOf(file)))) {
      const files = [...graph.grammarOf(root)];
      for (const finding of this.#findingsFor(root, files)) {
        const file = files.find(({ key }) => key === finding.file) ?? root;
        found.set(file, (found.get(file) ?? new Map()).set(`${finding.start} ${finding.message}`, finding));
      }
    }
    const firstError = (file: GrammarFile) =>
      [...(found.get(file)?.values() ?? [])].find(({ severity }) => severity === "error");
    // An error in an imported file would be out of sight, so the `%import` tells of it.
    const atImports = (file: GrammarFile) =>
      file.imports().flatMap(({ path, start, end }): Finding[] => {
        const imported = this.#workspace.imported(path, file);
        const error =
          imported && [...graph.grammarOf(imported)].flatMap((one) => (one !== file && firstError(one)) || [])[0];
        return error ? [{ severity: "error", message: `${path} has an error: ${error.message}`, start, end }] : [];
      });
    return new Map(
      [...found].map(([file, own]) => {
        const findings = [...own.values(), ...(openFiles.includes(file) ? atImports(file) : [])];
        return [file, findings.map((finding) => diagnosticOf(file, finding))];
      }),
    );
  }

  #findingsFor(root: GrammarFile, files: readonly GrammarFile[]): readonly Finding[] {
    const known = this.#results.get(root);
    if (known?.files.length === files.length && known.files.every((file, at) => file === files[at]))
      return known.findings;
    const findings: Finding[] = [];
    try {
      const grammar = parseGrammar(root.lines.text, {
        file: root.key,
        limits: this.#options.limits,
        resolve: (path, from) => {
          const file = this.#workspace.imported(path, files.find(({ key }) => key === from) ?? root);
          return file && { file: file.key, text: file.lines.text };
        },
      });
      for (const warning of grammar.warnings) findings.push(warning);
      const parser = this.#options.check?.(grammar) as { grammar?: Grammar } | undefined;
      if (parser?.grammar) findings.push(...engineWarnings(parser.grammar));
    } catch (error) {
      const message = `cannot check this grammar: ${error instanceof Error ? error.message : String(error)}`;
      if (error instanceof GrammarError) for (const problem of error.diagnostics) findings.push(problem);
      else findings.push({ severity: "error", message, start: 0, end: 0 });
    }
    this.#results.set(root, { files, findings });
    return findings;
  }
}

function diagnosticOf({ lines }: GrammarFile, finding: Finding): Diagnostic {
  const { severity, code, message, remedy } = finding;
  return {
    range: lines.rangeOf(finding),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "cfg",
    code,
    message: remedy ? `${message}\n${remedy}` : message,
    ...(code?.startsWith("unused-") && { tags: [DiagnosticTag.Unnecessary] }),
  };
}
