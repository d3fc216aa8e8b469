/** The candidate that `word` is most likely a misspelling of, if any is close. @beta */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(3, Math.floor(word.length / 3)) + 1;
  if (word.length > 100) return undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bound) continue;
    const edits = distance(lower, candidate.toLowerCase(), bound);
    if (edits < bound) [best, bound] = [candidate, edits];
  }
  return best;
}

/** Names that all the suggestions for one grammar may be compared with. */
const COMPARISONS = 100_000;

/** A `suggest` for all the slips in one grammar. After a while it finds nothing more, so thousands stay cheap. @beta */
export function suggester(): typeof suggest {
  let left = COMPARISONS;
  return (word, candidates) => {
    if (left <= 0) return undefined;
    const all = [...candidates];
    left -= all.length;
    return suggest(word, all);
  };
}

/** Insertions, deletions, replacements and swaps of neighbours; `bound` once it is clear that there are that many. */
function distance(a: string, b: string, bound: number): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    if (Math.min(...row) >= bound) return bound;
    [older, last] = [last, row];
  }
  return last[b.length];
}
