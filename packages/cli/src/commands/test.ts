import { quote } from "@cfg/core/internal/compile";
import { type Command, Option } from "commander";
import { withEngineFlags } from "../engines.js";
import { CliError } from "../failure.js";
import { STDIN } from "../files/read.js";
import { GRAMMAR_HELP, withGrammarFlags } from "../grammar/flags.js";
import { loadGrammar } from "../grammar/load.js";
import { FAILED, type Session } from "../session.js";
import type { TestFlags } from "../testing/runner.js";

const FORMAT = `
A corpus file is a list of cases: a name, an input, and the tree or the error that it should give.

  === a sum
  1 + 2
  ---
  (sum (NUMBER "1") "+" (NUMBER "2"))

  === no second operand
  1 +
  ---
  error at 1:4, expected NUMBER

Leave the part under "---" empty, and --update fills it in.`;

export function addTest(program: Command, session: Session): void {
  const coverage = "list every alternative that no case reaches, and fail if there is one";
  const command = program
    .command("test")
    .summary("run the cases of corpus files")
    .description("Run the cases of corpus files, show what differs, and list the alternatives that no case reaches.")
    .argument("<grammar>", GRAMMAR_HELP)
    .argument("<corpus...>", "corpus files, or directories of them named *.txt")
    .option("-u, --update", "write what each failing case gives into its file")
    .option("--filter <text>", "run only the cases that have this in their name")
    .addOption(new Option("--coverage", coverage).conflicts("filter"));
  withGrammarFlags(withEngineFlags(command))
    .addHelpText("after", FORMAT)
    .action((grammar: string, corpus: string[], flags: TestFlags) => test(session, grammar, corpus, flags));
}

async function test(session: Session, grammar: string, corpus: readonly string[], flags: TestFlags): Promise<void> {
  if (flags.update && corpus.includes(STDIN))
    throw new CliError("--update cannot write to standard input; name a file");
  const { corpusPaths } = await import("../testing/corpus-files.js");
  const { Runner } = await import("../testing/runner.js");
  const runner = new Runner(session, await loadGrammar(session, grammar, flags), flags);
  await runner.run(await corpusPaths(session, corpus));
  if (Object.values(runner.counts).some((count) => count > 0)) await runner.summarize();
  else if (session.status !== FAILED) {
    const { filter } = flags;
    if (filter !== undefined) throw new CliError(`no case has ${quote(filter)} in its name; change --filter`);
    throw new CliError("the corpus has no cases; cfg test --help shows how to write one");
  }
}
