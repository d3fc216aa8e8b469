import type { LexerMode } from "../../program/automaton.js";
import { END } from "../../program/tokens.js";
import { actionsOf } from "../notation/mode-actions.js";
import type { Lexicon } from "./lexicon.js";

/** The modes, `main` first, each with its tokens in rising order. */
export function modesOf(lexicon: Lexicon): (Omit<LexerMode, "starts"> & { tokens: number[]; externals: number[] })[] {
  const { grammar, patterns, tokens } = lexicon;
  const names = [...new Set(["main", ...grammar.modes.map(({ name }) => name)])];
  const entries = grammar.modes.flatMap(({ name, entries }) =>
    entries.map((entry) => ({ name, token: lexicon.find(entry.token) ?? END, entry })),
  );
  const listed = new Set(entries.map(({ token }) => token));
  return names.map((name) => {
    const own = entries.filter((entry) => entry.name === name);
    const held = new Set(own.map(({ token }) => token));
    const holds = (token: number) => held.has(token) || (name === "main" && !listed.has(token));
    const actions = own.flatMap(({ token, entry }) =>
      actionsOf(entry).map((action) => ({
        token,
        kind: action.kind,
        mode: action.kind === "pop" ? 0 : Math.max(0, names.indexOf(action.mode.name)),
      })),
    );
    const joined = own.filter(({ entry }) => entry.more).map(({ token }) => token);
    const prefixes = joined.length > 0 ? joined : undefined;
    const all = [...tokens.keys()].filter(holds);
    return {
      name,
      actions,
      prefixes,
      mayEnd: grammar.modes.find((mode) => mode.name === name)?.mayEnd,
      tokens: all.filter((token) => patterns[token]),
      externals: all.filter((token) => tokens[token].external),
    };
  });
}
