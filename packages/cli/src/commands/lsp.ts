import { Console } from "node:console";
import type { Grammar } from "@cfg/core";
import { installedName, standInCode } from "@cfg/core/internal/compile";
import type { LanguageServer } from "@cfg/lsp";
import { type Command, Option } from "commander";
import { checkLookahead, ENGINES, type EngineFlags, parserFor, withEngineFlags } from "../engines.js";
import { CliError, codeOf, reportFailure } from "../failure.js";
import { STDIN } from "../files/read.js";
import { GRAMMAR_HELP, type GrammarFlags, limitsOf, withGrammarFlags } from "../grammar/flags.js";
import { watchGrammar } from "../grammar/watch.js";
import type { Session } from "../session.js";

interface LspFlags extends GrammarFlags, EngineFlags {
  readonly grammar?: string;
}

type Servers = typeof import("@cfg/lsp");

const DESCRIPTION = `Run a language server on standard input and output, for an editor to start. It serves .cfg files, \
and with --engine also shows that engine's conflicts. With --grammar it serves that grammar's language.`;

const EXAMPLES = `
Examples:
  cfg lsp                          for editing grammars
  cfg lsp --engine ll-k            the same, with the conflicts of ll-k
  cfg lsp --grammar query.cfg      for editing files in your own language`;

/** The flags that mean something without `--grammar`. */
const FOR_GRAMMARS = /^(engine|k|quiet|stdio|clientProcessId|max\w+)$/;

export function addLsp(program: Command, session: Session): void {
  const command = program
    .command("lsp")
    .summary("run a language server for grammars, or for your own language")
    .description(DESCRIPTION)
    .option("-g, --grammar <file>", `serve the language of ${GRAMMAR_HELP}`)
    .option("--stdio", "change nothing; editors add this flag")
    // VS Code adds this, and the protocol's library reads it.
    .addOption(new Option("--clientProcessId <id>").hideHelp());
  withGrammarFlags(withEngineFlags(command))
    .addHelpText("after", EXAMPLES)
    .action(async (flags: LspFlags) => {
      checkLookahead(flags.engine, flags.k);
      if (flags.grammar !== undefined) return serveLanguage(session, flags.grammar, flags);
      const stray = Object.keys(flags).find((flag) => !FOR_GRAMMARS.test(flag));
      if (stray) throw new CliError(`--${stray} has no effect without --grammar; add that, or leave it out`);
      return serveGrammars(flags);
    });
}

/** The server is installed only by those who want it. An install from git holds it, but not the library that it runs on. */
async function loadServers(): Promise<Servers> {
  try {
    return await import("@cfg/lsp");
  } catch (error) {
    const isMissing =
      /MODULE_NOT_FOUND$/.test(String(codeOf(error))) && /'(@cfg\/lsp|vscode-languageserver)/.test(String(error));
    if (!isMissing) throw error;
    const name = installedName("lsp").startsWith("@") ? installedName("lsp") : "vscode-languageserver@11";
    throw new CliError(
      `the language server is not installed; run npm install --save-dev ${name}, or with -g if cfg is global`,
    );
  }
}

async function serveGrammars(flags: LspFlags): Promise<void> {
  const servers = await loadServers();
  const limits = limitsOf(flags);
  const { k, engine } = flags;
  if (engine === "auto" && k === undefined) return servers.serveGrammars({ limits });
  const { createParser } = await ENGINES[engine === "auto" ? "ll-k" : engine]();
  const check = (grammar: Grammar) => createParser(grammar, { ...standInCode(grammar), limits, ...(k && { k }) });
  servers.serveGrammars({ limits, check });
}

/** A grammar that is wrong at the start ends the command. If it goes wrong later, the last good one stays in use. */
async function serveLanguage(session: Session, path: string, flags: LspFlags): Promise<void> {
  if (path === STDIN || flags.tokens === STDIN) throw new CliError("standard input is the editor's; name a file");
  const servers = await loadServers();
  // The module of `--with` runs before the server does, and may print as it loads.
  globalThis.console = new Console(process.stderr);
  let server: LanguageServer | undefined;
  await watchGrammar(
    session,
    path,
    flags,
    async (loaded) => {
      const parser = await parserFor(session, loaded, flags);
      if (server) server.setParser(parser);
      else server = servers.serveLanguage(parser);
    },
    (error) => {
      if (!server) throw error;
      reportFailure(session, error, path);
    },
  );
}
