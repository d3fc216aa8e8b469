// Literals and patterns as parts of a larger pattern, which is what a `%token` rule becomes. The whole has no flags and
// its own numbering of groups, so each part has its flags worked into its text, and refers to its groups by number.
// A call needs a name, so a group that is called is named after its number, as in `(?<g2>…)`.

import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { printClass } from "../../base/code-points.js";
import type { Limits } from "../../program/limits.js";
import type { Literal, TokenRule } from "../notation/grammar.js";
import { readPattern } from "./pattern.js";
import { strictPattern } from "./strict-pattern.js";
import type { Term } from "./term.js";
import { foldCase } from "./unicode.js";

const NOT_LINE_BREAK = "[^\\n\\r\\u2028\\u2029]";

/** The pattern that matches just what a literal does. */
export function literalSource({ text, ignoreCase }: Literal): string {
  const sources = [...text].map((character) => {
    const code = character.codePointAt(0) ?? 0;
    if (ignoreCase) return printClass(foldCase([code, code + 1]));
    return /[A-Za-z0-9_]/.test(character) ? character : printClass([code, code + 1]);
  });
  return sources.join("");
}

/** The same pattern for use with no flags, its number of groups, and whether it has a `|` outside brackets. */
export function withoutFlags(
  token: TokenRule,
  limits: Limits,
): { source: string; captures: number; open: boolean } | { reason: string; remedy: string } {
  const { flags } = token;
  const read = readPattern(token, limits);
  if ("reason" in read) return { reason: read.reason, remedy: "write it as a JavaScript regular expression" };
  const unicodeSets = flags.includes("v");
  const { source, calls } = strictPattern(token.pattern, unicodeSets);
  const tree = new RegExpParser().parsePattern(source, 0, source.length, { unicode: !unicodeSets, unicodeSets });
  const groups: AST.CapturingGroup[] = [];
  const references: AST.Backreference[] = [];
  let lazy = false;
  const collect = (node: AST.Element): void => {
    lazy ||= node.type === "Quantifier" && !node.greedy;
    if (node.type === "CapturingGroup") groups.push(node);
    if (node.type === "Backreference") references.push(node);
    if (node.type === "Quantifier") collect(node.element);
    if ("alternatives" in node) for (const { elements } of node.alternatives) elements.forEach(collect);
  };
  for (const { elements } of tree.alternatives) elements.forEach(collect);
  if (lazy && flags.includes("l")) {
    return { reason: "the flag l cannot apply to a part of a %token", remedy: "make the whole token one pattern" };
  }
  if (references.length > calls.size && flags.includes("i")) {
    return {
      reason: "a back-reference cannot ignore case inside a %token",
      remedy: "make the whole token one pattern",
    };
  }

  const choice = (alternatives: readonly AST.Alternative[]): string =>
    alternatives.map(({ elements }) => elements.map(print).join("")).join("|");
  const print = (node: AST.Element): string => {
    if (node.type === "Quantifier") return print(node.element) + source.slice(node.element.end, node.end);
    if (node.type === "CapturingGroup") {
      const head = calls.size > 0 ? `?<g${groups.indexOf(node) + 1}>` : references.length > 0 ? "" : "?:";
      return `(${head}${choice(node.alternatives)})`;
    }
    if (node.type === "Backreference") {
      const numbers = [node.resolved].flat().map((group) => groups.indexOf(group) + 1);
      return calls.has(node.start) ? `\\g<g${numbers[0]}>` : `(?:${numbers.map((number) => `\\${number}`).join("")})`;
    }
    if ("alternatives" in node)
      return `${source.slice(node.start, node.alternatives[0].start)}${choice(node.alternatives)})`;
    if (node.type === "Assertion") {
      if (!flags.includes("m") || node.kind === "word") return node.raw;
      return `(?${node.kind === "start" ? "<" : ""}!${NOT_LINE_BREAK})`;
    }
    if (!/[iv]/.test(flags) && !(node.raw === "." && flags.includes("s"))) return node.raw;
    const alone = readPattern({ ...token, pattern: node.raw }, limits);
    return "term" in alone ? printTerm(alone.term) : node.raw;
  };
  const captures = references.length > 0 ? groups.length : 0;
  return { source: choice(tree.alternatives), captures, open: tree.alternatives.length > 1 };
}

/** The term of one character or class. Under the flag `v`, a class may hold strings. */
function printTerm(term: Term): string {
  if (term.kind === "set") return printClass(term.set);
  return "parts" in term ? `(?:${term.parts.map(printTerm).join(term.kind === "choice" ? "|" : "")})` : "";
}

/** The number of a group, after what introduces it; or else a class or an escape, which holds none. */
const NUMBERED = /(\\|\\g<g|\(\?<g)([1-9]\d*)|\[(?:[^\]\\]|\\.)*\]|\\./gs;

/** The source of a part, for a place where `groups` capturing groups come before it. */
export function shiftReferences(source: string, groups: number): string {
  return source.replace(NUMBERED, (whole, head, number) => (head ? `${head}${Number(number) + groups}` : whole));
}
