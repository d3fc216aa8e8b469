import { GrammarError, sampleSentences } from "@cfg/core";
import { chartStepper, type Rules, shortestText } from "@cfg/core/internal/compile";
import { END, type Stepper } from "@cfg/core/internal/runtime";

/** The start of a sentence, and a parser that has read it. */
interface Start {
  readonly prefix: readonly number[];
  readonly stepper: Stepper;
}

function startsOf(rules: Rules, examples: readonly (readonly string[])[]): Start[] {
  const numbers = new Map(rules.tokens.map(({ name }, token) => [name, token]));
  const distinct = new Map(examples.map((example) => [example.join(" "), example]));
  return [...distinct.values()]
    .sort((a, b) => a.length - b.length)
    .flatMap((example) => {
      const stepper = chartStepper(rules);
      const prefix = example.map((name) => numbers.get(name) ?? END).filter((token) => token !== END);
      return prefix.every((token) => stepper.feed(token)) ? { prefix, stepper } : [];
    });
}

/** The examples of conflicts, shortest first, each made a whole sentence. */
export function* completedExamples(rules: Rules, examples: readonly (readonly string[])[]): Iterable<string> {
  for (const { prefix, stepper } of startsOf(rules, examples)) {
    const text = spell(rules, prefix, stepper);
    if (text !== undefined) yield text;
  }
}

/**
 * Sentences that go on from the examples of conflicts, all in turn. The shortest ending often suits only one of the two
 * readings, and the other needs the same construct once more. So these use only the tokens that the example has.
 */
export function* continuedExamples(rules: Rules, examples: readonly (readonly string[])[]): Iterable<string> {
  const pending = startsOf(rules, examples).map((start) => ({
    ...start,
    alphabet: new Set([...start.prefix, ...start.stepper.finish()]),
  }));
  for (const { prefix, stepper, alphabet } of pending) {
    for (const token of alphabet) {
      const longer = { prefix: [...prefix, token], stepper: stepper.fork(), alphabet };
      if (!longer.stepper.feed(token)) continue;
      pending.push(longer);
      const text = spell(rules, longer.prefix, longer.stepper);
      if (text !== undefined) yield text;
    }
  }
}

const spell = (rules: Rules, prefix: readonly number[], stepper: Stepper) =>
  shortestText(rules, [...prefix, ...stepper.finish()]);

/** Every start of a sentence, shortest first, each finished in a short way. */
export class Enumeration implements Iterable<string> {
  /** Every sentence of up to so many tokens has been given and dealt with; `Infinity` once there are no more. */
  complete = -1;
  readonly #rules: Rules;

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  *[Symbol.iterator](): Iterator<string> {
    const rules = this.#rules;
    let level = [{ prefix: [] as number[], stepper: chartStepper(rules) }];
    let skipped = false;
    function* finished({ prefix, stepper }: (typeof level)[number]) {
      const text = spell(rules, prefix, stepper);
      if (text === undefined) skipped = true;
      else yield text;
    }
    yield* finished(level[0]);
    for (let length = 0; level.length > 0; length++) {
      if (!skipped) this.complete = length;
      const next: typeof level = [];
      for (const { prefix, stepper } of level) {
        for (const token of stepper.expected().sort((a, b) => a - b)) {
          const longer = { prefix: [...prefix, token], stepper: stepper.fork() };
          if (token === END || !longer.stepper.feed(token)) continue;
          next.push(longer);
          yield* finished(longer);
        }
      }
      level = next;
    }
    if (!skipped) this.complete = Infinity;
  }
}

/** Random sentences, which try out every alternative. They are made in batches that double. */
export function* randomSentences({ grammar, limits }: Rules, start: string | undefined): Iterable<string> {
  try {
    for (let seed = 0; ; seed++)
      yield* sampleSentences(grammar, { start, limits, seed, count: 25 << Math.min(seed, 4) });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
  }
}

/** All of `main`, with one of `other` after every `ratio` of them. */
export function* interleaved(main: Iterable<string>, other: Iterable<string>, ratio: number): Iterable<string> {
  const others = other[Symbol.iterator]();
  let count = 0;
  for (const text of main) {
    yield text;
    const next = ++count % ratio === 0 ? others.next() : undefined;
    if (next && !next.done) yield next.value;
  }
}
