import {
  type Bnf,
  firstSets,
  followSets,
  grown,
  IntMap,
  leastEmptyProofs,
  limitError,
  type OrderTables,
  type Production,
} from "@cfg/core/internal/runtime";
import { Corners, firstEmptyProofs, holds, NOT_NULLABLE } from "./corners.js";
import { Filters } from "./filters.js";
import { COMPLETE, Items } from "./items.js";
import { Scripts } from "./scripts.js";

/**
 * The layout of a move, which is one thing to do when a symbol has been recognised just after a node.
 *
 * - `CONTINUES` is 1 if the node's own dot moves on, so that its parents are passed on; 0 if a production is started
 *   with the node as its parent.
 * - `ITEM` and `STATE` are those of the node that results. `REDUCES` is its left side if it is complete, else 0.
 * - `BEFORE` and `AFTER` are the scripts that go just before and just after the symbol's own reductions.
 */
export const MOVE = { CONTINUES: 0, ITEM: 1, STATE: 2, REDUCES: 3, BEFORE: 4, AFTER: 5, MOVE_SIZE: 6 } as const;

/** The plan with no moves. */
const NO_MOVES = 1;

/** A symbol that has been recognised, with the scripts that made it of the one that a plan is for. */
interface Recognized {
  readonly symbol: number;
  readonly before: number;
  readonly after: number;
}

/**
 * The parser's tables, filled in as input asks for them. A plan lists the moves for a state, a symbol and a lookahead.
 *
 * A state is an item together with the class of `Filters.emptiness` of the token after its node: two nodes with one
 * state behave alike. A lookahead is a token, or `anyOf` a class of tokens.
 */
export class Projections {
  readonly items: Items;
  readonly filters: Filters;
  /**
   * With shortcuts, a plan also holds what comes of the productions that its symbol completes at once, so a chain of
   * unit rules is one move. Without them, and with `anyOf` for every lookahead, the graph is the paper's.
   */
  readonly shortcuts: boolean;
  /** Set under `%ordered`, where the moves must keep every derivation that could be the least. */
  readonly order: OrderTables | undefined;
  scripts = new Scripts();
  /** At a plan's address: the number of its moves, then the moves. */
  moves = new Int32Array(256);
  #length = NO_MOVES + 1;
  #plans = new IntMap();
  #corners: Corners[] = [];
  /** By production: the script that reports it, or -1 until that is needed. */
  readonly #reductions: Int32Array;
  /** As in `GeneralTables`. */
  readonly #silent: Uint8Array;
  readonly #sets: Record<"first" | "follow", ReturnType<typeof firstSets>> | undefined;
  /** By item and by symbol: the mark of the last plan that met it. */
  readonly #itemMarks: Int32Array;
  readonly #symbolMarks: Int32Array;
  #mark = 0;
  /**
   * Under `%ordered`, the symbols that the plan being built recognises in two ways. Which is the lesser can depend on
   * the input, so these get a move of their own in place of a shortcut, and the two meet on the stack.
   */
  readonly #contested = new Set<number>();
  /** Plans, moves and rows of bits; and how many there were before this input. */
  #entries = 0;
  #inherited = 0;

  constructor(bnf: Bnf, silent: Uint8Array, shortcuts: boolean, order?: OrderTables) {
    this.order = order;
    this.items = new Items(bnf);
    this.filters = new Filters(bnf);
    this.shortcuts = shortcuts;
    this.#silent = silent;
    this.#reductions = new Int32Array(bnf.productions.length).fill(-1);
    this.#sets = shortcuts ? { first: firstSets(bnf), follow: followSets(bnf) } : undefined;
    this.#itemMarks = new Int32Array(this.items.next.length);
    this.#symbolMarks = new Int32Array(this.items.symbolCount);
  }

  /** The lookahead that stands for every token of a class of `Filters.ending`. */
  anyOf(ending: number): number {
    return this.items.tokenCount + ending;
  }

  itemOf(state: number): number {
    return state % this.items.next.length;
  }

  /** The corners that hold just after a node with this state. */
  cornersAfter(state: number): Corners {
    return this.corners(Math.floor(state / this.items.next.length));
  }

  /** The corners that hold before a class of `Filters.emptiness`. */
  corners(emptiness: number): Corners {
    if (!this.#corners[emptiness]) {
      const { items, order } = this;
      const allows = (production: Production) => this.filters.emptiness.allows(production, emptiness);
      const proofs = order ? leastEmptyProofs(items.bnf, order, allows) : firstEmptyProofs(items.bnf, allows);
      this.#corners[emptiness] = new Corners(items, this.scripts, proofs, (index) => this.#reduction(index));
      if (emptiness > 0) this.#count(this.#corners[emptiness].size);
    }
    return this.#corners[emptiness];
  }

  /** The address of a plan in `moves`, which this call may replace. */
  plan(state: number, symbol: number, lookahead: number): number {
    return this.#plans.get(state, symbol, lookahead) || this.#build(state, symbol, lookahead);
  }

  /**
   * To be called when no plan or script is in use. Each input may add `limits.tableSize` entries, and what earlier ones
   * left is dropped when it is that large, so a long-lived parser neither grows for ever nor fails for its past.
   */
  beginInput(): void {
    if (this.#entries > this.items.bnf.limits.tableSize) {
      this.scripts = new Scripts();
      this.moves = new Int32Array(256);
      this.#length = NO_MOVES + 1;
      this.#plans = new IntMap();
      this.#corners = [];
      this.#reductions.fill(-1);
      this.#itemMarks.fill(0);
      this.#symbolMarks.fill(0);
      this.#entries = this.#mark = 0;
    }
    this.#inherited = this.#entries;
  }

  get bytes(): number {
    const sets = this.#sets ? this.#sets.first.bits.byteLength + this.#sets.follow.bits.byteLength : 0;
    const numbers = this.#corners.reduce((sum, { size }) => sum + size, this.#length + this.scripts.length);
    return this.items.bytes + sets + this.#plans.bytes + 4 * numbers;
  }

  #build(state: number, symbol: number, lookahead: number): number {
    const { scripts } = this;
    const plan = this.#length;
    const scriptsBefore = scripts.length;
    this.moves = grown(this.moves, ++this.#length);
    this.#contested.clear();
    this.#addMoves(state, symbol, lookahead);
    if (this.#contested.size > 0) {
      this.#length = plan + 1;
      this.#addMoves(state, symbol, lookahead);
    }
    const count = (this.#length - plan - 1) / MOVE.MOVE_SIZE;
    this.moves[plan] = count;
    if (count === 0) this.#length = plan;
    const address = count === 0 ? NO_MOVES : plan;
    this.#plans.claim(state, symbol, lookahead, address);
    this.#count(1 + count + ((scripts.length - scriptsBefore) >> 3));
    return address;
  }

  /** The paper's `advance`, for the symbol and for each that it completes at once. */
  #addMoves(state: number, first: number, lookahead: number): void {
    const { items, scripts } = this;
    const item = this.itemOf(state);
    const goal = items.next[item];
    this.#symbolMarks[first] = ++this.#mark;
    const recognized: Recognized[] = [{ symbol: first, before: 0, after: 0 }];
    const corners = this.cornersAfter(state);
    const reach = goal < items.tokenCount ? undefined : this.#reach(corners, goal);
    for (const { symbol, before, after } of recognized) {
      // The node's own dot moves on.
      if (symbol === goal) this.#slide(item + 1, lookahead, before, after);
      // `project(goal, symbol)`: start each production that has the symbol as a corner and can lead to the goal.
      if (!reach || !holds(reach, symbol)) continue;
      for (const use of corners.uses[symbol]) {
        if (!holds(reach, items.lhs(use))) continue;
        this.#slide(use + 1, lookahead, scripts.join(corners.skipped[use], before), after, recognized);
      }
    }
  }

  /**
   * Adds the moves to an item, and to those after it across nullable symbols, that suit the lookahead. `recognized` is
   * given if the production is a new one.
   */
  #slide(from: number, lookahead: number, before: number, script: number, recognized?: Recognized[]): void {
    const { items, filters, scripts } = this;
    const exact = lookahead < items.tokenCount;
    const sets = exact ? this.#sets : undefined;
    const ending = exact ? filters.ending.of[lookahead] : lookahead - items.tokenCount;
    const emptiness = filters.emptinessOf(ending);
    const corners = this.corners(emptiness);
    let after = script;
    let item = from;
    const move = (reduces: number): void => {
      const at = this.#length;
      this.#length += MOVE.MOVE_SIZE;
      this.moves = grown(this.moves, this.#length);
      this.moves[at + MOVE.CONTINUES] = recognized ? 0 : 1;
      this.moves[at + MOVE.ITEM] = item;
      this.moves[at + MOVE.STATE] = emptiness * items.next.length + item;
      this.moves[at + MOVE.REDUCES] = reduces;
      this.moves[at + MOVE.BEFORE] = scripts.flatten(before);
      this.moves[at + MOVE.AFTER] = scripts.flatten(after);
    };
    for (; ; item++) {
      if (recognized && !this.order) {
        if (this.#itemMarks[item] === this.#mark) return;
        this.#itemMarks[item] = this.#mark;
      }
      const next = items.next[item];
      if (next === COMPLETE) break;
      // FIRST sets ignore filters, which matter only where they decide what may be empty.
      const starts = next < items.tokenCount ? next === lookahead : sets?.first.has(next, lookahead);
      if (!sets || (starts && (emptiness === 0 || holds(this.#reach(corners, next), lookahead)))) move(0);
      if (corners.empty[next] === NOT_NULLABLE) return;
      after = scripts.join(after, corners.empty[next]);
    }
    const production = items.bnf.productions[items.production[item]];
    const { lhs } = production;
    if (!filters.ending.allows(production, ending) || (sets && !sets.follow.has(lhs, lookahead))) return;
    after = scripts.join(after, this.#reduction(items.production[item]));
    if (!recognized || !this.shortcuts || this.#contested.has(lhs)) move(lhs);
    else if (this.#symbolMarks[lhs] !== this.#mark) {
      this.#symbolMarks[lhs] = this.#mark;
      recognized.push({ symbol: lhs, before, after });
    } else if (this.order) this.#contested.add(lhs);
  }

  #reach(corners: Corners, goal: number): Int32Array {
    const size = corners.size;
    const row = corners.reach(goal);
    this.#count((corners.size - size) >> 3);
    return row;
  }

  #reduction(production: number): number {
    if (this.#reductions[production] < 0) {
      const { origin } = this.items.bnf.productions[production];
      this.#reductions[production] = this.#silent[origin] ? 0 : this.scripts.single(origin);
    }
    return this.#reductions[production];
  }

  /** An entry is about eight numbers. */
  #count(entries: number): void {
    const { limits } = this.items.bnf;
    this.#entries += entries;
    if (this.#entries - this.#inherited > limits.tableSize) {
      throw limitError("the table of projections for this input", limits, "tableSize");
    }
  }
}
