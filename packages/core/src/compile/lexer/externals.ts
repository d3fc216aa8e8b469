import type { LexerMode } from "../../program/automaton.js";
import type { Lexicon } from "./lexicon.js";

const ANY = [0, 0x110000];

/** What a start of the lexer says about the tokens of `%external` that are tried there; nothing if there are none. */
export function externalsAt({ tokens }: Lexicon, tried: readonly number[]): Pick<LexerMode["starts"][0], "externals"> {
  const externals = tried.map((token) => {
    const code = tokens[token].external?.prefix.codePointAt(0);
    return { token, first: code === undefined ? ANY : [code, code + 1] };
  });
  return externals.length > 0 ? { externals } : {};
}
