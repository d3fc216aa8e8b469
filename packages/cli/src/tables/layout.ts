import { displayWidth } from "@cfg/core/internal/compile";
import { columns, indented } from "../render/columns.js";
import type { Colors } from "../session.js";

/** What tables are laid out for. */
export interface Page {
  readonly width: number;
  readonly colors: Colors;
}

/** A row of a sparse table: its cells that are not empty, by the heading of their column. */
export interface SparseRow {
  readonly name: string;
  readonly cells: readonly (readonly [column: string, content: string])[];
}

/** The top-down engines look at the end of the input in many columns, so it has a short name. */
export const END_NOTE = "$ is the end of the input";
export const lookaheadText = (tokens: readonly string[]): string =>
  tokens.map((name) => (name === "end of input" ? "$" : name)).join(" ");

export function* section({ colors }: Page, heading: string, lines: Iterable<string>): Iterable<string> {
  yield "";
  yield colors.bold(heading);
  for (const line of lines) yield* indented([line]);
}

/** Tokens come first, then the end of the input, then `(other)` and `(any)`. */
const rank = (heading: string): number => "$(".indexOf(heading[0]);

/** A grid if that fits the page. If not, a list for each row, in which columns with the same content stand together. */
export function sparseTable(page: Page, rows: readonly SparseRow[]): string[] {
  const headings = [...new Set(rows.flatMap(({ cells }) => cells.map(([column]) => column)))];
  if (headings.length * 3 < page.width) {
    headings.sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
    const body = rows.map(({ name, cells }) => {
      const contents = new Map(cells);
      return [name, ...headings.map((heading) => contents.get(heading) ?? "·")];
    });
    const grid = columns([["", ...headings], ...body]);
    if (grid.every((line) => displayWidth(line) + 2 <= page.width)) return grid;
  }
  return rows.flatMap(({ name, cells }) => {
    const byContent = new Map<string, string[]>();
    for (const [column, content] of cells)
      (byContent.get(content) ?? byContent.set(content, []).get(content))?.push(column);
    const lines = [...byContent].flatMap(([content, group]) =>
      filled(group, page.width / 2).map((line, at, all) => [line, at === all.length - 1 ? `→ ${content}` : ""]),
    );
    return [...columns([[name]]), ...indented(columns(lines))];
  });
}

/** Words with commas between them, on lines of about so many characters. */
export function filled(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const [at, word] of words.entries()) {
    const piece = at < words.length - 1 ? `${word},` : word;
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + piece.length < width) lines[last] += ` ${piece}`;
    else lines.push(piece);
  }
  return lines;
}
