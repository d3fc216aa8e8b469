import assert from "node:assert/strict";
import { type Actions, type Node, ParseError, type Parser } from "@cfg/core";
import { walkExpressions } from "@cfg/core/engine";
import type { Acceptance, Oracle, Rejection } from "../oracle/oracle.js";
import type { OracleActions, OracleNode } from "../oracle/tree.js";
import { Random } from "../random/random.js";

/** What may be asked of the parser. */
export interface Comparison {
  /** It must not have taken an ambiguous grammar. */
  readonly deterministic?: boolean;
}

/** Above this many derivations, a tree is only checked as it prints. */
const MOST_LISTED = 24;

/** The `ParseError` that a call must throw. */
export function parseErrorOf(call: () => unknown): ParseError {
  try {
    call();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
  return assert.fail("no ParseError was thrown");
}

/** Runs a check, and makes its failure name the grammar and the input. */
export function onInput(oracle: Oracle, text: string, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (error instanceof Error)
      error.message += `\n\ninput: ${JSON.stringify(text)}\n${oracle.grammar.sources[0].text}`;
    throw error;
  }
}

/** Asserts that a parser gives the oracle's verdict, tree, spans, fields, values and error for each input. */
export function compareWithOracle(
  parser: Parser,
  oracle: Oracle,
  inputs: readonly string[],
  how: Comparison = {},
): void {
  const names = namesOf(oracle);
  for (const text of inputs) {
    onInput(oracle, text, () => {
      const verdict = oracle.judge(text);
      same("accepts", parser.accepts(text), verdict.accepted);
      if (verdict.accepted) compareSentence(parser, text, verdict, names, how);
      else compareError(parser, text, verdict);
      same("expected()", parser.expected(text), oracle.expected(text));
    });
  }
}

/** JSON in which the order of keys makes no difference. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

function same(what: string, actual: unknown, ...allowed: unknown[]): void {
  const [got, wanted] = [JSON.stringify(actual), allowed.map((one) => JSON.stringify(one))];
  if (wanted.includes(got)) return;
  const show = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  assert.fail(`wrong ${what}\nparser: ${show(actual)}\noracle: ${allowed.slice(0, 4).map(show).join("\n    or: ")}`);
}

function compareError(parser: Parser, text: string, { offset, found, expected }: Rejection): void {
  const calls = [() => parser.parse(text), ...(text.length % 3 === 0 ? [() => parser.evaluate(text, {})] : [])];
  for (const call of calls) {
    const error = parseErrorOf(call);
    same("error", [error.offset, error.found, error.expected], [offset, found, expected]);
  }
}

function compareSentence(parser: Parser, text: string, verdict: Acceptance, names: Names, how: Comparison): void {
  const { count } = verdict;
  if (how.deterministic && count > 1) {
    assert.fail(`a deterministic engine took an ambiguous grammar: the input has ${count} derivations`);
  }
  if ("forest" in parser) {
    const forest = (parser.forest as (text: string) => { count(): bigint | number })(text);
    same("count of the forest", String(forest.count()), String(count));
  }
  const tree = parser.parse(text);
  const printed = tree.toString();
  if (count > 1) same("tree on a second run", parser.parse(text).toString(), printed);
  if (count > MOST_LISTED) {
    assert(verdict.hasTree(printed), `wrong tree: ${printed} is none of the ${count} derivations`);
    return;
  }
  const all = verdict.trees();
  same("tree", printed, ...all.map(String));
  const trees = all.filter((one) => String(one) === printed);
  const outlines = trees.map(({ root }) => outline(root, names.fields, oracleFields));
  same("spans or fields", outline(tree.root, names.fields, parserFields), ...outlines);

  const random = new Random(text);
  for (const types of [[], names.types, names.types.filter(() => random.chance(50))]) {
    same(
      `value or calls, with actions for [${types.join(", ")}]`,
      record(types, (actions) => parser.evaluate(text, actions as Actions)),
      ...trees.map((one) => record(types, (actions) => one.evaluate(actions))),
    );
  }
}

/** The value under actions that wrap what they get, and the calls that were made. */
function record(types: readonly string[], evaluate: (actions: OracleActions) => unknown): string {
  const calls: string[] = [];
  const action = (type: string): OracleActions[string] => {
    return (got, { start, end }) => {
      calls.push(`${type} ${start}-${end}`);
      return { [`${type} ${start}-${end}`]: got };
    };
  };
  const value = evaluate(Object.fromEntries(types.map((type) => [type, action(type)])));
  return canonical([value, calls.sort()]);
}

/** A node with its span, the nodes in each of its fields, and its children. */
function outline<T extends { type: string; start: number; end: number; children: readonly T[] }>(
  node: T,
  names: readonly string[],
  fieldsOf: (node: T, name: string) => readonly T[],
): string {
  const fields = names.flatMap((name) => fieldsOf(node, name).map((one) => `${name}=${labelOf(one)}`));
  return `(${[labelOf(node), ...fields, ...node.children.map((child) => outline(child, names, fieldsOf))].join(" ")})`;
}

const labelOf = ({ type, start, end }: { type: string; start: number; end: number }) => `${type}@${start}-${end}`;

const oracleFields = (node: OracleNode, name: string) => node.children.filter(({ fields }) => fields.includes(name));

function parserFields(node: Node, name: string): readonly Node[] {
  const [first, all] = [node.field(name), node.fields(name)];
  same(`field("${name}")`, first && labelOf(first), all[0] && labelOf(all[0]));
  return all;
}

interface Names {
  readonly fields: readonly string[];
  /** The types of node that may have an action. */
  readonly types: readonly string[];
}

function namesOf({ grammar }: Oracle): Names {
  const fields = new Set<string>();
  const types = new Set(grammar.tokens.flatMap(({ name, hidden }) => (name === undefined || hidden ? [] : name)));
  const skipped = grammar.skip.flatMap((atom) => (atom.kind === "name" ? atom.name : []));
  for (const { name, hidden, alternatives } of grammar.rules) {
    for (const { label } of alternatives) if (label !== undefined || !hidden) types.add(label ?? name);
    walkExpressions(alternatives, (expression) => expression.kind === "field" && fields.add(expression.name));
  }
  return { fields: [...fields].sort(), types: [...types].filter((type) => !skipped.includes(type)) };
}
