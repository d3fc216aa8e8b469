import { LimitError } from "../../base/errors.js";
import { END } from "../../program/tokens.js";
import { lower } from "../lowering/lower.js";
import type { Atom, Grammar } from "../notation/grammar.js";
import { printExpression, printRuleName } from "../notation/print.js";
import { softAtoms } from "../notation/soft.js";
import { vocabularyOf } from "../notation/vocabulary.js";
import { walkExpressions } from "../notation/walk.js";
import { chartStepper } from "../rewriting/dead-ends.js";
import type { Rules } from "../rules.js";
import { type FilterSite, optionalEnds, withFilter } from "./filter-edit.js";
import { trialSentences } from "./trial-sentences.js";

/** Sentences that one filter is tried on. */
const PROBES_PER_FILTER = 400;
/** Productions lowered and tokens read for all the filters of one grammar. After that, none is advised. */
const WORK_IN_ALL = 40_000;

/** What came of trying a filter. With neither field, too little is known to advise it. */
interface Outcome {
  /** How to put it in, if it only chose between the readings of ambiguous sentences. */
  readonly words?: string;
  /** The names of the tokens of a sentence that it takes out of the language. */
  readonly lost?: readonly string[];
}

/**
 * Advises a `!` filter only after trying it. The filter is put into a copy of the grammar, which must still accept
 * sentences that were derived against it, and so have a second reading. Whether two grammars have one language cannot
 * be decided, so this is a search among short sentences and no proof.
 * @beta
 */
export class FilterTrials {
  readonly #rules: Rules;
  readonly #outcomes = new Map<string, Outcome>();
  /** `#rules` may be only an excerpt. */
  #whole: Rules | undefined;
  #workLeft = WORK_IN_ALL;

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  /** The first filter against `token` that keeps the language; or else `otherwise`, and what a filter would lose. */
  remedy(sites: readonly FilterSite[], token: number, otherwise: string): string {
    let lost: Outcome["lost"];
    const { grammar } = this.#rules;
    const atom = this.#workLeft > 0 ? atomFor(grammar, token) : undefined;
    if (!atom) return otherwise;
    for (const site of sites.flatMap((one) => ("kind" in one ? one : [...optionalEnds(grammar, one, atom), one]))) {
      const key = `${token} ${"kind" in site ? site.kind : site.place.start} ${site.text}`;
      const outcome = this.#outcomes.get(key) ?? this.#attempt(site, token, atom);
      this.#outcomes.set(key, outcome);
      const { name } = this.#rules.tokens[token];
      if (outcome.words) return `if ${name} should be taken here whenever it can be, ${outcome.words}`;
      lost ??= outcome.lost;
    }
    return lost ? `${otherwise} (a ! filter would lose sentences, such as ${lost.join(" ")})` : otherwise;
  }

  #attempt(site: FilterSite, token: number, atom: Atom): Outcome {
    try {
      return this.#workLeft > 0 ? this.#try(site, token, atom) : {};
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.#workLeft = 0;
      return {};
    }
  }

  #try(site: FilterSite, token: number, atom: Atom): Outcome {
    const { grammar, tokens } = this.#rules;
    const edit = withFilter(grammar, site, atom);
    if (!edit) return {};
    this.#whole ??= this.#lower(grammar).rules;
    const { rules, problems } = this.#lower(edit.grammar);
    // The filter may be the first mention of its token, which changes the numbers.
    const numbers = new Map(tokens.map(({ name }, number) => [name, number]));
    const forbidden = rules.tokens.findIndex(({ name }) => name === tokens[token].name);
    const ending = rules.productions.filter(
      ({ notBefore, origin }) =>
        notBefore.includes(forbidden) && rules.origins[origin].text.includes(`!${printExpression(atom)}`),
    );
    const seen = new Set<string>();
    let kept = 0;
    let left = PROBES_PER_FILTER;
    for (const sentence of trialSentences(rules, ending, forbidden)) {
      this.#workLeft -= 1;
      if (this.#workLeft < 0) return {};
      if (seen.size === seen.add(sentence.join()).size) continue;
      if (left-- === 0) break;
      this.#workLeft -= sentence.length;
      const names = sentence.map((one) => rules.tokens[one].name);
      const original = names.map((name) => numbers.get(name) ?? END);
      if (accepts(rules, sentence)) kept++;
      else if (accepts(this.#whole, original)) return { lost: names };
    }
    return kept > 0 && problems.every(({ code }) => code !== "impossible-filter") ? { words: edit.words } : {};
  }

  #lower(grammar: Grammar): ReturnType<typeof lower> {
    const { nonterminals, tokens, start, limits } = this.#rules;
    const { rule } = nonterminals[start - tokens.length];
    const first = grammar.rules.find((one) => printRuleName(one) === rule);
    const lowered = lower(grammar, first?.name ?? grammar.start, limits, "left");
    this.#workLeft -= lowered.rules.productions.length;
    return lowered;
  }
}

function accepts(rules: Rules, tokens: readonly number[]): boolean {
  const stepper = chartStepper(rules);
  return [...tokens, END].every((token) => stepper.feed(token));
}

/** A token as some rule or `%soft` line writes it. */
function atomFor(grammar: Grammar, token: number): Atom | undefined {
  const vocabulary = vocabularyOf(grammar);
  const atoms: Atom[] = grammar.soft.flatMap(softAtoms);
  for (const { alternatives } of grammar.rules) {
    walkExpressions(alternatives, (expression) => {
      if (expression.kind === "name" || expression.kind === "literal") atoms.push(expression);
    });
  }
  return atoms.find((atom) => vocabulary.find(atom) === token);
}
