import { expect, test } from "vitest";
import { parseGrammar } from "../../src/index.js";

const WORDS = "ID = /[a-z]+/ ; %skip /\\s+/ ;";

test.each([
  [`s = ID ("[" | INDEX) ; INDEX = /(?<=\\w)\\[/ ; ${WORDS}`, "shadowed-token"],
  [`s = ID ("[" | INDEX) ; INDEX = /\\[(?=\\w)/ ; ${WORDS}`, "shadowed-token"],
  [`f = ID+ ++ GAP ; GAP = /\\n\\n+/ ; ${WORDS}`, "swallowed-token"],
  [`e = ID "is" ID | ID "is not" ID ; ${WORDS}`, "split-word"],
  ["s = LONG ; LONG = /\\[(=*)\\[.*?\\]\\1\\]/s ;", "slow-pattern"],
  ['s = | "a" | "b" ;', "empty-alternative"],
])("%s gets one warning", (grammar, code) => {
  expect(parseGrammar(grammar).warnings.map((warning) => warning.code)).toEqual([code]);
});
