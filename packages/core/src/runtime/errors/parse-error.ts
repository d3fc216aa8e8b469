import { ParseError } from "../../base/errors.js";
import type { Locator } from "../../base/position.js";
import { LONGEST_LIST, listOf, printable, quote } from "../../base/printable.js";
import type { Program } from "../../program/program.js";
import { END, INVALID, namesMistake } from "../../program/tokens.js";
import type { Diagnosis } from "../engine.js";
import { explainGuards } from "../guards/explain.js";
import { probe } from "../lexer/probe.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { mergeCharacters } from "./character-classes.js";
import { nameExpected } from "./display-names.js";

/** A text and its tokens. */
export interface Input {
  readonly text: string;
  readonly tokens: TokenBuffer;
  readonly locator: Locator;
}

/** Hints look this far ahead, so that many errors in one text stay cheap. */
const HINT_REACH = 10_000;
const WORD = /^[\p{L}\p{N}_]+/u;

export const endsInWord = (text: string): boolean => /[\p{L}\p{N}_]$/u.test(text);

/** Names tokens as users see them, sorted by code unit. */
export function tokenNames(program: Program, tokens: readonly number[]): string[] {
  return [...new Set(tokens.map((token) => program.tokens[token].name))].sort();
}

/** A message cuts a long list, which must not hide the tokens that would close what is open. */
function closersFirst(names: readonly string[]): readonly string[] {
  const rank = (name: string) => (/^"[)\]};]"$/.test(name) ? 0 : 1);
  return names.length > LONGEST_LIST ? [...names].sort((a, b) => rank(a) - rank(b)) : names;
}

/** The error for the token that a diagnosis points at. */
export function parseError(program: Program, input: Input, diagnosis: Diagnosis, hints = true): ParseError {
  const { text, tokens, locator } = input;
  const { index } = diagnosis;
  const type = tokens.types[index];
  const offset = tokens.starts[index];
  const expected = tokenNames(program, diagnosis.expected);
  const { displayNames } = program;
  const guarded = program.guards && explainGuards(program, text, tokens, diagnosis);
  const named = displayNames && nameExpected(displayNames, tokens.types, guarded ?? diagnosis);
  const unnamed = named?.rest ?? (guarded ?? diagnosis).expected;
  const candidates = unnamed.map((token) => program.tokens[token]);
  const listed = candidates.some(({ characterClass }) => characterClass)
    ? mergeCharacters(candidates)
    : tokenNames(program, unnamed);
  const wanted = `expected ${printable(listOf([...(named?.names ?? []), ...closersFirst(listed)]))}`;
  let end = tokens.ends[index];
  let found: string;
  let reason: string;
  if (type === INVALID) {
    const [character = ""] = text.slice(offset, offset + 2);
    const fault = tokens.faults.get(index);
    const word = WORD.exec(text.slice(offset, offset + 100))?.[0] ?? character;
    if (!fault) end = offset + word.length;
    found = character ? JSON.stringify(character) : program.tokens[END].name;
    reason = fault ?? `${wanted}, but found ${quote(word)}${hints ? brokenToken(program, input, diagnosis) : ""}`;
  } else {
    const { name, pattern, literal, external, characterClass: character } = program.tokens[type];
    const written = text.slice(offset, end);
    const shown =
      literal || character
        ? quote(written)
        : printable(displayNames?.bySymbol.get(type) ?? name) + (pattern || external ? ` ${quote(written)}` : "");
    found = character ? JSON.stringify(written) : name;
    if (!guarded?.obstacle)
      reason = `${wanted}, but found ${shown}${hints ? rivalToken(program, input, diagnosis) : ""}`;
    else if (guarded.expected.length === 0) reason = `${shown} ${guarded.obstacle}`;
    else reason = `${wanted}, but found ${shown}, which ${guarded.obstacle}`;
  }
  const { line, column } = locator.position(offset);
  return new ParseError({ offset, end, line, column, found, expected, reason, frame: locator.frame(offset, end) });
}

/** How each expected token fares on the text at the error. */
function probes(program: Program, { text, tokens }: Input, { index, expected }: Diagnosis) {
  const offset = tokens.starts[index];
  const near = text.slice(0, offset + HINT_REACH);
  return expected
    .filter((token) => program.tokens[token].literal ?? program.tokens[token].pattern)
    .sort((a, b) => a - b)
    .map((token) => ({ token: program.tokens[token], ...probe(program.tokens[token], near, offset) }));
}

/** Says where a token that starts well goes wrong, as an unclosed string does. */
function brokenToken(program: Program, input: Input, diagnosis: Diagnosis): string {
  const { text, tokens, locator } = input;
  const offset = tokens.starts[diagnosis.index];
  const started = probes(program, input, diagnosis).filter(
    ({ token, end, reach, doubtful }) => token.pattern && end < 0 && reach > offset && !doubtful,
  );
  if (started.length === 0) return "";
  const { token, reach } = started.reduce((a, b) => (b.reach > a.reach ? b : a));
  const subject = `; the ${printable(token.name)} that starts here`;
  if (reach >= text.length) return `${subject} is never finished`;
  if (reach >= offset + HINT_REACH) return "";
  const { line, column } = locator.position(reach);
  const [character] = text.slice(reach, reach + 2);
  return `${subject} cannot go on with ${quote(character)} at ${line}:${column}`;
}

/** Says when the lexer preferred the token found to one that could have stood there. */
function rivalToken(program: Program, input: Input, diagnosis: Diagnosis): string {
  const { types, ends } = input.tokens;
  const { name, literal, pattern, contextual } = program.tokens[types[diagnosis.index]];
  if (!literal && (!pattern || namesMistake(name))) return "";
  for (const { token, end } of probes(program, input, diagnosis)) {
    if (end < 0) continue;
    if (literal && token.pattern && end === ends[diagnosis.index]) {
      return printable(`; ${name} is a keyword, unless the grammar declares %soft ${token.name} ${name}`);
    }
    // A name that merely starts with a keyword needs no explanation.
    if (pattern && !contextual && !(token.literal && endsInWord(token.literal.text))) {
      return printable(
        `; ${name} took text that ${token.name} could match, which %contextual ${name} in the grammar may prevent`,
      );
    }
  }
  return "";
}
