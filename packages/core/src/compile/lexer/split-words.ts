// Literals such as "is not", which end in a word but are no word, so that the longest match does not protect them.

import { contains, printClass, WORD } from "../../base/code-points.js";
import { listOf, quote } from "../../base/printable.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { Literal } from "../notation/grammar.js";
import type { BuiltLexer } from "./automaton.js";
import type { Follows } from "./follows.js";
import { isContextual, type Lexicon, nameOf } from "./lexicon.js";
import { modesOf } from "./modes.js";
import { matchesAll, tryTokens } from "./trials.js";

/** The word at the end of a literal that has something else before it. */
const LAST_WORD = /(?<=[^\p{L}\p{N}_])[\p{L}\p{N}_]+$/u;
/** What a word is tried with, as its next character. */
const CONTINUATIONS = ["x", "a", "X", "A", "1", "é"];

/** The literals that take the first part of a word and leave the rest, where that changes what is accepted. */
export function findSplitWords({ lexicon }: BuiltLexer, follows: Follows): Map<number, Problem> {
  const { tokens } = lexicon;
  const problems = new Map<number, Problem>();
  const suspects = [...tokens.keys()].filter(
    (token) => !tokens[token].skipped && LAST_WORD.test(tokens[token].literal?.text ?? ""),
  );
  if (suspects.length === 0) return problems;
  for (const mode of modesOf(lexicon)) {
    const skipped = mode.tokens.filter((token) => tokens[token].skipped);
    // Where no space is skipped, tokens are meant to touch.
    if (tryTokens(lexicon, skipped, " ").end === 0) continue;
    const patterns = mode.tokens.filter((token) => tokens[token].rule && !tokens[token].skipped);
    const splits = suspects
      .filter((token) => mode.tokens.includes(token))
      .flatMap((token) => {
        const tried = mode.tokens.filter((other) => other === token || !isContextual(tokens[other]));
        return splitting(lexicon, follows, { token, tried, patterns }) ?? [];
      });
    // Directives such as "%left" and "%right" get one warning and one remedy between them.
    const families = new Map<string, Split[]>();
    for (const split of splits) {
      const key = split.readable ? `${split.token}` : `${split.word} ${split.head}`;
      families.set(key, [...(families.get(key) ?? []), split]);
    }
    for (const family of families.values()) problems.set(family[0].token, warningFor(lexicon, family));
  }
  return problems;
}

/** A literal that is `head` and then `lastWord`, and stops before `next` though the token `word` would go on. */
interface Split {
  readonly token: number;
  readonly head: string;
  readonly lastWord: string;
  readonly next: string;
  readonly word: number;
  /** Without the literal, the text would have a reading. */
  readonly readable: boolean;
}

interface Suspect {
  readonly token: number;
  /** The tokens that compete with it, itself included. */
  readonly tried: readonly number[];
  /** Those of its mode that may be words. */
  readonly patterns: readonly number[];
}

function splitting(lexicon: Lexicon, follows: Follows, { token, tried, patterns }: Suspect): Split | undefined {
  const { tokens } = lexicon;
  const literal = tokens[token].literal as Literal;
  const lastWord = LAST_WORD.exec(literal.text)?.[0] ?? "";
  for (const next of CONTINUATIONS) {
    const text = literal.text + next;
    const isWord = (one: number) =>
      matchesAll(lexicon, one, lastWord + next) && !matchesAll(lexicon, one, `${lastWord} ${next}`);
    const word = patterns.find(isWord);
    if (word === undefined) continue;
    const found = tryTokens(lexicon, tried, text);
    if (found.winner !== token || found.end !== literal.text.length) continue;
    // Unless the rest may follow, or the text has another reading, it is an error either way.
    const rest = tryTokens(
      lexicon,
      [...new Set([...tried, word])].sort((a, b) => a - b),
      next,
    ).tokens;
    const others = tried.filter((other) => other !== token);
    const readable = isReadable(lexicon, follows, others, text);
    if (!readable && !rest.some((one) => follows(token).includes(one))) continue;
    return { token, head: literal.text.slice(0, -lastWord.length), lastWord, next, word, readable };
  }
  return undefined;
}

function warningFor(lexicon: Lexicon, family: readonly Split[]): Problem {
  const { tokens } = lexicon;
  const [{ token, head, lastWord, next, word }] = family;
  const names = family.map((split) => nameOf(tokens[split.token]));
  const flags = tokens[token].literal?.ignoreCase ? "i" : "";
  const bounded = `/${escaped(head + lastWord)}${wordEnd(lexicon, word, lastWord)}/${flags}`;
  const catchAll = `/${escaped(head)}(?:${tokens[word].rule?.pattern})/${tokens[word].rule?.flags}`;
  return {
    severity: "warning",
    code: "split-word",
    message: `${listOf(names, "and", 4)} can end inside a word: ${quote(head + lastWord + next)} is read as ${names[0]} and then ${quote(next)}`,
    remedy:
      family.length === 1
        ? `use a token that ends only where the word does, defined before ${tokens[word].name}: ${bounded}`
        : `add a token that takes the longer words, so that they are errors: \`unknown word\` = ${catchAll} ;`,
    place: tokens[token].place,
  };
}

/** Whether a text falls into tokens of which each may follow the one before. */
function isReadable(lexicon: Lexicon, follows: Follows, tried: readonly number[], text: string): boolean {
  let previous: number | undefined;
  for (let at = 0; at < text.length; ) {
    const { tokens, winner, end } = tryTokens(lexicon, tried, text, at);
    if (tokens.length === 0) return false;
    at = end;
    if (lexicon.tokens[winner].skipped) continue;
    if (previous !== undefined && !follows(previous).includes(winner)) return false;
    previous = winner;
  }
  return true;
}

const escaped = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/[\t\n\r]/g, (blank) => JSON.stringify(blank).slice(1, -1));

/** An assertion that no more of a word follows. */
function wordEnd(lexicon: Lexicon, word: number, beginning: string): string {
  const goesOn = (character: string) => matchesAll(lexicon, word, beginning + character);
  const visible = Array.from({ length: 94 }, (_, i) => "!".charCodeAt(0) + i);
  const marks = visible.filter((code) => !contains(WORD, code) && goesOn(String.fromCharCode(code)));
  const letters = goesOn("é") ? "\\p{ID_Continue}" : "\\w";
  if (marks.length === 0 && letters === "\\w" && /\w$/.test(beginning)) return "\\b";
  const others = marks.map((code) =>
    printClass([code, code + 1])
      .slice(1, -1)
      .replace("/", "\\/"),
  );
  return `(?![${letters}${others.join("")}])`;
}
