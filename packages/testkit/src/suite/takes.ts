import assert from "node:assert/strict";
import { FAMILIES } from "../random/grammars.js";
import { FIXED_SEED, SEED } from "../random/random.js";
import { grammarsOf } from "./families.js";
import type { Subject } from "./subject.js";

const FOR_EVERY_ENGINE = ["subtraction"];
const FOR_LL_K = [
  "shared openings",
  "look-ahead by caller",
  "left recursion through a rule",
  "loose prefix operator",
  "else of the nearest if",
  "postfix and mixfix",
];
const AMBIGUOUS = ["spaces twice", "cycle of repetitions", "three trees", "two derivations"];

/** Holds a deterministic engine to the grammars that it says it takes. */
export function takesTests(subject: Subject): void {
  const { name, takes } = subject.options;
  if (takes === "all") return;

  subject.test("takes the pitfalls that are meant for it, and refuses the ambiguous ones", async () => {
    for (const pitfall of [...FOR_EVERY_ENGINE, ...(name === "ll-k" ? FOR_LL_K : [])]) {
      assert(
        await subject.takes(subject.grammar(pitfall)),
        `${name} must take ${pitfall}\n${subject.grammar(pitfall)}`,
      );
    }
    for (const pitfall of AMBIGUOUS) {
      assert(!(await subject.takes(subject.grammar(pitfall))), `${name} must refuse ${pitfall}, which is ambiguous`);
    }
  });

  subject.test("takes as many grammars as it states", async () => {
    const refuses: string[] = [];
    for (const [grammar, { text, cases }] of subject.corpus) {
      let taken = true;
      for (const { start } of [{ start: undefined }, ...cases]) taken &&= await subject.takes(text, start);
      if (!taken && !AMBIGUOUS.includes(grammar)) refuses.push(grammar);
    }
    const faults = refuses.filter((one) => !takes.refuses.includes(one)).map((one) => `it refuses "${one}"`);
    const counts: string[] = [];
    for (const family of takes.random ? FAMILIES : []) {
      let count = 0;
      for (const grammar of grammarsOf(subject, family)) if (await subject.takes(grammar)) count++;
      counts.push(`${family}: ${count}`);
      const least = takes.random?.[family];
      if (least === undefined) faults.push(`it states no count for ${family}`);
      else if (count < least && SEED === FIXED_SEED) faults.push(`it takes ${count} of ${family}, not ${least}`);
    }
    const actual = `takes: { random: { ${counts.join(", ")} }, refuses: ${JSON.stringify(refuses)} }`;
    assert(faults.length === 0, `${faults.join("\n")}\n\nthe actual values are\n${actual}`);
  });
}
