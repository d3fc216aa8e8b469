import type { Parser } from "../assembly/parser.js";
import type * as linkable from "./linkable.js";
import type { ParserPart } from "./parts.js";

/** How a generated module gets one method of `Parser`. */
export interface Method {
  /** The function that does the work. It takes the `Runtime`, and then the method's arguments. */
  readonly run: keyof typeof linkable;
  /** The method is left out with any of these. All but `parse`, `accepts` and `evaluate` need `"tables"`. */
  readonly parts: readonly ParserPart[];
  readonly summary: string;
  /** Its overloads, without its name, in terms of the types in `public-types.ts`. */
  readonly signatures: readonly string[];
}

export type MethodName = Exclude<keyof Parser, "grammar">;

const METHODS: Readonly<Record<MethodName, Method>> = {
  parse: {
    run: "parse",
    parts: ["trees"],
    summary: "The tree of the text. Throws a ParseError at a syntax error.",
    signatures: ["(text: string): Tree"],
  },
  accepts: {
    run: "accepts",
    parts: [],
    summary: "Whether the text is free of syntax errors.",
    signatures: ["(text: string): boolean"],
  },
  evaluate: {
    run: "evaluateText",
    parts: ["actions"],
    summary: "The value that the actions give the text, bottom-up. Throws a ParseError at a syntax error.",
    signatures: [
      "<A extends Actions>(text: string, actions: A & NoStrangers<A>): Result<A>",
      "(text: string): Result<{}>",
    ],
  },
  expected: {
    run: "expected",
    parts: ["completion", "tables"],
    summary: "The names of the tokens that may follow the whole text; empty if nothing can.",
    signatures: ["(text: string): string[]"],
  },
  complete: {
    run: "complete",
    parts: ["completion", "tables"],
    summary:
      "What may be typed at the offset, by default the end. It copes with a half-typed token and earlier errors.",
    signatures: ["(text: string, offset?: number): Completion"],
  },
  recover: {
    run: "recover",
    parts: ["recovery", "trees", "tables"],
    summary: "A tree and all the syntax errors, for any text.",
    signatures: ["(text: string): Recovery"],
  },
  open: {
    run: "openDocument",
    parts: ["editing", "recovery", "trees", "tables"],
    summary: 'As "recover", for a text that is being edited: each edit parses again only what it can affect.',
    signatures: ["(text: string): ParsedDocument"],
  },
  prefix: {
    run: "prefix",
    parts: ["prefix", "trees", "tables"],
    summary: 'The longest match at "from", whatever text comes after it. Throws a ParseError if there is none.',
    signatures: ["(text: string, options: { readonly from?: number } | undefined): Prefix", "(text: string): Prefix"],
  },
  each: {
    run: "each",
    parts: ["streams", "prefix", "trees", "tables"],
    summary: "The trees of a stream of records, each the longest match after the one before.",
    signatures: ["(chunks: Chunks): AsyncIterableIterator<Tree>"],
  },
};

/** The methods of a module that goes without some parts. */
export function methodsWithout(omitted: readonly ParserPart[]): [MethodName, Method][] {
  const all = Object.entries(METHODS) as [MethodName, Method][];
  return all.filter(([, { parts }]) => !parts.some((part) => omitted.includes(part)));
}
