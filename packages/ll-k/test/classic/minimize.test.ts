import { GrammarError } from "@cfg/core";
import { Random, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import type { LlOptions, LlRow } from "../../src/index.js";
import { attempt, literally } from "../cases.js";

const minimized = (grammar: string, options: LlOptions) => literally(grammar, { table: "minimized", ...options });
const NOT_GREEDY = "S:bAaAb|aaaSa A:|b";

it("merges mutually recursive rows at once", () => {
  expect(literally("S:|bAA A:abS", { table: "complete" }).rows).toBe(7);
  expect(minimized("S:|bAA A:abS", {})).toMatchObject({ k: 1, rows: 5, minimal: true });
});

it("finds by search a minimum that the greedy pass misses", () => {
  expect(literally(NOT_GREEDY, { table: "complete" }).rows).toBe(15);
  expect((["tokens", "greedy", "exact"] as const).map((minimize) => minimized(NOT_GREEDY, { minimize }))).toMatchObject(
    [
      { rows: 9, minimal: false },
      { rows: 7, minimal: false },
      { rows: 6, minimal: true },
    ],
  );
});

it("settles for the best so far when the steps run out, and says so", () => {
  const parser = minimized(NOT_GREEDY, { minimize: "exact", minimizeSteps: 3 });
  expect([parser.rows, parser.tables().minimal, parser.accepts("bbab")]).toEqual([7, false, true]);
});

/** The fewest rows of any valid merge, by trying every partition. */
function fewestRows(rows: readonly LlRow[]): number {
  const blocks = new Map<string, LlRow>();
  const agree = (x: LlRow, y: LlRow) =>
    x.cells.every(({ lookahead, production, children = [] }) => {
      const other = y.cells.find((cell) => `${cell.lookahead}` === `${lookahead}`);
      if (!other) return true;
      return (
        other.production === production &&
        children.every((one, at) => blocks.get(one) === blocks.get(other.children?.[at] ?? ""))
      );
    });
  const search = (at: number, leaders: readonly LlRow[]): number => {
    if (at === rows.length) {
      const valid = rows.every((x) => rows.every((y) => blocks.get(x.name) !== blocks.get(y.name) || agree(x, y)));
      return valid ? leaders.length : Infinity;
    }
    const counts = [...leaders.filter(({ symbol }) => symbol === rows[at].symbol), rows[at]].map((leader) => {
      blocks.set(rows[at].name, leader);
      return search(at + 1, leader === rows[at] ? [...leaders, leader] : leaders);
    });
    return Math.min(...counts);
  };
  return search(0, []);
}

it("agrees with a search through all partitions, and reaches one row a symbol just for strong grammars", () => {
  const random = new Random(SEED);
  const run = (symbols: string) => random.some(1, 4, () => random.pick([...symbols])).join("");
  let notStrong = 0;
  for (let round = 0; round < 1200; round++) {
    const grammar = `S:a${run("abAAS")}|b${run("abA")}A${run("ab")} A:|${random.pick(["a", "b", "ab"])}`;
    const before = attempt(() => minimized(grammar, { k: 2, minimize: "tokens" }));
    if (before instanceof GrammarError || before.rows > 11) continue;
    const exact = minimized(grammar, { k: 2, minimize: "exact" });
    expect([exact.rows, exact.minimal], grammar).toEqual([fewestRows(before.tables().rows), true]);
    const isStrong = !(attempt(() => literally(grammar, { k: 2, table: "wood" })) instanceof GrammarError);
    expect(minimized(grammar, { k: 2 }).rows === 5, grammar).toBe(isStrong);
    if (!isStrong) notStrong++;
  }
  expect(notStrong).toBeGreaterThan(10);
});
