import { union } from "../../base/code-points.js";
import type { CodePoints } from "../../program/automaton.js";

/** A regular expression, with case and Unicode properties worked into its sets. */
export type Term =
  | { readonly kind: "set"; readonly set: CodePoints }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Term[] }
  | { readonly kind: "repeat"; readonly body: Term; readonly min: number; readonly max: number; readonly lazy: boolean }
  /** The body of a reference matches at least whatever its capture may hold. */
  | { readonly kind: "capture" | "reference"; readonly body: Term; readonly group: number }
  | Assertion;

/** A test of the character just before or after a place. It reads nothing. */
export interface Assertion {
  readonly kind: "assertion";
  readonly side: "behind" | "ahead";
  /** The characters that pass. */
  readonly set: CodePoints;
  /** Whether it passes where there is no character, at the start or the end of the text. */
  readonly boundary: boolean;
}

export const EMPTY: Term = { kind: "sequence", parts: [] };

/** `$` without the flag `m`. */
export const END_OF_TEXT: Term = { kind: "assertion", side: "ahead", set: [], boundary: true };

/** Whether a term can match no text, if its assertions hold. `decide` may answer for assertions and references. */
export function matchesEmpty(
  term: Term,
  decide?: (leaf: Assertion | { kind: "reference"; group: number }) => boolean,
): boolean {
  const empty = (part: Term) => matchesEmpty(part, decide);
  switch (term.kind) {
    case "set":
      return false;
    case "assertion":
      return decide?.(term) ?? true;
    case "reference":
      return decide?.({ kind: "reference", group: term.group }) ?? empty(term.body);
    case "sequence":
      return term.parts.every(empty);
    case "choice":
      return term.parts.some(empty);
    case "repeat":
      return term.min === 0 || empty(term.body);
    default:
      return empty(term.body);
  }
}

/** A term that matches all that this one does, wherever it stands. */
export function withoutAssertions(term: Term): Term {
  if (term.kind === "assertion") return EMPTY;
  if ("parts" in term) return { ...term, parts: term.parts.map(withoutAssertions) };
  return "body" in term ? { ...term, body: withoutAssertions(term.body) } : term;
}

/**
 * The same matches without groups, and with the one-character alternatives of each choice as one set. Other notations
 * spell a letter as hundreds of such alternatives; each would be a class of its own, and a thread in every state of a
 * name. With `keepOrder`, only neighbours are merged, so that the first match stays the first.
 */
export function mergeSets(term: Term, keepOrder: boolean): Term {
  const merge = (inner: Term) => mergeSets(inner, keepOrder);
  switch (term.kind) {
    case "set":
    case "assertion":
      return term;
    case "capture":
    case "reference":
      return merge(term.body);
    case "repeat":
      return { ...term, body: merge(term.body) };
    case "sequence":
      return term.parts.length === 1 ? merge(term.parts[0]) : { ...term, parts: term.parts.map(merge) };
    case "choice": {
      const parts: Term[] = [];
      let sets: CodePoints[] = [];
      const endRun = () => {
        if (sets.length > 0) parts.push({ kind: "set", set: sets.length === 1 ? sets[0] : union(sets) });
        sets = [];
      };
      for (const part of term.parts.map(merge).flatMap((one) => (one.kind === "choice" ? one.parts : one))) {
        if (part.kind === "set") sets.push(part.set);
        else {
          if (keepOrder) endRun();
          parts.push(part);
        }
      }
      endRun();
      return parts.length === 1 ? parts[0] : { kind: "choice", parts };
    }
  }
}
