import type { CodePoints } from "../../program/automaton.js";

/** A regular expression, with case and Unicode properties worked into its sets. */
export type Term =
  | { readonly kind: "set"; readonly set: CodePoints }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Term[] }
  | { readonly kind: "repeat"; readonly body: Term; readonly min: number; readonly max: number; readonly lazy: boolean }
  /** The body of a reference matches at least whatever its capture may hold. */
  | { readonly kind: "capture" | "reference"; readonly body: Term; readonly group: number };

/** `$`. To an automaton it is an empty sequence; a `PatternMachine` knows it by its identity. */
export const END_OF_TEXT: Term = { kind: "sequence", parts: [] };

export function matchesEmpty(term: Term): boolean {
  switch (term.kind) {
    case "set":
      return false;
    case "sequence":
      return term.parts.every(matchesEmpty);
    case "choice":
      return term.parts.some(matchesEmpty);
    case "repeat":
      return term.min === 0 || matchesEmpty(term.body);
    default:
      return matchesEmpty(term.body);
  }
}
