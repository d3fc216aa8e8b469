import { atLeast, speed, speedWithRange, table, targets } from "../harness/figures.js";
import { type Entry, entriesOf, firstRun, race, type Timing } from "../harness/race.js";
import { type Contender, crowded, field, OURS, shaped } from "../languages.js";

const entry = entriesOf(new URL("../languages.js", import.meta.url).href);

const TREES = [...OURS, "Chevrotain", "Lezer", "nearley"] as const;
const VALUES = [...OURS, "Chevrotain", "Peggy", "nearley", "JSON.parse"] as const;
/** Enough for the races that only vary another. */
const FEW = ["generated", "ll-k", "Chevrotain"] as const;

type Column = Partial<Record<Contender, Timing>>;

const among = <Name extends Contender>(names: readonly Name[], make: (name: Name) => Entry) =>
  race(Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, Entry>);

const firstRuns = <Name extends string>(timings: Record<Name, Timing>) =>
  Object.fromEntries(Object.entries<Timing>(timings).map(([name, one]) => [name, firstRun(one)])) as typeof timings;

const beats = <Name extends string>(what: string, of: Record<Name, Timing>, ours: Name, peer: Name, goal: number) =>
  atLeast(`${ours} against ${peer}: ${what}`, goal, of[peer].time / of[ours].time);

function tableOf(corner: string, names: readonly Contender[], columns: Record<string, Column>, show = speedWithRange) {
  return table(
    [corner, ...Object.keys(columns)],
    names.map((name) => [name, ...Object.values(columns).map((column) => show(column[name]))]),
  );
}

/** JSON on every engine and peer. */
export async function report(): Promise<string[]> {
  const smallTree = await race(field([...FEW, "Lezer"], "json", "tree", 20_000));
  const tree = await race(field(TREES, "json", "tree", 1e6));
  const walk = await race(field([...FEW, "Lezer"], "json", "walk", 1e6));
  const nodes = await race(field(["generated", "ll-k"], "json", "nodes", 1e6));
  const smallValues = await race(field([...FEW, "Peggy", "JSON.parse"], "json", "values", 20_000));
  const values = await race(field(VALUES, "json", "values", 1e6), { processes: 5 });
  const first = firstRuns(values);
  const numbers = await among([...FEW, "JSON.parse"], (name) => entry(shaped, name, "numbers"));
  const messages = await among([...FEW, "JSON.parse"], (name) => entry(shaped, name, "messages"));
  const shared = await among(FEW, (name) => entry(crowded, name));

  return [
    tableOf(
      "Trees, MB/s",
      TREES,
      { "20 KB": smallTree, "1 MB": tree, "First parse": firstRuns(tree), "And a walk": walk, "And all nodes": nodes },
      speed,
    ),
    tableOf("Values, MB/s", VALUES, {
      "20 KB": smallValues,
      "1 MB": values,
      "First parse": first,
      Numbers: numbers,
      Messages: messages,
      "Beside other grammars": shared,
    }),
    targets(
      beats("tree, 1 MB", tree, "ll-k", "Chevrotain", 8),
      beats("tree, 1 MB", tree, "ll-k", "Lezer", 8),
      beats("tree, 20 KB", smallTree, "ll-k", "Chevrotain", 1.5),
      beats("tree, 1 MB", tree, "precedence", "Chevrotain", 4),
      beats("tree, 1 MB", tree, "gss-pruned", "nearley", 5),
      beats("tree, 1 MB", tree, "gss-pruned", "Lezer", 1),
      beats("tree, 1 MB", tree, "pops", "nearley", 3),
      beats("tree, 1 MB", tree, "generated", "ll-k", 1),
      beats("values, 1 MB", values, "ll-k", "Chevrotain", 2),
      beats("values, 1 MB", values, "ll-k", "Peggy", 3),
      beats("values, 20 KB", smallValues, "generated", "Chevrotain", 1.5),
      beats("values, 1 MB", values, "generated", "Chevrotain", 4),
      beats("values, first parse of 1 MB", first, "generated", "Chevrotain", 2),
      beats("values, 1 MB", values, "generated", "JSON.parse", 0.5),
    ),
  ];
}
