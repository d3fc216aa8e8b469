import { END, INVALID } from "../../program/tokens.js";
import { LAYOUT } from "../../program/tree.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import { firstOf, type Kinds, startOf } from "../tree/kinds.js";
import type { Edit } from "./search.js";

const { BRANCH, ENTRY, VALUED } = LAYOUT;

/** The tokens `[from, to)` of a text, and edits in rising order that make a sentence of them. */
export interface Edited {
  readonly tokens: TokenBuffer;
  readonly from: number;
  readonly to: number;
  readonly edits: readonly Edit[];
}

/**
 * The entries of the engine's tree for the sentence, with inserted tokens marked as missing and removed ones under
 * `SKIPPED` branches.
 *
 * The tree is first built over numbers in place of offsets: token `i` of the sentence runs from `2i` to `2i + 1`. So an
 * entry's end is odd just if it holds a token, which real offsets could not tell, since some tokens cover no text.
 */
export function repairedEntries({ program, engine, builder }: Runtime, edited: Edited): Int32Array {
  return withScratch(({ tokens: sentence, reductions, built }) => {
    const sources = applyEdits(edited, sentence);
    if (!engine.run(sentence.types, sentence.count, reductions)) {
      throw new Error("the engine rejects a repaired text; please report this with the grammar and the text");
    }
    for (let index = 0; index < sentence.count; index++) {
      if (sources[index] < 0) sentence.types[index] += builder.kinds.tokenCount;
    }
    builder.build(sentence, reductions, built);
    // Under guards, the last token of the text and of the sentence may be a variant of the end. That is in no tree.
    const withoutEnd = ({ types }: TokenBuffer, count: number) =>
      program.tokens[types[count - 1] % program.tokens.length]?.variantOf === END ? count - 1 : count;
    const inTree = { ...edited, to: withoutEnd(edited.tokens, edited.to) };
    const entries = built.entries.subarray(0, built.length);
    return withOffsets(entries, builder.kinds, inTree, sources.subarray(0, withoutEnd(sentence, sentence.count)));
  });
}

/** Fills `sentence`. Gives for each of its tokens the index in the text, or the complement of where it was inserted. */
function applyEdits({ tokens, from, to, edits }: Edited, sentence: TokenBuffer): Int32Array {
  const count = edits.reduce((sum, { insert, remove }) => sum + insert.length - remove, to - from);
  sentence.clear();
  sentence.reserve(count + 2);
  const { types, starts, ends } = sentence;
  const sources = new Int32Array(count);
  let size = 0;
  let next = from;
  for (const { at, insert, remove } of [...edits, { at: to, insert: [], remove: 0 }]) {
    for (; next < at; next++) {
      types[size] = tokens.types[next];
      sources[size++] = next;
    }
    for (const token of insert) {
      types[size] = token;
      sources[size++] = ~at;
    }
    next += remove;
  }
  for (let index = 0; index <= count; index++) {
    starts[index] = 2 * index;
    ends[index] = 2 * index + 1;
  }
  types.fill(END, count, count + 2);
  sentence.count = count;
  return sources;
}

/** Copies a tree that was built over numbers, with the text's offsets and with the tokens that it lacks. */
function withOffsets(built: Int32Array, kinds: Kinds, { tokens, from, to }: Edited, sources: Int32Array): Int32Array {
  const { types, starts, ends } = tokens;
  const { leaves, size: added } = surveyLeaves(built, sources, from, to);
  // A root that is a leaf has no room for skipped tokens, so it gets a parent.
  const isBare = added > 0 && !(built[built.length - ENTRY] & BRANCH);
  const old = isBare ? Int32Array.of(...built, kinds.rootTag, 0, built[2]) : built;
  const points = added > 0 ? skipPoints(old, sources.length) : undefined;

  const entries = new Int32Array(old.length + added);
  /** By old entry: where it is now. */
  const moved = new Int32Array(old.length / ENTRY);
  let size = 0;
  const push = (tag: number, second: number, end: number) => {
    entries[size++] = tag;
    entries[size++] = second;
    entries[size++] = end;
  };
  const placeOfMissing = (index: number) => (index > 0 ? ends[index - 1] : starts[0]);

  // The text's tokens before `done` are in `entries`, and end at `end`. `next` is the next token of the sentence.
  let done = from;
  let end = starts[from];
  for (let at = 0, next = 0; at < old.length; at += ENTRY) {
    const tag = old[at];
    const leaf = next < sources.length ? leaves[next] : to;
    const first = leaf < 0 ? ~leaf : leaf;
    if (done < first && points?.[next] === at) {
      const run = size;
      for (; done < first; done++) {
        push(
          types[done] === INVALID ? kinds.invalidTag : kinds.tokenTags[types[done]] & ~VALUED,
          starts[done],
          ends[done],
        );
      }
      end = ends[done - 1];
      push(kinds.skippedTag, run, end);
      // Only the root can follow the last run, and it holds that.
      if (next === sources.length)
        return entries
          .fill(tag, size)
          .fill(0, size + 1)
          .fill(end, size + 2);
    }
    moved[at / ENTRY] = size;
    if (!(old[at + 2] & 1)) {
      // An empty node sits at the next token, which may be a skipped or a missing one.
      const offset = done === first && leaf < 0 ? placeOfMissing(first) : starts[done];
      push(tag, tag & BRANCH ? moved[old[at + 1] / ENTRY] : offset, offset);
    } else if (tag & BRANCH) push(tag, at === old.length - ENTRY ? 0 : moved[old[at + 1] / ENTRY], end);
    else {
      next = (old[at + 2] + 1) >> 1;
      if (leaf >= 0) done = sources[next - 1] + 1;
      end = leaf < 0 ? placeOfMissing(first) : ends[done - 1];
      push(leaf < 0 ? kinds.asMissing(tag) : tag, leaf < 0 ? end : starts[leaf], end);
    }
  }
  return entries;
}

/**
 * By the first token of each leaf: its index in the text or, for a missing leaf, the complement of the index that it
 * stands before. Also how many numbers the skipped tokens and their branches will take.
 *
 * A `%text` leaf with an edit inside is missing as a whole, and its tokens are skipped: no action gets text that does
 * not match its rule.
 */
function surveyLeaves(built: Int32Array, sources: Int32Array, from: number, to: number) {
  const leaves = new Int32Array(sources.length);
  let size = 0;
  let done = from;
  const skipTo = (index: number) => {
    if (index > done) size += (index - done + 1) * ENTRY;
  };
  for (let at = 0; at < built.length; at += ENTRY) {
    if (built[at] & BRANCH || !(built[at + 2] & 1)) continue;
    const first = built[at + 1] >> 1;
    const last = built[at + 2] >> 1;
    let sound = sources[first] >= 0;
    for (let index = first + 1; index <= last; index++) sound &&= sources[index] === sources[index - 1] + 1;
    const after = Math.min(to, sources[last] < 0 ? ~sources[last] : sources[last] + 1);
    leaves[first] = sound ? sources[first] : ~after;
    skipTo(sound ? sources[first] : after);
    done = after;
  }
  skipTo(to);
  return { leaves, size };
}

/**
 * By token of the sentence: the entry before which tokens that are skipped just before it go. That is the first entry
 * of the outermost node that starts with the token, the root aside; so they lie in the lowest node that spans them.
 */
function skipPoints(entries: Int32Array, count: number): Int32Array {
  const root = entries.length - ENTRY;
  const points = new Int32Array(count + 1);
  for (let at = 0; at < root; at += ENTRY)
    if (entries[at + 2] & 1) points[startOf(entries, at) >> 1] = firstOf(entries, at);
  points[count] = root;
  return points;
}
