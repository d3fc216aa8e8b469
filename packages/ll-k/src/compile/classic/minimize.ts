import type { Lookahead } from "@cfg/core/internal/compile";
import { Partition } from "./partition.js";
import type { ClassicRow, ClassicTable, Expansion } from "./table.js";

export type Minimization = "tokens" | "greedy" | "exact";

/** A table with merged rows, and whether it is proved that no valid merge has fewer. */
export type MinimizedTable = ClassicTable & { readonly minimal: boolean };

/** Merges rows of the complete table. The exact search gives up after `steps`, with the best that it has found. */
export function minimize(table: ClassicTable, tokenCount: number, method: Minimization, steps: number): MinimizedTable {
  const { rows } = table;
  const partition = new Partition(rows);
  const firstRows = new Map<number, number>();
  for (const [row, { symbol }] of rows.entries()) {
    const first = firstRows.get(symbol) ?? row;
    firstRows.set(symbol, first);
    if (symbol < tokenCount) partition.tryMerge(first, row);
  }
  const tokensMerged = partition.unions;
  if (method !== "tokens") mergeGreedily(rows, partition);

  let leaders = rows.map((_, row) => partition.leader(row));
  let minimal = rows.length - partition.unions === firstRows.size;
  if (method === "exact" && !minimal) {
    partition.undo(tokensMerged);
    ({ leaders, minimal } = searchExactly(rows, partition, leaders, firstRows.size, partition.steps + steps));
  }
  return { k: table.k, rows: mergedRows(rows, leaders), minimal };
}

function mergeGreedily(rows: readonly ClassicRow[], partition: Partition): void {
  const earlier = new Map<number, number[]>();
  for (const [row, { symbol }] of rows.entries()) {
    if (partition.leader(row) !== row) continue;
    const leaders = earlier.get(symbol) ?? [];
    earlier.set(symbol, leaders);
    if (!leaders.some((one) => partition.leader(one) === one && partition.tryMerge(one, row))) leaders.push(row);
  }
}

/** Branch and bound: each leader in turn either joins an earlier one, or stays a leader for good. */
function searchExactly(
  rows: readonly ClassicRow[],
  partition: Partition,
  greedy: number[],
  symbolCount: number,
  lastStep: number,
): { leaders: number[]; minimal: boolean } {
  let leaders = greedy;
  let best = new Set(greedy).size;
  const fixed = new Map(rows.map(({ symbol }): [number, number[]] => [symbol, []]));
  /** `least` is the fixed leaders before `row`, and one for each symbol that has none yet. */
  const path = [{ row: 0, tried: 0, unions: partition.unions, least: symbolCount }];
  for (let branch = path.at(-1); branch; branch = path.at(-1)) {
    if (partition.steps++ > lastStep) return { leaders, minimal: false };
    const { row, unions } = branch;
    const earlier = fixed.get(rows[row].symbol) ?? [];
    partition.undo(unions);
    const wasFixed = earlier.at(-1) === row;
    if (wasFixed) earlier.pop();
    if (wasFixed || branch.least >= best) {
      path.pop();
      continue;
    }

    let { least } = branch;
    if (branch.tried < earlier.length) {
      if (!partition.tryMerge(earlier[branch.tried++], row, row)) continue;
    } else if (earlier.push(row) > 1) {
      least++;
    }
    let next = row + 1;
    while (next < rows.length && partition.leader(next) !== next) next++;
    partition.steps += next - row;
    if (next < rows.length) path.push({ row: next, tried: 0, unions: partition.unions, least });
    else if (least < best) [best, leaders] = [least, rows.map((_, one) => partition.leader(one))];
  }
  return { leaders, minimal: true };
}

function mergedRows(rows: readonly ClassicRow[], leaders: readonly number[]): ClassicRow[] {
  const merged: { symbol: number; label?: Set<Lookahead>; cells: Map<Lookahead, Expansion> }[] = [];
  const blocks: number[] = [];
  for (const [row, { symbol, label }] of rows.entries()) {
    const isLeader = leaders[row] === row;
    blocks[row] = isLeader
      ? merged.push({ symbol, label: label && new Set(), cells: new Map() }) - 1
      : blocks[leaders[row]];
  }
  const expansions = new Map<string, Expansion>();
  for (const [row, { label, cells }] of rows.entries()) {
    const block = merged[blocks[row]];
    for (const lookahead of label ?? []) block.label?.add(lookahead);
    for (const [lookahead, { production, children: old }] of cells) {
      if (block.cells.has(lookahead)) continue;
      const children = old.map((child) => blocks[child]);
      const key = `${production} ${children}`;
      const expansion = expansions.get(key) ?? { production, children };
      expansions.set(key, expansion);
      block.cells.set(lookahead, expansion);
    }
  }
  return merged;
}
