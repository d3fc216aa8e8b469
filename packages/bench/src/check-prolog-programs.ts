// Counts the programs of SWI-Prolog/bench whose `top` succeeds unchanged: node dist/check-prolog-programs.js CHECKOUT
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GrammarError } from "@cfg/core";
import { createProgram } from "@cfg/pops";

const folder = join(process.argv[2] ?? "", "programs");
if (!process.argv[2] || !existsSync(folder)) {
  console.error("give the folder of a checkout of https://github.com/SWI-Prolog/bench");
  process.exit(2);
}

/** What keeps a program's `top` from succeeding, if anything does. */
function obstacle(file: string): string | undefined {
  try {
    const program = createProgram(readFileSync(join(folder, file), "utf8"), { file });
    const [answer] = program.query("top", { output() {} });
    return answer ? undefined : "top fails";
  } catch (error) {
    if (!(error instanceof GrammarError)) return String(error).split("\n")[0];
    const [{ line, message }] = error.diagnostics;
    return `line ${line}: ${message}`;
  }
}

const files = readdirSync(folder).filter((file) => file.endsWith(".pl"));
let succeeded = 0;
for (const file of files) {
  const reason = obstacle(file);
  if (reason) console.log(`${file}: ${reason}`);
  else succeeded++;
}
console.log(`top succeeds in ${succeeded} of ${files.length} programs`);
