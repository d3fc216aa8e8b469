import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { createParser, thrown, WORDS } from "../exhaustive.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
const parser = createParser(`s = ID N ; ${WORDS}`);

/** The megabytes that stay alive when something is kept of each of ten inputs of 1 MB. */
function megabytesKept(keep) {
  const used = () => {
    collect();
    return process.memoryUsage().heapUsed / 1e6;
  };
  const before = used();
  const kept = Array.from({ length: 10 }, (_, index) => keep(`averyveryverylongname ${index}${" ".repeat(1e6)}`));
  const after = used();
  expect(kept).toHaveLength(10);
  return after - before;
}

test("a token's text holds its input, and a structured clone of it does not", () => {
  const name = (text) => parser.parse(text).root.children[0].text;
  expect(megabytesKept(name)).toBeGreaterThan(7);
  expect(megabytesKept((text) => structuredClone(name(text)))).toBeLessThan(3);
});

test.each([
  ["parse", (text) => thrown(() => parser.parse(`averyveryverylongword ${text}`))],
  ["recover", (text) => parser.recover(`averyveryverylongword ${text}`).errors[0]],
  ["tree.error", (text) => parser.parse(text).error({ start: 0, end: 21 }, text.slice(0, 21))],
])("an error from %s holds no input", (_, keep) => {
  expect(megabytesKept(keep)).toBeLessThan(3);
});
