import { LAYOUT } from "../../program/tree.js";

const { BRANCH, ENTRY } = LAYOUT;

/** The entries `[from, to)` of a tree: those between the leaves at two cuts. */
export interface Zone {
  readonly entries: Int32Array;
  readonly from: number;
  readonly to: number;
}

type Pointers = Map<number, number>;

/** What turns the entries of one tree into those of the next. */
export interface Patch {
  /** The entries `[from, to)` give way to `zone`. */
  readonly from: number;
  readonly to: number;
  readonly zone: Int32Array;
  /** For a later node that begins in the zone: by where it began, where it begins now. Both count from `from`. */
  readonly intoZone: Pointers;
  /** How far the later offsets move. */
  readonly shift: number;
}

/**
 * The patch that changes the tree `whole` as its small model changes from `before` to `after`; or nothing, if that
 * change reaches beyond the zone.
 *
 * A branch points to the first entry of its subtree, and two kinds of pointer cross an edge of the zone: that of a node
 * which begins before the zone and ends in it, and that of one which begins in it and ends after. `before` is the key to
 * both, since its zone is the same as that of `whole`, and its surroundings are the same as those of `after`.
 */
export function graft(whole: Zone, before: Zone, after: Zone, shift: number): Patch | undefined {
  const outOfZone = pointersOutOf(before, whole);
  const intoZone = pointersInto(before, after);
  if (!outOfZone || !intoZone || !sameBeginning(before, after)) return undefined;

  const zone = after.entries.slice(after.from, after.to);
  for (let at = 0; at < zone.length; at += ENTRY) {
    if (!(zone[at] & BRANCH) || isRoot(after, after.from + at)) continue;
    const first = zone[at + 1];
    const pointer = first >= after.from ? first - after.from + whole.from : outOfZone.get(first);
    if (pointer === undefined) return undefined;
    zone[at + 1] = pointer;
  }
  return { from: whole.from, to: whole.to, zone, intoZone, shift };
}

export const lengthAfter = (old: Int32Array, { from, to, zone }: Patch): number =>
  old.length + zone.length - (to - from);

/** Fills `entries`, which has the `lengthAfter` the patch. False if `old` has a node that the model did not foresee. */
export function applyPatch(old: Int32Array, patch: Patch, entries: Int32Array): boolean {
  const { from, to, zone, intoZone } = patch;
  entries.set(old.subarray(0, from));
  entries.set(zone, from);
  entries.set(old.subarray(to), from + zone.length);
  const growth = entries.length - old.length;
  for (let at = move(entries, to + growth, patch, growth); at < entries.length; ) {
    const pointer = intoZone.get(entries[at + 1] - from);
    if (pointer === undefined) return false;
    entries[at + 1] = from + pointer;
    entries[at + 2] += patch.shift;
    at = move(entries, at + ENTRY, patch, growth);
  }
  return true;
}

/** The hot loop: moves offsets and pointers from the entry `first` on. Stops at a node that begins in the zone, or the end. */
function move(entries: Int32Array, first: number, { from, to, shift }: Patch, growth: number): number {
  let at = first | 0;
  for (const length = entries.length | 0; at < length; at = (at + ENTRY) | 0) {
    let second = entries[(at + 1) | 0];
    if (!(entries[at] & BRANCH)) second = (second + shift) | 0;
    else if (second > to) second = (second + growth) | 0;
    else if (second >= from) break;
    entries[(at + 1) | 0] = second;
    entries[(at + 2) | 0] = (entries[(at + 2) | 0] + shift) | 0;
  }
  return at;
}

/** The root points to entry 0 even where skipped tokens come first, so its pointer says nothing about other nodes'. */
const isRoot = ({ entries }: Zone, at: number): boolean => at === entries.length - ENTRY;

/** Adds a pair to a map, and says whether it agrees with what was there. */
function agrees(pointers: Pointers, key: number, value: number): boolean {
  if (!pointers.has(key)) pointers.set(key, value);
  return pointers.get(key) === value;
}

/** If two zones hold the same nodes: for each pointer from the model's zone to an entry before it, that in the tree. */
function pointersOutOf(model: Zone, tree: Zone): Pointers | undefined {
  if (model.to - model.from !== tree.to - tree.from) return undefined;
  const pointers: Pointers = new Map();
  for (let ours = model.from, theirs = tree.from; ours < model.to; ours += ENTRY, theirs += ENTRY) {
    if (model.entries[ours] !== tree.entries[theirs]) return undefined;
    if (!(model.entries[ours] & BRANCH) || isRoot(model, ours)) continue;
    const [first, other] = [model.entries[ours + 1], tree.entries[theirs + 1]];
    const same =
      first >= model.from ? first - ours === other - theirs : other < tree.from && agrees(pointers, first, other);
    if (!same) return undefined;
  }
  return pointers;
}

/** If the same nodes follow both zones: for each pointer into the first, that into the second, from the zones' starts. */
function pointersInto(before: Zone, after: Zone): Pointers | undefined {
  if (before.entries.length - before.to !== after.entries.length - after.to) return undefined;
  const pointers: Pointers = new Map();
  for (let was = before.to, is = after.to; was < before.entries.length; was += ENTRY, is += ENTRY) {
    if (before.entries[was] !== after.entries[is]) return undefined;
    if (!(before.entries[was] & BRANCH)) continue;
    const [old, fresh] = [before.entries[was + 1], after.entries[is + 1]];
    if (old > before.to) continue;
    const same =
      old < before.from
        ? old === fresh
        : fresh >= after.from && agrees(pointers, old - before.from, fresh - after.from);
    if (!same) return undefined;
  }
  return pointers;
}

function sameBeginning(before: Zone, after: Zone): boolean {
  let at = 0;
  while (at < before.from && before.entries[at] === after.entries[at]) at++;
  return at === before.from && at === after.from;
}
