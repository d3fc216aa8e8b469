import { expect, test } from "vitest";
import { createProgram } from "../../src/index.js";

const answers = (text: string, goal: string) =>
  Array.from(createProgram(text).query(goal, { limits: { memory: 10_000_000 } }), ({ X }) => String(X));

test("a clause that waits for a call keeps no term that it has done with", () => {
  const text = `
    count(0, 0) :- !.
    count(N, X) :- numlist(1, 1000, L), L = [One|_], M is N - 1, count(M, Y), X is Y + One.`;
  expect(answers(text, "count(500, X)")).toEqual(["500"]);
});

test("backtracking finds the terms of a clause as they were", () => {
  const text = `
    same(A, A).
    pick(L, X) :- member(A, [1, 2]), same(A-L, B), same(B, X).
    pick(L, X) :- same(L, X).
    all(X) :- !, member(L, [[a], [b]]), pick(L, X).`;
  expect(answers(text, "all(X)")).toEqual(["1-[a]", "2-[a]", "[a]", "1-[b]", "2-[b]", "[b]"]);
});
