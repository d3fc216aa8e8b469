// The methods of a generated parser. The descent takes ordinary calls on right text; the table does all the rest.
import {
  accepts,
  checkFunctions,
  evaluateText,
  firstError,
  parse,
  type Runtime,
  recognize,
  TreelessText,
  withScratch,
} from "@cfg/core/internal/runtime";
import { type Evaluation, resume, resumeByDescent } from "./resume.js";
import { type Descent, descend, Halt, keepTree, NEEDS_TREE, nesting, REJECTED, values } from "./session.js";

/** Each descent may use its share of the call stack, so only this many run inside one another's actions. */
const MOST_NESTED = 2;

/** Options, and arguments that are wrong, are core's business. */
const isOrdinary = (text: unknown, options: unknown): boolean =>
  typeof text === "string" && (options === undefined || typeof options === "number") && nesting < MOST_NESTED;

export const parseWithTables =
  (descent: Descent): typeof parse =>
  (runtime, text, ...rest: unknown[]) => {
    const tree = isOrdinary(text, rest[0]) && descend(descent, runtime, text, keepTree);
    return tree && !(tree instanceof Halt) ? tree : parse(runtime, text, ...(rest as []));
  };

export const acceptsWithTables =
  (descent: Descent): typeof accepts =>
  (runtime, text, ...rest: unknown[]) => {
    const result = isOrdinary(text, rest[0]) && descend(descent, runtime, text, () => true);
    if (result instanceof Halt && result.reason === REJECTED) return false;
    return result === true || accepts(runtime, text, ...(rest as []));
  };

export const evaluateWithTables =
  (descent: Descent): typeof evaluateText =>
  (runtime, text, actions = {}, ...rest: unknown[]) => {
    if (!isOrdinary(text, rest[0])) return evaluateText(runtime, text, actions, ...(rest as []));
    checkFunctions(actions, runtime.builder.kinds, "action");
    const evaluation = { actions, parsed: new TreelessText(text, () => parse(runtime, text)) };
    const halt = descend(descent, runtime, text, () => values[0], evaluation);
    if (!(halt instanceof Halt)) return halt;
    const value = halt.reason === NEEDS_TREE ? resumeByDescent(descent, runtime, text, evaluation, halt) : halt;
    return value instanceof Halt ? resumeByTable(runtime, text, evaluation, halt) : value;
  };

function resumeByTable(runtime: Runtime, text: string, evaluation: Evaluation, halt: Halt): unknown {
  const { builder } = runtime;
  return withScratch(({ tokens, reductions, built }) => {
    if (!recognize(runtime, text, tokens, reductions)) throw firstError(runtime, text, tokens);
    builder.build(tokens, reductions, built);
    return resume({ kinds: builder.kinds, text, entries: built.entries }, built.length, evaluation, halt);
  });
}
