import { readPublished } from "../antlr/compare.js";
import { atLeast, atMost, bytes, speedWithRange, table, targets } from "../harness/figures.js";
import { entriesOf, firstRun, race, type Task } from "../harness/race.js";
import { CHECKOUT, javaTexts, NO_CHECKOUT, published } from "../inputs/published.js";
import { type Engine, engine, offsetsByCursor } from "../ours.js";

const entry = entriesOf(import.meta.url);

/** Every contender parses each file, visits every node, and sums the offsets of the `return` statements. */
function onEachFile(returns: (text: string) => number): Task {
  const texts = javaTexts();
  return { size: texts.join("").length, run: () => texts.map((text) => returns(text)) };
}

export async function ours(name: Engine): Promise<Task> {
  const parser = (await engine(name))(readPublished(published("java/java8")));
  return onEachFile((text) => offsetsByCursor(parser.parse(text), "returnStatement"));
}

export async function treeSitter(): Promise<Task> {
  return onEachFile(await (await import("../peers/tree-sitter.js")).javaReturns());
}

export async function lezer(): Promise<Task> {
  const [{ parser }, { offsets }] = await Promise.all([import("@lezer/java"), import("../peers/lezer.js")]);
  return onEachFile((text) => offsets(parser.parse(text), "ReturnStatement"));
}

/** Java, on the published ANTLR grammar that follows its specification, beside two parsers tuned for editors. */
export async function report(): Promise<string[]> {
  if (!CHECKOUT) return [NO_CHECKOUT];
  const timings = await race(
    {
      "gss-pruned": entry(ours, "gss-pruned"),
      pops: entry(ours, "pops"),
      "web-tree-sitter": entry(treeSitter),
      Lezer: entry(lezer),
    },
    { roundLength: 400 },
  );
  const { "gss-pruned": gss, pops, "web-tree-sitter": sitter, Lezer } = timings;
  return [
    table(
      ["Java", "MB/s", "MB/s, first run", "Peak memory"],
      Object.entries(timings).map(([name, one]) => [
        name,
        speedWithRange(one),
        speedWithRange(firstRun(one)),
        bytes(one.peak),
      ]),
    ),
    targets(
      atLeast("gss-pruned against the faster peer", 1.5, Math.min(sitter.time, Lezer.time) / gss.time),
      atMost("time of pops against gss-pruned", 3, pops.time / gss.time),
      atMost("peak memory of pops", 300e6, pops.peak, bytes),
    ),
  ];
}
