import { namesMistake } from "../../program/tokens.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { type Scope, show } from "./scope.js";
import { atomKey } from "./vocabulary.js";
import { startRulesOf } from "./walk.js";

/** By rule: the names that its alternatives use. */
type Uses = ReadonlyMap<string, readonly string[]>;

/** Warns of the rules and tokens that nothing uses. Needs `scope.used`. */
export function checkUnused(scope: Scope, uses: Uses): void {
  checkRules(scope, uses);
  checkTokens(scope);
}

/** An imported file is a library, of which a grammar may use any part. */
const isImported = ({ grammar }: Scope, { source = 0 }: Place) => grammar.sources[source]?.imported === true;

/** Of the rules that no start rule reaches, only the outermost are reported: using those brings in the rest. */
function checkRules(scope: Scope, uses: Uses): void {
  const { grammar } = scope;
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
  const starts = startRulesOf(grammar);
  starts.forEach(reach);
  // An unused `%token` is reported as a token, and its parts are not reported again.
  for (const { name } of grammar.written?.tokenRules ?? []) reach(name);

  const mentioned = new Set<string>();
  for (const [name, names] of uses) for (const used of names) if (used !== name) mentioned.add(used);
  const origin = starts.length > 1 ? "a start rule" : `the start rule ${show(starts[0])}`;
  // First the rules that no other mentions. Whatever is unreached after those is in a cycle, or hangs from one.
  for (const inCycle of [false, true]) {
    for (const { name, place } of (grammar.written ?? grammar).rules) {
      const kind = scope.kinds.get(name);
      if (reached.has(name) || mentioned.has(name) !== inCycle || (kind !== "rule" && kind !== "template")) continue;
      reach(name);
      if (isImported(scope, place)) continue;
      const message = `the ${kind} ${show(name)} is never ${inCycle ? `reached from ${origin}` : "used"}`;
      const remedy = `use it in another rule,${kind === "rule" ? " name it in %start," : ""} or remove it`;
      scope.warn("unused-rule", place, message, remedy);
    }
  }
}

function checkTokens(scope: Scope): void {
  const { tokens, indentation } = scope.grammar;
  const layout = indentation ? [indentation.indent, indentation.dedent, indentation.newline] : [];
  for (const [index, { name, place }] of [...tokens, ...layout].entries()) {
    if (name === undefined || namesMistake(name) || isImported(scope, place)) continue;
    const key = atomKey({ kind: "name", name, place });
    // A token that has the name of a rule is reported as a duplicate.
    if (scope.used.has(key) || scope.skipped.has(key) || scope.kinds.get(name) === "rule") continue;
    const remedy =
      index < tokens.length
        ? "use it in a rule, list it in %skip, or remove it"
        : "use it in a rule: input in which %indent makes this token is rejected";
    scope.warn("unused-token", place, `the token ${show(name)} is never used`, remedy);
  }
}
