import { describeValue } from "../base/options.js";
import { quote } from "../base/printable.js";
import { BracketSigns, Brackets } from "./brackets.js";
import { Folds } from "./folds.js";
import type { Characters, EditorParser, EditorTree } from "./parser.js";
import { Highlighter, type Role } from "./roles.js";
import { Spellings } from "./spellings.js";
import { Walker } from "./walker.js";

/** What a user may say about a language, where the defaults guess wrong. */
export interface Overrides<Style> {
  readonly highlight?: Readonly<Record<string, Style | null>>;
  readonly brackets?: readonly (readonly [open: string, close: string])[];
  readonly fold?: Readonly<Record<string, boolean>>;
}

/** All that answers questions about one tree. */
export interface TreeView {
  readonly walker: Walker;
  readonly brackets: Brackets;
  readonly folds: Folds;
}

/** Throws unless each value of an option's map passes a test. */
export function checkEntries(
  option: string,
  map: object | undefined,
  wanted: string,
  passes: (value: unknown) => boolean,
): void {
  for (const [key, value] of Object.entries(map ?? {})) {
    if (!passes(value))
      throw new TypeError(`${quote(key)} in the option ${option} must be ${wanted}, not ${describeValue(value)}`);
  }
}

const isPair = (pair: unknown) =>
  Array.isArray(pair) && pair.length === 2 && pair.every((end) => typeof end === "string") && pair[0] !== pair[1];

/** How one language is shown: what holds for all its texts. */
export class Presentation<Style> {
  readonly spellings: Spellings;
  readonly highlighter: Highlighter<Style>;
  readonly #signs: BracketSigns;
  readonly #fold: ReadonlyMap<string, boolean>;

  constructor(parser: EditorParser, byRole: Readonly<Record<Role, Style | undefined>>, overrides: Overrides<Style>) {
    const { highlight, brackets = [], fold = {} } = overrides;
    if (!Array.isArray(brackets) || !brackets.every(isPair)) {
      throw new TypeError('the option brackets must be a list of pairs of different texts, such as [["if", "fi"]]');
    }
    checkEntries("fold", fold, "true or false", (value) => typeof value === "boolean");
    this.spellings = new Spellings(parser.grammar);
    this.highlighter = new Highlighter(this.spellings, byRole, highlight);
    this.#signs = new BracketSigns(this.spellings, brackets);
    this.#fold = new Map(Object.entries(fold));
  }

  /** It does no work until it is asked something. */
  view(tree: EditorTree, text: Characters): TreeView {
    const walker = new Walker(tree, text);
    const brackets = new Brackets(walker, this.#signs);
    return { walker, brackets, folds: new Folds(walker, brackets, this.#fold) };
  }
}
