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
  /** As `Derivations.compare`, for what two links with one item and one parent have read. */
  compareLinks(item: number, first: number, second: number): number;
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
 * The pruning that is safe under `%ordered`. Some contexts dominate another if, for each stack below the other, one of
 * them has a stack with the same items whose choices so far come first. Whatever the rest of the input is, the dominated
 * context is then no part of the least derivation. A wrong "no" only prunes less.
 */
export class Dominance {
  readonly #contexts: Contexts;
  readonly #meter: Meter;
  #fund = FULL_FUND;
  /** What the current question may still use. */
  #linksLeft = 0;

  constructor(contexts: Contexts, meter: Meter) {
    this.#contexts = contexts;
    this.#meter = meter;
  }

  /** Starts a parse. */
  reset(): void {
    this.#fund = FULL_FUND;
  }

  /** `lower` must not be among the `uppers`, and none of them may gain another link. */
  dominates(uppers: readonly number[], lower: number): boolean {
    this.#fund = Math.min(FULL_FUND, this.#fund + LINKS_PER_QUESTION);
    if (this.#fund < MOST_LINKS) return false;
    this.#linksLeft = MOST_LINKS;
    const answer = this.#dominates(uppers, lower, 0);
    const used = MOST_LINKS - this.#linksLeft;
    this.#meter.spend(used);
    this.#fund += (answer ? MOST_LINKS : 0) - used;
    return answer;
  }

  #dominates(candidates: readonly number[], lower: number, depth: number): boolean {
    if (candidates.length === 0 || depth === DEEPEST || this.#linksLeft <= 0) return false;
    const contexts = this.#contexts;
    // A left-recursive link leads back to its own context. It decides nothing, but a rival must have it too.
    let uppers = candidates;
    const outward: number[] = [];
    for (const link of this.#links(lower)) {
      if (contexts.parentOf(link) !== lower) outward.push(link);
      else {
        const item = contexts.itemOf(lower, link);
        uppers = uppers.filter((upper) => this.#links(upper, item).some((one) => contexts.parentOf(one) === upper));
      }
    }

    return outward.every((link) => {
      const item = contexts.itemOf(lower, link);
      const parent = contexts.parentOf(link);
      const further = new Set<number>();
      for (const upper of uppers) {
        for (const rival of this.#links(upper, item)) {
          // Where the stacks have one parent, the first difference lies in what the two links have read.
          if (contexts.parentOf(rival) !== parent) further.add(contexts.parentOf(rival));
          else if (contexts.compareLinks(item, rival, link) < 0) return true;
        }
        if (this.#linksLeft <= 0) return false;
      }
      return this.#dominates([...further], parent, depth + 1);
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
