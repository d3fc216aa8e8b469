import {
  type Alternative,
  type Atom,
  printGrammar,
  type Rule,
  type Rules,
  withoutDeadEnds,
} from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import type { Attempt } from "../compile/attempts.js";
import { has, members } from "../compile/bit-set.js";
import { type ProperGrammar, productionsOf, syntaxOf } from "../compile/proper-grammar.js";

/** The rewritten grammar as `.cfg` text, with the same tokens and the same sentences. */
export function grammarText({ rules, empty, rewriting }: Attempt, names: readonly string[]): string {
  const grammar = withoutDeadProductions(rules, rewriting.grammar);
  const place = { start: 0, end: 0 };
  const atom = (symbol: number): Atom => rules.tokens[symbol]?.literal ?? { kind: "name", name: names[symbol], place };
  const alternative = (rhs: readonly number[], notBefore = 0n): Alternative => ({
    items: rhs.map(atom),
    notBefore: members(notBefore).map(atom),
    place,
  });
  const rule = (stem: string, alternatives: Alternative[], isNew = true): Rule => {
    let name = stem;
    while (isNew && names.includes(name)) name += "'";
    return { name, hidden: false, alternatives, place };
  };

  const written = productionsOf(grammar).flatMap((productions, lhs) => {
    const alternatives = productions.map(({ rhs, notBefore }) => alternative(rhs, notBefore));
    return alternatives.length > 0 ? [rule(names[lhs], alternatives, false)] : [];
  });
  let start = names[grammar.start];
  if (empty.ways[rules.start].some(({ notBefore }) => !has(notBefore, END))) {
    const sentences = written.length > 0 ? [alternative([grammar.start])] : [];
    written.unshift(rule(`${start}?`, [...sentences, alternative([])]));
    start = written[0].name;
  }
  // A literal that only unused rules have still takes its text from other tokens.
  const used = new Set(grammar.productions.flatMap(({ rhs }) => rhs));
  const idle = [...rules.tokens.entries()].filter(([at, { literal, skipped }]) => literal && !skipped && !used.has(at));
  if (idle.length > 0) {
    const alternatives = idle.map(([token]) => alternative([token]));
    written.push(rule("reserved", alternatives));
  }
  return printGrammar({
    ...rules.grammar,
    start,
    rules: written,
    inline: [],
    text: [],
    precedence: [],
    soft: [],
    written: undefined,
  });
}

/** A filter can leave one variant of an alternative no way to end. That harms no parser, but is an error in a text. */
function withoutDeadProductions(rules: Rules, grammar: ProperGrammar): ProperGrammar {
  // Several productions can have one origin. Here each gets its own, to be told apart among the copies.
  const numbered = grammar.productions.map((production, origin) => ({ ...production, origin }));
  const forbidden = grammar.productions.reduce((set, { notBefore }) => set | notBefore, 0n);
  const tokens = rules.tokens.map((token, at) => ({ ...token, filtered: has(forbidden, at) }));
  const { productions } = withoutDeadEnds({ ...syntaxOf(rules, { ...grammar, productions: numbered }), tokens });
  const alive = new Set(productions.map(({ origin }) => origin));
  return { ...grammar, productions: grammar.productions.filter((_, index) => alive.has(index)) };
}
