import { EMPTY, type Term } from "./expansion.js";

/** For each term that fits some string of tokens, a bit for each token that may come after the term. */
type Cell = Map<number, number>;

/**
 * Which terms derive which strings, by trying every way to cut a string in two. A string has one character for each
 * token, whose code is the token's number. Cells are kept by string, so all the inputs of a grammar share them.
 */
export class Table {
  readonly #terms: readonly Term[];
  readonly #uses: {
    asBody: { choice: number; before: number }[];
    asLeft: { pair: number; right: number }[];
    asRight: { pair: number; left: number }[];
  }[];
  readonly #whole = new Map<string, Cell>();
  readonly #begun = new Map<string, Cell>();
  readonly #empty: Cell = new Map();
  /** The `begun` cell of each single token. */
  readonly #firsts: Cell[];

  /** A bit for each token that stands for the end of the input. */
  readonly #ends: number;

  constructor(terms: readonly Term[], terminals: number, ends = 1) {
    this.#terms = terms;
    this.#ends = ends;
    this.#uses = terms.map(() => ({ asBody: [], asLeft: [], asRight: [] }));
    for (const [number, term] of terms.entries()) {
      if (term.kind === "choice") {
        for (const { body, before } of term.branches) this.#uses[body].asBody.push({ choice: number, before });
      } else if (term.kind === "pair") {
        this.#uses[term.left].asLeft.push({ pair: number, right: term.right });
        this.#uses[term.right].asRight.push({ pair: number, left: term.left });
      }
    }
    this.#whole.set("", this.#empty);
    this.#add(this.#empty, EMPTY, -1, undefined, false);

    // What a term can start with depends on what others can start with, so go round until nothing changes.
    this.#firsts = Array.from({ length: terminals }, () => new Map());
    for (let changed = true; changed; ) {
      changed = false;
      for (let terminal = 1; terminal < terminals; terminal++) {
        const cell = this.#fill(String.fromCharCode(terminal), true);
        changed ||= [...cell].some(([term, mask]) => this.#firsts[terminal].get(term) !== mask);
        this.#firsts[terminal] = cell;
      }
    }
  }

  /** Whether the term derives exactly `tokens` where `next` follows. */
  derives(term: number, tokens: string, next: number): boolean {
    return has(this.#cell(tokens, false).get(term), next);
  }

  /** Whether the term derives some string that starts with `tokens`, which is not empty, and ends the input. */
  begins(term: number, tokens: string): boolean {
    return ((this.#cell(tokens, true).get(term) ?? 0) & this.#ends) !== 0;
  }

  #cell(tokens: string, begun: boolean): Cell {
    const cells = begun ? this.#begun : this.#whole;
    let cell = cells.get(tokens);
    if (!cell) {
      cell = this.#fill(tokens, begun);
      cells.set(tokens, cell);
    }
    return cell;
  }

  #fill(tokens: string, begun: boolean): Cell {
    const cell: Cell = new Map();
    const first = tokens.charCodeAt(0);
    if (tokens.length === 1) {
      for (const [number, term] of this.#terms.entries()) {
        if (term.kind === "token" && term.terminal === first) this.#add(cell, number, -1, first, begun);
      }
    }
    for (let cut = 1; cut < tokens.length; cut++) {
      const lefts = this.#cell(tokens.slice(0, cut), false);
      if (lefts.size === 0) continue;
      const rights = this.#cell(tokens.slice(cut), begun);
      for (const [term, mask] of rights) {
        for (const { pair, left } of this.#uses[term].asRight) {
          if (has(lefts.get(left), tokens.charCodeAt(cut))) this.#add(cell, pair, mask, first, begun);
        }
      }
    }
    return cell;
  }

  /** Enters a term, and with it every term that fits the same string because of it. */
  #add(cell: Cell, term: number, mask: number, first: number | undefined, begun: boolean): void {
    const old = cell.get(term) ?? 0;
    const fresh = mask & ~old;
    if (fresh === 0) return;
    cell.set(term, old | fresh);
    const { asBody, asLeft, asRight } = this.#uses[term];
    for (const { choice, before } of asBody) this.#add(cell, choice, fresh & before, first, begun);
    for (const { pair, right } of asLeft) {
      let after = fresh & (this.#empty.get(right) ?? 0);
      for (let next = 1; begun && after !== -1 && next < this.#firsts.length; next++) {
        if (has(fresh, next)) after |= this.#firsts[next].get(right) ?? 0;
      }
      this.#add(cell, pair, after, first, begun);
    }
    for (const { pair, left } of asRight) {
      const empty = this.#empty.get(left) ?? 0;
      this.#add(cell, pair, first === undefined ? fresh & empty : has(empty, first) ? fresh : 0, first, begun);
    }
  }
}

function has(mask: number | undefined, token: number): boolean {
  return ((mask ?? 0) & (1 << token)) !== 0;
}
