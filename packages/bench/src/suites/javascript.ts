import { atLeast, speedWithRange, table, targets } from "../harness/figures.js";
import { entriesOf, firstRun, race, type Task, type Timing } from "../harness/race.js";
import { readText } from "../ours.js";

const entry = entriesOf(import.meta.url);

/** Scripts from our own dependencies: over 500 KB as they were written, and 350 KB minified. */
const INPUTS = {
  "as written": ["acorn/dist/acorn.js", "apg-js/dist/apg-api-bundle.js", "esbuild/lib/main.js"],
  minified: ["peggy/browser/peggy.min.js", "swipl-wasm/dist/swipl/swipl-web.js"],
};
type Input = keyof typeof INPUTS;

/** Every contender parses each file, visits every node, and sums the offsets of the `return` statements. */
function onEachFile(input: Input, returns: (text: string) => number): Task {
  const texts = INPUTS[input].map((path) => readText(`packages/bench/node_modules/${path}`));
  return { size: texts.join("").length, run: () => texts.map((text) => returns(text)) };
}

/** Visits every node of an ESTree. */
function returnsIn(program: object): number {
  let sum = 0;
  const pending = [program as Record<string, unknown>];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "ReturnStatement") sum += node.start as number;
    for (const key in node) {
      const value = node[key];
      if (Array.isArray(value)) for (const child of value) child && pending.push(child);
      else if (typeof value === "object" && value !== null) pending.push(value as Record<string, unknown>);
    }
  }
  return sum;
}

export async function estree(input: Input): Promise<Task> {
  const { parse } = await import("@cfg/example-javascript");
  return onEachFile(input, (text) => returnsIn(parse(text)));
}

export async function acorn(input: Input): Promise<Task> {
  const { parse } = await import("acorn");
  return onEachFile(input, (text) => returnsIn(parse(text, { ecmaVersion: 2022 })));
}

export async function tree(input: Input): Promise<Task> {
  const { parser } = await import("@cfg/example-javascript");
  return onEachFile(input, (text) => {
    const cursor = parser.parse(text).cursor();
    let sum = 0;
    do if (cursor.type === "ReturnStatement") sum += cursor.start;
    while (cursor.next());
    return sum;
  });
}

export async function lezer(input: Input): Promise<Task> {
  const [{ parser }, { offsets }] = await Promise.all([import("@lezer/javascript"), import("../peers/lezer.js")]);
  return onEachFile(input, (text) => offsets(parser.parse(text), "ReturnStatement"));
}

/** The generated parser of examples/javascript, beside a parser written by hand and one for editors. */
export async function report(): Promise<string[]> {
  const columns: Record<string, Record<string, Timing>> = {};
  const goals = [];
  for (const input of Object.keys(INPUTS) as Input[]) {
    const timings = await race(
      {
        "cfg, to ESTree": entry(estree, input),
        "acorn, to ESTree": entry(acorn, input),
        "cfg, to its tree": entry(tree, input),
        "Lezer, to its tree": entry(lezer, input),
      },
      { roundLength: 600 },
    );
    const [ours, theirs, ourTree, theirTree] = Object.values(timings);
    columns[input] = timings;
    goals.push(
      atLeast(`ESTree against acorn, ${input}`, 0.5, theirs.time / ours.time),
      atLeast(`tree against Lezer, ${input}`, 1, theirTree.time / ourTree.time),
    );
  }
  const rows = Object.entries(columns["as written"]).map(([name, one]) => [
    name,
    ...[one, firstRun(one), columns.minified[name]].map((timing) => speedWithRange(timing)),
  ]);
  return [table(["JavaScript, MB/s", "As written", "First run", "Minified"], rows), targets(...goals)];
}
