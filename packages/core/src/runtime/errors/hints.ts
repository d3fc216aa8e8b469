import type { Locator } from "../../base/position.js";
import { printable, quote } from "../../base/printable.js";
import type { Program } from "../../program/program.js";
import { INVALID, namesMistake } from "../../program/tokens.js";
import type { Diagnosis } from "../engine.js";
import { probe } from "../lexer/probe.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";

/** A text and its tokens. */
export interface Input {
  readonly text: string;
  readonly tokens: TokenBuffer;
  readonly locator: Pick<Locator, "position" | "frame">;
}

/** What more can be said about an error. */
export interface Hint {
  /** For whoever typed the input. It ends the reason. */
  readonly remark?: string;
  /** For the grammar's author. */
  readonly advice?: string;
}

/** Hints look this far ahead, so that many errors in one text stay cheap. No error depends on text beyond that. */
export const HINT_REACH = 10_000;
/** So much text is compared with its other normal forms. */
const WORD_REACH = 100;

export const endsInWord = (text: string): boolean => /[\p{L}\p{N}_]$/u.test(text);

/** The likeliest cause of an error, if that lies in how the text was cut into tokens. */
export function hintFor(program: Program, input: Input, diagnosis: Diagnosis): Hint {
  const remark = otherNormalForm(program, input, diagnosis) || unclosedComment(program, input, diagnosis);
  if (remark) return { remark };
  if (input.tokens.types[diagnosis.index] !== INVALID) return rivalToken(program, input, diagnosis);
  return { remark: brokenToken(program, input, diagnosis) };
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

/** Says when something to be skipped opens at the error, such as a comment, and the text ends before it does. */
function unclosedComment({ automaton, tokens: all }: Program, { text, tokens }: Input, { index }: Diagnosis): string {
  const offset = tokens.starts[index];
  // The lexer has not taken it, so one that gets this far is not closed any later either.
  const near = text.slice(0, offset + HINT_REACH);
  const isOpen = (token: number) => {
    if (automaton.channels[token] === "parser" || !all[token].pattern) return false;
    const { end, reach, doubtful } = probe(all[token], near, offset);
    return end < 0 && reach === near.length && reach > tokens.ends[index] && !doubtful;
  };
  if (![...automaton.channels.keys()].some(isOpen)) return "";
  return `; what ${quote(text.slice(offset, offset + 2).trim())} opens here is never closed`;
}

/** Says when the lexer preferred the token found to one that could have stood there. */
function rivalToken(program: Program, input: Input, diagnosis: Diagnosis): Hint {
  const { types, ends } = input.tokens;
  const { name, literal, pattern, contextual } = program.tokens[types[diagnosis.index]];
  if (!literal && (!pattern || namesMistake(name))) return {};
  for (const { token, end } of probes(program, input, diagnosis)) {
    if (end < 0 || token.name === name) continue;
    if (literal && token.pattern && end === ends[diagnosis.index]) {
      // If it is declared soft, what stops it is a guard.
      if (program.soft?.alsoAre.get(name)?.includes(token.name)) return { remark: ", which is not allowed here" };
      const advice = printable(
        `to allow ${name} as ${token.name} too, the grammar can declare %soft ${token.name} ${name}`,
      );
      return { remark: endsInWord(literal.text) ? ", which is a reserved word" : "", advice };
    }
    // A name that merely starts with a keyword needs no explanation.
    if (pattern && !contextual && !(token.literal && endsInWord(token.literal.text))) {
      const advice = `${name} took text that ${token.name} could match, which %contextual ${name} in the grammar may prevent`;
      return { advice: printable(advice) };
    }
  }
  return {};
}

/** Says when the text looks like a token, but spells an accented letter the other way. */
function otherNormalForm({ tokens: all }: Program, { text, tokens }: Input, { index, expected }: Diagnosis): string {
  const { starts, ends } = tokens;
  const tries = [{ start: starts[index], candidates: expected.map((token) => all[token]) }];
  // The letters before the accent may have passed for a token of their own.
  if (index > 0 && ends[index - 1] === starts[index] && /^[^\0-\x7f]/.test(text.charAt(starts[index]))) {
    tries.push({ start: starts[index - 1], candidates: [...all] });
  }
  for (const { start, candidates } of tries) {
    const written = text.slice(start, start + WORD_REACH);
    for (const [form, spelling] of SPELLINGS) {
      const normal = written.normalize(form);
      for (const token of normal === written ? [] : candidates) {
        const matched = normal.slice(0, Math.max(0, probe(token, normal, 0).end));
        const asWritten = written.slice(0, Math.max(0, probe(token, written, 0).end)).normalize(form);
        // It must match more than it does now, and all of each letter that it touches.
        if (written.startsWith(matched) || matched.length <= asWritten.length) continue;
        if (/^\p{M}/u.test(normal.slice(matched.length))) continue;
        return `; ${quote(matched)} differs only in Unicode normalisation, so write ${spelling} (${form})`;
      }
    }
  }
  return "";
}

const SPELLINGS = [
  ["NFC", "each accented letter as one character"],
  ["NFD", "each accent as a character after its letter"],
];
