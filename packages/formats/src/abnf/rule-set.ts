import type { Place } from "@cfg/core";
import { quote } from "@cfg/core/internal/compile";
import type { Reading } from "../draft.js";
import { type Definition, type Element, readAbnf, type Use, walkElements } from "./read.js";

/** A rule with all its definitions joined. */
export interface AbnfRule {
  /** As its first definition spells it. */
  readonly name: string;
  /** It has the name of a core rule, whoever defines it. */
  readonly core: boolean;
  readonly alternatives: readonly Element[];
  readonly uses: readonly Use[];
  readonly place: Place;
}

/** Rules by `keyOf` their names. */
export type RuleSet = ReadonlyMap<string, AbnfRule>;

export const keyOf = (name: string): string => name.toLowerCase();

/** The rules that RFC 5234 lets every grammar use. */
const CORE_RULES = `ALPHA  = %x41-5A / %x61-7A
BIT    = %x30-31
CHAR   = %x01-7F
CR     = %x0D
CRLF   = CR LF
CTL    = %x00-1F / %x7F
DIGIT  = %x30-39
DQUOTE = %x22
HEXDIG = DIGIT / %x41-46 / %x61-66
HTAB   = %x09
LF     = %x0A
LWSP   = *([CRLF] WSP)
OCTET  = %x00-FF
SP     = %x20
VCHAR  = %x21-7E
WSP    = SP / HTAB
`;

/** Joins each `=/` to its rule, and adds the core rules that the grammar does not define itself. */
export function joinDefinitions(reading: Reading, definitions: readonly Definition[]): RuleSet {
  const source = reading.sources.push({ text: CORE_RULES, file: "(core rules)" }) - 1;
  const core = new Map(readAbnf(reading, source).map((definition) => [keyOf(definition.name), definition]));
  const byKey = new Map<string, Definition[]>();
  // An RFC imports a rule by pointing at its document in prose. Where that rule is at hand, it counts instead.
  const isImport = ({ alternatives }: Definition) => alternatives.every(({ kind }) => kind === "prose");
  const atHand = new Set([
    ...core.keys(),
    ...definitions.filter((one) => !one.extends && !isImport(one)).map(({ name }) => keyOf(name)),
  ]);
  for (const definition of definitions) {
    const key = keyOf(definition.name);
    if (!definition.extends && isImport(definition) && (atHand.has(key) || byKey.get(key)?.some(isImport))) continue;
    if (!byKey.get(key)?.push(definition)) byKey.set(key, [definition]);
  }
  for (const [key, definition] of core) {
    const own = byKey.get(key) ?? [];
    if (own.every((one) => one.extends)) byKey.set(key, [definition, ...own]);
  }

  const rules = new Map<string, AbnfRule>();
  for (const [key, all] of byKey) {
    const [base, again] = all.filter((one) => !one.extends);
    const { name, place } = base ?? all[0];
    if (again) {
      const remedy = "write =/ to add alternatives, or rename one of them; names ignore case";
      const message = `${again.name} is already defined`;
      reading.problems.push({ code: "duplicate-definition", message, remedy, place: again.place });
    } else if (!base) {
      const message = `=/ adds to ${name}, which is not defined, so these are its only alternatives`;
      const remedy = "add its definition from the document that this one extends, or write =";
      reading.problems.push({ severity: "warning", code: "missing-base", message, remedy, place });
    }
    const alternatives = all.flatMap((one) => one.alternatives);
    const uses: Use[] = [];
    walkElements(alternatives, (element) => "text" in element && uses.push(element));
    rules.set(key, { name, core: core.has(key), alternatives, uses, place });
  }
  return rules;
}

/**
 * The rules that can be run. One that leads to prose or to an undefined name cannot: that is an error if the start
 * rule leads there too, and otherwise the rule is left out. So is a built-in rule that nothing uses.
 */
export function runnableRules(reading: Reading, rules: RuleSet, start: string): RuleSet {
  const users = new Map<string, string[]>();
  for (const [key, { uses }] of rules) {
    for (const used of new Set(uses.map(({ text }) => keyOf(text)))) {
      if (!users.get(used)?.push(key)) users.set(used, [key]);
    }
  }
  const usedBy = (key: string) => rules.get(key)?.uses.map(({ text }) => keyOf(text)) ?? [];
  const reached = closure([keyOf(start)], usedBy);
  const broken = closure(
    [...users.keys()].filter((key) => !rules.has(key)),
    (key) => users.get(key) ?? [],
  );

  const reported = new Set<string>();
  const names = [...rules.values()].map(({ name }) => name);
  for (const key of [...reached, ...rules.keys()]) {
    for (const { kind, text, place } of rules.get(key)?.uses ?? []) {
      if (rules.has(keyOf(text)) || reported.has(keyOf(text))) continue;
      reported.add(keyOf(text));
      if (kind === "name") {
        const near = reading.suggest(text, names);
        const remedy = near ? `did you mean ${near}?` : "add its rule, which may be in another document";
        const severity = reached.has(key) ? "error" : "warning";
        const message = `${text} is not defined${reached.has(key) ? "" : ", so the rules that need it are left out"}`;
        reading.problems.push({ severity, code: "undefined-name", message, remedy, place });
      } else if (reached.has(key)) {
        const message = `${rules.get(key)?.name} needs the prose value ${quote(text)}, which no parser can run`;
        reading.problems.push({ code: "prose-value", message, remedy: "write what it describes in ABNF", place });
      }
    }
  }
  const own = [...rules].filter(([key, { place }]) => !place.source && !broken.has(key)).map(([key]) => key);
  const kept = closure([keyOf(start), ...own], usedBy);
  return new Map([...rules].filter(([key]) => kept.has(key)));
}

function closure(keys: readonly string[], next: (key: string) => readonly string[]): Set<string> {
  const found = new Set(keys);
  for (const key of found) for (const other of next(key)) found.add(other);
  return found;
}
