import { BitMatrix, Inclusions } from "./bit-matrix.js";
import { type BitSet, members } from "./bit-set.js";
import type { Entry, PrecedenceSign } from "./functions.js";
import { lastOf, leftCorners, type ProperGrammar } from "./proper-grammar.js";

/** The ways in which two symbols can meet. Each has a row for the left symbol X, which holds the right ones, Y. */
export interface Relations {
  /** α: X stands just before Y in a right-hand side. */
  readonly adjacent: BitMatrix;
  /** αλ+: Y begins the phrase after X. */
  readonly opening: BitMatrix;
  /** ρ+ and then a relation. With α, X ends the phrase before Y; with αλ+, X ends a phrase and Y begins the next. */
  readonly afterEnding: (relation: BitMatrix) => BitMatrix;
  /** λ+ */
  readonly corners: BitMatrix;
}

/** The matrix, as one relation for each sign. A pair that is in two of them is a conflict. */
export type Signs = Readonly<Record<PrecedenceSign, BitMatrix>>;

/** The relations. A production does not end before a symbol that can only start with tokens that it forbids. */
export function relationsOf({ tokenCount, symbols, productions }: ProperGrammar): Relations {
  const size = symbols.length;
  const corners = leftCorners(size, productions);
  const adjacent = new BitMatrix(size);
  const opening = new BitMatrix(size);
  for (let index = 0; index < productions.length; index++) {
    const { rhs } = productions[index];
    for (let at = 1; at < rhs.length; at++) {
      if (adjacent.has(rhs[at - 1], rhs[at])) continue;
      adjacent.add(rhs[at - 1], rhs[at]);
      opening.addRow(rhs[at - 1], corners, rhs[at]);
    }
  }

  const endings = new Inclusions(size);
  const masks = new Map<BitSet, Int32Array>();
  for (let index = 0; index < productions.length; index++) {
    const { lhs, rhs, notBefore } = productions[index];
    let mask: Int32Array | undefined;
    if (notBefore !== 0n) {
      mask = masks.get(notBefore) ?? startingOtherwise(notBefore, tokenCount, corners);
      masks.set(notBefore, mask);
    }
    endings.add(lhs, lastOf(rhs), mask);
  }
  return { adjacent, opening, afterEnding: (relation) => endings.close(endings.image(relation)), corners };
}

/** The symbols that can start with a token that is not forbidden, as the words of a row. */
function startingOtherwise(forbidden: BitSet, tokenCount: number, corners: BitMatrix): Int32Array {
  const row = new BitMatrix(1, corners.rows);
  for (let token = 0; token < tokenCount; token++) row.add(0, token);
  for (const token of members(forbidden)) row.words[token >> 5] &= ~(1 << token);
  const allowed = row.words.slice();
  for (let y = tokenCount; y < corners.rows; y++) if (corners.firstIn(y, allowed) >= 0) row.add(0, y);
  return row.words;
}

/** Wirth and Weber's signs: of two phrases that meet, the left one is always reduced first. */
export function wirthWeberSigns({ adjacent, opening, afterEnding }: Relations): Signs {
  return { "<": opening, "=": adjacent, ">": afterEnding(adjacent.or(opening)), "*": new BitMatrix(opening.rows) };
}

/** Colmerauer's signs: of two phrases that meet, either may be reduced first. */
export function totalSigns({ adjacent, opening, afterEnding }: Relations): Signs {
  const closing = afterEnding(adjacent);
  return { "<": opening, "=": adjacent, ">": closing, "*": afterEnding(opening).without(opening).without(closing) };
}

/** The pairs that have more than one sign. */
export function conflictsOf({ "<": less, "=": equal, ">": greater, "*": free }: Signs): BitMatrix {
  return equal.and(less.or(free)).or(greater.and(less.or(equal)));
}

export const hasConflict = (signs: Signs): boolean => conflictsOf(signs).count() > 0;

export const SIGNS: readonly PrecedenceSign[] = ["<", "=", ">", "*"];

export function entriesOf(signs: Signs): Entry[] {
  const entries: Entry[] = [];
  for (const sign of SIGNS) {
    signs[sign].forEach((left, right) => {
      entries.push({ left, sign, right });
    });
  }
  return entries;
}
