import assert from "node:assert/strict";
import type { Node, Parser } from "@cfg/core";
import { expect } from "vitest";
import { createOracle, type Oracle } from "../oracle/oracle.js";
import { FAMILIES } from "../random/grammars.js";
import { randomInputs } from "../random/inputs.js";
import { onInput, parseErrorOf } from "./compare.js";
import { suitsOracle } from "./corpus.js";
import { grammarsOf } from "./families.js";
import type { Subject } from "./subject.js";

const nodesOf = (node: Node): Node[] => [node, ...node.children.flatMap(nodesOf)];

/** The two methods for editors: `complete` and `recover`. */
export function editingTests(subject: Subject): void {
  subject.testWith("keywords", "complete lists the tokens that may stand at an offset", (parser) => {
    expect(parser.complete("let  ; return a", 4)).toMatchObject({ from: 4, tokens: ["ID"] });
    expect(parser.complete("", 0)).toMatchObject({ from: 0, tokens: ['"let"', '"return"'] });
  });

  subject.testWith("keywords", "complete copes with a half-typed token and with earlier errors", (parser) => {
    for (const text of ["let a; ret", "let let a; ret", "let a ? ; ret"]) {
      expect(parser.complete(text, text.length), text).toMatchObject({ from: text.length - 3, tokens: ['"return"'] });
    }
  });

  subject.testWith("json", "recover gives one error for each mistake, and marks what it mended", (parser) => {
    const { tree, errors } = parser.recover('[{"a" 1}, true, null, 2, 3, {"b": ? 4}, 5]');
    expect(errors.map(({ offset }) => offset)).toEqual([6, 34]);
    const nodes = nodesOf(tree.root);
    expect(nodes.filter(({ missing }) => missing).map(({ type }) => type)).toEqual(['":"']);
    expect(nodes.find(({ skipped }) => skipped)?.text).toBe("?");
  });

  subject.testWith("json", "recover gets through a long run of garbage", (parser) => {
    const text = '] : , { ? 1 [ "a" } '.repeat(subject.scaled(300));
    const { tree, errors } = parser.recover(text);
    expect([errors[0].offset, tree.root.end]).toEqual([0, text.length - 1]);
  });

  subject.test("recover and complete hold on the corpus", async () => {
    for (const { text, cases } of subject.corpus.values()) {
      const parser = await subject.build(text);
      if (!parser) continue;
      const oracle = suitsOracle(text) ? createOracle(text) : undefined;
      for (const { input } of cases) {
        if (oracle) onInput(oracle, input, () => checkRecovery(parser, input, oracle));
        else checkRecovery(parser, input);
      }
    }
  });

  subject.test("recover and complete hold on random grammars", async () => {
    for (const grammar of FAMILIES.flatMap((family) => grammarsOf(subject, family).slice(0, subject.scaled(10)))) {
      const parser = await subject.build(grammar);
      if (!parser) continue;
      const oracle = createOracle(grammar);
      for (const input of randomInputs(oracle, { short: 4, long: 4 })) {
        onInput(oracle, input, () => {
          checkRecovery(parser, input, oracle);
          checkCompletion(parser, `${input} `, oracle);
        });
      }
    }
  });
}

function checkRecovery(parser: Parser, text: string, oracle?: Oracle): void {
  const { tree, errors } = parser.recover(text);
  const nodes = nodesOf(tree.root);
  for (const { missing, skipped, start, end, children } of nodes) {
    assert.deepEqual([typeof missing, typeof skipped], ["boolean", "boolean"]);
    assert(start <= end && (!missing || start === end), "a node's span is in order, and a missing node has no text");
    const bounds = [start, ...children.flatMap((child) => [child.start, child.end]), end];
    assert(
      bounds.every((bound, at) => at === 0 || bounds[at - 1] <= bound),
      `children must lie in order inside their parent: ${tree}`,
    );
  }
  if (parser.accepts(text)) {
    assert.deepEqual(errors, []);
    assert.equal(tree.toString(), parser.parse(text).toString());
    assert(!nodes.some(({ missing, skipped }) => missing || skipped), "nothing is mended in a sentence");
    return;
  }
  const { offset, expected, message } = parseErrorOf(() => parser.parse(text));
  assert.deepEqual([errors[0]?.offset, errors[0]?.expected, errors[0]?.message], [offset, expected, message]);
  assert(
    errors.every((error, at) => at === 0 || errors[at - 1].offset < error.offset),
    "errors come in the order of the text",
  );
  const leaves = nodes.filter(({ children }) => children.length === 0);
  for (const token of oracle?.tokens(text) ?? []) {
    const holders = leaves.filter(({ start, end }) => start <= token.start && token.end <= end);
    assert(holders.length === 1, `the token at ${token.start} must be in the tree once: ${tree}`);
  }
}

function checkCompletion(parser: Parser, text: string, oracle: Oracle): void {
  const typeable = (tokens: readonly string[]) => tokens.filter((token) => token !== "end of input");
  const { from, tokens } = parser.complete(text, text.length);
  const expected = oracle.expected(text);
  if (expected.length > 0) assert.deepEqual([from, typeable(tokens)], [text.length, typeable(expected)]);
}
