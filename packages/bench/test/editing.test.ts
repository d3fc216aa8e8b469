import { expect, test } from "vitest";
import { lezer, ours } from "../src/suites/editing.js";

test.each([
  ["JSON", "a letter", false],
  ["JSON", "a new member", true],
])("Lezer and a document agree on %s after each of some keystrokes: %s", async (...work) => {
  const tasks = [await lezer(...work, 15_000), await ours("ll-k", ...work, 15_000)];
  for (let keystroke = 0; keystroke < 6; keystroke++) {
    const [theirs, digest] = tasks.map((task) => task.digest(task.run()));
    expect(theirs).toBeGreaterThan(0);
    expect(digest).toBe(theirs);
  }
});
