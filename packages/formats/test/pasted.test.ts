// Grammars as they stand in documents, and in the notations of tools that no reader takes.

import { parseGrammar } from "@cfg/core";
import { createParser } from "@cfg/ll-k";
import { describe, expect, test } from "vitest";
import { fromAbnf, fromNltk, fromYacc, guessFormat } from "../src/index.js";
import { accepted } from "./checks.js";

describe("ABNF from an RFC", () => {
  test.each([
    ['a = b\nb = <see other>\nb = "x"\n', ["x"]],
    ['a = b\nB = "x"\nb = <see other>\nb = <and again>\nb =/ "y"\n', ["x", "y"]],
    ["a = %x79-7FFFFFFF\n", ["y", "\u{10FFFF}"]],
    [
      'a = "x"\n\nde Vries, et al.    Standards Track    [page 7]\n\f\nRFC 9999    Title    May 2020\n\n  / "y"\n',
      ["x", "y"],
    ],
    [
      'a = "x"\n\nÅngström    Expires May 2021    [Page iv]\n\f\nInternet-Draft  Title  May 2020\n\na =/ "y"\n',
      ["x", "y"],
    ],
  ])("%j", (text, good) => {
    expect(accepted(fromAbnf(text), ["x", "y", "\u{10FFFF}", "a"])).toEqual(good);
  });

  test("a single value beyond Unicode is still an error", () => {
    expect(() => fromAbnf("a = %x110000-7FFFFFFF\n")).toThrow("no character with this number");
  });

  test("a conflict shows the user's rules and text", () => {
    const grammar = fromAbnf('a = b 1*DIGIT "." b / b 1*DIGIT "." b 1*DIGIT / b 2*DIGIT "." b\nb = "(" a ")" / "-"\n');
    expect(() => createParser(grammar)).toThrow("1*DIGIT");
    expect(() => createParser(grammar)).not.toThrow(/_a_\d/);
  });
});

test.each([
  ["S -> 'New \\\nYork'", "New York"],
  ["S -> \"New\\ \r\n   York\" 'City'", "New York City"],
  ["S -> 'a' \\", "a"],
  ["S -> 'a' \\  \n", "a"],
])("NLTK's continued line %j", (text, input) => {
  expect(accepted(fromNltk(text), [input])).toEqual([input]);
});

describe("another tool's notation", () => {
  const READERS = { cfg: parseGrammar, abnf: fromAbnf, yacc: fromYacc, nltk: fromNltk };
  const read = (text, file) => READERS[guessFormat(text, file)](text, { file });
  const SAMPLES = [
    ["Peggy", "peggy", 'sum\n  = a:int "+" b:sum { return a + b; }\n  / int\n\nint "integer"\n  = [0-9]+\n'],
    ["Peggy", "pegjs", 'list = word ("," word)*\nword = [a-z]+\n'],
    ["Jison", "jison", '%lex\n%%\n[0-9]+ return "N";\n/lex\n%%\ne : e "+" N | N ;\n'],
    ["Lark", "lark", 'start: sum\n?sum: sum "+" NUMBER | NUMBER\n%import common.NUMBER\n'],
    ["Lark", "lark", "start: word+\nword: /[a-z]+/\n"],
    ["nearley", "ne", 'sum -> sum "+" int {% d => d[0] + d[2] %} | int\nint -> [0-9]:+\n'],
    ["W3C EBNF", "ebnf", "[1] document ::= prolog element\n[2] Char ::= #x9 | [a-z]\n"],
  ];

  test.each(SAMPLES)("%s is named, by its file or by its text: %s", (name, extension, text) => {
    for (const file of [`g.${extension}`, "g.txt"]) {
      expect(() => read(text, file)).toThrow(`this looks like a ${name} grammar`);
      expect(() => read(text, file)).toThrow("docs/migrating.md");
    }
  });

  test("a habit from one, in a grammar of ours, gets advice on its line", () => {
    expect(() => read('s ::= "a" ;\n', "g.txt")).not.toThrow("looks like");
    expect(() => read("s = [a-z]+\n", "g.cfg")).toThrow("class of characters");
  });
});
