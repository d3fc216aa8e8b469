import { LAYOUT } from "../../program/tree.js";
import type { TreeSource } from "./entries.js";

const { BRANCH, ENTRY } = LAYOUT;

/** A node as plain data. Tokens and `%text` rules have `text`; all other nodes have `children`. */
export interface NodeJson {
  type: string;
  start: number;
  end: number;
  text?: string;
  children?: NodeJson[];
  missing?: true;
  skipped?: true;
  /** With `full`: the parent's fields that cover this node, if there are any. */
  fieldNames?: string[];
  /** With `full`, on the root: the named tokens that `%skip` passed over. */
  skippedTokens?: NodeJson[];
}

const CLOSE = -1;

/** The subtree at `root` as a one-line S-expression. */
export function toSexp({ entries, kinds, text }: TreeSource, root: number): string {
  let out = "";
  const pending = [root];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    if (at === CLOSE) {
      out += ")";
      continue;
    }
    const { type, named, mark } = kinds.kindOf(entries.tag(at));
    if (at !== root) out += " ";
    if (entries.tag(at) & BRANCH) {
      out += `(${type}`;
      pending.push(CLOSE);
      for (let child = at - ENTRY; child >= entries.first(at); child = entries.first(child) - ENTRY)
        pending.push(child);
    } else if (mark === "missing") out += `(MISSING ${type})`;
    else {
      const quoted = JSON.stringify(text.slice(entries.start(at), entries.end(at)));
      out += named ? `(${type} ${quoted})` : quoted;
    }
  }
  return out;
}

/** The subtree at `root`, which ends at `rootEnd`, as plain objects. */
export function toJson(
  { entries, kinds, text }: TreeSource,
  root: number,
  rootEnd: number,
  withFields = false,
): NodeJson {
  const pending: [at: number, end: number, children: NodeJson[]][] = [];
  const convert = (at: number, bound: number): NodeJson => {
    const { type, mark } = kinds.kindOf(entries.tag(at));
    const start = Math.min(entries.start(at), bound);
    const end = Math.min(entries.end(at), bound);
    const node: NodeJson =
      entries.tag(at) & BRANCH
        ? { type, start, end, children: [] }
        : { type, start, end, text: text.slice(start, end) };
    if (node.children) pending.push([at, end, node.children]);
    if (mark) node[mark] = true;
    const fieldNames = kinds.fieldsOf(entries.tag(at));
    if (withFields && fieldNames.length > 0) node.fieldNames = [...fieldNames].sort();
    return node;
  };
  const result = convert(root, rootEnd);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [at, end, children] = next;
    for (let child = at - ENTRY; child >= entries.first(at); child = entries.first(child) - ENTRY) {
      children.push(convert(child, end));
    }
    children.reverse();
  }
  return result;
}
