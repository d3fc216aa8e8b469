import { type GrammarError, LimitError } from "@cfg/core";
import { conflictError, MOST_CONFLICTS, type TopDownConflict, type TopDownItems } from "@cfg/core/internal/compile";
import { END, TableBudget } from "@cfg/core/internal/runtime";
import { type Prediction, Predictor } from "./decision.js";

/** How many more tokens are tried, and with how many steps in all, in order to say which k would do. */
const FURTHER_TOKENS = 5;
const FURTHER_STEPS = 50_000;

const looking = (k: number): string => `by looking ${k === 1 ? "one token" : `${k} tokens`} ahead`;

/** The prediction of each nonterminal, by its index. Throws a `GrammarError` unless the grammar is LL(k). */
export function predictAll(items: TopDownItems, k: number, budget: TableBudget): Prediction[] {
  const { predictions, conflicts } = predictEach(items, k, budget);
  if (conflicts.length > 0) throw notLlError(items, k, conflicts);
  return predictions;
}

function predictEach(items: TopDownItems, k: number, budget: TableBudget) {
  const { tokens, nonterminals } = items.syntax;
  const predictor = new Predictor(items, budget);
  const predictions: Prediction[] = [];
  const conflicts: TopDownConflict[] = [];
  withinBudget(
    () => {
      for (let index = 0; index < nonterminals.length && conflicts.length < MOST_CONFLICTS; index++) {
        const prediction = predictor.predict(tokens.length + index, k, (conflict) => conflicts.push(conflict));
        if (prediction) predictions.push(prediction);
      }
    },
    () => conflicts.length > 0,
  );
  return { predictions, conflicts: conflicts.slice(0, MOST_CONFLICTS) };
}

/** The error for a grammar that is not LL(k). It says so where a larger k would do. */
export function notLlError(items: TopDownItems, k: number, conflicts: readonly TopDownConflict[]): GrammarError {
  const { limits } = items.syntax;
  const tableSize = Math.min(limits.tableSize, FURTHER_STEPS);
  const predictor = new Predictor(items, new TableBudget("the search for a larger k", { ...limits, tableSize }));
  const remedies = new Map<TopDownConflict, string>();
  withinBudget(
    () => {
      for (const conflict of conflicts) {
        if (conflict.lookahead.at(-1) === END) continue;
        const outcome = predictor.predict(items.syntax.productions[conflict.productions[0]].lhs, k + FURTHER_TOKENS);
        if (!outcome) continue;
        remedies.set(conflict, `${outcome.depth} tokens tell them apart: set the option k to ${outcome.depth}`);
      }
    },
    () => true,
  );
  return conflictError(
    items,
    conflicts.map((one) => ({ ...one, code: "ll-conflict", method: looking(k), remedy: remedies.get(one) })),
    (edited) => predictEach(edited, k, new TableBudget("the LL(k) table", edited.syntax.limits)).conflicts,
  );
}

/** The error for a grammar that is LL(k), but not strong LL(k). */
export function notStrongError(items: TopDownItems, k: number, conflicts: readonly TopDownConflict[]): GrammarError {
  const method = `${looking(k)}, since Wood's table does not know where the rule was used`;
  const remedy = "every other table can run this grammar: leave out the option table";
  return conflictError(
    items,
    conflicts.slice(0, MOST_CONFLICTS).map((one) => ({ ...one, code: "strong-ll-conflict", method, remedy })),
  );
}

/** Runs a search, which may pass its limit without an error if it has found `enough` by then. */
function withinBudget(search: () => void, enough: () => boolean): void {
  try {
    search();
  } catch (error) {
    if (!(error instanceof LimitError && enough())) throw error;
  }
}
