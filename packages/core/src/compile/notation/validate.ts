import type { Place, Problem } from "../diagnostics/diagnostic.js";
import type { Alternative, Atom, Grammar } from "./grammar.js";
import { printExpression } from "./print.js";
import { checkProductive } from "./productive.js";
import { Scope, show } from "./scope.js";
import { checkUnused } from "./unused.js";
import { checkDirectives } from "./validate-directives.js";
import { checkCallerNames, checkGuards, reportBareGuard } from "./validate-guards.js";
import { checkWritten } from "./validate-written.js";
import { atomKey } from "./vocabulary.js";
import { walkExpressions } from "./walk.js";

/** The errors and warnings in a grammar's names and rules, from whatever notation. Patterns are left to the lexer. */
export function validateGrammar(grammar: Grammar): Problem[] {
  const scope = new Scope(grammar);
  const writtenUses = grammar.written && checkWritten(scope, grammar.written);
  const { uses, filters } = checkRules(scope, checkOperators(scope));
  const { start, startPlace = { start: 0, end: 0 }, starts = [{ name: start, place: startPlace }] } = grammar;
  const soundStarts = starts.filter(({ name, place }) => checkStart(scope, name, place));
  checkDirectives(scope, filters);
  checkProductive(scope);
  checkCallerNames(scope);
  // Without a start rule, every rule would be unused.
  if (soundStarts.length === starts.length) checkUnused(scope, writtenUses ?? uses);
  return scope.problems;
}

/** Checks `%left`, `%right` and `%nonassoc`, and returns the keys of what they declare. */
function checkOperators(scope: Scope): Set<string> {
  const declared = new Set<string>();
  for (const { associativity, operators } of scope.grammar.precedence) {
    for (const operator of operators) {
      // A name that is defined nowhere else just names the level, for `%prec`.
      const namesLevel = operator.kind === "name" && !scope.kinds.has(operator.name);
      const sound = namesLevel || scope.expect(operator, ["token", "layout"], `%${associativity}`);
      if (sound && declared.has(atomKey(operator))) {
        const remedy =
          'keep one; for a second use, such as a prefix "-", declare a name like NEGATE and write %prec NEGATE';
        scope.error(
          "duplicate-operator",
          operator.place,
          `${printExpression(operator)} already has a precedence`,
          remedy,
        );
      }
      declared.add(atomKey(operator));
    }
  }
  return declared;
}

/** Checks every use of a name or a literal in the rules. Returns the names that each rule uses, and the sound filters. */
function checkRules(scope: Scope, operators: ReadonlySet<string>): { uses: Map<string, string[]>; filters: Atom[] } {
  const uses = new Map<string, string[]>();
  const filters: Atom[] = [];
  const levels = scope.grammar.precedence.flatMap(({ operators }) =>
    operators.flatMap((one) => (one.kind === "name" ? one.name : [])),
  );
  const checkEnding = (alternative: Alternative): void => {
    const { prec } = alternative;
    filters.push(...checkGuards(scope, alternative));
    if (!prec || operators.has(atomKey(prec))) return;
    const near = prec.kind === "name" ? scope.suggest(prec.name, levels) : undefined;
    const remedy = near === undefined ? "list it in a %left, %right or %nonassoc line" : `did you mean ${show(near)}?`;
    scope.error("undefined-precedence", prec.place, `${printExpression(prec)} has no precedence`, remedy);
  };

  for (const { name, alternatives } of scope.grammar.rules) {
    const names = uses.get(name) ?? [];
    uses.set(name, names);
    alternatives.forEach(checkEnding);
    walkExpressions(alternatives, (expression) => {
      if (expression.kind === "group") expression.alternatives.forEach(checkEnding);
      if (expression.kind !== "name" && expression.kind !== "literal") return;
      const kind = scope.resolve(expression);
      if (kind === "guard") reportBareGuard(scope, expression);
      if (kind === "token") scope.expectSeen(expression, "a rule");
      if (expression.kind === "literal") scope.used.add(atomKey(expression));
      else {
        // A misspelt name counts as a use of the right one, which would otherwise be reported as unused.
        const meant = kind ? expression.name : (scope.meant.get(expression.name) ?? expression.name);
        if (scope.kinds.get(meant) === "rule") names.push(meant);
        else scope.used.add(atomKey({ ...expression, name: meant }));
      }
    });
  }
  return { uses, filters };
}

/** Whether a start rule is sound. */
function checkStart(scope: Scope, start: string, place: Place): boolean {
  const { rules, tokens } = scope.grammar;
  if (rules.length === 0) {
    const token = tokens.find(({ name }) => name !== undefined)?.name;
    const remedy = `add one, like start = ${token === undefined ? '"hello"' : show(token)} ;`;
    scope.error("no-rules", place, `the grammar has ${token === undefined ? "" : "tokens but "}no rules`, remedy);
  } else if (rules.some(({ name }) => name === start)) return true;
  else if (scope.kinds.has(start)) {
    const kind = scope.kinds.get(start);
    const remedy = `start from a rule that holds it, like start = ${show(start)}${kind === "template" ? "<…>" : ""} ;`;
    const what = kind === "guard" || kind === "template" ? kind : "token";
    scope.error("bad-start", place, `${show(start)} is a ${what}, so it cannot be the start rule`, remedy);
  } else {
    const near = scope.suggest(
      start,
      rules.map(({ name }) => name),
    );
    const remedy =
      near === undefined ? `name one of the rules, such as ${show(rules[0].name)}` : `did you mean ${show(near)}?`;
    scope.error("bad-start", place, `the start rule ${show(start)} is not defined`, remedy);
  }
  return false;
}
