import { STRINGS_AND_COMMENTS } from "./statements.js";

/** A string, a comment, or the name of a row's function or of a reducer. */
const PIECE = new RegExp(`${STRINGS_AND_COMMENTS.source}|\\b((?:row|reduce)\\d+)\\b`, "g");

/**
 * Keeps one of each set of functions that do the same, and has it called in place of the others. The instances of a
 * template and the copies that precedence makes give many such twins, each of which V8 would have to warm up apart.
 *
 * Two functions are twins if they have one text but for names and comments, and call twins in the same places. As in
 * minimising an automaton, all with one text start in one class, which is split until that holds.
 */
export function withoutTwins(functions: readonly string[]): string[] {
  /** By function: its own name, then each that it refers to. */
  const names = functions.map((code) => [...code.matchAll(PIECE)].flatMap(([, name]) => name ?? []));
  const indexOf = new Map(names.map(([own], index) => [own, index]));
  const shapeOf = (code: string) => code.replace(PIECE, (piece) => (piece.startsWith('"') ? piece : ""));

  let firsts = firstsAlike(functions.map(shapeOf));
  const firstOf = (name: string) => firsts[indexOf.get(name) as number];
  for (let isStable = false; !isStable; ) {
    const refined = firstsAlike(names.map((used) => used.map(firstOf).join()));
    isStable = refined.every((first, index) => first === firsts[index]);
    firsts = refined;
  }
  return functions
    .filter((_, index) => firsts[index] === index)
    .map((code) => code.replace(PIECE, (piece, name?: string) => (name ? names[firstOf(name)][0] : piece)));
}

/** For each key, the index of the first that equals it. */
function firstsAlike(keys: readonly string[]): number[] {
  const firsts = new Map<string, number>();
  for (const [index, key] of keys.entries()) if (!firsts.has(key)) firsts.set(key, index);
  return keys.map((key) => firsts.get(key) as number);
}
