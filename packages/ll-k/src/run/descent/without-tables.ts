// The methods of a generated parser that has only its descent. It cannot tell what was expected, or go on once it halts.
import {
  checkFunctions,
  checkText,
  LimitError,
  Places,
  quote,
  type Stages,
  type Tree,
  TreelessText,
} from "@cfg/core/internal/runtime";
import { resumeByDescent } from "./resume.js";
import { DEEPEST, type Descent, descend, Halt, keepTree, NEEDS_TABLE, NEEDS_TREE, values } from "./session.js";

/** The result of a descent, unless it halted. */
function orThrow<Result>(text: string, result: Result | Halt): Result {
  if (!(result instanceof Halt)) return result;
  const { reason, start } = result;
  if (reason === NEEDS_TABLE) {
    throw new LimitError("the nesting of rules", undefined, DEEPEST, "generate the parser with its tables");
  }
  // Text that is no token is shown by its first character.
  const [character = ""] = text.slice(start, start + 2);
  const end = Math.max(result.end, start + character.length);
  const found = character ? quote(text.slice(start, end)) : "end of input";
  throw Object.assign(new Places(text).error({ start, end }, `unexpected ${found}`), { found });
}

function checkArguments(text: string, options: unknown): void {
  checkText(text);
  if (typeof options === "object") throw new TypeError("a parser without tables takes no options");
}

export const parseWithoutTables =
  (descent: Descent) =>
  (stages: Stages, text: string, options?: unknown): Tree => {
    checkArguments(text, options);
    return orThrow(text, descend(descent, stages, text, keepTree));
  };

export const acceptsWithoutTables =
  (descent: Descent) =>
  (stages: Stages, text: string, options?: unknown): boolean => {
    checkArguments(text, options);
    const result = descend(descent, stages, text, () => true);
    return result instanceof Halt && result.reason !== NEEDS_TABLE ? false : orThrow(text, result);
  };

export const evaluateWithoutTables =
  (descent: Descent) =>
  (stages: Stages, text: string, actions: object = {}, options?: unknown): unknown => {
    checkArguments(text, options);
    checkFunctions(actions, stages.builder.kinds, "action");
    const evaluation = { actions, parsed: new TreelessText(text, () => parseWithoutTables(descent)(stages, text)) };
    const value = descend(descent, stages, text, () => values[0], evaluation);
    const needsTree = value instanceof Halt && value.reason === NEEDS_TREE;
    return orThrow(text, needsTree ? resumeByDescent(descent, stages, text, evaluation, value) : value);
  };
