import { expect, test } from "vitest";
import { parseGrammar } from "../../src/index.js";

function diagnosticsOf(text) {
  try {
    return parseGrammar(text).warnings;
  } catch (error) {
    return error.diagnostics;
  }
}

test.each([
  ["s = A ; A = /a*/ ;", "error empty-token", "/a*/", "can match the empty string"],
  ["s = ; %skip /(?=a)/ ;", "error empty-token", "/(?=a)/", "this %skip pattern"],
  ['s = "" ;', "error empty-literal", '""', "cannot be empty"],
  ["s = A ; A = /a(b/ ;", "error bad-pattern", "b", "unterminated group"],
  ["s = A ; A = /\\-\\p{Nope}/ ;", "error bad-pattern", "}", "invalid property name"],
  ["s = A ; A = /a/g ;", "error bad-flag", "g", "no flag g"],
  ["s = A ; A = /[(]/v ;", "error bad-pattern", "(", "invalid character"],
  ["s = A ; A = /\\b\\-a(?!bc)./ ;", "warning slow-pattern", "(?!bc)", "look-around of more than one character"],
  ["s = A ; A = /\\p{RGI_Emoji}/v ;", "warning slow-pattern", "\\p{RGI_Emoji}", "a property of strings"],
  ['s = "[" | INDEX ; INDEX = /(?<=\\w)\\[/ ;', "warning shadowed-token", "INDEX", 'taken as "["'],
  [
    's = "[" | INDEX ; INDEX = /(?<=\\w\\w)\\[/ ; %allow slow-pattern INDEX ;',
    "warning shadowed-token",
    "INDEX",
    'as "["',
  ],
  ['s = "ab" | A ; A = /a(?=b)/ ;', "warning shadowed-token", "A", "a longer token wins"],
  ["s = A ; A = /a\\bb/ ;", "warning shadowed-token", "A", "if they ever do"],
  ["s = A ; A = /(a)\\1/ ;", "warning slow-pattern", "\\1", "a back-reference"],
  ["s = A | B ; A = /\\w+/ ; B = /\\d+/ ;", "warning shadowed-token", "B", "taken as A"],
  ['s = "a" | "b" | A ; A = /[ab]/ ;', "warning shadowed-token", "A", 'taken as "a" or "b"'],
  ["s = A ; A = /a[]/ ;", "warning shadowed-token", "A", "matches no text"],
  ['s = "if" | "IF"i ;', "warning mixed-case-literal", '"IF"i', "different tokens"],
])("%s", (text, kind, marked, words) => {
  const found = diagnosticsOf(text).map(({ severity, code, start, end, message }) => [
    `${severity} ${code}`,
    text.slice(start, end),
    message,
  ]);
  expect(found).toEqual([[kind, marked, expect.stringContaining(words)]]);
});

test.each([
  "s = A ; A = /<.*?>/s ;",
  "s = INT ; INT = /(0|[1-9][0-9]*)(?![0-9])/ ;",
  "s = A ; A = /^\\ba(?=\\s|$)/m ;",
  "s = LONG ; LONG = /\\[(=*)\\[.*?\\]\\1\\]/s ; %allow slow-pattern LONG ;",
  "s = OPEN | INDEX ; INDEX = /(?<=\\w)\\[/ ; OPEN = /\\[/ ;",
  "s = A | B ; B = /\\d+/ ; A = /\\w+/ ;",
  's = A "=" B ; A = /\\w+/ ; B = /\\d+/ ; %contextual B ;',
  's = A "=" B ; A = /\\w+/ ; B = /\\d+/ ; %mode main "=" -> switch m ; %mode m B ;',
])("%s is sound", (text) => {
  expect(diagnosticsOf(text)).toEqual([]);
});
