import { type Bnf, components, END, nullableSymbols, productionsByLhs } from "@cfg/core/internal/runtime";
import { Filters } from "./filters.js";

/** In `goals`, the end of a production. */
export const DONE = -1;

/**
 * The grammar as the database of a logic program. An item is a production with some of its goals solved; solving the
 * next one adds 1 to the item's number. The last production is the query, `start END`.
 */
export class Items {
  readonly bnf: Bnf;
  readonly tokenCount: number;
  /** The grammar has `%ordered`, so processes may be pruned. */
  readonly ordered: boolean;
  readonly filters = new Filters();
  /** By symbol, the first item of each of its productions. */
  readonly clauses: readonly (readonly number[])[];
  /** The first item of the query. */
  readonly query: number;
  /** The item of a process that pruning has ended. No token gets past it, or past the item after it. */
  readonly ended: number;
  /** By item, as are all the arrays below: the symbol to solve next, or `DONE`. */
  readonly goals: Int32Array;
  /** 1 for the first item of a production. */
  readonly starts: Uint8Array;
  /** An index into the bnf's productions; -1 for the query. */
  readonly production: Int32Array;
  /** How many tokens stand just before the goal, back to a nonterminal or the start of the production. */
  readonly trailing: Int32Array;
  /** The production's `notBefore`, as a number in `filters`. */
  readonly filter: Int32Array;
  /** 1 if the goal is the last, and can lead back to this production through last goals alone. */
  readonly tailCall: Uint8Array;
  /** 1 if two answers at one position can leave the same process at this item. */
  readonly merges: Uint8Array;
  /**
   * Under `%ordered`, 1 for the items that pruning looks at: those just after a production's own rule at its start, and
   * those that a process gets to from there without reading.
   */
  readonly recurses: Uint8Array;

  constructor(bnf: Bnf, ordered = false) {
    const { productions, tokens } = bnf;
    // Three items for the query and two for `ended` follow those of the productions.
    const size = productions.reduce((sum, { rhs }) => sum + rhs.length + 1, 5);
    this.bnf = bnf;
    this.tokenCount = tokens.length;
    this.ordered = ordered;
    this.query = size - 5;
    this.ended = size - 2;
    this.goals = new Int32Array(size).fill(DONE);
    this.starts = new Uint8Array(size);
    this.production = new Int32Array(size).fill(-1);
    this.trailing = new Int32Array(size);
    this.filter = new Int32Array(size);
    this.tailCall = new Uint8Array(size);
    this.merges = new Uint8Array(size);
    this.recurses = new Uint8Array(ordered ? size : 0);

    const byLhs = productionsByLhs(bnf);
    const lastGoals = byLhs.map((own) => own.flatMap((index) => productions[index].rhs.slice(-1)));
    const component = new Int32Array(byLhs.length);
    for (const members of components(lastGoals)) for (const symbol of members) component[symbol] = members[0];
    const nullable = ordered ? nullableSymbols(bnf) : undefined;
    let item = 0;
    const firstItems = productions.map(({ lhs, rhs, notBefore }, index) => {
      const first = item;
      this.starts[first] = 1;
      /** A nonterminal has come before, so the next one need not start at a fixed distance from the production. */
      let varies = false;
      for (const symbol of rhs) {
        this.goals[item++] = symbol;
        if (symbol < tokens.length) this.trailing[item] = this.trailing[item - 1] + 1;
        else if (varies) this.merges[item] = 1;
        else varies = true;
      }
      if (item > first && component[this.goals[item - 1]] === component[lhs]) {
        this.tailCall[item - 1] = this.merges[item] = 1;
      }
      for (let at = 1; nullable && rhs[0] === lhs && at < rhs.length; at++) {
        this.recurses[first + at] = 1;
        if (!nullable[rhs[at]]) break;
      }
      item++;
      this.production.fill(index, first, item);
      this.filter.fill(this.filters.numberOf(notBefore), first, item);
      return first;
    });
    this.goals.set([bnf.start, END], this.query);
    this.goals.fill(END, this.ended);
    this.clauses = byLhs.map((own) => own.map((index) => firstItems[index]));
  }

  get bytes(): number {
    const arrays = [this.goals, this.starts, this.production, this.trailing, this.filter, this.tailCall, this.merges];
    return arrays.reduce((sum, array) => sum + array.byteLength, 4 * this.bnf.productions.length);
  }
}
