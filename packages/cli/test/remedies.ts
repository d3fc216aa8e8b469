import { type Diagnostic, GrammarError, type Parser } from "@cfg/core";
import { createParser as llK } from "@cfg/ll-k";
import { createParser as pops } from "@cfg/pops";
import { createParser as precedence } from "@cfg/precedence";
import { createParser as semiLl2 } from "@cfg/semi-ll2";
import { createOracle } from "@cfg/testkit";

export type Engine = (grammar: string) => Parser;
export const ENGINES: [string, Engine][] = [
  ["ll-k", (grammar) => llK(grammar, { k: 1 })],
  ["semi-ll2", (grammar) => semiLl2(grammar)],
  ["precedence", (grammar) => precedence(grammar)],
];

export function refusal(engine: Engine, grammar: string): readonly Diagnostic[] {
  try {
    engine(grammar);
    return [];
  } catch (error) {
    if (error instanceof GrammarError) return error.diagnostics;
    throw error;
  }
}

/** Each form of words in which a remedy asks for an edit, and what a reader of it does to the text of a grammar. */
const EDITS: [RegExp, (grammar: string, ...words: string[]) => string][] = [
  [/(?:with|or) `(%(?:left|right) \S+ ;)`/g, (grammar, level) => `${grammar} ${level}`],
  [/a precedence(?: too)?: (.*?)add `(.*?)`/g, (grammar, steps, levels) => `${withPrecs(grammar, steps)} ${levels}`],
  [/write `([^`]*)` for `([^`]*)` in `([^`]*)`/g, (grammar, edited, old, rule) => replaced(grammar, rule, old, edited)],
  [/write `([^`]*)` for (?:each )?`([^`]*)`(?! in)/g, (grammar, edited, old) => replacedParts(grammar, old, edited)],
  [
    /put `(\(!.*?\))` after (?:each )?`(.*?)`/g,
    (grammar, guard, list) => replacedParts(grammar, list, `(${list} ${guard})`),
  ],
  [/put (!\S+) in the empty alternative of `(.*?)`/g, (grammar, guard, owner) => replaced(grammar, owner, "", guard)],
  [
    /put (!\S+) at the end of `(?:(\w+) = )?(.*?)`(?: in `(.*?)`)?/g,
    (grammar, guard, rule, old, group) => replaced(grammar, group ?? rule, old, `${old} ${guard}`),
  ],
];

/** The text of a grammar after each of the edits that a remedy offers. It must be spaced as messages quote it. */
export function follow(grammar: string, { remedy }: Diagnostic): string[] {
  return EDITS.flatMap(([form, edit]) => [...remedy.matchAll(form)].map((match) => ({ match, edit })))
    .sort((a, b) => (a.match.index ?? 0) - (b.match.index ?? 0))
    .map(({ match: [, ...words], edit }) => edit(grammar, ...words));
}

const escaped = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** Replaces an alternative of a rule or of a group. */
function replaced(grammar: string, owner: string, old: string, edited: string): string {
  const from = grammar.search(owner.startsWith("(") ? escaped(owner) : `\\b${escaped(owner)} +=`);
  const alternative = new RegExp(`(?<=[=(|])\\s*${escaped(old)}\\s*(?=[|);])`);
  return grammar.slice(0, from) + grammar.slice(from).replace(alternative, () => ` ${edited} `);
}

function replacedParts(grammar: string, old: string, edited: string): string {
  return grammar.replace(new RegExp(`(?<!\\w)${escaped(old)}`, "g"), () => edited);
}

function withPrecs(grammar: string, steps: string): string {
  return [...steps.matchAll(/end `(\w+) = (.*?)` with `(.*?)`/g)].reduce(
    (text, [, rule, old, prec]) => replaced(text, rule, old, `${old} ${prec}`),
    grammar,
  );
}

/** By the oracle, the sentences of a grammar of literals among its shortest `most` beginnings of sentences. */
export function sentencesOf(grammar: string, most: number): string[] {
  const oracle = createOracle(grammar);
  const prefixes = [""];
  for (const prefix of prefixes) {
    if (prefixes.length >= most) break;
    const literals = oracle.expected(prefix).filter((name) => name.startsWith('"'));
    prefixes.push(...literals.map((name) => `${prefix} ${JSON.parse(name)}`));
  }
  return prefixes.filter((prefix) => oracle.accepts(prefix));
}

export function lostBy(edited: string, sentences: readonly string[]): string[] {
  // The oracle knows precedence only for operators that stand in their own rule.
  const judge = /%left|%right/.test(edited) ? pops(edited) : createOracle(edited);
  return sentences.filter((sentence) => !judge.accepts(sentence));
}
