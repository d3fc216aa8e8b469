import { LAYOUT } from "../../program/tree.js";
import { INFLUENCE } from "../recovery/repair.js";
import type { Entries } from "../tree/entries.js";
import { lastLeafBefore } from "../tree/search.js";
import type { Change } from "./change.js";
import type { Patch } from "./pages.js";
import type { Charted } from "./rerepair.js";
import type { Tokens } from "./tokens.js";

const { ENTRY } = LAYOUT;

/** Nodes that begin with the leaf, or just after it, still do. */
const UNMOVED = new Map([
  [0, 0],
  [ENTRY, ENTRY],
]);

/**
 * The patch for an edit that changes only the text of one token, as most keystrokes do; nothing for any other edit. The
 * parser would see the same tokens as before, so the tree keeps its shape and the repairs stay.
 */
export function resize(
  old: Charted,
  entries: Entries,
  tokens: Tokens,
  change: Change,
  shift: number,
): Patch | undefined {
  const { from: index, oldTo, newTo } = change;
  if (oldTo !== index + 1 || newTo !== index + 1 || old.tokens.type(index) !== tokens.type(index)) return undefined;
  const [start, end] = [old.tokens.start(index), old.tokens.end(index)];
  if (tokens.start(index) !== start || tokens.end(index) !== end + shift || start >= Math.min(end, end + shift))
    return undefined;
  // A repair may look at the text of the tokens near it.
  if (old.repairs.some(({ at, reach }) => at - INFLUENCE <= index && index <= reach)) return undefined;

  // This is the token's own leaf, or that of a `%text` rule around it.
  const leaf = lastLeafBefore(entries, start + 1);
  const zone = Int32Array.of(entries.tag(leaf), entries.start(leaf), entries.end(leaf) + shift);
  return { from: leaf, to: leaf + ENTRY, zone, intoZone: UNMOVED, shift };
}
