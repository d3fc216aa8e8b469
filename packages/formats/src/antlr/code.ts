// What becomes of a grammar's code: actions are dropped, and a predicate is taken as true or becomes a guard.

import { listOf, type Name, quote } from "@cfg/core/internal/compile";
import { freshName, name, type Reading } from "../draft.js";
import type { AntlrFile } from "./read.js";
import type { Predicate } from "./read-body.js";

export type PredicateMode = "assume" | "guards";

/** The guard that stands for a predicate. */
export interface NamedGuard {
  readonly guard: Name;
  readonly negated: boolean;
}

/** How target languages spell the parser itself, which says nothing about a predicate. */
const RECEIVER = /(?:\$?\b(?:this|self)|\b(?:p|recog|parser)(?=\.\w))\s*(?:\.|->)\s*/g;
/** `!f(…)` or `not f(…)`, with nothing after it that could bind more loosely. */
const NEGATED_CALL = /^(?:!|not\s)\s*([\w.]+(?:\([^()]*\))?)$/;
const MOST_WORDS = 6;

/**
 * Names a guard for each predicate in a parser rule, after the words of its code: `{!this.isNext("of")}?` is
 * `!isNext_of`. Predicates with the same code share a guard.
 */
export function nameGuards(parser: AntlrFile, taken: Set<string>): Map<Predicate, NamedGuard> {
  const names = new Map<string, Name>();
  const guards = new Map<Predicate, NamedGuard>();
  for (const predicate of parser.parserRules.flatMap((rule) => rule.predicates)) {
    const written = predicate.code.replace(RECEIVER, "").trim();
    const negated = NEGATED_CALL.exec(written)?.[1];
    const code = negated ?? written;
    const words = code.match(/[A-Za-z][A-Za-z0-9_]*|[0-9]+/g)?.slice(0, MOST_WORDS) ?? [];
    const wanted = (/^[A-Za-z]/.test(words[0] ?? "") ? words : ["predicate", ...words]).join("_");
    const guard = names.get(code) ?? name(freshName(wanted, taken), predicate.place);
    names.set(code, guard);
    guards.set(predicate, { guard, negated: negated !== undefined });
  }
  return guards;
}

/** Says in one warning what was dropped or assumed. Without a `mode`, a predicate is an error. */
export function reportCode(
  { problems }: Reading,
  parser: AntlrFile,
  lexer: AntlrFile,
  mode: PredicateMode | undefined,
  guards: readonly Name[],
): void {
  const inParser = parser.parserRules.flatMap((rule) => rule.predicates);
  const inLexer = lexer.lexerRules.flatMap((rule) => rule.predicates);
  if (mode === undefined) {
    for (const { code, place } of [...inParser, ...inLexer]) {
      problems.push({
        code: "semantic-predicate",
        message: `the semantic predicate ${quote(`{${code}}?`, 80)} is code, which cannot be run`,
        remedy:
          'set predicates (--predicates) to "assume" to take each as true, or to "guards" to supply each as a function',
        place,
      });
    }
  }
  const actions = [...new Set([...parser.actions, ...lexer.actions])];
  const assumed = mode === undefined ? [] : mode === "assume" ? [...inParser, ...inLexer] : inLexer;
  const place = actions[0] ?? assumed[0]?.place ?? guards[0]?.place;
  if (!place) return;

  const count = (items: readonly unknown[], noun: string) =>
    `${items.length} ${noun}${items.length === 1 ? " is" : "s are"}`;
  const facts = [
    actions.length > 0 && `${count(actions, "action")} dropped`,
    assumed.length > 0 && `${count(assumed, mode === "guards" ? "lexer predicate" : "predicate")} taken as true`,
    guards.length > 0 &&
      `the parser's predicates are the guards ${listOf(
        guards.map((guard) => guard.name),
        "and",
        Infinity,
      )}`,
  ];
  const remedies = [
    actions.length > 0 && "do the actions' work in those given to evaluate()",
    mode === "assume" && inParser.length > 0 && 'set predicates to "guards" to decide them yourself',
    inLexer.length > 0 && "for a token that depends on code, convert the grammar and use %external",
    guards.length > 0 && "supply each guard as a function",
  ];
  problems.push({
    severity: "warning",
    code: "dropped-action",
    message: `the grammar's code is not run: ${facts.filter(Boolean).join("; ")}`,
    remedy: remedies.filter(Boolean).join("; "),
    place,
  });
}
