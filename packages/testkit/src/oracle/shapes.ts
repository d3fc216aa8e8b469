import type { Grammar } from "@cfg/core";
import type { Alternative, Expression, Rule } from "@cfg/core/engine";
import type { Branch } from "./expansion.js";
import type { Lexicon } from "./lexicon.js";

/** What the grammar alone says about an alternative's values. */
export interface Shape {
  /** For each field, whether it is an array. */
  readonly fields: ReadonlyMap<string, boolean>;
  /** It always has exactly one value. */
  readonly single: boolean;
}

/** A set of how many values there can be: the bits for none, one and more. */
type Counts = number;
const [NONE, ONE, MORE] = [1, 2, 4];

function plus(a: Counts, b: Counts): Counts {
  let sum = 0;
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) if ((a >> i) & (b >> j) & 1) sum |= 1 << Math.min(2, i + j);
  }
  return sum;
}

/** The rules of the notation for which alternatives make nodes and what their values look like. */
export class Shapes {
  readonly #grammar: Grammar;
  readonly #lexicon: Lexicon;
  readonly #known = new Map<Alternative, Shape>();

  constructor(grammar: Grammar, lexicon: Lexicon) {
    this.#grammar = grammar;
    this.#lexicon = lexicon;
  }

  /** What an alternative leaves in the tree; nothing of its own if it is hidden. */
  nodeOf({ rule, alternative: { label }, root }: NonNullable<Branch["written"]>) {
    const text = this.#grammar.text.some(({ name }) => name === rule.name);
    if (rule.hidden && label === undefined && !text && !root) return undefined;
    const inline = label === undefined && !text && this.#grammar.inline.some(({ name }) => name === rule.name);
    return {
      type: label ?? rule.template ?? rule.name,
      text,
      inline,
      named: !rule.hidden || label !== undefined || !text,
    };
  }

  shapeOf(alternative: Alternative): Shape {
    const known = this.#known.get(alternative);
    if (known) return known;
    const names = new Set<string>();
    const single = this.#count(alternative, undefined, names) === ONE;
    const fields = new Map([...names].map((name) => [name, (this.#count(alternative, name, names) & MORE) !== 0]));
    this.#known.set(alternative, { fields, single });
    return { fields, single };
  }

  /** How many values an alternative can have in `field`, or in all. Adds the fields that it meets to `names`. */
  #count(top: Alternative, field: string | undefined, names: Set<string>): Counts {
    const guesses = new Map<string, Counts>();
    const visited = new Set<string>();
    let changed = true;

    const sequence = ({ items }: Alternative, covered: boolean): Counts =>
      items.reduce((sum, item) => plus(sum, count(item, items.length === 1, covered)), NONE);
    const ofRule = (rule: Rule, covered: boolean): Counts => {
      const key = `${covered} ${rule.name}`;
      if (visited.has(key)) return guesses.get(key) ?? 0;
      visited.add(key);
      let counts = 0;
      for (const alternative of rule.alternatives) {
        if (this.nodeOf({ rule, alternative, root: false })) counts |= covered ? ONE : NONE;
        else counts |= sequence(alternative, covered);
      }
      changed ||= counts !== guesses.get(key);
      guesses.set(key, counts);
      return counts;
    };
    const count = (item: Expression, alone: boolean, covered: boolean): Counts => {
      switch (item.kind) {
        case "field":
          names.add(item.name);
          return count(item.body, true, covered || item.name === field);
        case "group":
          return item.alternatives.reduce((union, alternative) => union | sequence(alternative, covered), 0);
        case "option":
          return NONE | count(item.body, true, covered);
        case "repetition": {
          const once = count(item.body, true, covered);
          if (item.count) {
            const { min, max = min + 3 } = item.count;
            let [sum, union] = [NONE, 0];
            for (let times = 0; times <= max; times++, sum = plus(sum, once)) if (times >= min) union |= sum;
            return union;
          }
          const step = plus(once, item.separator ? count(item.separator, false, covered) : NONE);
          return (item.min === 0 ? NONE : 0) | once | plus(once, step) | plus(once, plus(step, step));
        }
        default: {
          const rule = item.kind === "name" && this.#grammar.rules.find(({ name }) => name === item.name);
          if (rule) return ofRule(rule, covered);
          return covered && (alone || this.#lexicon.terminals[this.#lexicon.find(item) ?? 0].named) ? ONE : NONE;
        }
      }
    };

    let counts = 0;
    while (changed) {
      changed = false;
      visited.clear();
      counts = sequence(top, field === undefined);
    }
    return counts;
  }
}
