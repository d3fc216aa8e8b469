import { expect, it } from "vitest";
import { createProgram } from "../../src/index.js";
import { caseFiles, outcomes } from "./cases.mjs";

it.each(caseFiles())("has SWI-Prolog's outcome for each goal of $name", ({ program, cases }) => {
  const outcome = outcomes(createProgram, program);
  expect(cases.length).toBeGreaterThan(0);
  for (const { goal, expected } of cases) expect.soft(outcome(goal), goal).toBe(expected);
});
