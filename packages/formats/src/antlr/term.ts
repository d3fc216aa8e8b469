/** A regular expression. An `atom` is written as in a JavaScript pattern, and takes one character unless it is `$`. */
export type Term =
  | { readonly kind: "atom"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Term[] }
  | { readonly kind: "loop"; readonly body: Term; readonly sign: string; readonly lazy: boolean }
  /** A recursive rule: a `group` holds it where it first stands, and a `call` runs that group again. */
  | { readonly kind: "group"; readonly name: string; readonly body: Term }
  | { readonly kind: "call"; readonly name: string };

/** What matches nothing, not even the empty text. */
export const NEVER: Term = { kind: "choice", parts: [] };
const EMPTY: Term = { kind: "sequence", parts: [] };

export const atom = (source: string): Term => ({ kind: "atom", source });

export function sequence(parts: readonly Term[]): Term {
  return parts.includes(NEVER) ? NEVER : parts.length === 1 ? parts[0] : { kind: "sequence", parts };
}

export function choice(all: readonly Term[]): Term {
  const parts = all.filter((part) => part !== NEVER);
  return parts.length > 1 ? { kind: "choice", parts } : (parts[0] ?? NEVER);
}

export function loop(body: Term, sign: string, lazy: boolean): Term {
  return body !== NEVER ? { kind: "loop", body, sign, lazy } : sign === "+" ? NEVER : EMPTY;
}

/** The term without the empty text, which ANTLR lets any lexer rule match. A recursive rule is left as it is. */
export function nonEmpty(term: Term): Term {
  if (shortest(term) > 0) return term;
  switch (term.kind) {
    case "atom":
      return NEVER;
    case "call":
    case "group":
      return term;
    case "choice":
      return choice(term.parts.map(nonEmpty));
    case "sequence":
      return choice(term.parts.map((part, at) => sequence([nonEmpty(part), ...term.parts.slice(at + 1)])));
    case "loop":
      return term.sign === "?" ? nonEmpty(term.body) : loop(nonEmpty(term.body), "+", term.lazy);
  }
}

/** The length of a term's shortest match. */
function shortest(term: Term): number {
  if (term.kind === "call") return 1;
  if (term.kind === "atom") return term.source === "$" ? 0 : 1;
  if (term.kind === "choice") return term.parts.reduce((least, part) => Math.min(least, shortest(part)), Infinity);
  if ("parts" in term) return term.parts.reduce((sum, part) => sum + shortest(part), 0);
  return term.kind === "loop" && term.sign !== "+" ? 0 : shortest(term.body);
}

/** Whether a term matches the empty text anywhere, and not just at the end of the input. */
export function isNullable(term: Term): boolean {
  if (term.kind === "choice") return term.parts.some(isNullable);
  if (term.kind === "sequence") return term.parts.every(isNullable);
  return "body" in term && ((term.kind === "loop" && term.sign !== "+") || isNullable(term.body));
}

/** Whether a term, or any inside it, passes a test. */
const holds = (term: Term, test: (inner: Term) => boolean): boolean =>
  test(term) || ("parts" in term ? term.parts : "body" in term ? [term.body] : []).some((part) => holds(part, test));

const itemsOf = (term: Term): readonly Term[] => (term.kind === "sequence" ? term.parts.flatMap(itemsOf) : [term]);

/**
 * Whether a term needs the flag `l` to match as in ANTLR. There, a match ends only the ways that have met a lazy loop;
 * in JavaScript it ends all later ones. The two agree if every way meets the loop at the same point. Without a lazy loop,
 * only `EOF` needs it, which would otherwise make the first match win.
 */
export function needsLongestMatch(term: Term): boolean {
  if (!holds(term, (one) => one.kind === "loop" && one.lazy))
    return holds(term, (one) => one.kind === "atom" && one.source === "$");
  const first = itemsOf(term).find(({ kind }) => kind !== "atom");
  return !(first?.kind === "loop" && first.lazy && (first.sign !== "+" || first.body.kind === "atom"));
}

/** The term as a pattern, in brackets if it is looser than what it stands `within`. */
export function printTerm(term: Term, within: "choice" | "sequence" | "loop" = "choice"): string {
  const bracket = (text: string, needed: boolean) => (needed ? `(?:${text})` : text);
  switch (term.kind) {
    case "atom":
      return bracket(term.source, within === "loop" && term.source === "$");
    case "group":
      return `(?<${term.name}>${printTerm(term.body)})`;
    case "call":
      return `\\g<${term.name}>`;
    case "choice":
      return bracket(term.parts.map((part) => printTerm(part)).join("|"), within !== "choice");
    case "sequence":
      return bracket(term.parts.map((part) => printTerm(part, "sequence")).join(""), within === "loop");
    case "loop":
      return bracket(printTerm(term.body, "loop") + term.sign + (term.lazy ? "?" : ""), within === "loop");
  }
}
