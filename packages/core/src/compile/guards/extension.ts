import type { Production } from "../../program/bnf.js";
import type { Condition } from "../../program/end-guards.js";
import type { Nonterminal, Origin, Rules, Slot } from "../rules.js";
import { sizeMeter } from "../symbols.js";

/** Guards on their way into the rules. */
export interface GuardFilter {
  /** The variants that they rule out. */
  readonly forbidden: readonly number[];
  /** What they ask for, if they can stand at the end of a sentence. */
  readonly conditions?: readonly Condition[];
  /** The guards as the user wrote them. */
  readonly source: Pick<Nonterminal, "rule" | "text" | "place">;
}

/** A slot that only passes on what its symbol holds. */
export const SPLICED: Slot = { token: -1, spliced: true, valued: false, fields: [] };

export const unionOf = (...filters: readonly (readonly number[])[]): number[] =>
  [...new Set(filters.flat())].sort((a, b) => a - b);

/** Rules that gain the nonterminals which guards need. None of those shows in a tree. */
export class Extension {
  readonly nonterminals: Nonterminal[];
  readonly origins: Origin[];
  readonly productions: Production[] = [];
  /** By origin: what must hold where it ends. */
  readonly conditions = new Map<number, readonly Condition[]>();
  readonly #tokens: Rules["tokens"];
  readonly #grow: (rhs: readonly number[]) => void;
  readonly #shared = new Map<string, number>();

  /** It starts with all of `rules` but their productions. */
  constructor(rules: Omit<Rules, "productions" | "start">) {
    this.nonterminals = [...rules.nonterminals];
    this.origins = [...rules.origins];
    this.#tokens = rules.tokens;
    this.#grow = sizeMeter(rules, "the grammar with its guards worked in");
  }

  add(production: Production): void {
    this.#grow(production.rhs);
    this.productions.push(production);
  }

  declare(nonterminal: Nonterminal): number {
    return this.#tokens.length + this.nonterminals.push(nonterminal) - 1;
  }

  /** Adds a production with an origin of its own, which messages take for all of its nonterminal. */
  define(lhs: number, rhs: readonly number[], notBefore: readonly number[] = []): void {
    const { rule, text, place } = this.nonterminals[lhs - this.#tokens.length];
    const slots = rhs.map((token) => (token < this.#tokens.length ? { ...SPLICED, token, spliced: false } : SPLICED));
    const origin = this.origins.push({ rule, text, place, slots, silent: rhs.length === 1 }) - 1;
    this.add({ lhs, rhs, notBefore, origin });
  }

  /** A symbol for any one of some variants of a token. `rule` is where it is first needed. */
  choice(variants: readonly number[], rule: string): number {
    if (variants.length === 1) return variants[0];
    const { name, place } = this.#tokens[variants[0]];
    return this.#share(`choice ${variants}`, { kind: "soft", rule, text: name, place }, (symbol) => {
      for (const variant of variants) this.define(symbol, [variant]);
    });
  }

  /** An empty nonterminal that holds a filter. */
  guard({ forbidden, conditions = [], source }: GuardFilter): number {
    return this.#share(`guard ${source.text} ${forbidden}`, { ...source, kind: "group", guard: true }, (symbol) => {
      this.define(symbol, [], forbidden);
      this.conditions.set(this.origins.length - 1, conditions);
    });
  }

  #share(key: string, nonterminal: Nonterminal, fill: (symbol: number) => void): number {
    const known = this.#shared.get(key);
    if (known !== undefined) return known;
    const symbol = this.declare(nonterminal);
    this.#shared.set(key, symbol);
    fill(symbol);
    return symbol;
  }
}
