import { describe, expect, test } from "vitest";
import { createParser, JSON_GRAMMAR, WORDS } from "../../exhaustive.js";

describe.each(["left", "right"])("with lists that recurse on the %s", (lists) => {
  test.each([
    ["S = N*;", "1", ["1"]],
    ['S = "(" N ")";', "(1)", "1"],
    ['S = N ("+" | "-") N;', "1-2", ["1", "-", "2"]],
    ['S = "-"? N;', "1", ["1"]],
    ['S = "a" ** ",";', "a,a", ["a", "a"]],
    ['S = op:"+" x:N? ;', "+", { op: "+", x: undefined }],
    ['S = "[" xs:N ++ "," "]";', "[1,2]", { xs: ["1", "2"] }],
    ['S = (k:ID "=" v:N)*;', "a=1 b=2", { k: ["a", "b"], v: ["1", "2"] }],
    ['S = x:N "," x:N;', "1,2", { x: ["1", "2"] }],
    ['S = x:N | x:("(" N ")");', "(1)", { x: "1" }],
    ['S = all:_pair; _pair = k:ID ":" N;', "a:1", { all: ["a", "1"], k: "a" }],
    ["S = _l; _l = xs:_l? N;", "1 2 3", { xs: ["1", "2"] }],
    ['S = a:A; A = b:N ("+" c:N)?; %inline A;', "1", { a: "1" }],
    ['S = A N; A = "x" ID*; %inline A;', "x 1", ["x", "1"]],
    ['S = A A; A = ID "." N | ; %text A;', "a . 1", expect.arrayContaining(["a . 1", ""])],
    ["S = _X N; _X = /#+/;", "##1", "1"],
  ])("%s", (grammar, text, value) => {
    expect(createParser(`${grammar} ${WORDS}`, {}, lists).evaluate(text)).toStrictEqual(value);
  });
});

test("actions run bottom-up, left to right, with spans", () => {
  const calls = [];
  const log = (name) => (_, span) => calls.push(`${name} ${span.start}-${span.end}`);
  createParser(JSON_GRAMMAR).evaluate(" [1, 2] ", { N: log("N"), value: log("value"), array: log("array") });
  expect(calls).toEqual(["N 2-3", "value 2-3", "N 5-6", "value 5-6", "array 1-7", "value 1-7"]);
});

test("a soft keyword gets its token's action, and nothing runs inside %text", () => {
  const parser = createParser(`S = "get" ID T; T = N; %soft ID "get"; %text T; ${WORDS}`);
  expect(parser.evaluate("get get 1", { ID: (text) => text.length, N: () => expect.unreachable() })).toEqual([3, "1"]);
});

test("methods are actions, and what objects inherit is not", () => {
  class Base {
    factor = 10;
    N(text) {
      return text * this.factor;
    }
  }
  const parser = createParser(
    `constructor = toString \`__proto__\`; toString = N; \`__proto__\` = __proto__:N; ${WORDS}`,
  );
  const value = parser.evaluate("1 2", new (class extends Base {})());
  expect([value[0], Object.entries(value[1])]).toEqual([10, [["__proto__", 20]]]);
  expect(parser.evaluate("1 2", { constructor: () => "mine" })).toBe("mine");
});

test("an action may call the parser", () => {
  const parser = createParser(JSON_GRAMMAR);
  const actions = { N: Number, STRING: (text) => parser.evaluate(text.slice(1, -1), actions) };
  expect(parser.evaluate('["[1, 2]", 3]', actions)).toEqual([[1, 2], 3]);
});

test("slips in the actions are errors", () => {
  const parser = createParser(JSON_GRAMMAR);
  expect(() => parser.evaluate("1", { mebmer: () => 1 })).toThrow('did you mean "member"?');
  expect(() => parser.evaluate("1", { member: 1 })).toThrow('the action "member" must be a function, not 1');
  expect(() => parser.evaluate("1", null)).toThrow("must be an object");
  expect(parser.evaluate("1", { helper: () => 1, depth: 0 })).toBe("1");
});

test.each([
  "(text, span) => span",
  "(text, span = 0) => span",
  "(text = () => 0, span) => span",
  "({ length }, span = 0) => span",
  "(...all) => all[1]",
  "(text, ...rest) => rest[0]",
  "(text /* ) => */, span = 0) => span",
  "function (text) { return arguments[1]; }",
  "((_, text, span) => span).bind(null, 0)",
  "new Proxy((text) => text, { apply: (_, self, all) => all[1] })",
  "Object.assign((text, span = 0) => span, { toString: () => 'text => text' })",
])("in a long text, the action %s gets its span", (source) => {
  const N = new Function(`return ${source}`)();
  const spans = createParser(`S = N*; ${WORDS}`).evaluate("1 ".repeat(2000), { N });
  expect(spans.at(-1)).toEqual({ start: 3998, end: 3999 });
});

test("in a long text, an error has its place though its action takes no span", () => {
  const N = (text) => JSON.parse(text);
  const evaluate = () => createParser(`S = N*; ${WORDS}`).evaluate(`${"1 ".repeat(2000)}01`, { N });
  expect(evaluate).toThrow(expect.objectContaining({ span: { start: 4000, end: 4002 }, column: 4001 }));
});
