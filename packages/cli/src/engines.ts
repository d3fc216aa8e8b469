import { type Grammar, GrammarError, LimitError, type Parser } from "@cfg/core";
import { engineWarnings } from "@cfg/core/internal/compile";
import { type Command, Option } from "commander";
import { CliError, warn } from "./failure.js";
import { wholeNumber } from "./flags.js";
import type { LoadedGrammar } from "./grammar/load.js";
import type { Session } from "./session.js";

/** Each is imported when it is first needed, so that the command starts quickly. */
export const ENGINES = {
  "ll-k": () => import("@cfg/ll-k"),
  "semi-ll2": () => import("@cfg/semi-ll2"),
  precedence: () => import("@cfg/precedence"),
  "gss-pruned": () => import("@cfg/gss-pruned"),
  pops: () => import("@cfg/pops"),
};

export type EngineName = keyof typeof ENGINES;

export const ENGINE_NAMES = Object.keys(ENGINES) as EngineName[];

/** `auto` gives up on an LL(k) table that takes more entries than this, unless `--max-table-size` says otherwise. */
const QUICK_TABLE_SIZE = 500_000;

/** What `withEngineFlags` adds to a command. */
export interface EngineFlags {
  readonly engine: EngineName | "auto";
  readonly k?: number;
}

export function withEngineFlags(command: Command): Command {
  const help = "the engine; auto takes ll-k if it can, else gss-pruned";
  return command
    .addOption(new Option("-e, --engine <name>", help).choices(["auto", ...ENGINE_NAMES]).default("auto"))
    .addOption(lookaheadOption());
}

export function lookaheadOption(): Option {
  const help = "tokens that ll-k looks ahead (default: the least that works, up to 3)";
  return new Option("-k, --k <n>", help).argParser(wholeNumber());
}

export function checkLookahead(engine: string | undefined, k: number | undefined): void {
  if (k === undefined || engine === undefined || engine === "auto" || engine === "ll-k") return;
  throw new CliError(`--k is for the engine ll-k, not ${engine}; leave it out`);
}

/** The parser that the flags ask for. Unless it is to be `silent`, `auto` says why it passes over ll-k. */
export async function parserFor(
  session: Session,
  loaded: LoadedGrammar,
  { engine, k }: EngineFlags,
  silent = false,
): Promise<Parser> {
  const { grammar, options } = loaded;
  session.progress(`building a parser for ${loaded.name}`);
  checkLookahead(engine, k);
  if (engine !== "auto") {
    const parser = (await ENGINES[engine]()).createParser(grammar, { ...options, ...(engine === "ll-k" && { k }) });
    if (!silent) warn(session, engineWarnings(parser.grammar));
    return parser;
  }
  const { createParser } = await ENGINES["ll-k"]();
  try {
    const limits = { ...options.limits, tableSize: options.limits?.tableSize ?? QUICK_TABLE_SIZE };
    return createParser(keepingAllInput(grammar), { ...options, k, limits });
  } catch (error) {
    if (!(error instanceof GrammarError || error instanceof LimitError)) throw error;
    // What is wrong for every engine is thrown here, before the note.
    const parser = (await ENGINES["gss-pruned"]()).createParser(grammar, options);
    if (!silent) noteFallback(session, error);
    return parser;
  }
}

/** For `auto`, which would rather take another engine than let precedence reject any input. */
export const keepingAllInput = (grammar: Grammar): Grammar =>
  grammar.precedence.length > 0 ? { ...grammar, strictPrecedence: false } : grammar;

/** Says why `auto` has passed over ll-k. */
export function noteFallback(session: Session, error: GrammarError | LimitError): void {
  session.note(`using gss-pruned, since ${obstacle(error)} (see cfg check)`);
}

function obstacle(error: GrammarError | LimitError): string {
  if (error instanceof LimitError) return "the table of ll-k is too large to build quickly";
  const [{ file, line, column, message }] = error.diagnostics;
  return `ll-k has a conflict at ${file}:${line}:${column}: ${message.split("\n")[0].replace(/:$/, "")}`;
}
