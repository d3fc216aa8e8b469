import { type Grammar, LimitError, type ParserOptions } from "@cfg/core";
import { type Nonterminal, type Rules, rulesFor } from "@cfg/core/internal/compile";
import { Budget } from "./budget.js";
import { type EmptyDerivations, emptyDerivations } from "./empty-derivations.js";
import { type ProperGrammar, type ProperProduction, unitCycle } from "./proper-grammar.js";
import { type Rewriting, rewrite, type Tactics } from "./rewriting.js";
import { properGrammar } from "./variants.js";

/*
 * Whether the method can run a grammar depends on how its lists, options and groups are written as productions. Trees do
 * not, so a grammar that clashes in its plain form is tried in others before it is refused.
 */

/** What the method makes of one form of a grammar, whether or not that ends in a parser. */
export interface Attempt {
  readonly rules: Rules;
  readonly empty: EmptyDerivations;
  /** The rules without empty productions, as the paper needs them. */
  readonly proper: ProperGrammar;
  /** Productions by which a symbol derives itself, which the paper rules out too. */
  readonly unitCycle: readonly ProperProduction[] | undefined;
  readonly rewriting: Rewriting;
}

/** One of the equivalent ways to write a grammar's lists, options and groups as productions. */
interface Form extends Tactics {
  /** The rules to write out where they are used. If it is given, even empty, options and groups are written out too. */
  readonly inlined?: ReadonlySet<string>;
  /** Which lists grow to the right: those in the rules that have clashed, or all. */
  readonly rightLists?: "clashing" | "all";
}

const INLINING: Form = { tails: "lists", ownPrefixes: true, inlined: new Set() };

/** Tried in turn when the plain form clashes. Earlier ones give smaller tables and shallower stacks. */
const OTHER_FORMS: readonly Form[] = [
  { tails: "lists" },
  { tails: "lists", ownPrefixes: true },
  INLINING,
  { ...INLINING, tails: "all" },
  { ...INLINING, rightLists: "clashing" },
  { ...INLINING, rightLists: "all" },
  { ownPrefixes: true, rightLists: "all" },
];

/** Writing a rule out moves its clash to the rules that use it, if it does not remove it. So many moves are followed. */
const MOST_MOVES = 2;

export const isAmbiguous = ({ empty, unitCycle }: Attempt): boolean => empty.ambiguities.length > 0 || !!unitCycle;

export const succeeds = (attempt: Attempt): boolean => !isAmbiguous(attempt) && attempt.rewriting.clashes.length === 0;

/** The attempt at the first form that has no clash, or else at the one in which the fewest of the user's rules clash. */
export function bestAttempt(source: string | Grammar, options: ParserOptions | undefined): Attempt {
  const search = new FormSearch(rulesFor(source, options), options);
  if (succeeds(search.best) || isAmbiguous(search.best)) return search.best;
  try {
    return search.otherForms() ?? search.withRulesInlined("lists") ?? search.withRulesInlined("all") ?? search.best;
  } catch (error) {
    // A clash that is already known tells the user more than the limit does.
    if (error instanceof LimitError) return search.best;
    throw error;
  }
}

/** Each of its searches gives an attempt that succeeds, or nothing. They all share one budget. */
class FormSearch {
  /** What a refusal would be about: at first the plain form. */
  best: Attempt;
  readonly #rules: Rules;
  readonly #options: ParserOptions | undefined;
  readonly #budget: Budget;
  /** The attempts with rules written out, some of which both searches ask for. */
  readonly #inlinings = new Map<string, Attempt>();

  constructor(rules: Rules, options: ParserOptions | undefined) {
    this.#rules = rules;
    this.#options = options;
    this.#budget = new Budget(rules.limits);
    this.best = attemptForm(rules, {}, this.#budget);
  }

  otherForms(): Attempt | undefined {
    for (const form of OTHER_FORMS.filter((one) => makesADifference(one, this.#rules))) {
      const clashing = clashingRules(this.best);
      const lists = ({ rule }: Nonterminal) => (form.rightLists === "all" || clashing.has(rule) ? "right" : "left");
      const rules = form.rightLists ? rulesFor(this.#rules.grammar, this.#options, { lists }) : this.#rules;
      const attempt = attemptForm(rules, form, this.#budget);
      if (succeeds(attempt)) return attempt;
      if (!isAmbiguous(attempt) && clashingRules(attempt).size < clashing.size) this.best = attempt;
      // Writing out one rule changes less than the forms that are left, which reshape the whole grammar.
      if (form === INLINING && clashingRules(this.best).size === 1) {
        const local = this.#inlining("lists", clashingRules(this.best));
        if (succeeds(local)) return local;
      }
    }
    return undefined;
  }

  /** The last resort. Its clashes are of no use in a message, since they lie in other rules than the user would look in. */
  withRulesInlined(tails: Form["tails"]): Attempt | undefined {
    const inlined = clashingRules(this.best);
    for (let moves = 0, before = 0; moves < MOST_MOVES && inlined.size > before; moves++) {
      const attempt = this.#inlining(tails, inlined);
      if (succeeds(attempt)) return attempt;
      before = inlined.size;
      for (const rule of clashingRules(attempt)) inlined.add(rule);
    }
    return undefined;
  }

  #inlining(tails: Form["tails"], inlined: ReadonlySet<string>): Attempt {
    const key = JSON.stringify([tails, ...inlined]);
    const attempt = this.#inlinings.get(key) ?? attemptForm(this.#rules, { ...INLINING, tails, inlined }, this.#budget);
    this.#inlinings.set(key, attempt);
    return attempt;
  }
}

/** A form that is about lists, or about parts of rules, repeats an earlier one if the grammar has none. */
function makesADifference({ rightLists, ownPrefixes, inlined, tails }: Form, { nonterminals }: Rules): boolean {
  const kinds = new Set(nonterminals.map(({ kind }) => kind));
  if (!kinds.has("repetition") && (rightLists || !ownPrefixes)) return false;
  return !inlined || kinds.size > 1 || tails === "all";
}

function attemptForm(rules: Rules, form: Form, budget: Budget): Attempt {
  budget.checkSymbols(rules.tokens.length + rules.nonterminals.length);
  const empty = emptyDerivations(rules, budget);
  const proper = properGrammar(rules, empty, form.inlined, budget);
  return { rules, empty, proper, unitCycle: unitCycle(proper), rewriting: rewrite(proper, form, budget) };
}

/** The user's rules that have a clashing production, or use a wrapper that has one. */
function clashingRules({ rules, rewriting: { grammar, clashes } }: Attempt): Set<string> {
  const rivals = new Set(clashes.flatMap(({ rivals }) => rivals));
  const wrappers = new Set([...rivals].filter(({ origin }) => origin < 0).map(({ lhs }) => lhs));
  const names = new Set<string>();
  // A wrapper is numbered after those inside it.
  for (const [symbol, { wraps }] of grammar.symbols.entries()) {
    if (wraps?.some((inner) => wrappers.has(inner))) wrappers.add(symbol);
  }
  for (const production of grammar.productions) {
    if (production.origin < 0) continue;
    if (rivals.has(production) || production.rhs.some((symbol) => wrappers.has(symbol))) {
      names.add(rules.origins[production.origin].rule);
    }
  }
  return names;
}
