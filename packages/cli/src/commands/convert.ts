import { printGrammar, rulesFor } from "@cfg/core/internal/compile";
import type { Command } from "commander";
import { warn } from "../failure.js";
import { STDIN } from "../files/read.js";
import { GRAMMAR_HELP, type GrammarFlags, withGrammarFlags } from "../grammar/flags.js";
import { withoutIdlePrecedence } from "../grammar/idle-precedence.js";
import { readGrammarFile } from "../grammar/load.js";
import type { Session } from "../session.js";

interface ConvertFlags extends GrammarFlags {
  readonly output?: string;
}

const EXAMPLES = `
Examples:
  cfg convert uri.abnf --start URI -o uri.cfg
  cfg convert calc.y --tokens tokens.cfg
  cfg convert SqlParser.g4                     finds SqlLexer.g4 beside it`;

export function addConvert(program: Command, session: Session): void {
  const command = program
    .command("convert")
    .summary("print an ABNF, yacc, NLTK or ANTLR grammar as .cfg")
    .description("Print a grammar in the .cfg notation. It accepts the same texts; comments and actions are not kept.")
    .argument("<grammar>", GRAMMAR_HELP)
    .option("-o, --output <file>", "write to this file in place of standard output");
  withGrammarFlags(command)
    .addHelpText("after", EXAMPLES)
    .action((grammar: string, flags: ConvertFlags) => convert(session, grammar, flags));
}

async function convert(session: Session, path: string, flags: ConvertFlags): Promise<void> {
  const { grammar, options, foreign } = await readGrammarFile(session, path, flags);
  // They say what was left out, so here they matter more than anywhere.
  warn(session, grammar.warnings);
  if (options.start !== undefined) rulesFor(grammar, options);
  const tidy = foreign ? withoutIdlePrecedence(grammar, options.limits) : grammar;
  const text = printGrammar({ ...tidy, start: options.start ?? grammar.start });
  const { output = STDIN } = flags;
  if (output === STDIN) return session.write(text);
  const { protectGrammar, writeAtomically } = await import("../files/write.js");
  await protectGrammar(session, grammar, output);
  await writeAtomically(session, output, text);
}
