import { LimitError } from "@cfg/core";
import { describe, expect, it } from "vitest";
import { createProgram, QueryError } from "../../src/index.js";
import { ask, QUEENS, show, take, thrown } from "./ask.js";

const NAT = "nat(0). nat(s(N)) :- nat(N). loop(X) :- loop(f(X)).";
const RING = "path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y). edge(a, b). edge(b, c). edge(c, a).";
const work = (steps: number) => ({ limits: { work: steps } });

describe("answers", () => {
  it("end on left recursion and cyclic data", () => {
    expect(ask(RING, "path(a, Y)")).toEqual(["Y = b", "Y = c", "Y = a"]);
    expect(ask(RING, "path(X, Y)")).toHaveLength(9);
    expect(ask(RING, "path(X, _), path(_Y, X)")).toHaveLength(3);
    expect(ask(RING, "path(X, _)")).toHaveLength(3);
  });

  it("are distinct up to renaming, or one for each proof", () => {
    const text = "p(f(X, Y)). p(f(Y, X)). p(f(X, X)).";
    expect(ask(text, "p(A)")).toEqual(["A = f(_0,_1)", "A = f(_0,_0)"]);
    expect(ask(text, "p(A)", { answers: "proofs" }).sort()).toEqual(["A = f(_0,_0)", "A = f(_0,_1)", "A = f(_0,_1)"]);
    expect(ask("", "member(X, [a, a]), between(1, 3, _)", { answers: "proofs" })).toHaveLength(6);
  });

  it("with endless proofs do not keep the others back", () => {
    const proofs = createProgram("p(a) :- p(a). p(a). p(b). p(b).").query("p(X)", { answers: "proofs" });
    expect(take(proofs, 20).filter((answer) => answer === "X = b")).toHaveLength(2);
  });

  it("come again for further proofs while the search goes on", () => {
    const proofs = createProgram(`${NAT} p :- loop(a). p. p.`).query("p", { answers: "proofs" });
    expect(take(proofs, 2)).toEqual(["true", "true"]);
  });

  it.each(["X = f(X)", "X = f(Y), Y = g(X)", "same(X, [a|X])", "f(X, Y) \\= f(g(Y), g(X)), fail"])(
    "have no cyclic term: %s",
    (goal) => expect(ask("same(X, X).", goal)).toEqual([]),
  );

  it("are exact beyond 64 bits", () => {
    expect(ask("", "X is 268435455 * -9007199254740993, Y is 9007199254740991 ^ 2")).toEqual([
      `X = ${268435455n * -9007199254740993n}, Y = ${9007199254740991n ** 2n}`,
    ]);
  });

  it("keep nothing that \\= bound", () => {
    expect(ask("", "f(X, a) \\= f(b, c), X \\== b")).toEqual(["X = _0"]);
  });

  it("use a program's own version of a built-in", () => {
    expect(ask("member(x, y). length(a, b).", "member(A, B), length(C, D)")).toEqual(["A = x, B = y, C = a, D = b"]);
  });

  it("are the same on the board and off it", () => {
    const on = ask(QUEENS, "queens(7, Qs)").sort();
    expect(on).toHaveLength(40);
    expect(ask(`:- boardless queens/2, place/3, safe/3. ${QUEENS}`, "queens(7, Qs)").sort()).toEqual(on);
  });

  it("share work on the board, and not off it", () => {
    const fib = "fib(0, 0). fib(1, 1). fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.";
    expect(ask(fib, "fib(100, F)", work(5000))).toEqual(["F = 354224848179261915075"]);
    expect(() => ask(`:- boardless fib/2. ${fib}`, "fib(100, F)", work(5000))).toThrow(LimitError);
  });

  it("of queries that are open at once, or follow each other, stay apart", () => {
    const program = createProgram(NAT);
    const open = program.query("nat(N), X = one(N, 1.5)");
    for (const name of ["x", "y", "z"]) {
      expect(take(program.query(`X = ${name}(${name}, "s")`), 2)).toEqual([`X = ${name}(${name},"s")`]);
      expect(show(open.next().value)).toMatch(/^N = (.*), X = one\(\1,1\.5\)$/);
    }
  });
});

describe("scheduling", () => {
  it.each([
    ["descends", "bad :- loop(a)."],
    ["forks", "bad :- fork(a). fork(X) :- fork(f(X)). fork(X) :- fork(g(X))."],
    ["counts", "bad :- between(1, inf, X), X < 0."],
    ["is board-less", ":- boardless bad/0. bad :- bad. bad :- bad."],
  ])("is fair behind a clause that %s for ever", (_, bad) => {
    const program = createProgram(`${NAT} ${bad} p(_) :- bad. p(N) :- nat(N).`);
    expect(new Set(take(program.query("p(N)", work(2_000_000)), 50)).size).toBe(50);
  });

  it("reaches each of many branches that never end", () => {
    const answers = createProgram(NAT).query("between(1, 130, X), (loop(X) ; true)", work(2_000_000));
    expect(take(answers, 130)).toHaveLength(130);
  });

  it("finds a first answer without making the whole tree", () => {
    expect(take(createProgram(QUEENS).query("queens(14, Qs)", work(2_000_000)), 1)).toHaveLength(1);
  });

  it("does work only as answers are read, unless it is eager", () => {
    let calls = 0;
    const program = createProgram("", { predicates: { "seen/1": () => ++calls > 0 } });
    const lazy = program.query("between(1, 1000, X), seen(X)");
    expect(calls).toBe(0);
    lazy.next();
    expect(calls).toBeLessThan(5);
    calls = 0;
    const eager = program.query("between(1, 1000, X), seen(X)", { eager: true });
    eager.next();
    expect(calls).toBe(1000);
    expect([...eager]).toHaveLength(999);
  });
});

describe("limits", () => {
  it.each([
    ["loop(a)", work(10_000), "limits.work"],
    ["loop(a)", { limits: { memory: 100_000 } }, "limits.memory"],
    ["length(_, 100000000)", {}, "limits.memory"],
    ["numlist(1, 10000000000000, _)", {}, "limits.work"],
    ["loop(a)", { timeout: 20 }, "timeout"],
    ["nat(_N)", { eager: true, ...work(10_000) }, "limits.work"],
  ])("stop %s with %j", (goal, options, option) => {
    const error = thrown(() => ask(NAT, goal, options));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.option).toBe(option);
  });

  it("leave a board-less loop in constant memory", () => {
    const text = ":- boardless down/1. down(0). down(N) :- N > 0, M is N - 1, down(M).";
    expect(ask(text, "down(100000)", { limits: { memory: 10_000 } })).toEqual(["true"]);
  });

  it.each(["loop(a)", "between(1, inf, X)"])("let a signal end %s under for await", async (goal) => {
    const answers = createProgram(NAT).query(goal, { signal: AbortSignal.timeout(20) });
    const read = async () => {
      for await (const _ of answers);
    };
    await expect(read()).rejects.toMatchObject({ name: "TimeoutError" });
    expect(answers.next().done).toBe(true);
  });

  it("are looked at after each call of a slow JavaScript predicate", async () => {
    let calls = 0;
    const slow = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10) && ++calls < 0;
    const ask = (options) =>
      createProgram("", { predicates: { "slow/1": slow } }).query("between(1, 99, X), slow(X)", options);
    expect(() => ask({ timeout: 15 }).next()).toThrow(LimitError);
    const aborted = ask({ signal: AbortSignal.timeout(15) })[Symbol.asyncIterator]();
    await expect(aborted.next()).rejects.toMatchObject({ name: "TimeoutError" });
    expect(calls).toBeLessThan(10);
  });

  it("give the same answers under for await", async () => {
    const answers: string[] = [];
    for await (const answer of createProgram(RING).query("path(X, Y)")) answers.push(show(answer));
    expect(answers).toEqual(ask(RING, "path(X, Y)"));
  });
});

it.each([
  ["X is Y + 1", "unbound-argument"],
  ["X is a + 1", "wrong-type"],
  ["X is 1 // 0", "arithmetic"],
  ["X is 9 ** (9 ** 9)", "arithmetic"],
  ["between(1, N, X)", "unbound-argument"],
  ["call(G)", "unbound-argument"],
  ["throw(ball)", "uncaught-exception"],
  ["\\+ sum_list([a], _)", "wrong-type"],
  ["assertz(p)", "side-effect"],
  ["G = nothing, G", "unknown-predicate"],
  ["G = 1, G", "not-callable"],
  ["phrase([], a)", "wrong-type"],
])("names the place where %s goes wrong", (goal, code) => {
  const error = thrown(() => [...createProgram(`p :-\n  ${goal}.`, { file: "p.pl" }).query("p")]);
  expect(error).toBeInstanceOf(QueryError);
  expect(error.diagnostic).toMatchObject({ code, file: "p.pl", line: 2 });
});

it.each([{ limit: 1 }, { answers: "all" }, { limits: { work: 0 } }, { signal: {} }, { bindings: { Y: 1 } }])(
  "refuses the options %j",
  (options) => expect(() => createProgram("").query("X = 1", options)).toThrow(TypeError),
);

it("traces processes and messages", () => {
  const events: string[] = [];
  const trace = ({ type, process, parent, channel, term }) =>
    events.push(`${process}${parent === undefined ? "" : `<${parent}`} ${type} #${channel} ${term}`);
  ask("p(X) :- p(X). p(a).", "p(Y)", { trace });
  expect(events).toEqual([
    "0 start #0 p(_0)",
    "0 open #1 p(_0)",
    "0 wait #1 p(_0)",
    "1 start #1 p(_0)",
    "1 wait #1 p(_0)",
    "2 start #1 p(_0)",
    "2 send #1 p(a)",
    "3<1 receive #1 p(a)",
    "3 drop #1 p(a)",
    "4<0 receive #1 p(a)",
    "4 send #0 p(a)",
  ]);
});
