import { createOracle } from "../oracle/oracle.js";
import { FAMILIES, type Family, randomGrammar } from "../random/grammars.js";
import { randomInputs } from "../random/inputs.js";
import { SEED } from "../random/random.js";
import { compareWithOracle } from "./compare.js";
import type { Subject } from "./subject.js";

const GRAMMARS_PER_FAMILY = 40;

/** The grammars of a family that this run uses. */
export function grammarsOf(subject: Subject, family: Family): string[] {
  return Array.from({ length: subject.scaled(GRAMMARS_PER_FAMILY) }, (_, index) => randomGrammar(family, index));
}

/** Each family of random grammars against the oracle. */
export function familyTests(subject: Subject): void {
  const { takes } = subject.options;
  for (const family of FAMILIES) {
    subject.test(`random grammars: ${family}, with CFG_SEED=${SEED}`, async () => {
      for (const grammar of grammarsOf(subject, family)) {
        const parser = await subject.build(grammar);
        if (!parser) continue;
        const oracle = createOracle(grammar);
        compareWithOracle(parser, oracle, randomInputs(oracle), { deterministic: takes !== "all" });
      }
    });
  }
}
