import { grown } from "../../base/arrays.js";
import type { TableBudget } from "../../base/budget.js";

/** A row of a table in which most columns hold the same value. @beta */
export interface SparseRow {
  readonly otherwise: number;
  /** By column, the values that differ. */
  readonly cases: ReadonlyMap<number, number>;
}

/**
 * Lays sparse rows of up to `width` columns into one array, each in the gaps of the others, for `lookUp`. This is row
 * displacement. A row goes by its place, which is above 0. The array holds slots of two numbers, an owner and a value:
 *
 * - The slot at a row's place has its `otherwise`.
 * - The slot at `place + 2 + 2 * column` has that column, if its owner is `place`. If not, `otherwise` holds.
 *
 * `link` may put places into the values.
 * @beta
 */
export function packRows(
  rows: readonly SparseRow[],
  width: number,
  budget: TableBudget,
  link: (value: number, places: Int32Array) => number = (value) => value,
): { cells: Int32Array; places: Int32Array } {
  const { places, lastSlot } = placeRows(rows, width, budget);
  const cells = new Int32Array(2 * (lastSlot + 1 + width));
  for (const [index, { otherwise, cases }] of rows.entries()) {
    const place = places[index];
    cells[place + 1] = link(otherwise, places);
    for (const [column, value] of cases) {
      cells[place + 2 + 2 * column] = place;
      cells[place + 3 + 2 * column] = link(value, places);
    }
  }
  return { cells, places };
}

/** First fit, the fullest rows first. */
function placeRows(rows: readonly SparseRow[], width: number, budget: TableBudget) {
  const places = new Int32Array(rows.length);
  let taken = new Int32Array(1024);
  let slot = 1;
  let lastSlot = 0;
  let passSize = Number.POSITIVE_INFINITY;
  for (const index of [...rows.keys()].sort((a, b) => rows[b].cases.size - rows[a].cases.size)) {
    const offsets = [0];
    for (const column of rows[index].cases.keys()) offsets.push(1 + column);
    // The search only goes back for rows half as full, which keeps it near linear.
    if (offsets.length * 2 <= passSize) [slot, passSize] = [1, offsets.length];
    while (!fits(taken, slot, offsets)) slot++;
    places[index] = 2 * slot;
    budget.spend(Math.max(0, slot - lastSlot));
    lastSlot = Math.max(lastSlot, slot);
    taken = grown(taken, slot + width + 1);
    for (const offset of offsets) taken[slot + offset] = 1;
  }
  return { places, lastSlot };
}

function fits(taken: Int32Array, slot: number, offsets: readonly number[]): boolean {
  for (const offset of offsets) if (slot + offset < taken.length && taken[slot + offset] === 1) return false;
  return true;
}
