import { grown } from "../../base/arrays.js";
import { LAYOUT } from "../../program/tree.js";
import { checkFunctions, findFunction } from "./actions.js";
import type { TreeSource } from "./entries.js";
import type { Kinds } from "./kinds.js";
import { BufferNode, type Node } from "./node.js";

const { BRANCH, ENTRY, KIND_SHIFT } = LAYOUT;

/** A function for every node, or an object of functions by the type of node. */
export type Visitor = ((node: Node) => unknown) | Readonly<Record<string, ((node: Node) => unknown) | undefined>>;

type Callback = (node: Node) => unknown;

/** By kind: the function to call, or `null`. */
function callbacksOf(visitor: unknown, kinds: Kinds): (Callback | null)[] {
  if (visitor === undefined || typeof visitor === "function") {
    return kinds.list.map(() => (visitor as Callback | undefined) ?? null);
  }
  checkFunctions(visitor, kinds, "visitor");
  return kinds.list.map(({ type }) => findFunction<Callback>(visitor, type) ?? null);
}

/** As `Tree.visit`. A node is made for each branch, to be the `parent` of others, but for a leaf only if it is wanted. */
export function visit(buffer: TreeSource, enter: unknown, leave: unknown): void {
  const { entries, kinds } = buffer;
  const entering = callbacksOf(enter, kinds);
  const leaving = callbacksOf(leave, kinds);

  // The entries still to enter, the next on top. Under the children of a branch lies its complement, for leaving it.
  let pending = new Int32Array(256);
  let top = 0;
  let parent: Node | undefined;
  pending[top++] = entries.length - ENTRY;
  while (top > 0) {
    const at = pending[--top];
    if (at < 0) {
      const branch = parent as Node;
      leaving[entries.tag(~at) >>> KIND_SHIFT]?.call(leave, branch);
      parent = branch.parent;
      continue;
    }
    const tag = entries.tag(at);
    const onEnter = entering[tag >>> KIND_SHIFT];
    const onLeave = leaving[tag >>> KIND_SHIFT];
    if (!(tag & BRANCH) && onEnter === null && onLeave === null) continue;
    const node = new BufferNode(buffer, at, parent);
    if ((onEnter !== null && onEnter.call(enter, node) === false) || !(tag & BRANCH)) {
      onLeave?.call(leave, node);
      continue;
    }
    parent = node;
    pending[top++] = ~at;
    for (let child = at - ENTRY, first = entries.first(at); child >= first; ) {
      if (top + 1 >= pending.length) pending = grown(pending, top + 2);
      pending[top++] = child;
      child = entries.first(child) - ENTRY;
    }
  }
}
