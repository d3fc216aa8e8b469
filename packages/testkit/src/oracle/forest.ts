import type { Branch, Term } from "./expansion.js";
import type { Table } from "./table.js";

/** A term over the tokens `from` to `to`, with every way in which it derives them. */
export interface Item {
  readonly term: Term;
  readonly from: number;
  readonly to: number;
  readonly ways: { readonly branch?: Branch; readonly parts: readonly Item[] }[];
}

/** One derivation of a token, or of a choice by `branch` with a child for each of the branch's items. */
export interface Derivation {
  readonly item: Item;
  readonly branch?: Branch;
  readonly children: readonly Derivation[];
}

/** All the items of a sentence's derivations. Children come before parents, cycles aside, and the root is last. */
export function forestOf(terms: readonly Term[], table: Table, root: number, tokens: string, end = 0): Item[] {
  const known = new Map<number, Item>();
  const items: Item[] = [];
  const size = tokens.length + 1;
  const fits = (term: number, from: number, to: number) =>
    table.derives(term, tokens.slice(from, to), tokens.charCodeAt(to) || end);

  const visit = (number: number, from: number, to: number): Item => {
    const key = (number * size + from) * size + to;
    const found = known.get(key);
    if (found) return found;
    const term = terms[number];
    const item: Item = { term, from, to, ways: [] };
    known.set(key, item);
    if (term.kind === "choice") {
      for (const branch of term.branches) {
        const allowed = branch.before & (1 << (tokens.charCodeAt(to) || end));
        if (allowed && fits(branch.body, from, to)) item.ways.push({ branch, parts: [visit(branch.body, from, to)] });
      }
    } else if (term.kind === "pair") {
      for (let cut = to; cut >= from; cut--) {
        if (fits(term.right, cut, to) && fits(term.left, from, cut)) {
          item.ways.push({ parts: [visit(term.left, from, cut), visit(term.right, cut, to)] });
        }
      }
    } else item.ways.push({ parts: [] });
    items.push(item);
    return item;
  };
  visit(root, 0, tokens.length);
  return items;
}

/** The number of derivations. Every item is part of one, so any cycle makes it infinite. */
export function countDerivations(items: readonly Item[]): bigint | number {
  const counts = new Map<Item, bigint>();
  let sum = 0n;
  for (const item of items) {
    sum = 0n;
    for (const { parts } of item.ways) {
      let product = 1n;
      for (const part of parts) {
        const count = counts.get(part);
        if (count === undefined) return Number.POSITIVE_INFINITY;
        product *= count;
      }
      sum += product;
    }
    counts.set(item, sum);
  }
  return sum;
}

/** Every derivation of an item that has finitely many, each as the row of symbols that the item stands for. */
export function derivationsOf(item: Item): Derivation[][] {
  if (item.term.kind === "empty") return [[]];
  if (item.term.kind === "token") return [[{ item, children: [] }]];
  return item.ways.flatMap(({ branch, parts }) => {
    const [lefts, rights] = parts.map(derivationsOf);
    if (branch) return lefts.map((children) => [{ item, branch, children }]);
    return lefts.flatMap((left) => rights.map((right) => [...left, ...right]));
  });
}
