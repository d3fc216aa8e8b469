import fc from "fast-check";
import { expect, test } from "vitest";
import { problemsOf } from "./reading.js";

const NAMES = ["a", "b", "c", "d", "e"];
const item = fc.constantFrom(...NAMES, '"x"');
const rule = fc.array(fc.array(item, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 });

/** The rules that derive nothing, by plain repetition, if those in `mended` derive something. */
function barren(rules: string[][][], mended: string[]): string[] {
  const known = new Set(['"x"', ...mended]);
  for (const _ of NAMES) {
    for (const [i, name] of NAMES.entries())
      if (rules[i].some((items) => items.every((x) => known.has(x)))) known.add(name);
  }
  return NAMES.filter((name) => !known.has(name));
}

test("only rules that derive nothing are blamed, and mending them mends all", () => {
  const property = fc.property(fc.array(rule, { minLength: 5, maxLength: 5 }), (rules) => {
    const text = rules.map((choices, i) => `${NAMES[i]} = ${choices.map((items) => items.join(" ")).join(" | ")} ;`);
    const blamed = problemsOf(text.join("\n"))
      .filter(({ code }) => code === "unproductive-rule")
      .flatMap(({ message }) => message.split(" can never")[0].split(/, | and /));
    expect(barren(rules, [])).toEqual(expect.arrayContaining(blamed));
    expect(barren(rules, blamed)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
