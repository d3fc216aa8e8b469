import type { TopDownItems } from "@cfg/core/internal/compile";
import { TableBudget } from "@cfg/core/internal/runtime";
import { predictAll } from "./conflicts.js";
import { type Context, Contexts } from "./contexts.js";
import { type Decision, NONE, type Tie } from "./decision.js";

/**
 * The default table: a full LL(k) parser as plain data. Each row is one function of a recursive-descent parser, which
 * decides on an alternative and takes its steps. Parsing begins at row 0, and `END` must follow it.
 *
 * Whatever it decides on wrong input, it never passes a token that no sentence can continue with.
 */
export interface Table {
  /** The most tokens that any decision reads. */
  readonly k: number;
  readonly tokenCount: number;
  readonly rows: readonly Row[];
}

/** A nonterminal. It has several rows only if some decision depends on where it is used. */
export interface Row {
  readonly symbol: number;
  /** Its leaves are indexes into `alternatives`, or `NONE`. */
  readonly decision: Decision;
  readonly alternatives: readonly Alternative[];
}

/** A production, with rows in place of nonterminals. */
export interface Alternative {
  /** An index into the rewritten productions. */
  readonly production: number;
  /** Each is a token to read, `tokenCount + row` to parse, or `~origin` to report. */
  readonly steps: readonly number[];
  /** After the steps, the input is wrong if one of these tokens is next. */
  readonly notBefore: readonly number[];
}

/** Builds the table with the least lookahead that works. Throws a `GrammarError` if that is more than `k`. */
export function buildTable(items: TopDownItems, k: number): Table {
  const { tokens, productions, limits, start } = items.syntax;
  const tokenCount = tokens.length;
  const budget = new TableBudget("the LL(k) table", limits);
  const predictions = predictAll(items, k, budget);
  const contexts = new Contexts(items, predictions, budget);

  const numbers = new Map<string, number>();
  const pending: { symbol: number; context: Context }[] = [];
  const rowFor = (symbol: number, site: number, outer: Context): number => {
    const context = contexts.inside(symbol, site, outer);
    const key = `${symbol} ${[...context].join(" ")}`;
    const row = numbers.get(key) ?? pending.push({ symbol, context }) - 1;
    numbers.set(key, row);
    return row;
  };
  rowFor(start, items.root + 1, new Set());

  const rows: Row[] = [];
  for (const { symbol, context } of pending) {
    const alternatives = items.byLhs[symbol].map((production) => {
      const { rhs, notBefore } = productions[production];
      budget.spend(1 + rhs.length);
      let site = items.starts[production];
      const steps = rhs.map((step) => {
        if (step >= 0) site++;
        return step < tokenCount ? step : tokenCount + rowFor(step, site, context);
      });
      return { production, steps, notBefore };
    });
    const { decision } = predictions[symbol - tokenCount];
    const breakTie = ({ lookahead, alternatives: tied }: Tie): number =>
      tied.find((one) => contexts.fits(items.starts[alternatives[one].production], lookahead, context)) ?? NONE;
    rows.push({ symbol, decision: withoutTies(decision, breakTie, budget), alternatives });
  }
  return { k: predictions.reduce((most, { depth }) => Math.max(most, depth), 1), tokenCount, rows };
}

/** A copy of a decision with the alternative that `breakTie` picks in place of each tie. */
function withoutTies(root: Decision<number | Tie>, breakTie: (tie: Tie) => number, budget: TableBudget): Decision {
  const pending: [Decision<number | Tie>, Map<number, number | Decision>][] = [];
  const copy = (decision: Decision<number | Tie>): Decision => {
    const cases = new Map<number, number | Decision>();
    pending.push([decision, cases]);
    return { cases, otherwise: decision.otherwise };
  };
  const result = copy(root);
  for (const [decision, cases] of pending) {
    budget.spend(decision.cases.size);
    for (const [token, leaf] of decision.cases) {
      cases.set(token, typeof leaf === "number" ? leaf : "cases" in leaf ? copy(leaf) : breakTie(leaf));
    }
  }
  return result;
}
