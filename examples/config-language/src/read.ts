import type { ParseError, Span, Tree } from "@cfg/core";
import { parser } from "./parser.js";

export type Value = string | number | boolean | Value[] | Section;

export interface Section {
  [key: string]: Value;
}

const ESCAPES: Record<string, string> = { n: "\n", t: "\t" };

/** The settings of a file, or all its mistakes: those of syntax if it has any, else those of meaning. */
export function readConfig(text: string): { settings: Section } | { mistakes: readonly ParseError[] } {
  const { tree, errors } = parser.recover(text);
  if (errors.length > 0) return { mistakes: errors };
  const reader = new Reader(tree);
  const settings = tree.evaluate<Section>(reader);
  return reader.mistakes.length > 0 ? { mistakes: reader.mistakes } : { settings };
}

/** Stands for a value whose mistake has been reported, so that its uses report no more. */
const UNKNOWN: Value = [];

/** With no prototype, `constructor` is a key like any other. */
const newSection = (): Section => Object.create(null);
const isSection = (value: Value | undefined): value is Section => typeof value === "object" && !Array.isArray(value);

/** The actions. They run in the order of the text, so a heading comes before its entries and its section after. */
class Reader {
  readonly mistakes: ParseError[] = [];
  readonly #tree: Tree;
  /** The open sections, outermost first. */
  readonly #scopes = [newSection()];

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  config = () => this.#scopes[0];
  section = () => this.#scopes.pop();
  NUMBER = Number;
  ESCAPE = (text: string) => ESCAPES[text[1]] ?? text[1];
  true = () => true;
  false = () => false;

  setting({ key, value }: { key: string; value: Value }, span: Span): void {
    this.#define(key, value, span);
  }

  heading({ key }: { key: string }, span: Span): void {
    const section = newSection();
    this.#define(key, section, span);
    this.#scopes.push(section);
  }

  REFERENCE(path: string, span: Span): Value {
    const keys = path.split(".");
    let value: Value | undefined = this.#scopes.findLast((scope) => keys[0] in scope);
    for (const key of keys) value = isSection(value) ? value[key] : undefined;
    if (value === undefined)
      return this.#report(`${path} is not set; set it above this line, or put it in quotes`, span);
    return isSection(value) ? this.#report(`${path} is a section; name one of its settings`, span) : value;
  }

  sum(terms: Value[], span: Span): Value {
    if (terms.length === 1) return terms[0];
    if (terms.includes(UNKNOWN)) return UNKNOWN;
    if (terms.every((term) => typeof term === "number")) return terms.reduce((sum, term) => sum + term);
    if (terms.every((term) => typeof term === "string")) return terms.join("");
    if (terms.every((term) => Array.isArray(term))) return terms.flat();
    return this.#report("+ needs all numbers, all strings or all lists", span);
  }

  string(parts: Value[], span: Span): Value {
    if (parts.includes(UNKNOWN)) return UNKNOWN;
    return parts.some(Array.isArray) ? this.#report("a list cannot stand inside a string", span) : parts.join("");
  }

  #define(key: string, value: Value, { start }: Span): void {
    const scope = this.#scopes[this.#scopes.length - 1];
    if (key in scope) {
      this.#report(`${key} is already set in this section; remove one of the two`, this.#tree.nodeAt(start));
    }
    scope[key] = value;
  }

  #report(reason: string, span: Span): Value {
    this.mistakes.push(this.#tree.error(span, reason));
    return UNKNOWN;
  }
}
