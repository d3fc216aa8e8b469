import { type Grammar, type ParserOptions, parseGrammar } from "@cfg/core";
import { standInCode } from "@cfg/core/internal/compile";
import { CliError, warn } from "../failure.js";
import type { Session } from "../session.js";
import { loadCode } from "./caller-code.js";
import { type GrammarFlags, limitsOf } from "./flags.js";
import { importResolver } from "./imports.js";
import { notationOf, readSource } from "./source.js";

/** More warnings than this would bury what the command is for. */
const SHOWN_WARNINGS = 3;

/** A grammar, and the options to give any engine with it. */
export interface LoadedGrammar {
  /** What messages call the file. */
  readonly name: string;
  readonly grammar: Grammar;
  readonly options: ParserOptions;
  /** It was read from a notation other than `.cfg`. */
  readonly foreign?: boolean;
  /** Its guards are stand-ins, which are always false. */
  readonly assumesGuards?: boolean;
  /** The same grammar from another start rule. */
  startingAt(rule: string): LoadedGrammar;
}

/** Reads a grammar in any notation, and reports its warnings. */
export async function loadGrammar(session: Session, path: string, flags: GrammarFlags): Promise<LoadedGrammar> {
  const loaded = await readGrammarFile(session, path, flags);
  const { warnings } = loaded.grammar;
  if (warnings.length > SHOWN_WARNINGS) session.note(`${loaded.name} has ${warnings.length} warnings; see cfg check`);
  else warn(session, warnings);
  return loaded;
}

/** Reads a grammar in any notation. Throws a `GrammarError` if it is wrong. */
export async function readGrammarFile(session: Session, path: string, flags: GrammarFlags): Promise<LoadedGrammar> {
  session.quiet = flags.quiet === true;
  const limits = limitsOf(flags);
  const source = await readSource(session, path, flags);
  const { file, text } = source;
  session.progress(`reading ${file}`);
  const notation = await notationOf(source, flags);
  if (flags.tokens !== undefined && notation !== "yacc" && notation !== "antlr") {
    throw new CliError(`--tokens is for yacc and ANTLR grammars, and this is read as ${notation}; see --from`, file);
  }
  if (flags.conflicts !== undefined && notation !== "yacc") {
    throw new CliError(`--conflicts is for yacc grammars, and this is read as ${notation}; see --from`, file);
  }
  const antlrFlag = (["imports", "predicates"] as const).find((flag) => flags[flag] !== undefined);
  if (antlrFlag && notation !== "antlr") {
    throw new CliError(`--${antlrFlag} is for ANTLR grammars, and this is read as ${notation}; see --from`, file);
  }
  const code = flags.with === undefined ? {} : await loadCode(session, flags.with);
  if (notation === "cfg") {
    const grammar = parseGrammar(text, { file, limits, resolve: importResolver(session, flags.encoding) });
    return loadedGrammar(file, grammar, { ...code, start: flags.start, limits });
  }

  // These readers keep only what their start rule needs, so they take it in place of the engine.
  const read = await (await import("./foreign.js")).readerFor(session, notation, source, flags);
  const startingAt = (start?: string) => ({
    name: file,
    grammar: read({ file, start, limits }),
    options: { ...code, limits },
    foreign: true,
    startingAt,
  });
  return startingAt(flags.start);
}

/** For a command that reads no input, and so can do without `--with`. */
export function withStandIns(loaded: LoadedGrammar): LoadedGrammar {
  const options = { ...standInCode(loaded.grammar), ...loaded.options };
  const assumesGuards = loaded.grammar.guards !== undefined && loaded.options.guards === undefined;
  return { ...loaded, options, assumesGuards, startingAt: (rule) => withStandIns(loaded.startingAt(rule)) };
}

/** A grammar that an engine can start at any of its rules. */
export function loadedGrammar(name: string, grammar: Grammar, options: ParserOptions): LoadedGrammar {
  return { name, grammar, options, startingAt: (start) => loadedGrammar(name, grammar, { ...options, start }) };
}
