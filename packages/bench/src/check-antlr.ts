// Compares cfg's trees with those of ANTLR's interpreter, on every example in a checkout of antlr/grammars-v4.

import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { grammarIn, grammarsIn } from "./antlr/checkout.js";
import { compare, ENGINES, type EngineName, type Outcome } from "./antlr/compare.js";
import { AntlrOracle } from "./antlr/oracle.js";

const USAGE = `usage: pnpm check-antlr CHECKOUT [GRAMMAR...] --jar FILE [--examples N] [--engine E] [--cache FOLDER]

  CHECKOUT    a checkout of antlr/grammars-v4
  GRAMMAR     a folder in it, such as java/java8; all by default
  --jar       ANTLR's complete jar, version 4.13; Java 17 or later must be on the PATH
  --examples  at most so many of each grammar's examples, evenly spread
  --engine    gss-pruned or pops; both by default
  --cache     where ANTLR's trees are kept from one run to the next`;

function readArguments() {
  try {
    const text = { type: "string" } as const;
    const options = { jar: text, examples: text, engine: text, cache: text };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [checkout = "", ...names] = positionals;
    const { jar = "", cache = join(tmpdir(), "cfg-antlr-trees") } = values;
    const most = Number(values.examples ?? Infinity);
    const engines = (Object.keys(ENGINES) as EngineName[]).filter((name) => (values.engine ?? name) === name);
    if (existsSync(checkout) && existsSync(jar) && most >= 1 && engines.length > 0) {
      return { checkout: resolve(checkout), names, jar, cache, most, engines };
    }
  } catch {
    // An unknown option gets the usage, as a missing file does.
  }
  console.error(USAGE);
  return process.exit(2);
}

const { checkout, names, jar, cache, most, engines } = readArguments();
const oracle = new AntlrOracle(jar, cache);
const grammars =
  names.length === 0 ? grammarsIn(checkout) : names.flatMap((name) => grammarIn(checkout, join(checkout, name)) ?? []);
const outcomes: (Outcome & { name: string })[] = [];
for (const grammar of grammars) {
  const stride = Math.ceil(grammar.examples.length / most) || 1;
  const examples = grammar.examples.filter((_, index) => index % stride === 0);
  const compareFrom = (start: string) => compare({ ...grammar, start, examples }, engines, oracle);
  const first = await compareFrom(grammar.start);
  const outcome = first.compared === 0 && grammar.wholeFile ? await compareFrom(grammar.wholeFile) : first;
  const { compared, seconds, problem } = outcome;
  if (compared > 0) outcomes.push({ ...outcome, name: grammar.name });
  const summary = compared === 0 ? "ANTLR accepts no example" : `${compared} alike, ready in ${seconds.toFixed(2)} s`;
  console.log(`${grammar.name}: ${problem ? `DIFFERS, ${problem.replaceAll("\n", "\n    ")}` : summary}`);
}
oracle.close();

console.log();
for (const hasCode of [false, true]) {
  const all = outcomes.filter((outcome) => outcome.hasCode === hasCode);
  const alike = all.filter(({ problem }) => !problem);
  const examples = alike.reduce((sum, { compared }) => sum + compared, 0);
  console.log(`${hasCode ? "With" : "Without"} code: ${alike.length} of ${all.length} grammars, ${examples} examples`);
}
const slowest = outcomes.toSorted((a, b) => b.seconds - a.seconds).slice(0, 5);
console.log(`Slowest to load: ${slowest.map(({ name, seconds }) => `${name} ${seconds.toFixed(1)} s`).join(", ")}`);
process.exitCode = outcomes.some(({ problem }) => problem) ? 1 : 0;
