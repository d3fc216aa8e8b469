// Compares fromYacc with Bison, which must be installed. Build the packages first.
//
//   node scripts/compare-with-bison.mjs [--grammars N] [--sentences N] [--seed TEXT] [FILE.y…]
//
// It tries random inputs on the files, or else on random grammars with precedence, and fails if any of these is false:
// with conflicts: "bison", each input has Bison's verdict, and Bison's tree as its only one; without, every input that
// the rules derive is accepted, unless the grammar has %nonassoc.

import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { GrammarError } from "@cfg/core";
import { createParser } from "@cfg/pops";
import { Random } from "@cfg/testkit";
import { fromYacc } from "../dist/index.js";
import { bisonTree, runBison, textOf } from "./bison.mjs";

const number = (value) => ({ type: "string", default: value });
const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { grammars: number("200"), sentences: number("100"), seed: { type: "string", default: "cfg" } },
});

function randomGrammar(random) {
  const names = ["s", "e", "t"].slice(0, 1 + random.below(3));
  const operators = [..."+-*/"].map((text) => `'${text}'`);
  const [rule, operator] = [() => random.pick(names), () => random.pick(operators)];
  const anything = () => random.pick([rule, rule, operator, operator, () => "'x'", () => "{}"])();
  const forms = [
    () => `${rule()} ${operator()} ${rule()}`,
    () => `${rule()} ${operator()} ${rule()}`,
    () => `${operator()} ${rule()}`,
    () => `${rule()} ${operator()}`,
    () => `'(' ${rule()} ${operator()}`,
    rule,
    () => random.some(0, 4, anything).join(" "),
  ];
  const prec = () => (random.chance(25) ? ` %prec ${random.pick(["LOW", ...operators])}` : "");
  const alternatives = (at) => [names[at + 1] ?? "'x'", ...random.some(1, 3, () => random.pick(forms)())];
  const levels = random.some(1, 4, () => [
    random.pick(["%left", "%left", "%right", "%right", "%nonassoc", "%precedence"]),
  ]);
  for (const token of ["LOW", ...operators]) if (token === "LOW" || random.chance(85)) random.pick(levels).push(token);
  return [
    ...(random.chance(15) ? [`%define lr.type ${random.pick(["ielr", "canonical-lr"])}`] : []),
    ...levels.filter(({ length }) => length > 1).map((level) => level.join(" ")),
    "%%",
    ...names.map(
      (name, at) =>
        `${name}: ${alternatives(at)
          .map((one) => one + prec())
          .join(" | ")} ;`,
    ),
  ].join("\n");
}

/** A function that gives random inputs which the rules derive, whatever the conflicts. */
function deriver(allRules, random) {
  const rules = allRules.filter(({ useless, rhs }) => !useless && !rhs.includes("error"));
  const heights = new Map(allRules.map(({ lhs }) => [lhs, Infinity]));
  const height = ({ rhs }) => 1 + Math.max(0, ...rhs.map((symbol) => heights.get(symbol) ?? 0));
  for (let changed = true; changed; ) {
    const lower = rules.filter((rule) => height(rule) < heights.get(rule.lhs));
    for (const rule of lower) heights.set(rule.lhs, Math.min(height(rule), heights.get(rule.lhs)));
    changed = lower.length > 0;
  }
  let choices = 0;
  const derive = (symbol) => {
    if (!heights.has(symbol)) return symbol === "$end" ? [] : [symbol];
    const free = choices-- > 0;
    const usable = rules.filter(
      (rule) => rule.lhs === symbol && (free ? height(rule) < Infinity : height(rule) === heights.get(symbol)),
    );
    // The parts take their turns in any order, or the first would use up the free choices.
    const { rhs } = random.pick(usable);
    const parts = [];
    for (const at of random.shuffled([...rhs.keys()])) parts[at] = derive(rhs[at]);
    return parts.flat();
  };
  return () => {
    choices = 2 + random.below(8 + rules.length);
    return derive("$accept");
  };
}

/** The parser, or nothing if the grammar is refused because it accepts no input. */
function parserFor(text, options) {
  try {
    return createParser(fromYacc(text, options));
  } catch (error) {
    if (error instanceof GrammarError && /start rule \S+ can never match/.test(error.message)) return undefined;
    throw error;
  }
}

const printed = (node) =>
  node.children.length > 0 || node.text === ""
    ? `(${[node.type, ...node.children.map(printed)].join(" ")})`
    : node.text;

function treeOf(parser, text) {
  if (!parser?.accepts(text)) return undefined;
  return parser.forest(text).count() === 1n ? printed(parser.parse(text).root) : "several trees";
}

const totals = { grammars: 0, inputs: 0, acceptedByBison: 0, sameByDefault: 0, different: 0, lostByDefault: 0 };

function compare(name, text, random) {
  const bison = runBison(text);
  if (!bison) return files.length > 0 && console.log(`${name}: Bison refuses it`);
  const fail = (what, message) => totals[what]++ < 10 && console.log(`${name}\n${message}\n`);
  const exact = parserFor(text, { conflicts: "bison" });
  const loose = /%nonassoc/.test(text) && files.length === 0 ? undefined : parserFor(text);
  const derive = deriver(bison.rules, random);
  totals.grammars++;
  for (let left = Number(values.sentences); left > 0; left--) {
    const derived = derive();
    const nearMiss = derived.toSpliced(random.below(derived.length + 1), 1);
    for (const tokens of [derived, nearMiss]) {
      const input = tokens.map(textOf).join(" ");
      const [expected, actual] = [bisonTree(bison, tokens), treeOf(exact, input)];
      totals.inputs++;
      if (expected) totals.acceptedByBison++;
      if (actual !== expected) fail("different", `${input}\n  Bison: ${expected}\n  cfg:   ${actual}`);
      if (expected && treeOf(loose, input) === expected) totals.sameByDefault++;
      const mustAccept = expected || (tokens === derived && !/%nonassoc/.test(text));
      if (loose && mustAccept && !loose.accepts(input))
        fail("lostByDefault", `${input}\n  is rejected without the option`);
    }
  }
}

for (const file of files) {
  // Some grammars are written for other tools of the yacc family, with directives that Bison refuses.
  compare(file, readFileSync(file, "utf8").replace(/^%(?:epp|avoid_insert|expect)\b.*/gm, ""), new Random(values.seed));
}
for (let index = 0; files.length === 0 && index < Number(values.grammars); index++) {
  const random = new Random(`${values.seed} ${index}`);
  const text = randomGrammar(random);
  try {
    compare(text, text, random);
  } catch (error) {
    totals.different++;
    console.log(`${text}\n${error.message}\n`);
  }
}
console.log(totals);
process.exitCode = totals.different + totals.lostByDefault > 0 ? 1 : 0;
