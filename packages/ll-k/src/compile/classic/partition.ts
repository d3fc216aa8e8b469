import type { Lookahead } from "@cfg/core/internal/compile";
import type { ClassicRow, Expansion } from "./table.js";

/** A valid merge of a table's rows, which can grow and be taken back. A block goes by its leader, its lowest row. */
export class Partition {
  /** Cells compared or copied so far. */
  steps = 0;
  readonly #parent: Int32Array;
  /** By leader, the cells of all its block. */
  readonly #cells: Map<Lookahead, Expansion>[];
  /** Each union: the leader that gave way, and the columns that the other gained. */
  readonly #history: { readonly row: number; readonly gained: readonly Lookahead[] }[] = [];

  constructor(rows: readonly ClassicRow[]) {
    this.#parent = Int32Array.from(rows.keys());
    this.#cells = rows.map(({ cells }) => new Map(cells));
  }

  /** The number of unions so far, to which `undo` can return. */
  get unions(): number {
    return this.#history.length;
  }

  leader(row: number): number {
    let leader = row;
    while (this.#parent[leader] !== leader) leader = this.#parent[leader];
    return leader;
  }

  /**
   * Unites two blocks, and with them the children that they have in one column. Fails, changing nothing, if a column
   * would hold two productions or if two leaders below `fixed` would be united.
   */
  tryMerge(x: number, y: number, fixed = 0): boolean {
    const before = this.unions;
    const pending = [[x, y]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = pair.map((row) => this.leader(row));
      if (a === b) continue;
      if (Math.max(a, b) >= fixed && this.#unite(Math.min(a, b), Math.max(a, b), pending)) continue;
      this.undo(before);
      return false;
    }
    return true;
  }

  undo(unions: number): void {
    for (const { row, gained } of this.#history.splice(unions).reverse()) {
      for (const column of gained) this.#cells[this.#parent[row]].delete(column);
      this.#parent[row] = row;
    }
  }

  #unite(leader: number, row: number, pending: number[][]): boolean {
    const cells = this.#cells[leader];
    const gained: Lookahead[] = [];
    this.#parent[row] = leader;
    this.#history.push({ row, gained });
    this.steps += 1 + this.#cells[row].size;
    let last: readonly Expansion[] = [];
    for (const [column, theirs] of this.#cells[row]) {
      const ours = cells.get(column);
      if (!ours) {
        cells.set(column, theirs);
        gained.push(column);
      } else if (ours.production !== theirs.production) {
        return false;
      } else if (ours !== last[0] || theirs !== last[1]) {
        last = [ours, theirs];
        for (const [at, child] of ours.children.entries()) pending.push([child, theirs.children[at]]);
      }
    }
    return true;
  }
}
