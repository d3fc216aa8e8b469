import { type Grammar, type ParserOptions, parseGrammar } from "@cfg/core";
import { fromAbnf, fromAntlr, fromNltk, fromYacc } from "@cfg/formats";
import { createParser } from "@cfg/gss-pruned";
import type { State } from "../state/state.js";
import { problemsOf } from "./failure.js";
import { remember } from "./remember.js";

const READERS = { abnf: fromAbnf, yacc: fromYacc, nltk: fromNltk, antlr: fromAntlr };
const MOST_SUGGESTED_RULES = 300;

/** The part of the state that makes a grammar. */
export type Source = Pick<State, "notation" | "grammar" | "start">;

/** A grammar and a text to parse with it. */
export type Subject = Source & Pick<State, "input">;

/** The arguments of any engine's `createParser`. */
export interface Loaded {
  readonly grammar: Grammar;
  readonly options: ParserOptions;
}

const read = remember((notation: Source["notation"], text: string, start: string): Loaded => {
  const options = start === "" ? {} : { start };
  if (notation === "cfg") return { grammar: parseGrammar(text), options };
  return { grammar: READERS[notation](text, options), options: {} };
});

export const load = ({ notation, grammar, start }: Source): Loaded => read(notation, grammar, start.trim());

/** The parser behind the editors and the tree. It takes every grammar, and is quick to build. */
export const generalParser = remember(({ grammar, options }: Loaded) => createParser(grammar, options));

/** Throws what is wrong with a grammar whatever the engine. */
export function check(source: Source) {
  const { grammar } = generalParser(load(source));
  const { start, warnings } = grammar;
  const rules = grammar.rules.filter(({ template }) => template === undefined);
  return {
    start,
    ruleCount: (grammar.written ?? grammar).rules.length,
    rules: rules.slice(0, MOST_SUGGESTED_RULES).map(({ name }) => name),
    warnings: problemsOf(warnings),
  };
}
