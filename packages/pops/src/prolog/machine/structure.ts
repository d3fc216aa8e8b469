import { isCompound, isVariable } from "../terms/store.js";
import type { Relation } from "./call.js";
import { compareTerms } from "./order.js";

export const functor: Relation = ([term, name, arity], call) => {
  const { store } = call;
  if (!isVariable(term)) return [term, store.functor(term), store.integer(store.arity(term))];
  if (isVariable(name) || isCompound(name)) throw call.wrong(name, "an atom");
  const count = Number(call.natural(arity));
  if (count === 0) return [name, name, arity];
  if (store.nameOf(name) === undefined) throw call.wrong(name, "an atom");
  const args = call.terms(count, () => call.fresh());
  return [store.compound(name, args), name, arity];
};

export const arg: Relation = ([index, term], call) => {
  const { store } = call;
  if (!isCompound(term)) throw call.wrong(term, "a compound term");
  if (isVariable(index)) {
    return (function* () {
      for (let at = 0; at < store.arity(term); at++) yield [store.integer(at + 1), term, store.arg(term, at)];
    })();
  }
  const at = Number(call.natural(index));
  return at >= 1 && at <= store.arity(term) && [index, term, store.arg(term, at - 1)];
};

const ORDERS = ["<", "=", ">"];

export const compare: Relation = ([order, a, b], call) => {
  const { store } = call;
  if (!isVariable(order) && (isCompound(order) || !ORDERS.includes(store.nameOf(order) ?? ""))) {
    throw call.wrong(order, "<, = or >");
  }
  return [store.atom(ORDERS[Math.sign(compareTerms(store, a, b)) + 1]), a, b];
};
