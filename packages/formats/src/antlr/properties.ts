// Unicode properties by ANTLR's names. JavaScript has most of them; the rest are worked out from those that it has.

import { type CodePoints, complement, intersection, printClass, property, union } from "@cfg/core/internal/compile";

const codes = (...list: number[]): CodePoints => union(list.map((code) => [code, code + 1]));
const any = (...names: string[]): CodePoints => union(names.map(property));
const without = (set: CodePoints, ...others: CodePoints[]) => intersection(set, complement(union(others)));

const HANGUL_SYLLABLES = [0xac00, 0xd7a4];
/** Every 28th syllable has no final consonant. */
const openSyllables = () => codes(...Array.from({ length: 399 }, (_, index) => HANGUL_SYLLABLES[0] + 28 * index));
const extend = () => any("Grapheme_Extend", "Emoji_Modifier");
const prepend = () =>
  union([
    [0x600, 0x606, 0x890, 0x892, 0x111c2, 0x111c4, 0x11a84, 0x11a8a],
    codes(0x6dd, 0x70f, 0x8e2, 0xd4e, 0x110bd, 0x110cd, 0x1193f, 0x11941, 0x11a3a, 0x11d46, 0x11f02),
  ]);
/** The spacing marks that begin a cluster all the same. */
const detachedMarks = () =>
  union([
    [0x102b, 0x102d, 0x1062, 0x1065, 0x1067, 0x106e, 0x1087, 0x108d, 0x109a, 0x109d, 0x1a63, 0x1a65, 0x11720, 0x11722],
    codes(0x1038, 0x1083, 0x108f, 0x1a61, 0xaa7b, 0xaa7d),
  ]);

/** By name in lower case. The values of Grapheme_Cluster_Break are those of Unicode's annex 29, table 2. */
const DERIVED: Readonly<Record<string, () => CodePoints>> = {
  "gcb=cr": () => codes(0x0d),
  "gcb=lf": () => codes(0x0a),
  "gcb=zwj": () => codes(0x200d),
  "gcb=control": () => {
    const reserved = intersection(property("Cn"), property("Default_Ignorable_Code_Point"));
    return without(union([any("Zl", "Zp", "Cc", "Cf"), reserved]), codes(0x0a, 0x0d, 0x200d), extend(), prepend());
  },
  "gcb=extend": extend,
  "gcb=prepend": prepend,
  "gcb=regional_indicator": () => property("Regional_Indicator"),
  "gcb=spacingmark": () => without(union([property("Mc"), codes(0xe33, 0xeb3)]), extend(), detachedMarks()),
  "gcb=l": () => [0x1100, 0x1160, 0xa960, 0xa97d],
  "gcb=v": () => [0x1160, 0x11a8, 0xd7b0, 0xd7c7],
  "gcb=t": () => [0x11a8, 0x1200, 0xd7cb, 0xd7fc],
  "gcb=lv": openSyllables,
  "gcb=lvt": () => without(HANGUL_SYLLABLES, openSyllables()),
  "emojipresentation=emojidefault": () => property("Emoji_Presentation"),
  "emojipresentation=textdefault": () => without(property("Emoji"), property("Emoji_Presentation")),
  "emojipresentation=text": () => complement(property("Emoji")),
  other_id_start: () => without(property("ID_Start"), any("L", "Nl")),
  other_id_continue: () => without(property("ID_Continue"), any("ID_Start", "Mn", "Mc", "Nd", "Pc")),
};

/** A property as members of a character class, or nothing if it is unknown. */
export function propertyClass(name: string, negated: boolean): string | undefined {
  const written = name.replaceAll("-", "_");
  const key = written.toLowerCase().replace("grapheme_cluster_break=", "gcb=");
  if (Object.hasOwn(DERIVED, key)) return classMembers(negated ? complement(DERIVED[key]()) : DERIVED[key]());

  // ANTLR ignores the case of a name, and takes a script's name alone. JavaScript does neither.
  const capitalized = key.replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
  const abbreviated = capitalized.replace(/^X?id_/i, (prefix) => prefix.toUpperCase());
  const known = [written, abbreviated, `Script=${capitalized}`, written.toUpperCase()].find(isProperty);
  return known && `\\${negated ? "P" : "p"}{${known}}`;
}

function isProperty(name: string): boolean {
  try {
    return /^[\w=]+$/.test(name) && new RegExp(`\\p{${name}}`, "u").unicode;
  } catch {
    return false;
  }
}

/** A set as it stands between the brackets of a class that is not negated. */
export function classMembers(set: CodePoints): string {
  let members = "";
  for (let at = 0; at < set.length; at += 2) members += printClass(set.slice(at, at + 2)).slice(1, -1);
  return members;
}
