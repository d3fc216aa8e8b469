import { END, INVALID } from "../../program/tokens.js";
import { LAYOUT } from "../../program/tree.js";
import { TokenBuffer, terminate } from "../lexer/token-buffer.js";
import { leavesOfSkipped } from "../tree/entries.js";
import { countWhile } from "../tree/search.js";
import { Pages } from "./pages.js";

const { ENTRY, KIND_SHIFT } = LAYOUT;

/** A place between two tokens: the index of the next one, and an offset that no skipped token reaches over. */
export interface Boundary {
  readonly index: number;
  readonly offset: number;
}

/** The tokens `[from, to)` of a buffer with all its skipped ones. Their offsets count from `base`. */
export interface Fresh {
  readonly buffer: TokenBuffer;
  readonly from: number;
  readonly to: number;
  readonly base: number;
}

/**
 * The tokens of one version of a text. They are immutable. The stages of a parse want a `TokenBuffer`, so each gets a
 * *window*: a copy of the few tokens that it is to work on.
 */
export class Tokens {
  readonly count: number;
  /** A leaf for each named token that was skipped. */
  readonly skipped: Pages;
  /** By index, in order: the `INVALID` tokens, each with its fault if it has one. */
  readonly invalid: ReadonlyMap<number, string | undefined>;
  /** A leaf for each token, and at `count` one for `END`. */
  readonly #leaves: Pages;

  /** Without arguments, those of an empty text. */
  constructor(
    leaves = Pages.of(Int32Array.of(END << KIND_SHIFT, 0, 0)),
    skipped = Pages.of(new Int32Array(0)),
    invalid = new Map<number, string | undefined>(),
  ) {
    this.count = leaves.length / ENTRY - 1;
    this.skipped = skipped;
    this.invalid = invalid;
    this.#leaves = leaves;
  }

  type(index: number): number {
    return this.#leaves.tag(index * ENTRY) >> KIND_SHIFT;
  }

  start(index: number): number {
    return this.#leaves.start(index * ENTRY);
  }

  end(index: number): number {
    return this.#leaves.end(index * ENTRY);
  }

  /** The index of the first `INVALID` token from `from` on, or `Infinity`. */
  nextInvalid(from: number): number {
    for (const index of this.invalid.keys()) if (index >= from) return index;
    return Infinity;
  }

  /** Fills `out` with the tokens `[from, to)`, as far as there are any. Their offsets count from `base`. */
  window(from: number, to: number, base = 0, out = new TokenBuffer()): TokenBuffer {
    out.clear();
    // What guards see depends on whether there has been bad text.
    if (this.nextInvalid(0) < from) out.firstInvalid = 0;
    this.append(from, to, base, out);
    return out;
  }

  /** As `window`, after what `out` holds. `END` stands where the next token starts. */
  append(from: number, to: number, base: number, out: TokenBuffer): void {
    const stop = Math.min(to, this.count);
    const first = out.count;
    out.reserve(first + stop - from + 2);
    this.#leaves.copyLeaves(from * ENTRY, stop * ENTRY, base, out);
    for (let at = first; this.invalid.size > 0 && at < out.count; at++) {
      if (out.types[at] !== INVALID) continue;
      if (out.firstInvalid < 0) out.firstInvalid = at;
      const fault = this.invalid.get(from + at - first);
      if (fault) out.faults.set(at, fault);
    }
    terminate(out, this.start(stop) - base);
  }

  /** With other tokens between two boundaries, and those after them moved by `shift`. Without `to`, up to the end. */
  replaced(from: Boundary, to: Boundary | undefined, fresh: Fresh, shift: number): Tokens {
    const { buffer, base } = fresh;
    const { types, starts, ends } = buffer;
    const stop = to?.index ?? this.count;
    const count = fresh.to - fresh.from;
    const invalid = new Map([...this.invalid].filter(([index]) => index < from.index));
    const leaves = new Int32Array((to ? count : count + 1) * ENTRY);
    for (let at = 0, index = fresh.from; index < fresh.to; at += ENTRY, index++) {
      const type = types[index];
      if (type === INVALID) invalid.set(from.index + index - fresh.from, buffer.faults.get(index));
      leaves[at] = type << KIND_SHIFT;
      leaves[at + 1] = starts[index] + base;
      leaves[at + 2] = ends[index] + base;
    }
    if (!to) leaves.set([END << KIND_SHIFT, this.end(stop) + shift, this.end(stop) + shift], count * ENTRY);
    for (const [index, fault] of this.invalid) if (index >= stop) invalid.set(index - stop + from.index + count, fault);

    const skippedAt = ({ offset }: Boundary) =>
      ENTRY * countWhile(this.skipped.length / ENTRY, (index) => this.skipped.start(index * ENTRY) < offset);
    return new Tokens(
      spliced(this.#leaves, from.index * ENTRY, to && to.index * ENTRY, leaves, shift),
      spliced(this.skipped, skippedAt(from), to && skippedAt(to), leavesOfSkipped(buffer, base), shift),
      invalid,
    );
  }
}

/** Without `to`, up to the end. Leaves have no pointers, so a patch of them always fits. */
const spliced = (old: Pages, from: number, to = old.length, zone: Int32Array, shift: number): Pages =>
  from === 0 && to === old.length ? Pages.of(zone) : (old.patched({ from, to, zone, shift }) as Pages);
