import { productionsByLhs, productionsByUse } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { Rules, Slot } from "../rules.js";

/** How many values something gives, at least and at most; 2 stands for any more than one. */
interface Range {
  readonly min: number;
  readonly max: number;
}

/** The values that a stretch of a rule gives, in all and under each field. */
export interface Tally {
  readonly values: Range;
  readonly fields: ReadonlyMap<string, Range>;
  /** Two fields that can occur together here, but not always equally often. */
  readonly uneven?: readonly [string, string];
}

const ZERO: Range = { min: 0, max: 0 };
const NOTHING: Tally = { values: ZERO, fields: new Map() };
const ONE_VALUE: Tally = { values: { min: 1, max: 1 }, fields: NOTHING.fields };

/** What each part of a grammar gives the node that it is spliced into. */
export class Tallies {
  readonly #rules: Rules;
  /** By spliced symbol. A symbol is absent until one of its productions is known. */
  readonly #known = new Map<number, Tally>();

  /** Recursion through lists and hidden rules makes this a fixed point, found with a worklist. */
  constructor(rules: Rules) {
    this.#rules = rules;
    const { productions, origins } = rules;
    const byLhs = productionsByLhs(rules);
    const uses = productionsByUse(rules);
    const splicing = new Set(
      productions.flatMap(({ rhs, origin }) => rhs.filter((_, at) => origins[origin].slots[at].spliced)),
    );
    const pending = new Set(splicing);
    for (const symbol of pending) {
      pending.delete(symbol);
      const known = byLhs[symbol].flatMap((index) =>
        origins[productions[index].origin].node ? ONE_VALUE : (this.ofSlots(productions[index]) ?? []),
      );
      if (known.length === 0) continue;
      // What repeats is judged round by round, and not again by whatever holds it.
      const repeats = byLhs[symbol].some((index) => roundOf(rules, productions[index]));
      const tally = { ...known.reduce(either), ...(repeats && { uneven: undefined }) };
      const old = this.#known.get(symbol);
      if (old && same(old, tally)) continue;
      this.#known.set(symbol, tally);
      for (const index of uses[symbol]) if (splicing.has(productions[index].lhs)) pending.add(productions[index].lhs);
    }
  }

  /** Whether a spliced symbol can give its node any field. */
  holdsFields(symbol: number): boolean {
    return (this.#known.get(symbol)?.fields.size ?? 0) > 0;
  }

  /** Of a production's children, or of those at some `indices`. Nothing while one of them is not known. */
  ofSlots({ rhs, origin }: Production, indices: Iterable<number> = rhs.keys()): Tally | undefined {
    const { slots } = this.#rules.origins[origin];
    let sum = NOTHING;
    for (const at of indices) {
      const tally = this.#ofSlot(slots[at], rhs[at]);
      if (!tally) return undefined;
      sum = both(sum, tally);
    }
    return sum;
  }

  #ofSlot({ token, spliced, valued, fields }: Slot, symbol: number): Tally | undefined {
    const hasValue = token < 0 || valued || this.#rules.tokens[token].named;
    const inner = spliced ? this.#known.get(symbol) : hasValue ? ONE_VALUE : NOTHING;
    if (!inner || fields.length === 0) return inner;
    const own = fields.map((name) => [name, inner.values] as const);
    // Listed twice so that they come first and still replace inner fields of the same name.
    return { ...inner, fields: new Map([...own, ...inner.fields, ...own]) };
  }
}

/**
 * If a production repeats something within one node, the indices of the slots of one round. A list does that, and so
 * does a hidden rule that uses itself, and whatever has one spliced part twice, as `(a b){2}` has.
 */
export function roundOf(
  { origins, nonterminals, tokens }: Rules,
  { lhs, rhs, origin }: Production,
): number[] | undefined {
  const { node, slots } = origins[origin];
  const { kind, place } = nonterminals[lhs - tokens.length];
  // A list may take several nonterminals, which share its place.
  const isRest = (symbol: number) => {
    const inner = nonterminals[symbol - tokens.length];
    return symbol === lhs || (inner?.kind === "repetition" && inner.place === place);
  };
  if (!node && (kind === "repetition" || rhs.includes(lhs))) return [...rhs.keys()].filter((at) => !isRest(rhs[at]));
  const twice = rhs.findIndex((symbol, at) => slots[at].spliced && symbol === rhs[at + 1]);
  return twice < 0 ? undefined : [twice];
}

/** One stretch after another. Fields of the two are in step only if each comes exactly once. */
function both(a: Tally, b: Tally): Tally {
  if (a === NOTHING || b === NOTHING) return a === NOTHING ? b : a;
  const sum = combine(a, b, (x, y) => ({ min: Math.min(2, x.min + y.min), max: Math.min(2, x.max + y.max) }));
  if (sum.uneven || a.fields.size === 0 || b.fields.size === 0) return sum;
  const varies = (name: string) => sum.fields.get(name)?.min !== sum.fields.get(name)?.max;
  for (const left of a.fields.keys()) {
    const right = [...b.fields.keys()].find((name) => name !== left && (varies(left) || varies(name)));
    if (right !== undefined) return { ...sum, uneven: [left, right] };
  }
  return sum;
}

/** One stretch or another. If they share a field, then a field that only one has is out of step with it. */
function either(a: Tally, b: Tally): Tally {
  const union = combine(a, b, (x, y) => ({ min: Math.min(x.min, y.min), max: Math.max(x.max, y.max) }));
  if (union.uneven || a.fields.size === 0 || b.fields.size === 0) return union;
  const names = [...union.fields.keys()];
  const isShared = (name: string) => a.fields.has(name) && b.fields.has(name);
  const [shared, lone] = [names.find(isShared), names.find((name) => !isShared(name))];
  return shared !== undefined && lone !== undefined ? { ...union, uneven: [shared, lone] } : union;
}

function combine(a: Tally, b: Tally, join: (a: Range, b: Range) => Range): Tally {
  const values = join(a.values, b.values);
  if (a.fields.size + b.fields.size === 0) return { values, fields: a.fields };
  const names = [...a.fields.keys(), ...b.fields.keys()];
  return {
    values,
    fields: new Map(names.map((name) => [name, join(a.fields.get(name) ?? ZERO, b.fields.get(name) ?? ZERO)])),
    uneven: a.uneven ?? b.uneven,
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
