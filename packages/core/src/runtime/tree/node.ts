import { LAYOUT } from "../../program/tree.js";
import type { TreeSource } from "./entries.js";
import type { NodeJson } from "./serialize.js";
import { toJson, toSexp } from "./serialize.js";

const { BRANCH, ENTRY } = LAYOUT;

/** A rule or a token in a tree. */
export interface Node {
  /** The name of the rule, the `->` name or the token. A literal is named by its JSON string, quotes included. */
  readonly type: string;
  /** UTF-16 offsets into the parsed text. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** False for a literal, a hidden token and a hidden `%text` rule. */
  readonly named: boolean;
  /** A token that `recover` made up. It covers no text. */
  readonly missing: boolean;
  /** A node that holds what `recover` passed over. */
  readonly skipped: boolean;
  readonly parent: Node | undefined;
  readonly children: readonly Node[];
  /** The first child that the field covers. */
  field(name: string): Node | undefined;
  /** All children that the field covers. */
  fields(name: string): Node[];
  /** One line: `(name child child)`. */
  toString(): string;
  toJSON(): NodeJson;
}

const NO_CHILDREN: readonly Node[] = Object.freeze([]);

/** A node with more children than this remembers what each field covers, so that asking again costs no search. */
const WIDE = 16;
const coveredInWideNodes = new WeakMap<Node, Map<string, Node[]>>();

/** A view of one entry. Its children are made when they are first asked for. */
export class BufferNode implements Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly #buffer: TreeSource;
  readonly #at: number;
  readonly #parent: Node | undefined;
  #children: readonly BufferNode[] | undefined;

  constructor(buffer: TreeSource, at: number, parent?: Node) {
    const { entries } = buffer;
    const bound = parent ? parent.end : buffer.text.length;
    this.type = buffer.kinds.kindOf(entries.tag(at)).type;
    this.start = Math.min(entries.start(at), bound);
    this.end = Math.min(entries.end(at), bound);
    this.#buffer = buffer;
    this.#at = at;
    this.#parent = parent;
  }

  get text(): string {
    return this.#buffer.text.slice(this.start, this.end);
  }

  get #kind() {
    return this.#buffer.kinds.kindOf(this.#buffer.entries.tag(this.#at));
  }

  get named(): boolean {
    return this.#kind.named;
  }

  get missing(): boolean {
    return this.#kind.mark === "missing";
  }

  get skipped(): boolean {
    return this.#kind.mark === "skipped";
  }

  get parent(): Node | undefined {
    return this.#parent;
  }

  get children(): readonly Node[] {
    if (this.#children) return this.#children;
    const buffer = this.#buffer;
    const { entries } = buffer;
    if (!(entries.tag(this.#at) & BRANCH)) return NO_CHILDREN;
    const first = entries.first(this.#at);
    let count = 0;
    for (let at = this.#at - ENTRY; at >= first; at = entries.first(at) - ENTRY) count++;
    const children = new Array<BufferNode>(count);
    for (let at = this.#at - ENTRY; at >= first; at = entries.first(at) - ENTRY) {
      children[--count] = new BufferNode(buffer, at, this);
    }
    this.#children = children;
    return children;
  }

  field(name: string): Node | undefined {
    const { children } = this;
    return children.length > WIDE
      ? this.#covered(name)[0]
      : children.find((child) => (child as BufferNode).#isUnder(name));
  }

  fields(name: string): Node[] {
    return this.children.length > WIDE ? this.#covered(name).slice() : this.#search(name);
  }

  #covered(name: string): Node[] {
    const byField = coveredInWideNodes.get(this) ?? new Map<string, Node[]>();
    const nodes = byField.get(name) ?? this.#search(name);
    coveredInWideNodes.set(this, byField.set(name, nodes));
    return nodes;
  }

  #search(name: string): Node[] {
    return this.children.filter((child) => (child as BufferNode).#isUnder(name));
  }

  #isUnder(name: string): boolean {
    return this.#buffer.kinds.fieldsOf(this.#buffer.entries.tag(this.#at)).includes(name);
  }

  toString(): string {
    return toSexp(this.#buffer, this.#at);
  }

  toJSON(): NodeJson {
    return toJson(this.#buffer, this.#at, this.end);
  }
}
