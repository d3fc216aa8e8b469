import type { OrderTables } from "../../program/order.js";
import type { Meter } from "./derivations.js";

/**
 * An engine's stacks, as a graph. A *context* is a place at which something is awaited: a node of a graph-structured
 * stack, or a channel. Each of its *links* is an unfinished production that waits there. Links are never 0.
 */
export interface Contexts {
  /** The link after another, or after 0 the first. Gives 0 after the last. */
  nextLink(context: number, link: number): number;
  /** Two links with the same number here go on alike. */
  itemOf(context: number, link: number): number;
  /** The context in which the link's production began. */
  parentOf(link: number): number;
  /** As `Derivations.compare`, for what two stacks have read since they parted. Their lowest links have one item and parent. */
  compareTops(first: StackTop, second: StackTop): number;
}

/** The upper part of a stack: the links that lead down to a context, from the lowest up. */
export interface StackTop {
  readonly context: number;
  /** The link whose parent that is, and its item. The link is 0 if the stack may be any that goes through the context. */
  readonly link: number;
  readonly item: number;
  readonly above?: StackTop;
}

/** How far down the stacks a question may look, and at how many links. Past either, the answer is no. */
const DEEPEST = 48;
const MOST_LINKS = 1000;
/**
 * Where pruning does not work, asking must cost next to nothing. So questions draw their links from a fund of at most
 * `FULL_FUND`, to which each adds `LINKS_PER_QUESTION`, and each "yes" a further `MOST_LINKS`.
 */
const FULL_FUND = 20_000;
const LINKS_PER_QUESTION = 4;
/**
 * In a grammar with a lazy repetition, `MOST_LINKS` and `FULL_FUND` are so many times as large: one that could
 * have stopped goes on to the end of the input unless it is pruned.
 */
const LAZY_FACTOR = 8;
/** Links with one item are a crowd if there are more than a `FEW`. Past `MANY`, pruning has not helped. */
const FEW = 3;
const MANY = 32;
/** Those that were kept once would mostly be kept again, so a crowd is left alone until it has grown by this factor. */
const REGROWTH = 1.5;

/** Whether so many links with one item are worth giving to `Dominance.dominatedAmong`. */
export const isCrowd = (count: number): boolean => count > FEW && count <= MANY;

/**
 * The pruning that is safe under `%ordered`. Some contexts dominate another if, for each stack below the other, one of
 * them has a stack with the same items whose choices so far come first. Whatever the rest of the input is, the dominated
 * context is then no part of the least derivation. A wrong "no" only prunes less.
 */
export class Dominance {
  readonly #contexts: Contexts;
  readonly #meter: Meter;
  readonly #mostLinks: number;
  readonly #fullFund: number;
  #fund = 0;
  /** What the current question may still use. */
  #linksLeft = 0;
  /** By item: the least size of its crowd since that was last thinned. */
  readonly #thinnedTo = new Map<number, number>();

  constructor(contexts: Contexts, meter: Meter, order: OrderTables | undefined) {
    const factor = order?.lazy.size ? LAZY_FACTOR : 1;
    this.#mostLinks = MOST_LINKS * factor;
    this.#fullFund = FULL_FUND * factor;
    this.#contexts = contexts;
    this.#meter = meter;
  }

  /** Starts a parse. */
  reset(): void {
    this.#fund = this.#fullFund;
    if (this.#thinnedTo.size > 0) this.#thinnedTo.clear();
  }

  /** `lower` must not be among the `uppers`, and none of them may gain another link. */
  dominates(uppers: readonly StackTop[], lower: StackTop): boolean {
    this.#fund = Math.min(this.#fullFund, this.#fund + LINKS_PER_QUESTION);
    if (this.#fund < this.#mostLinks) return false;
    this.#linksLeft = this.#mostLinks;
    const answer = this.#dominates(uppers, lower, 0);
    const used = this.#mostLinks - this.#linksLeft;
    this.#meter.spend(used);
    this.#fund += (answer ? this.#mostLinks : 0) - used;
    return answer;
  }

  /** Of some links with one item and different parents: those that the rest dominate. */
  dominatedAmong(item: number, links: readonly number[]): number[] {
    const least = Math.min(this.#thinnedTo.get(item) ?? 0, links.length);
    this.#thinnedTo.set(item, least);
    if (links.length < least * REGROWTH) return [];
    const rest = new Set(links.map((link) => ({ context: this.#contexts.parentOf(link), link, item })));
    const dominated: number[] = [];
    for (const top of [...rest]) {
      rest.delete(top);
      if (this.dominates([...rest], top)) dominated.push(top.link);
      else rest.add(top);
    }
    this.#thinnedTo.set(item, rest.size);
    return dominated;
  }

  #dominates(candidates: readonly StackTop[], above: StackTop, depth: number): boolean {
    if (candidates.length === 0 || depth === DEEPEST || this.#linksLeft <= 0) return false;
    const contexts = this.#contexts;
    const lower = above.context;
    // A left-recursive link leads back to its own context. It decides nothing, but a rival must have it too.
    let uppers = candidates;
    const outward: number[] = [];
    for (const link of this.#links(lower)) {
      if (contexts.parentOf(link) !== lower) outward.push(link);
      else {
        const item = contexts.itemOf(lower, link);
        uppers = uppers.filter(({ context }) =>
          this.#links(context, item).some((one) => contexts.parentOf(one) === context),
        );
      }
    }

    return outward.every((link) => {
      const item = contexts.itemOf(lower, link);
      const own = { context: contexts.parentOf(link), link, item, above };
      const further = new Map<number, StackTop>();
      for (const upper of uppers) {
        for (const one of this.#links(upper.context, item)) {
          const rival = { context: contexts.parentOf(one), link: one, item, above: upper };
          // Where the stacks have one parent, the first difference lies in what they have read since.
          if (rival.context !== own.context) further.set(rival.context, rival);
          else if (contexts.compareTops(rival, own) < 0) return true;
        }
        if (this.#linksLeft <= 0) return false;
      }
      return this.#dominates([...further.values()], own, depth + 1);
    });
  }

  /** The links of a context, or those that have one item. */
  #links(context: number, item?: number): number[] {
    const contexts = this.#contexts;
    const links: number[] = [];
    for (let link = contexts.nextLink(context, 0); link !== 0; link = contexts.nextLink(context, link)) {
      this.#linksLeft--;
      if (item === undefined || contexts.itemOf(context, link) === item) links.push(link);
    }
    return links;
  }
}
