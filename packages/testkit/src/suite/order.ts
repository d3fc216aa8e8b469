import assert from "node:assert/strict";
import type { Parser } from "@cfg/core";
import { leastTree } from "../oracle/backtracker.js";
import { createOracle } from "../oracle/oracle.js";
import { randomInputs } from "../random/inputs.js";
import { ORDERED_FAMILIES, randomOrderedGrammar } from "../random/ordered-grammars.js";
import { SEED } from "../random/random.js";
import { orderGrowthTests } from "./order-growth.js";
import type { Subject } from "./subject.js";

const GRAMMARS_PER_FAMILY = 15;

/** A grammar without its `%ordered`, an input, and the tree that comes first. */
const CASES = [
  [
    's = (decl | expr) ";" ; decl = ID "*" ID ; expr = ID "*" ID ; ID = /[a-z]/ ;',
    "a*b;",
    '(s (decl (ID "a") "*" (ID "b")) ";")',
  ],
  [
    's = (expr | decl) ";" ; decl = ID "*" ID ; expr = ID "*" ID ; ID = /[a-z]/ ;',
    "a*b;",
    '(s (expr (ID "a") "*" (ID "b")) ";")',
  ],
  ['s = a b ; a = "x"* ; b = "x"* ;', "xx", '(s (a "x" "x") (b))'],
  ['s = a b ; a = "x"*? ; b = "x"* ;', "xx", '(s (a) (b "x" "x"))'],
  ['s = a b ; a = "x"+? ; b = "x"* ;', "xx", '(s (a "x") (b "x"))'],
  ['s = a b ; a = "x"?? ; b = "x"? ;', "x", '(s (a) (b "x"))'],
  ['s = a "x" ; a = "x"* ;', "xx", '(s (a "x") "x")'],
  ['s = "a" | "a" "b" ;', "ab", '(s "a" "b")'],
  ['s = a b ; a = "x" | "x" "y" ; b = "y" "z" | "z" ;', "xyz", '(s (a "x") (b "y" "z"))'],
  ['s = "i" s ("e" s)? | "x" ;', "iixex", '(s "i" (s "i" (s "x") "e" (s "x")))'],
  [
    'p = (em | T | "*")* ; em = "*" T "*" ; T = /[^*]+/ ;',
    "x*a*y*b*",
    '(p (T "x") (em "*" (T "a") "*") (T "y") (em "*" (T "b") "*"))',
  ],
  ['e = e "-" e | "1" ;', "1-1-1", '(e (e "1") "-" (e (e "1") "-" (e "1")))'],
  ['a = a "x" -> grow | "b" -> short | "b" "x" -> long ;', "bx", '(grow (short "b") "x")'],
  ['a = a "x" -> grow | "b" "x" -> long | "b" -> short ;', "bx", '(long "b" "x")'],
  ['s = a* ; a = "x"? ;', "x", '(s (a "x"))'],
  ['s = a+ ; a = | "x" ;', "x", '(s (a) (a "x"))'],
  ['s = a? ; a = "x"? ;', "", "(s (a))"],
  ['s = a ** "," ; a = "x"? ;', "", "(s)"],
  ['s = a ** "," ; a = "x"? ;', ",x", '(s (a) "," (a "x"))'],
] as const;

/** The labels whose actions `evaluate` runs, in that order. */
function actionsRun(parser: Parser, labels: readonly string[], text: string): string[] {
  const run: string[] = [];
  parser.evaluate(text, Object.fromEntries(labels.map((label) => [label, () => run.push(label)])));
  return run;
}

/** The labels in a printed tree, children before parents. */
function postorder(tree: string, labels: readonly string[]): string[] {
  const open: string[] = [];
  const closed: string[] = [];
  for (const [bracket, type] of tree.matchAll(/\((\w+)|\)/g)) {
    if (bracket === ")") closed.push(...open.splice(-1));
    else open.push(type);
  }
  return closed.filter((type) => labels.includes(type));
}

/** `%ordered`. An engine that takes an ordered grammar gives the first tree, whether or not there are others. */
export function orderTests(subject: Subject): void {
  subject.test("%ordered gives the first tree, to parse and to recover", async () => {
    for (const [rules, text, tree] of CASES) {
      const parser = await subject.build(`%ordered ; ${rules}`);
      if (!parser) continue;
      assert.equal(String(parser.parse(text)), tree, rules);
      assert.equal(String(parser.recover(text).tree), tree, rules);
    }
  });

  subject.test("%ordered decides what actions get, and the tree after a syntax error", async () => {
    const parser = await subject.build('%ordered ; s = (a b ";")* ; a = "x"*? ; b = "x"* ;');
    if (!parser) return;
    assert.deepEqual(parser.evaluate("xx;x;"), [[], ["x", "x"], [], ["x"]]);
    const { tree, errors } = parser.recover("xx;xxx");
    assert.equal(errors.length, 1);
    assert.match(String(tree), /^\(s \(a\) \(b "x" "x"\) ";" \(a\) \(b "x" "x" "x"\) /);
  });

  if (subject.options.takes !== "all") return;
  if (!subject.options.unpruned) orderGrowthTests(subject);
  // Where operators stand in options, the oracle does not know which trees precedence allows. A forest does.
  for (const family of ORDERED_FAMILIES.filter((name) => name !== "loose operators")) {
    subject.test(`random ordered grammars: ${family}, with CFG_SEED=${SEED}`, async () => {
      let compared = 0;
      for (let index = 0; index < subject.scaled(GRAMMARS_PER_FAMILY); index++) {
        const grammar = randomOrderedGrammar(family, index);
        const parser = subject.options.createParser(grammar);
        const unordered = subject.options.createParser(grammar.replace("%ordered ;", "").replace(/([?*+])\?/g, "$1"));
        const oracle = createOracle(grammar);
        const labels = grammar.match(/(?<=-> )[A-Z]\d/g) ?? [];
        for (const text of randomInputs(oracle, { short: 30, long: 4 })) {
          const where = `for ${JSON.stringify(text)} in\n${grammar}`;
          assert.deepEqual(parser.expected(text), unordered.expected(text), `the expected tokens ${where}`);
          assert.equal(parser.accepts(text), unordered.accepts(text), `the verdict ${where}`);
          if (!parser.accepts(text)) continue;
          const verdict = family === "operators" ? oracle.judge(text) : undefined;
          const tree = leastTree(oracle.grammar, text, (one) => !verdict || (verdict.accepted && verdict.hasTree(one)));
          if (tree === undefined) continue;
          assert.equal(String(parser.parse(text)), tree, `the tree ${where}`);
          assert.equal(String(parser.recover(text).tree), tree, `the tree of recover ${where}`);
          if (labels.length > 0) assert.deepEqual(actionsRun(parser, labels, text), postorder(tree, labels), where);
          compared++;
        }
      }
      assert.ok(compared > 0);
    });
  }
}
