import { nullableSymbols } from "../../analysis/symbols.js";
import { shortestYields } from "../../analysis/yields.js";
import { once } from "../../base/once.js";
import type { Bnf } from "../../program/bnf.js";
import { END } from "../../program/tokens.js";

/** In place of a symbol: a production has been read back to its start; or the left side of the whole input. */
const NONE = -1;

/**
 * All that matters about some tokens for what may stand before them. Runs of tokens that leave the same items share
 * one chart, so two equal charts can never be told apart by reading on.
 */
export interface Chart {
  /** From 1. */
  readonly id: number;
  /** Unfinished items, each as `origin * positions + position`. The origin is the `id` of a chart, or 0. */
  readonly kernel: readonly number[];
  /** By symbol: the items, predicted ones too, that have it just before their position. */
  waiting?: Map<number, number[]>;
  /** By token: the chart after reading it, as far as that has been asked for. */
  readonly moves: Map<number, Chart>;
}

/**
 * Earley's recognizer, run from right to left and from the middle of a sentence, to tell exactly which tokens may stand
 * before others. Filters are ignored. An item whose origin is 0 began further right than anything that was read, so when
 * it is finished, every use of its nonterminal goes on. `END` stands for the start of the input.
 */
export class BackwardParser {
  /** Items handled so far, as a measure of work. */
  steps = 0;
  readonly #bnf: Bnf;
  /** By position in a production, rightmost first: the symbol before it, and the left side. */
  readonly #symbols: number[] = [];
  readonly #lefts: number[] = [];
  /** By symbol: the positions just after it, and those at the ends of its own productions. */
  readonly #uses: number[][];
  readonly #ends: number[][];
  readonly #nullable: Uint8Array;
  /** By `id - 1`, and by kernel. */
  readonly #charts: Chart[] = [];
  readonly #known = new Map<string, Chart>();
  readonly #yields = once(() => shortestYields(this.#bnf));

  constructor(bnf: Bnf) {
    const count = bnf.tokens.length + bnf.nonterminals.length;
    this.#bnf = bnf;
    this.#nullable = nullableSymbols(bnf);
    this.#uses = Array.from({ length: count }, () => []);
    this.#ends = Array.from({ length: count }, () => []);
    for (const { lhs, rhs } of [{ lhs: NONE, rhs: [END, bnf.start] }, ...bnf.productions]) {
      if (lhs !== NONE) this.#ends[lhs].push(this.#symbols.length);
      for (const symbol of [...rhs.toReversed(), NONE]) {
        if (symbol !== NONE) this.#uses[symbol].push(this.#symbols.length);
        this.#symbols.push(symbol);
        this.#lefts.push(lhs);
      }
    }
  }

  /** The chart for one token, wherever it stands. */
  begin(token: number): Chart {
    return this.#advance(this.#uses[token]);
  }

  /** The tokens that may stand just before those of a chart. */
  tokensBefore(chart: Chart): number[] {
    return [...this.#waitingIn(chart).keys()].filter((symbol) => symbol < this.#bnf.tokens.length);
  }

  /** The chart with one more token at the front, if that may stand there. */
  read(chart: Chart, token: number): Chart | undefined {
    this.steps++;
    const items = this.#waitingIn(chart).get(token);
    if (items && !chart.moves.has(token)) chart.moves.set(token, this.#advance(items));
    return chart.moves.get(token);
  }

  /** A short run of tokens that leads from the start of the input up to those of a chart. */
  opening(chart: Chart): number[] {
    const symbols = this.#symbols;
    const yields = this.#yields();
    // A breadth-first search for the whole input, in which each step finishes one item at its shortest.
    const paths = new Map(chart.kernel.map((item): [number, readonly number[]] => [item, []]));
    for (const [item, passed] of paths) {
      const position = item % symbols.length;
      const before = [...symbols.slice(position, symbols.indexOf(NONE, position)).reverse(), ...passed];
      if (this.#lefts[position] === NONE) return yields.tokens(before).filter((token) => token !== END);
      for (const waiter of this.#waitersOf(item)) if (!paths.has(waiter + 1)) paths.set(waiter + 1, before);
    }
    return [];
  }

  /** The items that go on once an item is finished. */
  #waitersOf(item: number): readonly number[] {
    const positions = this.#symbols.length;
    const lhs = this.#lefts[item % positions];
    if (lhs === NONE) return [];
    if (item < positions) return this.#uses[lhs];
    return this.#waitingIn(this.#charts[Math.floor(item / positions) - 1]).get(lhs) ?? [];
  }

  /** Earley's scanner and completer: moves items past their symbol, and goes on with all that this finishes. */
  #advance(moved: readonly number[]): Chart {
    const items = new Set(moved.map((item) => item + 1));
    const kernel: number[] = [];
    for (const item of items) {
      const symbol = this.#symbols[item % this.#symbols.length];
      if (symbol === NONE) {
        const waiters = this.#waitersOf(item);
        this.steps += waiters.length;
        for (const waiter of waiters) items.add(waiter + 1);
      } else {
        kernel.push(item);
        if (this.#nullable[symbol]) items.add(item + 1);
      }
    }
    this.steps += items.size;
    const key = kernel.sort((a, b) => a - b).join();
    let chart = this.#known.get(key);
    if (!chart) {
      chart = { id: this.#charts.length + 1, kernel, moves: new Map() };
      this.#charts.push(chart);
      this.#known.set(key, chart);
    }
    return chart;
  }

  /** Earley's predictor. An item steps over a nullable symbol at once, so nothing empty is left to complete. */
  #waitingIn(chart: Chart): Map<number, number[]> {
    if (chart.waiting) return chart.waiting;
    const positions = this.#symbols.length;
    const waiting = new Map<number, number[]>();
    const items = new Set(chart.kernel);
    for (const item of items) {
      const symbol = this.#symbols[item % positions];
      if (symbol === NONE) continue;
      if (this.#nullable[symbol]) items.add(item + 1);
      if (!waiting.has(symbol)) {
        waiting.set(symbol, []);
        for (const end of this.#ends[symbol]) items.add(chart.id * positions + end);
      }
      waiting.get(symbol)?.push(item);
    }
    this.steps += items.size;
    chart.waiting = waiting;
    return waiting;
  }
}
