/**
 * A term as plain JavaScript: a string for an atom, a number or bigint, an array for a list, and `{ name, args }` for a
 * compound. `undefined` is an unbound variable.
 */
export type Data =
  | string
  | number
  | bigint
  | boolean
  | undefined
  | readonly Data[]
  | { readonly name: string; readonly args: readonly Data[] }
  | Term;

/** A Prolog term; `type` tells its kind. */
export type Term = {
  /** The term in Prolog syntax, as `writeq` prints it. */
  toString(): string;
  /** The term as plain JavaScript. Atoms and strings both become strings. */
  toJS(): Data;
} & (
  | { readonly type: "atom"; readonly name: string }
  | { readonly type: "variable"; readonly name: string }
  | { readonly type: "integer"; readonly value: number | bigint }
  | { readonly type: "float"; readonly value: number }
  | { readonly type: "string"; readonly value: string }
  | { readonly type: "list"; readonly items: readonly Term[]; readonly tail: Term | undefined }
  | { readonly type: "compound"; readonly name: string; readonly args: readonly Term[] }
);

/** What it takes to write a term: a `Term` without its methods. */
export type Shape =
  | { readonly type: "atom" | "variable"; readonly name: string }
  | { readonly type: "integer"; readonly value: number | bigint }
  | { readonly type: "float"; readonly value: number }
  | { readonly type: "string"; readonly value: string }
  | { readonly type: "list"; readonly items: readonly Shape[]; readonly tail: Shape | undefined }
  | { readonly type: "compound"; readonly name: string; readonly args: readonly Shape[] };

/** The terms directly inside a list or a compound. */
export function partsOf(term: Term): readonly Term[] | undefined {
  if (term.type === "list") return term.tail ? [...term.items, term.tail] : term.items;
  return term.type === "compound" ? term.args : undefined;
}
