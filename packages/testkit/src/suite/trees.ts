import type { Node } from "@cfg/core";
import { expect } from "vitest";
import type { Subject } from "./subject.js";

const labelOf = ({ type, start, end }: Pick<Node, "type" | "start" | "end">) => `${type} ${start}-${end}`;
const preorder = (node: Node): string[] => [labelOf(node), ...node.children.flatMap(preorder)];

/** Nodes, cursors and `toJSON`. */
export function treeTests(subject: Subject): void {
  subject.testWith("nested lists", "nodes have types, spans and text", (parser) => {
    const [list] = parser.parse("  (1 23)\n").root.children;
    expect(preorder(list)).toEqual(["list 2-8", '"(" 2-3', "item 3-4", "N 3-4", "item 5-7", "N 5-7", '")" 7-8']);
    expect([list.text, ...list.children.map(({ text }) => text)]).toEqual(["(1 23)", "(", "1", "23", ")"]);
  });

  subject.testWith("empty rules", "an empty node sits at the next token, but inside its parent", (parser) => {
    expect(preorder(parser.parse(" x  ; ").root)).toEqual([
      ...["S 1-5", "wrap 1-2", "before 1-1", '"x" 1-2', "after 2-2"],
      ...["gap 4-4", "nothing 4-4", "nothing 4-4", '";" 4-5'],
    ]);
  });

  subject.testWith("fields", "fields find children", (parser) => {
    const { root } = parser.parse("call f (1, 2)");
    expect(root.field("callee")?.text).toBe("f");
    expect(root.fields("args").map(({ text }) => text)).toEqual(["1", "2"]);
    expect([root.field("name"), root.fields("name")]).toEqual([undefined, []]);
    expect(parser.parse("let a = 1").root.field("type")).toBeUndefined();
  });

  subject.testWith(
    "nested lists",
    "a cursor meets every node in order, and stays put where it cannot move",
    (parser) => {
      const tree = parser.parse("(1 (2 ()) 3)");
      const cursor = tree.cursor();
      const met: string[] = [];
      for (let more = true; more; ) {
        met.push(labelOf(cursor));
        more = cursor.firstChild() || cursor.nextSibling();
        while (!more && cursor.parent()) more = cursor.nextSibling();
      }
      expect(met).toEqual(preorder(tree.root));
      expect(labelOf(cursor)).toBe(met[0]);
    },
  );

  subject.testWith("empty rules", "a cursor goes back over the siblings, and forth again", (parser) => {
    const tree = parser.parse(" x  ; ");
    const cursor = tree.cursor();
    expect([cursor.previousSibling(), cursor.firstChild(), cursor.previousSibling()]).toEqual([false, true, false]);
    while (cursor.nextSibling());
    const met = [labelOf(cursor)];
    while (cursor.previousSibling()) met.unshift(labelOf(cursor));
    expect(met).toEqual(tree.root.children.map(labelOf));
    const rest = [labelOf(cursor)];
    while (cursor.next()) rest.push(labelOf(cursor));
    expect(rest).toEqual(preorder(tree.root).slice(1));
  });

  subject.testWith("nested lists", "toJSON gives plain objects, with text on the leaves only", (parser) => {
    const tree = parser.parse(" 12");
    const plain = { type: "item", start: 1, end: 3, children: [{ type: "N", start: 1, end: 3, text: "12" }] };
    expect(tree.toJSON()).toEqual(plain);
    expect(JSON.parse(JSON.stringify(tree))).toEqual(plain);
  });

  subject.testWith("skipped tokens", "named tokens that were skipped stay reachable", (parser) => {
    const { skipped } = parser.parse("# one\na \\ b # two");
    expect(skipped.map((node) => `${labelOf(node)} ${node.text}`)).toEqual([
      "COMMENT 0-5 # one",
      "COMMENT 12-17 # two",
    ]);
  });

  subject.testWith("nested lists", "a tree outlives later calls of its parser", (parser) => {
    const first = parser.parse("(1 2)");
    parser.parse(`(${"(3) ".repeat(2000)})`);
    parser.accepts("((4");
    parser.evaluate("5", {});
    expect(first.toString()).toBe('(item (list "(" (item (N "1")) (item (N "2")) ")"))');
  });

  subject.testWith("nested lists", "inputs of every length near the sizes of buffers parse alike", (parser) => {
    const lengths = [64, 128, 256, 512, 1024].flatMap((size) => [-3, -2, -1, 0, 1].map((step) => size + step));
    for (const length of lengths) {
      expect(parser.parse(`(${"1 ".repeat(length)})`).toString()).toBe(
        `(item (list "("${' (item (N "1"))'.repeat(length)} ")"))`,
      );
      expect(parser.accepts("(".repeat(length) + ")".repeat(length))).toBe(true);
      expect(parser.accepts("(".repeat(length) + ")".repeat(length - 1))).toBe(false);
    }
  });
}
