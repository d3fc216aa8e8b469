import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { duration, isTargets } from "./harness/figures.js";
import { writeTables } from "./harness/page.js";
import { settings } from "./harness/race.js";

const SUITES = readdirSync(new URL("../src/suites/", import.meta.url)).map((file) => basename(file, ".ts"));

const USAGE = `usage: pnpm bench [SUITE...] [--quick] [--processes N] [--write]

  SUITE          ${SUITES.join(", ")}; all by default
  --quick        one round in one process
  --processes N  take each median over N processes
  --write        put the tables, but not the targets, into the docs`;

function readArguments() {
  try {
    const flag = { type: "boolean" } as const;
    const options = { quick: flag, write: flag, processes: { type: "string" } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const isCount = /^[1-9]\d*$/.test(values.processes ?? "1");
    if (isCount && positionals.every((name) => SUITES.includes(name))) return { ...values, names: positionals };
  } catch {
    // An unknown option gets the usage, as an unknown suite does.
  }
  console.error(USAGE);
  return process.exit(2);
}

const { quick, processes, write, names } = readArguments();
settings.quick = quick ?? false;
settings.processes = processes === undefined ? undefined : Number(processes);
for (const name of names.length > 0 ? names : SUITES) {
  const suite: { report(write: boolean): Promise<string[]> } = await import(`./suites/${name}.js`);
  console.log(`## ${name}\n`);
  const from = performance.now();
  const blocks = await suite.report(write ?? false);
  console.log(`${blocks.join("\n\n")}\n\n${name} took ${duration(performance.now() - from)}\n`);
  const tables = blocks.filter((block) => block.startsWith("|") && !isTargets(block));
  if (write && tables.length > 0) writeTables(name, tables);
}
