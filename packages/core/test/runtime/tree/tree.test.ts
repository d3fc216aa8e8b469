import { expect, test } from "vitest";
import { createParser, JSON_GRAMMAR, WORDS } from "../../exhaustive.js";

const flatten = (node, depth = 0) => [
  [node.type, node.start, node.end, depth],
  ...(node.children ?? []).flatMap((child) => flatten(child, depth + 1)),
];

test("toString shows the user's rules alone", () => {
  expect(String(createParser(JSON_GRAMMAR).parse("[1, []]"))).toBe(
    '(value (array "[" (value (N "1")) "," (value (array "[" "]")) "]"))',
  );
});

test("nodes, the cursor and toJSON agree, and empty nodes stay inside their parents", () => {
  const tree = createParser(`S = A A; A = E N E; E = ; ${WORDS}`).parse(" 1  2 ");
  const expected = [
    ["S", 1, 5, 0],
    ["A", 1, 2, 1],
    ["E", 1, 1, 2],
    ["N", 1, 2, 2],
    ["E", 2, 2, 2],
    ["A", 4, 5, 1],
    ["E", 4, 4, 2],
    ["N", 4, 5, 2],
    ["E", 5, 5, 2],
  ];
  const walked = [];
  const cursor = tree.cursor();
  do walked.push([cursor.type, cursor.start, cursor.end, cursor.depth]);
  while (cursor.next());
  expect(flatten(tree.root)).toEqual(expected);
  expect(flatten(tree.toJSON())).toEqual(expected);
  expect(walked).toEqual(expected);
  expect([cursor.nextSibling(), cursor.parent(), cursor.type, cursor.parent(), cursor.parent()]).toEqual([
    false,
    true,
    "A",
    true,
    false,
  ]);
});

test("fields leave punctuation out", () => {
  const { root } = createParser(`S = name:ID "(" args:N ** "," ")"; ${WORDS}`).parse("f(1, 2)");
  expect([root.field("name").text, root.fields("args").map(({ text }) => text), root.field("other")]).toEqual([
    "f",
    ["1", "2"],
    undefined,
  ]);
  expect(root.field("name").parent).toBe(root);
});

test("named skipped tokens stay reachable, also after the next parse", () => {
  const parser = createParser(`S = N*; C = /#.*/; %skip C; ${WORDS}`);
  const tree = parser.parse("#a\n1 #b");
  parser.parse("2 #c");
  expect(tree.skipped.map(({ type, text, start }) => [type, text, start])).toEqual([
    ["C", "#a", 0],
    ["C", "#b", 5],
  ]);
});

test("a hidden start rule still makes the root", () => {
  expect(String(createParser('_s = "a" _s | ;').parse("aa"))).toBe('(_s "a" "a")');
});
