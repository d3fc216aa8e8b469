import { createOracle, ORDERED_FAMILIES, randomInputs, randomOrderedGrammar, SEED } from "@cfg/testkit";
import { describe, expect, it } from "vitest";
import { createParser } from "../../src/parser.js";

const GRAMMARS = 12;

function explain(rules: string, text: string): string[] {
  return createParser(`%ordered ; ${rules}`)
    .explain(text)
    .map(({ rule, start, end, taken, next }) => `${rule} ${start}..${end}: ${taken.text} before ${next.text}`);
}

describe("explain", () => {
  it("gives the reading that was taken and the next one, with their alternatives", () => {
    const grammar = '%ordered ; s = (one ";")* ; one = c | b | a | "y" ; a = "x" ; b = "x" ; c = "x" ; %skip /\\n/ ;';
    const place = (alternative: string) => ({ start: grammar.indexOf(`${alternative} |`) });
    expect(createParser(grammar).explain("y;\nx;")).toMatchObject([
      {
        ...{ rule: "one", start: 3, end: 4, line: 2, column: 1 },
        taken: { alternative: "c", text: '(c "x")', place: place("c") },
        next: { alternative: "b", text: '(b "x")', place: place("b") },
      },
    ]);
  });

  it("shows how lists divide a text", () => {
    expect(explain('s = a b ; a = "x"* ; b = "x"* ;', "xx")).toEqual([
      's 0..2: (a "xx") (b "") before (a "x") (b "x")',
    ]);
    expect(explain('s = a b ; a = "x"*? ; b = "x"* ;', "xx")).toEqual([
      's 0..2: (a "") (b "xx") before (a "x") (b "x")',
    ]);
  });

  it("brackets the rounds of a repetition where readings differ only in those", () => {
    expect(explain('s = ("b"+)+ ;', "bb")).toEqual(['s 0..2: {"b"+: "b" "b"} before {"b"+: "b"} {"b"+: "b"}']);
    const round = (items: string) => `{("b"+ | "a")#1: {"b"+: ${items}}}`;
    expect(explain('s = ("b"+ | "a")+ ;', "bb")).toEqual([
      `s 0..2: ${round('"b" "b"')} before ${round('"b"')} ${round('"b"')}`,
    ]);
  });

  it("leaves out what a long list has read before the readings part", () => {
    expect(explain('s = (p | "x" | "y")* ; p = "x" "x" ;', "yyyyxx")).toEqual(['s 4..6: (p "xx") before "x" "x"']);
  });

  it("lists nothing from the readings that were not taken, nor what precedence has settled", () => {
    expect(explain('s = a | b ; a = "x" ; b = a | "x" ;', "x")).toEqual(['s 0..1: (a "x") before (b "x")']);
    expect(explain('e = e "+" e | "1" ; %left "+" ;', "1+1+1")).toEqual([]);
  });

  it("heeds limit and start, and throws as parse does", () => {
    const parser = createParser('%ordered ; %start s a ; s = a* ; a = b | "x" ; b = "x" ;');
    expect([parser.explain("xxx").length, parser.explain("xxx", { limit: 2 }).length]).toEqual([3, 2]);
    expect(() => parser.explain("xx", { start: "a" })).toThrow("expected end of input");
    expect(() => parser.explain("x", { limit: -1 })).toThrow("limit");
    expect(() => createParser('s = "x" ;').explain("x")).toThrow("explain needs a grammar with %ordered");
  });
});

it.each(ORDERED_FAMILIES)(
  `forests, explanations and warnings agree with parse: %s, with CFG_SEED=${SEED}`,
  (family) => {
    let explained = 0;
    for (let index = 0; index < GRAMMARS; index++) {
      const grammar = randomOrderedGrammar(family, index);
      const parser = createParser(grammar);
      const neverChosen = parser.grammar.warnings
        .filter(({ code }) => code === "never-chosen")
        .flatMap(({ start }) => /^[^|;()]*-> (\w+)/.exec(grammar.slice(start))?.[1] ?? [])
        // A label that two alternatives share may stand in a tree for the other.
        .filter((label) => grammar.split(`-> ${label}`).length === 2);
      for (const text of randomInputs(createOracle(grammar), { short: 20, long: 2 }).filter(parser.accepts)) {
        const where = `${grammar}\non "${text}"`;
        const tree = String(parser.parse(text));
        const forest = parser.forest(text);
        expect(String(forest.trees().next().value), where).toBe(tree);
        for (const label of neverChosen) expect(tree, where).not.toMatch(new RegExp(`\\(${label}\\b`));
        // Empty rounds are trees of a forest, but no readings that order chooses between. Those of `*` make it infinite.
        const decisions = parser.explain(text);
        if (forest.count() !== Infinity && !/\{|\*\*/.test(grammar)) {
          expect(decisions.length > 0, where).toBe(forest.count() > 1);
        }
        if (decisions.length > 0) expect(forest.count() > 1, where).toBe(true);
        for (const { taken, next } of decisions) expect(taken, where).not.toEqual(next);
        explained += decisions.length;
      }
    }
    if (family !== "operators") expect(explained).toBeGreaterThan(0);
  },
);
