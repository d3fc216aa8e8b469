import { limitError } from "../../base/limits.js";
import type { Production } from "../../program/bnf.js";
import type { Nonterminal, Rules, Syntax } from "../rules.js";

/** In place of an origin: the way out of the loop that stands for a left-recursive rule. */
export const LOOP_EXIT = -1;

/** What taking a rewritten production means in the user's grammar. Only messages read it. @beta */
export interface TopDownChoice {
  /** The origin that it came from, then those that were inlined at its start. -1 ends a left-recursive rule. */
  readonly origins: readonly number[];
  /** An older name for `origins`. */
  readonly trail: readonly number[];
  /** It stands for several alternatives, and its last symbol tells them apart. */
  readonly factored: boolean;
}

export function choiceOf(origins: readonly number[], factored: boolean): TopDownChoice {
  return { origins, trail: origins, factored };
}

/** A right side under rewriting. */
export interface Body extends Pick<TopDownChoice, "origins" | "factored"> {
  /** Each is a symbol, a guard (which is a symbol too), or a marker: `~origin`, and so below 0. */
  readonly steps: readonly number[];
}

/**
 * A grammar under rewriting. Each production ends in its marker and then its guard, an empty nonterminal that holds
 * its filter, so that both stay in the right place however bodies are cut and joined.
 */
export class Draft {
  readonly rules: Rules;
  readonly tokenCount: number;
  readonly #nonterminals: Nonterminal[];
  /** By symbol. */
  readonly #bodies: (readonly Body[])[];
  readonly #filters = new Map<number, readonly number[]>();
  #size = 0;

  constructor(rules: Rules) {
    this.rules = rules;
    this.tokenCount = rules.tokens.length;
    this.#nonterminals = [...rules.nonterminals];
    const bodies = Array.from({ length: this.symbolCount }, (): Body[] => []);
    this.#bodies = bodies;
    const guards = new Map<string, number>();
    for (const production of rules.productions) {
      const { lhs, notBefore, origin } = production;
      const steps = markedRhs(rules, production);
      if (notBefore.length > 0) {
        const guard = guards.get(notBefore.join()) ?? this.#addGuard(lhs, notBefore);
        guards.set(notBefore.join(), guard);
        steps.push(guard);
      }
      bodies[lhs].push({ steps, origins: [origin], factored: false });
      this.#size += steps.length + 1;
    }
  }

  get symbolCount(): number {
    return this.tokenCount + this.#nonterminals.length;
  }

  /** The steps in all bodies, and one more for each body. */
  get size(): number {
    return this.#size;
  }

  bodies(symbol: number): readonly Body[] {
    return this.#bodies[symbol];
  }

  /** The tokens that a guard forbids; nothing for any other step. */
  filter(step: number): readonly number[] | undefined {
    return this.#filters.get(step);
  }

  /** A nonterminal without bodies, which messages take for a part of `like`. */
  add(like: number): number {
    this.#nonterminals.push(this.#nonterminals[like - this.tokenCount]);
    return this.#bodies.push([]) - 1;
  }

  define(symbol: number, bodies: readonly Body[]): void {
    for (const { steps } of this.#bodies[symbol]) this.#size -= steps.length + 1;
    for (const { steps } of bodies) this.#size += steps.length + 1;
    this.#bodies[symbol] = bodies;
    const { limits } = this.rules;
    for (const name of ["grammarSize", "tableSize"] as const) {
      if (this.#size > limits[name]) throw limitError("the rewritten grammar", limits, name);
    }
  }

  /** The draft as productions, whose `origin` is an index into `choices`. Guards at the end become filters again. */
  toSyntax(): Syntax & { readonly choices: readonly TopDownChoice[] } {
    const productions: Production[] = [];
    const choices: TopDownChoice[] = [];
    for (const [lhs, bodies] of this.#bodies.entries()) {
      for (const body of bodies) {
        // From `tail` on there are only markers and guards.
        const tail = body.steps.findLastIndex((step) => step >= 0 && !this.#filters.has(step)) + 1;
        const filtered = body.steps.slice(tail).flatMap((step) => this.#filters.get(step) ?? []);
        productions.push({
          lhs,
          rhs: filtered.length === 0 ? body.steps : body.steps.filter((step, at) => at < tail || step < 0),
          notBefore: this.#filters.get(lhs) ?? [...new Set(filtered)].sort((a, b) => a - b),
          origin: choices.push(choiceOf(body.origins, body.factored)) - 1,
        });
      }
    }
    const { tokens, start, limits } = this.rules;
    return { tokens, nonterminals: [...this.#nonterminals], productions, start, limits, choices };
  }

  #addGuard(like: number, notBefore: readonly number[]): number {
    const guard = this.add(like);
    this.#filters.set(guard, notBefore);
    this.define(guard, [{ steps: [], origins: [], factored: false }]);
    return guard;
  }
}

/** A production's right side, then the marker of its origin unless that is silent. */
export function markedRhs({ origins }: Rules, { rhs, origin }: Production): number[] {
  return origins[origin].silent ? [...rhs] : [...rhs, ~origin];
}
