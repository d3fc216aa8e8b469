import { INVALID } from "../../program/tokens.js";
import { LAYOUT } from "../../program/tree.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Kinds } from "../tree/kinds.js";
import type { Edit } from "./repair.js";

const { BRANCH, ENTRY, KIND_SHIFT, VALUED } = LAYOUT;

/** The tokens `[from, to)` of the input, to be put in before the entry at `point`. */
interface Run {
  readonly from: number;
  readonly to: number;
  point: number;
}

/** A copy of a tree with a `SKIPPED` branch for each run of removed tokens, in the lowest node that spans the run. */
export function withSkipped(built: Int32Array, kinds: Kinds, tokens: TokenBuffer, edits: readonly Edit[]): Int32Array {
  const removed = edits
    .filter(({ remove }) => remove > 0)
    .map(({ at, remove }) => ({ from: at, to: at + remove, point: 0 }));
  if (removed.length === 0) return built.slice();
  const old = built[built.length - ENTRY] & BRANCH ? built : Int32Array.of(...built, kinds.rootTag, 0, built[2]);
  const runs = placeRuns(old, kinds, tokens, removed);

  const entries = new Int32Array(runs.reduce((size, { from, to }) => size + (to - from + 1) * ENTRY, old.length));
  /** By old entry: where it is now. */
  const moved = new Int32Array(old.length / ENTRY);
  let size = 0;
  const push = (tag: number, second: number, end: number) => {
    entries[size++] = tag;
    entries[size++] = second;
    entries[size++] = end;
  };
  let next = 0;
  for (let at = 0; at < old.length; at += ENTRY) {
    for (; next < runs.length && runs[next].point <= at; next++) {
      const { from, to } = runs[next];
      const first = size;
      for (let index = from; index < to; index++) {
        const type = tokens.types[index];
        push(
          type === INVALID ? kinds.invalidTag : kinds.tokenTags[type] & ~VALUED,
          tokens.starts[index],
          tokens.ends[index],
        );
      }
      push(kinds.skippedTag, first, tokens.ends[to - 1]);
    }
    moved[at / ENTRY] = size;
    // An empty node sits at the next token, which may now be a skipped one.
    const bound = next < runs.length ? tokens.starts[runs[next].from] : Infinity;
    push(
      old[at],
      old[at] & BRANCH ? moved[old[at + 1] / ENTRY] : Math.min(old[at + 1], bound),
      Math.min(old[at + 2], bound),
    );
  }
  entries[size - 2] = 0;
  entries[size - 1] = Math.max(entries[size - 1], tokens.ends[removed[removed.length - 1].to - 1]);
  return entries;
}

/** Gives each run its point. One inside a `%text` leaf is left out: the leaf's text holds it already. */
function placeRuns(entries: Int32Array, kinds: Kinds, { starts, ends }: TokenBuffer, removed: readonly Run[]): Run[] {
  const root = entries.length - ENTRY;
  const holdsToken = (at: number) =>
    !(entries[at] & BRANCH) &&
    (entries[at + 1] < entries[at + 2] || entries[at] >>> KIND_SHIFT < kinds.tokenTags.length);

  // A run goes before the next leaf, and before every node that starts with that leaf, though never before the root.
  const runs: Run[] = [];
  /** For each entry from just after one leaf up to the next: the first of the runs between the two, from 1. */
  const gaps = new Int32Array(entries.length / ENTRY);
  const leaves: number[] = [];
  let next = 0;
  let afterLeaf = 0;
  for (let at = 0; at < root; at += ENTRY) {
    if (holdsToken(at)) {
      if (next < removed.length && ends[removed[next].to - 1] <= entries[at + 1])
        gaps.fill(runs.length + 1, afterLeaf / ENTRY, at / ENTRY + 1);
      for (; next < removed.length && ends[removed[next].to - 1] <= entries[at + 1]; next++) {
        runs.push({ ...removed[next], point: at });
        leaves.push(at);
      }
      while (next < removed.length && starts[removed[next].from] < entries[at + 2]) next++;
      afterLeaf = at + ENTRY;
    } else if (entries[at] & BRANCH) {
      const first = entries[at + 1];
      const gap = gaps[first / ENTRY] - 1;
      for (let run = gap; gap >= 0 && leaves[run] === leaves[gap]; run++) runs[run].point = first;
    }
  }
  return [...runs, ...removed.slice(next).map((run) => ({ ...run, point: root }))];
}
