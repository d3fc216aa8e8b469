import { type Grammar, LimitError, type ParserOptions } from "@cfg/core";
import { type Nonterminal, type Rules, rulesFor } from "@cfg/core/internal/compile";
import { Budget } from "./budget.js";
import { type EmptyDerivations, emptyDerivations } from "./empty-derivations.js";
import { type ProperGrammar, type ProperProduction, unitCycle } from "./proper-grammar.js";
import { type Rewriting, rewrite, type Tactics } from "./rewriting.js";
import { properGrammar } from "./variants.js";

/** A grammar's way through the pipeline, whether or not it ends in a parser. */
export interface Plan {
  readonly rules: Rules;
  readonly empty: EmptyDerivations;
  readonly proper: ProperGrammar;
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

/** Gives the plan with some rules written out. */
type Inline = (tails: Form["tails"], inlined: ReadonlySet<string>) => Plan;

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

export const isAmbiguous = ({ empty, unitCycle }: Plan): boolean => empty.ambiguities.length > 0 || !!unitCycle;

export const succeeds = (plan: Plan): boolean => !isAmbiguous(plan) && plan.rewriting.clashes.length === 0;

/** The plan of the first form that has no clash, or else of the one in which the fewest of the user's rules clash. */
export function planFor(source: string | Grammar, options: ParserOptions | undefined): Plan {
  const rules = rulesFor(source, options);
  const budget = new Budget(rules.limits);
  let best = attempt(rules, {}, budget);
  if (succeeds(best) || isAmbiguous(best)) return best;

  const kinds = new Set(rules.nonterminals.map(({ kind }) => kind));
  const inlinings = new Map<string, Plan>();
  const inline: Inline = (tails, inlined) => {
    const key = JSON.stringify([tails, ...inlined]);
    const plan = inlinings.get(key) ?? attempt(rules, { ...INLINING, tails, inlined }, budget);
    inlinings.set(key, plan);
    return plan;
  };
  try {
    for (const form of OTHER_FORMS) {
      if (!kinds.has("repetition") && (form.rightLists || !form.ownPrefixes)) continue;
      if (form.inlined && kinds.size === 1 && form.tails !== "all") continue;
      const clashing = clashingRules(best);
      const lists = ({ rule }: Nonterminal) => (form.rightLists === "all" || clashing.has(rule) ? "right" : "left");
      const plan = attempt(form.rightLists ? rulesFor(rules.grammar, options, { lists }) : rules, form, budget);
      if (succeeds(plan)) return plan;
      if (!isAmbiguous(plan) && clashingRules(plan).size < clashing.size) best = plan;
      // Writing out one rule changes less than the forms that are left, which reshape the whole grammar.
      if (form === INLINING && clashingRules(best).size === 1) {
        const local = inline("lists", clashingRules(best));
        if (succeeds(local)) return local;
      }
    }
    return withRulesInlined(best, "lists", inline) ?? withRulesInlined(best, "all", inline) ?? best;
  } catch (error) {
    // A clash that is already known tells the user more than the limit does.
    if (error instanceof LimitError) return best;
    throw error;
  }
}

/** The last resort. Its clashes are of no use in a message, since they lie in other rules than the user would look in. */
function withRulesInlined(best: Plan, tails: Form["tails"], inline: Inline): Plan | undefined {
  const inlined = clashingRules(best);
  for (let moves = 0, before = 0; moves < MOST_MOVES && inlined.size > before; moves++) {
    const plan = inline(tails, inlined);
    if (succeeds(plan)) return plan;
    before = inlined.size;
    for (const rule of clashingRules(plan)) inlined.add(rule);
  }
  return undefined;
}

function attempt(rules: Rules, form: Form, budget: Budget): Plan {
  budget.checkSymbols(rules.tokens.length + rules.nonterminals.length);
  const empty = emptyDerivations(rules, budget);
  const proper = properGrammar(rules, empty, form.inlined, budget);
  return { rules, empty, proper, unitCycle: unitCycle(proper), rewriting: rewrite(proper, form, budget) };
}

/** The user's rules that have a clashing production, or use a wrapper that has one. */
function clashingRules({ rules, rewriting: { grammar, clashes } }: Plan): Set<string> {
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
