import { createParser } from "@cfg/ll-k";
import { describe, expect, test } from "vitest";
import { ENGINE_NAMES } from "../src/engines.js";
import { project } from "./cli.js";
import { ANYTHING, LIST, SUMS } from "./grammars.js";

const INPUT = "[a = 1, [], [é = 22]]";

describe("formats", () => {
  test("tree has a node on each line, with its fields", async () => {
    const { cfg } = project({ "g.cfg": LIST });
    expect(await cfg("parse g.cfg", { stdin: "[a=1]" })).toEqual({
      status: 0,
      stdout: 'list\n  "["\n  item\n    key: NAME "a"\n    "="\n    value: NUMBER "1"\n  "]"\n',
      stderr: "",
    });
  });

  test.each(ENGINE_NAMES)("sexp on %s is the library's toString", async (engine) => {
    const { cfg } = project({ "g.cfg": LIST, in: INPUT });
    const { stdout } = await cfg(`parse g.cfg in --format sexp --engine ${engine}`);
    expect(stdout).toBe(`${createParser(LIST).parse(INPUT)}\n`);
  });

  test.each([INPUT, "[a 1, ? [b=", ""])("json and sexp of the recovered %j are the library's", async (stdin) => {
    const { cfg } = project({ "g.cfg": LIST });
    const { tree } = createParser(LIST).recover(stdin);
    expect(JSON.parse((await cfg("parse g.cfg -f json --recover", { stdin })).stdout)).toEqual(tree.toJSON());
    expect((await cfg("parse g.cfg -f sexp --recover", { stdin })).stdout).toBe(`${tree}\n`);
  });

  test("--full prints the library's full JSON, and needs that format", async () => {
    const grammar = `${LIST} NOTE = /#.*/ ; %skip NOTE ;`;
    const { cfg } = project({ "g.cfg": grammar });
    const stdin = "# one\n[a = 1] # two";
    const full = createParser(grammar).parse(stdin).toJSON({ full: true });
    expect(JSON.parse((await cfg("parse g.cfg --full", { stdin })).stdout)).toEqual(full);
    expect((await cfg("parse g.cfg --full -f sexp", { stdin })).status).toBe(2);
  });

  test("a childless rule and a root that is a leaf", async () => {
    const { cfg } = project({ "empty.cfg": 'S = A "x"; A = ;', "leaf.cfg": 'S = "x"; %text S;' });
    const { stdout } = await cfg("parse empty.cfg -f json", { stdin: "x" });
    expect(JSON.parse(stdout).children[0]).toEqual({ type: "A", start: 0, end: 0, children: [] });
    expect((await cfg("parse leaf.cfg -f sexp", { stdin: "x" })).stdout).toBe('(S "x")\n');
  });

  test("dot keeps text as text", async () => {
    const { cfg } = project({ "g.cfg": ANYTHING });
    expect((await cfg("parse g.cfg -f dot", { stdin: '"];&' })).stdout).toBe(
      'digraph tree {\n  ordering=out;\n  n0 [label="all"];\n' +
        '  n1 [label="TEXT\\n\\"\\\\\\"];&amp;\\"", shape=box];\n  n0 -> n1;\n}\n',
    );
  });

  test.each(["tree", "sexp", "json", "dot"])("%s lets no control character through", async (format) => {
    const { cfg } = project({ "g.cfg": ANYTHING });
    const { stdout } = await cfg(`parse g.cfg -f ${format}`, { stdin: "\x1b[2J\x9b\u202e" });
    expect(stdout).toContain("u001b[2J");
    expect(stdout.replaceAll("\n", "")).toMatch(/^[ -~]+$/);
  });

  test.each(["tree", "sexp", "json", "dot"])("%s of a deep tree grows linearly", async (format) => {
    const { cfg } = project({ "g.cfg": 'E = "(" E ")" | "1";' });
    const depth = 12_000;
    const { status, stdout } = await cfg(`parse g.cfg -f ${format}`, {
      stdin: `${"(".repeat(depth)}1${")".repeat(depth)}`,
    });
    expect(status).toBe(0);
    expect(stdout.length).toBeGreaterThan(depth * 10);
    expect(stdout.length).toBeLessThan(depth * 600);
    if (format === "tree") expect(stdout).toContain(`[${depth + 1}] "1"\n`);
  });
});

describe("several files", () => {
  const files = { "g.cfg": LIST, a: "[]", bad: "[,]", c: "[[]]" };

  test("a rejected one does not stop the rest", async () => {
    expect(await project(files).cfg("parse g.cfg a bad c -f sexp")).toEqual({
      status: 1,
      stdout: 'a: (list "[" "]")\nc: (list "[" (item (list "[" "]")) "]")\n',
      stderr: 'bad:1:2: expected "[", "]" or NAME, but found ","\n  1 | [,]\n    |  ^\n',
    });
  });

  test("nor does one that cannot be read, and the worst status wins", async () => {
    const { status, stdout, stderr } = await project(files).cfg("parse g.cfg nope . bad a -f json");
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({ file: "a", tree: { type: "list" } });
    expect(stderr).toMatch(/^nope: cannot read it: there is no such file.*\n\.: cannot read it: it is a directory/);
  });

  test("standard input is read once", async () => {
    const { status, stdout, stderr } = await project(files).cfg("parse g.cfg - a -", { stdin: "[]" });
    expect([status, stdout.match(/^==>.*/gm)]).toEqual([2, ["==> <stdin> <==", "==> a <=="]]);
    expect(stderr).toContain("only once");
  });

  test("a terminal gets colour and progress, which is erased", async () => {
    const { cfg } = project(files);
    const { stdout, stderr } = await cfg("parse g.cfg a c", { terminal: true });
    expect(stdout).toContain("\x1b[1mlist");
    expect(stderr).toContain("[2/2] parsing c");
    expect(stderr.endsWith("\r\x1b[K")).toBe(true);
    expect((await cfg("parse g.cfg a", { terminal: true, env: { NO_COLOR: "1" } })).stdout).not.toContain("\x1b");
    expect((await cfg("parse g.cfg a -q", { terminal: true })).stderr).toBe("");
  });
});

describe("engines", () => {
  test("auto falls back with one line that names the conflict", async () => {
    const { cfg } = project({ "g.cfg": SUMS });
    const { status, stderr } = await cfg("parse g.cfg", { stdin: "n+n" });
    expect(status).toBe(0);
    expect(stderr).toMatch(/^note: using gss-pruned, .*g\.cfg:1:5: .*E = E "\+" E.*\n$/);
    expect((await cfg("parse g.cfg -q", { stdin: "n" })).stderr).toBe("");
  });

  test("an engine that is named refuses, and its remedy names the flag", async () => {
    const { cfg } = project({ "g.cfg": 'S = A "a" "a" "a" "b"; A = "a" | ;' });
    const refusal = await cfg("parse g.cfg -e ll-k", { stdin: "aaab" });
    expect([refusal.status, refusal.stdout]).toEqual([2, ""]);
    expect(refusal.stderr).toContain("--k to 4");
    expect((await cfg("parse g.cfg -e ll-k --k 4", { stdin: "aaab" })).status).toBe(0);
  });

  test("--start", async () => {
    const { cfg } = project({ "g.cfg": LIST });
    expect((await cfg("parse g.cfg --start item -f sexp", { stdin: "a=1" })).stdout).toMatch(/^\(item /);
    expect(await cfg("parse g.cfg --start iten")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^g\.cfg:1:1: .*did you mean item\?/s),
    });
  });

  test("--recover reports every error", async () => {
    const stdin = "[a 1, b = 2, c = 3, d = ]\n";
    const { status, stdout, stderr } = await project({ "g.cfg": LIST }).cfg("parse g.cfg --recover", { stdin });
    expect([status, stderr.match(/^<stdin>:\d+:\d+/gm)]).toEqual([1, ["<stdin>:1:4", "<stdin>:1:25"]]);
    expect(stdout).toContain('MISSING "="');
  });
});

describe("every tree", () => {
  const files = { "g.cfg": SUMS, "cycle.cfg": 'S = S | "x";' };

  test("--count", async () => {
    const { cfg } = project(files);
    expect((await cfg("parse g.cfg --count", { stdin: `n${"+n".repeat(40)}\n` })).stdout).toBe(
      "2622127042276492108820\n",
    );
    expect((await cfg("parse cycle.cfg --count", { stdin: "x" })).stdout).toBe("Infinity\n");
    expect(await cfg("parse g.cfg --count", { stdin: "n+" })).toMatchObject({ status: 1, stdout: "0\n" });
  });

  test("--all and --limit", async () => {
    const { cfg } = project(files);
    const stdin = "n+n+n+n+n";
    const all = await cfg("parse g.cfg --all -f sexp", { stdin });
    expect([new Set(all.stdout.trim().split("\n")).size, all.stderr]).toEqual([14, ""]);
    const some = await cfg("parse g.cfg --all --limit 3 -f json", { stdin });
    expect(
      some.stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).end),
    ).toEqual([9, 9, 9]);
    expect(some.stderr).toContain("3 of 14 trees");
    expect((await cfg("parse cycle.cfg --all", { stdin: "x" })).stderr).toContain("10 of infinitely many");
  });

  test("--explain", async () => {
    const { cfg } = project({ ...files, "o.cfg": '%ordered ;\ns = (a | b | "y")* ;\na = "x" ;\nb = "x" | "z" ;' });
    const some = await cfg("parse o.cfg --explain --limit 1", { stdin: "yxx" });
    expect(some.stdout).toBe(
      '<stdin>:1:2: order decides how s reads "x"\n  taken  o.cfg:2:6   (a "x")\n  next   o.cfg:2:10  (b "x")\n',
    );
    expect(some.stderr).toContain("--limit sets how many");
    expect((await cfg("parse o.cfg --explain", { stdin: "y" })).stderr).toContain("order decided nothing");
    expect((await cfg("parse o.cfg --explain", { stdin: "w" })).status).toBe(1);
    expect((await cfg("parse g.cfg --explain", { stdin: "n" })).stderr).toContain("needs a grammar with %ordered");
  });

  test("--ambiguities", async () => {
    const { stdout } = await project(files).cfg("parse g.cfg --ambiguities", { stdin: "n+n+n" });
    expect(stdout).toMatch(/^<stdin>:1:1: E reads "n\+n\+n" in 2 ways\n.*\n.*\n$/);
  });
});

describe("the final line ending", () => {
  const errorOf = async (grammar: string, stdin: string, flags = "") =>
    (await project({ "g.cfg": grammar }).cfg(`parse g.cfg -f none${flags}`, { stdin })).stderr.split("\n")[0];

  test.each(["\n", "\r\n", "\r"])("%j is ignored where the grammar has no place for it", async (ending) => {
    for (const flags of ["", " --recover", " --all"]) expect(await errorOf('S = "a";', `a${ending}`, flags)).toBe("");
    expect(await errorOf('S = "a";', `a${ending}${ending}`)).toMatch(/^<stdin>:1:2: /);
  });

  test("is kept where it has one", async () => {
    const { stdout } = await project({ "g.cfg": 'S = "a" "\\n"?;' }).cfg("parse g.cfg -f sexp", { stdin: "a\n" });
    expect(stdout).toBe('(S "a" "\\n")\n');
    expect(await errorOf('S = "a" "\\n" "b";', "a\n")).toContain('2:1: expected "b"');
  });

  test("is ignored where it could only go on to more", async () => {
    expect(await errorOf('S = "a" ++ "\\n";', "a\na\n")).toBe("");
  });

  test("is not blamed for a text that ends early", async () => {
    expect(await errorOf('S = "a" "b";', "a\n")).toContain("found end of input");
    expect(await errorOf('S = "a" "b";', "a\n", " --recover")).toContain("found end of input");
  });

  test("a CR that the grammar does not take is explained", async () => {
    const { stderr } = await project({ "g.cfg": 'S = ("a" "\\n")*;' }).cfg("parse g.cfg", { stdin: "a\r\na\r\n" });
    expect(stderr).toContain("this line ends in CR LF");
  });
});
