import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { GrammarError, LimitError } from "@cfg/core";
import { expect, it, vi } from "vitest";
import { createParallelProgram } from "../../src/parallel.js";
import { ask, QUEENS, show } from "../prolog/ask.js";

// The threads run the built package, so these tests need `tsc -b` first.

const predicates = new URL("./predicates.mjs", import.meta.url);
const TEXT = `${QUEENS}
  nat(0). nat(s(N)) :- nat(N).
  loop(X) :- loop(f(X)).
  :- boardless spin/0.
  spin :- spin.
  edge(X, Y) :- between(1, 40, X), Y is X mod 40 + 1.
  path(X, Y) :- path(X, Z), edge(Z, Y).
  path(X, Y) :- edge(X, Y).`;
const program = await createParallelProgram(TEXT, { workers: 2, predicates, facts: { "word/1": [["it's"]] } });

async function read(answers, most = Infinity): Promise<string[]> {
  const all: string[] = [];
  for await (const answer of answers) if (all.push(show(answer)) === most) break;
  return all.sort();
}

it.each([
  "queens(7, Qs)",
  "path(X, Y)",
  "path(1, 1)",
  "path(0, _)",
  "between(1, 8000, _N), X is _N mod 5000",
  'X = f(Y, [1.5, "s", 100000000000000000000|Z], Y, [])',
])("gives the same answers as one thread to %s", async (goal) => {
  expect(await read(program.query(goal))).toEqual(ask(TEXT, goal).sort());
});

it.each([
  "queens(8, Qs)",
  "between(1, 40, A), (B = A ; B is -A), between(1, 40, C), A * B =:= C * C",
  "member(N, [1, 4, 5]), queens(N, Qs)",
])("divides a board-less search, and loses no answer to %s", async (goal) => {
  const text = `:- boardless place/3, safe/3, one/0. one. ${QUEENS}`;
  const boardless = await createParallelProgram(text, { workers: 3 });
  expect(await read(boardless.query(`one, ${goal}`))).toEqual(ask(QUEENS, goal).sort());
});

it("takes facts, bindings and JavaScript predicates", async () => {
  const answers = program.query("word(W), double(N, X)", { bindings: { N: 21 } });
  expect(await read(answers)).toEqual(["W = 'it\\'s', X = 42"]);
});

it("runs off the main thread", async () => {
  const alone = await createParallelProgram("", { workers: 1, predicates });
  expect(await read(alone.query("thread(T)"))).toEqual([expect.stringMatching(/^T = \d+$/)]);
});

it("keeps the order of a goal that needs one", async () => {
  const answers: string[] = [];
  for await (const answer of program.query("between(1, 3000, X), \\+ X = 2")) answers.push(show(answer));
  expect(answers).toEqual(ask("", "between(1, 3000, X), \\+ X = 2"));
});

it("sees the environment as it is at each query", async () => {
  for (const value of ["one", "two"]) {
    vi.stubEnv("CFG_TEST_VALUE", value);
    expect(await read(program.query("env('CFG_TEST_VALUE', V)"))).toEqual([`V = ${value}`]);
  }
  vi.unstubAllEnvs();
});

it("keeps a preload, and starts under --input-type in NODE_OPTIONS", () => {
  const script = `
    import { createParallelProgram } from "${new URL("../../dist/parallel.js", import.meta.url)}";
    const program = await createParallelProgram("", { workers: 1, predicates: "${predicates}" });
    for await (const { V } of program.query("global(preloaded, V)")) console.log(String(V));`;
  const preload = fileURLToPath(new URL("./preload.cjs", import.meta.url));
  const env = { ...process.env, NODE_OPTIONS: "--input-type=module" };
  const { stdout, stderr } = spawnSync(process.execPath, ["-r", preload, "-e", script], { env, encoding: "utf8" });
  expect(stdout + stderr).toBe("yes\n");
});

it("is lazy and fair", async () => {
  expect(await read(program.query("loop(a) ; nat(N)"), 10)).toHaveLength(10);
  expect(await read(program.query("between(1, 280, X), (spin ; true)"), 280)).toHaveLength(280);
});

it.each([
  [
    "between(1, 5000, X), _ is 1 / (X - 4000), fail",
    { name: "QueryError", diagnostic: { code: "arithmetic", column: 22 } },
  ],
  ["throws", { diagnostic: { code: "javascript-predicate" }, cause: new RangeError("out of range") }],
  ["throws_coded", { cause: { name: "StoreError", code: "E_ROW", message: "no such row" } }],
  ["throws_object", { message: expect.stringContaining('{"status":404}'), cause: { status: 404 } }],
  ["exits", { diagnostic: { code: "worker-failed" } }],
])("rejects %s", async (goal, error) => {
  await expect(read(program.query(goal))).rejects.toMatchObject(error);
});

it("stops at a limit, a deadline or a signal, even inside JavaScript", async () => {
  await expect(read(program.query("loop(a)", { limits: { work: 1000 } }))).rejects.toBeInstanceOf(LimitError);
  await expect(read(program.query("spins", { timeout: 100 }))).rejects.toMatchObject({ option: "timeout" });
  const signal = AbortSignal.timeout(100);
  await expect(read(program.query("spins", { signal }))).rejects.toMatchObject({ name: "TimeoutError" });
  await expect(read(program.query("true", { signal }))).rejects.toBe(signal.reason);
});

it("can be ended while an answer is awaited", async () => {
  const answers = program.query("spins");
  const pending = answers.next();
  await answers.return();
  expect((await pending).done).toBe(true);
});

it("leaves nothing that keeps the process alive, even if a query is abandoned", () => {
  const script = `
    import { createParallelProgram } from "${new URL("../../dist/parallel.js", import.meta.url)}";
    const program = await createParallelProgram("", { workers: 2 });
    console.log(String((await program.query("between(1, inf, X)").next()).value.X));
    for await (const { X } of program.query("X = done")) console.log(String(X));`;
  const options = { encoding: "utf8", timeout: 60_000 } as const;
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", script], options)).toMatchObject({
    status: 0,
    // Either worker may be the first to answer.
    stdout: expect.stringMatching(/^\d+\ndone\n$/),
  });
});

it("refuses a bad program, goal or option before any thread starts", async () => {
  await expect(createParallelProgram("p :- q.")).rejects.toBeInstanceOf(GrammarError);
  expect(() => program.query("nothing")).toThrow(GrammarError);
  expect(() => program.query("true", { answers: "proofs" })).toThrow(TypeError);
  const missing = new URL("./missing.mjs", import.meta.url);
  for (const options of [
    { workers: 0 },
    { workers: 1e4 },
    { predicates: {} },
    { predicates: "./p.js" },
    { predicates: missing },
  ]) {
    await expect(createParallelProgram("", options)).rejects.toBeInstanceOf(TypeError);
  }
});
