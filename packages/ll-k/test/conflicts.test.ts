import { type Grammar, GrammarError, LimitError, parseGrammar } from "@cfg/core";
import { createOracle, Random } from "@cfg/testkit";
import { expect, it } from "vitest";
import { generate } from "../src/generate.js";
import { createParser, type LlOptions } from "../src/index.js";
import { attempt, someGrammars } from "./cases.js";

function refusal(grammar: string | Grammar, options?: LlOptions) {
  const outcome = attempt(() => createParser(grammar, options));
  return outcome instanceof GrammarError ? outcome.diagnostics : [];
}

it("names the two alternatives, an input and the rules that keep them apart", () => {
  const grammar = `member = field | method ;
    field  = access* "var" ;
    method = modifier* "fun" ;
    access = "public" ;
    modifier = "public" | "abstract" ;`;
  expect(refusal(grammar, { k: 1 })).toMatchObject([
    {
      code: "ll-conflict",
      line: 1,
      column: 10,
      example: ['"public"', '"public"'],
      message: [
        "cannot choose between `member = field` and `member = method` by looking one token ahead",
        'after "public", both fit when next comes "public"',
        'there, one has just read a whole `access = "public"`, and the other `modifier = "public"`',
      ].join("\n"),
    },
  ]);
});

it.each([
  ['E = E "+" E | "1" ;', '`%left "+" ;`', 'E = E "+" E | "1" ; %left "+" ;'],
  [
    'E = E "+" E | "-" E | "1" ; %left "+" ;',
    'give `E = "-" E` a precedence too',
    'E = E "+" E | "-" E | "1" ; %left "+" ; %right "-" ;',
  ],
  ['E = E E | "1" ;', "each level a rule of its own", 'E = E A | A ; A = "1" ;'],
  [
    'S = "from" E "and" E ; E = E "and" "1" | "1" ;',
    'in `S = "from" E "and" E`, put a narrower rule before "and"',
    'S = "from" "1" "and" E ; E = E "and" "1" | "1" ;',
  ],
  [
    'S = "if" S | "if" S "else" S | "x" ;',
    'put !"else" at the end of `S = "if" S`',
    'S = "if" S !"else" | "if" S "else" S | "x" ;',
  ],
  [
    'S = "if" S ("else" S)? | "x" ;',
    'write `("else" S | !"else")` for `("else" S)?`',
    'S = "if" S ("else" S | !"else") | "x" ;',
  ],
  ['S = W+ ; W = "a"+ | "b" ;', 'put `(!"a")` after `"a"+`', 'S = W+ ; W = "a"+ (!"a") | "b" ;'],
  ['S = A | B ; A = "a" ; B = "a" ;', "this input has two readings", 'S = A ; A = "a" ;'],
  ['S = A* "x" | B* "y" ; A = "a" ; B = "a" ;', "share with the same rules", 'S = A* "x" | A* "y" ; A = "a" ;'],
  ['S = ("a"?)* ;', "make what is repeated take at least one token", 'S = "a"* ;'],
  ['S = "-"? S "b" | "a" ;', "move it out of the recursion", 'S = "-"? T ; T = T "b" | "a" ;'],
])("gives a remedy that works for %s", (grammar, remedy, mended) => {
  expect(refusal(grammar).map((one) => one.remedy)).toEqual([expect.stringContaining(remedy)]);
  expect(refusal(mended)).toEqual([]);
});

it("reports every operator of a rule, and every rule", () => {
  const diagnostics = refusal('E = E "+" E | E "*" E | T ;\nT = "a"? "a"? "." ;');
  expect(diagnostics.map(({ line, column }) => `${line}:${column}`)).toEqual(["1:5", "1:15", "2:5"]);
});

it("says which k would do", () => {
  const grammar = 'S = A "x" "x" "x" "y" | B "x" "x" "x" "z" ; A = "a" ; B = "a" ;';
  expect(refusal(grammar)[0].remedy).toBe("4 tokens tell them apart: set the option k to 4");
  expect(createParser(grammar, { k: 4 }).parse("axxxz").root.children[0].type).toBe("B");
});

it("gives examples that begin sentences, and that are ambiguous where it says so", () => {
  const seen = { examples: 0, ambiguous: 0 };
  for (const grammar of someGrammars(25)) {
    for (const { example, remedy } of refusal(grammar)) {
      if (!example?.every((token) => token.startsWith('"'))) continue;
      const oracle = createOracle(grammar);
      const text = example.map((token) => JSON.parse(token)).join(" ");
      expect(oracle.expected(text), `${text}\n${grammar}`).not.toEqual([]);
      seen.examples++;
      if (!remedy.includes("two readings")) continue;
      const verdict = oracle.judge(text);
      expect(verdict.accepted && verdict.count > 1, `${text}\n${grammar}`).toBe(true);
      seen.ambiguous++;
    }
  }
  expect(Math.min(seen.examples, seen.ambiguous)).toBeGreaterThan(5);
});

it("shows a conflict in a huge, hopeless grammar within a small budget", () => {
  const random = new Random("hopeless");
  const symbol = () => (random.chance(66) ? `r${random.below(200)}` : `"w${random.below(300)}"`);
  const alternatives = () => random.some(8, 8, () => random.some(2, 4, symbol).join(" ")).join(" | ");
  const grammar = random.some(200, 200, (at) => `r${at} = "w${at}" | ${alternatives()} ;`).join("\n");
  expect(refusal(grammar, { limits: { tableSize: 50_000 } })[0].code).toBe("ll-conflict");
  expect(() => generate(grammar, { limits: { tableSize: 50_000 } })).toThrow("cannot choose between");
});

it("never turns a small budget into a conflict", () => {
  let stopped = 0;
  for (const grammar of someGrammars(10).filter((one) => refusal(one).length === 0)) {
    for (const tableSize of [10, 60, 300]) {
      try {
        createParser(grammar, { limits: { tableSize } });
      } catch (error) {
        expect(error, grammar).toBeInstanceOf(LimitError);
        stopped++;
      }
    }
  }
  expect(stopped).toBeGreaterThan(50);
});

it.each([
  ['e = t | "x" | e "+" e ; t = "y" | e "-" t ; %left "-" ; %right "+" ;', "x-x-y"],
  ['e = t | u | e t %prec F ; t = "y" ; u = "z" | u "?" t "-" e ; %left "-" ; %left F ;', "z?y-zy?y-y"],
])("finds none in %s, whose operators reach their rule through others", (grammar, input) => {
  expect(createParser(grammar).accepts(input)).toBe(true);
});

it("says when precedence cannot both keep every input and choose one tree", () => {
  const grammar = 'e = t | e "+" "z" ; t = "y" | t ("*" | "-") e ; %left "*" ; %left "+" ; %right "-" ;';
  const [{ remedy }] = refusal({ ...parseGrammar(grammar), strictPrecedence: false });
  expect(remedy).toMatch(/^precedence cannot always group `t = t /);
});
