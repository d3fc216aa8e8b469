import { ParseError } from "../../base/errors.js";
import type { Position } from "../../base/position.js";
import { printable } from "../../base/printable.js";
import { layOutTree, Malformed, readString, readTree } from "./tree-text.js";

/** What parsing the input of a corpus case should give, or did give. @beta */
export type Expectation =
  | {
      readonly kind: "tree";
      /** On one line, as `toString()` gives it. */
      readonly tree: string;
    }
  | {
      readonly kind: "error";
      /** Within the case's input. If absent, any will do. */
      readonly position?: Position;
      /** Token names, sorted by code unit. If absent, any will do. */
      readonly expected?: readonly string[];
    };

const ERROR = /^\s*error(?:\s+at\s+([1-9]\d*):([1-9]\d*))?(?:\s*,)?\s*(expected(?![^\s"`]))?/;
const TOKEN_NAME = /\s*("(?:[^"\\\n]|\\.)*"|`(?:[^`\\\n]|\\.)*`|end\s+of\s+input|[^\s,"`]+)\s*(,)?/y;
const PLAIN_NAME = /^(?:"(?:[^"\\\n]|\\.)*"|end of input|[^\s,"`]+)$/;
const ERROR_FORM = 'write it as: error at 1:5, expected "+", NUMBER, end of input (either part may be left out)';

/** Reads the text under a case's `---`. */
export function readExpectation(text: string): Expectation {
  const head = ERROR.exec(text);
  if (!head) return { kind: "tree", tree: readTree(text) };
  const [{ length }, line, column, hasNames] = head;
  const names = new Set<string>();
  let at = length;
  for (let more = hasNames !== undefined; more; ) {
    TOKEN_NAME.lastIndex = at;
    const match = TOKEN_NAME.exec(text);
    if (!match) throw new Malformed(at, "the name of a token is missing here", ERROR_FORM);
    names.add(readName(match[1], at + match[0].indexOf(match[1])));
    at += match[0].length;
    more = match[2] !== undefined;
  }
  if (at < text.length) throw new Malformed(at, "this is no part of an expected error", ERROR_FORM);
  return {
    kind: "error",
    ...(line !== undefined && { position: { line: Number(line), column: Number(column) } }),
    ...(hasNames !== undefined && { expected: [...names].sort() }),
  };
}

function readName(word: string, offset: number): string {
  if (word[0] === '"') return JSON.stringify(readString(word, offset));
  return word[0] === "`" ? word.slice(1, -1).replace(/\\(.)/g, "$1") : word.replace(/\s+/g, " ");
}

/** An expectation as a corpus file holds it, with a tree laid out over as many lines as it needs. @beta */
export function formatExpectation(expectation: Expectation): string {
  if (expectation.kind === "tree") return layOutTree(expectation.tree).split("\n").map(printable).join("\n");
  const { position, expected = [] } = expectation;
  const names = expected.map((name) => (PLAIN_NAME.test(name) ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``));
  const place = position ? ` at ${position.line}:${position.column}` : "";
  return printable(`error${place}${names.length > 0 ? `, expected ${names.join(", ")}` : ""}`);
}

/** What a parser gives for an input, as the strictest expectation that it meets. Only a `ParseError` is caught. @beta */
export function outcomeOf(parser: { parse(text: string): { toString(): string } }, input: string): Expectation {
  try {
    return { kind: "tree", tree: parser.parse(input).toString() };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { kind: "error", position: { line: error.line, column: error.column }, expected: error.expected };
  }
}

/** Says whether an outcome is all that an expectation asks for. No outcome meets an absent one. @beta */
export function meetsExpectation(outcome: Expectation, expectation: Expectation | undefined): boolean {
  if (expectation?.kind === "tree") return outcome.kind === "tree" && outcome.tree === expectation.tree;
  if (expectation === undefined || outcome.kind === "tree") return false;
  const { position, expected } = expectation;
  return (
    (!position || (position.line === outcome.position?.line && position.column === outcome.position.column)) &&
    (!expected || JSON.stringify(expected) === JSON.stringify(outcome.expected))
  );
}
