import { listOf } from "../../base/printable.js";
import { suggest } from "../../base/suggest.js";
import { isError, type Place, type Problem } from "../diagnostics/diagnostic.js";
import type { Allowance, Grammar } from "./grammar.js";
import { printExpression } from "./print.js";

/** The codes of the warnings about a `.cfg` grammar. A test holds this to the manual. */
export const WARNING_CODES = [
  "bad-escape",
  "empty-alternative",
  "guard-against-precedence",
  "idle-precedence",
  "lost-context",
  "misaligned-fields",
  "mixed-case-literal",
  "never-chosen",
  "no-effect",
  "ordered-operator",
  "shadowed-token",
  "slow-pattern",
  "split-word",
  "swallowed-token",
  "unused-mode",
  "unused-rule",
  "unused-token",
];

/** The problems without the warnings that `%allow` accepts, and with those of the `%allow` directives themselves. */
export function applyAllowances(grammar: Grammar, problems: readonly Problem[]): readonly Problem[] {
  if (!grammar.allowed) return problems;
  const accepted = new Set<Problem>();
  const faults: Problem[] = [];
  const warnings = problems.filter((problem) => !isError(problem));
  const extents = extentsOf(grammar);
  for (const allowance of grammar.allowed) {
    const { code, subject } = allowance;
    const alike = warnings.filter((warning) => warning.code === code.name);
    const own = alike.filter((warning) => isAbout(grammar, extents, allowance, warning));
    for (const warning of own) accepted.add(warning);
    if (alike.length === 0 && !WARNING_CODES.includes(code.name)) {
      const near = suggest(code.name, WARNING_CODES);
      const remedy = near
        ? `did you mean ${near}?`
        : `an error cannot be allowed; the warnings are ${listOf(WARNING_CODES, "and", Infinity)}`;
      if (faults.at(-1)?.place === code.place) continue;
      faults.push({
        code: "unknown-warning",
        message: `no warning has the code ${code.name}`,
        remedy,
        place: code.place,
      });
    } else if (own.length === 0 && !problems.some(isError) && !grammar.sources[subject.place.source ?? 0].imported) {
      // An error stops the later checks, and a library cannot know how it is used: then a warning may just be absent.
      const message = `%allow accepts nothing here: there is no ${code.name} warning about ${printExpression(subject)}`;
      const remedy = "remove it, or name the rule or token in whose definition the warning stands";
      faults.push({ severity: "warning", code: "no-effect", message, remedy, place: subject.place });
    }
  }
  return [...problems.filter((problem) => !accepted.has(problem)), ...faults];
}

/** By name: the stretch of text that defines a rule or a token. */
function extentsOf(grammar: Grammar): Map<string, Place> {
  const { rules, tokens } = grammar.written ?? grammar;
  const extents = new Map<string, Place>();
  for (const { name, place, alternatives } of rules)
    extents.set(name, { ...place, end: (alternatives.at(-1)?.place ?? place).end });
  for (const { name, place, patternPlace } of tokens) if (name) extents.set(name, { ...place, end: patternPlace.end });
  return extents;
}

/** A warning is about a name if it stands in that name's definition, or on a mention of it. */
function isAbout(
  grammar: Grammar,
  extents: ReadonlyMap<string, Place>,
  { subject }: Allowance,
  { place, message }: Problem,
): boolean {
  const within = (outer?: Place) =>
    outer !== undefined && outer.source === place.source && outer.start <= place.start && place.end <= outer.end;
  const textAt = ({ start, end, source = 0 }: Place) => grammar.sources[source].text.slice(start, end);
  const printed = printExpression(subject);
  if (subject.kind === "name" && within(extents.get(subject.name))) return true;
  if (textAt(place) === printed || textAt(place) === textAt(subject.place)) return true;
  // A `%skip` pattern has no name of its own, so any that the warning mentions will do.
  const unnamed = grammar.tokens.some(({ name, patternPlace }) => name === undefined && within(patternPlace));
  return unnamed && message.split(/[\s,:;]+/).includes(printed);
}
