import { FieldSets } from "../../base/field-sets.js";
import type { Program } from "../../program/program.js";
import { FORMS, firstNodeKind, type Kind, LAYOUT } from "../../program/tree.js";

const { BRANCH, FIELDS_MASK, FIELDS_SHIFT, KIND_SHIFT, VALUED } = LAYOUT;

/** Where the entry at `at` starts, before it is moved into its parent's span. */
export function startOf(entries: Int32Array, at: number): number {
  const first = entries[at] & BRANCH ? entries[at + 1] : at;
  return entries[first + (entries[first] & BRANCH ? 2 : 1)];
}

/** The first entry of the subtree at `at`. The one before it is the subtree's previous sibling, if it has one. */
export function firstOf(entries: Int32Array, at: number): number {
  return entries[at] & BRANCH ? entries[at + 1] : at;
}

/** The same name, as V8 holds a property's. Only such a string is compared, and used as a key, at full speed. */
const interned = (name: string): string => Object.keys({ [name]: 0 })[0];

/** The kinds of entry in the trees of one grammar, in the order of `firstNodeKind`, and the fields that cover them. */
export class Kinds {
  readonly list: Kind[] = [];
  /** By kind, its `form`, for the loop that runs actions. */
  readonly forms: Uint8Array;
  /** The names of rules that make no node. */
  readonly nodeless: readonly string[];
  readonly tokenCount: number;
  /** The tag of each token and each missing token. */
  readonly tokenTags: Int32Array;
  /** The tag of text that is no token. */
  readonly invalidTag: number;
  /** The tag of the branch around tokens that recovery skipped. */
  readonly skippedTag: number;
  /** The tag of a root to hold that branch, where the tree would otherwise be one leaf. */
  readonly rootTag: number;
  readonly #fieldSets: FieldSets;
  /** By the kind of a `%text` rule: the tag of its missing form. Those kinds come last. */
  readonly #missingTexts = new Map<number, number>();
  /** By two sets of fields, the bits of their union. */
  readonly #unions = new Map<number, number>();

  constructor({ tokens, tree }: Pick<Program, "tokens" | "tree">) {
    const add = (type: string, named: boolean, form: number, mark?: Kind["mark"]) =>
      (this.list.push({ type, named, form, fields: [], mark }) - 1) << KIND_SHIFT;
    const tokenTags = (form: number, mark?: Kind["mark"]) =>
      tokens.map(({ name }, token) => {
        const named = tree.namedTokens[token] === 1;
        return add(name, named, form, mark) | (named ? VALUED : 0);
      });
    this.nodeless = tree.nodeless;
    this.tokenCount = tokens.length;
    this.tokenTags = Int32Array.from([...tokenTags(FORMS.TEXT), ...tokenTags(FORMS.MARK, "missing")]);
    this.invalidTag = add("INVALID", false, FORMS.TEXT);
    this.skippedTag = add("SKIPPED", true, FORMS.MARK, "skipped") | BRANCH;
    this.rootTag = add(tree.root, true, FORMS.SINGLE) | BRANCH | VALUED;
    // Written out, so that all kinds have one hidden class.
    for (const { type, named, form, fields } of tree.nodes)
      this.list.push({
        type,
        named,
        form,
        fields: fields.map(({ name, many }) => ({ name: interned(name), many })),
        mark: undefined,
      });
    for (const [kind, { type, named, form }] of [...this.list.entries()].slice(firstNodeKind(tokens.length))) {
      if (form === FORMS.TEXT) this.#missingTexts.set(kind, add(type, named, FORMS.MARK, "missing"));
    }
    this.forms = Uint8Array.from(this.list, ({ form }) => form);
    this.#fieldSets = new FieldSets(tree.fieldSets.map((names) => names.map(interned)));
  }

  /** The tag with more fields covering it. */
  cover(tag: number, bits: number): number {
    const old = tag & FIELDS_MASK;
    if (old === 0) return tag | bits;
    const key = (old << KIND_SHIFT) | bits;
    let union = this.#unions.get(key);
    if (union === undefined) {
      union = this.#fieldSets.bitsOf([...new Set([...this.fieldsOf(bits), ...this.fieldsOf(old)])]);
      this.#unions.set(key, union);
    }
    return (tag & ~FIELDS_MASK) | union;
  }

  /** The tag of a `%text` leaf as recovery makes it up. Any other tag stays as it is. */
  asMissing(tag: number): number {
    const missing = this.#missingTexts.get(tag >>> KIND_SHIFT);
    return missing === undefined ? tag : missing | (tag & (FIELDS_MASK | VALUED));
  }

  kindOf(tag: number): Kind {
    return this.list[tag >>> KIND_SHIFT];
  }

  fieldsOf(tag: number): readonly string[] {
    return this.#fieldSets.list[(tag & FIELDS_MASK) >> FIELDS_SHIFT];
  }
}

/** A tree's entries in one array, with what it takes to read them. */
export interface TreeBuffer {
  readonly kinds: Kinds;
  readonly text: string;
  readonly entries: Int32Array;
}
