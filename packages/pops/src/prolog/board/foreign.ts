import { describeThrown, Fault } from "../fault.js";
import { struct } from "../terms/cell.js";
import { Importer } from "../terms/data.js";
import type { Data } from "../terms/term.js";
import type { Call, Row } from "./call.js";

/**
 * A predicate in JavaScript. It gets its arguments as data, `undefined` where unbound. It returns whether it holds, or
 * its answers: for each, an array to unify with the arguments, in which `undefined` leaves an argument as it is.
 */
export type JsPredicate = {
  // A method's parameters are bivariant, so a predicate can name the types that it expects.
  solve(...args: Data[]): boolean | Iterable<readonly Data[]>;
}["solve"];

const SHAPE = "return a boolean, or an iterable with one array of arguments for each answer";

const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === "object" && value !== null && Symbol.iterator in value;

/** Runs a user's code, and gives what it throws the place of the goal. */
function guarded<Result>(key: string, run: () => Result): Result {
  try {
    return run();
  } catch (cause) {
    const reason = describeThrown(cause);
    const remedy = "correct the function, or check its arguments in an earlier goal";
    throw new Fault("javascript-predicate", `${key} threw: ${reason}`, remedy, undefined, cause).as(
      struct("javascript_error", [reason]),
    );
  }
}

function rowOf(key: string, answer: unknown, args: readonly number[], given: readonly Data[], call: Call): Row {
  if (!Array.isArray(answer) || answer.length !== args.length) {
    throw new Fault("javascript-predicate", `an answer of ${key} is not an array of length ${args.length}`, SHAPE);
  }
  const importer = new Importer(call.store, () => call.fresh());
  try {
    // Data does not tell 1.0 from 1 or a string from an atom, so an argument that comes back is kept as it was.
    return args.map((arg, at) =>
      answer[at] === undefined || answer[at] === given[at]
        ? arg
        : importer.term(answer[at], () => `an answer of ${key}`),
    );
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new Fault("javascript-predicate", error.message, "correct the function");
  }
}

/** A user's function as a relation. The iterators in `open` are those that have not come to their end. */
export function foreignRelation(key: string, predicate: JsPredicate, open: Set<Iterator<unknown>>) {
  return (args: readonly number[], call: Call): boolean | Iterator<Row> => {
    const given = args.map((arg) => call.exporter.term(arg).toJS());
    const outcome: unknown = guarded(key, () => predicate(...given));
    if (!(outcome instanceof Promise)) call.meter.notice();
    if (typeof outcome === "boolean") return outcome;
    if (!isIterable(outcome)) {
      // The query fails on the promise itself, so its rejection would only be reported twice.
      if (outcome instanceof Promise) outcome.catch(() => {});
      const what =
        outcome instanceof Promise ? "a promise, and a predicate cannot wait" : "neither a boolean nor answers";
      throw new Fault("javascript-predicate", `${key} returned ${what}`, SHAPE);
    }
    const answers = guarded(key, () => outcome[Symbol.iterator]());
    const { variables } = call;
    open.add(answers);
    return {
      next() {
        const { done, value } = guarded(key, () => answers.next());
        call.meter.notice();
        if (done) {
          open.delete(answers);
          return { done, value: undefined };
        }
        call.variables = variables;
        return { value: rowOf(key, value, args, given, call) };
      },
    };
  };
}
