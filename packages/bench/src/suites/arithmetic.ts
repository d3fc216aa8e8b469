import { atLeast, speedWithRange, table, targets } from "../harness/figures.js";
import { race, type Timing } from "../harness/race.js";
import { type Contender, field, OURS } from "../languages.js";
import { ENGINES } from "../ours.js";

const TREES = [...OURS, "Chevrotain", "Lezer"] as const;
const VALUES = [...OURS, "Chevrotain", "Peggy", "nearley"] as const;

/** One long expression, which has far more tokens and nodes for its length than JSON has. */
export async function report(): Promise<string[]> {
  const tree = await race(field(TREES, "arithmetic", "tree", 1e6));
  const smallValues = await race(field(["generated", "ll-k", "Chevrotain", "Peggy"], "arithmetic", "values", 20_000));
  const values = await race(field(VALUES, "arithmetic", "values", 1e6));
  const columns: Partial<Record<Contender, Timing>>[] = [tree, smallValues, values];
  return [
    table(
      ["MB/s", "Tree, 1 MB", "Values, 20 KB", "Values, 1 MB"],
      [...new Set([...TREES, ...VALUES])].map((name) => [
        name,
        ...columns.map((column) => speedWithRange(column[name])),
      ]),
    ),
    targets(
      ...ENGINES.filter((name) => name !== "ll-k").map((name) =>
        atLeast(`${name} against ll-k: values, 1 MB`, 0.33, values["ll-k"].time / values[name].time),
      ),
    ),
  ];
}
