import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GrammarError } from "@cfg/core";
import { printable } from "@cfg/core/internal/compile";
import { type Command, Option } from "commander";
import { checkLookahead, type EngineFlags, withEngineFlags } from "../engines.js";
import { CliError, reportFailure } from "../failure.js";
import { STDIN } from "../files/read.js";
import { moduleFor } from "../generation.js";
import { GRAMMAR_HELP, type GrammarFlags, withGrammarFlags } from "../grammar/flags.js";
import { type LoadedGrammar, loadGrammar } from "../grammar/load.js";
import { REJECTED, type Session } from "../session.js";

interface GenerateFlags extends GrammarFlags, EngineFlags {
  readonly output: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** The files to write, each with the part of the module that goes there. */
interface Plan {
  readonly language: "ts" | "js";
  readonly files: readonly (readonly [path: string, part: "code" | "declarations"])[];
}

/** Milliseconds between looks at the grammar. Polling also sees editors that save by renaming, and network drives. */
const WATCH_INTERVAL = 150;

const EXAMPLES = `
Examples:
  cfg generate json.cfg -o src/parser.ts
  cfg generate json.cfg -o lib/parser.js            also writes lib/parser.d.ts
  cfg generate json.cfg -o src/parser.ts --check    for CI
  cfg generate json.cfg -o json.cfg.d.ts            only the types, for the Vite plugin`;

export function addGenerate(program: Command, session: Session): void {
  const command = program
    .command("generate")
    .summary("write a standalone, typed parser")
    .description("Write an ES module that exports a typed parser. For an LL(k) grammar it imports nothing.")
    .argument("<grammar>", GRAMMAR_HELP)
    .requiredOption(
      "-o, --output <file>",
      "a .ts or .mts file, a .js or .mjs file with its types beside it, or a .d.ts",
    )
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

function planFor(output: string): Plan {
  if (/\.d(\.\w+)?\.m?ts$/.test(output)) return { language: "ts", files: [[output, "declarations"]] };
  if (/\.m?ts$/.test(output)) return { language: "ts", files: [[output, "code"]] };
  if (!/\.m?js$/.test(output)) {
    throw new CliError("the output is an ES module; end its name in .ts, .mts, .js, .mjs or .d.ts", output);
  }
  const types = output.replace(/\.(m?)js$/, ".d.$1ts");
  return {
    language: "js",
    files: [
      [types, "declarations"],
      [output, "code"],
    ],
  };
}

async function generate(session: Session, loaded: LoadedGrammar, flags: GenerateFlags, plan: Plan): Promise<void> {
  const [{ protectGrammar }, { isUpToDate, protectHandWritten, updateFile }] = await Promise.all([
    import("../files/write.js"),
    import("../files/update.js"),
  ]);
  for (const [path] of plan.files) {
    await protectGrammar(session, loaded.grammar, path);
    if (path !== flags.output && !flags.check) await protectHandWritten(session, path);
  }
  const module = await moduleFor(session, loaded, flags, plan.language);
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
  const { cwd, signal } = session.io;
  const versionOf = (file: string) =>
    stat(resolve(cwd, file)).then(
      ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
      () => "missing",
    );
  const seen = new Map([path, flags.tokens ?? path].map((file) => [file, ""]));
  const learn = async (file: string | undefined) => {
    if (file !== undefined && !seen.has(file)) seen.set(file, await versionOf(file));
  };
  while (!signal?.aborted) {
    const before = [...seen.values()].join();
    for (const file of seen.keys()) seen.set(file, await versionOf(file));
    if ([...seen.values()].join() !== before) {
      try {
        const loaded = await loadGrammar(session, path, flags);
        for (const { file } of loaded.grammar.sources) await learn(file);
        await generate(session, loaded, flags, plan);
        session.note(`${flags.output} is up to date; watching ${path}`);
      } catch (error) {
        if (error instanceof GrammarError) for (const { file } of error.diagnostics) await learn(file);
        reportFailure(session, error, path);
      }
    }
    await sleep(WATCH_INTERVAL);
  }
}
