import { Random, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { ClauseIndex, indexNode } from "../../src/prolog/board/clause-index.js";
import { Loader } from "../../src/prolog/load/loader.js";
import { ask } from "./ask.js";

it("narrows a call by any argument, and by the first word of a grammar rule", () => {
  const lines = Array.from({ length: 500 }, (_, n) => `p(a, f(g(${n}))). w(x) --> [w${n}].`);
  const loader = new Loader();
  loader.load({ text: `${lines.join("\n")} calls(p(_, f(g(7)))). calls(w(_, [w7, w8], _)).` });
  const { store } = loader;
  for (const { head } of loader.predicate("calls", 1).clauses) {
    const { clauses } = loader.predicate(store.nameOf(head[0]), store.arity(head[0]));
    expect(new ClauseIndex(store).candidates(indexNode(clauses), store.args(head[0]))).toEqual([clauses[7]]);
  }
});

it("finds the clauses that unification finds", () => {
  const random = new Random(`${SEED} index`);
  const term = (depth: number): string =>
    depth === 0 || random.chance(35)
      ? random.pick(["a", "b", "1", "f", "_", "X"])
      : `${random.pick(["f", "f", "g"])}(${random.some(1, random.chance(10) ? 4 : 2, () => term(depth - 1))})`;
  const heads = Array.from({ length: 300 }, (_, n) => `${term(4)}, ${term(2)}, ${n}`);
  const text = heads.map((head) => `p(${head}). q(t(${head})).\n`).join("");
  const calls = Array.from({ length: 60 }, (_, n) => `c(${n}, ${term(4)}, ${term(2)}).`).join("\n");
  const found = ask(text + calls, "c(C, _A, _B), p(_A, _B, N)").sort();
  expect(found).toEqual(ask(text + calls, "c(C, _A, _B), q(_T), _T = t(_A, _B, N)").sort());
  expect(found.length).toBeGreaterThan(300);
});
