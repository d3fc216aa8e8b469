// Unicode's tables are read out of JavaScript's own matcher on first use, so they weigh nothing and always agree with it.
import { CODE_POINT_LIMIT, contains, union } from "../../base/code-points.js";
import type { CodePoints } from "../../program/automaton.js";

/** The stretches that hold characters. Lead and trail surrogates are kept apart so that they do not pair up. */
const ASSIGNED = [0, 0xdc00, 0xdc00, 0x10000, 0x10000, 0x20000, 0x20000, 0x40000, 0xe0000, 0xe1000];
/** Code units that are made into a string in one call. */
const CHUNK = 4096;
const LONG_S = 0x17f;
const KELVIN = 0x212a;

const properties = new Map<string, CodePoints>();
const foldings = new Map<string, CodePoints>();
const stretches: string[] = [];
let casedLetters: string | undefined;

/** The text of every code point from `from` up to `to`. */
function spell(from: number, to: number): string {
  let text = "";
  const units = new Array<number>(Math.min(CHUNK, 2 * (to - from))).fill(0);
  for (let code = from; code < to; ) {
    let count = 0;
    for (; code < to && count < CHUNK; code++) {
      if (code >= 0x10000) units[count++] = 0xd7c0 + (code >> 10);
      units[count++] = code < 0x10000 ? code : 0xdc00 + (code & 0x3ff);
    }
    text += String.fromCharCode.apply(null, units).slice(0, count);
  }
  return text;
}

function matchedIn(stretch: number, source: string): CodePoints {
  const from = ASSIGNED[2 * stretch];
  const width = from < 0x10000 ? 1 : 2;
  stretches[stretch] ??= spell(from, ASSIGNED[2 * stretch + 1]);
  return [...stretches[stretch].matchAll(new RegExp(`${source}+`, "gu"))].flatMap(({ index, 0: run }) => [
    from + index / width,
    from + (index + run.length) / width,
  ]);
}

/** The code points of `\p{name}`. Throws a `SyntaxError` if JavaScript knows no such property. */
export function property(name: string): CodePoints {
  const known = properties.get(name);
  if (known) return known;
  const source = `\\p{${name}}`;
  const matcher = new RegExp(source, "u");
  const parts: CodePoints[] = [];
  for (let stretch = 0; 2 * stretch < ASSIGNED.length; stretch++) parts.push(matchedIn(stretch, source));
  // The other planes are unassigned or private: all alike, but for the two noncharacters that end each.
  for (let plane = 0x40000; plane < CODE_POINT_LIMIT; plane += 0x10000) {
    const bounds = [plane === 0xe0000 ? 0xe1000 : plane, plane + 0xfffe, plane + 0x10000];
    for (const i of [0, 1]) if (matcher.test(String.fromCodePoint(bounds[i]))) parts.push(bounds.slice(i, i + 2));
  }
  const set = union(parts);
  properties.set(name, set);
  return set;
}

/** The code points that match one of `set` under the flags `iu`. */
export function foldCase(set: CodePoints): CodePoints {
  const key = set.join();
  const known = foldings.get(key);
  if (known) return known;
  const others = (set.at(-1) ?? 0) <= 0x80 ? asciiPartners(set) : partners(set);
  const folded = union([set, ...others.map((code) => [code, code + 1])]);
  if (set.length === 2 && set[1] === set[0] + 1) foldings.set(key, folded);
  return folded;
}

function asciiPartners(set: CodePoints): number[] {
  const codes: number[] = [];
  for (let upper = 0x41; upper <= 0x5a; upper++) {
    if (!contains(set, upper) && !contains(set, upper + 0x20)) continue;
    codes.push(upper, upper + 0x20);
    if (upper === 0x4b) codes.push(KELVIN);
    if (upper === 0x53) codes.push(LONG_S);
  }
  return codes;
}

function partners(set: CodePoints): number[] {
  if (casedLetters === undefined) {
    const cased = union([0, 1, 2].map((stretch) => matchedIn(stretch, "[\\p{CWCM}\\p{CWCF}]")));
    casedLetters = cased.map((from, i) => (i % 2 ? "" : spell(from, cased[i + 1]))).join("");
  }
  const ranges = set.map((bound, i) => (i % 2 ? `-\\u{${(bound - 1).toString(16)}}` : `\\u{${bound.toString(16)}}`));
  const letters = casedLetters.match(new RegExp(`[${ranges.join("")}]`, "giu")) ?? [];
  return letters.map((letter) => letter.codePointAt(0) ?? 0);
}
