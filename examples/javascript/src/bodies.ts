// What the end of a function, a static block, a field or the program settles about the constructs in it.
import type * as ES from "acorn";
import { type ParsedText, refuse } from "./actions/results.js";
import type { Pending } from "./pending.js";

/** Marks the strings that a body begins with as directives. Gives `"use strict"`, if that is among them. */
export function markDirectives(body: readonly (ES.Statement | ES.ModuleDeclaration)[]): ES.Node | undefined {
  let useStrict: ES.Node | undefined;
  for (const statement of body) {
    if (statement.type !== "ExpressionStatement") break;
    const { expression } = statement;
    if (expression.type !== "Literal" || typeof expression.value !== "string" || expression.start > statement.start)
      break;
    statement.directive = expression.raw?.slice(1, -1);
    if (statement.directive === "use strict") useStrict = statement;
  }
  return useStrict;
}

/** The code from `start` on is strict. */
export function checkStrict(pending: Pending, start: number, input: ParsedText): void {
  const [fault] = pending.sloppy.take(start);
  if (fault) throw input.error(fault, fault.reason);
}

/** No jump leaves the body that begins at `start`, and its labels mean nothing outside. */
export function endJumps(pending: Pending, start: number, input: ParsedText): void {
  refuse(input, pending.breaks.take(start), "break can stand only in a loop or a switch");
  refuse(input, pending.continues.take(start), "continue can stand only in a loop");
  refuse(input, pending.jumps.take(start), "no statement around this has that label");
  pending.labels.take(start);
}

/** The code from `start` on is that of one function, in which `await` and `yield` may be operators. */
export function endOperators(
  pending: Pending,
  start: number,
  isAsync: boolean,
  isGenerator: boolean,
  input: ParsedText,
) {
  const awaits = pending.awaits.take(start);
  const yields = pending.yields.take(start);
  if (isAsync) refuse(input, awaits, "await cannot be a name here");
  if (isGenerator) refuse(input, yields, "yield cannot be a name in a generator");
  pending.suspensions.take(start);
}

/** The code from `start` on has a `this` of its own, and no `super`. */
export function endSuper(pending: Pending, start: number, input: ParsedText): void {
  refuse(input, pending.superProperties.take(start), "super can stand only in a method or a class");
  refuse(input, pending.superCalls.take(start), MISPLACED_SUPER_CALL);
}

export const MISPLACED_SUPER_CALL = "super() can stand only in the constructor of a class that extends another";
