import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createParser } from "@cfg/gss-pruned";
import * as llK from "@cfg/ll-k";
import { generate } from "@cfg/ll-k/generate";
import * as pops from "@cfg/pops";
import * as precedence from "@cfg/precedence";
import * as semiLl2 from "@cfg/semi-ll2";
import { foldable, Language, matchBrackets, syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { createLanguage } from "../src/index.js";
import { CONFIG, coloursOf, example, JSON_PARSER, stateOf } from "./editing.js";

const JSON_GRAMMAR = example("json/json.cfg");
const records = (count) =>
  JSON.stringify(
    Array.from({ length: count }, (_, id) => ({ id, tags: ["a", true] })),
    null,
    1,
  );

/** The nodes that cover some text, the root aside: in the editor's tree, and in a fresh one. */
function mirrored(state) {
  const nodes = [];
  syntaxTree(state).iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from}-${to}`) });
  return nodes.slice(1).filter((node) => !/^(…|COMMENT) /.test(node));
}
function fresh(parser, { doc }) {
  const nodes = [];
  parser.recover(doc.toString()).tree.visit(({ type, start, end, parent }) => {
    if (parent && end > start) nodes.push(`${type} ${start}-${end}`);
  });
  return nodes;
}

test.each([
  ["JSON", JSON_PARSER, records(30), ["", "1", '"', "]", "{", ",", "\n", '"a": [2]', "😀"]],
  ["indented settings", CONFIG, example("config-language/service.conf"), ["", "a", ":", "\n  ", '"', "/*", "#"]],
])("after any edits to %s, in states that branch too, the tree is that of a fresh parse", (_, parser, text, pieces) => {
  const change = fc.record({ at: fc.nat(), length: fc.nat(5), insert: fc.constantFrom(...pieces) });
  const step = fc.record({ changes: fc.array(change, { minLength: 1, maxLength: 12 }), dropped: fc.boolean() });
  const holds = fc.property(fc.array(step, { maxLength: 5 }), (steps) => {
    let state = stateOf(parser, text);
    const states = steps.map(({ changes, dropped }) => {
      const size = state.doc.length - 5;
      const next = state.update({
        changes: changes.map(({ at, length, insert }) => ({ from: at % size, to: (at % size) + length, insert })),
      }).state;
      if (!dropped) state = next;
      return next;
    });
    for (const one of states) expect(mirrored(one)).toEqual(fresh(parser, one));
  });
  fc.assert(holds, { seed: 1, numRuns: 15 });
});

test("every engine's parser and a generated one give the same colours", async () => {
  const folder = mkdtempSync(join(tmpdir(), "cfg-codemirror-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "parser.mjs"), generate(JSON_GRAMMAR, { language: "js" }).code);
  const { parser: generated } = await import(join(folder, "parser.mjs"));
  const edited = (parser) =>
    coloursOf(stateOf(parser, records(9)).update({ changes: { from: 150, insert: "} 1" } }).state);
  for (const parser of [generated, ...[llK, semiLl2, precedence, pops].map((one) => one.createParser(JSON_GRAMMAR))]) {
    expect(edited(parser)).toEqual(edited(JSON_PARSER));
  }
});

test("a very long list is whole, in runs", () => {
  const state = stateOf(JSON_PARSER, records(700));
  expect(mirrored(state)).toEqual(fresh(JSON_PARSER, state));
  expect(syntaxTree(state).resolve(2, 1).name).toBe("…");
});

test.each(["list = list item | item ;", "list = item list | item ;"])("a deep tree is flattened: %s", (list) => {
  const item = "( a\n) ";
  const state = stateOf(createParser(`${list} item = "(" "a" ")" ; %skip /\\s/ ;`), item.repeat(20_000));
  for (const index of [0, 10_000, 19_999]) {
    const at = index * item.length;
    expect(coloursOf(state, at, at + 5)).toEqual(["(:punctuation", "a:keyword", "):punctuation"]);
    expect(syntaxTree(state).resolve(at + 1).name).toBe("item");
    expect([matchBrackets(state, at, 1).end.from, foldable(state, at, at + 3).to]).toEqual([at + 4, at + 4]);
  }
});

test("deep nesting keeps every token, and its brackets match", () => {
  const text = `${"[1,".repeat(3000)}[]${",2]".repeat(3000)}`;
  const state = stateOf(JSON_PARSER, text);
  const tokens = (nodes) => nodes.filter((node) => !/^[a-z]/.test(node));
  expect(tokens(mirrored(state))).toEqual(tokens(fresh(JSON_PARSER, state)));
  for (let at = 0; at < 9000; at += 333) expect(matchBrackets(state, at, 1).end.to).toBe(text.length - at);
});

test("a keystroke makes one small edit, and looks inside only the nodes that are in view", () => {
  const edits = [];
  let entered = 0;
  const watched = {
    ...JSON_PARSER,
    open(text) {
      const document = JSON_PARSER.open(text);
      const cursor = (tree) => {
        const own = tree.cursor();
        const { firstChild } = own;
        return Object.assign(own, { firstChild: () => ++entered && firstChild.call(own) });
      };
      return {
        edit: (...edit) => edits.push(edit) && document.edit(...edit),
        get text() {
          return document.text;
        },
        get tree() {
          const { tree } = document;
          return { cursor: () => cursor(tree) };
        },
      };
    },
  };
  const text = records(5000);
  const at = text.indexOf("2500");
  const { state } = stateOf(watched, text).update({ changes: { from: at, insert: "1" } });
  expect(coloursOf(state, at - 500, at + 500)).toContain("12500:number");
  expect(edits).toEqual([[at, at, "1"]]);
  expect(entered).toBeLessThan(500);
});

test("a parser that throws leaves the editor working, and is tried again", () => {
  const guards = { fine: (at) => at.token(0).text !== "bad" || at.nothing.here };
  const parser = createParser('s = (&fine W)* ; W = /\\w+/ ; %guard fine ; %skip " " ;', { guards });
  const padding = "x ".repeat(100);
  const broken = stateOf(parser, `${padding}ba`).update({ changes: { from: 202, insert: "d" } }).state;
  expect([broken.doc.length, coloursOf(broken)]).toEqual([203, []]);
  expect(coloursOf(broken.update({ changes: { from: 203, insert: "e" } }).state, 200)).toEqual(["bade:variableName"]);
});

test("the parser can serve a part of another language's text", () => {
  const { language } = createLanguage(JSON_PARSER);
  const tree = language.parser.parse(
    "<< [1, ## 2] >>",
    [],
    [
      { from: 3, to: 7 },
      { from: 9, to: 12 },
    ],
  );
  expect([language instanceof Language, tree.length, tree.resolve(7, 1).name]).toEqual([true, 9, "NUMBER"]);
});

test("a text may be empty, and a root may be a leaf", () => {
  expect(coloursOf(EditorState.create({ extensions: createLanguage(JSON_PARSER) }))).toEqual([]);
  expect(coloursOf(stateOf(createParser('n = D+ ; D = /\\d/ ; %text n ; %skip " " ;'), " 12 "))).toEqual(["12:number"]);
});
