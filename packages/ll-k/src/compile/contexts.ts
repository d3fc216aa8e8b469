import type { TopDownItems } from "@cfg/core/internal/compile";
import type { TableBudget } from "@cfg/core/internal/runtime";
import type { Prediction } from "./decision.js";

/** Of the runs of tokens that matter to a nonterminal, those that can come after it in one place. */
export type Context = ReadonlySet<string>;

const ANYWHERE: Context = new Set();

/**
 * The little that a row must know about what follows it. The complete table labels a row with every lookahead that can
 * follow; here the label holds only the ends of lookaheads that break a tie, so that most nonterminals have one row.
 */
export class Contexts {
  readonly #items: TopDownItems;
  readonly #budget: TableBudget;
  /** By symbol, the runs of tokens for which it matters whether they can follow it, each under its `join()`. */
  readonly #questions = new Map<number, Map<string, readonly number[]>>();

  constructor(items: TopDownItems, predictions: readonly Prediction[], budget: TableBudget) {
    this.#items = items;
    this.#budget = budget;
    const pending: { symbol: number; word: readonly number[] }[] = [];
    // Whatever part of the word the item leaves over is a question for the nonterminal that it is part of.
    const ask = (item: number, whole: readonly number[]): void => {
      const symbol = items.owner(item);
      const ends = items.ends(item, whole, 0, budget);
      if (ends.includes(whole.length)) return;
      for (const end of ends) {
        const word = whole.slice(end);
        const questions = this.#questions.get(symbol) ?? new Map<string, readonly number[]>();
        if (questions.has(word.join())) continue;
        this.#questions.set(symbol, questions.set(word.join(), word));
        pending.push({ symbol, word });
      }
    };
    for (const [index, { ties }] of predictions.entries()) {
      const productions = items.byLhs[items.syntax.tokens.length + index];
      for (const tie of ties) for (const one of tie.alternatives) ask(items.starts[productions[one]], tie.lookahead);
    }
    for (const { symbol, word } of pending) for (const site of items.sites[symbol]) ask(site, word);
  }

  /** The context of a nonterminal that is used just before `site`, in a production whose context is `outer`. */
  inside(symbol: number, site: number, outer: Context): Context {
    const questions = this.#questions.get(symbol);
    if (!questions) return ANYWHERE;
    return new Set([...questions].filter(([, word]) => this.fits(site, word, outer)).map(([key]) => key));
  }

  /** Whether an item and the context of its production can begin with a word. */
  fits(item: number, word: readonly number[], context: Context): boolean {
    const ends = this.#items.ends(item, word, 0, this.#budget);
    return ends.some((end) => end === word.length || context.has(word.slice(end).join()));
  }
}
