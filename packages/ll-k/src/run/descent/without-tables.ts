// The methods of a generated parser that has only its descent. It cannot tell what was expected, or go on once it halts.
import {
  checkFunctions,
  checkText,
  Places,
  quote,
  type Stages,
  type Tree,
  TreelessText,
} from "@cfg/core/internal/runtime";
import { resumeByDescent } from "./resume.js";
import { type Descent, descend, Halt, keepTree, NEEDS_TABLE, NEEDS_TREE, values } from "./session.js";

/** The result of a descent, unless it halted. */
function orThrow<Result>(text: string, result: Result | Halt): Result {
  if (!(result instanceof Halt)) return result;
  const { reason, start } = result;
  // Text that is no token has no end.
  const end = Math.max(
    result.end,
    start +
      (text
        .slice(start, start + 2)
        [Symbol.iterator]()
        .next().value?.length ?? 0),
  );
  const found = start < text.length ? quote(text.slice(start, end)) : "end of input";
  const why = reason === NEEDS_TABLE ? "this is nested too deeply for a parser without tables" : `unexpected ${found}`;
  throw new Places(text).error({ start, end }, why);
}

export const parseWithoutTables =
  (descent: Descent) =>
  (stages: Stages, text: string): Tree => {
    checkText(text);
    return orThrow(text, descend(descent, stages, text, keepTree));
  };

export const acceptsWithoutTables =
  (descent: Descent) =>
  (stages: Stages, text: string): boolean => {
    checkText(text);
    const result = descend(descent, stages, text, () => true);
    return result instanceof Halt && result.reason !== NEEDS_TABLE ? false : orThrow(text, result);
  };

export const evaluateWithoutTables =
  (descent: Descent) =>
  (stages: Stages, text: string, actions: object = {}): unknown => {
    checkText(text);
    checkFunctions(actions, stages.builder.kinds, "action");
    const evaluation = { actions, parsed: new TreelessText(text, () => parseWithoutTables(descent)(stages, text)) };
    const value = descend(descent, stages, text, () => values[0], evaluation);
    const needsTree = value instanceof Halt && value.reason === NEEDS_TREE;
    return orThrow(text, needsTree ? resumeByDescent(descent, stages, text, evaluation, value) : value);
  };
