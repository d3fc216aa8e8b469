import { createParser } from "@cfg/pops";
import { clip } from "./clip.js";
import { draw } from "./drawing.js";
import { type Loaded, load, type Subject } from "./grammar.js";
import { outlineOf } from "./outline.js";
import { remember } from "./remember.js";

/** Trees come one after another, so the page goes no further than this. */
const MOST_READINGS = 10_000;
const MOST_AMBIGUITIES = 20;
const MOST_DECISIONS = 20;
const DRAWN_STEPS = 120;

const parserOf = remember(({ grammar, options }: Loaded) => createParser(grammar, options));
const forestOf = remember((loaded: Loaded, input: string) => parserOf(loaded).forest(input));

/** "1 tree", "4,862 trees", "about 2.3 × 10^56 trees" */
function describeCount(count: bigint | number): string {
  if (count === Number.POSITIVE_INFINITY) return "infinitely many trees";
  const digits = String(count);
  if (digits.length > 24) return `about ${digits[0]}.${digits[1]} × 10^${digits.length - 1} trees`;
  return `${count.toLocaleString("en-US")} ${digits === "1" ? "tree" : "trees"}`;
}

/** Where `%ordered` chose on the way to the first tree; nothing if the grammar lacks it. */
function decisionsOf(loaded: Loaded, input: string) {
  const found = loaded.grammar.ordered ? parserOf(loaded).explain(input, { limit: MOST_DECISIONS + 1 }) : [];
  return {
    moreDecisions: found.length > MOST_DECISIONS,
    decisions: found.slice(0, MOST_DECISIONS).map((decision) => ({
      ...decision,
      taken: clip(decision.taken.text, 300),
      next: clip(decision.next.text, 300),
    })),
  };
}

/** One of the input's trees, the last if `reading` is beyond them, and where they differ. */
export function readings(subject: Subject & { readonly reading: number }) {
  const forest = forestOf(load(subject), subject.input);
  const reachable = Math.min(Number(forest.count()), MOST_READINGS);
  const reading = Math.min(subject.reading, reachable - 1);
  const trees = forest.trees();
  for (let passed = 0; passed < reading; passed++) trees.next();
  const found = forest.ambiguities({ limit: MOST_AMBIGUITIES + 1, readings: 4 });
  return {
    count: describeCount(forest.count()),
    reachable,
    reading,
    outline: outlineOf(trees.next().value),
    ...decisionsOf(load(subject), subject.input),
    moreAmbiguities: found.length > MOST_AMBIGUITIES,
    ambiguities: found.slice(0, MOST_AMBIGUITIES).map((ambiguity) => ({
      ...ambiguity,
      readings: ambiguity.readings.map(({ text }) => clip(text, 300)),
    })),
  };
}

export async function drawForest(subject: Subject) {
  const forest = forestOf(load(subject), subject.input);
  return { count: describeCount(forest.count()), drawing: await draw(forest.toDot({ limit: DRAWN_STEPS })) };
}
