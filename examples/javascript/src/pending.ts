import type { Identifier, Node, PrivateIdentifier } from "acorn";
import type { Span } from "../generated/parser.js";

/** Constructs of one sort that wait for what encloses them, in the order in which they ended. */
export class Waiting<Item extends Span = Span> {
  readonly #items: Item[] = [];

  add(item: Item): void {
    this.#items.push(item);
  }

  /** Whether any starts at `offset` or later. */
  since(offset: number): boolean {
    const items = this.#items;
    return items.length > 0 && items[items.length - 1].start >= offset;
  }

  /** Removes and gives those that start at `offset` or later. */
  take(offset: number): readonly Item[] {
    const items = this.#items;
    let first = items.length;
    while (first > 0 && items[first - 1].start >= offset) first--;
    return first === items.length ? NONE : items.splice(first);
  }
}

const NONE = [] as const;

export interface Fault extends Span {
  readonly reason: string;
}

export interface Jump extends Span {
  readonly label: string;
  readonly continues: boolean;
}

/**
 * Actions run bottom-up, but many early errors depend on what is around a construct: `break` needs a loop, and `with`
 * must not be in strict code. Such a construct is noted here. The action of a loop, a function or a class then takes all
 * that started inside it, and accepts or refuses them. So no second pass over the tree is needed.
 */
export class Pending {
  text = "";
  /** What strict mode forbids. */
  sloppy = new Waiting<Fault>();
  /** `break` and `continue` with no label; and those with one. */
  breaks = new Waiting();
  continues = new Waiting();
  jumps = new Waiting<Jump>();
  labels = new Waiting<Identifier>();
  /** Uses of the operators `yield` and `await`, which parameters may not hold. */
  suspensions = new Waiting();
  /** `yield` and `await` as names. The grammar lets them through in shorthand properties, and if spelled with escapes. */
  yields = new Waiting();
  awaits = new Waiting();
  /** The first of those, in whatever function. A module may have none. */
  awaitAsName: Span | undefined;
  argumentsUses = new Waiting();
  newTargets = new Waiting();
  importMetas = new Waiting();
  superProperties = new Waiting();
  superCalls = new Waiting();
  privateUses = new Waiting<PrivateIdentifier>();
  /** By object: what is wrong with it unless it turns out to be a pattern, as in `{ a = 1 }`. */
  unlessPattern = new Map<Node, Fault>();
  /** What ESTree does not keep, and a pattern may not have: by node, its pairs of parentheses; and spreads before a comma. */
  parentheses = new Map<Node, number>();
  beforeComma = new Set<Node>();
  /** By method of a class, a `super(…)` in it. */
  callsSuper = new Map<Node, Span>();

  reset(text: string): void {
    Object.assign(this, new Pending(), { text });
  }

  forbidInStrictMode({ start, end }: Span, what: string): void {
    this.sloppy.add({ start, end, reason: `strict mode does not allow ${what}` });
  }
}
