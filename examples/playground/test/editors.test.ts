import { syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parserOf } from "../src/editor/languages.js";
import { remoteLanguage } from "../src/editor/remote.js";
import { BLANK } from "../src/state/state.js";
import { parse } from "../src/worker/parse.js";

test.each(["cfg", "abnf", "yacc", "nltk", "prolog"])("the editor's grammar for %s takes any text", (notation) => {
  const parser = parserOf(notation);
  expect(parser.grammar.warnings).toEqual([]);
  const piece = fc.constantFrom(..."aB1 \n;:.%#/*\\\"'`()[]{}<->é\ud800", "%skip");
  fc.assert(
    fc.property(fc.array(piece), (pieces) => parser.accepts(pieces.join(""))),
    { seed: 1 },
  );
});

test("the input shows the worker's last tree, moved along with what is typed", () => {
  const input = "[a, [b] ] #c";
  const grammar = 'list = "[" (list | N) ** "," "]" ; N = /[a-z]+/ ; %skip " " /#.*/ ;';
  const extensions = remoteLanguage(input, parse({ ...BLANK, grammar, input }), () => {});
  const state = EditorState.create({ doc: input, extensions });
  const leaves = (changes) => {
    const after = state.update({ changes }).state;
    const found = [];
    syntaxTree(after).iterate({
      enter: ({ name, from, to }) =>
        void (name === "list" || found.push(`${name[0] === '"' ? "" : name}${after.sliceDoc(from, to)}`)),
    });
    return found.join(" ");
  };
  expect(leaves([])).toBe("[ Na , [ Nb ] ] COMMENT#c");
  expect(leaves({ from: 4, insert: "new, " })).toBe("[ Na , [ Nb ] ] COMMENT#c");
  expect(leaves({ from: 2, to: 6, insert: "??" })).toBe("[ Na ] ] COMMENT#c");
});
