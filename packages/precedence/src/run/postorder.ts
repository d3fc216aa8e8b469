import { grown, Reductions } from "@cfg/core/internal/runtime";
import type { Column } from "./tables.js";

/**
 * Puts reductions into postorder. That is the order of their ends; and at one end, first come the phrases that stop
 * there, innermost first, as a driver finds them, and then the empty parts that lead into the next token, outermost
 * first. A driver finds those overdue, once the phrases after them are complete, and in exactly the reverse order.
 */
export class Postorder {
  readonly #overdue = new Reductions();
  #scratch = new Int32Array(1024);

  get bytes(): number {
    return this.#overdue.data.byteLength + this.#scratch.byteLength;
  }

  reset(): void {
    this.#overdue.length = 0;
  }

  /** Reports the list of markers at `place`. `boundaries[from + k]` is the index of the token after boundary `k`. */
  report(markerLists: Column, place: number, boundaries: Int32Array, from: number, out: Reductions): void {
    for (let at = place + 1, stop = at + 2 * markerLists[place]; at < stop; at += 2) {
      const boundary = markerLists[at + 1];
      (boundary & 1 ? this.#overdue : out).push(markerLists[at], boundaries[from + (boundary >> 1)]);
    }
  }

  /**
   * Works the overdue reductions into `out`, by a counting sort on their ends. A reduction is two numbers, its origin and
   * its end. `inOrder` says that those in `out` are sorted already.
   */
  finish(out: Reductions, tokenCount: number, inOrder: boolean): void {
    const { data: overdue, length: overdueLength } = this.#overdue;
    if (inOrder && overdueLength === 0) return;
    const { length } = out;
    const scratch = grown(this.#scratch, length + tokenCount + 2);
    this.#scratch = scratch;
    // The scratch holds a copy of `out`, then for each end the place in `out` of the next reduction that has it.
    scratch.set(out.data.subarray(0, length));
    scratch.fill(0, length, length + tokenCount + 2);
    for (let at = 1; at < length; at += 2) scratch[length + scratch[at] + 1] += 2;
    for (let at = 1; at < overdueLength; at += 2) scratch[length + overdue[at] + 1] += 2;
    for (let at = length; at <= length + tokenCount; at++) scratch[at + 1] += scratch[at];

    // At each end, those that were found in time keep their order, and the overdue ones follow in reverse.
    const data = grown(out.data, length + overdueLength);
    for (let at = 0; at < length; at += 2) {
      const end = scratch[at + 1];
      const place = scratch[length + end];
      scratch[length + end] = place + 2;
      data[place] = scratch[at];
      data[place + 1] = end;
    }
    for (let at = overdueLength - 2; at >= 0; at -= 2) {
      const end = overdue[at + 1];
      const place = scratch[length + end];
      scratch[length + end] = place + 2;
      data[place] = overdue[at];
      data[place + 1] = end;
    }
    out.data = data;
    out.length = length + overdueLength;
  }
}
