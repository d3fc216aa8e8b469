import { GrammarError, type Node, ParseError, type Parser, type Tree } from "@cfg/core";
import { expect } from "vitest";
import { createParser } from "../../src/index.js";
import { loadGenerated } from "./load.js";

const FIELDS = ["x", "y"];

function walk(tree: Tree): unknown[] {
  const rows: unknown[] = [];
  const cursor = tree.cursor();
  do {
    const { type, start, end, named, missing, skipped, leaf, fieldNames, depth } = cursor;
    rows.push([type, start, end, named, missing, skipped, leaf, fieldNames.toSorted(), depth]);
  } while (cursor.next());
  const nodes: Node[] = [tree.root, ...tree.skipped];
  for (const node of nodes) {
    nodes.push(...node.children);
    const fields = FIELDS.map((name) => node.fields(name).map((child) => node.children.indexOf(child)));
    rows.push([node.type, node.start, node.end, node.named, node.parent?.type, fields]);
  }
  return rows;
}

/** The value and the calls, in order, with actions for one half of all names, both or neither. */
function evaluation(parser: Parser, text: string, halves: readonly number[]): unknown {
  const calls: unknown[] = [];
  const actionFor = (_: object, name: string) =>
    halves.includes((name.length + name.charCodeAt(name.length >> 1)) % 2)
      ? (input: unknown, span: unknown) => calls.push([name, input, span])
      : undefined;
  return [parser.evaluate(text, new Proxy({}, { get: actionFor })), calls];
}

/** All that a user can see of what a parser does with a text. */
function outcome(parser: Parser, text: string): string {
  try {
    const tree = parser.parse(text);
    const values = [[], [0], [0, 1]].map((halves) => evaluation(parser, text, halves));
    return JSON.stringify([parser.accepts(text), String(tree), tree, walk(tree), values]);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return JSON.stringify([parser.accepts(text), error.message, Object.entries(error).sort()]);
  }
}

/** The table-driven parser of a grammar, if it has one. */
export function referenceFor(grammar: string) {
  try {
    return createParser(grammar);
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}

/** Asserts that a generated parser does what `createParser`'s does, and gives the number of texts that it accepted. */
export function expectAgreement(grammar: string, texts: readonly string[], generated = loadGenerated(grammar)): number {
  const reference = createParser(grammar);
  for (const text of texts) {
    const [actual, wanted] = [outcome(generated, text), outcome(reference, text)];
    if (actual !== wanted)
      expect(JSON.parse(actual), `${grammar}\n${JSON.stringify(text)}`).toEqual(JSON.parse(wanted));
    expect(actual === wanted).toBe(true);
  }
  return texts.filter((text) => reference.accepts(text)).length;
}
