import { expect, test } from "vitest";
import { rulesFor, shortestText } from "../../../src/engine.js";
import { WORDS } from "../../exhaustive.js";

const BLOCKS = `s = (ID NL | ID ":" NL IN s DE)+ ; %indent IN DE NL ; ${WORDS}`;

test.each([
  [`s = (ID | N | "+" | "if")* ; ${WORDS}`, '"if" ID ID "+" N N ID', "if a a+0 0a"],
  [`s = (ID | "a" | "b")* ; ${WORDS}`, "ID", "c"],
  [`s = ("." | "...")* ; %skip " " ;`, '"." "." "."', ".. ."],
  ["s = ID* ; ID = /[a-z]+/ ;", "ID ID", undefined],
  ["s = ID* ; ID = /[a-z]+/ ;", "", ""],
  ['s = (A | "b" | "ab")* ; A = /a|cc/ ;', 'A "b"', "ccb"],
  [`s = (CALL "(" | ID)* ; CALL = /[a-z]+(?=\\()/ ; ${WORDS}`, 'CALL "(" ID "("', "a(a ("],
  ['s = (K "=" V)* ; K = /[a-z]+/ ; V = /.+/ ; %skip /\\s+/ ; %contextual V ;', 'K "=" V K', "a=a\na"],
  [
    `s = "<" T ">" ID ; T = /[^>]+/ ; %mode main "<" -> push m ; %mode m T ">" -> pop ; ${WORDS}`,
    '"<" T ">" ID',
    "<a>a",
  ],
  [BLOCKS, 'ID ":" NL IN ID NL DE ID', "a:\n  a\na"],
  [BLOCKS, 'ID ":" NL IN', "a:\n"],
  [BLOCKS, "NL ID", undefined],
])("%s spells %s", (grammar, names, text) => {
  const rules = rulesFor(grammar);
  const tokens = (names.match(/\S+/g) ?? []).map((name) => rules.tokens.findIndex((token) => token.name === name));
  expect(shortestText(rules, tokens)).toBe(text);
});
