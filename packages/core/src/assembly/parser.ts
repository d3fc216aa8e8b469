import type { Grammar } from "../compile/notation/grammar.js";
import type { Rules } from "../compile/rules.js";
import { openDocument, type ParsedDocument } from "../runtime/document/document.js";
import { accepts, evaluateText, parse } from "../runtime/parse.js";
import { type Prefix, type PrefixOptions, prefix } from "../runtime/prefix/prefix.js";
import { type Completion, complete } from "../runtime/recovery/complete.js";
import { expected } from "../runtime/recovery/expected.js";
import { type Recovery, recover } from "../runtime/recovery/recover.js";
import type { Runtime, SteppingEngine } from "../runtime/runtime.js";
import type { StartOptions } from "../runtime/start-rules.js";
import { each } from "../runtime/stream/each.js";
import type { Chunks } from "../runtime/stream/source.js";
import type { Actions } from "../runtime/tree/actions.js";
import type { Tree } from "../runtime/tree/tree.js";
import { stagesOf } from "./tokens.js";

/** What every engine's `createParser` gives. */
export interface Parser {
  readonly grammar: Grammar;
  /** The tree of the text. Throws a `ParseError` if it is no sentence. */
  parse(text: string, options: StartOptions | undefined): Tree;
  parse(text: string): Tree;
  accepts(text: string, options: StartOptions | undefined): boolean;
  accepts(text: string): boolean;
  /** The value that the actions give the text, bottom-up. Throws a `ParseError` if it is no sentence. */
  evaluate<Result = unknown>(
    text: string,
    actions: Actions | object | undefined,
    options: StartOptions | undefined,
  ): Result;
  evaluate<Result = unknown>(text: string, actions?: Actions | object): Result;
  /** The names of the tokens that may follow the whole text; empty if nothing can. */
  expected(text: string, options: StartOptions | undefined): string[];
  expected(text: string): string[];
  /** What may be typed at `offset`, by default the end. It copes with a half-typed token and with earlier errors. */
  complete(text: string, offset: number | undefined, options: StartOptions | undefined): Completion;
  complete(text: string, offset?: number): Completion;
  /** A tree and all the errors, for any text. */
  recover(text: string, options: StartOptions | undefined): Recovery;
  recover(text: string): Recovery;
  /** As `recover`, for a text that is being edited: each edit parses again only what it can affect. */
  open(text: string, options: StartOptions | undefined): ParsedDocument;
  open(text: string): ParsedDocument;
  /** The longest match of the grammar at `from`, whatever text comes after it. Throws a `ParseError` if there is none. */
  prefix(text: string, options: PrefixOptions | undefined): Prefix;
  prefix(text: string): Prefix;
  /** The trees of a stream of records, each the longest match of the grammar after the one before. */
  each(chunks: Chunks, options: StartOptions | undefined): AsyncIterableIterator<Tree>;
  each(chunks: Chunks): AsyncIterableIterator<Tree>;
}

/** The `Parser` that runs the rules' program with an engine. */
export function parserOf(rules: Rules, engine: SteppingEngine): Parser {
  const runtime: Runtime = { ...stagesOf(rules), engine };
  return {
    grammar: rules.grammar,
    parse: (text) => parse(runtime, text),
    accepts: (text) => accepts(runtime, text),
    evaluate: <Result>(text: string, actions?: object) => evaluateText(runtime, text, actions) as Result,
    expected: (text) => expected(runtime, text),
    complete: (text, offset) => complete(runtime, text, offset),
    recover: (text) => recover(runtime, text),
    open: (text) => openDocument(runtime, text),
    prefix: (text: string, options?: PrefixOptions) => prefix(runtime, text, options),
    each: (chunks) => each(runtime, chunks),
  };
}
