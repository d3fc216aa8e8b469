import { createRequire } from "node:module";
import { printable } from "@cfg/core/internal/compile";
import { Command } from "commander";
import { addCheck } from "./commands/check.js";
import { addConvert } from "./commands/convert.js";
import { addGenerate } from "./commands/generate.js";
import { addLsp } from "./commands/lsp.js";
import { addParse } from "./commands/parse.js";
import { addQuery } from "./commands/query.js";
import { addSample } from "./commands/sample.js";
import { addTables } from "./commands/tables.js";
import { addTest } from "./commands/test.js";
import { resolveEncoding } from "./flags.js";
import type { Session } from "./session.js";

/** In the order of the help. Each imports what is slow to load only when it runs. */
const COMMANDS: readonly ((program: Command, session: Session) => void)[] = [
  addParse,
  addCheck,
  addGenerate,
  addTest,
  addSample,
  addTables,
  addConvert,
  addQuery,
  addLsp,
];

const EPILOGUE = `
Examples:
  cfg parse json.cfg data.json      print the tree of a file
  cfg check json.cfg                find problems, and the engines that can run a grammar
  cfg help parse                    all about one command

Exit status: 0 done; 1 input rejected, no answer or a failed test; 2 anything else.`;

/** The command line's parser. Help that the user asks for is added to `help`. */
export function createProgram(session: Session, help: string[]): Command {
  const { version }: { version: string } = createRequire(import.meta.url)("../package.json");
  const width = Math.min(session.io.stdout.columns || 100, 120);
  const program = new Command("cfg")
    .description("Parse text with a grammar, and check, test and convert grammars.")
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .addHelpText("after", EPILOGUE)
    .exitOverride()
    .hook("preAction", (_, command) => resolveEncoding(command))
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace("[options] ", "")}` })
    .configureOutput({
      writeOut: (text) => help.push(text),
      writeErr: (text) => session.complain(text.trimEnd().split("\n").map(printable).join("\n")),
      outputError: (text, write) => write(text.replace(/^error:/, "cfg:")),
      getOutHelpWidth: () => width,
      getErrHelpWidth: () => width,
    });
  for (const add of COMMANDS) add(program, session);
  for (const command of program.commands) command.showHelpAfterError(`see cfg ${command.name()} --help`);
  return program.showHelpAfterError("see cfg --help");
}
