import type { Automaton } from "@cfg/core/internal/compile";
import { list } from "@cfg/core/internal/emit";
import { END, TieBreaker } from "@cfg/core/internal/runtime";

/**
 * What `%contextual` lets the previous token decide, as look-ups in tables. While `advance` runs, the variable `token`
 * still holds that token. The tables start one early, since a decision may peek past `INVALID`.
 */
export class ByPreviousToken {
  readonly #automaton: Automaton;
  readonly #ties: TieBreaker;
  /** The name of each table, by its contents. */
  readonly #tables = new Map<string, string>();

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.#ties = new TieBreaker(automaton);
  }

  /** An expression for the state in which the automaton starts. */
  start(): string {
    const { modes, contextual } = this.#automaton;
    return this.#lookUp((previous) => modes[0].starts[contextual?.after[previous] ?? 0].state);
  }

  /** An expression for the one of some tokens that wins where all of them match. */
  winner(rivals: readonly number[]): string {
    if (rivals.length === 1 || !this.#automaton.contextual) return String(rivals[0]);
    return this.#lookUp((previous) => this.#ties.choose(rivals, previous));
  }

  /** The tables that those expressions read. */
  tables(): string[] {
    return [...this.#tables].map(([cells, name]) => `const ${name} = new Int32Array(${cells});`);
  }

  #lookUp(valueAfter: (previous: number) => number): string {
    const values = [END, ...this.#automaton.channels.keys()].map(valueAfter);
    if (values.every((value) => value === values[0])) return String(values[0]);
    const name = this.#tables.get(list(values)) ?? `AFTER${this.#tables.size}`;
    this.#tables.set(list(values), name);
    return `${name}[token + 1]`;
  }
}
