import { Locator } from "../../base/position.js";
import { printable } from "../../base/printable.js";

/** A text that a grammar was read from. */
export interface Source {
  readonly text: string;
  /** The file name that messages show. */
  readonly file?: string;
  /** An `%import` brought it in. */
  readonly imported?: boolean;
}

/** A stretch of grammar text, in UTF-16 offsets. */
export interface Place {
  readonly start: number;
  readonly end: number;
  /** An index into the grammar's `sources`; 0 if absent. */
  readonly source?: number;
}

/** A problem with a grammar. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** The kind of problem, such as `undefined-name`. The manual has a section for each. */
  readonly code: string;
  /** What is wrong, in the grammar's own names. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
  /** For a conflict: the tokens of a shortest input that reaches it. */
  readonly example?: readonly string[];
  readonly file?: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  /** The line of grammar text, with a mark under the place. */
  readonly frame: string;
}

/** A diagnostic that has not been given its line and code frame yet. @beta */
export interface Problem {
  /** `"error"` if absent. */
  readonly severity?: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  readonly example?: readonly string[];
  readonly place: Place;
}

export const isError = ({ severity }: Problem): boolean => severity !== "warning";

/** Gives each problem its line and code frame, and puts them in the order of the text. @beta */
export function locateProblems(sources: readonly Source[], problems: readonly Problem[]): Diagnostic[] {
  const locators = sources.map((source) => new Locator(source.text));
  const lines = (text: string) => text.split("\n").map(printable).join("\n");
  return problems
    .toSorted((a, b) => (a.place.source ?? 0) - (b.place.source ?? 0) || a.place.start - b.place.start)
    .map(({ severity = "error", code, message, remedy, example, place: { start, end, source = 0 } }) => ({
      severity,
      code,
      message: lines(message),
      remedy: lines(remedy),
      ...(example && { example }),
      ...(sources[source].file !== undefined && { file: sources[source].file }),
      start,
      end,
      ...locators[source].position(start),
      frame: locators[source].frame(start, end),
    }));
}

/** A diagnostic as `file:line:column: message`, then its code frame and remedy. */
export function formatDiagnostic({ file, line, column, severity, message, frame, remedy }: Diagnostic): string {
  const place = `${file === undefined ? "" : `${printable(file)}:`}${line}:${column}`;
  const indent = (text: string) => text.replaceAll("\n", "\n  ");
  return `${place}: ${severity === "warning" ? "warning: " : ""}${indent(message)}\n${frame}\n  ${indent(remedy)}`;
}
