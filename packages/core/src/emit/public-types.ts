/**
 * The types that a generated module exports, in terms of those that `declarations.ts` writes for its grammar. They are
 * core's own public types made precise, and a test fails if they lack a member that core's have.
 */
export const PUBLIC_TYPES = `
/** The name of a rule, an arrow or a token. A literal is named by its JSON string, quotes included. */
export type NodeType = keyof Nodes;

/** A node of any of these types. Testing its "type" narrows it. */
export type Node<T extends NodeType = NodeType> = T extends NodeType ? NodeOf<T> : never;

/** A node of a tree that error recovery made. It may be missing, or have skipped text among its children. */
export type RecoveredNode<T extends AnyType = AnyType> = NodeIn<T, true>;

/** The nodes that error recovery adds: a run of skipped tokens, and text in it that is no token. */
type Added<Recovered> = Recovered extends true ? "SKIPPED" | "INVALID" : never;

type AnyType = NodeType | Added<true>;

type Mark<Recovered> = Recovered extends true ? boolean : false;

type ShapeOf<T> = T extends NodeType ? Nodes[T] : { children: AnyType; fields: {} };

type NodeIn<T, Recovered> = T extends AnyType ? NodeOf<T, Recovered> : never;

type FieldName = { [T in NodeType]: keyof Nodes[T]["fields"] }[NodeType];

type FieldNode<T, Recovered> = T extends NodeType ? NodeOf<T, Recovered> : undefined;

type FieldOf<T, F, Recovered> = FieldNode<ShapeOf<T>["fields"][F & keyof ShapeOf<T>["fields"]], Recovered>;

interface NodeOf<T extends AnyType, Recovered = false> {
  readonly type: T;
  /** UTF-16 offsets into the parsed text. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** False for a literal, a hidden token and a hidden %text rule. */
  readonly named: boolean;
  /** A token that error recovery made up. It covers no text. */
  readonly missing: Mark<Recovered>;
  /** A node that holds what error recovery skipped. */
  readonly skipped: Mark<Recovered>;
  readonly parent: NodeIn<NodeType | Added<Recovered>, Recovered> | undefined;
  readonly children: readonly NodeIn<ShapeOf<T>["children"] | Added<Recovered>, Recovered>[];
  /** The first child that the field covers. */
  field<F extends keyof ShapeOf<T>["fields"]>(name: F): FieldOf<T, F, Recovered>;
  /** All children that the field covers. */
  fields<F extends keyof ShapeOf<T>["fields"]>(name: F): NonNullable<FieldOf<T, F, Recovered>>[];
  /** One line: (name child child). */
  toString(): string;
  toJSON(): NodeJson<Recovered>;
}

/** A node as plain data. Tokens and %text rules have "text"; all other nodes have "children". */
export interface NodeJson<Recovered = false> {
  type: NodeType | Added<Recovered>;
  start: number;
  end: number;
  text?: string;
  children?: NodeJson<Recovered>[];
  missing?: true;
  skipped?: true;
  /** With "full": the parent's fields that cover this node, if there are any. */
  fieldNames?: FieldName[];
  /** With "full", on the root: the named tokens that %skip passed over. */
  skippedTokens?: NodeJson<Recovered>[];
}

/** Walks a tree without making nodes. A move that is impossible gives false and stays in place. */
export interface Cursor<Recovered = false> {
  readonly type: NodeType | Added<Recovered>;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly named: boolean;
  readonly missing: Mark<Recovered>;
  readonly skipped: Mark<Recovered>;
  /** A token or a %text rule. */
  readonly leaf: boolean;
  /** The parent's fields that cover this node. */
  readonly fieldNames: readonly FieldName[];
  /** 0 at the root. */
  readonly depth: number;
  firstChild(): boolean;
  nextSibling(): boolean;
  previousSibling(): boolean;
  parent(): boolean;
  /** Moves to the next node in document order, parents before children. */
  next(): boolean;
}

/** A function for every node, or an object of functions by the type of node. */
export type Visitor<Recovered = false> =
| ((node: NodeIn<NodeType | Added<Recovered>, Recovered>) => unknown)
| { readonly [T in NodeType | Added<Recovered>]?: ((node: NodeIn<T, Recovered>) => unknown) | Inherited<T> };

/** What an action can ask about the text, through its third argument. */
export type ParsedText = Pick<Tree, "position" | "skippedBefore" | "error">;

export interface Tree<Recovered = false> {
  readonly root: NodeIn<RootType, Recovered>;
  /** The named tokens that %skip passed over, such as comments, in order. */
  readonly skipped: readonly Node<SkippedType>[];
  /** A cursor at the root. */
  cursor(): Cursor<Recovered>;
  /** Walks the tree without recursion, and keeps no node. False from "enter" skips the node's children. */
  visit(enter: Visitor<Recovered> | undefined, leave?: Visitor<Recovered>): void;
  /** The innermost node with start <= offset < end, or else the root. */
  nodeAt(offset: number): NodeIn<NodeType | Added<Recovered>, Recovered>;
  /** The line and column of an offset, as errors count them. */
  position(offset: number): { readonly line: number; readonly column: number };
  /** The skipped tokens between a node or span and the token before it: its doc comments. */
  skippedBefore(span: Span): Node<SkippedType>[];
  /** An error with the place and code frame of a node or span, for checks of your own. It is not thrown. */
  error(span: Span, reason: string): ParseError;
  /** Gives what the parser's "evaluate" gives for the same text. */
  evaluate<A extends Actions>(actions: A & NoStrangers<A>): Result<A>;
  evaluate(): Result<{}>;
  /** One line: (name child child). */
  toString(): string;
  /** With "full", nodes have their field names, and the root has the skipped tokens. */
  toJSON(options?: { readonly full?: boolean }): NodeJson<Recovered>;
}

/** The stretch of text that a rule or a token matched, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What can have an action. */
export type ActionName = keyof Inputs<{}>;

/** The value of a node, where R holds what each action returns. */
export type Value<T extends keyof Singles, R = {}> = OwnValue<Reached<T, keyof R>, R, keyof R>;

// These test one name at a time. Intersecting unions of names would cost the compiler minutes on a large grammar.
type OwnValue<T, R, Acted extends keyof R> = T extends ActionName
? (T extends Acted ? R[T] : DefaultValue<T, R>)
: DefaultValue<T, R>;

type DefaultValue<T, R> = T extends keyof Singles ? Defaults<R>[T] : never;

type Reached<T, Acted, Seen = never> = [T] extends [never]
? Seen
: Reached<Exclude<PassedOn<T, Acted>, Seen | T>, Acted, Seen | T>;

type PassedOn<T, Acted> = T extends Acted ? never : T extends keyof Singles ? Singles[T] : never;

// Given two inputs by one alias, the compiler would work out how that varies with R, through the whole grammar.
type Unaliased<I> = I extends unknown ? { [K in keyof I]: I[K] } : never;

type Action<Input, Output> = (input: Input, span: Span, text: ParsedText) => Output;

type Inherited<T> = T extends keyof Object ? Object[T] : never;

/**
 * Functions by the name of a rule, an arrow or a token. R says what each one returns, and so what the others get.
 * Without it, each is optional and gets an input of the right shape whose values may be anything.
 */
export type Actions<R extends { [T in keyof R]: T extends ActionName ? unknown : never } = never> = [R] extends [never]
? { readonly [T in ActionName]?: Action<Unaliased<Inputs<any>[T]>, unknown> | Inherited<T> }
: { readonly [T in keyof R]: Action<Inputs<R>[T & ActionName], R[T]> };

/** An object literal may hold only actions; a class may have other members. */
type NoStrangers<A> = A extends Record<string, unknown> ? { [T in Exclude<keyof A, ActionName>]: never } : unknown;

type Returned<F> = F extends (...given: never) => infer V ? V : unknown;

/** What evaluating with these actions gives. */
export type Result<A> = Value<RootType, { [T in Extract<keyof A, ActionName>]-?: Returned<A[T]> }>;

export interface Recovery {
  /** Holds every token of the text. What was repaired is marked as missing or skipped. */
  readonly tree: Tree<true>;
  /** One for each mistake, in order. The first is the one that "parse" throws. */
  readonly errors: readonly ParseError[];
  /** The text has more errors than the limit. From the next one on, all of it is skipped. */
  readonly truncated: boolean;
}

/** A text that is being edited. Its tree and errors are always what "recover" gives for its text. */
export interface ParsedDocument extends Recovery {
  readonly text: string;
  /** Puts the inserted text in place of that from one offset up to another. Earlier trees stay valid. */
  edit(from: number, to: number, inserted: string): this;
}

export interface Prefix {
  /** Its offsets count from the start of the whole text. */
  readonly tree: Tree;
  /** Where its last token ends, or "from" if it has none. */
  readonly end: number;
}

/** Text or UTF-8, in pieces of any size: a Node stream, a web stream, or anything else that can be iterated. */
export type Chunks =
| AsyncIterable<string | Uint8Array>
| Iterable<string | Uint8Array>
| Uint8Array
| { getReader(): { read(): Promise<{ readonly done: boolean; readonly value?: string | Uint8Array }> } };

export interface Completion {
  /** Where the token being typed starts; the offset itself between tokens. */
  readonly from: number;
  /** The names of the tokens that may start there and that fit what has been typed of them. */
  readonly tokens: readonly string[];
  /** For each of the tokens, by name: the innermost rules in which it would stand, sorted. */
  readonly rules: Readonly<Record<string, readonly string[]>>;
}

/** The input is not a sentence of the grammar. The message is "line:column: reason", then the code frame. */
export interface ParseError extends Error {
  readonly name: "ParseError";
  /** The UTF-16 offsets of the first token that no sentence can continue with. */
  readonly offset: number;
  readonly end: number;
  /** Both from 1. Columns count code points. */
  readonly line: number;
  readonly column: number;
  /** The name of that token, or the JSON string of a character that starts no token. */
  readonly found: string;
  /** The names of exactly the tokens that could stand there, sorted by code unit. */
  readonly expected: readonly string[];
  /** The message without its position and code frame. */
  readonly reason: string;
  /** The line of input, with a mark under the token. */
  readonly frame: string;
  /** For the grammar's author: a change to the grammar that may make it take this input. */
  readonly advice?: string;
}`;
