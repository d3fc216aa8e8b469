import { GrammarError, parseGrammar } from "@cfg/core";
import { chartStepper, rulesFor } from "@cfg/core/engine";
import * as gssPruned from "@cfg/gss-pruned";
import * as llK from "@cfg/ll-k";
import { generate } from "@cfg/ll-k/generate";
import * as precedence from "@cfg/precedence";
import * as semiLl2 from "@cfg/semi-ll2";
import { loadModule, Random } from "@cfg/testkit";
import { expect, test } from "vitest";
import { project } from "./cli.js";

const ENGINES = Object.entries({ "ll-k": llK, "semi-ll2": semiLl2, precedence });
const MIXED = 'e = t | e "+" "z" ; t = "y" | t ("*" | "-") e ; %left "*" ; %left "+" ; %right "-" ;';
const textOf = (names: readonly string[]) => names.map((name) => JSON.parse(name)).join("");

// The trees are those of the first release, which took these grammars without a warning.
const STORED = [
  [
    'e = t | e "+" "z" ; t = "y" | t ("*" | "-") e ; %left "*" ; %left "+" ; %right "-" ;',
    "y-y*y+z",
    '(e (t (t (t "y") "-" (e (t "y"))) "*" (e (e (t "y")) "+" "z")))',
  ],
  [
    'e = t | "x" | e "?" e "*" e ; t = "z" | t "+" e ; %left "*" ; %right "+" ;',
    "z+z+x?x*x",
    '(e (e (t (t "z") "+" (e (t (t "z") "+" (e "x"))))) "?" (e "x") "*" (e "x"))',
  ],
  [
    'e = t | "x" | e "/" e ; t = "z" | t "+" e | e "-" ; %left "/" ; %right "+" ; %left "-" ;',
    "z+x-/x",
    '(e (e (t (t "z") "+" (e (t (e "x") "-")))) "/" (e "x"))',
  ],
  [
    'e = t | "/" u ; t = u | "y" ; u = "z" | t "?" t "+" e ; %right "/" ; %right "+" ;',
    "/y?y+/z",
    '(e "/" (u (t "y") "?" (t "y") "+" (e "/" (u "z"))))',
  ],
];

test.each(ENGINES)(
  "%s takes stored grammars whose operators have different operands, with the same trees",
  (_, engine) => {
    for (const [grammar, input, tree] of STORED) expect(String(engine.createParser(grammar).parse(input))).toBe(tree);
  },
);

test.each(ENGINES)("%s says which input that loses", (_, engine) => {
  const parser = engine.createParser(MIXED);
  const [{ code, example, message }] = parser.grammar.warnings;
  expect(code).toBe("strict-precedence");
  expect(message).toContain(example.join(" "));
  expect([parser, gssPruned.createParser(MIXED)].map((one) => one.accepts(textOf(example)))).toEqual([false, true]);
  expect(parseGrammar(MIXED).warnings).toEqual([]);
});

test("analyze agrees with createParser", () => {
  expect(precedence.analyze(MIXED).diagnostics).toEqual([]);
});

test("a generated module has the same trees, and comes with the warning", async () => {
  const [grammar, input, tree] = STORED[0];
  const { code, warnings } = generate(grammar, { language: "js", module: "commonjs" });
  expect(warnings).toMatchObject([{ code: "strict-precedence" }]);
  expect(String(loadModule(code).parser.parse(input))).toBe(tree);
});

test("the command warns where such an engine is named, and never chooses it", async () => {
  const { cfg } = project({ "g.cfg": MIXED });
  const lost = textOf(llK.createParser(MIXED).grammar.warnings[0].example);
  expect(await cfg("parse g.cfg", { stdin: lost })).toMatchObject({ status: 0, stderr: /using gss-pruned/ });
  for (const line of [
    "check",
    "check -e ll-k",
    "parse -e precedence",
    "generate -e semi-ll2 -o p.js",
    "tables -e ll-k",
  ]) {
    const { status, stderr } = await cfg(`${line} g.cfg`, { stdin: "y" });
    expect([line, status, stderr.match(/warning: this engine rejects/g)?.length]).toEqual([line, 0, 1]);
  }
  const { diagnostics, recommendation, ambiguity } = JSON.parse((await cfg("check g.cfg --json")).stdout);
  expect(diagnostics).toMatchObject([{ code: "strict-precedence" }]);
  expect(recommendation.engine).toBe("gss-pruned");
  expect(ambiguity.verdict).toBe("ambiguous");
});

/** Three operators whose operands are either of two rules, and their declarations apart. */
function mixedOperators(seed: number) {
  const random = new Random(`strict ${seed}`);
  const rule = () => random.pick(["e", "t"]);
  const level = (sign: string) => `${random.pick(["%left", "%right"])} ${sign} ;`;
  const signs = ['"+"', '"*"', '"-"']
    .map((sign) => ({ sign, rank: random.below(100) }))
    .sort((a, b) => a.rank - b.rank);
  return {
    rules: `e = t | "x" | e "+" ${random.pick(["e", "t", '"z"', ""])} ; t = "y" | ${rule()} "*" ${rule()} | t "-" e ;`,
    declarations: signs.map(({ sign }) => level(sign)).join(" "),
  };
}

/** The sentences among the shortest few hundred beginnings of sentences. */
function shortSentences(grammar: string): string[] {
  const rules = rulesFor(grammar);
  const sentences: string[] = [];
  const starts = [{ text: "", stepper: chartStepper(rules) }];
  for (const { text, stepper } of starts) {
    for (const token of stepper.expected()) {
      const fork = stepper.fork();
      if (token === 0) sentences.push(text);
      else if (starts.length < 200 && fork.feed(token))
        starts.push({ text: text + textOf([rules.tokens[token].name]), stepper: fork });
    }
  }
  return sentences;
}

test.each(ENGINES)("on random grammars, %s loses input exactly where it says so", (_, engine) => {
  let warned = 0;
  for (let seed = 0; seed < 16; seed++) {
    const { rules, declarations } = mixedOperators(seed);
    const grammar = `${rules} ${declarations}`;
    try {
      const parser = engine.createParser(grammar);
      const warning = parser.grammar.warnings.find(({ code }) => code === "strict-precedence");
      if (warning) {
        const lost = textOf(warning.example);
        expect([parser.accepts(lost), gssPruned.createParser(rules).accepts(lost)], grammar).toEqual([false, true]);
        warned++;
      } else
        expect(
          shortSentences(rules).filter((text) => !parser.accepts(text)),
          grammar,
        ).toEqual([]);
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
    }
  }
  expect(warned).toBeGreaterThan(2);
});
