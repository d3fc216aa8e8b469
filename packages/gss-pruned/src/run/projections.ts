import {
  type Bnf,
  compareChoices,
  END,
  firstSets,
  followSets,
  grown,
  IntMap,
  leastEmptyProofs,
  limitError,
  type OrderTables,
  type Production,
  type TokenSets,
} from "@cfg/core/internal/runtime";
import { Corners, firstEmptyProofs, holds, NOT_NULLABLE } from "./corners.js";
import { Filters } from "./filters.js";
import { COMPLETE, Items } from "./items.js";
import { ReductionRuns } from "./reduction-runs.js";

/**
 * The layout of a move, which is one thing to do when a symbol has been recognised just after a node.
 *
 * - `CONTINUES` is 1 if the node's own dot moves on, so that its parents are passed on; 0 if a production is started
 *   with the node as its parent.
 * - `ITEM` and `STATE` are those of the node that results. `REDUCES` is its left side if it is complete, else 0.
 * - `BEFORE` and `AFTER` are the runs that go just before and just after the symbol's own reductions.
 */
export const MOVE = { CONTINUES: 0, ITEM: 1, STATE: 2, REDUCES: 3, BEFORE: 4, AFTER: 5, MOVE_SIZE: 6 } as const;

/** In place of a second token of lookahead, where a syntax error must be found at its own token. */
export const NO_SECOND = -1;

/** The cell with no moves. */
const NO_MOVES = 1;
/** In place of a state, in the key of a narrowed cell. */
const NARROWED = -1;

/** A symbol that has been recognised, with the runs that made it of the one that a cell is for. */
interface Recognized {
  readonly symbol: number;
  readonly before: number;
  readonly after: number;
}

/**
 * The parser's table, filled in as input asks for it. A *cell* lists the moves for a state, a symbol and a lookahead. The
 * moves that start a production are the paper's projection.
 *
 * A state is an item together with the class of `Filters.emptiness` of the token after its node: two nodes with one
 * state behave alike. A lookahead is a token, or `anyOf` a class of tokens.
 */
export class Projections {
  readonly items: Items;
  readonly filters: Filters;
  /**
   * With shortcuts, a cell also holds what comes of the productions that its symbol completes at once, so a chain of
   * unit rules is one move. Without them, and with `anyOf` for every lookahead, the graph is the paper's.
   */
  readonly shortcuts: boolean;
  /** Set under `%ordered`, where the moves must keep every derivation that could be the least. */
  readonly order: OrderTables | undefined;
  runs = new ReductionRuns();
  /** At a cell's address: the number of its moves, then the moves. */
  moves = new Int32Array(256);
  /** The numbers in use in `moves`. */
  #length = NO_MOVES + 1;
  /** From a state, a symbol and a lookahead to the address of their cell. */
  #cells = new IntMap();
  /** By class of `Filters.emptiness`. */
  #corners: Corners[] = [];
  /** By production: the run that reports it, or -1 until that is needed. */
  readonly #reductions: Int32Array;
  /** As in `GeneralTables`. */
  readonly #silent: Uint8Array;
  /** With shortcuts: what tells that a move cannot get past the lookahead. */
  readonly #sets: { readonly first: TokenSets; readonly follow: TokenSets } | undefined;
  /** By item and by symbol: the value that `#mark` had when a cell last met it. That saves clearing them for each. */
  readonly #itemMarks: Int32Array;
  readonly #symbolMarks: Int32Array;
  #mark = 0;
  /** By symbol: the production that recognised it in the cell being built, if its mark is the current one. */
  readonly #recognizedBy: Int32Array;
  /**
   * Under `%ordered`, what the cell being built has learnt from recognising a symbol in two ways. If the two
   * productions alone decide, the later one is *outranked*, and is left out. Otherwise the symbol is *contested*: it
   * gets a move of its own in place of a shortcut, so that the two derivations meet on the stack.
   */
  readonly #outranked = new Set<number>();
  readonly #contested = new Set<number>();
  /** The cells, moves and rows of bits so far, which count towards `limits.tableSize`. */
  #entries = 0;
  /** How many of them there were before this input. */
  #inherited = 0;

  constructor(bnf: Bnf, silent: Uint8Array, shortcuts: boolean, order?: OrderTables) {
    this.order = order;
    this.items = new Items(bnf);
    this.filters = new Filters(bnf);
    this.shortcuts = shortcuts;
    this.#silent = silent;
    this.#reductions = new Int32Array(bnf.productions.length).fill(-1);
    const first = shortcuts ? firstSets(bnf) : undefined;
    this.#sets = first && { first, follow: followSets(bnf, first) };
    this.#itemMarks = new Int32Array(this.items.next.length);
    this.#symbolMarks = new Int32Array(this.items.symbolCount);
    this.#recognizedBy = new Int32Array(this.items.symbolCount);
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
      this.#corners[emptiness] = new Corners(items, this.runs, proofs, (index) => this.#reduction(index));
      if (emptiness > 0) this.#count(this.#corners[emptiness].size);
    }
    return this.#corners[emptiness];
  }

  /** The address of a cell in `moves`, which this call may replace. */
  cell(state: number, symbol: number, lookahead: number): number {
    return this.#cells.get(state, symbol, lookahead) || this.#build(state, symbol, lookahead);
  }

  /**
   * A cell without the moves whose nodes would die at the very next step, when its `lookahead` is shifted and `second`
   * is looked at. That spares most choices between moves, but finds a syntax error one token too early.
   */
  narrowed(cell: number, lookahead: number, second: number): number {
    if (this.moves[cell] < 2 || second === NO_SECOND || lookahead === END) return cell;
    return this.#cells.get(NARROWED, cell, second) || this.#narrow(cell, lookahead, second);
  }

  /**
   * To be called when no cell or run is in use. Each input may add `limits.tableSize` entries, and what earlier ones
   * left is dropped when it is that large, so a long-lived parser neither grows for ever nor fails for its past.
   */
  beginInput(): void {
    if (this.#entries > this.items.bnf.limits.tableSize) {
      this.runs = new ReductionRuns();
      this.moves = new Int32Array(256);
      this.#length = NO_MOVES + 1;
      this.#cells = new IntMap();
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
    const numbers = this.#corners.reduce((sum, { size }) => sum + size, this.#length + this.runs.length);
    return this.items.bytes + sets + this.#cells.bytes + 4 * numbers;
  }

  #build(state: number, symbol: number, lookahead: number): number {
    const { runs } = this;
    const cell = this.#length;
    const runsBefore = runs.length;
    this.moves = grown(this.moves, ++this.#length);
    this.#outranked.clear();
    this.#contested.clear();
    // What a pass learns can undo moves that it has made already, so it is repeated until it learns nothing.
    for (let learnt = -1; learnt < this.#outranked.size + this.#contested.size; ) {
      learnt = this.#outranked.size + this.#contested.size;
      this.#length = cell + 1;
      this.#addMoves(state, symbol, lookahead);
    }
    const count = (this.#length - cell - 1) / MOVE.MOVE_SIZE;
    this.moves[cell] = count;
    if (count === 0) this.#length = cell;
    const address = count === 0 ? NO_MOVES : cell;
    this.#cells.claim(state, symbol, lookahead, address);
    this.#count(1 + count + ((runs.length - runsBefore) >> 3));
    return address;
  }

  #narrow(cell: number, lookahead: number, second: number): number {
    const count = this.moves[cell];
    const kept: number[] = [];
    for (let move = cell + 1, left = count; left > 0; move += MOVE.MOVE_SIZE, left--) {
      const completes = this.moves[move + MOVE.REDUCES] !== 0;
      if (completes || this.cell(this.moves[move + MOVE.STATE], lookahead, second) !== NO_MOVES) kept.push(move);
    }
    let narrowed = kept.length === 0 ? NO_MOVES : cell;
    if (kept.length > 0 && kept.length < count) {
      narrowed = this.#length++;
      this.moves = grown(this.moves, this.#length + kept.length * MOVE.MOVE_SIZE);
      this.moves[narrowed] = kept.length;
      for (const move of kept) {
        this.moves.copyWithin(this.#length, move, move + MOVE.MOVE_SIZE);
        this.#length += MOVE.MOVE_SIZE;
      }
      this.#count(kept.length);
    }
    this.#cells.claim(NARROWED, cell, second, narrowed);
    this.#count(1);
    return narrowed;
  }

  /** Adds the moves for a symbol and, with shortcuts, for each that it completes at once. */
  #addMoves(state: number, first: number, lookahead: number): void {
    const { items, runs } = this;
    const item = this.itemOf(state);
    const goal = items.next[item];
    this.#symbolMarks[first] = ++this.#mark;
    const recognized: Recognized[] = [{ symbol: first, before: 0, after: 0 }];
    const corners = this.cornersAfter(state);
    const reach = goal < items.tokenCount ? undefined : this.#reach(corners, goal);
    for (const { symbol, before, after } of recognized) {
      // The node's own dot moves on.
      if (symbol === goal) this.#slide(item + 1, lookahead, before, after);
      // Project: start each production that has the symbol as a corner and can lead to the goal.
      if (!reach || !holds(reach, symbol)) continue;
      for (const use of corners.uses[symbol]) {
        if (!holds(reach, items.lhs(use))) continue;
        this.#slide(use + 1, lookahead, runs.join(corners.skipped[use], before), after, recognized);
      }
    }
  }

  /**
   * Adds the moves to an item, and to those after it across nullable symbols, that suit the lookahead. `recognized` is
   * given if the production is a new one.
   */
  #slide(from: number, lookahead: number, before: number, run: number, recognized?: Recognized[]): void {
    const { items, filters, runs } = this;
    const exact = lookahead < items.tokenCount;
    const sets = exact ? this.#sets : undefined;
    const ending = exact ? filters.ending.of[lookahead] : lookahead - items.tokenCount;
    const emptiness = filters.emptinessOf(ending);
    const corners = this.corners(emptiness);
    let after = run;
    let item = from;
    const move = (reduces: number): void => {
      const at = this.#length;
      this.#length += MOVE.MOVE_SIZE;
      this.moves = grown(this.moves, this.#length);
      this.moves[at + MOVE.CONTINUES] = recognized ? 0 : 1;
      this.moves[at + MOVE.ITEM] = item;
      this.moves[at + MOVE.STATE] = emptiness * items.next.length + item;
      this.moves[at + MOVE.REDUCES] = reduces;
      this.moves[at + MOVE.BEFORE] = runs.flatten(before);
      this.moves[at + MOVE.AFTER] = runs.flatten(after);
    };
    for (; ; item++) {
      // A second way to the same new item adds nothing, unless `%ordered` must choose between the two.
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
      after = runs.join(after, corners.empty[next]);
    }
    // The production is complete. It is reduced by a move, or with a shortcut by going on in this same cell.
    const index = items.production[item];
    const production = items.bnf.productions[index];
    const { lhs } = production;
    if (!filters.ending.allows(production, ending) || (sets && !sets.follow.has(lhs, lookahead))) return;
    if (recognized && this.#outranked.has(index)) return;
    after = runs.join(after, this.#reduction(index));
    if (!recognized || !this.shortcuts || this.#contested.has(lhs)) move(lhs);
    else if (this.#symbolMarks[lhs] !== this.#mark) {
      this.#symbolMarks[lhs] = this.#mark;
      this.#recognizedBy[lhs] = index;
      recognized.push({ symbol: lhs, before, after });
    } else if (this.order) this.#contest(this.order, this.#recognizedBy[lhs], index);
  }

  /** Two productions, or one in two ways, have recognised the same symbol in the cell being built. */
  #contest(order: OrderTables, first: number, second: number): void {
    const { productions } = this.items.bnf;
    const verdict = compareChoices(order, productions[first].origin, productions[second].origin);
    if (verdict === 0) this.#contested.add(productions[first].lhs);
    else if (verdict > 0) this.#outranked.add(first);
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
      this.#reductions[production] = this.#silent[origin] ? 0 : this.runs.single(origin);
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
