import { type Diagnostic, GrammarError } from "@cfg/core";
import { type Command, InvalidArgumentError, Option } from "commander";
import { checkLookahead, ENGINE_NAMES, type EngineName, lookaheadOption } from "../engines.js";
import { showDiagnostics, warn } from "../failure.js";
import { nameOf } from "../files/read.js";
import { GRAMMAR_HELP, type GrammarFlags, withGrammarFlags } from "../grammar/flags.js";
import { readGrammarFile, withStandIns } from "../grammar/load.js";
import { jsonLines } from "../render/json.js";
import { FAILED, REJECTED, type Session } from "../session.js";

const DEFAULT_SECONDS = 10;
/** More would push the report off the screen. */
const SHOWN_WARNINGS = 3;

interface CheckFlags extends GrammarFlags {
  readonly json?: boolean;
  readonly engine?: EngineName;
  readonly k?: number;
  readonly budget: number;
}

const DESCRIPTION = `Find the problems of a grammar, the engines that can run it, and why the others cannot. \
If no deterministic engine can, search for a sentence with two trees.`;

const STATUS = `
Exit status: 0 if the grammar has no errors, even if it is ambiguous; 1 if the engine that --engine
names cannot run it; 2 if it has errors.`;

export function addCheck(program: Command, session: Session): void {
  const engine = "ask only about this engine, show all its conflicts, and fail unless it runs the grammar";
  const command = program
    .command("check")
    .summary("find a grammar's problems, and the engines that can run it")
    .description(DESCRIPTION)
    .argument("<grammar>", GRAMMAR_HELP)
    .option("--json", "print everything as JSON, problems included")
    .addOption(new Option("-e, --engine <name>", engine).choices(ENGINE_NAMES))
    .addOption(lookaheadOption())
    .option("--budget <seconds>", "the most time to take once the grammar is read", seconds, DEFAULT_SECONDS);
  withGrammarFlags(command)
    .addHelpText("after", STATUS)
    .action((grammar: string, flags: CheckFlags) => check(session, grammar, flags));
}

function seconds(text: string): number {
  const value = Number(/^(\d*\.?\d+)s?$/.exec(text)?.[1]);
  if (value > 0) return value;
  throw new InvalidArgumentError("Give a number of seconds, such as 30 or 0.5.");
}

/** If not all can be shown, the first of each kind goes before the second of any. */
function variedFirst(warnings: readonly Diagnostic[]): readonly Diagnostic[] {
  if (warnings.length <= SHOWN_WARNINGS) return warnings;
  const firsts = new Set(new Map(warnings.toReversed().map((one) => [one.code, one])).values());
  return warnings.toSorted((a, b) => Number(firsts.has(b)) - Number(firsts.has(a)));
}

async function check(session: Session, path: string, flags: CheckFlags): Promise<void> {
  const { engine, k, json } = flags;
  checkLookahead(engine, k);
  const { Budget } = await import("../check/budget.js");
  const { examine } = await import("../check/findings.js");
  const { reportData, reportLines } = await import("../check/report.js");
  try {
    const loaded = withStandIns(await readGrammarFile(session, path, flags));
    const { warnings } = loaded.grammar;
    if (warnings.length > 0 && !json && !session.quiet) {
      session.complain(`${showDiagnostics(variedFirst(warnings), session.errorColors, SHOWN_WARNINGS)}\n`);
    }
    const findings = await examine(session, loaded, { engine, k, budget: new Budget(flags.budget) });
    if (!json) warn(session, findings.diagnostics.slice(warnings.length));
    if (engine && findings.engines[0].runs !== "yes") session.fail(REJECTED);
    await session.writeLines(json ? jsonLines(reportData(findings)) : reportLines(findings, session.colors));
  } catch (error) {
    if (!json || !(error instanceof GrammarError)) throw error;
    session.fail(FAILED);
    await session.writeLines(jsonLines({ ok: false, file: nameOf(path), diagnostics: error.diagnostics, engines: [] }));
  }
}
