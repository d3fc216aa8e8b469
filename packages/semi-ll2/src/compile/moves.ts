import type { Syntax } from "@cfg/core/internal/compile";
import { isCheck, type Step, stepsOf, subjectOf } from "../run/steps.js";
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
  /** What replaces the symbol, bottom first. */
  readonly pushes: readonly Step[];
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
  /** By production. */
  readonly #steps: readonly (readonly Step[])[];

  constructor(entries: Entries) {
    this.#entries = entries;
    this.#syntax = entries.items.syntax;
    this.#steps = this.#syntax.productions.map(stepsOf);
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

  /**
   * The move for a symbol when `a` and `b` are next and `below` lies under it. It goes on until it would need to know more.
   * Expansions that are made on wrong input do no harm: that then fails at a token, or at a check.
   */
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
      if (top < 0 && !isCheck(top)) {
        reports.push(subjectOf(top), advance);
      } else if (token === UNKNOWN) {
        break;
      } else if (top < tokens.length) {
        // A check or a token. If it fails, it is left on the stack to fail when the parser runs.
        if (top < 0 ? productions[subjectOf(top)].notBefore.includes(token) : top !== token) break;
        trusts ||= advance === 1;
        if (top >= 0) advance++;
      } else {
        // A nonterminal. Once a token has been passed, only one token of lookahead is left to choose by.
        production = this.#agreed.get(top)?.get(token) ?? NONE;
        if (production === NONE && advance === 0) production = this.#choose(stack, a, b, below);
        if (production === NONE || expansions++ === LONGEST_CHAIN) break;
      }
      stack.pop();
      if (production !== NONE) for (const step of this.#steps[production]) stack.push(step);
    }
    this.#entries.budget.spend(1 + (expansions + stack.length + reports.length) / 8);
    return { advance, reports, pushes: stack, trusts, waits: b === UNKNOWN && stack.length > 0 };
  }

  /** One look-up in T' for the top of a stack, which itself lies on `outer`. */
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
