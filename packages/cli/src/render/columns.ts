import { displayWidth, printable } from "@cfg/core/internal/compile";

/** One long cell does not push a whole column out. */
const WIDEST_PADDING = 70;

/** Lines up rows of cells. `tint` may colour a cell; it has no effect on the widths. */
export function columns(
  rows: readonly (readonly string[])[],
  gap = "  ",
  tint = (cell: string, _row: number, _column: number) => cell,
): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [at, cell] of row.entries()) {
      const width = displayWidth(cell);
      widths[at] = Math.max(widths[at] ?? 0, width > WIDEST_PADDING ? 0 : width);
    }
  }
  const padding = (cell: string, at: number) => " ".repeat(Math.max(0, widths[at] - displayWidth(cell)));
  return cells.map((row, index) =>
    row
      .map((cell, at) => tint(cell, index, at) + padding(cell, at))
      .join(gap)
      .trimEnd(),
  );
}

/** The start of a text that fits in so many terminal cells. */
export function clip(text: string, width: number): string {
  const characters = [...printable(text.slice(0, 2 * width + 2))];
  if (displayWidth(characters.join("")) <= width) return characters.join("");
  while (displayWidth(characters.join("")) >= width) characters.pop();
  return `${characters.join("")}…`;
}

export const indented = (lines: readonly string[], by = "  "): string[] => lines.map((line) => line && by + line);
