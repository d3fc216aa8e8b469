import type { Cursor, Node, Tree } from "@cfg/core";
import { dotString, printable } from "@cfg/core/internal/compile";
import type { Colors } from "../session.js";
import { jsonString } from "./json.js";

/** Deeper nodes are indented no further, so that the output stays linear in the size of the tree. */
const DEEPEST_INDENT = 40;
const INDENTS = Array.from({ length: DEEPEST_INDENT + 1 }, (_, depth) => "  ".repeat(depth));
const indent = (depth: number): string => INDENTS[Math.min(depth, DEEPEST_INDENT)];

const PIECE = 1 << 14;
/** Remembers what `show` makes of each name, since a tree has few of them. */
function remembering(show: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => known.get(name) ?? (known.set(name, show(name)).get(name) as string);
}

/** The text of a tree, in pieces: what `open` gives before each node's children, and `close` after them. */
function* walk(
  tree: Tree,
  open: (at: Cursor, first: boolean) => string,
  close: (at: Cursor, childless: boolean) => string,
) {
  const cursor = tree.cursor();
  let out = open(cursor, true);
  for (let entering = true; ; ) {
    if (out.length >= PIECE) {
      yield out;
      out = "";
    }
    if (entering && cursor.firstChild()) {
      out += open(cursor, true);
      continue;
    }
    if (!cursor.leaf) out += close(cursor, entering);
    entering = cursor.nextSibling();
    if (entering) out += open(cursor, false);
    else if (!cursor.parent()) break;
  }
  yield out;
}

/** A node on each line, under its parent. Beyond the deepest indentation, a line starts with its depth. */
export function outline(tree: Tree, colors: Colors): Iterable<string> {
  const rule = remembering((name) => colors.bold(printable(name)));
  const token = remembering((name) => colors.cyan(printable(name)));
  const field = remembering((name) => colors.dim(`${printable(name)}: `));
  const label = (at: Cursor) => {
    if (at.missing) return colors.red(`MISSING ${printable(at.type)}`);
    if (!at.leaf) return at.skipped ? colors.red(at.type) : rule(at.type);
    const text = colors.green(jsonString(at.text));
    return at.named ? `${token(at.type)} ${text}` : text;
  };
  const line = (at: Cursor) => {
    const { depth } = at;
    let start = depth > DEEPEST_INDENT ? `${indent(depth)}[${depth}] ` : indent(depth);
    for (const name of at.fieldNames) start += field(name);
    return `${start}${label(at)}\n`;
  };
  return walk(tree, line, () => "");
}

/** What `toString()` gives, with no line ending. */
export function sexp(tree: Tree): Iterable<string> {
  const name = remembering(printable);
  const node = (at: Cursor) => {
    if (!at.leaf) return `(${name(at.type)}`;
    if (at.missing) return `(MISSING ${name(at.type)})`;
    return at.named ? `(${name(at.type)} ${jsonString(at.text)})` : jsonString(at.text);
  };
  return walk(
    tree,
    (at) => (at.depth > 0 ? ` ${node(at)}` : node(at)),
    () => ")",
  );
}

/** What `toJSON({ full })` gives, with no final line ending: a node on each line if `indented`, else all on one. */
export function json(tree: Tree, indented: boolean, full = false): Iterable<string> {
  const name = remembering(jsonString);
  const [colon, comma] = indented ? [": ", ", "] : [":", ","];
  const [start, end, text, children, missing, skipped] = ["start", "end", "text", "children", "missing", "skipped"].map(
    (key) => `${comma}"${key}"${colon}`,
  );
  const newline = (depth: number) => (indented ? `\n${indent(depth)}` : "");
  const list = (key: string, items: readonly string[]) => `${comma}"${key}"${colon}[${items.join(comma)}]`;
  const fields = ({ fieldNames }: Cursor) =>
    full && fieldNames.length > 0 ? list("fieldNames", fieldNames.toSorted().map(name)) : "";
  const place = (node: Cursor | Node) => `{"type"${colon}${name(node.type)}${start}${node.start}${end}${node.end}`;
  const skippedToken = (token: Node) => `${newline(1)}${place(token)}${text}${jsonString(token.text)}}`;
  const tail = ({ depth }: Cursor) =>
    full && depth === 0 ? list("skippedTokens", tree.skipped.map(skippedToken)) : "";
  return walk(
    tree,
    (at, first) => {
      const before = at.depth === 0 ? "" : (first ? "" : ",") + newline(at.depth);
      const head = before + place(at) + fields(at);
      return at.leaf
        ? `${head}${text}${jsonString(at.text)}${at.missing ? `${missing}true` : ""}${tail(at)}}`
        : `${head}${children}[`;
    },
    (at, childless) => `${childless ? "" : newline(at.depth)}]${at.skipped ? `${skipped}true` : ""}${tail(at)}}`,
  );
}

/** A Graphviz graph. */
export function* dot(tree: Tree): Iterable<string> {
  const name = remembering(dotString);
  const ancestors: number[] = [];
  let count = 0;
  const statements = (at: Cursor) => {
    const { depth, type, fieldNames } = at;
    const id = count++;
    ancestors[depth] = id;
    const text = () => (at.named ? `${type}\n` : "") + JSON.stringify(at.text);
    const label = at.missing ? name(`MISSING ${type}`) : at.leaf ? dotString(text()) : name(type);
    const style = (at.leaf ? ", shape=box" : "") + (at.missing || at.skipped ? ", color=red" : "");
    const field = fieldNames.length > 0 ? ` [label=${name(fieldNames.join(", "))}]` : "";
    return `  n${id} [label=${label}${style}];\n${depth > 0 ? `  n${ancestors[depth - 1]} -> n${id}${field};\n` : ""}`;
  };
  yield "digraph tree {\n  ordering=out;\n";
  yield* walk(tree, statements, () => "");
  yield "}\n";
}
