import { TieBreaker } from "../../analysis/ties.js";
import { listOf, quote } from "../../base/printable.js";
import type { Limits } from "../../program/limits.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import type { Grammar, TokenRule } from "../notation/grammar.js";
import type { Token } from "../notation/vocabulary.js";
import { buildAutomaton, modesOf } from "./automaton.js";
import type { Follows } from "./follows.js";
import { type Lexicon, lexiconOf } from "./lexicon.js";
import type { Stretch } from "./pattern.js";
import { matchesEmpty } from "./term.js";

const FLAG_REMEDIES = new Map([
  ["m", "remove it; for the start of a line write (?<![^\\n]), and for its end (?![^\\r\\n])"],
  ["x", "remove it, and the spaces and comments from the pattern"],
]);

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
  ["invalid group", "write (?:…) for a plain group, and put flags after the closing slash"],
];

/** Finds what is wrong with a grammar's tokens. `follows` is absent if the grammar has other errors. */
export function checkTokens(grammar: Grammar, limits: Limits, follows: Follows | undefined): Problem[] {
  const lexicon = lexiconOf(grammar, limits);
  const problems = lexicon.tokens.flatMap((_, token) => checkPattern(lexicon, token));
  const sound = problems.every(({ severity }) => severity === "warning");
  const twins = findTwins(lexicon);
  const losers = sound && follows ? findLosers(lexicon, follows).filter(([token]) => !twins.has(token)) : [];
  return [...problems, ...twins.values(), ...losers.map(([, problem]) => problem)];
}

function nameOf({ name, literal }: Token): string {
  return literal?.ignoreCase ? `${name}i` : name;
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
  if (pattern && matchesEmpty(pattern.term) && !alwaysChangesMode(grammar, rule)) {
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
      remedy:
        "write it without, if you can: the longest match wins anyway, and a lazy *? stops at the first closing mark",
      place: placeIn(grammar, rule, pattern.fallback),
    });
  }
  return problems;
}

/** Such a token may be empty: the lexer then gets on by changing its mode. */
function alwaysChangesMode({ modes }: Grammar, { name }: TokenRule): boolean {
  const own = modes.flatMap(({ entries }) =>
    entries.filter(({ token }) => token.kind === "name" && token.name === name),
  );
  return own.length > 0 && own.every(({ action }) => action);
}

function checkFlags(grammar: Grammar, rule: TokenRule): Problem[] {
  return [...rule.flags].flatMap((flag, index, flags) => {
    const known = "isul".includes(flag);
    if (known && flags.indexOf(flag) === index) return [];
    const start = rule.pattern.length + 1 + index;
    return {
      code: "bad-flag",
      message: known ? `the flag ${flag} is given twice` : `a pattern cannot have the flag ${quote(flag)}`,
      remedy: FLAG_REMEDIES.get(flag) ?? "remove it; the flags are i (ignore case) and s (a dot matches line breaks)",
      place: placeIn(grammar, rule, { start, end: start + 1 }),
    };
  });
}

/** The literals that ignore case and lose one spelling to an exact literal of the same mode. */
function findTwins(lexicon: Lexicon): Map<number, Problem> {
  const { tokens } = lexicon;
  const twins = new Map<number, Problem>();
  if (!tokens.some(({ literal }) => literal?.ignoreCase)) return twins;
  for (const mode of modesOf(lexicon)) {
    const held = new Set(mode.tokens);
    for (const { literal, name, contextual } of mode.tokens.map((token) => tokens[token])) {
      const twin = literal && !literal.ignoreCase ? lexicon.find({ ...literal, ignoreCase: true }) : undefined;
      if (twin === undefined || !held.has(twin) || contextual || tokens[twin].contextual) continue;
      const loose = nameOf(tokens[twin]);
      twins.set(twin, {
        severity: "warning",
        code: "mixed-case-literal",
        message: `${name} and ${loose} are different tokens, and the text ${name} is always the first, even where a rule asks for ${loose}`,
        remedy: `write ${loose} everywhere, or ${name} everywhere`,
        place: tokens[twin].place,
      });
    }
  }
  return twins;
}

/** The tokens that are tried somewhere and win nowhere. */
function findLosers(lexicon: Lexicon, follows: Follows): [token: number, problem: Problem][] {
  const { tokens, patterns } = lexicon;
  const { automaton, shadows } = buildAutomaton(lexicon, follows);
  const winners = new Set<number>();
  const ties = new Map<string, readonly number[]>();
  for (const { accepts } of automaton.states) {
    if (accepts.length === 1) winners.add(accepts[0]);
    else if (accepts.length > 1) ties.set(accepts.join(), accepts);
  }
  if (ties.size > 0) {
    const breaker = new TieBreaker(automaton);
    for (const rivals of ties.values()) {
      for (const previous of tokens.keys()) winners.add(breaker.choose(rivals, previous));
    }
  }
  return tokens.flatMap((loser, token): [number, Problem][] => {
    if (winners.has(token) || !patterns[token] || patterns[token].fallback) return [];
    const takers = [...(shadows.get(token) ?? [])].map((taker) => tokens[taker]);
    // A contextual token that no rule uses is never tried, which is reported as unused.
    if (takers.length === 0 && loser.contextual) return [];
    const names = listOf(takers.map(nameOf), "or", 4);
    const patternNames = listOf(takers.filter(({ rule }) => rule).map(nameOf), "and", 4);
    const advice =
      takers.length === 0
        ? "mend its pattern: an empty class such as [] matches nothing"
        : patternNames
          ? `define it before ${patternNames}, or tell them apart with %contextual or a %mode`
          : `use either ${nameOf(loser)} or the literals throughout, or tell them apart with %contextual or a %mode`;
    const cause = takers.length === 0 ? "it matches no text" : `whatever it matches is taken as ${names}`;
    const message = `${nameOf(loser)} can never be a token: ${cause}`;
    return [[token, { severity: "warning", code: "shadowed-token", message, remedy: advice, place: loser.place }]];
  });
}
