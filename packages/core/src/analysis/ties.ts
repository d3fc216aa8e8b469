import type { Automaton } from "../program/automaton.js";

/** Settles a tie between tokens that match the same text, by the previous token, as `%contextual` asks. */
export class TieBreaker {
  readonly #fates: Automaton["fates"];
  readonly #contextual: ReadonlySet<number>;
  readonly #followers: readonly ReadonlySet<number>[];

  constructor({ fates, contextual }: Automaton) {
    this.#fates = fates;
    this.#contextual = new Set(contextual?.tokens);
    this.#followers = contextual?.followers.map((tokens) => new Set(tokens)) ?? [];
  }

  /** The winner among tokens that match the same text, given best first. */
  choose(rivals: readonly number[], previous: number): number {
    if (!rivals.some((token) => this.#contextual.has(token))) return rivals[0];
    const followers = this.#followers[previous];
    return rivals.find((token) => followers.has(token) || this.#fates[token] !== "parsed") ?? rivals[0];
  }
}
