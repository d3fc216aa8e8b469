import type { Bnf, Production } from "@cfg/core/internal/runtime";
import { COMPLETE, type Items } from "./items.js";
import type { ReductionRuns } from "./reduction-runs.js";

/** In `Corners.empty`, the symbol cannot be empty. */
export const NOT_NULLABLE = -1;

/** Whether a row of bits holds a symbol. */
export const holds = (row: Int32Array, symbol: number): boolean => (row[symbol >> 5] & (1 << symbol)) !== 0;

/**
 * The left-corner relation before one class of tokens. A corner is a symbol of a production that has only nullable
 * symbols before it, and filters can make that depend on the next token.
 */
export class Corners {
  /** By symbol: the run of its empty tree, or `NOT_NULLABLE`. */
  readonly empty: Int32Array;
  /** By item with the dot before a corner: the run of the empty trees before the dot. */
  readonly skipped: Int32Array;
  /** By symbol: the items with the dot before it, where it is a corner. */
  readonly uses: number[][];
  /** The numbers that this holds, which grow with each `reach`. */
  size: number;
  /** By nonterminal: the corners of its productions. */
  readonly #below: number[][];
  readonly #reach = new Map<number, Int32Array>();

  /**
   * @param proofs - The production that each nullable symbol takes to be empty, after those for the symbols in it.
   * @param reduction - The run that reports the end of a production.
   */
  constructor(items: Items, runs: ReductionRuns, proofs: readonly number[], reduction: (production: number) => number) {
    const { bnf, next, first, symbolCount } = items;
    this.empty = new Int32Array(symbolCount).fill(NOT_NULLABLE);
    for (const index of proofs) {
      const { lhs, rhs } = bnf.productions[index];
      const children = rhs.reduce((run, symbol) => runs.join(run, this.empty[symbol]), 0);
      this.empty[lhs] = runs.join(children, reduction(index));
    }
    this.skipped = new Int32Array(next.length);
    this.uses = Array.from({ length: symbolCount }, () => []);
    this.#below = Array.from({ length: symbolCount }, () => []);
    this.size = symbolCount + next.length;
    for (const [production, { lhs }] of bnf.productions.entries()) {
      for (let item = first[production]; next[item] !== COMPLETE; item++) {
        const corner = next[item];
        this.uses[corner].push(item);
        this.#below[lhs].push(corner);
        this.size += 2;
        if (this.empty[corner] === NOT_NULLABLE) break;
        this.skipped[item + 1] = runs.join(this.skipped[item], this.empty[corner]);
      }
    }
  }

  /** A row of bits: the goal, its corners, their corners and so on. Its tokens are those that can start the goal. */
  reach(goal: number): Int32Array {
    let row = this.#reach.get(goal);
    if (row) return row;
    row = new Int32Array((this.empty.length + 31) >> 5);
    row[goal >> 5] = 1 << goal;
    const pending = [goal];
    for (const symbol of pending) {
      for (const corner of this.#below[symbol]) {
        if (holds(row, corner)) continue;
        row[corner >> 5] |= 1 << corner;
        pending.push(corner);
      }
    }
    this.#reach.set(goal, row);
    this.size += row.length;
    return row;
  }
}

/** Each nullable symbol takes the production that first proves it so, which gives a lowest tree and never a cycle. */
export function firstEmptyProofs(bnf: Bnf, allows: (production: Production) => boolean): number[] {
  const { productions, tokens, nonterminals } = bnf;
  const unproved = Int32Array.from(productions, ({ rhs }) => rhs.length);
  const waiting: number[][] = Array.from({ length: tokens.length + nonterminals.length }, () => []);
  const proved: number[] = [];
  for (const [index, production] of productions.entries()) {
    if (production.rhs.some((symbol) => symbol < tokens.length) || !allows(production)) continue;
    if (production.rhs.length === 0) proved.push(index);
    for (const symbol of production.rhs) waiting[symbol].push(index);
  }
  const proofs = new Map<number, number>();
  for (const index of proved) {
    const { lhs } = productions[index];
    if (proofs.has(lhs)) continue;
    proofs.set(lhs, index);
    for (const user of waiting[lhs]) if (--unproved[user] === 0) proved.push(user);
  }
  return [...proofs.values()];
}
