import { ParseError } from "../../base/errors.js";
import { LONGEST_LIST, listOf, printable, quote } from "../../base/printable.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import type { Diagnosis } from "../engine.js";
import { explainGuards } from "../guards/explain.js";
import { mergeCharacters } from "./character-classes.js";
import { nameExpected } from "./display-names.js";
import { hintFor, type Input } from "./hints.js";
import { withoutSoftKeywords } from "./soft-keywords.js";

const WORD = /^[\p{L}\p{N}_]+/u;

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
  const shownAs = (guarded ?? diagnosis).expected;
  const plain = program.soft && new Set(withoutSoftKeywords(program, tokens.types, { index, expected: shownAs }));
  const unnamed = (named?.rest ?? shownAs).filter((token) => !plain || plain.has(token));
  const candidates = unnamed.map((token) => program.tokens[token]);
  const listed = candidates.some(({ characterClass }) => characterClass)
    ? mergeCharacters(candidates)
    : tokenNames(program, unnamed);
  const wanted = `expected ${printable(listOf([...(named?.names ?? []), ...closersFirst(listed)]))}`;
  const explained = tokens.faults.has(index) || guarded?.obstacle;
  const { remark = "", advice } = hints && !explained ? hintFor(program, input, diagnosis) : {};
  let end = tokens.ends[index];
  let found: string;
  let reason: string;
  if (type === INVALID) {
    const [character = ""] = text.slice(offset, offset + 2);
    const fault = tokens.faults.get(index);
    const word = WORD.exec(text.slice(offset, offset + 100))?.[0] ?? character;
    if (!fault) end = offset + word.length;
    found = character ? JSON.stringify(character) : program.tokens[END].name;
    reason = fault ?? `${wanted}, but found ${quote(word)}${remark}`;
  } else {
    const { name, pattern, literal, external, characterClass: character } = program.tokens[type];
    const written = text.slice(offset, end);
    const shown =
      literal || character
        ? quote(written)
        : printable(displayNames?.bySymbol.get(type) ?? name) + (pattern || external ? ` ${quote(written)}` : "");
    found = character ? JSON.stringify(written) : name;
    if (!guarded?.obstacle) reason = `${wanted}, but found ${shown}${remark}`;
    else if (guarded.expected.length === 0) reason = `${shown} ${guarded.obstacle}`;
    else reason = `${wanted}, but found ${shown}, which ${guarded.obstacle}`;
  }
  const { line, column } = locator.position(offset);
  const frame = locator.frame(offset, end);
  return new ParseError({ offset, end, line, column, found, expected, reason, frame, ...(advice && { advice }) });
}
