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

test("the list for a text takes memory only as far as it is read", () => {
  const text = `
    skip(N, N) --> eos, !.
    skip(N0, N) --> [_], { N1 is N0 + 1 }, skip(N1, N).
    count(0, _, 0) :- !.
    count(K, Text, X) :- atom_codes(Text, Codes), Codes = [_|_], J is K - 1, count(J, Text, Y), X is Y + 1, Codes \\= [].
    all(X) :- format(atom(Text), "~*c", [50000, 97]), count(100, Text, A), atom_codes(Text, Cs), phrase(skip(A, X), Cs).`;
  expect(answers(text, "all(X)")).toEqual(["50100"]);
});

test("backtracking finds the terms of a clause as they were", () => {
  const text = `
    same(A, A).
    pick(L, X) :- member(A, [1, 2]), same(A-L, B), same(B, X).
    pick(L, X) :- same(L, X).
    all(X) :- !, member(L, [[a], [b]]), pick(L, X).`;
  expect(answers(text, "all(X)")).toEqual(["1-[a]", "2-[a]", "[a]", "1-[b]", "2-[b]", "[b]"]);
});
