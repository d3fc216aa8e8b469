import type { Plan } from "./load/analysis.js";
import { type Database, indicator, type Predicate } from "./load/database.js";

/** How one predicate runs, and why. */
export interface PredicateExplanation {
  /** Its name and arity, as in `path/2`; or `?-` for the goal. */
  readonly predicate: string;
  /** On the board with a table, beside it without one, or as in any Prolog. */
  readonly method: "tabled" | "board-less" | "depth-first";
  /** Whether its work can be spread over worker threads. */
  readonly workers: boolean;
  /** The rest of a sentence that starts with "it", as in `uses the cut`. */
  readonly reason: string;
}

/** @param caller - The depth-first caller that runs it, if one does. */
function explainOne(predicate: Predicate, caller: string | undefined, spread: boolean): PredicateExplanation {
  const { tabled, ordered, effects, boardless, foreign } = predicate;
  const row = (method: PredicateExplanation["method"], reason: string) => ({
    predicate: indicator(predicate.name, predicate.arity),
    method,
    workers: spread && method !== "depth-first" && !effects,
    reason,
  });
  if (tabled) return row("tabled", tabled);
  if (ordered) return row("depth-first", ordered);
  if (caller) return row("depth-first", `is pure, but ${caller} calls it in order`);
  if (boardless) return row("board-less", "is declared boardless");
  return row("tabled", foreign ? "is written in JavaScript" : "is pure");
}

/** Each predicate of a program, as it runs when a query calls it alone. */
export const explainProgram = ({ predicates, own }: Database): PredicateExplanation[] =>
  predicates.slice(0, own).map((predicate) => explainOne(predicate, undefined, true));

/** A goal, and each predicate that it reaches. One that runs in two ways is there twice. */
export function explainGoal(
  { predicates, own }: Database,
  { ordered, effects, callees }: Plan,
): PredicateExplanation[] {
  const workers = !ordered && !effects;
  const goal: PredicateExplanation = {
    predicate: "?-",
    method: ordered ? "depth-first" : "tabled",
    workers,
    reason: ordered ?? "is pure",
  };
  const rows = new Map([["", goal]]);
  const calls = callees.map((number) => ({ number, caller: ordered && "the goal", spread: workers }));
  for (const { number, caller, spread } of calls) {
    if (number >= own) continue;
    const row = explainOne(predicates[number], caller, spread);
    const key = `${row.method} ${number}`;
    if (rows.has(key)) continue;
    rows.set(key, row);
    const inOrder = row.method === "depth-first" ? row.predicate : undefined;
    for (const callee of predicates[number].callees)
      calls.push({ number: callee, caller: inOrder, spread: row.workers });
  }
  return [...rows.values()];
}
