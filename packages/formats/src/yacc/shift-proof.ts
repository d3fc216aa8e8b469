import {
  cached,
  firstSets,
  nullableSymbols,
  type Production,
  productionsByLhs,
  type Syntax,
  type TokenSets,
} from "@cfg/core/internal/compile";

/** A nonterminal and the symbols that it has been spelled out to. They are on the parser's stack, still to be reduced. */
export type Handle = Pick<Production, "lhs" | "rhs">;

/** The symbol at an index of a production. */
export interface Use {
  readonly user: Production;
  readonly at: number;
}

/** How many rules above a handle may be the one that takes the token. */
const MOST_LEVELS = 3;

/**
 * Proves that shifting a token, where a handle could be reduced before it, loses no input. Every tree that reduces has
 * a production `γ X δ` in which `X` ends with the handle and `δ` begins with the token. There is a tree that shifts if
 * the handle's own rule, or one just above it, can take `δ` over, and `γ X` can stand without it:
 *
 *     (if (if x) else y)   becomes   (if (if x else y))
 *
 * Whatever lies between `X` and the handle stays as it is, so this holds at any depth. A proof may fail where no input is lost.
 */
export class ShiftProofs {
  readonly #syntax: Syntax;
  readonly #byLhs: readonly (readonly Production[])[];
  readonly #uses: readonly Use[][];
  readonly #nullable: Uint8Array;
  readonly #first: TokenSets;
  /** A nonterminal, and those that can end with it. */
  readonly #enders = cached((symbol: number) => {
    const enders = new Set([symbol]);
    for (const one of enders) for (const { user } of this.lastUses(one)) enders.add(user.lhs);
    return enders;
  });

  constructor(syntax: Syntax) {
    this.#syntax = syntax;
    this.#byLhs = productionsByLhs(syntax).map((indices) => indices.map((index) => syntax.productions[index]));
    this.#uses = this.#byLhs.map(() => []);
    for (const user of syntax.productions)
      for (const [at, symbol] of user.rhs.entries()) this.#uses[symbol].push({ user, at });
    this.#nullable = nullableSymbols(syntax);
    this.#first = firstSets(syntax);
  }

  /** The uses of a symbol after which the rest of the production can match nothing. */
  lastUses(symbol: number): Use[] {
    return this.#uses[symbol].filter(({ user, at }) => user.rhs.slice(at + 1).every((later) => this.#nullable[later]));
  }

  /** The uses of symbols that can put the token straight after a nonterminal. */
  meetings(nonterminal: number, token: number): Use[] {
    const goesOn = ({ user: { rhs }, at }: Use) => {
      const next = rhs.find(
        (symbol, index) => index > at && (this.#first.has(symbol, token) || !this.#nullable[symbol]),
      );
      return next !== undefined && this.#first.has(next, token);
    };
    return [...this.#enders(nonterminal)].flatMap((symbol) => this.#uses[symbol].filter(goesOn));
  }

  /** Whether every tree in which the handle ends the symbol of a meeting can be made into one that shifts there. */
  canShift(handle: Handle, meeting: Use, levels = MOST_LEVELS): boolean {
    const { user, at } = meeting;
    if (!this.#enders(handle.lhs).has(user.rhs[at])) return true;
    if (this.#nullable[user.rhs[at + 1]]) return false;
    if (this.#takesOver(handle, meeting) && this.#standsAlone(user.lhs, user.rhs.slice(0, at + 1), levels)) return true;
    if (levels === 0 || (user.rhs[at] === handle.lhs && !this.canReplace(handle, meeting))) return false;
    return this.lastUses(handle.lhs).every(({ user: { lhs, rhs }, at: last }) =>
      this.canShift({ lhs, rhs: [...rhs.slice(0, last), ...handle.rhs] }, meeting, levels - 1),
    );
  }

  /** Whether a production, with the handle as the whole of the symbol of a meeting, can also be read by shifting. */
  canReplace(handle: Handle, { user: { lhs, rhs }, at }: Use): boolean {
    return this.#derives(lhs, [...rhs.slice(0, at), ...handle.rhs], rhs.slice(at + 1));
  }

  /** Whether the handle's rule can take what comes after the meeting, or else each form of its last symbol. */
  #takesOver({ lhs, rhs }: Handle, { user, at }: Use): boolean {
    const rest = user.rhs.slice(at + 1);
    if (this.#derives(lhs, rhs, rest)) return true;
    const last = rest[rest.length - 1];
    const forms = rest.length > 1 ? this.#byLhs[last] : [];
    // What a left-recursive form adds can move out to the production around it, which leaves a shorter rest.
    const movesOut = (form: readonly number[]) =>
      form[0] === last && this.#derives(user.lhs, [], [user.lhs, ...form.slice(1)]);
    return (
      forms.length > 0 &&
      forms.every((form) => movesOut(form.rhs) || this.#derives(lhs, rhs, [...rest.slice(0, -1), ...form.rhs]))
    );
  }

  /** Whether some symbols can stand wherever a nonterminal does. */
  #standsAlone(nonterminal: number, symbols: readonly number[], levels: number): boolean {
    if (this.#derives(nonterminal, symbols.slice(0, -1), symbols.slice(-1))) return true;
    if (levels === 0 || nonterminal === this.#syntax.start) return false;
    return this.#uses[nonterminal].every(
      ({ user }) => user.rhs.length === 1 && this.#standsAlone(user.lhs, symbols, levels - 1),
    );
  }

  /** Whether a nonterminal derives `stack` and then `rest` with no reduction before `rest`. It is Earley's algorithm. */
  #derives(goal: number, stack: readonly number[], rest: readonly number[]): boolean {
    const input = [...stack, ...rest];
    const root = [goal];
    const sets = Array.from({ length: input.length + 1 }, () => new EarleySet());
    sets[0].add({ lhs: -1, rhs: root, at: 0, from: 0 });
    for (const [position, set] of sets.entries()) {
      const reduces = position > stack.length;
      const predicted = new Set<number>();
      for (const item of set.items) {
        const { lhs, rhs, at, from } = item;
        const symbol = rhs[at];
        if (at === rhs.length) {
          for (const waiter of reduces ? sets[from].items : [])
            if (waiter.rhs[waiter.at] === lhs) set.add(advanced(waiter));
          continue;
        }
        if (symbol === input[position]) sets[position + 1].add(advanced(item));
        if (reduces && this.#nullable[symbol]) set.add(advanced(item));
        if (predicted.size === predicted.add(symbol).size) continue;
        for (const production of this.#byLhs[symbol])
          set.add({ lhs: symbol, rhs: production.rhs, at: 0, from: position });
      }
    }
    return sets[input.length].items.some(({ rhs, at }) => rhs === root && at === 1);
  }
}

/** A production that was begun at `from`, and has been read up to its symbol `at`. */
interface EarleyItem extends Handle {
  readonly at: number;
  readonly from: number;
}

const advanced = (item: EarleyItem): EarleyItem => ({ ...item, at: item.at + 1 });

class EarleySet {
  readonly items: EarleyItem[] = [];
  readonly #seen = new Map<readonly number[], Set<string>>();

  add(item: EarleyItem): void {
    const seen = this.#seen.get(item.rhs) ?? new Set<string>();
    this.#seen.set(item.rhs, seen);
    if (seen.size < seen.add(`${item.at} ${item.from}`).size) this.items.push(item);
  }
}
