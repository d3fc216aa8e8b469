import type { Atom, Mode, ModeEntry } from "./grammar.js";
import { actionsOf } from "./mode-actions.js";
import { printExpression } from "./print.js";
import { type Scope, show } from "./scope.js";
import { softAtoms } from "./soft.js";
import { atomKey } from "./vocabulary.js";

const MAIN = "main";

/** Checks the directives other than precedence, and that `filters` name tokens that can occur. Needs `scope.used`. */
export function checkDirectives(scope: Scope, filters: readonly Atom[]): void {
  const { skip, contextual, soft, indentation } = scope.grammar;
  for (const atom of distinct(scope, skip, "%skip")) scope.expect(atom, ["token"], "%skip");
  checkShapes(scope);
  checkDisplayNames(scope);

  const keywords = new Set<string>();
  for (const directive of soft) {
    const { token } = directive;
    if (scope.expect(token, ["token"], "%soft")) scope.expectSeen(token, "%soft");
    for (const keyword of distinct(scope, softAtoms(directive), "%soft")) {
      keywords.add(atomKey(keyword));
      if (atomKey(keyword) === atomKey(token)) {
        const message = `%soft lists ${token.name} as standing in for itself`;
        scope.error("conflicting-directives", keyword.place, message, "remove it from the list");
      } else if (scope.expect(keyword, ["token"], "%soft") && scope.expectSeen(keyword, "%soft")) {
        checkOccurs(scope, keyword, "%soft");
      }
    }
  }
  for (const atom of filters) if (!keywords.has(atomKey(atom))) checkOccurs(scope, atom, "a guard");
  for (const atom of distinct(scope, contextual, "%contextual")) {
    if (scope.expect(atom, ["token"], "%contextual") && scope.expectSeen(atom, "%contextual")) {
      checkOccurs(scope, atom, "%contextual");
    }
  }
  checkModes(scope);

  const opens = new Set(indentation?.brackets.map(([open]) => atomKey(open)));
  for (const [open, close] of indentation?.brackets ?? []) {
    for (const atom of [open, close]) {
      if (scope.expect(atom, ["token"], "%indent") && scope.expectSeen(atom, "%indent"))
        checkOccurs(scope, atom, "%indent");
    }
    if (!opens.has(atomKey(close))) continue;
    const message = `${printExpression(close)} both opens and closes brackets in %indent`;
    scope.error(
      "conflicting-directives",
      close.place,
      message,
      'list each pair with its opening bracket first, like "(" ")"',
    );
  }
}

function idle(scope: Scope, atom: Atom, message: string, remedy = "remove it here"): void {
  scope.warn("no-effect", atom.place, message, remedy);
}

/** The atoms without repeats, which are reported. */
function distinct<Entry extends Atom>(scope: Scope, atoms: readonly Entry[], directive: string): Entry[] {
  const seen = new Set<string>();
  return atoms.filter((atom) => {
    if (!seen.has(atomKey(atom))) return seen.add(atomKey(atom));
    idle(scope, atom, `${directive} already lists ${printExpression(atom)}`);
    return false;
  });
}

/** A literal that no rule has is probably a slip. An unused named token is reported at its definition. */
function checkOccurs(scope: Scope, atom: Atom, user: string): void {
  if (atom.kind === "name" || scope.used.has(atomKey(atom)) || scope.skipped.has(atomKey(atom))) return;
  const message = `${user} names ${printExpression(atom)}, which no rule uses`;
  idle(scope, atom, message, "spell it as the rules do, or remove it here");
}

/** `%inline` and `%text`. */
function checkShapes(scope: Scope): void {
  const { inline, text, rules } = scope.grammar;
  const texts = new Set(text.map(({ name }) => name));
  for (const name of distinct(scope, text, "%text")) scope.expect(name, ["rule"], "%text");
  const byName = new Map(inline.length > 0 ? rules.map((rule) => [rule.name, rule]) : []);
  for (const use of distinct(scope, inline, "%inline")) {
    const rule = byName.get(use.name);
    if (!scope.expect(use, ["rule"], "%inline") || !rule) continue;
    const name = show(use.name);
    if (texts.has(use.name)) {
      const remedy = "keep one: %text makes the rule a leaf, and %inline puts its only child in its place";
      scope.error("conflicting-directives", use.place, `${name} is in both %inline and %text`, remedy);
    } else if (rule.hidden) idle(scope, use, `%inline does nothing for ${name}, which is hidden already`);
    else if (rule.alternatives.every(({ label }) => label !== undefined)) {
      idle(scope, use, `%inline does nothing for ${name}, since each of its alternatives has a -> name`);
    }
  }
}

function checkDisplayNames(scope: Scope): void {
  const given = new Map<string, string>();
  for (const { subject, text } of scope.grammar.displayNames ?? []) {
    const kind = scope.resolve(subject);
    const name = printExpression(subject);
    const earlier = given.get(atomKey(subject));
    given.set(atomKey(subject), text);
    if (earlier !== undefined && earlier !== text) {
      scope.error("conflicting-directives", subject.place, `${name} already has another %name`, "keep one of the two");
    } else if (kind === "guard" || kind === "part" || scope.skipped.has(atomKey(subject))) {
      idle(scope, subject, `%name does nothing for ${name}, which no syntax error mentions`);
    } else if (kind) checkOccurs(scope, subject, "%name");
  }
}

function checkModes(scope: Scope): void {
  const modes = new Map<string, Mode | undefined>([[MAIN, undefined]]);
  for (const mode of scope.grammar.modes) {
    if (modes.get(mode.name)) {
      scope.error("duplicate-definition", mode.place, `the mode ${show(mode.name)} is already defined`, "join the two");
    } else modes.set(mode.name, mode);
  }
  const reached = new Set([MAIN]);
  const targets = new Map<string, string[]>();
  for (const mode of scope.grammar.modes) targets.set(mode.name, checkMode(scope, mode, modes));
  for (const name of reached) for (const target of targets.get(name) ?? []) reached.add(target);
  for (const { name, place, entries } of scope.grammar.modes) {
    if (!reached.has(name)) {
      const remedy = `enter it from a mode in use, as in %mode main "…" -> push ${show(name)} ; or remove it`;
      scope.warn("unused-mode", place, `the mode ${show(name)} is never entered`, remedy);
    } else if (entries.length === 0 && name !== MAIN) {
      scope.error("empty-mode", place, `the mode ${show(name)} has no tokens`, "list the tokens that may occur in it");
    }
  }
}

/** Returns the modes that this one leads to. */
function checkMode(scope: Scope, mode: Mode, modes: ReadonlyMap<string, unknown>): string[] {
  const effect = (entry: ModeEntry) =>
    JSON.stringify([entry.more, ...actionsOf(entry).map((one) => [one.kind, "mode" in one && one.mode.name])]);
  const effects = new Map<string, string>();
  const targets: string[] = [];
  for (const entry of mode.entries) {
    const { token } = entry;
    const earlier = effects.get(atomKey(token));
    effects.set(atomKey(token), earlier ?? effect(entry));
    if (earlier !== undefined) {
      const message = `the mode ${show(mode.name)} already lists ${printExpression(token)}`;
      if (earlier === effect(entry)) idle(scope, token, message);
      else scope.error("conflicting-directives", token.place, `${message}, with another action`, "keep one of the two");
    } else if (scope.expect(token, ["token"], "%mode")) checkOccurs(scope, token, "%mode");

    if (entry.more && !scope.grammar.skip.some((skipped) => atomKey(skipped) === atomKey(token))) {
      const message = `${printExpression(token)} has -> more, so the parser never sees it, but it is not skipped`;
      scope.error("conflicting-directives", token.place, message, `add %skip ${printExpression(token)} ;`);
    }
  }
  for (const action of mode.entries.flatMap(actionsOf)) {
    if (action.kind === "pop") continue;
    const { name, place } = action.mode;
    const near = modes.has(name) ? name : scope.suggest(name, modes.keys());
    if (near !== undefined) targets.push(near);
    if (near === name) continue;
    const remedy = near === undefined ? `list its tokens with %mode ${show(name)} … ;` : `did you mean ${show(near)}?`;
    scope.error("undefined-mode", place, `the mode ${show(name)} is not defined`, remedy);
  }
  return targets;
}
