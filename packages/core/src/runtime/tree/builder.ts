import { grown } from "../../base/arrays.js";
import type { TreeTables } from "../../program/tree.js";
import { LAYOUT, OPERATIONS, REDUCTION } from "../../program/tree.js";
import type { Reductions } from "../engine.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { Covering } from "./covering.js";
import { firstOf, type Kinds, startOf } from "./kinds.js";

const { ENTRY, FIELDS_MASK, KIND_SHIFT, VALUED } = LAYOUT;
const { SPLICE, INLINE, TEXT, RETYPE } = OPERATIONS;
const { LENGTH, OPERATION, TAG, ROLES_FROM, ROLES_TO, SIZE } = REDUCTION;

/** Space for building a tree, reused from one to the next. */
export class EntryBuffer {
  entries = new Int32Array(768);
  /** The numbers in use in `entries`. */
  length = 0;
  /** For each symbol that has been read and not yet reduced, its first entry. */
  stack = new Int32Array(256);
}

/** From this many numbers in the reductions, a tree is built in place: copying it would cost more than counting. */
const LARGE = 1 << 15;

/** Turns an engine's reductions into entries in terms of the user's grammar. */
export class Builder {
  readonly kinds: Kinds;
  readonly #tables: TreeTables;
  /** For each origin: 1 if it may add an entry. */
  readonly #mostEntries: Uint8Array;
  readonly #covering: Covering;

  constructor(kinds: Kinds, tables: TreeTables) {
    this.kinds = kinds;
    this.#tables = tables;
    this.#covering = new Covering(kinds);
    this.#mostEntries = new Uint8Array(tables.reductions.length / SIZE).map((_, origin) => {
      const operation = tables.reductions[origin * SIZE + OPERATION];
      return operation === SPLICE || operation === RETYPE ? 0 : 1;
    });
  }

  /** Builds into the shared buffer. */
  build(tokens: TokenBuffer, reductions: Reductions, out: EntryBuffer): void {
    out.entries = grown(out.entries, (tokens.count + (reductions.length >> 1)) * ENTRY);
    out.length = this.#fill(out.entries, tokens, reductions, out);
  }

  /** Builds entries that a tree can keep. */
  buildToKeep(tokens: TokenBuffer, reductions: Reductions, out: EntryBuffer): Int32Array {
    const { data, length } = reductions;
    if (length < LARGE) {
      this.build(tokens, reductions, out);
      return out.entries.slice(0, out.length);
    }
    let most = tokens.count;
    for (let at = 0; at < length; at += 2) most += this.#mostEntries[data[at]];
    const entries = new Int32Array(most * ENTRY);
    const size = this.#fill(entries, tokens, reductions, out);
    return size === entries.length ? entries : entries.slice(0, size);
  }

  /** Gives the numbers that it used in `entries`. */
  #fill(entries: Int32Array, tokens: TokenBuffer, { data, length }: Reductions, out: EntryBuffer): number {
    const { types, starts, ends, count } = tokens;
    out.stack = grown(out.stack, count + (length >> 1) + 1);
    const { stack } = out;
    const { tokenTags, tokenCount } = this.kinds;
    const { reductions: records, roles } = this.#tables;
    this.#covering.forget(0);

    // Entries `[0, size)` hold the tokens before `next`; `afterToken` is just past the last entry that holds a token.
    let size = 0;
    let depth = 0;
    let next = 0;
    let afterToken = 0;
    for (let at = 0; at < length; at += 2) {
      const record = data[at] * SIZE;
      const end = data[at + 1];
      for (; next < end; next++) {
        stack[depth++] = size;
        entries[size] = tokenTags[types[next]];
        entries[size + 1] = starts[next];
        entries[size + 2] = ends[next];
        size += ENTRY;
        afterToken = size;
      }
      stack[depth] = size;
      const base = depth - records[record + LENGTH];
      const first = stack[base];
      depth = base + 1;
      for (let role = records[record + ROLES_FROM], last = records[record + ROLES_TO]; role < last; role += 2) {
        const slot = roles[role];
        if (slot >= 0) entries[stack[base + slot + 1] - ENTRY] |= roles[role + 1];
        else this.#covering.cover(entries, stack[base + ~slot], stack[base + ~slot + 1], roles[role + 1]);
      }

      const operation = records[record + OPERATION];
      if (operation === SPLICE) continue;
      const top = size - ENTRY;
      if (operation === RETYPE) {
        entries[top] = tokenTags[records[record + TAG] + (entries[top] >>> KIND_SHIFT >= tokenCount ? tokenCount : 0)];
        continue;
      }
      if (operation === INLINE && size > first && firstOf(entries, top) === first) {
        entries[top] = (entries[top] & ~FIELDS_MASK) | VALUED;
        this.#covering.forget(0);
        continue;
      }
      const holdsToken = afterToken > first;
      let second = first;
      if (operation === TEXT) {
        second = holdsToken ? startOf(entries, first) : starts[end];
        size = first;
        if (holdsToken) afterToken = size + ENTRY;
        this.#covering.forget(first);
      }
      entries[size] = records[record + TAG];
      entries[size + 1] = second;
      entries[size + 2] = holdsToken ? ends[end - 1] : starts[end];
      size += ENTRY;
    }
    return size;
  }
}
