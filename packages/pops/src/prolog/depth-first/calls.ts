import type { Attempts, Builtin } from "../builtins/context.js";
import { Fault } from "../fault.js";
import { indicator } from "../load/database.js";
import { noPredicate } from "../load/unknown.js";
import { type Cell, isStruct, resolve, Struct, struct, Var } from "../terms/cell.js";
import { Freezer } from "../terms/transfer.js";
import type { SearchState } from "./choices.js";
import { partsOf } from "./clause-store.js";
import type { Procedure } from "./code.js";
import type { Searcher, TableAnswers } from "./session.js";

/** What to call, and its resolved arguments. */
export interface Call {
  readonly target: Procedure | Builtin;
  readonly args: Cell[];
}

/** What `call/N` calls, given its arguments: a goal, and more arguments for that. */
export function resolveCall(given: readonly Cell[], state: SearchState): Call {
  const { session } = state;
  for (let [goal, ...extra] = given; ; ) {
    state.meter.spend(1);
    if (isStruct(goal, ":", 2) && !session.clauses.own(":", 2 + extra.length)) {
      goal = resolve(goal.second);
      continue;
    }
    if (!(goal instanceof Var || goal instanceof Struct || typeof goal === "string")) {
      const fault = new Fault(
        "not-callable",
        `${state.show(goal)} is not a goal`,
        "a goal is an atom or a compound term",
      );
      throw fault.as(struct("type_error", ["callable", goal]));
    }
    const { name, args: own } = partsOf(goal, state);
    const args = own.concat(extra);
    if (name === "call" && args.length > 0) {
      [goal, ...extra] = args;
      continue;
    }
    const target = session.resolve(name, args.length);
    if (target) return { target, args };
    const message = noPredicate(indicator(name, args.length), session.program.database.libraries);
    const fault = new Fault(
      "unknown-predicate",
      message,
      "define it, or check its name and the number of its arguments",
    );
    throw fault.as(struct("existence_error", ["procedure", struct("/", [name, args.length])]));
  }
}

/** The answers to a call of a tabled predicate; or nothing, until the board has found them all. */
export function readTable({ number }: Procedure, args: readonly Cell[], search: SearchState & Searcher) {
  const { thawer, tables } = search.session;
  const freezer = new Freezer(thawer.store, search.meter);
  const frozen = freezer.freeze(args);
  const answers = tables.answers(number, frozen, freezer.variables.length, search);
  return answers && { attempts: attemptsOf(answers, freezer.variables, search), several: answers.length > 1 };
}

function* attemptsOf(answers: TableAnswers, variables: readonly Var[], { trail, session }: SearchState): Attempts {
  const fresh = () => trail.fresh();
  for (const values of answers) {
    const renamed: Cell[] = [];
    const holds = values.every((value, at) => trail.unify(variables[at], session.thawer.thaw(value, renamed, fresh)));
    // With several, the choice stays to the end, so that a cut notices the table whichever answer it comes after.
    if (answers.length === 1) return holds;
    yield holds;
  }
  return false;
}
