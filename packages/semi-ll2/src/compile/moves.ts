import type { Syntax } from "@cfg/core/internal/compile";
import { NONE } from "../run/tables.js";
import { admits, type Entries } from "./entries.js";

/** Expansions in one move. */
const LONGEST_CHAIN = 32;

/** In place of the second token or the symbol below: the move must hold whatever that is. */
export const UNKNOWN = -1;

/** What the parser does with the symbol on top of its stack, as far as the next two tokens settle it. */
export interface Move {
  /** How many tokens it passes. */
  readonly advance: number;
  /** Pairs of an origin, and how many of those tokens come before its end. */
  readonly reports: readonly number[];
  /** What replaces the symbol, bottom first: symbols, `~(2 * origin)` to report and `~(2 * production + 1)` to filter. */
  readonly pushes: readonly number[];
  /** It takes the second token on trust, by passing it or by dropping a filter. Any other move is safe before any. */
  readonly trusts: boolean;
  /** It stopped where the second token would have let it go on. */
  readonly waits: boolean;
}

/** Runs the paper's parser ahead of time, so that one look-up in T' does the work of many. */
export class Moves {
  readonly #entries: Entries;
  readonly #syntax: Syntax;
  /** By nonterminal and token, the production if the entries for that token all agree. */
  readonly #agreed = new Map<number, Map<number, number>>();

  constructor(entries: Entries) {
    this.#entries = entries;
    this.#syntax = entries.items.syntax;
    for (const [symbol, row] of entries.rows) {
      const agreed = new Map<number, number>();
      this.#agreed.set(symbol, agreed);
      for (const [a, cells] of row) {
        const all = [...cells.values()];
        const { production } = all[0][0];
        if (all.every((cell) => cell.length === 1 && cell[0].production === production)) agreed.set(a, production);
      }
    }
  }

  /** Expansions that are made on wrong input do no harm: it then fails at a token, or at a filter. */
  of(symbol: number, a: number, b: number, below: number): Move {
    const { tokens, productions } = this.#syntax;
    const stack = [symbol];
    const reports: number[] = [];
    let advance = 0;
    let trusts = false;
    let expansions = 0;
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const token = advance === 0 ? a : advance === 1 ? b : UNKNOWN;
      let production = NONE;
      if (top < 0 && (~top & 1) === 0) {
        reports.push(~top >> 1, advance);
      } else if (token === UNKNOWN) {
        break;
      } else if (top < tokens.length) {
        if (top < 0 ? productions[~top >> 1].notBefore.includes(token) : top !== token) break;
        trusts ||= advance === 1;
        if (top >= 0) advance++;
      } else {
        production = this.#agreed.get(top)?.get(token) ?? NONE;
        if (production === NONE && advance === 0) production = this.#choose(stack, a, b, below);
        if (production === NONE || expansions++ === LONGEST_CHAIN) break;
      }
      stack.pop();
      if (production === NONE) continue;
      const { rhs, notBefore } = productions[production];
      if (notBefore.length > 0) stack.push(~(2 * production + 1));
      for (let at = rhs.length - 1; at >= 0; at--) stack.push(rhs[at] < 0 ? ~(2 * ~rhs[at]) : rhs[at]);
    }
    this.#entries.budget.spend(1 + (expansions + stack.length + reports.length) / 8);
    return { advance, reports, pushes: stack, trusts, waits: b === UNKNOWN && stack.length > 0 };
  }

  #choose(stack: readonly number[], a: number, b: number, outer: number): number {
    const cell = this.#entries.rows
      .get(stack[stack.length - 1])
      ?.get(a)
      ?.get(b);
    if (cell?.length === 1) return cell[0].production;
    const below = stack.findLast((step, at) => step >= 0 && at < stack.length - 1) ?? outer;
    return cell?.find((entry) => admits(entry, below))?.production ?? NONE;
  }
}
