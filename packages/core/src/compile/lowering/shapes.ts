import { productionsByLhs, productionsByUse } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { NodeShape, Rules, Slot } from "../rules.js";
import { fieldsInOrder } from "./field-order.js";

/** How many values something gives, at least and at most; 2 stands for any more than one. */
interface Range {
  readonly min: number;
  readonly max: number;
}

/** The values that a stretch of a rule gives, in all and under each field. */
interface Tally {
  readonly values: Range;
  readonly fields: ReadonlyMap<string, Range>;
}

const ZERO: Range = { min: 0, max: 0 };
const NOTHING: Tally = { values: ZERO, fields: new Map() };
const ONE_VALUE: Tally = { values: { min: 1, max: 1 }, fields: NOTHING.fields };

const both = (a: Range, b: Range): Range => ({ min: Math.min(2, a.min + b.min), max: Math.min(2, a.max + b.max) });
const either = (a: Range, b: Range): Range => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) });

function combine(a: Tally, b: Tally, join: (a: Range, b: Range) => Range): Tally {
  const values = join(a.values, b.values);
  if (a.fields.size + b.fields.size === 0) return { values, fields: a.fields };
  const names = [...a.fields.keys(), ...b.fields.keys()];
  return {
    values,
    fields: new Map(names.map((name) => [name, join(a.fields.get(name) ?? ZERO, b.fields.get(name) ?? ZERO)])),
  };
}

function same(a: Tally, b: Tally): boolean {
  const equal = (x: Range, y?: Range) => x.min === y?.min && x.max === y.max;
  const { values, fields } = a;
  return (
    equal(values, b.values) &&
    fields.size === b.fields.size &&
    [...fields].every(([name, range]) => equal(range, b.fields.get(name)))
  );
}

/** Works out, for each node, what its action gets. That depends on the groups and hidden rules spliced into it. */
export function withShapes<R extends Rules>(rules: R): R {
  const { productions, origins, tokens } = rules;
  /** By symbol. Recursive hidden rules make this a fixed point; a symbol is absent until one production is known. */
  const tallies = new Map<number, Tally>();

  const tallyOfSlot = ({ token, spliced, valued, fields }: Slot, symbol: number): Tally | undefined => {
    const inner = spliced ? tallies.get(symbol) : token < 0 || valued || tokens[token].named ? ONE_VALUE : NOTHING;
    if (!inner || fields.length === 0) return inner;
    const own = fields.map((name) => [name, inner.values] as const);
    // Listed twice so that they come first and still replace inner fields of the same name.
    return { values: inner.values, fields: new Map([...own, ...inner.fields, ...own]) };
  };
  const tallyOfChildren = ({ rhs, origin }: Production): Tally | undefined => {
    let sum = NOTHING;
    for (const [at, slot] of origins[origin].slots.entries()) {
      const tally = tallyOfSlot(slot, rhs[at]);
      if (!tally) return undefined;
      sum = combine(sum, tally, both);
    }
    return sum;
  };

  const byLhs = productionsByLhs(rules);
  const uses = productionsByUse(rules);
  const splicing = new Set(
    productions.flatMap(({ rhs, origin }) => rhs.filter((_, at) => origins[origin].slots[at].spliced)),
  );
  const pending = new Set(splicing);
  for (const symbol of pending) {
    pending.delete(symbol);
    const known = byLhs[symbol].flatMap((index) =>
      origins[productions[index].origin].node ? ONE_VALUE : (tallyOfChildren(productions[index]) ?? []),
    );
    if (known.length === 0) continue;
    const tally = known.reduce((a, b) => combine(a, b, either));
    const old = tallies.get(symbol);
    if (old && same(old, tally)) continue;
    tallies.set(symbol, tally);
    for (const index of uses[symbol]) if (splicing.has(productions[index].lhs)) pending.add(productions[index].lhs);
  }

  const withFields = (symbol: number) =>
    tallies.get(symbol)?.fields.size ? byLhs[symbol].map((index) => productions[index]) : [];
  const shaped = [...origins];
  for (const production of productions) {
    const origin = origins[production.origin];
    if (!origin.node || origin.node.value === "text") continue;
    const { values, fields } = tallyOfChildren(production) ?? NOTHING;
    const order = fieldsInOrder(rules, production, fields.size, withFields);
    const ranges = [...fields].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
    const node: NodeShape = {
      ...origin.node,
      value: fields.size > 0 ? "object" : values.min === 1 && values.max === 1 ? "single" : "array",
      fields: ranges.map(([name, { min, max }]) => ({ name, many: max > 1, optional: min === 0 })),
    };
    shaped[production.origin] = { ...origin, node };
  }
  return { ...rules, origins: shaped };
}
