import { expect, test } from "vitest";
import { run } from "../src/run.js";
import { project } from "./cli.js";

const FILES = {
  "ring.pl": "path(X, Y) :- path(X, Z), edge(Z, Y).\npath(X, Y) :- edge(X, Y).\nedge(a, b). edge(b, a).\n",
  "nat.pl": "nat(0).\nnat(s(N)) :- nat(N).\nloop(X) :- loop(f(X)).\n",
  "pairs.pl": "s --> s, s.\ns --> [a].\n",
  "bad.pl": "p :- q, 1.\nq :- r s.\n",
  "say.pl": "say(X) :- member(X, [a, b]), write(X-X).\nring :- write('\\a\\n').\nup(X) :- up(f(X)), !.\n",
};

test("prints an answer on each line, and true for a goal without variables", async () => {
  const { cfg } = project(FILES);
  expect(await cfg("query ring.pl path(a,Y)")).toEqual({ status: 0, stdout: "Y = b\nY = a\n", stderr: "" });
  expect((await cfg("query ring.pl path(a,a).")).stdout).toBe("true\n");
  expect((await cfg("query - p(X,Y)", { stdin: "p((a, b), 'B c')." })).stdout).toBe("X = (a,b), Y = 'B c'\n");
  expect((await cfg("query - p(X,Y)", { stdin: "p(a < b, a - b)." })).stdout).toBe("X = (a<b), Y = a-b\n");
});

test("no answer is status 1", async () => {
  const { cfg } = project(FILES);
  expect(await cfg("query ring.pl path(c,_)")).toEqual({ status: 1, stdout: "", stderr: "no answer\n" });
  expect(await cfg("query ring.pl path(c,_) --count")).toEqual({ status: 1, stdout: "0\n", stderr: "" });
});

test.each(["", " --workers 2"])("--limit ends an infinite relation%s", async (workers) => {
  const { cfg } = project(FILES);
  const { status, stdout } = await cfg(`query nat.pl nat(N) --limit 3${workers}`);
  expect([status, stdout]).toEqual([0, "N = 0\nN = s(0)\nN = s(s(0))\n"]);
});

test("--count counts answers, or with --proofs their proofs", async () => {
  const { cfg } = project(FILES);
  expect((await cfg("query pairs.pl phrase(s,[a,a,a,a]) --count")).stdout).toBe("1\n");
  expect((await cfg("query pairs.pl phrase(s,[a,a,a,a]) --count --proofs")).stdout).toBe("5\n");
  expect((await cfg("query ring.pl path(X,Y) --count --proofs")).stdout).toBe("Infinity\n");
  expect((await cfg("query ring.pl path(X,Y) --count --workers 2")).stdout).toBe("4\n");
});

test.each(["", " --workers 2"])("what a program writes comes between its answers%s", async (workers) => {
  const { cfg } = project(FILES);
  expect((await cfg(`query say.pl say(X)${workers}`)).stdout).toBe("a-a\nX = a\nb-b\nX = b\n");
  expect((await cfg(`query say.pl say(X) --count${workers}`)).stdout).toBe("a-ab-b\n2\n");
});

test("a program cannot steer a terminal", async () => {
  let text = "";
  const stdout = { write: (piece) => (text += piece), isTTY: true };
  await run(["query", "say.pl", "ring"], { cwd: project(FILES).cwd, stdout, stderr: stdout });
  expect(text).toBe("\\u0007\ntrue\n");
});

test("--explain says how a program or a goal runs, and runs nothing", async () => {
  const { cfg } = project(FILES);
  expect((await cfg("query ring.pl --explain")).stdout).toMatch(/^path\/2 +tabled +yes +it is left-recursive$/m);
  expect((await cfg("query say.pl say(X) --explain")).stdout.split("\n").slice(1)).toEqual([
    "?-         depth-first  no       it calls say/1",
    "say/1      depth-first  no       it uses write/1",
    "",
  ]);
});

test("--trace goes to standard error", async () => {
  const { stdout, stderr } = await project(FILES).cfg("query ring.pl edge(a,Y) --trace");
  expect(stdout).toBe("Y = b\n");
  expect(stderr).toContain("process 1 send #1 edge(a,b)\n");
});

test.each([
  ["bad.pl p", /^bad\.pl:1:9: 1 is not a goal.*\nbad\.pl:2:8: expected an operator/s],
  ["ring.pl paht(a,b)", /^goal:1:1: there is no predicate paht\/2.*did you mean path\/2\?/s],
  ["ring.pl 1<1/0", /^goal:1:1: division by zero\n/],
  ["nat.pl loop(a) --max-work 1000", /raise it with --max-work\n$/],
  ["nat.pl loop(a) --max-memory 1000", /raise it with --max-memory\n$/],
  ["nat.pl loop(a) --timeout 20", /raise it with --timeout\n$/],
  ["nat.pl nat(X) --workers 2 --proofs", /cannot be used with/],
  ["say.pl up(a) --max-work 9000", /--max-work\. It was in up\/1; .* ":- table up\/1\."\n$/],
  ["ring.pl", /missing required argument 'goal'/],
  ["none.pl p", /^none\.pl: cannot read it/],
])("%s fails with status 2", async (line, message) => {
  const { status, stdout, stderr } = await project(FILES).cfg(`query ${line}`);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("an answer is written while the search goes on, and a closed pipe ends the search", async () => {
  const written: string[] = [];
  const write = (text: string) => {
    written.push(text);
    throw Object.assign(new Error("closed"), { code: "EPIPE" });
  };
  const io = { cwd: project(FILES).cwd, stdout: { write }, stderr: { write } };
  expect(await run(["query", "nat.pl", "X = 1 ; loop(a)"], io)).toBe(0);
  expect(written).toEqual(["X = 1\n"]);
});
