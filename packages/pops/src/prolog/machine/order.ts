import { isCompound, isVariable, type Store } from "../terms/store.js";

const RANKS = { float: 1, integer: 1, string: 2, nil: 3, atom: 3 };

function rankOf(store: Store, term: number): number {
  return isVariable(term) ? 0 : isCompound(term) ? 4 : RANKS[store.constantOf(term)?.type ?? "integer"];
}

function compareTexts(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Negative, 0 or positive, by the standard order: variables, numbers, strings, atoms, compounds. */
export function compareTerms(store: Store, a: number, b: number): number {
  while (a !== b) {
    const gap = rankOf(store, a) - rankOf(store, b) || store.arity(a) - store.arity(b);
    if (gap !== 0) return gap;
    if (isVariable(a)) return a - b;
    if (store.functor(a) !== store.functor(b)) {
      const x = store.constantOf(store.functor(a));
      const y = store.constantOf(store.functor(b));
      const left = x?.value ?? a >> 3;
      const right = y?.value ?? b >> 3;
      if (typeof left === "string" || typeof right === "string") return compareTexts(`${left}`, `${right}`) || a - b;
      if (left < right || left > right) return left < right ? -1 : 1;
      return x?.type === "float" && !Object.is(y?.type === "float" && right, -0) ? -1 : 1;
    }
    // Equal terms are equal integers, so the first argument that differs decides.
    let at = 0;
    while (store.arg(a, at) === store.arg(b, at)) at++;
    [a, b] = [store.arg(a, at), store.arg(b, at)];
  }
  return 0;
}
