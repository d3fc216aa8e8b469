import { LAYOUT } from "../../program/tree.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Entries } from "../tree/entries.js";
import { countWhile } from "../tree/search.js";

const { BRANCH, ENTRY, KIND_SHIFT } = LAYOUT;

/** What turns the entries of one version into those of the next. */
export interface Patch {
  /** The entries `[from, to)` give way to `zone`. */
  readonly from: number;
  readonly to: number;
  readonly zone: Int32Array;
  /** How far the later offsets move. */
  readonly shift: number;
  /** For a later node that begins in the zone: by where it began, where it begins now. Both count from `from`. */
  readonly intoZone?: ReadonlyMap<number, number>;
}

/** The entries `[from, to)`. Versions share the `stored` numbers, and each says how far they have moved since. */
interface Page {
  readonly from: number;
  readonly to: number;
  readonly stored: Int32Array;
  /** To be added to each stored offset, and to each stored pointer. */
  readonly shift: number;
  readonly growth: number;
  /** The least of the stored pointers. */
  readonly least: number;
}

/** The numbers in a page, give or take a half. An edit copies a few pages, and makes a small object for each later one. */
const PAGE = 512 * ENTRY;
/** More than any pointer, and still one of V8's small integers. */
const NO_POINTER = 2 ** 30 - 1;

/**
 * Entries that can be patched without copying them all: those of a document's tree, or its tokens as leaves. They are
 * immutable, so earlier versions stay valid.
 *
 * After a patch, all later offsets and nearly all later pointers move by the same amounts, which a page only notes. The
 * exceptions are the pointers of the nodes around the patch, so only pages that hold one of those are written anew.
 */
export class Pages implements Entries {
  readonly length: number;
  /** In order, and never none. */
  readonly #pages: readonly Page[];
  /** The page that was read last, which is mostly the next to be read too. */
  #recent: Page;

  private constructor(pages: readonly Page[]) {
    this.length = pages[pages.length - 1].to;
    this.#pages = pages;
    this.#recent = pages[0];
  }

  /** It keeps the array, and copies nothing. */
  static of(entries: Int32Array): Pages {
    return new Pages(paginate(entries, 0, "subarray"));
  }

  get flat(): Int32Array {
    return this.#copy(0, this.length);
  }

  tag(at: number): number {
    const { stored, from } = this.#pageAt(at);
    return stored[at - from];
  }

  first(at: number): number {
    const { stored, from, growth } = this.#pageAt(at);
    return stored[at - from] & BRANCH ? stored[at - from + 1] + growth : at;
  }

  start(at: number): number {
    const first = this.first(at);
    const { stored, from, shift } = this.#pageAt(first);
    return stored[first - from + (stored[first - from] & BRANCH ? 2 : 1)] + shift;
  }

  end(at: number): number {
    const { stored, from, shift } = this.#pageAt(at);
    return stored[at - from + 2] + shift;
  }

  /** Appends the leaves `[from, to)` to a buffer that has room for them, as tokens whose offsets count from `base`. */
  copyLeaves(from: number, to: number, base: number, out: TokenBuffer): void {
    const { types, starts, ends } = out;
    let { count } = out;
    for (let at = from; at < to; ) {
      const page = this.#pageAt(at);
      const [stored, shift, stop] = [page.stored, page.shift - base, Math.min(to, page.to)];
      for (let source = at - page.from; at < stop; at += ENTRY, source += ENTRY, count++) {
        types[count] = stored[source] >> KIND_SHIFT;
        starts[count] = stored[source + 1] + shift;
        ends[count] = stored[source + 2] + shift;
      }
    }
    out.count = count;
  }

  /** Nothing if a later node begins in the zone, and the patch does not say where that goes. */
  patched(patch: Patch): Pages | undefined {
    const { from, to, zone, shift } = patch;
    const old = this.#pages;
    const growth = zone.length - (to - from);
    // To take in half a page more keeps deletions from leaving tiny ones.
    const [first, last] = [this.#numberAt(from), this.#numberAt(to + PAGE / 2)];
    const start = old[first].from;
    const middle = new Int32Array(old[last].to + growth - start);
    this.#copy(start, from, middle);
    middle.set(zone, from - start);
    if (!move(this.#copy(to, old[last].to, middle.subarray(to + growth - start)), patch, growth)) return undefined;

    // Views of a large array could keep all of it alive long after the last of them but one had gone.
    const pages = old.slice(0, first).concat(paginate(middle, start, "slice"));
    for (let number = last + 1; number < old.length; number++) {
      const page = old[number];
      if (page.least + page.growth > to) pages.push(movedPage(page, shift, growth));
      else {
        const stored = this.#copy(page.from, page.to);
        if (!move(stored, patch, growth)) return undefined;
        pages.push(pageOf(stored, page.from + growth));
      }
    }
    return new Pages(pages);
  }

  #pageAt(at: number): Page {
    if (at < this.#recent.from || at >= this.#recent.to) this.#recent = this.#pages[this.#numberAt(at)];
    return this.#recent;
  }

  #numberAt(at: number): number {
    const pages = this.#pages;
    return countWhile(pages.length - 1, (number) => pages[number].to <= at);
  }

  /** Writes the entries `[from, to)` to the start of `out`. */
  #copy(from: number, to: number, out: Int32Array = new Int32Array(to - from)): Int32Array {
    for (let at = from; at < to; ) {
      const page = this.#pageAt(at);
      const { stored, shift, growth } = page;
      for (let source = at - page.from, stop = Math.min(to, page.to); at < stop; at += ENTRY, source += ENTRY) {
        const tag = stored[source];
        out[at - from] = tag;
        out[at - from + 1] = stored[source + 1] + (tag & BRANCH ? growth : shift);
        out[at - from + 2] = stored[source + 2] + shift;
      }
    }
    return out;
  }
}

/** Cuts entries that start at `from` into pages of equal size. */
function paginate(entries: Int32Array, from: number, cut: "slice" | "subarray"): Page[] {
  const count = Math.round(entries.length / PAGE);
  if (count <= 1) return [pageOf(entries, from)];
  const edge = (number: number) => Math.floor((number * entries.length) / count / ENTRY) * ENTRY;
  return Array.from({ length: count }, (_, number) =>
    pageOf(entries[cut](edge(number), edge(number + 1)), from + edge(number)),
  );
}

function pageOf(stored: Int32Array, from: number): Page {
  let least = NO_POINTER;
  for (let at = 0; at < stored.length; at += ENTRY) {
    if (stored[at] & BRANCH && stored[at + 1] < least) least = stored[at + 1];
  }
  return { from, to: from + stored.length, stored, shift: 0, growth: 0, least };
}

const movedPage = (page: Page, shift: number, growth: number): Page => ({
  from: page.from + growth,
  to: page.to + growth,
  stored: page.stored,
  shift: page.shift + shift,
  growth: page.growth + growth,
  least: page.least,
});

/** Moves the offsets and pointers of entries that lie after a patch. False if one points to where the patch has no way. */
function move(entries: Int32Array, { from, to, shift, intoZone }: Patch, growth: number): boolean {
  for (let at = 0; at < entries.length; at += ENTRY) {
    const second = entries[at + 1];
    if (!(entries[at] & BRANCH)) entries[at + 1] += shift;
    else if (second > to) entries[at + 1] += growth;
    else if (second >= from) {
      const pointer = intoZone?.get(second - from);
      if (pointer === undefined) return false;
      entries[at + 1] = from + pointer;
    }
    entries[at + 2] += shift;
  }
  return true;
}
