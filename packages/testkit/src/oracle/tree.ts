import type { Derivation } from "./forest.js";
import type { Lexeme, Lexicon } from "./lexicon.js";
import type { Shape, Shapes } from "./shapes.js";

/** A text with its tokens, and the grammar's rules for making trees of it. */
export interface Setting {
  readonly text: string;
  readonly lexemes: readonly Lexeme[];
  readonly lexicon: Lexicon;
  readonly shapes: Shapes;
}

/** A node as plain data. */
export interface OracleNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  /** The fields of its parent that cover it, sorted. */
  readonly fields: readonly string[];
  readonly children: readonly OracleNode[];
}

/** Actions as the oracle runs them. */
export type OracleActions = Readonly<Record<string, (value: unknown, span: { start: number; end: number }) => unknown>>;

/** The tree of one derivation. */
export interface OracleTree {
  readonly root: OracleNode;
  toString(): string;
  evaluate(actions?: OracleActions): unknown;
}

/** A node over the tokens `from` to `to`. A leaf has no shape. */
interface Piece {
  readonly type: string;
  readonly named: boolean;
  readonly from: number;
  readonly to: number;
  readonly shape?: Shape;
  readonly children: readonly Piece[];
  readonly valued: boolean;
  readonly fields: readonly string[];
}

/** The stretch of text of some tokens; if there are none, the start of the next. */
function spanOf({ text, lexemes }: Setting, { from, to }: { from: number; to: number }) {
  const start = lexemes[from]?.start ?? text.length;
  return { start, end: to > from ? lexemes[to - 1].end : start };
}

/** How a token or a `%text` node prints. */
export function printLeaf(setting: Setting, leaf: { type: string; named: boolean; from: number; to: number }): string {
  const { start, end } = spanOf(setting, leaf);
  const text = JSON.stringify(setting.text.slice(start, end));
  return leaf.named ? `(${leaf.type} ${text})` : text;
}

/** Makes the tree of a derivation in the plainest way. */
export function treeOf(setting: Setting, derivation: Derivation): OracleTree {
  const [root] = piecesOf(setting, derivation);

  const print = (piece: Piece): string =>
    piece.shape ? `(${[piece.type, ...piece.children.map(print)].join(" ")})` : printLeaf(setting, piece);

  const spanWithin = (piece: Piece, limit: number) => {
    const { start, end } = spanOf(setting, piece);
    return { start: Math.min(start, limit), end: Math.min(end, limit) };
  };

  const place = (piece: Piece, limit: number): OracleNode => {
    const { start, end } = spanWithin(piece, limit);
    const children = piece.children.map((child) => place(child, end));
    return { type: piece.type, start, end, fields: [...new Set(piece.fields)].sort(), children };
  };

  const evaluate = (piece: Piece, actions: OracleActions, limit: number): unknown => {
    const { type, named, shape, children } = piece;
    const span = spanWithin(piece, limit);
    const action = named && Object.hasOwn(actions, type) ? actions[type] : undefined;
    const values = children
      .filter(({ valued }) => valued)
      .map((child) => ({ child, value: evaluate(child, actions, span.end) }));
    let argument: unknown = values.map(({ value }) => value);
    if (!shape) argument = setting.text.slice(span.start, span.end);
    else if (shape.fields.size > 0) {
      const entries = [...shape.fields].map(([name, many]) => {
        const covered = values.filter(({ child }) => child.fields.includes(name)).map(({ value }) => value);
        return [name, many ? covered : covered[0]];
      });
      argument = Object.fromEntries(entries);
    } else if (shape.single && !action) return values[0].value;
    return action ? action(argument, span) : argument;
  };

  return {
    root: place(root, setting.text.length),
    toString: () => print(root),
    evaluate: (actions = {}) => evaluate(root, actions, setting.text.length),
  };
}

function piecesOf(setting: Setting, { item: { term, from, to }, branch, children }: Derivation): Piece[] {
  if (term.kind === "token") {
    const { name, named } = setting.lexicon.terminals[term.as];
    return [{ type: name, named, from, to, children: [], valued: named, fields: [] }];
  }
  const pieces = children.flatMap((child, at) => {
    let { expression, alone } = branch?.items[at] ?? { alone: false };
    const fields: string[] = [];
    for (; expression?.kind === "field"; expression = expression.body) fields.push(expression.name);
    const isToken = (expression?.kind === "name" || expression?.kind === "literal") && !child.branch?.written;
    return piecesOf(setting, child).map((piece) => {
      const valued = piece.valued || (isToken && (alone || fields.length > 0));
      return { ...piece, valued, fields: valued ? [...piece.fields, ...fields] : [] };
    });
  });

  const node = branch?.written && setting.shapes.nodeOf(branch.written);
  if (!node || !branch.written) return pieces;
  if (node.inline && pieces.length === 1) return [{ ...pieces[0], valued: true, fields: [] }];
  const leaf = { type: node.type, named: node.named, from, to, children: [], valued: true, fields: [] };
  return [node.text ? leaf : { ...leaf, children: pieces, shape: setting.shapes.shapeOf(branch.written.alternative) }];
}
