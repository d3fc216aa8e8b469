import { expect, test } from "vitest";
import { dotString, Locator } from "../../src/engine.js";

test("lines end at LF, CR LF and CR, and columns count code points, in any order of asking", () => {
  const locator = new Locator("\ufeffa\r\n𝄪b\rc\nd");
  const at = (offset) => Object.values(locator.position(offset)).join(":");
  expect([10, 1, 6, 4, 8, 0, 2, 11].map(at)).toEqual(["4:1", "1:1", "2:2", "2:1", "3:1", "1:1", "1:2", "4:2"]);
});

test("a frame cuts a long line and lines the mark up", () => {
  const [line, mark] = new Locator(`${"a".repeat(500)}X${"b".repeat(500)}`).frame(500, 501).split("\n");
  expect(line.length).toBeLessThan(140);
  expect(line[mark.indexOf("^")]).toBe("X");
});

test("users' text stays text", () => {
  expect(new Locator("\u001b[2Jx").frame(4, 5)).toBe("  1 | \\u001b[2Jx\n    |          ^");
  expect(dotString('a"\\N\nb')).toBe('"a\\"\\\\N\\nb"');
});
