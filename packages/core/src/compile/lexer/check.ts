import { quote } from "../../base/printable.js";
import type { Limits } from "../../program/limits.js";
import { isError, type Place, type Problem } from "../diagnostics/diagnostic.js";
import type { Grammar, TokenRule } from "../notation/grammar.js";
import { buildAutomaton } from "./automaton.js";
import type { Follows } from "./follows.js";
import { type Lexicon, lexiconOf } from "./lexicon.js";
import { findLostSentences } from "./lost-sentences.js";
import type { Stretch } from "./pattern.js";
import { findLosers, findTwins } from "./shadows.js";
import { findSplitWords } from "./split-words.js";
import { findSwallowed } from "./swallowed.js";
import { matchesEmpty, type Term } from "./term.js";

const FLAGS = "imsuvl";
const FLAG_REMEDIES = new Map([["x", "remove it, and the spaces and comments from the pattern"]]);
const FLAG_REMEDY =
  "remove it; the flags are i (ignore case), m (^ and $ match at line breaks), s (a dot matches line breaks), v (set operations) and l (lazy quantifiers as in ANTLR)";

/** By the beginning of the reason. */
const PATTERN_REMEDIES = [
  ["unterminated group", "close it with ), or write \\( for the character itself"],
  ["unmatched ')'", "open the group with (, or write \\) for the character itself"],
  ["unterminated character class", "close it with ], or write \\[ for the character itself"],
  ["nothing to repeat", "put a backslash before the character to match it; to repeat a repetition, group it first"],
  ["incomplete quantifier", "write a count as {2}, {2,} or {0,2}, or write \\{ for the character itself"],
  ["numbers out of order", "put the smaller count first"],
  ["range out of order", "put the lower character first, or write \\- for a dash"],
  ["invalid property name", "use a name that JavaScript knows, such as \\p{L}, \\p{Nd} or \\p{Script=Greek}"],
  ["invalid escape", "use one of JavaScript's escapes, or write \\\\ for a backslash"],
  ["invalid unicode escape", "write a code point as \\u00e9 or \\u{1F600}"],
  ["with a call", "move that part to a token of its own, or write it without"],
  ["a group calls", "put something that takes a character before the call"],
  ["invalid character in character class", "under the flag v, put a backslash before ( ) [ ] { } / - and | in a class"],
  ["invalid set operation", "give each operation its own brackets, as in [[a-z]--[aeiou]]"],
  ["invalid group", "write (?:…) for a plain group, and put flags after the closing slash"],
];

/** The `problems` of the patterns themselves, and a search for warnings about how tokens compete. */
interface TokenFindings {
  readonly problems: readonly Problem[];
  findWarnings(): Problem[];
}

/** Finds what is wrong with a grammar's tokens. `follows` is absent if the grammar has other errors. */
export function checkTokens(grammar: Grammar, limits: Limits, follows: Follows | undefined): TokenFindings {
  const lexicon = lexiconOf(grammar, limits);
  const check = (checked: Lexicon) => checked.tokens.flatMap((_, token) => checkPattern(checked, token));
  const problems = check(lexicon);
  if (!follows || problems.some(isError)) return { problems, findWarnings: () => [...findTwins(lexicon).values()] };

  const built = buildAutomaton(lexicon, follows);
  return {
    problems: built.lexicon === lexicon ? problems : check(built.lexicon),
    findWarnings() {
      // One warning is enough for a token, and the later map has the better one.
      const byToken = [findSwallowed(built), findSplitWords(built, follows), findLosers(built), findTwins(lexicon)];
      return [...new Map(byToken.flatMap((found) => [...found])).values(), ...findLostSentences(built, follows)];
    },
  };
}

/** The place of a part of a pattern; all of it if the grammar was converted from a text that spells it otherwise. */
function placeIn({ sources }: Grammar, { pattern, flags, patternPlace }: TokenRule, { start, end }: Stretch): Place {
  const written = sources[patternPlace.source ?? 0]?.text.slice(patternPlace.start, patternPlace.end);
  if (written !== `/${pattern}/${flags}`) return patternPlace;
  return { ...patternPlace, start: patternPlace.start + 1 + start, end: patternPlace.start + 1 + end };
}

function checkPattern({ grammar, tokens, patterns, faults }: Lexicon, token: number): Problem[] {
  const { rule } = tokens[token];
  if (!rule) return [];
  const subject = rule.name === undefined ? "this %skip pattern" : `the pattern of ${rule.name}`;
  const problems = checkFlags(grammar, rule);
  const fault = faults.get(token);
  if (fault) {
    problems.push({
      code: "bad-pattern",
      message: `${subject} cannot be read: ${fault.reason}`,
      remedy:
        PATTERN_REMEDIES.find(([reason]) => fault.reason.startsWith(reason))?.[1] ??
        "write it as a JavaScript regular expression with the flag u",
      place: placeIn(grammar, rule, fault),
    });
  }
  const pattern = patterns[token];
  if (pattern && matchesEmpty(pattern.term) && !mayBeEmpty(grammar, rule, pattern.term)) {
    const optional = tokens[token].skipped ? "" : `, and write ${rule.name}? where it may be absent`;
    problems.push({
      code: "empty-token",
      message: `${subject} can match the empty string`,
      remedy: `make it take at least one character, say with + in place of *${optional}`,
      place: rule.patternPlace,
    });
  } else if (pattern?.fallback && !pattern.fallback.machine) {
    problems.push({
      severity: "warning",
      code: "slow-pattern",
      message: `${subject} has ${pattern.fallback.feature}, so it runs on JavaScript's matcher, with no promise of time`,
      remedy: `if the token needs it, accept that with %allow slow-pattern ${rule.name ?? "NAME"} ;${rule.name ? "" : " after giving the pattern a name"}`,
      place: placeIn(grammar, rule, pattern.fallback),
    });
  }
  return problems;
}

/** A token may be empty if the lexer then gets on by changing its mode. It is taken wherever no other matches, untested. */
function mayBeEmpty({ modes }: Grammar, { name }: TokenRule, term: Term): boolean {
  const own = modes.flatMap(({ entries }) =>
    entries.filter(({ token }) => token.kind === "name" && token.name === name),
  );
  return own.length > 0 && own.every(({ action }) => action) && matchesEmpty(term, () => false);
}

function checkFlags(grammar: Grammar, rule: TokenRule): Problem[] {
  return [...rule.flags].flatMap((flag, index, flags) => {
    const known = FLAGS.includes(flag);
    const clashes = flag === "u" && flags.includes("v");
    if (known && !clashes && flags.indexOf(flag) === index) return [];
    const start = rule.pattern.length + 1 + index;
    let message = `a pattern cannot have the flag ${quote(flag)}`;
    if (known)
      message = clashes ? "a pattern cannot have both of the flags u and v" : `the flag ${flag} is given twice`;
    return {
      code: "bad-flag",
      message,
      remedy: FLAG_REMEDIES.get(flag) ?? FLAG_REMEDY,
      place: placeIn(grammar, rule, { start, end: start + 1 }),
    };
  });
}
