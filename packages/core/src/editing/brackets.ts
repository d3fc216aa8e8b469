import type { Span } from "../runtime/tree/actions.js";
import type { Spellings } from "./spellings.js";
import type { Walker } from "./walker.js";

/** One end of a pair. */
export interface Bracket extends Span {
  readonly type: string;
}

/** Two children of one node that enclose what lies between them. Error recovery may have left one out. */
export interface Pair {
  readonly open: Bracket | undefined;
  close: Bracket | undefined;
}

/** What a keyword or a sign can do. Those of one `family` match each other. */
interface Side {
  readonly opens: boolean;
  readonly family: string;
  /** It is a bracket even where its other end is lacking. */
  readonly certain: boolean;
}

/** A closing word matches `begin`, or else the first keyword of its node: `case … end`, `if … fi`. */
const WORDS = "words";
const CLOSING_WORD = /^(end_?[a-z]*|fi|od|done|esac|until)$/;

/** `<` and `>` are brackets only where one of them is at an end of its node, which an operator never is. */
const ANGLES = "angles";

/** A bracket may have other signs beside it, as in `${` and `|]`. */
const OPENING_SIGN = /^[^\p{L}\p{N}\s)\]}]*([([{])[^\p{L}\p{N}\s)\]}]*$/u;
const CLOSING_SIGN = /^[^\p{L}\p{N}\s([{]*([)\]}])[^\p{L}\p{N}\s([{]*$/u;

function sideOf(text: string): Side | undefined {
  if (text === "<" || text === ">") return { opens: text === "<", family: ANGLES, certain: false };
  if (/^\p{L}/u.test(text)) return { opens: !CLOSING_WORD.test(text), family: WORDS, certain: text === "begin" };
  const opening = OPENING_SIGN.exec(text)?.[1];
  if (opening) return { opens: true, family: ")]}"["([{".indexOf(opening)], certain: true };
  const closing = CLOSING_SIGN.exec(text)?.[1];
  return closing ? { opens: false, family: closing, certain: true } : undefined;
}

/** Which tokens of a language can be brackets. */
export class BracketSigns {
  readonly #spellings: Spellings;
  /** By text in lower case. */
  readonly #chosen = new Map<string, Side>();
  /** Once it has been asked for; `null` for no bracket. */
  readonly #byType = new Map<string, Side | null>();
  /** The last type that was found to be no bracket. In a long list, that is the separator. */
  #plain = "";

  /** @param more - Pairs beside the usual ones, by their texts. */
  constructor(spellings: Spellings, more: readonly (readonly [open: string, close: string])[] = []) {
    this.#spellings = spellings;
    for (const [open, close] of more) {
      const family = `to ${close.toLowerCase()}`;
      this.#chosen.set(open.toLowerCase(), { opens: true, family, certain: true });
      this.#chosen.set(close.toLowerCase(), { opens: false, family, certain: true });
    }
  }

  /** It is asked about every child of a long list after each keystroke, so it has to be quick. */
  at({ cursor, text }: Walker): Side | undefined {
    if (!cursor.leaf) return undefined;
    const { type } = cursor;
    if (type === this.#plain) return undefined;
    const known = this.#byType.get(type);
    if (known === null) this.#plain = type;
    if (known !== undefined) return known ?? undefined;
    const spelling = this.#spellings.ofLeaf(cursor, text)?.toLowerCase();
    const side = spelling === undefined ? undefined : (this.#chosen.get(spelling) ?? sideOf(spelling));
    if (this.#spellings.goesByType(type)) this.#byType.set(type, side ?? null);
    return side;
  }
}

/** The pairs among one node's children, by the start of either end. */
type Pairs = ReadonlyMap<number, Pair>;

/** The pairs of one tree. Since they are siblings, a bracket in a string or a comment never counts. */
export class Brackets {
  readonly #walker: Walker;
  readonly #signs: BracketSigns;
  /** By the depth and the start of a node. */
  readonly #known = new Map<number, Pairs>();

  constructor(walker: Walker, signs: BracketSigns) {
    this.#walker = walker;
    this.#signs = signs;
  }

  /** The pair that the leaf at the cursor is an end of. The cursor stays where it is. */
  atCursor(): Pair | undefined {
    const walker = this.#walker;
    if (!this.#signs.at(walker) || walker.cursor.start === walker.cursor.end) return undefined;
    return walker.ancestors.length > 0
      ? this.#pairsIn(walker.ancestors.length - 1).get(walker.cursor.start)
      : undefined;
  }

  /** The pairs among the node at the cursor and its siblings. The cursor stays where it is. */
  amongSiblings(): Pair[] {
    const { length } = this.#walker.ancestors;
    return length > 0 ? [...new Set(this.#pairsIn(length - 1).values())] : [];
  }

  /**
   * The innermost pair that has opened before an offset and has not closed before it, and the depth of its ends. Only
   * nodes whose type `counts` are searched.
   */
  around(offset: number, counts = (_type: string) => true): { pair: Pair; open: Bracket; depth: number } | undefined {
    const walker = this.#walker;
    // A node whose closing bracket is missing ends at its last token, which may lie before the offset.
    const { start } = walker.gapAt(offset);
    if (start === 0) return undefined;
    walker.seek(start - 1);
    for (let depth = walker.ancestors.length; depth > 0; depth--) {
      if (!counts(walker.ancestors[depth - 1].type)) continue;
      const pair = [...this.#pairsIn(depth - 1).values()].findLast(
        ({ open, close }) => open && open.end <= offset && (!close || close.start >= offset),
      );
      if (pair?.open) return { pair, open: pair.open, depth };
    }
    return undefined;
  }

  /** Of the ancestor at a depth. If they are not known yet, the cursor climbs to that node's children. */
  #pairsIn(depth: number): Pairs {
    const walker = this.#walker;
    const key = depth * walker.text.length + walker.ancestors[depth].start;
    let pairs = this.#known.get(key);
    if (!pairs) {
      while (walker.ancestors.length > depth + 1) walker.up();
      pairs = byEnds(this.#pairSiblings());
      this.#known.set(key, pairs);
    }
    return pairs;
  }

  #pairSiblings(): Set<Pair> {
    const { cursor, ancestors } = this.#walker;
    const parent = ancestors[ancestors.length - 1];
    const pairs = new Set<Pair>();
    /** By family: the pairs that wait for their closing ends, innermost last. */
    const waiting = new Map<string, Pair[]>();
    const add = ({ opens, family, certain }: Side) => {
      const bracket = cursor.missing ? undefined : { type: cursor.type, start: cursor.start, end: cursor.end };
      const stack = waiting.get(family) ?? [];
      waiting.set(family, stack);
      if (opens) {
        if (family === WORDS && !certain && stack.length > 0) return;
        stack.push({ open: bracket, close: undefined });
        if (certain) pairs.add(stack[stack.length - 1]);
        return;
      }
      const pair = stack.pop() ?? (certain ? { open: undefined, close: undefined } : undefined);
      if (!pair || (family === ANGLES && pair.open?.start !== parent.start && cursor.end !== parent.end)) return;
      pair.close = bracket;
      pairs.add(pair);
    };

    // How far the cursor is to the right of where it was.
    let moved = 0;
    while (cursor.previousSibling()) moved--;
    for (; ; moved++) {
      const side = this.#signs.at(this.#walker);
      if (side) add(side);
      if (!cursor.nextSibling()) break;
    }
    for (; moved > 0; moved--) cursor.previousSibling();
    return pairs;
  }
}

/** The map lists the pairs in the order in which they open. */
function byEnds(pairs: ReadonlySet<Pair>): Pairs {
  const startOf = ({ open, close }: Pair) => (open ?? close)?.start ?? 0;
  const map = new Map<number, Pair>();
  for (const pair of [...pairs].sort((a, b) => startOf(a) - startOf(b))) {
    for (const bracket of [pair.open, pair.close]) if (bracket) map.set(bracket.start, pair);
  }
  return map;
}
