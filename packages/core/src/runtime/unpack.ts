/*
 * Reads the large arrays of a generated module's `Program`, which `emit/data.ts` has packed.
 *
 * Integers are packed as letters. Each is first replaced by its difference from the one `stride` places before it, if
 * the stride is not 0. Then 0, -1, 1, -2, … become 0, 1, 2, 3, …, written in base 26 with the highest digit first. The
 * last digit is a small letter, and any others are capitals.
 */
const CAPITAL_A = 65;
const SMALL_A = 97;

export function unpackIntegers(letters: string, stride: number): number[] {
  const integers: number[] = [];
  let higher = 0;
  for (let at = 0; at < letters.length; at++) {
    const code = letters.charCodeAt(at);
    if (code < SMALL_A) {
      higher = (higher + code - CAPITAL_A) * 26;
      continue;
    }
    const folded = higher + code - SMALL_A;
    const before = stride > 0 && integers.length >= stride ? integers[integers.length - stride] : 0;
    integers.push((before + ((folded >>> 1) ^ -(folded & 1))) | 0);
    higher = 0;
  }
  return integers;
}

/** Cuts `items` into lists of the given lengths. */
export function unpackLists<Item>(lengths: readonly number[], items: readonly Item[]): Item[][] {
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return items.slice(end - length, end);
  });
}

/** Makes the rows of a table from its columns. */
export function unpackRows<Columns, Row>(
  length: number,
  makeRow: (columns: Columns, row: number) => Row,
  columns: Columns,
): Row[] {
  const rows: Row[] = [];
  while (rows.length < length) rows.push(makeRow(columns, rows.length));
  return rows;
}
