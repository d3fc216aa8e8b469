import { GrammarError, LimitError } from "@cfg/core";
import { describe, expect, it } from "vitest";
import { createProgram, QueryError } from "../../src/index.js";
import { ask, QUEENS, take, thrown } from "./ask.js";

// What the control constructs and the library mean is in `cases/`. This is about how they meet the board.

const EDGES = "edge(a, b). edge(b, c). edge(c, a). edge(d, a).";
const RING = `path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y). ${EDGES}`;
const REACH = "reach(X, Y) :- edge(X, Y). reach(X, Y) :- edge(X, Z), reach(Z, Y).";

describe("a goal that needs an order", () => {
  it("gives its answers in that order: each once, or once for each proof", () => {
    const goal = "member(X, [c, a, c, b]), \\+ X = b";
    expect(ask("", goal)).toEqual(["X = c", "X = a"]);
    expect(ask("", goal, { answers: "proofs" })).toEqual(["X = c", "X = a", "X = c"]);
  });

  it("runs no further than its answers are read", () => {
    let written = "";
    const answers = createProgram("").query("between(1, inf, X), write(X)", { output: (text) => (written += text) });
    expect([take(answers, 3).length, written]).toEqual([3, "123"]);
  });

  it("asserts for itself alone", () => {
    const program = createProgram(":- dynamic seen/1. seen(0).");
    const goal = "assertz(seen(1)), retract(seen(0)), findall(_X, seen(_X), All)";
    expect([take(program.query(goal), 9), take(program.query(goal), 9)]).toEqual([["All = [1]"], ["All = [1]"]]);
  });

  it("sees a table that follows the clauses it has changed", () => {
    const goal = "\\+ path(a, d), assertz(edge(c, d)), path(a, d), retract(edge(b, c)), \\+ path(a, d)";
    expect(ask(`:- dynamic edge/2. ${RING}`, goal)).toEqual(["true"]);
  });

  it("calls JavaScript predicates, and catches what they throw", () => {
    const predicates = { "digit/1": () => [[3], [1], [2]], "fails/0": () => JSON.parse("{") };
    const goal = "findall(_D, digit(_D), Ds), catch(fails, error(javascript_error(_), _), true)";
    expect(take(createProgram("", { predicates }).query(goal), 9)).toEqual(["Ds = [3,1,2]"]);
  });
});

describe("tables", () => {
  it.each([
    ["left recursion", RING, "path"],
    ["facts that form a cycle", `${REACH} ${EDGES}`, "reach"],
    [
      "a declaration",
      `:- table go/2. go(X, Y) :- step(X, Z), (Y = Z ; go(Z, Y)). step(X, Y) :- edge(X, Y). ${EDGES}`,
      "go",
    ],
  ])("end for a caller that collects or negates, given %s", (_, text, name) => {
    expect(ask(text, `findall(_Y, ${name}(a, _Y), _All), msort(_All, All), \\+ ${name}(a, d)`)).toEqual([
      "All = [a,b,c]",
    ]);
  });

  it("are not used where depth-first search ends", () => {
    const diamond = `${REACH} edge(a, c). edge(a, b). edge(b, d). edge(c, d).`;
    expect(ask(diamond, "findall(_Y, reach(a, _Y), All)")).toEqual(["All = [c,b,d,d]"]);
  });

  it.each(["path(a, Y), !", "once(path(a, Y))", "(path(a, Y) -> true ; fail)", "G = (path(a, _), !), G"])(
    "cannot be cut across: %s",
    (goal) => {
      const error = thrown(() => ask(RING, goal));
      expect(error).toBeInstanceOf(QueryError);
      expect(error.diagnostic).toMatchObject({ code: "cut", message: expect.stringContaining("tabled path/2") });
    },
  );

  it("cannot be cut or collected before they are complete", () => {
    const text = ":- table p/1, q/1. p(X) :- p(Y), !, X = Y. p(a). q(N) :- findall(X, q(X), L), length(L, N).";
    expect(() => ask(text, "p(X)")).toThrow("the tabled p/1 needs all its own answers");
    expect(() => ask(text, "q(X)")).toThrow("the tabled q/1 needs all its own answers");
  });

  it.each([
    [":- table win/1. win(X) :- move(X, Y), \\+ win(Y). move(a, b).", "win/1"],
    [":- table p/0. p :- q. q :- forall(r, fail). r :- p.", "r/0"],
    ["p :- \\+ q. q :- \\+ p.", "q/0"],
  ])("refuse negation that is not stratified: %s", (text, name) => {
    const error = thrown(() => createProgram(text));
    expect(error).toBeInstanceOf(GrammarError);
    expect(error.diagnostics[0]).toMatchObject({ code: "negation", message: expect.stringContaining(name) });
  });

  it("give variables no order", () => {
    expect(() => ask("less(X, Y) :- X @< Y.", "less(A, B)")).toThrow("two unbound variables have no order");
    expect(ask(":- depth_first(both/2). both(X, Y) :- X @< Y, Y @< X.", "both(A, B)")).toEqual([]);
    expect(ask("", "X @< Y, Y @< X")).toEqual([]);
    expect(ask("", "sort([_X, _Y], _A), sort([_Y, _X], _B), _A == _B")).toEqual(["true"]);
  });
});

it("explains a program, and a goal", () => {
  const program = createProgram(`${RING} :- boardless walk/1. walk([]). walk([_|T]) :- walk(T).
    first(X) :- edge(X, _), !. both(X) :- first(X), path(X, X).`);
  const rows = (goal?) => program.explain(goal).map((row) => Object.values(row).join(" "));
  expect(rows()).toEqual([
    "path/2 tabled true is left-recursive",
    "edge/2 tabled true is pure",
    "walk/1 board-less true is declared boardless",
    "first/1 depth-first false uses the cut",
    "both/1 depth-first false calls first/1",
  ]);
  expect(rows("first(X)")).toEqual([
    "?- depth-first false calls first/1",
    "first/1 depth-first false uses the cut",
    "edge/2 depth-first false is pure, but first/1 calls it in order",
  ]);
});

describe("a program's own definition", () => {
  it.each([
    "not(X)",
    "once(X)",
    "write(X)",
    "findall(X, _, _)",
    "forall(X, _)",
    "catch(X, _, _)",
    "dif(X, _)",
    "assert(X)",
  ])("of %s wins, also in a goal that is built", (goal) => {
    const text = `${goal} :- X = mine.`;
    expect(ask(text, goal)).toEqual(["X = mine"]);
    expect(ask(text, `_G = ${goal}, \\+ fail, _G`)).toEqual(["X = mine"]);
    expect(createProgram(text).explain(goal)[0].method).toBe("tabled");
  });

  it("does not change the library, which its module's name still reaches", () => {
    const text = "append(_, _, mine). findall(_, _, mine).";
    const goal = "append([a], [b], X), lists:append([a], [b], Y), bagof(_Z, member(_Z, [c]), Z)";
    expect(ask(text, goal)).toEqual(["X = mine, Y = [a,b], Z = [c]"]);
  });
});

it.each(["open(f, read, _)", "shell(ls)", "consult(f)", "halt", "'$collect'(7, x)", "'$cut'(0)"])(
  "has no %s, however it is called",
  (goal) => {
    expect(() => createProgram(`p :- ${goal}.`)).toThrow("there is no predicate");
    expect(() => ask("", `G = ${goal}, G`)).toThrow("there is no predicate");
  },
);

describe("a grammar rule that builds a list takes linear work and memory", () => {
  const SEQ = "seq([]) --> []. seq([E|Es]) --> [E], seq(Es).";
  const LENGTH = 30_000;
  it.each([
    ["board-less", `:- boardless seq//1. ${SEQ} all(L) --> seq(L), ";".`],
    ["with no declaration", `${SEQ} all(L) --> seq(L), ";".`],
    ["with a cut", 'all([]) --> ";", !. all([C|Cs]) --> [C], all(Cs).'],
    ["after the recursion", 'all(L) --> ";", !, { L = [] }. all(L) --> [C], all(Cs), { L = [C|Cs] }.'],
    ["from the library", 'all(L) --> string(L), ";".'],
    ["from the library of higher order", 'one(C) --> [C]. all(L) --> sequence(one, L), ";".'],
    [
      "of higher order",
      'many(_, []) --> []. many(G, [X|Xs]) --> call(G, X), many(G, Xs). one(C) --> [C]. all(L) --> many(one, L), ";".',
    ],
    ["around a table", ':- table one//1. one(C) --> [C]. all([]) --> ";", !. all([C|Cs]) --> one(C), all(Cs).'],
  ])("%s", (_, text) => {
    const Codes = [...Array(LENGTH).fill(97), 59];
    const limits = { work: 150 * LENGTH, memory: 2000 * LENGTH };
    expect(ask(text, "phrase(all(_L), Codes), length(_L, N)", { bindings: { Codes }, limits })).toEqual([
      `N = ${LENGTH}`,
    ]);
  });
});

it("writes once, though a goal that is known late runs beside the board", () => {
  const text = "many(_) --> []. many(G) --> [C], { call(G, C) }, many(G). say(0). say(1) :- G =.. [write, x], G.";
  let written = "";
  const options = { bindings: { L: [...Array(30_000).fill(0), 1] }, output: (piece) => (written += piece) };
  expect(ask(text, "phrase(many(say), L)", options)).toEqual(["true"]);
  expect(written).toBe("x");
});

describe("a runaway program", () => {
  const TEXT = `
    deep(N) :- M is N + 1, deep(M), true(M), !.   true(_).
    spin :- \\+ fail, spin.
    grow(T) :- !, grow(f(T, T)).
    double(A) :- atom_concat(A, A, B), !, double(B).
    guard :- catch(guard, _, true).
    tower(0, a) :- !.   tower(N, T + T) :- M is N - 1, tower(M, T).`;
  it.each([
    ["deep(0)", "memory"],
    ["spin", "work"],
    ["catch(spin, _, true)", "work"],
    ["grow(a)", "memory"],
    ["double(a)", "memory"],
    ["guard", "memory"],
    ["findall(X, between(1, inf, X), _)", "memory"],
    ["repeat, assertz(fact(a)), fail", "memory"],
    ["with_output_to(string(_), (repeat, write(abcdefghijklmnop), fail))", "memory"],
    ["tower(99, T), write(T)", "memory"],
    ["X is 3 ** 200000, Y is 5 ** 130000, _ is gcd(X, Y)", "work"],
  ])("%s meets the limit on %s", (goal, limit) => {
    const error = thrown(() => ask(TEXT, goal, { limits: { work: 2_000_000, memory: 1_000_000 } }));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.option).toBe(`limits.${limit}`);
  });

  it("is not one that loops in constant memory", () => {
    const text = "down(0) :- !. down(N) :- (N mod 2 =:= 0 -> X = f(N) ; X = g), nonvar(X), M is N - 1, down(M).";
    expect(ask(text, "down(200000)", { limits: { memory: 50_000 } })).toEqual(["true"]);
  });

  it("makes no cyclic term", () => {
    expect(
      ask("same(X, X) :- !.", "\\+ X = f(X), \\+ same(Y, [a|Y]), \\+ (length(L, 50), append(L, T, T))"),
    ).toHaveLength(1);
  });

  it("can be ended by a signal", async () => {
    const answers = createProgram(QUEENS).query("findall(Q, queens(20, Q), _)", { signal: AbortSignal.timeout(20) });
    await expect(answers[Symbol.asyncIterator]().next()).rejects.toMatchObject({ name: "TimeoutError" });
  });
});
