import { namesMistake } from "../../program/tokens.js";
import type { Alternative, Atom } from "./grammar.js";
import { guardsOf, isAtom } from "./guards.js";
import { printExpression } from "./print.js";
import { type Scope, show } from "./scope.js";
import { atomKey } from "./vocabulary.js";

/** Checks what the guards of an alternative name. Returns the tokens among that, if they are sound. */
export function checkGuards(scope: Scope, alternative: Alternative): Atom[] {
  return guardsOf(alternative).flatMap(({ condition, negated }) => {
    if (!isAtom(condition)) return [];
    if (condition.kind === "name" && scope.kinds.get(condition.name) === "guard") {
      scope.used.add(atomKey(condition));
      return [];
    }
    const sign = negated ? "!" : "&";
    return scope.expect(condition, ["token", "layout"], sign) && scope.expectSeen(condition, sign) ? [condition] : [];
  });
}

/** Reports a name of `%guard` that stands as an item. */
export function reportBareGuard(scope: Scope, use: Atom): void {
  const name = printExpression(use);
  const remedy = `write &${name} if it must hold here, or !${name} if it must not`;
  scope.error("wrong-kind", use.place, `${name} is a guard, so it needs a sign`, remedy);
}

/** Reports the names of `%guard` and `%external` that no rule uses. Needs `scope.used`. */
export function checkCallerNames(scope: Scope): void {
  const { guards = [], externals = [] } = scope.grammar;
  for (const guard of guards) {
    if (scope.used.has(atomKey(guard))) continue;
    const name = show(guard.name);
    scope.warn(
      "no-effect",
      guard.place,
      `the guard ${name} is never used`,
      `write &${name} or !${name} in a rule, or remove it`,
    );
  }
  for (const token of externals) {
    const key = atomKey(token);
    if (scope.used.has(key) || scope.skipped.has(key) || namesMistake(token.name)) continue;
    const remedy = "use it in a rule, list it in %skip, or remove it";
    scope.warn("unused-token", token.place, `the token ${show(token.name)} is never used`, remedy);
  }
}
