import type { Outline } from "../worker/outline.js";

/** How a text differs from an earlier one: what lay from `from` to `oldEnd` now runs to `newEnd`. */
export interface Change {
  readonly from: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** Where something that started or ended at an offset does so after a change. Neither takes in the new text. */
export const movedStart = (offset: number, { from, oldEnd, newEnd }: Change): number =>
  offset < from ? offset : newEnd + Math.max(0, offset - oldEnd);
export const movedEnd = (offset: number, { from, oldEnd, newEnd }: Change): number =>
  offset <= from || offset < oldEnd ? Math.min(offset, from) : newEnd + offset - oldEnd;

/** A tree's cursor, over the outline of an earlier text. */
export class OutlineCursor {
  readonly #outline: Outline;
  readonly #change: Change;
  #node = 0;

  constructor(outline: Outline, change: Change) {
    this.#outline = outline;
    this.#change = change;
  }

  get #label() {
    return this.#outline.labels[this.#outline.label[this.#node]];
  }

  get type(): string {
    return this.#label.type;
  }

  get fieldNames(): string[] {
    return this.#label.field === "" ? [] : this.#label.field.split(", ");
  }

  get missing(): boolean {
    return this.#label.kind === "missing";
  }

  get skipped(): boolean {
    return this.#label.kind === "skipped";
  }

  get leaf(): boolean {
    return this.#label.kind !== "rule" && !this.skipped;
  }

  get depth(): number {
    return this.#outline.depth[this.#node];
  }

  get start(): number {
    return Math.min(movedStart(this.#outline.start[this.#node], this.#change), this.end);
  }

  get end(): number {
    return movedEnd(this.#outline.end[this.#node], this.#change);
  }

  firstChild(): boolean {
    return this.#outline.childCount[this.#node] > 0 && this.#moveTo(this.#node + 1);
  }

  nextSibling(): boolean {
    const { after, parent } = this.#outline;
    return parent[after[this.#node]] === parent[this.#node] && this.#moveTo(after[this.#node]);
  }

  previousSibling(): boolean {
    const { parent, place } = this.#outline;
    if (place[this.#node] === 1) return false;
    // The node just before is the last one inside that sibling.
    let node = this.#node - 1;
    while (parent[node] !== parent[this.#node]) node = parent[node];
    return this.#moveTo(node);
  }

  parent(): boolean {
    return this.#node > 0 && this.#moveTo(this.#outline.parent[this.#node]);
  }

  #moveTo(node: number): true {
    this.#node = node;
    return true;
  }
}
