import fc from "fast-check";
import { expect, test } from "vitest";
import { createParser, JSON_GRAMMAR, thrown, WORDS } from "../../exhaustive.js";

const json = createParser(JSON_GRAMMAR);
const leaves = (node) => (node.children.length === 0 ? [node] : node.children.flatMap(leaves));
const outline = (node) =>
  node.missing ? `+${node.type}` : node.skipped ? `-${node.text}` : node.children.map(outline).join(" ") || node.text;

test.each([
  ["[1 2]", '[ 1 +"," 2 ]', 1],
  ["[1, 2", '[ 1 , 2 +"]"', 1],
  ["[1 @, 2]", "[ 1 -@ , 2 ]", 1],
  ['["a": 1}, 2]', '[ +"{" "a" : 1 } , 2 ]', 1],
  ["[[[[[[[1", `[ [ [ [ [ [ [ 1${' +"]"'.repeat(7)}`, 1],
  ["[1 2, 3, 4, 5 6]", '[ 1 +"," 2 , 3 , 4 , 5 +"," 6 ]', 2],
  ["[[[[1 2", `[ [ [ [ 1 +"," 2${' +"]"'.repeat(4)}`, 1],
  ["1 : : : : : : : :", "1 -: : : : : : : :", 1],
])("%s", (text, repaired, errorCount) => {
  const { tree, errors } = json.recover(text);
  expect([outline(tree.root), errors.length]).toEqual([repaired, errorCount]);
});

test("marked nodes print, and give no values", () => {
  const { tree } = createParser(`S = "(" N "," N ")"; ${WORDS}`).recover("( @ 1, )");
  expect(String(tree)).toBe('(S "(" (SKIPPED "@") (N "1") "," (MISSING N) ")")');
  expect(tree.evaluate({ N: Number })).toEqual([1, undefined]);
});

test("closing what is open obeys filters", () => {
  const parser = createParser('S = "(" A ("x" | "y" "y" "y" "y" "y" "y"); A = "a" !"x";');
  expect(outline(parser.recover("(").tree.root)).toBe(`( +"a"${' +"y"'.repeat(6)}`);
});

test.each([
  [JSON_GRAMMAR, ["[", "]", "{", "}", ",", ":", "1", '"a"', "@"]],
  [
    `S = (E A E ";")* E; A = E "(" T? E ")" | N; T = N "," N?; E = ; %text T; %inline S A; ${WORDS}`,
    ["(", ")", ",", ";", "1", "@"],
  ],
  [`S = N | "(" S ")"; %inline S; ${WORDS}`, ["(", ")", "1", "@"]],
])("any text gives a sound tree that holds all of it: %#", (grammar, words) => {
  const parser = createParser(grammar);
  function checkNesting(node) {
    let offset = node.start;
    for (const child of node.children) {
      expect(child.start).toBeGreaterThanOrEqual(offset);
      expect(child.end).toBeGreaterThanOrEqual(child.start);
      offset = child.end;
      checkNesting(child);
    }
    expect(node.end).toBeGreaterThanOrEqual(offset);
  }
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 9 }), (chosen) => {
      const text = ` ${chosen.join(" ")} `;
      const { tree, errors } = parser.recover(text);
      checkNesting(tree.root);
      expect(
        leaves(tree.root)
          .map((leaf) => leaf.text.replaceAll(" ", ""))
          .join(""),
      ).toBe(chosen.join(""));
      expect(errors[0]?.message).toBe(parser.accepts(text) ? undefined : thrown(() => parser.parse(text)).message);
    }),
    { seed: 2, numRuns: 250 },
  );
});

test("at a bad dedent, the first error is the one that parse throws", () => {
  const parser = createParser('s = ("a" NL (IN s DE)?)+; %indent IN DE NL;');
  const text = "a\n        a\n  a";
  const { message, expected } = thrown(() => parser.parse(text));
  expect(parser.recover(text).errors).toMatchObject([{ message, expected }]);
});
