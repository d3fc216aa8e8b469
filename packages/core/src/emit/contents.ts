import type { Origin, Rules, Slot } from "../compile/rules.js";
import type { Production } from "../program/bnf.js";

/** The children that a stretch of a rule can give its node. Nodes are named by their types. */
export class Content {
  /** A bit for each possible pair of counts, at `3 * values + punctuation`, where 2 stands for any more than one. */
  counts = 0;
  /** The types that a child can have. */
  readonly children = new Set<string>();
  /** The children that have a value. */
  readonly values = new Set<string>();
  /** The children that can be the only one. */
  readonly sole = new Set<string>();
  /** By field, the types of the children that it can cover. */
  readonly fields = new Map<string, Set<string>>();

  /** Grows with everything that is added, and so tells whether anything was. */
  get #size(): number {
    let size = this.counts + this.children.size + this.values.size + this.sole.size;
    for (const types of this.fields.values()) size += 1 + types.size;
    return size;
  }

  /** Takes in another possibility, and says whether it added anything. */
  allow(other: Content): boolean {
    const before = this.#size;
    this.counts |= other.counts;
    addAll(this.sole, other.sole);
    this.#addTypes(other);
    return this.#size > before;
  }

  /** Takes in what comes next. */
  append(next: Content): void {
    if (!(next.counts & NO_CHILD)) this.sole.clear();
    if (this.counts & NO_CHILD) addAll(this.sole, next.sole);
    this.counts = sumOfCounts(this.counts, next.counts);
    this.#addTypes(next);
  }

  cover(field: string, types: Iterable<string>): void {
    this.fields.set(field, addAll(this.fields.get(field) ?? new Set(), types));
  }

  /** 0 or 1, if it always gives that many values. */
  get fixedValues(): number | undefined {
    return (this.counts & ~NO_VALUE) === 0 ? 0 : (this.counts & ~ONE_VALUE) === 0 ? 1 : undefined;
  }

  #addTypes(other: Content): void {
    addAll(this.children, other.children);
    addAll(this.values, other.values);
    for (const [field, types] of other.fields) this.cover(field, types);
  }
}

/** Masks of `Content.counts`: each group of three bits is one count of values, and in it, each bit one of punctuation. */
const NO_CHILD = 0b1;
const NO_VALUE = 0b111;
export const ONE_VALUE = 0b111_000;
export const LONE_PUNCTUATION = 0b10;
export const LONE_VALUE = 0b1_000;
export const LONE_CHILD = LONE_PUNCTUATION | LONE_VALUE;

function addAll(set: Set<string>, items: Iterable<string>): Set<string> {
  for (const item of items) set.add(item);
  return set;
}

/** The counts of two stretches in a row: each pair of the one added to each pair of the other. */
function sumOfCounts(left: number, right: number): number {
  let sum = 0;
  for (let a = 0; a < 9; a++) {
    for (let b = 0; b < 9 && (left >> a) & 1; b++) {
      const values = Math.min(2, Math.floor(a / 3) + Math.floor(b / 3));
      if ((right >> b) & 1) sum |= 1 << (3 * values + Math.min(2, (a % 3) + (b % 3)));
    }
  }
  return sum;
}

function oneChild(types: Iterable<string>, valued: boolean): Content {
  const content = new Content();
  content.counts = valued ? LONE_VALUE : LONE_PUNCTUATION;
  addAll(content.sole, addAll(content.children, types));
  if (valued) addAll(content.values, content.children);
  return content;
}

/** What one origin holds: in each slot, without that slot's own fields, and in all. */
export interface OriginContent {
  readonly slots: readonly Content[];
  readonly whole: Content;
}

/** What every part of a grammar can hold. It decides both the types and how values are put together. */
export class Contents {
  /** Only the origins that the start rule reaches are here. */
  readonly origins = new Map<number, OriginContent>();
  /** The types that the root can have. */
  readonly roots: ReadonlySet<string>;
  readonly #rules: Rules;
  readonly #symbols: Content[];

  constructor(rules: Rules) {
    const { productions, origins, tokens, nonterminals } = rules;
    this.#rules = rules;
    this.#symbols = Array.from({ length: tokens.length + nonterminals.length }, () => new Content());
    const uses = this.#symbols.map((): Production[] => []);
    for (const production of productions) for (const symbol of production.rhs) uses[symbol].push(production);

    // What each symbol gives its parent, as a least fixed point.
    const pending = new Set(productions.toReversed());
    for (const production of pending) {
      pending.delete(production);
      const origin = origins[production.origin];
      const given = givenBy(origin, sequence(origin.slots, this.#slotsOf(production)));
      if (given.counts === 0 || !this.#symbols[production.lhs].allow(given)) continue;
      for (const user of uses[production.lhs]) pending.add(user);
    }

    // Precedence may have made several productions of one origin.
    for (const production of productions) {
      const { slots } = origins[production.origin];
      const known = this.origins.get(production.origin) ?? {
        slots: slots.map(() => new Content()),
        whole: new Content(),
      };
      const contents = this.#slotsOf(production);
      for (const [at, content] of contents.entries()) known.slots[at].allow(content);
      known.whole.allow(sequence(slots, contents));
      this.origins.set(production.origin, known);
    }
    this.roots = this.#symbols[rules.start].children;
  }

  #slotsOf({ rhs, origin }: Production): Content[] {
    const { tokens, origins } = this.#rules;
    return origins[origin].slots.map(({ token, valued }, at) =>
      token < 0 ? this.#symbols[rhs[at]] : oneChild([tokens[token].name], valued || tokens[token].named),
    );
  }
}

function sequence(slots: readonly Slot[], contents: readonly Content[]): Content {
  const whole = new Content();
  whole.counts = NO_CHILD;
  for (const [at, content] of contents.entries()) {
    whole.append(content);
    for (const field of slots[at].fields) whole.cover(field, content.values);
  }
  return whole;
}

/** Whether `%inline` leaves the node of an origin for some input. */
export const canStay = ({ node }: Origin, { counts }: Content): boolean =>
  node !== undefined && (!node.inline || node.value === "text" || (counts & ~LONE_CHILD) !== 0);

/** What an origin with these children gives its parent. */
function givenBy(origin: Origin, children: Content): Content {
  const { node } = origin;
  if (!node) return children;
  const dropped = node.inline && children.counts & LONE_CHILD ? children.sole : [];
  return oneChild([...(canStay(origin, children) ? [node.type] : []), ...dropped], true);
}
