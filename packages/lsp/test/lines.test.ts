import fc from "fast-check";
import { expect, test } from "vitest";
import { Lines } from "../src/lines.js";
import { offsetIn, positionIn } from "./client.js";

const text = fc
  .array(fc.constantFrom("a", "\r", "\n", "\r\n", "😀", "\ufeff", "\u2028"), { maxLength: 8 })
  .map((parts) => parts.join(""));

test("after any changes, with any line breaks, positions are those that a client counts", () => {
  const holds = fc.property(text, fc.array(fc.tuple(fc.nat(), fc.nat(), text)), (first, changes) => {
    const lines = new Lines(first);
    let now = first;
    // No position lies between a CR and its LF.
    const offsets = () =>
      Array.from({ length: now.length + 1 }, (_, at) => at).filter((at) => now.slice(at - 1, at + 1) !== "\r\n");
    const positionOf = (offset) => positionIn(`${now.slice(0, offset)}‸`);
    for (const [one, other, inserted] of changes) {
      const [from, to] = [one, other].map((pick) => offsets()[pick % offsets().length]).sort((a, b) => a - b);
      lines.apply({ range: { start: positionOf(from), end: positionOf(to) }, text: inserted });
      now = now.slice(0, from) + inserted + now.slice(to);
      expect([lines.text, lines.count]).toEqual([now, now.split(/\r\n?|\n/).length]);
      expect(offsets().map((at) => lines.positionAt(at))).toEqual(offsets().map(positionOf));
      expect(offsets().map((at) => lines.offsetAt(positionOf(at)))).toEqual(
        offsets().map((at) => offsetIn(now, positionOf(at))),
      );
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
});

test("a position beyond a line or the text means its end", () => {
  const lines = new Lines("ab\r\ncd");
  expect([lines.offsetAt({ line: 0, character: 9 }), lines.offsetAt({ line: 9, character: 0 })]).toEqual([2, 6]);
  expect(lines.positionAt(3)).toEqual({ line: 0, character: 2 });
});
