import type { CodePoints } from "../program/automaton.js";

/** One more than the last code point. */
export const CODE_POINT_LIMIT = 0x110000;

export const DIGITS: CodePoints = [0x30, 0x3a];
export const WORD: CodePoints = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
export const LINE_BREAKS: CodePoints = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
export const SPACES: CodePoints = union([
  [0x09, 0x0e, 0x2000, 0x200b, 0x2028, 0x202a],
  ...[0x20, 0xa0, 0x1680, 0x202f, 0x205f, 0x3000, 0xfeff].map((code) => [code, code + 1]),
]);

/** The code points that are in any of the sets. @beta */
export function union(sets: readonly CodePoints[]): CodePoints {
  const ranges: [from: number, to: number][] = [];
  for (const set of sets) for (let i = 0; i < set.length; i += 2) ranges.push([set[i], set[i + 1]]);
  const bounds: number[] = [];
  for (const [from, to] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = bounds.length - 1;
    if (last > 0 && from <= bounds[last]) bounds[last] = Math.max(bounds[last], to);
    else bounds.push(from, to);
  }
  return bounds;
}

/** The code points that are not in the set. */
export function complement(set: CodePoints): CodePoints {
  const bounds = set[0] === 0 ? set.slice(1) : [0, ...set];
  if (bounds.at(-1) === CODE_POINT_LIMIT) bounds.pop();
  else bounds.push(CODE_POINT_LIMIT);
  return bounds;
}

/** The code points that are in both sets. @beta */
export function intersection(a: CodePoints, b: CodePoints): CodePoints {
  return complement(union([complement(a), complement(b)]));
}

/** How many of the rising `bounds` are at most `value`. */
export function rank(bounds: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = bounds.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (bounds[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(set: CodePoints, code: number): boolean {
  return (rank(set, code) & 1) === 1;
}

/** Cuts the code points into the fewest classes such that each of `sets` is a union of classes, listed in `members`. @beta */
export function partition(sets: readonly CodePoints[]): { classes: CodePoints[]; members: number[][] } {
  const bounds = Int32Array.from(new Set([0, CODE_POINT_LIMIT, ...sets.flat()])).sort();
  const eachPiece = (set: CodePoints, visit: (piece: number) => void): void => {
    for (let i = 0; i < set.length; i += 2) {
      for (let piece = rank(bounds, set[i]) - 1; bounds[piece] < set[i + 1]; piece++) visit(piece);
    }
  };
  const colors = new Int32Array(bounds.length - 1);
  let used = 1;
  for (const set of sets) {
    const recolored = new Map<number, number>();
    eachPiece(set, (piece) => {
      const color = recolored.get(colors[piece]) ?? used++;
      recolored.set(colors[piece], color);
      colors[piece] = color;
    });
  }
  const numbers = new Map<number, number>();
  const classes: number[][] = [];
  const classOf = colors.map((color, piece) => {
    const number = numbers.get(color) ?? classes.push([]) - 1;
    numbers.set(color, number);
    classes[number].push(bounds[piece], bounds[piece + 1]);
    return number;
  });
  const members = sets.map((set) => {
    const found = new Set<number>();
    eachPiece(set, (piece) => found.add(classOf[piece]));
    return [...found];
  });
  return { classes, members };
}

/** A set as a character class of a pattern, such as `[0-9A-F]`, in visible ASCII. @beta */
export function printClass(set: CodePoints): string {
  const negated = set[0] === 0 && set.at(-1) === CODE_POINT_LIMIT && set.length > 2;
  const bounds = negated ? complement(set) : set;
  let text = "";
  for (let i = 0; i < bounds.length; i += 2) {
    const [first, last] = [bounds[i], bounds[i + 1] - 1];
    text += printMember(first) + (last > first + 1 ? "-" : "") + (last > first ? printMember(last) : "");
  }
  return `[${negated ? "^" : ""}${text}]`;
}

function printMember(code: number): string {
  if (code > 0xff) return `\\u{${code.toString(16)}}`;
  if (code > 0x20 && code < 0x7f) return String.fromCharCode(code).replace(/[\\[\]^-]/, "\\$&");
  return { 9: "\\t", 10: "\\n", 13: "\\r" }[code] ?? `\\x${code.toString(16).padStart(2, "0")}`;
}
