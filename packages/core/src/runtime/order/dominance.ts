import { IntMap } from "../../base/int-map.js";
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

const YES = 1;
const NO = 2;
/** How far down the stacks to look. Answers are remembered, so stacks that grow step by step are followed further. */
const DEEPEST = 48;
/** The steps that a remembered answer counts for: the numbers that it takes in the map. */
const ANSWER_COST = 16;

/**
 * The pruning that is safe under `%ordered`. One context dominates another if, for each stack below the other, it has a
 * stack with the same items whose choices so far come first. Whatever the rest of the input is, the dominated context is
 * then no part of the least derivation. A wrong "no" only prunes less.
 */
export class Dominance {
  readonly #contexts: Contexts;
  readonly #meter: Meter;
  readonly #answers = new IntMap();

  constructor(contexts: Contexts, meter: Meter) {
    this.#contexts = contexts;
    this.#meter = meter;
  }

  /** Forgets every answer. */
  reset(): void {
    this.#answers.clear();
  }

  /** The two contexts must differ, and neither may gain another link. */
  dominates(upper: number, lower: number, depth = 0): boolean {
    const known = this.#answers.get(upper, lower, 0);
    if (known !== 0 || depth === DEEPEST) return known === YES;
    const contexts = this.#contexts;
    this.#meter.spend(ANSWER_COST);
    let link = contexts.nextLink(lower, 0);
    while (link !== 0 && this.#isBeaten(upper, lower, link, depth)) link = contexts.nextLink(lower, link);
    // Left recursion through several rules leads back here, and the answer that it got first stands.
    return (this.#answers.claim(upper, lower, 0, link === 0 ? YES : NO) || (link === 0 ? YES : NO)) === YES;
  }

  get bytes(): number {
    return this.#answers.bytes;
  }

  /** Whether some link of `upper` beats this link of `lower`. */
  #isBeaten(upper: number, lower: number, link: number, depth: number): boolean {
    const contexts = this.#contexts;
    const item = contexts.itemOf(lower, link);
    const parent = contexts.parentOf(link);
    for (let rival = contexts.nextLink(upper, 0); rival !== 0; rival = contexts.nextLink(upper, rival)) {
      this.#meter.spend(1);
      if (contexts.itemOf(upper, rival) !== item) continue;
      const above = contexts.parentOf(rival);
      // The stacks part here, so the first difference lies in what the two links have read.
      if (above === parent) {
        if (contexts.compareLinks(item, rival, link) < 0) return true;
        continue;
      }
      // They parted further down. A left-recursive link only leads back to its own context, so the others decide.
      if ((above === upper && parent === lower) || this.dominates(above, parent, depth + 1)) return true;
    }
    return false;
  }
}
