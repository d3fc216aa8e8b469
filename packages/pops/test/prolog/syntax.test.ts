import { GrammarError } from "@cfg/core";
import { Random, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { createProgram } from "../../src/index.js";
import { ask, QUEENS, thrown } from "./ask.js";

const OPERATORS = ":- op(700, xfx, likes), op(200, xf, !), op(300, fy, [no, ~]).";
const program = createProgram(OPERATORS);
const read = (text: string) => program.query(`X = (${text}\n)`).next().value.X;

/** Every compound as a name and arguments. */
const canonical = (term) =>
  term.type === "compound" ? `${term.name}(${term.args.map(canonical).join(" ")})` : String(term);

it.each([
  ["a :- b, c ; d", ":-(a ;(,(b c) d))"],
  ["1 - 2 - 3 * 4", "-(-(1 2) *(3 4))"],
  ["- 1", "-(1)"],
  ["-(1)", "-(1)"],
  ["a - -1", "-(a -1)"],
  ["a-1", "-(a 1)"],
  ["- - a", "-(-(a))"],
  ["- (a, b)", "-(,(a b))"],
  ["-(a, b)", "-(a b)"],
  ["table-1, table - a", ",(-(table 1) -(table a))"],
  ["table :- a", ":-(table a)"],
  ["- = +", "=(- +)"],
  ["a = \\+ b", "=(a \\+(b))"],
  ["f(a :- b, -, ;)", "f(:-(a b) - ;)"],
  ["{a, b}", "{}(,(a b))"],
  ["[a, b | [c]]", "[a,b,c]"],
  ["ann likes no 3!", "likes(ann no(!(3)))"],
  ["a /* one */ + % two\n b", "+(a b)"],
  ["'a\\\nb'", "ab"],
  ["f(größe, Ärger, 日本, _, _, Ärger)", "f(größe _0 日本 _1 _2 _0)"],
  ["1.0e100 + 123456789012345678901234567890", "+(1.0e+100 123456789012345678901234567890)"],
])("reads %s", (text, expected) => {
  expect(canonical(read(text))).toBe(expected);
});

it("writes what it can read back", () => {
  const random = new Random(`${SEED} terms`);
  const names = [
    "a",
    "-",
    "+",
    "*",
    "^",
    "=",
    ",",
    "|",
    ";",
    ":-",
    "\\+",
    "mod",
    "likes",
    "no",
    "~",
    "!",
    "{}",
    "[]",
    "table",
  ];
  const odd = ["", ".", "A b", "it's", "\\", "/*", "\n\u001b", "dynamic"];
  const name = () => random.pick(random.chance(85) ? names : odd);
  const data = (depth: number) => {
    if (depth === 0 || random.chance(15)) return random.chance(60) ? name() : random.pick([0, 1, -1, 1.5, -2.5, 1e30]);
    const args = random.some(1, 2, () => data(depth - 1));
    return random.chance(15) ? args : { name: name(), args };
  };
  for (let index = 0; index < 1000; index++) {
    const given = data(3);
    const text = String(program.query("X = Y", { bindings: { Y: given } }).next().value.X);
    expect(read(text).toJS(), text).toEqual(given);
    expect(text).not.toMatch(/\p{Cc}/u);
  }
});

it("reads files as they are saved", () => {
  expect(ask("\ufeff% one\r\np(1).\r\np(2).% two\r\np(3).", "?- p(X).")).toEqual(["X = 1", "X = 2", "X = 3"]);
});

it("loads the declarations of a program for SWI-Prolog", () => {
  const text = `:- module(m, [p/1, op(700, xfx, ~>)]). :- use_module(library(lists)).
    :- table p/1, g//0. :- dynamic q/1. :- discontiguous p/1.
    p(a ~> b). g --> []. p(X) :- q(X).`;
  expect(ask(text, "p(X)")).toEqual(["X = a~>b"]);
});

it("passes over a first line that starts with #!", () => {
  expect(ask("#!/usr/bin/env swipl\np(1).", "p(X)")).toEqual(["X = 1"]);
  expect(thrown(() => createProgram("#!swipl\np :- q.", { file: "a.pl" })).message).toContain("a.pl:2:6");
});

it("names the libraries that it lacks, wherever a predicate is missing", () => {
  const uses = ":- use_module(library(lists)), use_module(library(pio)).";
  const words = "no predicate lazy/2; library(pio) cannot be loaded";
  expect(thrown(() => createProgram(`s --> lazy. ${uses}`)).message).toContain(words);
  expect(thrown(() => ask(uses, "phrase(lazy, [])")).message).toContain(words);
  expect(thrown(() => ask(uses, "G = lazy, phrase(G, [])")).message).toContain(words);
  expect(thrown(() => createProgram("s --> lazy.")).message).not.toContain("library(");
});

it("reports every problem at once, each with its place", () => {
  const text = [
    "a :- b c.",
    "max(X, Y, X) :- X >= Y, !.",
    "p(X) :- \\+ a, assertz(q(X)), mxa(1, 2, X).",
    "r('open).",
    "s --> (a -> [] ; [x]), 3.",
    "X :- p(X).",
    ":- initialization(main).",
    "t :- p(1, 2).",
  ].join("\n");
  const error = thrown(() => createProgram(text, { file: "bad.pl" }));
  expect(error).toBeInstanceOf(GrammarError);
  expect(error.diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`)).toEqual([
    "1:8 prolog-syntax",
    "3:30 unknown-predicate",
    "4:3 prolog-syntax",
    "5:24 not-callable",
    "6:1 bad-head",
    "7:4 bad-directive",
    "8:6 unknown-predicate",
  ]);
  expect(error.message).toContain("bad.pl:3:30: there is no predicate mxa/3");
  expect(error.message).toContain("did you mean max/3?");
  expect(error.message).toContain("there is p/1");
});

it.each([
  ["p(a)", "end the clause with a full stop"],
  ["p(a.", "close the bracket"],
  ["p :- q,.", "expected a term, found a full stop"],
  ["p (a).", "no space before"],
  ["p :- 1 <= 2.", "write =<"],
  ["p :- a = b = c.", "priority"],
  ["p.q.", "a space or a line break after a full stop"],
  ["/* p.", "never closed"],
  ["p('\\q').", "\\q is not an escape"],
  ["p('\\x41').", "unfinished escape"],
  ["p(§).", "no meaning"],
  ["p(2'12).", "digits of base 2"],
  ["p(1e999).", "too large"],
  ["p, q.", "part of the language"],
  ["s, t --> [].", "one head"],
  [":- op(1300, xfx, a).", "from 0 to 1200"],
  [":- op(100, xxx, a).", "xfx"],
  [":- table p(_, min). p(1, 2).", "modes"],
  [":- table p/0. :- boardless p/0. p.", "both"],
  [":- boardless q/1.", "no predicate q/1"],
  [":- use_module(other).", "another file"],
  ["s --> []. p :- s.", "phrase/2"],
  [`p :- ${"(true ; true, ".repeat(300)}true${")".repeat(300)}.`, "nested"],
])("explains mistake %#", (text, words) => {
  expect(thrown(() => createProgram(text)).message).toContain(words);
});

it.each(["", "true. true", "foo", "X = ", "1"])("refuses the goal %j at once", (goal) => {
  expect(thrown(() => program.query(goal)).message).toMatch(/^goal:1:/);
});

it("gives a damaged program nothing worse than diagnostics", () => {
  const random = new Random(`${SEED} damage`);
  const whole = `${OPERATORS} :- table s//1. s(X), [a] --> "b", {X = 0'c}, ([] | call(s, X)). ${QUEENS}`;
  let refused = 0;
  for (let index = 0; index < 300; index++) {
    const at = random.below(index % 2 ? 120 : whole.length);
    try {
      createProgram(whole.slice(0, at) + random.pick([..."()[]{}|,.'\"\\ X1-"]) + whole.slice(at + random.below(4)));
    } catch (error) {
      expect(error).toBeInstanceOf(GrammarError);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(150);
});
