import { expect, test } from "vitest";
import { withoutTwins } from "../../src/generate/twins.js";

const declare = (name, body) => `function ${name}() {\n// "${name}"\n${body}\n}`;
const merged = (bodies) => withoutTwins(Object.entries(bodies).map(([name, body]) => declare(name, body)));

test("functions that call each other alike become one", () => {
  const bodies = { row0: "row1(); row2();", row1: "row2(); reduce1();", row2: "row1(); reduce2();" };
  expect(merged({ ...bodies, reduce1: "top++;", reduce2: "top++;" })).toEqual([
    declare("row0", "row1(); row1();"),
    declare("row1", "row1(); reduce1();"),
    declare("reduce1", "top++;"),
  ]);
});

test("a difference any number of calls away keeps functions apart", () => {
  const bodies = { row0: "row2();", row1: "row3();", row2: "row4();", row3: "row5();", row4: "a();", row5: "b();" };
  expect(merged(bodies)).toHaveLength(6);
});

test("the name of an action is not that of a function", () => {
  const bodies = { row0: "pass();", row1: "pass();", reduce0: 'actions["row0"]();', reduce1: 'actions["row1"]();' };
  expect(merged(bodies).slice(1)).toEqual([declare("reduce0", bodies.reduce0), declare("reduce1", bodies.reduce1)]);
});
