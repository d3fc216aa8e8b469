import type { Grammar } from "@cfg/core";
import { begin, checkStart, type FormatOptions, finish, stopOnErrors } from "../draft.js";
import { prune } from "../prune.js";
import { lowerAbnf } from "./lower.js";
import { readAbnf } from "./read.js";
import { joinDefinitions, keyOf, runnableRules } from "./rule-set.js";

/** Reads ABNF as RFC 5234 and RFC 7405 define it, with HTTP's `#` lists. The first rule is the start rule. */
export function fromAbnf(text: string, options?: FormatOptions): Grammar {
  const reading = begin(text, options);
  const definitions = readAbnf(reading, 0);
  stopOnErrors(reading);

  const all = joinDefinitions(reading, definitions);
  const wanted = options?.start ?? definitions[0]?.name;
  const names = wanted === undefined ? [] : [...all.values()].map((rule) => rule.name);
  const start = checkStart(reading, names, 'greeting = "hello"', all.get(keyOf(wanted ?? ""))?.name ?? wanted);
  const runnable = runnableRules(reading, all, start);
  stopOnErrors(reading);

  const { tokens, ...lowered } = lowerAbnf(runnable);
  const rules = prune(reading, lowered.rules, new Set(tokens.map(({ pattern }) => pattern)), start);
  const kept = new Set(rules.map((rule) => rule.name));
  const leaves = lowered.text.filter((leaf) => kept.has(leaf.name));
  // A document defines many things, so a rule that this start rule does not use is no slip.
  return finish(
    reading,
    { start, rules, tokens, text: leaves, quotesSource: true },
    { "unused-rule": null, "unused-token": null },
  );
}
