import type { Program } from "acorn";
import { type Actions, createParser } from "../generated/parser.js";
import { classActions } from "./actions/classes.js";
import { expressionActions } from "./actions/expressions.js";
import { functionActions } from "./actions/functions.js";
import { literalActions } from "./actions/literals.js";
import { moduleActions } from "./actions/modules.js";
import { patternActions } from "./actions/patterns.js";
import type { Results } from "./actions/results.js";
import { statementActions } from "./actions/statements.js";
import { Pending } from "./pending.js";
import { moduleCode, scriptCode } from "./tokens.js";

export { isParseError } from "../generated/parser.js";
export { moduleCode, scriptCode };

/** The generated parser for scripts. It gives the grammar's own trees, and checks no early errors. */
export const parser = createParser(scriptCode);

/** The same for modules. Give its methods `{ start: "Module" }`. */
export const moduleParser = createParser(moduleCode);

const pending = new Pending();
const parts = [
  literalActions,
  expressionActions,
  patternActions,
  statementActions,
  functionActions,
  classActions,
  moduleActions,
];
// `Object.assign` would leave so many properties in a hash table, where V8 finds them more slowly.
const actions = Object.fromEntries(parts.flatMap((part) => Object.entries(part(pending)))) as Actions<Results>;

export interface Options {
  /** `"script"` by default. */
  readonly sourceType?: "script" | "module";
}

/** The ESTree of a program, as acorn gives it with `ecmaVersion: 2022`. Throws a `ParseError` for a syntax error. */
export function parse(text: string, { sourceType = "script" }: Options = {}): Program {
  if (sourceType !== "script" && sourceType !== "module") {
    throw new TypeError(`the option sourceType must be "script" or "module", not ${JSON.stringify(sourceType)}`);
  }
  pending.reset(text);
  try {
    if (sourceType === "module") return moduleParser.evaluate(text, actions, { start: "Module" });
    return parser.evaluate(text, actions);
  } finally {
    pending.reset("");
  }
}
