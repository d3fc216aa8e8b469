import { recognizeByName } from "../../base/errors.js";
import type { Diagnostic, Problem, Source } from "./diagnostic.js";
import { formatDiagnostic, locateProblems } from "./diagnostic.js";

/** Diagnostics that a `GrammarError`'s message spells out; `diagnostics` has them all. */
const SHOWN_DIAGNOSTICS = 20;

/** The grammar is wrong, or the engine cannot run it. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";
  /** Every problem, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const more = diagnostics.length - SHOWN_DIAGNOSTICS;
    const shown = diagnostics.slice(0, SHOWN_DIAGNOSTICS).map(formatDiagnostic);
    super([...shown, ...(more > 0 ? [`… and ${more} more`] : [])].join("\n\n"));
    this.diagnostics = diagnostics;
  }
}
recognizeByName(GrammarError, "GrammarError", "diagnostics");

/** The error that reports problems in a grammar's texts. @beta */
export function grammarError(sources: readonly Source[], problems: readonly Problem[]): GrammarError {
  return new GrammarError(locateProblems(sources, problems));
}
