import { LAYOUT } from "../../program/tree.js";
import type { Entries } from "../tree/entries.js";
import type { Patch } from "./pages.js";

const { BRANCH, ENTRY } = LAYOUT;

/** The entries `[from, to)` of a tree: those between the leaves at two cuts. */
export interface Zone {
  readonly entries: Entries;
  readonly from: number;
  readonly to: number;
}

type Pointers = Map<number, number>;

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

  const zone = after.entries.flat.slice(after.from, after.to);
  for (let at = 0; at < zone.length; at += ENTRY) {
    if (!(zone[at] & BRANCH) || isRoot(after, after.from + at)) continue;
    const first = zone[at + 1];
    const pointer = first >= after.from ? first - after.from + whole.from : outOfZone.get(first);
    if (pointer === undefined) return undefined;
    zone[at + 1] = pointer;
  }
  return { from: whole.from, to: whole.to, zone, intoZone, shift };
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
    if (model.entries.tag(ours) !== tree.entries.tag(theirs)) return undefined;
    if (!(model.entries.tag(ours) & BRANCH) || isRoot(model, ours)) continue;
    const [first, other] = [model.entries.first(ours), tree.entries.first(theirs)];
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
    if (before.entries.tag(was) !== after.entries.tag(is)) return undefined;
    if (!(before.entries.tag(was) & BRANCH)) continue;
    const [old, fresh] = [before.entries.first(was), after.entries.first(is)];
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
  while (at < before.from && before.entries.flat[at] === after.entries.flat[at]) at++;
  return at === before.from && at === after.from;
}
