import { Random, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { BitMatrix } from "../src/compile/bit-matrix.js";
import { monotoneCycle } from "../src/compile/cycle.js";
import { solve } from "../src/compile/functions.js";
import { entriesOf } from "../src/compile/relations.js";

it("finds the cycle that the search of the entries finds", () => {
  const random = new Random(`${SEED} cycles`);
  let cycles = 0;
  for (let trial = 0; trial < 400; trial++) {
    const size = random.pick([3, 8, 31, 32, 33, 70]);
    const empty = () => new BitMatrix(size);
    const signs = { "<": empty(), "=": empty(), ">": empty(), "*": empty() };
    const used = random.pick(["<=>", "<>", "<=", "=>"]);
    for (let left = random.below(5 * size); left > 0; left--) {
      const [x, y] = [random.below(size), random.below(size)];
      if (!Object.values(signs).some((matrix) => matrix.has(x, y))) signs[random.pick([...used])].add(x, y);
    }
    const { cycle } = solve(size, entriesOf(signs));
    expect(monotoneCycle(signs)).toEqual(cycle);
    if (cycle) cycles++;
  }
  expect(cycles).toBeGreaterThan(100);
  expect(cycles).toBeLessThan(300);
});
