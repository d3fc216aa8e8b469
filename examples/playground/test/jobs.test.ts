import { createParser } from "@cfg/ll-k";
import { expect, test } from "vitest";
import { BLANK } from "../src/state/state.js";
import { nodeAt, rowOf, rowsOf } from "../src/views/tree-rows.js";
import { draw } from "../src/worker/drawing.js";
import { perform } from "../src/worker/jobs.js";
import { MOST_NODES } from "../src/worker/outline.js";

const SUMS = 'E = E "+" E | "a" ;';
const LISTS = 'list = "[" items:(list | NAME | "nil"i) ** "," "]" ; NAME = /[a-z]+/ ;';

/** As the page gets it from a worker. */
const run = async (name, request) =>
  structuredClone(
    await perform({ name, request: { ...BLANK, rowPage: 0, columnPage: 0, page: 0, wanted: 25, ...request } }),
  );
const value = async (name, request) => (await run(name, request)).value;

test("an outline holds what the tree's nodes do", async () => {
  const input = "[a,[[],b],nil]";
  const { outline } = await value("parse", { grammar: LISTS, input });
  const rebuild = (node) => {
    const children = [];
    for (let child = node + 1; child < outline.after[node]; child = outline.after[child]) {
      expect([outline.parent[child], outline.place[child]]).toEqual([node, children.push(rebuild(child))]);
    }
    expect(outline.childCount[node]).toBe(children.length);
    const { type } = outline.labels[outline.label[node]];
    return { type, start: outline.start[node], end: outline.end[node], ...(children.length > 0 && { children }) };
  };
  expect(createParser(LISTS).parse(input).toJSON()).toMatchObject(rebuild(0));

  const [inner, b] = [nodeAt(outline, 3) - 1, nodeAt(outline, 7)];
  expect(outline.labels[outline.label[b]]).toEqual({ type: "NAME", field: "items", kind: "token" });
  const rows = rowsOf(outline, new Set([inner]));
  expect([...rows].map((node) => input.slice(outline.start[node], outline.end[node])).join(" ")).toBe(
    `${input} [ a , [[],b] , nil ]`,
  );
  expect(rows[rowOf(rows, b)]).toBe(inner);
});

test("a tree too large for the page is cut, and says so", async () => {
  const { outline } = await value("parse", { grammar: 'S = "a"* ;', input: "a".repeat(MOST_NODES) });
  expect([outline.label.length, outline.cut]).toEqual([MOST_NODES, true]);
});

test("engines agree on a tree exactly when it is the same", async () => {
  const fingerprints = async (grammar) => {
    const engines = ["ll-k", "semi-ll2", "precedence", "gss-pruned", "pops"];
    const trials = await Promise.all(
      engines.map((engine) => value("tryEngine", { engine, budget: 0, grammar, input: "a+a+a" })),
    );
    return trials.map(({ tree }) => tree.fingerprint);
  };
  const left = await fingerprints(`${SUMS} %left "+" ;`);
  expect(new Set(left).size).toBe(1);
  const right = await value("parse", { grammar: `${SUMS} %right "+" ;`, input: "a+a+a" });
  expect(right.fingerprint).not.toBe(left[0]);
});

test("a refusal has its place and its remedy", async () => {
  const { status, problems } = await run("tryEngine", { engine: "ll-k", grammar: SUMS, input: "a" });
  expect([status, SUMS.slice(problems[0].start, problems[0].end)]).toEqual(["failed", 'E "+" E']);
  expect(problems[0].remedy).toContain("%left");
});

test("completion gives the text of literals, and only the name of other tokens", async () => {
  const { suggestions } = await value("complete", { grammar: LISTS, input: "[a,", offset: 3 });
  expect(suggestions.map(({ name, text }) => text ?? `<${name}>`)).toEqual(["[", "nil", "<NAME>"]);
});

test("each reading is another tree, and one beyond the last is the last", async () => {
  const all = await Promise.all(
    [0, 1, 2, 3, 4, 99].map((reading) => value("readings", { grammar: SUMS, input: "a+a+a+a", reading })),
  );
  expect(new Set(all.map(({ outline }) => outline.depth.join())).size).toBe(5);
  expect(all[5]).toMatchObject({ count: "5 trees", reading: 4 });
  expect(await value("readings", { grammar: 'S = S | "a" ;', input: "a" })).toMatchObject({
    count: "infinitely many trees",
  });
});

test("an ordered grammar says where order decided, and what it never chooses", async () => {
  const subject = { grammar: '%ordered ; s = b | a ; a = "x" ; b = "x" ;', input: "x" };
  expect((await value("readings", subject)).decisions).toMatchObject([
    { rule: "s", taken: '(b "x")', next: '(a "x")' },
  ]);
  expect((await value("check", subject)).warnings[0].message).toContain("a of s is never chosen");
});

test.each([
  ["abnf", 'pair = "(" item ")"\nitem = "a"\n'],
  ["yacc", "%%\npair : '(' item ')' ;\nitem : 'a' ;\n"],
  ["nltk", "pair -> '(' item ')'\nitem -> 'a'\n"],
  ["antlr", "grammar G;\npair : '(' item ')' ;\nitem : 'a' ;\n"],
  ["cfg", 'pair = "(" item ")" ; item = "a" ;'],
])("a grammar in %s can start from another rule", async (notation, grammar) => {
  expect((await value("parse", { notation, grammar, input: "a" })).errorCount).toBe(1);
  expect((await value("parse", { notation, grammar, input: "a", start: "item" })).errorCount).toBe(0);
});

test("a large table comes a page at a time", async () => {
  const grammar = Array.from({ length: 120 }, (_, at) => `r${at} = "a${at}" r${(at + 1) % 120} | "b${at}" ;`).join(
    "\n",
  );
  const { sheet } = await value("llTable", { grammar, rowPage: 7 });
  expect(sheet).toMatchObject({ rowPage: 2, rowCount: 120, columnCount: 40 });
  expect(sheet.rows).toHaveLength(20);
});

test("a graph too large to lay out is only offered as DOT", async () => {
  const dot = `digraph {\n${"  a -> b;\n".repeat(601)}}`;
  expect(await draw(dot)).toEqual({ dot, arrows: 601 });
});

test("in a railroad diagram no boxes overlap, and the way back reads from right to left", async () => {
  const grammar = 'S = ("a" | "b" S?)* "c" ++ ("x" "y") | "d" !"d" | ;';
  const { width, height, boxes } = (await value("railroads", { grammar })).rules[0].diagram;
  expect(boxes.map(({ text }) => text).join(" ")).toBe('"a" "b" S "c" "y" "x" "d" not before "d"');
  for (const one of boxes) {
    expect(one.x >= 0 && one.x + one.width <= width && one.y >= 12 && one.y + 12 <= height).toBe(true);
    const touching = boxes.filter(
      ({ x, y, width }) => x < one.x + one.width && one.x < x + width && Math.abs(y - one.y) < 24,
    );
    expect(touching).toEqual([one]);
  }
});

test("railroad diagrams show templates, switches and counts as they are written", async () => {
  const grammar = 's = list<"a", +Short> ; list<X, Short> = &Short X{2,3} | !Short X+ ;';
  const { rules } = await value("railroads", { grammar });
  expect(rules.map(({ name, diagram }) => [name, ...diagram.boxes.map(({ text }) => text)])).toEqual([
    ["s", 'list<"a", +Short>'],
    ["list<X, Short>", "&Short", "X", "2 to 3 times", "!Short", "X"],
  ]);
});

test("a query keeps the answers that came before its error, and tells the program's errors from the goal's", async () => {
  const program = "p(X) :- member(N, [2, 1, 0]), X is 2 // N.";
  const { rows, failure } = await value("query", { program, goal: "p(X)" });
  expect(rows).toEqual([["1"], ["2"]]);
  expect(failure.problems).toMatchObject([{ file: "program" }]);
  expect((await run("query", { program, goal: "p(X" })).problems[0].file).not.toBe("program");
});

test("a grammar that names code runs without it, and says so", async () => {
  const grammar = 's = !isType "a" | &isType "b" | X ;\n%guard isType ; %external X ;';
  const { warnings } = await value("check", { grammar });
  expect(warnings.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
    "2:8 the playground runs no code, so isType is always false here",
    "2:27 the playground runs no code, so X is never found here",
  ]);
  expect((await value("parse", { grammar, input: "a" })).outline.start).toHaveLength(2);
});
