import { Heap } from "../base/heap.js";
import { limitError } from "../base/limits.js";
import type { Bnf, Production } from "../program/bnf.js";
import { END } from "../program/tokens.js";
import type { Stepper } from "./stepper.js";
import { nullableSymbols, productionsByLhs } from "./symbols.js";
import { firstSets, followSets, type TokenSets } from "./token-sets.js";
import { shortestYields, type Yields } from "./yields.js";

/** In place of a symbol: the item is complete. In place of a token: whichever comes next. */
const NONE = -1;

/** A nonterminal being read from one position. It never changes once that position is left, so forks share it. */
class Call {
  waiters: Thread | undefined;
  /** The waiter with the shortest way known to the end of a sentence, and the length of that way. */
  best: Thread | undefined;
  cost = Infinity;
  /** The last closure in which it was completed. */
  completed = 0;

  constructor(readonly id: number) {}
}

/** An item within a call, in a linked list. */
interface Thread {
  readonly item: number;
  readonly call: Call;
  readonly next: Thread | undefined;
}

/** The items of a grammar, and Earley's closure over them. */
class Chart {
  readonly bnf: Bnf;
  readonly yields: Yields;
  /** By item: the symbol after the dot, the production, and the length of the shortest yield of the rest. */
  readonly symbols: number[] = [];
  readonly productions: Production[] = [];
  readonly rests: number[] = [];
  /** By nonterminal: the first item of each production. */
  readonly #firstItems: number[][];
  readonly #nullable: Uint8Array;
  readonly #first: TokenSets;
  readonly #follow: TokenSets;
  /** The tokens that some production may not end before. */
  readonly filtered: ReadonlySet<number>;
  #closures = 0;
  #calls = 0;
  /** The steps that the last closure took. */
  steps = 0;

  constructor(bnf: Bnf) {
    this.bnf = bnf;
    this.yields = shortestYields(bnf);
    this.#nullable = nullableSymbols(bnf);
    this.#first = firstSets(bnf);
    this.#follow = followSets(bnf, this.#first);
    this.filtered = new Set(bnf.productions.flatMap(({ notBefore }) => notBefore));
    // Item 0 starts the production of the whole input.
    this.#addItems({ lhs: NONE, rhs: [bnf.start, END], notBefore: [], origin: NONE });
    this.#firstItems = productionsByLhs(bnf).map((indices) =>
      indices.map((index) => this.#addItems(bnf.productions[index])),
    );
  }

  #addItems(production: Production): number {
    const first = this.symbols.length;
    for (const symbol of [...production.rhs, NONE]) {
      this.symbols.push(symbol);
      this.productions.push(production);
      this.rests.push(0);
    }
    for (let item = this.symbols.length - 2; item >= first; item--) {
      this.rests[item] = this.yields.length(this.symbols[item]) + this.rests[item + 1];
    }
    return first;
  }

  /** The threads that take `token` next, moved past it. With `NONE`, those that take any token, filters aside. */
  close(kernel: Thread, token: number): Thread | undefined {
    const { symbols, productions } = this;
    const tokenCount = this.bnf.tokens.length;
    const closure = ++this.#closures;
    const calls = new Map<number, Call>();
    const seen = new Set<number>();
    let pending: Thread | undefined = kernel;
    let scanned: Thread | undefined;
    let steps = 0;
    const advance = ({ item, call }: Thread): void => {
      const key = call.id * symbols.length + item;
      steps++;
      if (seen.size < seen.add(key).size) pending = { item: item + 1, call, next: pending };
    };

    while (pending) {
      const { item, call }: Thread = pending;
      const symbol = symbols[item];
      pending = pending.next;
      steps++;
      if (symbol === NONE) {
        const { lhs, notBefore } = productions[item];
        if (call.completed === closure) continue;
        if (token !== NONE && (!this.#follow.has(lhs, token) || notBefore.includes(token))) continue;
        call.completed = closure;
        for (let waiter = call.waiters; waiter; waiter = waiter.next) advance(waiter);
      } else if (symbol < tokenCount) {
        if (symbol === token || token === NONE) scanned = { item: item + 1, call, next: scanned };
      } else if (token === NONE || this.#nullable[symbol] || this.#first.has(symbol, token)) {
        let callee = calls.get(symbol);
        if (!callee) {
          callee = new Call(++this.#calls);
          calls.set(symbol, callee);
          for (const first of this.#firstItems[symbol]) pending = { item: first, call: callee, next: pending };
        }
        callee.waiters = { item, call, next: callee.waiters };
        const cost = this.rests[item + 1] + call.cost;
        if (cost < callee.cost || !callee.best) {
          callee.cost = cost;
          callee.best = callee.waiters;
        }
        if (callee.completed === closure) advance(callee.waiters);
      }
    }
    this.steps = steps;
    return scanned;
  }
}

class ChartStepper implements Stepper {
  readonly #chart: Chart;
  /** The threads that have just taken the last token. */
  #kernel: Thread;
  #work: number;

  constructor(chart: Chart, kernel: Thread, work: number) {
    this.#chart = chart;
    this.#kernel = kernel;
    this.#work = work;
  }

  #close(token: number): Thread | undefined {
    const { limits } = this.#chart.bnf;
    const scanned = this.#chart.close(this.#kernel, token);
    this.#work += this.#chart.steps;
    if (this.#work > limits.work) throw limitError("the work on this input", limits, "work");
    return scanned;
  }

  feed(token: number): boolean {
    const scanned = this.#close(token);
    if (scanned && token !== END) this.#kernel = scanned;
    return scanned !== undefined;
  }

  expected(): number[] {
    const tokens = new Set<number>();
    for (let thread = this.#close(NONE); thread; thread = thread.next) tokens.add(this.#chart.symbols[thread.item - 1]);
    return [...tokens].filter((token) => !this.#chart.filtered.has(token) || this.#close(token));
  }

  fork(): ChartStepper {
    return new ChartStepper(this.#chart, this.#kernel, this.#work);
  }

  finish(): number[] {
    const { symbols, yields } = this.#chart;
    const rest: number[] = [];
    const best = this.#best();
    for (let item = best.item, call: Call | undefined = best.call; call; ) {
      for (; symbols[item] > END; item++) rest.push(symbols[item]);
      item = (call.best?.item ?? 0) + 1;
      call = call.best?.call;
    }
    const tokens = yields.tokens(rest);
    const trial = this.fork();
    const sound = this.#chart.filtered.size === 0 || [...tokens, END].every((token) => trial.feed(token));
    return sound ? tokens : this.#search();
  }

  #cost({ item, call }: Thread): number {
    return this.#chart.rests[item] + call.cost;
  }

  #best(): Thread {
    let best = this.#kernel;
    for (let thread = best.next; thread; thread = thread.next) if (this.#cost(thread) < this.#cost(best)) best = thread;
    return best;
  }

  /** A best-first search for the end, where the shortest way breaks a filter. One exists, so it ends. */
  #search(): number[] {
    interface Way {
      readonly stepper: ChartStepper;
      readonly length: number;
      readonly token: number;
      readonly before?: Way;
    }
    const ways = new Heap<Way>();
    let way: Way = { stepper: this, length: 0, token: END };
    while (!way.stepper.feed(END)) {
      for (const token of way.stepper.expected()) {
        const stepper = way.stepper.fork();
        stepper.feed(token);
        ways.push(way.length + 2 * stepper.#cost(stepper.#best()), {
          stepper,
          length: way.length + 1,
          token,
          before: way,
        });
      }
      way = ways.pop() as Way;
    }
    const tokens: number[] = [];
    for (; way.before; way = way.before) tokens.push(way.token);
    return tokens.reverse();
  }
}

const charts = new WeakMap<Bnf, Chart>();

/** A stepper for any grammar, at the start of the input. The productions must hold no markers and no dead ends. */
export function exactChartStepper(rules: Bnf): Stepper {
  const chart = charts.get(rules) ?? new Chart(rules);
  charts.set(rules, chart);
  const root = new Call(0);
  root.cost = 0;
  return new ChartStepper(chart, { item: 0, call: root, next: undefined }, 0);
}
