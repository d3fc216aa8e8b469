import { type Grammar, type ParserOptions, parseGrammar } from "@cfg/core";
import { standInCode } from "@cfg/core/internal/compile";
import { fromAbnf, fromAntlr, fromNltk, fromYacc } from "@cfg/formats";
import { createParser } from "@cfg/gss-pruned";
import type { State } from "../state/state.js";
import { type Problem, problemsOf } from "./failure.js";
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
  if (notation === "cfg") {
    const grammar = parseGrammar(text);
    return { grammar, options: { ...options, ...standInCode(grammar) } };
  }
  return { grammar: READERS[notation](text, options), options: {} };
});

export const load = ({ notation, grammar, start }: Source): Loaded => read(notation, grammar, start.trim());

/** The parser behind the editors and the tree. It takes every grammar, and is quick to build. */
export const generalParser = remember(({ grammar, options }: Loaded) => createParser(grammar, options));

/** The page runs no code of the user's, so it says what stands in for each name of `%guard` and `%external`. */
function codeWarnings({ guards = [], externals = [], sources: [{ text }] }: Grammar): Problem[] {
  const warn = ({ start, end }: { start: number; end: number }, message: string): Problem => {
    const lines = text.slice(0, start).split("\n");
    const [line, column] = [lines.length, lines[lines.length - 1].length + 1];
    return { severity: "warning", message, remedy: "try it with cfg parse --with", start, end, line, column };
  };
  return [
    ...guards.map(({ name, place }) => warn(place, `the playground runs no code, so ${name} is always false here`)),
    ...externals.map(({ name, place }) => warn(place, `the playground runs no code, so ${name} is never found here`)),
  ];
}

/** Throws what is wrong with a grammar whatever the engine. */
export function check(source: Source) {
  const { grammar } = generalParser(load(source));
  const { start, warnings } = grammar;
  const rules = grammar.rules.filter(({ template }) => template === undefined);
  return {
    start,
    ruleCount: (grammar.written ?? grammar).rules.length,
    rules: rules.slice(0, MOST_SUGGESTED_RULES).map(({ name }) => name),
    warnings: problemsOf([...warnings, ...codeWarnings(grammar)]),
  };
}
