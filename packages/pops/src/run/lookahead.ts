import { END, firstSets, followSets, grown, limitError, nullableSymbols } from "@cfg/core/internal/runtime";
import { DONE, type Items } from "./items.js";

/** Words of bits that weigh as much as one entry of a table, towards `limits.tableSize`. */
const WORDS_PER_ENTRY = 32;

/** In `sets`, a token that no grammar has. */
const NEVER = ~(2 ** 30);

/** Which processes can get past the next token. The chart starts no others. */
export class Lookahead {
  readonly items: Items;
  /**
   * By item, the *set* of tokens that can come next: `~token` for just one, else the offset of a row in `bits`. The row of a
   * finished production leaves out its `notBefore`; this is how the chart obeys filters.
   */
  readonly sets: Int32Array;
  /** Token `t` is in the row at `offset` if bit `t & 31` of `bits[offset + (t >> 5)]` is set. */
  readonly bits: Int32Array;
  /** By symbol: 1 if it can be empty. */
  readonly nullable: Uint8Array;
  /** By symbol, the set of tokens that it can start with. */
  readonly #first: Int32Array;
  /** The numbers in a row of `bits`. */
  readonly #stride: number;
  /**
   * Filled as tokens are met, since a large grammar's whole table would dwarf the part that is used. A token's column
   * has an entry for each nonterminal: 0 until `predict` sets it to the offset of a list of first items, ended by -1.
   */
  predictions = new Int32Array(256);
  /** The numbers in use in `predictions`. */
  #used = 1;
  /** By token: where its column starts in `predictions`, or 0. */
  readonly #columns: Int32Array;

  constructor(items: Items) {
    const { bnf, goals, production, filter } = items;
    const tokenCount = bnf.tokens.length;
    const first = firstSets(bnf);
    const follow = followSets(bnf, first);
    const { stride } = first;
    this.items = items;
    this.#columns = new Int32Array(tokenCount);
    this.nullable = nullableSymbols(bnf);
    this.#stride = stride;

    let bits = new Int32Array(0);
    let length = 0;
    const rows = new Map<string, number>();
    /** The offset of a row that is a copy of a symbol's in `from`, then amended. Items with one `key` share it. */
    const row = (key: string, from: ArrayLike<number>, symbol: number, amend?: (offset: number) => void): number => {
      const known = rows.get(key);
      if (known !== undefined) return known;
      const offset = length;
      length += stride;
      if (length > bnf.limits.tableSize * WORDS_PER_ENTRY)
        throw limitError("the look-ahead table", bnf.limits, "tableSize");
      bits = grown(bits, length);
      for (let word = 0; word < stride; word++) bits[offset + word] = from[symbol * stride + word];
      amend?.(offset);
      rows.set(key, offset);
      return offset;
    };

    this.#first = Int32Array.from(items.clauses, (_, symbol) =>
      symbol < tokenCount ? ~symbol : row(`first ${symbol}`, first.bits, symbol),
    );
    this.sets = new Int32Array(goals.length).fill(~END);
    this.sets.fill(NEVER, items.ended);
    // Backwards, since what can follow a nullable goal is the set of the next item.
    for (let item = items.query + 1; item >= 0; item--) {
      const goal = goals[item];
      const rest = this.sets[item + 1];
      if (goal === DONE) {
        const { lhs, notBefore } = bnf.productions[production[item]];
        this.sets[item] = row(`follow ${lhs} ${filter[item]}`, follow.bits, lhs, (offset) => {
          for (const token of notBefore) bits[offset + (token >> 5)] &= ~(1 << token);
        });
      } else if (this.nullable[goal]) {
        this.sets[item] = row(`first ${goal} ${rest}`, first.bits, goal, (offset) => {
          addSet(bits, offset, rest, bits, stride);
        });
      } else this.sets[item] = this.#first[goal];
    }
    this.bits = bits.slice(0, length);
  }

  get bytes(): number {
    const arrays = [this.sets, this.bits, this.nullable, this.#first, this.#columns];
    return arrays.reduce((sum, array) => sum + array.byteLength, 0);
  }

  /** The tokens that any of the symbols can start with. */
  firstTokens(symbols: Iterable<number>): number[] {
    const union = new Int32Array(this.#stride);
    for (const symbol of symbols) addSet(union, 0, this.#first[symbol], this.bits, this.#stride);
    return [...this.#columns.keys()].filter((token) => union[token >> 5] & (1 << token));
  }

  /** The number to add to a nonterminal for its entry in `predictions`. It voids the columns given earlier. */
  column(token: number): number {
    return (this.#columns[token] || this.#addColumn(token)) - this.#columns.length;
  }

  /** Lists the productions of `goal` that can get past `token`, and gives the offset of the list. */
  predict(goal: number, token: number, column: number): number {
    const clauses = this.items.clauses[goal];
    const list = this.#used;
    this.predictions = grown(this.predictions, list + clauses.length + 1);
    for (const item of clauses) {
      const set = this.sets[item];
      const admits = set < 0 ? ~set === token : (this.bits[set + (token >> 5)] & (1 << token)) !== 0;
      if (admits) this.predictions[this.#used++] = item;
    }
    this.predictions[this.#used++] = -1;
    this.predictions[column + goal] = list;
    return list;
  }

  #addColumn(token: number): number {
    const { nonterminals, limits } = this.items.bnf;
    if (this.#used > limits.tableSize) {
      this.predictions.fill(0);
      this.#columns.fill(0);
      this.#used = 1;
    }
    this.#columns[token] = this.#used;
    this.#used += nonterminals.length;
    this.predictions = grown(this.predictions, this.#used);
    return this.#columns[token];
  }
}

/** Adds the tokens of a set, whose row if any is in `bits`, to the row at `offset` in `target`. */
function addSet(target: Int32Array, offset: number, set: number, bits: Int32Array, stride: number): void {
  if (set < 0) target[offset + (~set >> 5)] |= 1 << ~set;
  else for (let word = 0; word < stride; word++) target[offset + word] |= bits[set + word];
}
