import type { Tree } from "@cfg/core";
import { atLeast, speedWithRange, table, targets } from "../harness/figures.js";
import { entriesOf, race, type Task } from "../harness/race.js";
import { jsonText } from "../inputs/texts.js";
import { field, grammarOf } from "../languages.js";
import { type Ours, ourParser } from "../ours.js";

const entry = entriesOf(import.meta.url);

/** Each sums the offsets of the numbers, as the walks of the other contenders do. */
const VISITS = {
  "every node"(tree: Tree): number {
    let sum = 0;
    tree.visit((node) => {
      if (node.type === "NUMBER") sum += node.start;
    });
    return sum;
  },
  "one type"(tree: Tree): number {
    let sum = 0;
    tree.visit({
      NUMBER(node) {
        sum += node.start;
      },
    });
    return sum;
  },
};

export async function visiting(name: Ours, how: keyof typeof VISITS): Promise<Task> {
  const text = jsonText(1e6);
  const parser = await ourParser(name, grammarOf("json"));
  return { size: text.length, run: () => VISITS[how](parser.parse(text)) };
}

/** 1 MB of JSON, parsed and then walked in each of the ways that there are. */
export async function report(): Promise<string[]> {
  const cursors = field(["ll-k", "Lezer"], "json", "walk", 1e6);
  const timings = await race({
    "generated, `visit`": entry(visiting, "generated", "every node"),
    "ll-k, `visit`": entry(visiting, "ll-k", "every node"),
    "ll-k, `visit` of one type": entry(visiting, "ll-k", "one type"),
    "ll-k, cursor": cursors["ll-k"],
    "ll-k, `children`": field(["ll-k"], "json", "nodes", 1e6)["ll-k"],
    "Lezer, cursor": cursors.Lezer,
  });
  return [
    table(
      ["Parse and walk", "MB/s"],
      Object.entries(timings).map(([name, timing]) => [name, speedWithRange(timing)]),
    ),
    targets(atLeast("`visit` on ll-k against Lezer", 6, timings["Lezer, cursor"].time / timings["ll-k, `visit`"].time)),
  ];
}
