/** The value in a column of the row at a place, in cells that `packRows` laid out. @beta */
export function lookUp(cells: Int32Array, place: number, column: number): number {
  const cell = place + 2 + 2 * column;
  return cells[(cells[cell] === place ? cell : place) + 1];
}
