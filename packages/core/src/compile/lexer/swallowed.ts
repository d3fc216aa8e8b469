// Tokens of white space that a skipped pattern runs over.

import { contains, intersection, SPACES } from "../../base/code-points.js";
import { quote } from "../../base/printable.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { BuiltLexer } from "./automaton.js";
import { shortestTexts } from "./examples.js";
import { isContextual, type Lexicon, nameOf } from "./lexicon.js";
import { modesOf } from "./modes.js";
import { matchesAll, tryTokens } from "./trials.js";

const BLANKS = [" ", "\t", "\n", "\r"];
/** A token that goes on from white space to one of these is free text, which is as good without its first blanks. */
const VISIBLE = ["a", "0", "."];

/** The tokens that are read on their own, but not after a skipped blank, because the skipping goes on into them. */
export function findSwallowed({ lexicon, automaton }: BuiltLexer): Map<number, Problem> {
  const { tokens, nfa } = lexicon;
  const problems = new Map<number, Problem>();
  const firstSets = (token: number) => nfa.close([nfa.entries[token]]).map((node) => nfa.sets[nfa.labels[node]] ?? []);
  const startsBlank = (token: number) =>
    firstSets(token).some((set) => BLANKS.some((blank) => contains(set, blank.charCodeAt(0))));

  for (const [index, mode] of modesOf(lexicon).entries()) {
    const blankFirst = mode.tokens
      .filter((token) => tokens[token].rule || /^\s/.test(tokens[token].literal?.text ?? ""))
      .filter(startsBlank);
    const suspects = blankFirst.filter((token) => !tokens[token].skipped);
    if (suspects.length === 0 || suspects.length === blankFirst.length) continue;
    const starts = automaton.modes[index].starts.map(({ state }) => state);
    const shortest = shortestTexts(automaton, starts, (rivals) => rivals);
    for (const token of suspects) {
      const tried = mode.tokens.filter((other) => other === token || !isContextual(tokens[other]));
      const onlyBlank = firstSets(token).every((set) => intersection(set, SPACES).join() === set.join());
      const texts = [shortest.get(token) ?? "", ...BLANKS, "\r\n", "\n\n"].filter(
        (text) => /^\s/.test(text) && (onlyBlank || !VISIBLE.some((next) => matchesAll(lexicon, token, text + next))),
      );
      const problem = texts.flatMap((text) => swallowing(lexicon, tried, token, text) ?? [])[0];
      if (problem) problems.set(token, problem);
    }
  }
  return problems;
}

function swallowing(lexicon: Lexicon, tried: readonly number[], token: number, text: string): Problem | undefined {
  const { tokens } = lexicon;
  const alone = tryTokens(lexicon, tried, text);
  if (alone.winner !== token || alone.end !== text.length) return undefined;
  for (const blank of BLANKS) {
    const { winner, end } = tryTokens(lexicon, tried, blank + text);
    // The blank must be skipped on its own too: `/\\\n/` and `/\r\n/` take a line break on purpose.
    if (!tokens[winner]?.skipped || end <= blank.length || !matchesAll(lexicon, winner, blank)) continue;
    const rest = tryTokens(lexicon, tried, blank + text, end);
    if (rest.winner === token && rest.end === blank.length + text.length) continue;
    const [name, skipped] = [nameOf(tokens[token]), tokens[winner]];
    const single = /^(\\s|\[(?:[^\]\\]|\\.)*\])\+$/.exec(skipped.rule?.pattern ?? "")?.[1];
    const narrower = single ? `write it as /${single}/${skipped.rule?.flags}, so that it skips` : "have it skip";
    return {
      severity: "warning",
      code: "swallowed-token",
      message: `the skipped ${nameOf(skipped)} can swallow ${name}: ${quote(text)} is ${name}, but ${quote(blank + text)} is not`,
      remedy: `${narrower} one character at a time; or take ${quote(text[0])} out of it`,
      place: tokens[token].place,
    };
  }
  return undefined;
}
