import type { GenerateOptions, ParserPart } from "@cfg/core";
import { listOf, printable } from "@cfg/core/internal/compile";
import { PARTS } from "@cfg/core/internal/emit";
import { type Command, InvalidArgumentError, Option } from "commander";
import { checkLookahead, type EngineFlags, withEngineFlags } from "../engines.js";
import { CliError } from "../failure.js";
import { STDIN } from "../files/read.js";
import { moduleFor } from "../generation.js";
import { GRAMMAR_HELP, type GrammarFlags, withGrammarFlags } from "../grammar/flags.js";
import { type LoadedGrammar, loadGrammar } from "../grammar/load.js";
import { watchGrammar } from "../grammar/watch.js";
import { REJECTED, type Session } from "../session.js";

interface GenerateFlags extends GrammarFlags, EngineFlags {
  readonly output: string;
  readonly without?: readonly ParserPart[];
  readonly force?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** The files to write, each with the part of the module that goes there. */
interface Plan extends Pick<GenerateOptions, "language" | "module"> {
  readonly files: readonly (readonly [path: string, part: "code" | "declarations"])[];
}

const EXAMPLES = `
Examples:
  cfg generate json.cfg -o src/parser.ts
  cfg generate json.cfg -o lib/parser.js            also writes lib/parser.d.ts
  cfg generate SQL.g4 -o sql.cjs -e gss-pruned      CommonJS, from an ANTLR grammar
  cfg generate json.cfg -o src/parser.ts --check    for CI
  cfg generate json.cfg -o json.cfg.d.ts            only the types, for the Vite plugin`;

export function addGenerate(program: Command, session: Session): void {
  const command = program
    .command("generate")
    .summary("write a standalone, typed parser")
    .description("Write a module that exports a typed parser and imports nothing.")
    .argument("<grammar>", GRAMMAR_HELP)
    .requiredOption(
      "-o, --output <file>",
      "a .ts, .mts or .cts file, a .js, .mjs or .cjs file with its types beside it, or a .d.ts",
    )
    .option("--without <parts>", `make the module smaller by leaving out any of: ${PARTS.join(", ")}`, partsOf)
    .option("--force", "replace a file even if cfg did not write it")
    .option("--check", "write nothing, and fail if the output is missing or out of date")
    .addOption(new Option("-w, --watch", "generate again whenever the grammar changes").conflicts("check"));
  withGrammarFlags(withEngineFlags(command))
    .addHelpText("after", EXAMPLES)
    .action(async (path: string, flags: GenerateFlags) => {
      const plan = planFor(flags.output);
      checkLookahead(flags.engine, flags.k);
      if (flags.watch) await watch(session, path, flags, plan);
      else await generate(session, await loadGrammar(session, path, flags), flags, plan);
    });
}

function partsOf(names: string, earlier: readonly ParserPart[] = []): ParserPart[] {
  const parts = names.split(",").map((name) => PARTS.find((part) => part === name.trim()));
  if (parts.every((part) => part !== undefined)) return [...earlier, ...parts];
  throw new InvalidArgumentError(`Give any of ${listOf(PARTS, "and")}, with commas between.`);
}

/** The name of the output decides the language and the kind of module. */
function planFor(output: string): Plan {
  if (/\.d(\.\w+)?\.[cm]?ts$/.test(output)) return { language: "ts", files: [[output, "declarations"]] };
  if (/\.[cm]?ts$/.test(output)) return { language: "ts", files: [[output, "code"]] };
  if (!/\.[cm]?js$/.test(output)) {
    throw new CliError("the output is a module; end its name in .ts, .mts, .cts, .js, .mjs, .cjs or .d.ts", output);
  }
  return {
    language: "js",
    module: output.endsWith(".cjs") ? "commonjs" : "esm",
    files: [
      [output.replace(/\.([cm]?)js$/, ".d.$1ts"), "declarations"],
      [output, "code"],
    ],
  };
}

async function generate(session: Session, loaded: LoadedGrammar, flags: GenerateFlags, plan: Plan): Promise<void> {
  const [{ protectGrammar }, { isUpToDate, protectHandWritten, updateFile }] = await Promise.all([
    import("../files/write.js"),
    import("../files/update.js"),
  ]);
  for (const [path, part] of plan.files) {
    await protectGrammar(session, loaded.grammar, path);
    if (flags.check || flags.force) continue;
    await protectHandWritten(session, path, part === "code" ? "the parser" : "the types", "add --force");
  }
  const form = { language: plan.language, module: plan.module, without: flags.without };
  const module = await moduleFor(session, loaded, flags, form);
  for (const [path, part] of plan.files) {
    if (!flags.check) await updateFile(session, path, module[part]);
    else if (!(await isUpToDate(session, path, module[part]))) {
      session.fail(REJECTED);
      const { bold, red } = session.errorColors;
      const reason = "it is missing or out of date; run this command without --check";
      session.complain(`${bold(`${printable(path)}:`)} ${red(reason)}`);
    }
  }
}

/** A grammar that is wrong is reported, and leaves the last good output in place. */
async function watch(session: Session, path: string, flags: GenerateFlags, plan: Plan): Promise<void> {
  if (path === STDIN || flags.tokens === STDIN) throw new CliError("--watch cannot watch standard input; name a file");
  await watchGrammar(session, path, flags, async (loaded) => {
    await generate(session, loaded, flags, plan);
    session.note(`${flags.output} is up to date; watching ${path}`);
  });
}
