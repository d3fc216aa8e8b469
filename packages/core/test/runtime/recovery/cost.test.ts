import { expect, test } from "vitest";
import { stagesOf } from "../../../src/assembly/tokens.js";
import { rulesFor } from "../../../src/engine.js";
import { TokenBuffer } from "../../../src/runtime/lexer/token-buffer.js";
import { damaged, Repairer } from "../../../src/runtime/recovery/repair.js";
import { JSON_GRAMMAR, WORDS } from "../../exhaustive.js";

/** Repairs a text on a new chart. Every engine repairs so; they differ only in the side on which their lists recurse. */
function repair(grammar, lists, text) {
  const { program, lexer } = stagesOf(rulesFor(grammar, {}, { lists }));
  const tokens = new TokenBuffer();
  lexer.tokenize(text, tokens, true);
  const input = damaged(program, text, tokens);
  const { repairs } = new Repairer(input, Infinity).run();
  return { steps: input.chart.steps, repairs, tokens: tokens.count };
}

const levels = Array.from({ length: 40 }, (_, n) => `e${n} = e${n + 1} "o${n}" e${n} | e${n + 1} ;`).join(" ");
const LEVELS = `${levels} e40 = N ; ${WORDS}`;
const LIST = (times) => `${"a,a,a,a,a,a,a,a,a,a a,".repeat(times)}a`;

test.each([
  ["a rule that recurses on the right", `l = ID "," l | ID ; ${WORDS}`, "left", LIST],
  ["a rule that recurses on the left", `l = l "," ID | ID ; ${WORDS}`, "left", LIST],
  ["a list lowered to the right", `l = ID ++ "," ; ${WORDS}`, "right", LIST],
  ["a list lowered to the left", `l = ID ++ "," ; ${WORDS}`, "left", LIST],
  ["an operator that groups to the right", `e = e "," e | ID ; %right "," ; ${WORDS}`, "left", LIST],
  ["an optional tail", `l = ID ("," l)? ";"? "."? ; ${WORDS}`, "left", (times) => LIST(times).replaceAll(" a", " @")],
  ["ever deeper brackets", JSON_GRAMMAR, "right", (times) => "[[[1, 2, 3 4, 5, ".repeat(times)],
  ["garbage", JSON_GRAMMAR, "left", (times) => '] : , { ? 1 [ "a" } [ [ 1 , '.repeat(times)],
  ["forty levels", LEVELS, "left", (times) => `1${" o39 1 o39 1 o39 1 o3 1 1".repeat(times)}`],
])("later errors take no more steps than earlier ones: %s", (_, grammar, lists, text) => {
  const [one, two, three] = [150, 300, 450].map((times) => repair(grammar, lists, text(times)));
  expect(one.repairs.length).toBeGreaterThanOrEqual(75);
  // If the cost of an error grew with the depth or the offset, this would be 5/3.
  expect((three.steps - two.steps) / (two.steps - one.steps)).toBeLessThan(1.15);
});

test("a deep stack under many levels of precedence takes a bounded number of steps for each token", () => {
  const { steps, tokens } = repair(LEVELS, "left", `1${" o39 1".repeat(10_000)} 1 1 1`);
  expect(steps / tokens).toBeLessThan(8);
});

test("bad text among thousands of keywords tries none of them", () => {
  const grammar = `s = k* ; k = ${Array.from({ length: 2000 }, (_, n) => `"k${n}"`).join(" | ")} ; %skip " " ;`;
  const { steps, repairs } = repair(grammar, "left", "k1 k2 k3 k4 k5 @ ".repeat(10));
  expect(repairs).toHaveLength(10);
  expect(steps).toBeLessThan(2000);
});

test("the same mistake gets the same repair after any number of others", () => {
  const { repairs } = repair(JSON_GRAMMAR, "left", `[${'{"a": [1, 2, 3, 4, 5, 6]}, "b": 1, "c": 2}, '.repeat(500)}1]`);
  const relative = ({ at, error, insert, remove }) => JSON.stringify([error - at, insert, remove]);
  expect([repairs.length, new Set(repairs.map(relative)).size]).toEqual([500, 1]);
});
