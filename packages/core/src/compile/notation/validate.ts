import { namesMistake } from "../../program/tokens.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import type { Alternative, Atom, Grammar } from "./grammar.js";
import { printExpression } from "./print.js";
import { checkProductive } from "./productive.js";
import { Scope, show } from "./scope.js";
import { checkDirectives } from "./validate-directives.js";
import { checkCallerNames, checkGuards, reportBareGuard } from "./validate-guards.js";
import { checkWritten } from "./validate-written.js";
import { atomKey } from "./vocabulary.js";
import { startRulesOf, walkExpressions } from "./walk.js";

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
  if (soundStarts.length === starts.length) checkUnused(scope, writtenUses ?? uses);
  return scope.problems;
}

/** Checks `%left`, `%right` and `%nonassoc`, and returns the keys of what they declare. */
function checkOperators(scope: Scope): Set<string> {
  const declared = new Set<string>();
  for (const { associativity, operators } of scope.grammar.precedence) {
    for (const operator of operators) {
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
  const levels = new Set([...operators].filter((key) => key[0] === "n").map((key) => key.slice(1)));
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

/** Of the rules that no start rule reaches, only the outermost are reported: using those brings in the rest. */
function checkUnused(scope: Scope, uses: ReadonlyMap<string, readonly string[]>): void {
  const { tokens, indentation, written, sources } = scope.grammar;
  const { rules } = written ?? scope.grammar;
  // An imported file is a library, of which a grammar may use any part.
  const isOwn = ({ source = 0 }: Place) => !sources[source]?.imported;
  const reached = new Set<string>();
  const reach = (root: string): void => {
    const pending = [root];
    reached.add(root);
    for (const name of pending) {
      for (const used of uses.get(name) ?? []) {
        if (!reached.has(used)) pending.push(used);
        reached.add(used);
      }
    }
  };
  const starts = startRulesOf(scope.grammar);
  starts.forEach(reach);
  const origin = starts.length > 1 ? "a start rule" : `the start rule ${show(starts[0])}`;
  for (const { name } of written?.tokenRules ?? []) reach(name);
  const mentioned = new Set<string>();
  for (const [name, names] of uses) for (const used of names) if (used !== name) mentioned.add(used);
  for (const inCycle of [false, true]) {
    for (const { name, place } of rules) {
      const kind = scope.kinds.get(name);
      if (reached.has(name) || mentioned.has(name) !== inCycle || (kind !== "rule" && kind !== "template")) continue;
      reach(name);
      if (!isOwn(place)) continue;
      const message = `the ${kind} ${show(name)} is never ${inCycle ? `reached from ${origin}` : "used"}`;
      const remedy = `use it in another rule,${kind === "rule" ? " name it in %start," : ""} or remove it`;
      scope.warn("unused-rule", place, message, remedy);
    }
  }

  const layout = indentation ? [indentation.indent, indentation.dedent, indentation.newline] : [];
  for (const [index, { name, place }] of [...tokens, ...layout].entries()) {
    if (name === undefined || namesMistake(name) || !isOwn(place)) continue;
    const key = atomKey({ kind: "name", name, place });
    if (scope.used.has(key) || scope.skipped.has(key) || scope.kinds.get(name) === "rule") continue;
    const remedy =
      index < tokens.length
        ? "use it in a rule, list it in %skip, or remove it"
        : "use it in a rule: input in which %indent makes this token is rejected";
    scope.warn("unused-token", place, `the token ${show(name)} is never used`, remedy);
  }
}
