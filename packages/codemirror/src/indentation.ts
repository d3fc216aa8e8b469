import type { TreeView } from "@cfg/core/internal/editing";
import type { IndentContext } from "@codemirror/language";
import { type Snapshot, snapshotOf } from "./parse.js";

/** Keywords that divide a construct, and so line up with its start. */
const DIVIDERS = "then|else|elif|elsif|elseif|do|begin|when|catch|except|finally";
const DIVIDER = new RegExp(`^(?:${DIVIDERS})\\b`, "i");
const CLOSERS = "[)\\]}>]|end\\w*|fi|od|done|esac|until";

/** The starts of lines that are indented anew as they are typed. One more letter may show that a keyword was none. */
export function reindented(moreClosers: readonly string[]): RegExp {
  const more = moreClosers.map((text) => `|${text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}`).join("");
  return new RegExp(`^\\s*(?:${CLOSERS}|${DIVIDERS}${more})\\w?$`, "i");
}

/** Something that indents the lines inside it. */
interface Block {
  readonly start: number;
  /** Of its parts, in our tree. */
  readonly depth: number;
  /** The line in hand lines up with its start, if that line starts with one of its own parts that looks like this. */
  readonly outdented?: RegExp;
  readonly closeStart?: number;
}

/** The indentation of the line that starts at `pos`, for every language of ours. `null` keeps what there is. */
export function indentation(context: IndentContext, pos: number): number | null | undefined {
  const snapshot = snapshotOf(context.state);
  const view = snapshot?.view;
  if (!view) return undefined;
  const { walker } = view;
  const gap = walker.gapAt(pos);
  // White space inside a token is part of it.
  if (gap.start === gap.end && walker.cursor.start < pos && pos < walker.cursor.end) return null;
  const block = blockAround(snapshot, view, pos, gap.start);
  if (!block) return afterBreak(context, snapshot, view, pos, gap.start);

  const after = context.textAfterPos(pos);
  const first = after.trim() === "" ? -1 : pos + after.search(/\S/);
  if (first >= 0) walker.seek(first);
  const divides = first >= 0 && walker.ancestors.length === block.depth && block.outdented?.test(after.trimStart());
  const opensBody = block.closeStart === undefined && block.outdented && /^\s*\{/.test(after);
  return baseOf(context, view, block.start) + (first === block.closeStart || divides || opensBody ? 0 : context.unit);
}

/** The innermost pair of brackets, or node of a rule that the option `indent` names, around a place between two tokens. */
function blockAround(
  { dialect }: Snapshot,
  { walker, brackets }: TreeView,
  pos: number,
  previousEnd: number,
): Block | undefined {
  const found = brackets.around(pos, (type) => dialect.indent.get(type) !== false);
  const inPair = found && {
    start: found.open.start,
    depth: found.depth,
    closeStart: found.pair.close?.start ?? Infinity,
    outdented: /\p{L}/u.test(walker.text.charAt(found.open.start)) ? DIVIDER : undefined,
  };
  if (dialect.indent.size === 0 || previousEnd === 0) return inPair;
  // Above whatever follows the previous token are the nodes that go on here, if only with a token that is missing.
  walker.seek(previousEnd - 1);
  if (walker.cursor.start < previousEnd && !walker.onward()) return inPair;
  const depth = walker.ancestors.findLastIndex(({ type }) => dialect.indent.get(type)) + 1;
  return depth > (inPair?.depth ?? 0)
    ? { start: walker.ancestors[depth - 1].start, depth, outdented: DIVIDER }
    : inPair;
}

/** The indentation of an offset's line or, if that goes on with brackets that close before the offset, of their line. */
function baseOf(context: IndentContext, { brackets }: TreeView, offset: number): number {
  for (let at = offset; ; ) {
    const found = brackets.around(context.state.doc.lineAt(at).from);
    if (!found?.pair.close || found.pair.close.start > at) return context.lineIndent(at, -1);
    at = found.open.start;
  }
}

/** Outside all blocks only a new line is indented, since under `%indent` to move a line is to change its meaning. */
function afterBreak(
  context: IndentContext,
  snapshot: Snapshot,
  view: TreeView,
  pos: number,
  previousEnd: number,
): number | null {
  const { from } = context.state.doc.lineAt(pos);
  if (context.simulatedBreak !== pos || previousEnd <= from) return null;
  const base = baseOf(context, view, previousEnd - 1);
  return needsIndent(snapshot, from, pos) ? base + context.unit : base;
}

/** How far back to look for a line that is not indented. */
const REACH = 20_000;

/** Whether, under `%indent`, only a deeper line can follow the text up to `pos`, whose line starts at `lineStart`. */
function needsIndent({ dialect: { parser }, text }: Snapshot, lineStart: number, pos: number): boolean {
  const name = parser.grammar?.indentation?.indent.name;
  if (parser.grammar && !name) return false;
  const earliest = Math.max(0, lineStart - REACH);
  // The statements before this one make no difference, and would take time.
  const starts = [...text.slice(earliest, lineStart).matchAll(/\n(?=\w)/g)];
  const from = earliest + (starts.at(-2)?.index ?? -1) + 1;
  const typed = `${text.slice(from, pos)}\n${/^[ \t]*/.exec(text.slice(lineStart, pos))?.[0]}`;
  const answer = parser.complete(typed, typed.length);
  if (!("tokens" in answer) || answer.tokens.length !== 1) return false;
  return name ? answer.tokens[0] === name : /indent/i.test(answer.tokens[0]);
}
