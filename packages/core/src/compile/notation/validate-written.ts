import type { Grammar } from "./grammar.js";
import type { Scope } from "./scope.js";
import { atomKey } from "./vocabulary.js";
import { namesIn } from "./walk.js";

/**
 * Checks the names that the other checks may never meet: those in `%token` rules, in templates that nothing uses, and
 * in alternatives that every instance leaves out. Returns the names that each rule uses as written.
 */
export function checkWritten(
  scope: Scope,
  { rules, tokenRules }: NonNullable<Grammar["written"]>,
): Map<string, string[]> {
  for (const { name, place } of tokenRules) {
    if (scope.kinds.has(name)) continue;
    scope.resolve({ kind: "name", name, place }, "define it by a rule or a pattern; a literal needs no declaration");
  }
  const levels = new Set(scope.grammar.precedence.flatMap(({ operators }) => operators.map(atomKey)));
  const uses = new Map<string, string[]>();
  for (const { name, parameters = [], alternatives } of rules) {
    const local = new Set(parameters.map((parameter) => parameter.name));
    const names = uses.get(name) ?? [];
    uses.set(name, names);
    for (const use of namesIn(alternatives)) {
      if (use.pattern || use.on !== undefined || local.has(use.name)) continue;
      // The name of a level may be an argument, for `%prec`.
      if (!levels.has(atomKey(use))) scope.resolve(use);
      const meant = scope.meant.get(use.name) ?? use.name;
      names.push(meant);
      scope.used.add(atomKey({ ...use, name: meant }));
    }
  }
  return uses;
}
