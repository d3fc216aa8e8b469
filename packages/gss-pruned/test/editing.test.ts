// What documents cost. They are core's and the same on every engine, but core has no engine to count with.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, expect, test, vi } from "vitest";
import { Chart } from "../../core/src/analysis/chart.js";
import { Pages } from "../../core/src/runtime/document/pages.js";
import { Scanner } from "../../core/src/runtime/lexer/scanner.js";
import { createParser } from "../src/index.js";
import { Driver } from "../src/run/driver.js";

const WORDS = "ID = /[a-z]+/ ; N = /[0-9]+/ ;";
const SPACE = "%skip /\\s+/ ;";
const NESTED = `file = item* ; item = ID "=" N ** "," ";" | ID "{" item* "}" ; ${WORDS} ${SPACE}`;
const ITEMS = "a { b = 1, 2; c { d = 3; } }\n";

afterEach(() => vi.restoreAllMocks());

/** The characters that some work lexes, the steps that it takes in the chart, and the tokens that it gives the engine. */
function costOf(work) {
  let lexed = 0;
  const { advance } = Scanner.prototype;
  vi.spyOn(Scanner.prototype, "advance").mockImplementation(function (scan, stop) {
    lexed -= scan.at;
    const result = advance.call(this, scan, stop);
    lexed += scan.at;
    return result;
  });
  const [next, run] = [vi.spyOn(Chart.prototype, "next"), vi.spyOn(Driver.prototype, "run")];
  work();
  const cost = { lexed, steps: next.mock.calls.length, parsed: run.mock.calls.reduce((sum, call) => sum + call[1], 0) };
  vi.restoreAllMocks();
  return cost;
}

const depth = {
  context: {
    start: [],
    next: (open, { text }) => (text === "{" ? [...open, text] : text === "}" ? open.slice(1) : open),
  },
  guards: { inner: ({ state, token }) => state.length > 0 && token(1) !== undefined },
  externals: { TAG: (text, offset) => text.indexOf(">", offset) + 1 },
};

test.each([
  ["a new item", NESTED, "", ITEMS, "e { f = 4; } "],
  ["a new item after errors", NESTED, "g = 5 6; § h { i = ; ", ITEMS, "e = 4; "],
  ["a mistake", NESTED, "", ITEMS, "= "],
  [
    "an operand in a long sum",
    `e = e "+" e | ID ; %left "+" ; ID = /[a-z]+/ ; ${SPACE}`,
    "",
    "a + b + c + d + ",
    "e + ",
    "f",
  ],
  [
    "a list that recurses on the right",
    `file = _list ; _list = ID ";" _list | ; ID = /[a-z]+/ ; ${SPACE}`,
    "",
    "a; b; c; d; ",
    "e; ",
  ],
  [
    "a line in an indented block",
    `file = line* ; line = ID NL (IN line+ OUT)? ; %indent IN OUT NL ; ID = /[a-z]+/ ; %skip / +/ ;`,
    "",
    "a\n  b\n    c\n  d\n",
    "e\n  f\n",
  ],
  [
    "text with modes",
    `file = (ID | "<" (TEXT | "{" file "}")* ">")* ; TEXT = /[^{>]+/ ; ID = /[a-z]+/ ; ${SPACE}
     %mode main "<" -> push text "}" -> pop ; %mode text TEXT "{" -> push main ">" -> pop ;`,
    "",
    "a <b {c <d>} e>\n",
    "<f {g}> ",
  ],
  [
    "an ambiguous item under %ordered",
    `%ordered ; file = item* ; item = "if" item ("else" item)? | ID "*" ID ";" -> pointer | ID "*" ID ";" ; ID = /[a-z]+/ ; ${SPACE}`,
    "",
    "if if a * b; else c * d;\n",
    "e * f; ",
  ],
  [
    "an item with the caller's code",
    `file = item* ; item = &inner ID -> local | !inner ID | TAG | "{" item* "}" ; %guard inner ; %external TAG "<" ; ID = /[a-z]+/ ; ${SPACE}`,
    "",
    "a { b <c> { d } }\n",
    "{ e <f> } ",
  ],
])("the work of typing %s is local", (_, grammar, head, part, typed, tail = "") => {
  const parser = createParser(grammar, depth);
  const [small, large] = [1000, 16_000].map((parts) => {
    const at = head.length + (parts / 2) * part.length;
    // An empty edit goes over the text before it, as the first edit would have to.
    const document = parser.open(head + part.repeat(parts) + tail).edit(at, at, "");
    const cost = costOf(() => document.edit(at, at, typed));
    expect(cost.lexed).toBeLessThan(5 * Math.sqrt(document.text.length) + 300);
    return cost;
  });
  expect(large.parsed).toBeGreaterThan(0);
  expect(large.parsed).toBeLessThan(200);
  expect(large.steps).toBeLessThan(small.steps + 300);
  expect(large.steps).toBeLessThan(2000);
});

test("under %indent, typing inside a bracket that is still open is local", () => {
  const parser = createParser(`file = line* ; line = (ID | "(" ID* ")")+ NL (IN line+ OUT)? ;
    %indent IN OUT NL "(" ")" ; ID = /[a-z]+/ ; %skip / +/ ;`);
  const part = "a (b)\n  c\n";
  const at = 2000 * part.length + 1;
  const document = parser.open(part.repeat(4000)).edit(at, at, "").edit(at, at, "(");
  const cost = costOf(() => document.edit(at + 1, at + 1, "d e").errors);
  expect(Math.max(cost.lexed, cost.steps, cost.parsed)).toBeLessThan(4000);
  expect(document.errors.map(String)).toEqual(parser.recover(document.text).errors.map(String));
});

test.each([
  [true, 0],
  [false, 1000],
])("an external whose singleLine is %s is called again for %i far lines", (singleLine, far) => {
  const TAG = Object.assign(
    vi.fn((text, offset) => text.indexOf(">", offset) + 1),
    { singleLine },
  );
  const parser = createParser(`file = (ID | TAG)* ; %external TAG "<" ; ID = /[a-z]+/ ; ${SPACE}`, {
    externals: { TAG },
  });
  const document = parser.open(`${"<a>\n".repeat(1000)}${"b ".repeat(500)}`);
  TAG.mockClear();
  expect(document.edit(4900, 4900, "c ").tree.nodeAt(4900).text).toBe("c");
  expect(TAG).toHaveBeenCalledTimes(far);
});

test("an edited tree is read where it lies, without a copy of it", () => {
  const document = createParser(NESTED).open(ITEMS.repeat(2000));
  const flat = vi.spyOn(Pages.prototype, "flat", "get");
  const at = 1000 * ITEMS.length;
  const { tree } = document.edit(at, at, "e = 4; ");
  expect([String(tree.nodeAt(at).parent), tree.root.children.length, tree.root.end]).toEqual([
    '(item (ID "e") "=" (N "4") ";")',
    2001,
    document.text.length - 1,
  ]);
  expect(flat).not.toHaveBeenCalled();
});

test("an empty edit changes nothing", () => {
  const document = createParser(NESTED).open(`${ITEMS} = ${ITEMS}`);
  const { tree, errors } = document;
  document.edit(40, 40, "");
  expect(document.tree).toBe(tree);
  expect(document.errors).toBe(errors);
});

test("a letter inside a token needs no parsing, however ambiguous the grammar", () => {
  const document = createParser(`s = s s | ID ; ID = /[a-z]+/ ; ${SPACE}`).open("ab ".repeat(100));
  expect(costOf(() => document.edit(151, 151, "x"))).toMatchObject({ steps: 0, parsed: 0 });
  expect([document.tree.nodeAt(151).text, document.tree.root.end]).toEqual(["axb", 300]);
});

test("a grammar too ambiguous for the chart is left to the engine", () => {
  const parser = createParser('s = s s | "a" ;', { limits: { work: 3_000_000 } });
  const document = parser.open("a".repeat(400));
  const { parsed, steps } = costOf(() => document.edit(390, 390, "a"));
  expect([parsed, document.errors.length, document.tree.root.end]).toEqual([401, 0, 401]);
  expect(steps).toBeLessThan(400);
});

test("memory stays flat over many edits, with the first tree kept", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const document = createParser(NESTED).open(ITEMS.repeat(20));
  const first = document.edit(0, 0, "x").tree;
  const usedAfter = (edits) => {
    for (let edit = 0; edit < edits; edit += 2) {
      const at = 1 + (edit % 19) * ITEMS.length + 3;
      const typed = edit % 100 === 0 ? " = = " : ` e = ${edit};`;
      document.edit(at, at, typed).edit(at, at + typed.length, "");
    }
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const early = usedAfter(5000);
  expect(usedAfter(20_000) - early).toBeLessThan(500_000);
  expect(String(document.tree)).toBe(String(first));
});
