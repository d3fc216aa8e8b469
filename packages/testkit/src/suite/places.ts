import { type Node, type ParsedText, ParseError, type Span } from "@cfg/core";
import { expect } from "vitest";
import { testsOn } from "./own-grammars.js";
import type { Subject } from "./subject.js";

const WORDS = "ID = /[a-z]+/ ; N = /[0-9]+/ ; %skip /\\s+/ ;";
const DECLARATIONS = `file = decl* ; decl = "let" name:ID "=" value:(N | list) ";" ; list = "[" N* "]" ;
  DOC = /\\/\\/\\/.*/ ; %skip DOC /#.*/ ; ${WORDS}`;

const preorder = (node: Node): Node[] => [node, ...node.children.flatMap(preorder)];
const label = ({ type, start, end }: Node) => `${type} ${start}-${end}`;
const texts = (nodes: readonly Node[]) => nodes.map(({ text }) => text);

function thrownBy(work: () => unknown): unknown {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** What a checker needs from a tree: visitors, positions, doc comments and errors of its own. */
export function placeTests(subject: Subject): void {
  const testOn = testsOn(subject);

  testOn(DECLARATIONS, "visit enters and leaves every node, with its parent", (parser) => {
    const tree = parser.parse("let a = [1 2]; let b = [];");
    const open: Node[] = [];
    const entered: string[] = [];
    tree.visit(
      (node) => {
        expect(node.parent).toBe(open.at(-1));
        entered.push(label(node));
        open.push(node);
      },
      (node) => expect(open.pop()).toBe(node),
    );
    expect([entered, open]).toEqual([preorder(tree.root).map(label), []]);
  });

  testOn(DECLARATIONS, "visit goes by type, and false skips the children", (parser) => {
    const tree = parser.parse("let a = [1 2]; let b = 3;");
    const seen: string[] = [];
    tree.visit(
      { list: () => false, N: (node) => seen.push(`${node.parent?.field("name")?.text}=${node.text}`) },
      { list: () => seen.push("left"), '";"': () => seen.push(";") },
    );
    expect(seen).toEqual(["left", ";", "b=3", ";"]);
    expect(() => tree.visit({ lists: () => {} })).toThrow('did you mean "list"?');
    expect(() => tree.visit(new Map())).toThrow(TypeError);
  });

  testOn(DECLARATIONS, "nodeAt gives the innermost node, and position counts as errors do", (parser) => {
    const text = "\ufeff#😀\r\nlet a = [1  2];\rlet\nb = 3; #😀 x";
    const tree = parser.parse(text);
    const nodes = preorder(tree.root);
    for (let offset = 0; offset <= text.length; offset++) {
      expect(tree.nodeAt(offset)).toBe(
        nodes.findLast(({ start, end }) => start <= offset && offset < end) ?? tree.root,
      );
    }
    const places = [text.length, 1, 4, text.indexOf("a"), text.indexOf("b")].map((offset) => tree.position(offset));
    expect(places.map(({ line, column }) => `${line}:${column}`)).toEqual(["4:12", "1:1", "1:3", "2:5", "4:1"]);
    for (const offset of [-1, 0.5, text.length + 1]) {
      expect(() => tree.nodeAt(offset)).toThrow(RangeError);
      expect(() => tree.position(offset)).toThrow(RangeError);
    }
  });

  testOn(DECLARATIONS, "skippedBefore gives doc comments, to actions too", (parser) => {
    const text = "/// one\n# plain\n/// two\nlet a = /// inner\n1;\nlet b = 2; /// three\nlet c = 3; /// last";
    const tree = parser.parse(text);
    const docs = [["/// one", "/// two"], [], ["/// three"]];
    expect(tree.root.children.map((decl) => texts(tree.skippedBefore(decl)))).toEqual(docs);
    const decl = (_: unknown, span: Span, parsed: ParsedText) => texts(parsed.skippedBefore(span));
    expect([parser.evaluate(text, { decl }), tree.evaluate({ decl })]).toEqual([docs, docs]);
  });

  testOn(DECLARATIONS, "error gives a ParseError at a node", (parser) => {
    const tree = parser.parse("let a = 1;\nlet abc = 2;");
    const error = tree.error(tree.nodeAt(16), "abc\u001b is unused");
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ offset: 15, end: 18, line: 2, column: 5, expected: [] });
    expect(error.message).toBe("2:5: abc\\u001b is unused\n  2 | let abc = 2;\n    |     ^^^");
    expect(() => tree.error({ start: 3, end: 2 }, "")).toThrow(RangeError);
  });

  testOn(DECLARATIONS, "toJSON adds fields and skipped tokens only when asked", (parser) => {
    const tree = parser.parse("/// d\nlet a = 1;");
    const { children, skippedTokens } = tree.toJSON({ full: true });
    expect(children?.[0].children?.map(({ fieldNames }) => fieldNames?.join())).toEqual([
      ...[undefined, "name", undefined, "value", undefined],
    ]);
    expect(skippedTokens).toEqual([{ type: "DOC", start: 0, end: 5, text: "/// d" }]);
    expect(JSON.stringify({ full: tree })).not.toMatch(/fieldNames|skippedTokens/);
  });

  testOn(DECLARATIONS, "what an action throws gets the place of its node", (parser) => {
    const failing = (error: unknown) => () =>
      parser.evaluate("let a =\n  12;", {
        N() {
          throw error;
        },
      });
    const error = new RangeError("too large");
    expect(thrownBy(failing(error))).toBe(error);
    expect(error).toMatchObject({ message: "too large", span: { start: 10, end: 12 }, line: 2, column: 3 });
    for (const other of ["text", Object.freeze(new Error("frozen"))]) expect(thrownBy(failing(other))).toBe(other);
    expect(thrownBy(failing(thrownBy(() => parser.parse("?"))))).toMatchObject({ line: 1, span: { start: 10 } });
  });

  testOn(DECLARATIONS, "a container of actions is refused", (parser) => {
    for (const actions of [new Map([["N", Number]]), [Number], Promise.resolve({})]) {
      expect(() => parser.evaluate("let a = 1;", actions)).toThrow(TypeError);
    }
  });

  testOn(
    `s = d* ; d = ID tail mark ; tail = "!"? inner ; inner = ; mark = "?"? ; %text mark ; ${WORDS}`,
    "an action gets the span of its node, even an empty one",
    (parser) => {
      for (const text of ["a   b ", "a  ?  b  !  c"]) {
        const spans: string[] = [];
        const note = (type: string) => (_: unknown, span: Span) => spans.push(`${type} ${span.start}-${span.end}`);
        parser.evaluate(text, { tail: note("tail"), inner: note("inner"), mark: note("mark") });
        const nodes = preorder(parser.parse(text).root).filter(({ type }) => /tail|inner|mark/.test(type));
        expect(spans.sort()).toEqual(nodes.map(label).sort());
      }
    },
  );

  for (const [grammar, text, keys] of [
    ['top = ("[" b)* ; b = "{" ("," _y | b)+ "}" ; _y = _w | h:"h" ; _w = g:"g" ;', "[{,h}", "g,h"],
    ['b = (item:"a") ++ (separator:",") ;', "a,a", "item,separator"],
  ]) {
    testOn(grammar, `the keys of an object come in the order of the text: ${keys}`, (parser) => {
      expect(String(parser.evaluate(text, { b: (fields: object) => Object.keys(fields) }))).toBe(keys);
    });
  }

  testOn(`s = numbers:N* unit:ID ; ${WORDS}`, "a node with many children finds its fields", (parser) => {
    const { root } = parser.parse(`${"1 ".repeat(100)}cm`);
    expect(new Set(root.children.map(({ parent }) => parent?.field("unit")?.text))).toEqual(new Set(["cm"]));
    root.fields("numbers").pop();
    expect([root.fields("numbers").length, root.field("other")]).toEqual([100, undefined]);
  });
}
