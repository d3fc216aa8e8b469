import type { Clause } from "../load/database.js";
import { COMPOUND, isCompound, isGround, isVariable, type Store, VARIABLE } from "../terms/store.js";

/** So few clauses are quicker to look through than to index. */
const FEW = 6;
/** How far below an argument the index looks. 1 reaches the first word of a grammar rule's input. */
const DEEPEST = 3;
/** How many arguments of an argument it looks at; with this, a position is a number in base `WIDEST + 1`. */
const WIDEST = 3;

/** The clauses that can match a call, as far as the positions on the way here tell. */
export interface IndexNode {
  readonly clauses: readonly Clause[];
  splits: Map<number, Split> | undefined;
}

/** A node's clauses by their symbol at one position. Numbers are indexes into the node's clauses. */
interface Split {
  /** A list becomes a node when it is first asked for. */
  readonly bySymbol: Map<number, number[] | IndexNode>;
  /** Those with a variable at or above the position. They match any symbol. */
  readonly open: readonly number[];
  readonly otherwise: IndexNode;
}

export const indexNode = (clauses: readonly Clause[]): IndexNode => ({ clauses, splits: undefined });

/** Finds the clauses for a call by every argument that is bound. It builds only the parts that calls have needed. */
export class ClauseIndex {
  /** The argument, and the arguments below it, that lead to the position at hand. */
  readonly #path: number[] = [];

  constructor(readonly store: Store) {}

  candidates(root: IndexNode, args: readonly number[]): readonly Clause[] {
    let node = root;
    for (let at = 0; at < args.length && node.clauses.length > FEW; at++) {
      this.#path[0] = at;
      node = this.#narrow(node, args[at], 0, at * (WIDEST + 1) ** DEEPEST);
    }
    return node.clauses;
  }

  /** The first clause from `from` on whose head may unify, as far as a glance tells; or the number of clauses. */
  next(clauses: readonly Clause[], from: number, args: readonly number[]): number {
    const { store } = this;
    for (let index = from; index < clauses.length; index++) {
      const { head } = clauses[index];
      let at = 0;
      for (; at < args.length; at++) {
        const a = head[at];
        const b = args[at];
        if (a === b || isVariable(a) || isVariable(b)) continue;
        if (isGround(a | b) || !isCompound(a & b) || store.functor(a) !== store.functor(b)) break;
        const x = store.arg(a, 0);
        const y = store.arg(b, 0);
        if (x !== y && isGround(x | y)) break;
      }
      if (at === args.length) return index;
    }
    return clauses.length;
  }

  #narrow(from: IndexNode, term: number, depth: number, position: number): IndexNode {
    if (isVariable(term)) return from;
    let node = this.#child(from, depth, position, this.#symbol(term));
    const width = depth < DEEPEST ? Math.min(WIDEST, this.store.arity(term)) : 0;
    for (let at = 0; at < width && node.clauses.length > FEW; at++) {
      this.#path[depth + 1] = at;
      node = this.#narrow(node, this.store.arg(term, at), depth + 1, position + (at + 1) * (WIDEST + 1) ** depth);
    }
    return node;
  }

  #symbol(term: number): number {
    return isCompound(term) ? this.store.functor(term) | COMPOUND : term;
  }

  #child(node: IndexNode, depth: number, position: number, symbol: number): IndexNode {
    node.splits ??= new Map();
    let split = node.splits.get(position);
    if (!split) {
      split = this.#split(node, depth);
      node.splits.set(position, split);
    }
    const found = split.bySymbol.get(symbol);
    if (!Array.isArray(found)) return found ?? split.otherwise;
    const indexes = split.open.length > 0 ? [...found, ...split.open].sort((a, b) => a - b) : found;
    const child = indexNode(indexes.map((index) => node.clauses[index]));
    split.bySymbol.set(symbol, child);
    return child;
  }

  #split({ clauses }: IndexNode, depth: number): Split {
    const { store } = this;
    const path = this.#path;
    const bySymbol = new Map<number, number[]>();
    const open: number[] = [];
    for (let index = 0; index < clauses.length; index++) {
      let term = clauses[index].head[path[0]];
      for (let level = 1; level <= depth; level++) {
        term = path[level] < store.arity(term) ? store.arg(term, path[level]) : VARIABLE;
      }
      const same = isVariable(term) ? open : bySymbol.get(this.#symbol(term));
      if (same) same.push(index);
      else bySymbol.set(this.#symbol(term), [index]);
    }
    return { bySymbol, open, otherwise: indexNode(open.map((index) => clauses[index])) };
  }
}
