import { expect, test } from "vitest";
import { FIRST_STATE, GALLERY, stateFor } from "../src/gallery/gallery.js";
import { drawForest, readings } from "../src/worker/forest.js";
import { check } from "../src/worker/grammar.js";
import { matrix } from "../src/worker/matrix.js";
import { parse } from "../src/worker/parse.js";
import { query } from "../src/worker/prolog.js";
import { stacks } from "../src/worker/stacks.js";
import { llTable, semiLl2Table } from "../src/worker/top-down.js";

const examples = GALLERY.flatMap(({ examples }) => examples);
const named = (title) => ({
  ...stateFor(
    examples.find((one) => one.title === title),
    FIRST_STATE,
  ),
  rowPage: 0,
  columnPage: 0,
});
const titlesOf = (mode) => examples.map(({ title }) => title).filter((title) => named(title).mode === mode);
const cellOf = ({ rows, columns }, row, column) =>
  rows.find(({ name }) => name === row).cells[columns.indexOf(column)]?.text;

test.each(titlesOf("grammar"))("%s loads without a warning and accepts its input", (title) => {
  expect(check(named(title)).warnings).toEqual([]);
  expect(parse(named(title)).problems).toEqual([]);
});

test.each([
  ["Routes", 5, false],
  ["John walks", 2, false],
  ["English", 2, false],
  ["Settings", 1, false],
  ["Endless answers", 25, true],
])("%s has %i answers", (title, count, more) => {
  const answers = query({ ...named(title), wanted: 25 });
  expect([answers.rows.length, answers.more, answers.failure]).toEqual([count, more, undefined]);
});

test("a query shows what it wrote, up to the last answer that is shown", () => {
  expect(query({ program: "", goal: "between(1, 5, X), write(X)", proofs: false, wanted: 3 }).output).toBe("123");
});

test("Tokuda and Inoue's table has 12 rows, and 6 when it is minimized", () => {
  const state = named("LL(2), minimized");
  const { k, sheet, productions } = llTable(state);
  expect([k, sheet.rowCount, llTable({ ...state, table: "minimized" }).sheet.rowCount]).toEqual([2, 12, 6]);
  expect(cellOf(sheet, "S", '"(" "a"')).toBe("2");
  expect(productions[1]).toEqual({ number: 2, text: "S → T" });
});

test("Yoshida and Takeuchi's table chooses by the symbol below", () => {
  expect(cellOf(semiLl2Table(named("Semi-LL(2)")).sheet, "A", '"b" "a"')).toBe('["a"]4 ["b"]5');
});

test("the f and g shown for Asai's grammar agree with every sign shown", async () => {
  const [g, ...rows] = (await matrix(named("Precedence functions"))).sheet.rows;
  const allowed = { "<": [-1], "=": [0], ">": [1], "≠": [-1, 1] };
  const signs = rows.flatMap(({ cells: [f, ...cells] }) =>
    cells.flatMap((cell, at) => (cell ? [[cell.text, Math.sign(f.text - g.cells[at + 1].text)]] : [])),
  );
  expect(signs).toHaveLength(18);
  for (const [sign, order] of signs) expect(allowed[sign]).toContain(order);
});

test("pruning leaves no node more than three parents", async () => {
  const { pruned, unpruned } = await stacks({ ...named("A pruned stack"), step: 6 });
  const mostParents = ({ drawing }) => {
    const tails = drawing.dot.match(/\w+(?= -> )/g);
    return Math.max(...tails.map((tail) => tails.filter((other) => other === tail).length));
  };
  expect([mostParents(pruned), mostParents(unpruned)]).toEqual([3, 10]);
});

test("the ambiguous sum has two trees, and one with its comments taken out", async () => {
  const state = named("Every parse");
  expect((await drawForest(state)).count).toBe("2 trees");
  expect(readings({ ...state, grammar: state.grammar.replaceAll("// %", "%") }).count).toBe("1 tree");
});
