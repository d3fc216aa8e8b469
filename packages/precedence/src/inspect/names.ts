import type { GrammarSymbol, ProperGrammar } from "../compile/proper-grammar.js";

const LONGEST_WRAPPER_NAME = 60;

const NOUNS: Partial<Record<GrammarSymbol["kind"], string>> = {
  group: "group",
  option: "option",
  repetition: "list",
  soft: "soft",
  part: "part",
};

/**
 * A different name for each symbol. Tokens and rules have their own; a part of rule `a` is `a.list`, `a.option` and so
 * on; wrappers are `<x C>` for a prefix, `E'`, and `[E y]` for a tail. Where a name is taken, a number follows it.
 */
export function namesOf({ symbols }: ProperGrammar): string[] {
  const names: string[] = [];
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  for (const { kind, rule, text, wraps } of symbols) {
    const whole = wraps?.map((symbol) => names[symbol]).join(" ") ?? "";
    const inner = whole.length > LONGEST_WRAPPER_NAME ? `…${[...whole].slice(-LONGEST_WRAPPER_NAME).join("")}` : whole;
    let stem = kind === "token" ? text : kind === "rule" ? rule : `${rule}.${NOUNS[kind]}`;
    if (wraps) stem = kind === "prefix" ? `<${inner}>` : kind === "tail" ? `[${inner}]` : `${inner}'`;
    let name = stem;
    while (taken.has(name)) {
      const count = (counts.get(stem) ?? 1) + 1;
      counts.set(stem, count);
      name = `${stem}#${count}`;
    }
    taken.add(name);
    names.push(name);
  }
  return names;
}
