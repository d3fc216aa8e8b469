import { LAYOUT } from "../../program/tree.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { firstOf, type Kinds, startOf } from "./kinds.js";

const { ENTRY, KIND_SHIFT } = LAYOUT;

/**
 * Reads entries that are laid out as `LAYOUT` says, wherever they are stored: a parse has them in one array, and a
 * document in pages that its versions share. `at` is where an entry would start in the one array.
 */
export interface Entries {
  readonly length: number;
  /** All of them in one array, which must not be changed. */
  readonly flat: Int32Array;
  tag(at: number): number;
  /** As `firstOf`. */
  first(at: number): number;
  /** As `startOf`. */
  start(at: number): number;
  end(at: number): number;
}

/** A tree's entries, with what it takes to make nodes of them. */
export interface TreeSource {
  readonly kinds: Kinds;
  readonly text: string;
  readonly entries: Entries;
}

export type Skipped = Pick<TokenBuffer, "skipped" | "skippedLength">;

/** A leaf for each skipped token, with `base` added to its offsets. */
export function leavesOfSkipped({ skipped, skippedLength }: Skipped, base = 0): Int32Array {
  const leaves = skipped.slice(0, skippedLength);
  for (let at = 0; at < skippedLength; at += ENTRY) {
    leaves[at] <<= KIND_SHIFT;
    leaves[at + 1] += base;
    leaves[at + 2] += base;
  }
  return leaves;
}

/** Entries in one array. */
export class FlatEntries implements Entries {
  readonly length: number;
  readonly flat: Int32Array;

  constructor(flat: Int32Array) {
    this.length = flat.length;
    this.flat = flat;
  }

  tag(at: number): number {
    return this.flat[at];
  }

  first(at: number): number {
    return firstOf(this.flat, at);
  }

  start(at: number): number {
    return startOf(this.flat, at);
  }

  end(at: number): number {
    return this.flat[at + 2];
  }
}
