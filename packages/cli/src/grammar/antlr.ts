import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Grammar } from "@cfg/core";
import { antlrLexerName, type FormatOptions, fromAntlr } from "@cfg/formats";
import { CliError, reasonOf } from "../failure.js";
import type { Session } from "../session.js";
import type { GrammarFlags } from "./flags.js";
import { importResolver } from "./imports.js";
import { type GrammarSource, readSource } from "./source.js";

/** Gives what makes a `Grammar` of an ANTLR file, its lexer grammar and the grammars that they import. */
export async function antlrReader(
  session: Session,
  { file, text }: GrammarSource,
  flags: GrammarFlags,
): Promise<(options: FormatOptions) => Grammar> {
  const { cwd } = session.io;
  const folders = [dirname(file), flags.tokens && dirname(flags.tokens), flags.imports].flatMap((one) => one ?? []);
  // If a grammar is nowhere, the reader says what is missing.
  const find = (name: string | undefined) =>
    name && folders.map((folder) => join(folder, `${name}.g4`)).find((path) => existsSync(resolve(cwd, path)));

  const read = importResolver(session, flags.encoding);
  const imports = (name: string) => {
    const path = find(name);
    try {
      return path ? read?.(path, undefined) : undefined;
    } catch (error) {
      throw error instanceof CliError ? error : new CliError(`cannot read ${reasonOf(error)}`);
    }
  };
  const lexerPath = flags.tokens ?? find(antlrLexerName(text));
  const lexer = lexerPath ? await readSource(session, lexerPath, flags) : undefined;
  const { predicates } = flags;
  return (options) => fromAntlr(text, { ...options, lexer: lexer?.text, lexerFile: lexer?.file, imports, predicates });
}
