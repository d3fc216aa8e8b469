import type { Automaton } from "../program/automaton.js";

/** Settles a tie between tokens that match the same text, by the tokens before it, as `%contextual` asks. */
export class TieBreaker {
  readonly #channels: Automaton["channels"];
  readonly #contextual: ReadonlySet<number>;
  readonly #followers: readonly ReadonlySet<number>[];

  constructor({ channels, contextual }: Automaton) {
    this.#channels = channels;
    this.#contextual = new Set(contextual?.tokens);
    this.#followers = contextual?.followers.map((tokens) => new Set(tokens)) ?? [];
  }

  /** Of rivals given best first: the first that is skipped or may follow the history, if any of them is contextual. */
  choose(rivals: readonly number[], history: number): number {
    // After a longer history, the contextual rival may be one that this very history has ruled out.
    const isLonger = history >= this.#channels.length;
    if (!isLonger && !rivals.some((token) => this.#contextual.has(token))) return rivals[0];
    const followers = this.#followers[history];
    return rivals.find((token) => followers.has(token) || this.#channels[token] !== "parser") ?? rivals[0];
  }
}
