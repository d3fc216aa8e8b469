import type { Chart, Goal, State, Thread } from "../../analysis/chart.js";
import { NONE } from "../../analysis/left-corners.js";
import { nullableSymbols } from "../../analysis/symbols.js";
import type { Clause, EndGuards } from "../../program/end-guards.js";
import { END } from "../../program/tokens.js";

/** What follows from one set of guards failing. */
interface Verdicts {
  /** The origins that may not end. */
  readonly barred: ReadonlySet<number>;
  /** By symbol: 1 if it can still be empty. */
  readonly empty: Uint8Array;
  readonly byState: WeakMap<State, boolean>;
}

/** Past this many sets of failing guards, all are forgotten. */
const MOST_SETS = 256;

/** Tells whether the guards at the end of a sentence let it end before the token that really follows. */
export class EndGuardCheck {
  readonly #tables: EndGuards;
  readonly #chart: Chart;
  readonly #endVariants: readonly number[];
  readonly #verdicts = new Map<string, Verdicts>();

  constructor(tables: EndGuards, chart: Chart, endVariants: readonly number[]) {
    this.#tables = tables;
    this.#chart = chart;
    this.#endVariants = endVariants;
  }

  /**
   * @param next - The token after those that led to `state`, as the lexer gives it.
   * @param ask - Answers a question before that token.
   */
  allows(state: State, next: number, ask: (question: number) => boolean | undefined): boolean {
    const holds = ({ forbidden, answers }: Clause) =>
      !forbidden.has(next) && [...answers].every(([question, answer]) => ask(question) === answer);
    const failing: number[] = [];
    for (const [origin, conditions] of this.#tables.conditions) {
      if (!conditions.every((condition) => condition.some(holds))) failing.push(origin);
    }
    if (failing.length === 0) return true;
    const verdicts = this.#verdictsWithout(failing);
    const verdict = verdicts.byState.get(state) ?? this.#canEnd(state, verdicts);
    verdicts.byState.set(state, verdict);
    return verdict;
  }

  #verdictsWithout(failing: readonly number[]): Verdicts {
    const known = this.#verdicts.get(failing.join());
    if (known) return known;
    const { bnf } = this.#tables;
    const barred = new Set(failing);
    // A variant of the end stands for answers that have been given already, so it counts as empty.
    const isText = (symbol: number) => !this.#endVariants.includes(symbol);
    const productions = bnf.productions.flatMap((one) =>
      barred.has(one.origin) ? [] : { ...one, rhs: one.rhs.filter(isText) },
    );
    const empty = nullableSymbols({ ...bnf, productions });
    for (const variant of this.#endVariants) empty[variant] = 1;
    const verdicts = { barred, empty, byState: new WeakMap() };
    if (this.#verdicts.size >= MOST_SETS) this.#verdicts.clear();
    this.#verdicts.set(failing.join(), verdicts);
    return verdicts;
  }

  /** The chart's completer, with the barred origins in place of filters: whether it gets to `END` without reading. */
  #canEnd(state: State, { barred, empty }: Verdicts): boolean {
    const { corners } = this.#chart;
    const seen = new Map<Goal, Set<number>>();
    const pending: Pick<Thread, "item" | "goal">[] = [];
    const addAll = (list: Thread | undefined) => {
      for (let thread = list; thread; thread = thread.next) pending.push(thread);
    };
    addAll(state);
    for (const { item, goal } of pending) {
      const items = seen.get(goal) ?? new Set();
      if (items.has(item)) continue;
      seen.set(goal, items.add(item));
      const symbol = corners.symbols[item];
      if (symbol === END) return true;
      const { lhs, origin } = corners.productions[item];
      if (symbol !== NONE) {
        if (empty[symbol]) pending.push({ item: item + 1, goal });
      } else if (!barred.has(origin)) {
        for (const next of corners.climbs(goal.target, lhs)) pending.push({ item: next, goal });
        if (lhs === goal.target.symbol) addAll(goal.waiters);
      }
    }
    return false;
  }
}
