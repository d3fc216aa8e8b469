import { createParser } from "@cfg/gss-pruned";
import { insertNewlineAndIndent, toggleComment } from "@codemirror/commands";
import {
  foldable,
  getIndentation,
  IndentContext,
  indentOnInput,
  indentRange,
  matchBrackets,
} from "@codemirror/language";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CONFIG, coloursOf, JSON_PARSER, PASCAL, SCRIPT, stateOf } from "./editing.js";

const withCursor = ({ doc, selection: { main } }) => `${doc.sliceString(0, main.head)}‸${doc.sliceString(main.head)}`;

function run(command, state) {
  let after = state;
  command({ state, dispatch: (transaction) => (after = transaction.state) });
  return withCursor(after);
}

describe("brackets", () => {
  /** The text from the bracket after the cursor to its other end. */
  function enclosed(parser, text, options?) {
    const state = stateOf(parser, text, options);
    const match = matchBrackets(state, state.selection.main.head, 1);
    if (match?.matched) expect(matchBrackets(state, match.end.to, -1).end).toEqual(match.start);
    return match && (match.matched ? state.sliceDoc(match.start.from, match.end.to) : "unmatched");
  }

  test.each([
    [SCRIPT, 'f‸(")", /* ) */ g(1));', '(")", /* ) */ g(1))'],
    [SCRIPT, "‸[1, [2];", "unmatched"],
    [SCRIPT, "new ‸<t>;", "<t>"],
    [SCRIPT, "a ‸< b > c;", null],
    [PASCAL, "program p; ‸BEGIN begin end END.", "BEGIN begin end END"],
    [PASCAL, "program p; begin ‸case x of 1: y end end.", "case x of 1: y end"],
    [PASCAL, "program p; begin ‸repeat x until y end.", "repeat x until"],
    [PASCAL, "program p; begin a‸(.1.) := 2 end.", "(.1.)"],
    [CONFIG, 'a = "‸$\x7b1}"\n', "$\x7b1}"],
  ])("match by the tree: %#", (parser, text, inside) => expect(enclosed(parser, text)).toBe(inside));

  test("can be added", () => {
    const parser = createParser('s = "x" "do" s* "loop" ; %skip " " ;');
    expect(enclosed(parser, "x ‸do x do loop loop")).toBe(null);
    expect(enclosed(parser, "x ‸do x do loop loop", { brackets: [["DO", "LOOP"]] })).toBe("do x do loop loop");
  });

  test("match across a very long list, and within it", () => {
    const list = `[${"1,".repeat(20_000)}1]`;
    expect(enclosed(JSON_PARSER, `‸${list}`)).toBe(list);
    const state = stateOf(createParser('s = ("(" "a" "b" ")" | "c")* ;'), "(ab)c".repeat(400));
    for (let at = 0; at < 2000; at += 5) expect(matchBrackets(state, at, 1).end.from).toBe(at + 3);
  });
});

describe("folding", () => {
  /** For each line that has a fold, the text with that folded. */
  function folds(parser, text, options?) {
    const state = stateOf(parser, text, options);
    return Array.from({ length: state.doc.lines }, (_, index) => state.doc.line(index + 1)).flatMap(({ from, to }) => {
      const fold = foldable(state, from, to);
      return fold ? `${text.slice(from, fold.from)}…${text.slice(fold.to).split("\n")[0]}`.trim() : [];
    });
  }

  test("hides what is between brackets, the outermost of a line", () => {
    expect(folds(JSON_PARSER, '[{\n"a": [1],\n"b": [\n2\n]}, {\n}]')).toEqual(["[…]", '"b": […]}, {', "]}, {…}]"]);
    expect(folds(PASCAL, "program p;\nbegin\ncase x of\n1: y\nend\nend.")).toEqual(["begin…end.", "case x of…end"]);
  });

  test("hides comments of several lines, from the first", () => {
    expect(folds(SCRIPT, "/* a\n b\n*/\nx; // c\n// d\n// e\ny;\n// f\nz;")).toEqual(["/* a…", "// d…"]);
  });

  test("hides what is indented under a line", () => {
    const text = "a:\n  b:\n    c = 1\n\n  d = 2\ne = 3\nf = 4\n";
    expect(folds(CONFIG, text)).toEqual(["a:…", "b:…"]);
    const state = stateOf(CONFIG, text);
    expect(state.sliceDoc(0, foldable(state, 0, 2).to)).toBe("a:\n  b:\n    c = 1\n\n  d = 2");
  });

  test("follows the map", () => {
    const text = "fn f()\n{\n[\n1];\n}";
    expect(folds(SCRIPT, text)).toEqual(["{…}", "[…];"]);
    expect(folds(SCRIPT, text, { fold: { function: true, list: false } })).toEqual(["fn f()…", "{…}"]);
  });
});

describe("indentation", () => {
  test.each([
    [JSON_PARSER, "[‸]", "[\n  ‸\n]"],
    [JSON_PARSER, '{\n  "a": [1,‸', '{\n  "a": [1,\n    ‸'],
    [JSON_PARSER, "[\n  [1],‸\n]", "[\n  [1],\n  ‸\n]"],
    [SCRIPT, "fn f(a,\n     b) {‸\n}", "fn f(a,\n     b) {\n  ‸\n}"],
    [SCRIPT, "f(a,\n  b);‸", "f(a,\n  b);\n‸"],
    [SCRIPT, "{ // c‸", "{ // c\n  ‸"],
    [SCRIPT, '{"a‸b";}', '{"a\n‸b";}'],
    [PASCAL, "program p;\nbegin‸\nend.", "program p;\nbegin\n  ‸\nend."],
    [CONFIG, "a:\n  b:‸", "a:\n  b:\n    ‸"],
    [CONFIG, "a:\n  b = 1‸\nc = 2", "a:\n  b = 1\n  ‸\nc = 2"],
    [{ ...CONFIG, grammar: undefined }, "x = 1\na:‸\nc = 2", "x = 1\na:\n  ‸\nc = 2"],
  ])("of a new line: %#", (parser, before, after) => {
    expect(run(insertNewlineAndIndent, stateOf(parser, before))).toBe(after);
  });

  function reindent(parser, text, options?) {
    const state = stateOf(parser, text, options);
    return indentRange(state, 0, text.length).apply(state.doc).toString();
  }

  test("of a whole text is that of JSON.stringify", () => {
    const text = JSON.stringify({ a: [1, { b: [[], [2, "]"]] }], c: {} }, null, 2);
    expect(reindent(JSON_PARSER, text.replace(/^ +/gm, ""))).toBe(text);
  });

  test("never moves a line under %indent", () => {
    const text = "a:\n     b:\n      c = 1\nd = 2\n";
    expect(reindent(CONFIG, text)).toBe(text);
  });

  test("follows the map", () => {
    const text = "{\n  if (a)\n    b;\n  else\n  {\n    [\n    1];\n  }\n  c;\n}";
    const options = { indent: { if: true, list: false } };
    expect(reindent(SCRIPT, text.replace(/^ +/gm, ""), options)).toBe(text);
    expect(run(insertNewlineAndIndent, stateOf(SCRIPT, "if (a)‸", options))).toBe("if (a)\n  ‸");
    expect(run(insertNewlineAndIndent, stateOf(SCRIPT, "if (a) {‸}", options))).toBe("if (a) {\n  ‸\n}");
  });

  test("changes as a closing bracket is typed, and back if it was none", () => {
    let state = stateOf(PASCAL, "program p;\nbegin\n  begin\n    ‸\nend.", {}, indentOnInput());
    const type = (text) => {
      for (const key of text) state = state.update(state.replaceSelection(key), { userEvent: "input.type" }).state;
      return state.doc.line(4).text;
    };
    expect([type("end"), type("s")]).toEqual(["  end", "    ends"]);
  });
});

test.each([
  [SCRIPT, "// ‸x"],
  [CONFIG, "# ‸x"],
  [PASCAL, "(* ‸x *)"],
  [JSON_PARSER, "‸x"],
])("the comments of a language are found by themselves: %#", (parser, commented) => {
  expect(run(toggleComment, stateOf(parser, "‸x")).replace("‸", "")).toBe(commented.replace("‸", ""));
});

test.each([
  [SCRIPT, ["{", "}", "(", ")", "[", "]", "if", "x", ";", '"', "/*", "*/", "//", "@"]],
  [PASCAL, ["program p;", "begin", "end", "case", "of", "(", ")", "x", ";", "{", "}"]],
  [CONFIG, ["a:", "b = ", "1", "[", "]", '"', "$\x7b", "}", "#", "/*", "*/"]],
])("in any broken text, no answer depends on what was asked before it: %#", (parser, pieces) => {
  const options = { indent: { if: true }, fold: { section: true } };
  const QUESTIONS = [
    (state, at) => foldable(state, state.doc.lineAt(at).from, state.doc.lineAt(at).to),
    (state, at) => getIndentation(new IndentContext(state, { simulateBreak: at }), at),
    (state, at) => matchBrackets(state, at, 1),
    (state, at) => coloursOf(state, at),
  ];
  const text = fc
    .array(fc.constantFrom(...pieces, " ", "\n", "\n  "), { size: "medium" })
    .map((parts) => parts.join(""));
  const asked = fc.array(fc.tuple(fc.constantFrom(...QUESTIONS), fc.nat()));
  const holds = fc.property(text, asked, (doc, questions) => {
    const shared = stateOf(parser, doc, options);
    for (const [ask, pick] of questions) {
      const at = pick % (doc.length + 1);
      expect(ask(shared, at)).toEqual(ask(stateOf(parser, doc, options), at));
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 20 });
});
