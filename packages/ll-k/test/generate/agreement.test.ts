import { createOracle, Random, randomGrammar, randomInputs, SEED } from "@cfg/testkit";
import { describe, expect, it } from "vitest";
import { generate } from "../../src/generate.js";
import { expectAgreement, referenceFor } from "./agreement.js";
import { LETTERS, lexicalGrammar, mutations, SPECIMENS } from "./grammars.js";
import { loadShallow } from "./load.js";

/** More levels than a generated parser follows with calls. */
const DEEP = 410;
const buried = (grammar: string) => `%start Deep ; Deep = "⟦" Deep | "⟧" S ; %inline Deep ;\n${grammar}`;
const bury = (text: string) => `${"⟦".repeat(DEEP)}⟧${text}`;

describe("a generated parser gives the trees, values, calls and messages of createParser", () => {
  for (const [name, specimen] of Object.entries(SPECIMENS)) {
    it(name, () => {
      const texts = mutations(specimen, new Random(`${SEED} ${name}`), 80);
      const accepted = expectAgreement(specimen.grammar, texts);
      expect(accepted).toBeGreaterThan(0);
      expect(accepted).toBeLessThan(texts.length);
    });
  }

  it("also in a list of expected tokens that is cut", () => {
    const grammar = `S = "{" (${[..."ABCDEFGHIJKLMNOP"].map((letter) => `"${letter}"`).join(" | ")})* "}" ;`;
    expect(expectAgreement(grammar, ["{A", "{A}"])).toBe(1);
  });

  it("also far down, where its table has taken over", () => {
    for (const specimen of Object.values(SPECIMENS).slice(0, 8)) {
      const texts = mutations(specimen, new Random(SEED), 2).map(bury);
      expect(expectAgreement(buried(specimen.grammar), texts)).toBeGreaterThan(0);
    }
  });

  it("with random rules", () => {
    let accepted = 0;
    for (const family of ["guardedEbnf", "lookahead", "ebnf", "operators", "guardedFilters"] as const) {
      for (let index = 100; index < 104; index++) {
        const grammar = randomGrammar(family, index);
        if (!referenceFor(grammar)) continue;
        const texts = randomInputs(createOracle(grammar), { short: 20 });
        accepted += expectAgreement(grammar, texts);
        expectAgreement(grammar, texts, loadShallow(grammar, 1));
      }
    }
    expect(accepted).toBeGreaterThan(20);
  });

  it("with random tokens", () => {
    const random = new Random(SEED);
    let accepted = 0;
    for (let count = 0; count < 25; count++) {
      const grammar = lexicalGrammar(random);
      if (!referenceFor(grammar)) continue;
      const texts = Array.from({ length: 30 }, () => random.some(1, 9, () => random.pick(LETTERS)).join(""));
      accepted += expectAgreement(grammar, texts);
    }
    expect(accepted).toBeGreaterThan(20);
  });

  it.each([
    String.raw`S = (K "=" V "\n" | K K K "\n" | K K "\n")* ; K = /[a-b]+/ ; V = /[^\n]+/ ; %contextual V ; %skip / +/ ;`,
    String.raw`S = ("=" H | "." D)* ; H = /[a-b1]+(\.1a)?/ ; D = /1+(\.1b)?/ ; %contextual H ; %skip /\s+/ ;`,
    String.raw`S = (K | "=" T)* ; K = /[a-b1]/ ; NOTE = /\.a*/ ; T = /\.[a-b]*|\n/ ; %contextual T ; %skip NOTE /\s+/ ;`,
  ])("with contextual tokens, in an unrolled lexer: %s", (grammar) => {
    expect(generate(grammar).code).toMatch(/AFTER0\[token \+ 1\]/);
    const random = new Random(SEED);
    const pieces = ["a", "b", "1", "=", "=", ".", ".1", " ", "\n", "é", "a=b\n"];
    const texts = Array.from({ length: 400 }, () => random.some(1, 5, () => random.pick(pieces)).join(""));
    expect(expectAgreement(grammar, texts)).toBeGreaterThan(3);
  });

  it("with more keywords than are unrolled", () => {
    const random = new Random(SEED);
    const word = () => random.some(3, 7, () => random.pick([..."abcdefgh"])).join("");
    const keywords = [...new Set(Array.from({ length: 300 }, word))];
    const grammar = `S = (${keywords.map((one) => `"${one}"`).join(" | ")} | ID)* ; ID = /[a-h]+/ ; %skip " " ;`;
    expect(expectAgreement(grammar, [keywords.join(" "), keywords.join("a "), "abc?"])).toBe(2);
  });

  it("on long lines, and with wide characters at the seams of its encoding", () => {
    const { grammar } = SPECIMENS["text beyond ASCII"];
    const texts = [8186, 8187, 8188].flatMap((size) => ["", "?"].map((end) => `a→"${"x".repeat(size)}😀😀"b→""${end}`));
    const long = [
      'a → "',
      `a → "${"x".repeat(20_000)}`,
      `${"a→''".repeat(40)}`,
      `${'𝒳→""'.repeat(40)}→${"𝒳".repeat(99)}`,
    ];
    expect(expectAgreement(grammar, [...texts, ...long])).toBe(3);
  });
});
