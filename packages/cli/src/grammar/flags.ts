import type { Limits } from "@cfg/core";
import { resolveLimits } from "@cfg/core/internal/compile";
import { type Command, Option } from "commander";
import type { Encoding } from "../files/encodings.js";
import { encodingOption, wholeNumber } from "../flags.js";

const NOTATIONS = ["cfg", "abnf", "yacc", "nltk", "antlr"] as const;
export type Notation = (typeof NOTATIONS)[number];

/** What `withGrammarFlags` adds to a command. */
export interface GrammarFlags {
  readonly start?: string;
  readonly from?: Notation;
  readonly tokens?: string;
  readonly conflicts?: "bison";
  readonly imports?: string;
  readonly predicates?: "assume" | "guards";
  readonly with?: string;
  readonly encoding?: Encoding;
  readonly quiet?: boolean;
  readonly maxGrammarSize?: number;
  readonly maxNesting?: number;
  readonly maxLexerStates?: number;
  readonly maxTableSize?: number;
  readonly maxWork?: number;
  readonly maxErrors?: number;
  readonly maxSentence?: number;
}

/** The help for the argument that names the grammar. */
export const GRAMMAR_HELP = "a .cfg, ABNF, yacc, NLTK or ANTLR grammar";

/** Adds the flags of every command that reads a grammar. Call it after the command's own, which the help shows first. */
export function withGrammarFlags(command: Command): Command {
  const defaults = resolveLimits();
  const limit = (flag: string, what: string, value: number) =>
    new Option(`--max-${flag} <n>`, `${what} (default: ${value.toLocaleString("en-US")})`).argParser(wholeNumber());
  return command
    .option("-q, --quiet", "print no notes, warnings or progress")
    .helpOption("-h, --help", "print this help")
    .optionsGroup("Reading files:")
    .option("-s, --start <rule>", "start from this rule in place of the grammar's own")
    .addOption(new Option("--from <notation>", "the grammar's notation, if the guess is wrong").choices(NOTATIONS))
    .option("--tokens <file>", "token rules: a .cfg file for a yacc grammar, the lexer grammar for an ANTLR parser")
    .addOption(
      new Option("--conflicts <how>", "resolve a yacc grammar's conflicts exactly as Bison does").choices(["bison"]),
    )
    .option(
      "--imports <folder>",
      "where else to look for the grammars that an ANTLR grammar imports or takes tokens from",
    )
    .addOption(
      new Option("--predicates <how>", "take an ANTLR grammar's predicates as true, or as guards for --with").choices([
        "assume",
        "guards",
      ]),
    )
    .option("--with <module>", "a JavaScript module that exports context, guards and externals for the grammar")
    .addOption(encodingOption())
    .optionsGroup("Limits:")
    .addOption(limit("grammar-size", "symbols in all rules", defaults.grammarSize))
    .addOption(limit("nesting", "depth of groups in a rule or a pattern", defaults.nesting))
    .addOption(limit("lexer-states", "states of the lexer", defaults.lexerStates))
    .addOption(limit("table-size", "entries in an engine's tables", defaults.tableSize))
    .addOption(limit("work", "steps of a general engine on one input", defaults.work))
    .addOption(limit("errors", "syntax errors that --recover reports for one input", defaults.errors ?? Infinity))
    .addOption(limit("sentence", "characters in one record of --each", defaults.sentence ?? Infinity));
}

export function limitsOf(flags: GrammarFlags): Partial<Limits> {
  return {
    grammarSize: flags.maxGrammarSize,
    nesting: flags.maxNesting,
    lexerStates: flags.maxLexerStates,
    tableSize: flags.maxTableSize,
    work: flags.maxWork,
    errors: flags.maxErrors,
    sentence: flags.maxSentence,
  };
}
