import { engineWarnings } from "@cfg/core/internal/compile";
import type { LlOptions } from "@cfg/ll-k";
import type { SemiLl2Layout } from "@cfg/semi-ll2";
import { type Command, Option } from "commander";
import { ENGINE_NAMES, ENGINES, type EngineName, lookaheadOption } from "../engines.js";
import { CliError, showDiagnostics, warn } from "../failure.js";
import { wholeNumber } from "../flags.js";
import { GRAMMAR_HELP, type GrammarFlags, withGrammarFlags } from "../grammar/flags.js";
import { type LoadedGrammar, loadGrammar, withStandIns } from "../grammar/load.js";
import { jsonLines } from "../render/json.js";
import { FAILED, type Session } from "../session.js";

interface TablesFlags extends GrammarFlags, Pick<LlOptions, "k" | "table" | "minimize" | "minimizeSteps"> {
  readonly engine: EngineName;
  readonly json?: boolean;
  readonly rewrite: boolean;
  readonly layout?: SemiLl2Layout;
  readonly dot?: true | "original" | "rewritten";
}

/** The engines that each flag is for. */
const OWNERS: readonly (readonly [key: keyof TablesFlags, flag: string, ...EngineName[]])[] = [
  ["k", "--k", "ll-k"],
  ["table", "--table", "ll-k"],
  ["minimize", "--minimize", "ll-k"],
  ["minimizeSteps", "--minimize-steps", "ll-k"],
  ["rewrite", "--no-rewrite", "ll-k", "semi-ll2"],
  ["layout", "--layout", "semi-ll2"],
  ["dot", "--dot", "precedence"],
];

const EXAMPLES = `
Examples:
  cfg tables calc.cfg --engine ll-k
  cfg tables calc.cfg --engine ll-k --table minimized --k 2 --no-rewrite
  cfg tables calc.cfg --engine precedence --dot | dot -Tsvg > constraints.svg`;

export function addTables(program: Command, session: Session): void {
  const choice = (flag: string, help: string, values: readonly string[]) => new Option(flag, help).choices(values);
  const kinds = ["fast", "complete", "lewis-stearns", "wood", "minimized"];
  const graph = "print the constraint graph for Graphviz, of the original rules unless told";
  const command = program
    .command("tables")
    .summary("print an engine's tables")
    .description("Print the tables that an engine builds for a grammar.")
    .argument("<grammar>", GRAMMAR_HELP)
    .addOption(choice("-e, --engine <name>", "the engine; pops has no tables", ENGINE_NAMES).default("ll-k"))
    .option("--json", "print them as JSON")
    .optionsGroup("For ll-k:")
    .addOption(lookaheadOption())
    .addOption(choice("--table <kind>", "which table; fast is the one that parsers use", kinds))
    .addOption(choice("--minimize <method>", "how the minimized table merges rows", ["tokens", "greedy", "exact"]))
    .option("--minimize-steps <n>", "steps that the exact search may take", wholeNumber())
    .option("--no-rewrite", "keep left recursion and common prefixes as written (semi-ll2 too)")
    .optionsGroup("For semi-ll2:")
    .addOption(choice("--layout <layout>", "the paper's table T' or its T", ["direct", "compact"]))
    .optionsGroup("For precedence:")
    .addOption(choice("--dot [rules]", graph, ["original", "rewritten"]).conflicts("json"))
    .optionsGroup("Options:");
  withGrammarFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (grammar: string, flags: TablesFlags) => {
      checkFlags(flags, (key) => command.getOptionValueSource(key) === "cli");
      await printTables(session, withStandIns(await loadGrammar(session, grammar, flags)), flags);
    });
}

function checkFlags({ engine, table, minimize, minimizeSteps }: TablesFlags, isGiven: (key: string) => boolean): void {
  if (engine === "pops")
    throw new CliError("pops works from the rules themselves and has no tables; name another engine");
  for (const [key, flag, ...owners] of OWNERS) {
    if (!isGiven(key) || owners.includes(engine)) continue;
    throw new CliError(`${flag} is not for ${engine}; add --engine ${owners[0]}, or leave it out`);
  }
  if (minimize && table && table !== "minimized") throw new CliError("--minimize needs --table minimized");
  if (minimizeSteps && minimize !== "exact") throw new CliError("--minimize-steps needs --minimize exact");
}

async function printTables(session: Session, { grammar, options }: LoadedGrammar, flags: TablesFlags): Promise<void> {
  const { engine, json, k, minimize, table = minimize && "minimized", minimizeSteps, rewrite, layout, dot } = flags;
  const page = { width: session.io.stdout.columns || 120, colors: session.colors };
  const print = <Data>(data: Data, lines: (on: typeof page, data: Data) => Iterable<string>) =>
    session.writeLines(json ? jsonLines(data) : lines(page, data));
  session.progress("building the tables");

  if (engine === "ll-k") {
    const parser = (await ENGINES[engine]()).createParser(grammar, {
      ...options,
      k,
      table,
      minimize,
      minimizeSteps,
      rewrite,
    });
    warn(session, engineWarnings(parser.grammar));
    await print(parser.tables(), (await import("../tables/top-down.js")).llLines);
  } else if (engine === "semi-ll2") {
    const parser = (await ENGINES[engine]()).createParser(grammar, { ...options, layout, rewrite });
    warn(session, engineWarnings(parser.grammar));
    await print(parser.tables(), (await import("../tables/top-down.js")).semiLl2Lines);
  } else if (engine === "gss-pruned") {
    const parser = (await ENGINES[engine]()).createParser(grammar, options);
    await print(parser.tables(), (await import("../tables/projections.js")).projectionLines);
  } else {
    const { analyze, matrixToDot } = await ENGINES.precedence();
    const analysis = analyze(grammar, options);
    const refused = analysis.diagnostics.length > 0;
    if (refused) session.fail(FAILED);
    if (dot) await session.write(matrixToDot(analysis[dot === true ? "original" : dot][analysis.signs].matrix));
    else await print(analysis, (await import("../tables/precedence.js")).precedenceLines);
    if (refused) session.complain(showDiagnostics(analysis.diagnostics, session.errorColors));
  }
}
