import { printClass, union } from "../../base/code-points.js";
import type { TokenInfo } from "../../program/tokens.js";

/**
 * The names of tokens for a message, with all single characters as one class. How the characters are
 * divided among tokens depends on the rest of the grammar, and tells the reader nothing.
 */
export function mergeCharacters(tokens: readonly TokenInfo[]): string[] {
  const sets = tokens.flatMap(({ characters }) => (characters ? [characters] : []));
  const others = tokens.filter(({ characters }) => !characters).map(({ name }) => name);
  return [printClass(union(sets)), ...others.sort()];
}
