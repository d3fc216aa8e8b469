import { expect, it } from "vitest";
import { lookUp, packRows, resolveLimits, TableBudget } from "../../../src/engine.js";

const WIDTH = 700;
const columns = Array.from({ length: WIDTH }, (_, column) => column);
const rows = Array.from({ length: 60 }, (_, row) => ({
  otherwise: -row,
  cases: new Map(
    columns.filter((column) => (column * column + row) % (20 + row) === 0).map((column) => [column, column + row]),
  ),
}));
const pack = (tableSize?: number) => packRows(rows, WIDTH, new TableBudget("the table", resolveLimits({ tableSize })));

it("gives back every value, from a fraction of the room", () => {
  const { cells, places } = pack();
  expect(rows.map((_, row) => columns.map((column) => lookUp(cells, places[row], column)))).toEqual(
    rows.map(({ otherwise, cases }) => columns.map((column) => cases.get(column) ?? (otherwise || 0))),
  );
  expect(cells.length).toBeLessThan((rows.length * WIDTH) / 4);
});

it("counts the gaps towards the limit", () => {
  expect(() => pack(50)).toThrow("limits.tableSize");
});
