import { contains } from "../../base/code-points.js";
import type { CodePoints } from "../../program/automaton.js";
import { END } from "../../program/tokens.js";
import type { Follows } from "./follows.js";
import type { Lexicon } from "./lexicon.js";

const MARK = 0xfeff;
const ASCII_LIMIT = 0x80;

/** A set that was written to hold the mark, as `\s`, `[^,]` and "all but ASCII" were not: no ASCII, and a range ends at it. */
const namesMark = (set: CodePoints): boolean =>
  set[0] >= ASCII_LIMIT && contains(set, MARK) && !(contains(set, MARK - 1) && contains(set, MARK + 1));

/** Whether the input may start with a token that asks for U+FEFF as its first character. */
export function readsByteOrderMark({ nfa }: Lexicon, follows: Follows): boolean {
  if (!nfa.sets.some(namesMark)) return false;
  const entries = follows(END).flatMap((token) => (nfa.entries[token] >= 0 ? nfa.entries[token] : []));
  return nfa.close(entries, undefined, MARK).some((node) => namesMark(nfa.sets[nfa.labels[node]] ?? []));
}
