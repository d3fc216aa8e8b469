import { type NodeType, Tree } from "@lezer/common";

/** The children of a node, and their offsets from its start. */
export interface Content {
  readonly children: Tree[];
  readonly positions: number[];
}

const NONE: readonly never[] = [];

/** A Lezer tree whose children are made when something first looks at them. */
export class LazyTree extends Tree {
  #content: Content | (() => Content);

  constructor(type: NodeType, length: number, content: () => Content) {
    super(type, NONE, NONE, length);
    this.#content = content;
  }

  static {
    // `Tree` has these as fields, which TypeScript lets no subclass declare as accessors. Its constructor assigns to them.
    for (const name of ["children", "positions"] as const) {
      Object.defineProperty(LazyTree.prototype, name, {
        get(this: LazyTree) {
          if (typeof this.#content === "function") this.#content = this.#content();
          return this.#content[name];
        },
        set() {},
      });
    }
  }
}

export const leaf = (type: NodeType, length: number): Tree => new Tree(type, NONE, NONE, length);
