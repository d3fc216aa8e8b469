import { resolveLimits } from "../../base/limits.js";
import type { CodePoints } from "../../program/automaton.js";
import type { Token } from "../notation/vocabulary.js";
import { literalPattern, readPattern } from "./pattern.js";

/** A token that is named by its own class, like `[0-9]`, as in a grammar that works on characters. @beta */
export const isCharacterClass = ({ name, rule }: Token): boolean => name[0] === "[" && name === rule?.pattern;

/** The characters of a literal or class that matches exactly one. */
export function charactersOf(token: Token): CodePoints | undefined {
  const { literal, rule } = token;
  const pattern = literal
    ? literalPattern(literal)
    : rule && isCharacterClass(token) && readPattern(rule, resolveLimits());
  if (!pattern || !("term" in pattern)) return undefined;
  const { term } = pattern;
  const only = term.kind === "sequence" && term.parts.length === 1 ? term.parts[0] : term;
  return only.kind === "set" ? only.set : undefined;
}
