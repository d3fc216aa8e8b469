/** A bracket, a JSON string, a name in backticks or a bare name; or else the one character that starts none. */
const WORD = /[()]|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|`[^`\\\n]*(?:\\.[^`\\\n]*)*`|[^\s()"`]+|\S/g;

/** Columns that a tree may take before it is broken into lines. */
const WIDTH = 100;

/** Deeper nodes are indented no further, so that the size of the text stays linear. */
const DEEPEST_INDENT = 30;

/** Why the text of a section cannot be read, and where in that text. */
export class Malformed extends Error {
  constructor(
    readonly offset: number,
    message: string,
    readonly remedy: string,
  ) {
    super(message);
  }
}

/** The value of a JSON string that stands at `offset`. */
export function readString(text: string, offset: number): string {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "string") return value;
  } catch {
    // Reported below, in the same way as JSON of another type.
  }
  throw new Malformed(offset, "this is not a JSON string", 'write it in double quotes on one line, as in "a\\tb\\n"');
}

/** Checks a tree in any layout and gives it on one line, as `toString()` would. */
export function readTree(text: string): string {
  const words: string[] = [];
  const open: number[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const isString = word[0] === '"';
    if (words.length > 0 && open.length === 0) {
      throw new Malformed(index, "there is more text after the tree", 'check its brackets, or start a case with "==="');
    }
    if (words.at(-1) === "(") {
      if (isString || word === "(" || word === ")" || word === "`") {
        throw new Malformed(index, "this node has no name", "write a node as (name child child)");
      }
    } else if (word === "(") open.push(index);
    else if (word === ")" && open.length > 0) open.pop();
    else if (!isString) {
      const remedy = 'write a node as (name child child), a token as "text" or (NAME "text"), or else write "error"';
      throw new Malformed(index, "this is neither a node nor a token", remedy);
    }
    words.push(isString ? JSON.stringify(readString(word, index)) : word);
  }
  if (open.length > 0) throw new Malformed(open[open.length - 1], "this bracket is never closed", 'add a ")"');
  return words.map((word, at) => (spaced(words, at) ? ` ${word}` : word)).join("");
}

/** Lays a tree out for reading: a node that does not fit on its line has each child on a line of its own. */
export function layOutTree(tree: string): string {
  const words = tree.match(WORD) ?? [];
  const widths = new Int32Array(words.length);
  const open: number[] = [];
  let column = 0;
  for (const [at, word] of words.entries()) {
    if (spaced(words, at)) column++;
    if (word === "(") {
      open.push(at);
      widths[at] = -column;
    }
    column += word.length;
    if (word === ")") widths[open.pop() ?? 0] += column;
  }

  const parts: string[] = [];
  // Of the `depth` open nodes, the outermost `broken` have their children on separate lines.
  let depth = 0;
  let broken = 0;
  for (const [at, word] of words.entries()) {
    const indent = 2 * Math.min(depth, DEEPEST_INDENT);
    if (spaced(words, at)) parts.push(depth === broken ? `\n${" ".repeat(indent)}` : " ");
    parts.push(word);
    if (word === "(") {
      const isLeaf = words[at + 2] !== "(" && words[at + 3] === ")";
      if (depth === broken && !isLeaf && indent + widths[at] > WIDTH) broken++;
      depth++;
    } else if (word === ")") broken = Math.min(broken, --depth);
  }
  return parts.join("");
}

function spaced(words: readonly string[], at: number): boolean {
  return at > 0 && words[at] !== ")" && words[at - 1] !== "(";
}
