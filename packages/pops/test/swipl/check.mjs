// Checks against SWI-Prolog 9, which must be installed as `swipl`: node test/swipl/check.mjs [--update] [PROGRAMS]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random, SEED } from "@cfg/testkit";
import { createProgram } from "../../dist/index.js";
import { caseFiles, HARNESS, outcomes } from "../prolog/cases.mjs";
import { randomGrammar, randomOrdered, randomStratified } from "../prolog/ordered-programs.mjs";

const update = process.argv.includes("--update");
const programs = Number(process.argv.slice(2).find((arg) => arg !== "--update") ?? 300);

/** SWI-Prolog's outcome for each goal. It does the occurs check, as we always do. */
function theirs(text, goals) {
  const folder = mkdtempSync(join(tmpdir(), "cfg-swipl-"));
  const file = join(folder, "program.pl");
  const asked = goals.map((goal) => `:- outcome(${JSON.stringify(goal)}).`).join("\n");
  const flags = "set_prolog_flag(occurs_check, true), set_prolog_flag(optimise_unify, false)";
  writeFileSync(file, `:- encoding(utf8).\n:- ${flags}.\n${HARNESS}\n${text}\n${asked}\n`);
  try {
    const env = { ...process.env, LC_ALL: "C.UTF-8" };
    const options = { encoding: "utf8", env, stdio: ["ignore", "pipe", "ignore"], maxBuffer: 1 << 28 };
    return execFileSync("swipl", ["-q", "-g", "halt(0)", file], options).split("\n");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let checked = 0;
function compare(where, goal, ours, expected) {
  checked++;
  if (ours === expected) return;
  console.error(`${where}\n?- ${goal}\n  SWI-Prolog: ${expected}\n  ours:       ${ours}`);
  process.exitCode = 1;
}

for (const { name, url, text, program, cases } of caseFiles()) {
  const expected = theirs(
    program,
    cases.map(({ goal }) => goal),
  );
  const ours = outcomes(createProgram, program);
  for (const [at, one] of cases.entries()) {
    compare(name, one.goal, ours(one.goal), expected[at]);
    if (!update && one.expected !== expected[at]) compare(`${name}, as recorded`, one.goal, one.expected, expected[at]);
  }
  if (update)
    writeFileSync(
      url,
      text.replace(/^(\?- .*\.\n)(% .*\n)?/gm, (_, goal) => `${goal}% ${expected.shift()}\n`),
    );
}

for (const generate of [randomOrdered, randomGrammar, randomStratified]) {
  const random = new Random(`${SEED} ${generate.name}`);
  const all = Array.from({ length: programs }, (_, index) => generate(random, `_${index}`));
  const expected = theirs(
    all.map(({ text }) => text).join("\n"),
    all.flatMap(({ goals }) => goals),
  );
  for (const { text, goals } of all) {
    const ours = outcomes(createProgram, text);
    for (const goal of goals) compare(text, goal, ours(goal), expected.shift());
  }
}
console.log(`SWI-Prolog: ${process.exitCode ? "there are differences" : "the same outcome"} on ${checked} goals`);
