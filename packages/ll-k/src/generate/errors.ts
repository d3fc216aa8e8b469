import {
  type Automaton,
  type CodePoints,
  intersection,
  isCharacterClass,
  namesMistake,
  type Rules,
  type Token,
  tokenAutomaton,
  union,
} from "@cfg/core/internal/compile";
import { END, INVALID } from "@cfg/core/internal/runtime";
import { fallbacksOf, machineCode, startsOf } from "./machine.js";
import { list, literal, when } from "./source.js";

/** Hints look this far ahead, as core's do. */
const HINT_REACH = 10_000;

/** `failure`, which makes the `ParseError` that core would make, hints included. */
export function errorCode(rules: Rules, automaton: Automaton, hasFaults: boolean): string {
  const { tokens } = rules;
  const parsed = [...tokens.keys()].filter((token) => token !== END && !tokens[token].skipped);
  const alone = new Map(
    parsed.flatMap((token) =>
      tokens[token].rule ? [[token, tokenAutomaton(rules.grammar, rules.limits, tokens[token])]] : [],
    ),
  );
  const classes = parsed.filter((token) => isCharacterClass(tokens[token]));
  const rivalry = hasRivals(
    parsed.map((token) => tokens[token]),
    [...alone.values()],
  );
  const written = "quote(text.slice(start, end))";
  const shown = `token > 0 && token <= ${tokens.findLastIndex((token) => token.literal)}${when(classes.length > 0, " || isClass")}`;
  return String.raw`
${probeCode(automaton, alone)}

${rivalry ? rivalCode(tokens, parsed) : ""}

${classes.length > 0 ? mergingCode(rules, parsed) : ""}

/** Says where a token that starts well goes wrong, as an unclosed string does. */
function brokenToken(wanted«: number[]»)«: string» {
  let furthest = start;
  let subject = "";
  for (const type of wanted) {
    const [to, reach] = probe(type);
    if (to >= 0 || reach <= furthest) continue;
    furthest = reach;
    subject = "; the " + printable(TYPES[type]!) + " that starts here";
  }
  if (furthest === text.length) return subject && subject + " is never finished";
  if (!subject || furthest >= start + ${HINT_REACH}) return "";
  const [line, column] = locate(furthest);
  return subject + " cannot go on with " + quote([...text.slice(furthest, furthest + 2)][0]!) + " at " + line + ":" + column;
}

/** The error for the token that the lexer is at. */
function failure(wanted«: number[]»)«: Error» {
  const expected = [...new Set(wanted.map((type) => TYPES[type]!))].sort();
  let reason = "expected " + printable(listOf(${when(classes.length > 0, "mergeCharacters(wanted) ?? ")}expected)) + ", but found ";
  let found = TYPES[token]!;
  if (token === ${INVALID}) {
    const [character = ""] = text.slice(start, start + 2);
    const word = /^[\p{L}\p{N}_]+/u.exec(text.slice(start, start + 100))?.[0] ?? character;
    found = ${hasFaults ? "character ? JSON.stringify(character) : TYPES[0]!" : "JSON.stringify(character)"};
    ${when(hasFaults, "if (fault?.[0]) reason = fault[0];\nelse {")}
    end = start + word.length;
    reason += quote(word)${when(alone.size > 0, " + brokenToken(wanted)")};
    ${when(hasFaults, "}")}
  } else {
    ${when(classes.length > 0, `const isClass = ${list(classes)}.includes(token);\nif (isClass) found = JSON.stringify(text.slice(start, end));`)}
    reason += ${shown} ? ${written} : printable(found)${when(alone.size > 0, ` + (PROBES[token] ? " " + ${written} : "")`)};
    ${when(rivalry, "reason += printable(rivalToken(wanted));")}
  }
  const [line, column, lineStart] = locate(start);
  const frame = codeFrame(line, lineStart, end);
  const error = new Error(line + ":" + column + ": " + reason + "\n" + frame);
  return Object.assign(error, { name: "ParseError", offset: start, end, line, column, found, expected, reason, frame });
}`;
}

function firstCharacters(automaton: Automaton): CodePoints {
  const { edges } = automaton.states[startsOf(automaton)[0]];
  const regular = edges.flatMap((member, at) => (at % 2 === 0 ? [automaton.classes[member]] : []));
  return union([...regular, ...fallbacksOf(automaton).map(({ first }) => first)]);
}

/** Whether a pattern can begin as another token does. */
function hasRivals(tokens: readonly Token[], patterns: readonly Automaton[]): boolean {
  const literals = tokens.flatMap(({ literal }) => {
    const cases = literal?.ignoreCase ? [literal.text.toLowerCase(), literal.text.toUpperCase()] : [];
    return literal ? [literal.text, ...cases].map((text) => text.codePointAt(0) ?? 0) : [];
  });
  let taken = union(literals.map((code) => [code, code + 1]));
  return patterns.map(firstCharacters).some((first) => {
    const shared = intersection(taken, first).length > 0;
    taken = union([taken, first]);
    return shared;
  });
}

function probeCode(automaton: Automaton, alone: ReadonlyMap<number, Automaton>): string {
  const probes = [...alone].map(([token, own]) => {
    const accepting = [...own.states.keys()].filter((state) => own.states[state].accepts.length > 0);
    return `${token}: [${machineCode(own)}, ${startsOf(own)[0]}, ${list(accepting)}],`;
  });
  return `
/** For each token that is a pattern: a machine for it alone, its first state, and the states that accept. */
const PROBES«: Record<number, [number[][], number, number[]]>» = {
  ${probes.join("\n")}
};

/** Where a pattern's match at "start" ends, or -1, and how far the text is the beginning of one. */
function probe(type«: number»)«: [number, number]» {
  let to = -1;
  let reach = start;
  for (let [machine, state, accepting] = PROBES[type] ?? [[], 0, [0]]; reach < Math.min(text.length, start + ${HINT_REACH}); ) {
    const code = text.codePointAt(reach)«!»;
    state = follow(machine, state, code);
    if (state === 0) break;
    reach += code > 0xffff ? 2 : 1;
    if (accepting.includes(state)) to = reach;
  }
  ${when(fallbacksOf(automaton).length > 0, `if (PATTERNS[type]) to = patternEnd(PATTERNS[type]!, start, text.slice(0, start + ${HINT_REACH}));`)}
  return [to, reach];
}`;
}

function rivalCode(tokens: readonly Token[], parsed: readonly number[]): string {
  // A name that merely starts with a keyword needs no explanation, so only other literals are rivals.
  const signs = parsed.flatMap((token) => {
    const sign = tokens[token].literal;
    if (!sign || /[\p{L}\p{N}_]$/u.test(sign.text)) return [];
    return `${token}: [${literal(sign.text)}, ${sign.ignoreCase}]`;
  });
  const takers = parsed.filter(
    (token) => tokens[token].rule && !tokens[token].contextual && !namesMistake(tokens[token].name),
  );
  return `
/** The literals that do not end in a word, each with whether it ignores case. */
const SIGNS«: Record<number, [string, boolean]>» = { ${signs.join(", ")} };

/** Says when the lexer preferred the token found to one that could have stood there. */
function rivalToken(wanted«: number[]»)«: string» {
  const name = TYPES[token];
  for (const type of wanted) {
    const [to] = probe(type);
    if (token > 0 && token <= ${tokens.findLastIndex((token) => token.literal)} && to === end) {
      return "; " + name + " is a keyword, unless the grammar declares %soft " + TYPES[type] + " " + name;
    }
    const [sign = "", ignoreCase] = SIGNS[type] ?? [];
    const here = text.slice(start, start + sign.length);
    const matches = sign ? (ignoreCase ? here.toLowerCase() === sign.toLowerCase() : here === sign) : to >= 0;
    if (matches && (${list(takers)}« as number[]»).includes(token)) {
      return "; " + name + " took text that " + TYPES[type] + " could match, which %contextual " + name + " in the grammar may prevent";
    }
  }
  return "";
}`;
}

/** In a grammar that works on characters, a message names all the single characters as one class. */
function mergingCode(rules: Rules, parsed: readonly number[]): string {
  const singles = parsed.filter((token) => {
    const one = rules.tokens[token];
    return isCharacterClass(one) || (one.literal && [...one.literal.text].length === 1);
  });
  const sets = singles.map(
    (token) => `${token}: ${list(firstCharacters(tokenAutomaton(rules.grammar, rules.limits, rules.tokens[token])))},`,
  );
  const classes = singles.filter((token) => isCharacterClass(rules.tokens[token]));
  return String.raw`
/** The code points of each token of one character, as rising bounds. */
const CHARACTERS«: Record<number, number[]>» = {
  ${sets.join("\n")}
};

function mergeCharacters(wanted«: number[]»)«: string[] | undefined» {
  if (!wanted.some((type) => ${list(classes)}.includes(type))) return undefined;
  // Each bound that is passed on the way up goes into a range or out of one.
  const steps = wanted.flatMap((type) => (CHARACTERS[type] ?? []).map((bound, at) => 2 * bound + (at % 2)));
  let bounds«: number[]» = [];
  let inside = 0;
  for (const step of steps.sort((a, b) => a - b)) if (step % 2 === 0 ? inside++ === 0 : --inside === 0) bounds.push(step >> 1);
  const negated = bounds[0] === 0 && bounds[bounds.length - 1] === 0x110000 && bounds.length > 2;
  if (negated) bounds = bounds.slice(1, -1);
  const member = (code«: number») => {
    if (code > 255) return "\\u{" + code.toString(16) + "}";
    if (code > 32 && code < 127) return String.fromCharCode(code).replace(/[\\[\]^-]/, "\\$&");
    return code === 9 ? "\\t" : code === 10 ? "\\n" : code === 13 ? "\\r" : "\\x" + code.toString(16).padStart(2, "0");
  };
  let merged = negated ? "[^" : "[";
  for (let at = 0; at < bounds.length; at += 2) {
    const size = bounds[at + 1]! - bounds[at]!;
    merged += member(bounds[at]!) + (size > 2 ? "-" : "") + (size > 1 ? member(bounds[at + 1]! - 1) : "");
  }
  return [merged + "]", ...wanted.filter((type) => !CHARACTERS[type]).map((type) => TYPES[type]!).sort()];
}`;
}
