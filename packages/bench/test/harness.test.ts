import { expect, test } from "vitest";
import {
  atLeast,
  atMost,
  duration,
  durationWithRange,
  exponent,
  isTargets,
  median,
  speedWithRange,
  table,
  targets,
} from "../src/harness/figures.js";
import { withTables } from "../src/harness/page.js";
import { firstRun, summarize } from "../src/harness/race.js";
import { timeOf } from "../src/harness/rounds.js";
import { JSON_SHAPES } from "../src/inputs/texts.js";
import { crowded, OURS, parsing, shaped } from "../src/languages.js";
import { peggy, tree } from "../src/suites/pascal.js";

async function digest(making) {
  const task = await making;
  const result = task.run();
  return task.digest ? task.digest(result) : result;
}

test.each([
  ["json", "values", ["JSON.parse", "Chevrotain", "Peggy", "nearley"]],
  ["json", "tree", ["Chevrotain", "Lezer", "nearley"]],
  ["arithmetic", "values", ["Chevrotain", "Peggy", "nearley"]],
  ["arithmetic", "tree", ["Chevrotain", "Lezer", "nearley"]],
])("the contenders agree on %s to %s", async (language, work, [first, ...others]) => {
  const wanted = await digest(parsing(first, language, work, 3000));
  expect(wanted).toBeTruthy();
  for (const name of [...others, ...OURS]) expect(await digest(parsing(name, language, work, 3000))).toEqual(wanted);
});

test.each(Object.keys(JSON_SHAPES))("the contenders agree on JSON %s", async (shape) => {
  const wanted = JSON.parse(JSON_SHAPES[shape](3000));
  for (const name of ["Chevrotain", "generated", "ll-k"])
    expect(await digest(shaped(name, shape, 3000))).toEqual(wanted);
});

test("other grammars in the process change no value", async () => {
  expect(await digest(crowded("generated", 3000))).toEqual(JSON.parse(JSON_SHAPES.records(3000)));
});

test("Peggy finds the same assignments in Pascal", async () => {
  const wanted = await digest(tree("ll-k", 20_000));
  expect(wanted).toBeGreaterThan(0);
  expect(await digest(peggy(20_000))).toBe(wanted);
});

test("figures", () => {
  expect([median([9, 1, 3]), median([4, 1, 2, 9])]).toEqual([3, 3]);
  expect(exponent([10, 100], [2, 200])).toBeCloseTo(2);
  expect(atLeast("speed", 8, 7.94)).toEqual(["speed", "≥ 8×", "7.9×", "**missed**"]);
  expect(atMost("time", 2000, 31.4, duration)).toEqual(["time", "≤ 2.0 s", "31 ms", "met"]);
  expect(table(["a", "b"], [["x | y", "1"]])).toBe("| a | b |\n| --- | ---: |\n| x \\| y | 1 |");
});

test("a timing is the median over the processes, with their range", () => {
  const sample = (time, cold) => ({ digest: "", size: 1e6, time, cold, peak: 0, kept: 0 });
  const timing = summarize([sample(10, 900), sample(50, 1500), sample(20, 2000)]);
  expect(speedWithRange(timing)).toBe("50 (20–100)");
  expect(durationWithRange(firstRun(timing))).toBe("1.5 s (0.90–2.0)");
  expect(speedWithRange(summarize([sample(10, 1)]))).toBe("100");
});

test("a round on a slowed machine does not count", () => {
  const rounds = [
    [12, 1.5],
    [25, 2.8],
    [14, 1.6],
    [27, 2.6],
  ].map(([time, probe]) => ({ time, probe }));
  expect(timeOf(rounds, 1.5)).toBe(13);
  expect(timeOf([rounds[1], rounds[3]], 1.5)).toBe(27);
});

test("targets are told from the tables that go into the docs", () => {
  expect([targets(atLeast("speed", 1, 2)), table(["Target"], [])].map(isTargets)).toEqual([true, false]);
});

test("a suite's tables replace only its own", () => {
  const page = "<!-- a -->\nold\n<!-- end -->\n<!-- b -->\nold\n<!-- end -->\n";
  expect(withTables(page, "a", ["new"])).toBe("<!-- a -->\n\nnew\n\n<!-- end -->\n<!-- b -->\nold\n<!-- end -->\n");
  expect(withTables("<!-- a 2 -->\n<!-- end -->", "a", ["one", "two"])).toBe("<!-- a 2 -->\n\ntwo\n\n<!-- end -->");
  expect(() => withTables("<!-- a 2 -->\n<!-- end -->", "a", ["one"])).toThrow("not there");
});
