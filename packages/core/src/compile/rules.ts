import type { Production } from "../program/bnf.js";
import type { Limits } from "../program/limits.js";
import type { Place } from "./diagnostics/diagnostic.js";
import type { Grammar } from "./notation/grammar.js";
import type { Token } from "./notation/vocabulary.js";

/**
 * A grammar as plain productions over integers, with groups, repetition, `%soft` and precedence worked in. Every
 * nonterminal is reachable and derives something. Its derivations that obey `notBefore` match those of the written
 * grammar one to one.
 *
 * A symbol below `tokens.length` is a token; any other is `nonterminals[symbol - tokens.length]`.
 * @beta
 */
export interface Rules {
  readonly grammar: Grammar;
  readonly limits: Limits;
  /** The whole vocabulary, so some tokens stand in no production. */
  readonly tokens: readonly Token[];
  readonly nonterminals: readonly Nonterminal[];
  /** In the order of the text, where the grammar is plain BNF. */
  readonly productions: readonly Production[];
  // Those of one nonterminal, and those of all the rules' alternatives, come in the order that `%ordered` prefers.
  readonly origins: readonly Origin[];
  readonly start: number;
  /** How the lexer chooses among the variants of tokens. Its layout is private to a release. */
  readonly guardTables?: { readonly names: readonly string[]; readonly roots: Int32Array; readonly nodes: Int32Array };
  /** What the guards ask for, apart from the filters that they became. Its layout is private to a release. */
  readonly guardConditions?: object;
  /** The options `context`, `guards` and `externals`, if the grammar names any code. */
  readonly code?: object;
}

/** A rule, a part of one, or a copy of either that precedence or a rewriting has narrowed. @beta */
export interface Nonterminal {
  /** `"soft"` is a named token together with its `%soft` keywords, or a choice among the variants of a token. */
  readonly kind: "rule" | "group" | "option" | "repetition" | "soft";
  /** The user's rule that it is, or that it first stands in. */
  readonly rule: string;
  /** As the user wrote it: `value`, `("+" | "-")`, `member ** ","`. Copies share it. */
  readonly text: string;
  readonly place: Place;
  /** A group of nothing but guards. Its one production is empty, and has their filter. */
  readonly guard?: boolean;
  /** A repetition in which, under `%ordered`, stopping comes before one more round. */
  readonly lazy?: boolean;
}

/** What a production stands for in the user's grammar: enough to name it in a message and to build its tree. @beta */
export interface Origin {
  /** The user's rule that it is part of. */
  readonly rule: string;
  /** The alternative as the user wrote it, without the rule's name; empty for an empty one. */
  readonly text: string;
  readonly place: Place;
  /** One for each symbol of the production. */
  readonly slots: readonly Slot[];
  /** The node that it makes. Without one, its children go into the parent. */
  readonly node?: NodeShape;
  /** For a `%soft` keyword, the named token that it becomes. */
  readonly becomes?: number;
  /** Reporting it changes nothing, so an engine may leave it out. */
  readonly silent: boolean;
  /**
   * Set if groups or options were written out in this production: the origins that it combines, in the order in which
   * `%ordered` chooses them. The first is the alternative itself. Each is chosen just before the symbol `at`.
   */
  readonly combines?: readonly { readonly origin: number; readonly at: number }[];
}

/** The part that one symbol of a production plays in trees and values. @beta */
export interface Slot {
  /** The token written here, or -1 for anything else. */
  readonly token: number;
  /** The symbol is a group, repetition or hidden rule, which may stand for any number of children. */
  readonly spliced: boolean;
  /** The symbol is a literal that gives its text as a value, where others are punctuation. */
  readonly valued: boolean;
  /** The fields that cover the children here that have a value. */
  readonly fields: readonly string[];
}

/** What the grammar alone says about the node of one alternative. @beta */
export interface NodeShape {
  readonly type: string;
  /** False only for a hidden `%text` rule, which prints as a literal does. */
  readonly named: boolean;
  /** `%inline` drops the node when it has exactly one child, and its action with it. */
  readonly inline: boolean;
  /**
   * What its action gets: its `"text"` (a `%text` leaf), an `"object"` of its fields, or the `"array"` of its values.
   * `"single"` is an array that always has one value, which is the node's own when there is no action.
   */
  readonly value: "text" | "object" | "array" | "single";
  /** In the order of the text. A field is an array if it can cover `many` values; if `optional`, it can cover none. */
  readonly fields: readonly { readonly name: string; readonly many: boolean; readonly optional: boolean }[];
}

/** The part of `Rules` that analyses read, so that they also serve an engine's rewritten productions. @beta */
export type Syntax = Pick<Rules, "tokens" | "nonterminals" | "productions" | "start" | "limits">;
