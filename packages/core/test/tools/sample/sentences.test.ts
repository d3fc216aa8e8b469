import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { chartStepper, END, rulesFor, tokenize } from "../../../src/engine.js";
import { GrammarError, LimitError, parseGrammar, sampleSentences } from "../../../src/index.js";
import { TOUR } from "../../compile/notation/reading.js";
import { createParser, thrown, WORDS } from "../../exhaustive.js";

const JSON_GRAMMAR = readFileSync(new URL("../../../../../examples/json/json.cfg", import.meta.url), "utf8");

/** The texts that the grammar rejects, and the tokens of its rules that none of them has. */
function faultsOf(grammar, texts) {
  const rules = rulesFor(grammar);
  const unseen = new Set(rules.productions.flatMap(({ rhs }) => rhs.filter((symbol) => symbol < rules.tokens.length)));
  const rejected = texts.filter((text) => {
    const { types, count } = tokenize(rules, text);
    const stepper = chartStepper(rules);
    for (const token of types.subarray(0, count)) unseen.delete(token);
    return ![...types.subarray(0, count), END].every((token) => stepper.feed(token));
  });
  return { rejected, unseen: [...unseen].map((token) => rules.tokens[token].name) };
}

test("samples of JSON are JSON, all different, and neither all tiny nor huge", () => {
  const texts = sampleSentences(JSON_GRAMMAR, { count: 200 });
  const kinds = texts.map((text) => Object.prototype.toString.call(JSON.parse(text)));
  const longest = Math.max(...texts.map((text) => text.length));
  expect([new Set(kinds).size, new Set(texts).size]).toEqual([6, 200]);
  expect(longest).toBeGreaterThan(80);
  expect(longest).toBeLessThan(1000);
});

test("the seed alone decides, and a larger count goes on from a smaller", () => {
  const texts = sampleSentences(JSON_GRAMMAR, { seed: 7, count: 20 });
  expect(sampleSentences(parseGrammar(JSON_GRAMMAR), { seed: 7 })).toEqual(texts.slice(0, 10));
  for (const seed of [0, 8, -7, 7 + 2 ** 32])
    expect(sampleSentences(JSON_GRAMMAR, { seed, count: 20 })).not.toEqual(texts);
});

test("start names another rule", () => {
  for (const text of sampleSentences(JSON_GRAMMAR, { start: "array" })) expect(JSON.parse(text)).toBeInstanceOf(Array);
});

test.each([
  ["keywords", `s = ("a" | "if"i | ID | N | "." | "...")+ ; %soft ID "b" ; ${WORDS}`],
  ["a dangling else", `s = "if" s "else" s | "if" s !"else" | "x" ; ${WORDS}`],
  ["precedence", `e = e "==" e | e "+" e | "-" e | "(" e ")" | N ; %nonassoc "==" ; %left "+" ; %right "-" ; ${WORDS}`],
  ["characters", 's = (word " "?)+ ; word = ("a" | "b")+ !"a" !"b" | "(" s ")" ;'],
  ["cycles", 's = (a+)* ; a = "x" | a | s | ;'],
  ["no separator", 's = (ID | N | "+")+ ; ID = /[a-z]+/ ; N = /[0-9]+/ ;'],
  ["comments as the only separator", "s = ID ID+ ; ID = /[a-z]+/ ; %skip /#.*\\n?/ ;"],
  ["contextual tokens", 's = (K "=" V)+ ; K = /[a-z]+/ ; V = /[^\\n]+/ ; %contextual V ; %skip /\\s/ ;'],
  ["look-around", `s = (CALL "(" ")" | ID | "(" Q)+ ; CALL = /[a-z]+(?=\\()/ ; Q = /(['|]).*?\\1/ ; ${WORDS}`],
  ["Unicode", "s = (G | E)+ ; G = /\\p{Script=Han}+/ ; E = /[😀-😎]/ ; %skip /\\u3000/ ;"],
  [
    "a skipped token that ends a mode",
    's = (K "=" V)+ ; K = /\\w+/ ; V = /.+/ ; %skip "\\n" ; %mode main "=" -> push v ; %mode v V "\\n" -> pop ;',
  ],
  ["indentation", `s = (e NL | ID ":" NL IN s DE)+ ; e = ID | "(" e* ")" ; %indent IN DE NL "(" ")" ; ${WORDS}`],
  ["all of the notation", TOUR],
])("samples with %s parse, vary, and use every token", (_, grammar) => {
  const texts = sampleSentences(grammar, { count: 40 });
  expect(faultsOf(grammar, texts)).toEqual({ rejected: [], unseen: [] });
  expect(new Set(texts).size).toBeGreaterThan(20);
});

test("an alternative behind many choices is reached", () => {
  const rules = Array.from({ length: 60 }, (_, i) => `r${i} = ID | N | "(" r${i + 1} ")" ;`);
  const texts = sampleSentences(`${rules.join("")} r60 = "!" ; ${WORDS}`, { count: 130 });
  expect(texts).toContain(`${"(".repeat(60)}!${")".repeat(60)}`);
});

test("a small language is used up before it is repeated", () => {
  const texts = sampleSentences('s = "a" | "b" "c" | ;', { count: 7 });
  expect([texts.slice(0, 3).sort(), texts.length]).toEqual([["", "a", "bc"], 7]);
});

test("alternatives that cannot be written are passed over", () => {
  const texts = sampleSentences('s = A A | B | "!" ; A = /[a-z]+/ ; B = /b/ ;');
  expect(new Set(texts)).toEqual(new Set(["!"]));
});

test("a long chain of rules does not recurse", () => {
  const rules = Array.from({ length: 10_000 }, (_, i) => `r${i} = "a" r${i + 1} ;`);
  expect(sampleSentences(`${rules.join("")} r10000 = ;`, { count: 1 })).toEqual(["a".repeat(10_000)]);
});

test("random grammars with filters give only sentences, and always some", () => {
  const alternative = fc
    .tuple(
      fc.array(fc.constantFrom('"a"', '"b"', '"c"', "x", "y", "y?"), { maxLength: 3 }),
      fc.subarray(['!"a"', '!"b"']),
    )
    .map((parts) => parts.flat().join(" "));
  const body = fc.array(alternative, { minLength: 1, maxLength: 3 }).map((alternatives) => alternatives.join(" | "));
  fc.assert(
    fc.property(body, body, body, (s, x, y) => {
      const grammar = `s = ${s} ; x = ${x} ; y = ${y} ;`;
      try {
        parseGrammar(grammar);
      } catch {
        fc.pre(false);
      }
      expect(faultsOf(grammar, sampleSentences(grammar, { count: 5 })).rejected).toEqual([]);
    }),
    { seed: 4, numRuns: 150 },
  );
  const parser = createParser('s = a* "c" ; a = "a" !"a" | "b" !"c" ;');
  expect(sampleSentences(parser.grammar, { count: 20 }).filter((text) => !/^(?!.*(aa|bc))[ab]*c$/.test(text))).toEqual(
    [],
  );
});

test.each([
  ["s = A A ; A = /a+/ ;", "no text was found that is read as A after A"],
  ["s = A B ; A = /[a-z]/ ; B = /b/ ;", "no text is read as B"],
  ['s = "a" ; %indent IN DE NL ;', "the lexer never gave back the tokens that a text was written for"],
  ['s = T "a" ; T = /t/ ; %mode main "a" -> push m ; %mode m T ;', "no text was found that is read as T at the start"],
])("%s has no sample", (grammar, cause) => {
  const error = thrown(() => sampleSentences(grammar));
  expect(error).toBeInstanceOf(GrammarError);
  expect(error.diagnostics).toMatchObject([{ code: "no-sample", message: `no sentence of s could be made: ${cause}` }]);
});

test("a shortest sentence that is exponentially long passes a limit", () => {
  const rules = Array.from({ length: 60 }, (_, i) => `r${i} = r${i + 1} r${i + 1} ;`);
  expect(thrown(() => sampleSentences(`${rules.join("")} r60 = "a" ;`))).toBeInstanceOf(LimitError);
});

test.each([
  [{ seed: 0.5 }, "the option seed must be a whole number, not 0.5"],
  [{ count: Infinity }, "the option count must be a whole number from 0 to 1,000,000, not Infinity"],
  [{ cuont: 1 }, 'there is no option "cuont"; did you mean count?'],
  [null, "the options must be an object, not null"],
])("the options %j are refused", (options, message) => {
  expect(() => sampleSentences('s = "a" ;', options)).toThrow(message);
});
