/** Sets of tokens before which something may not end, each known by one number. 0 is the empty set. */
export class Filters {
  readonly #sets: ReadonlySet<number>[] = [new Set()];
  readonly #numbers = new Map([["", 0]]);
  readonly #unions: number[][] = [[]];

  /** @param tokens - In rising order. */
  numberOf(tokens: readonly number[]): number {
    const key = tokens.join();
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.#sets.push(new Set(tokens)) - 1;
      this.#numbers.set(key, number);
      this.#unions.push([]);
    }
    return number;
  }

  /** Says whether any filter holds the token. */
  mentions(token: number): boolean {
    return this.#sets.some((set) => set.has(token));
  }

  forbids(filter: number, token: number): boolean {
    return filter !== 0 && this.#sets[filter].has(token);
  }

  union(a: number, b: number): number {
    if (a === b || b === 0) return a;
    this.#unions[a][b] ??= this.numberOf([...new Set([...this.#sets[a], ...this.#sets[b]])].sort((x, y) => x - y));
    return this.#unions[a][b];
  }
}
