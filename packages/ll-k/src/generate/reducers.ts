import type { NodeShape, Origin, Rules } from "@cfg/core/internal/compile";
import {
  Contents,
  FieldSets,
  LONE_CHILD,
  LONE_PUNCTUATION,
  LONE_VALUE,
  list,
  literal,
  ONE_VALUE,
  type OriginContent,
  REDUCTION,
} from "@cfg/core/internal/emit";
import { Kinds, LAYOUT, type Program } from "@cfg/core/internal/runtime";
import { AT_LAST_TOKEN, AT_NEXT_TOKEN, placesOfEmptyNodes } from "./empty-nodes.js";
import { when } from "./statements.js";
import { actionTest, eitherCode, type Outputs, pushTokenCode, valueCode } from "./tokens.js";

const { ENTRY, FIELDS_MASK, VALUED } = LAYOUT;

/** The bits of a number that can mark a value as belonging to a field. */
const LABEL_BITS = 30;

/**
 * The function that runs where an origin ends. While `evaluating`, it replaces the values of the children, which are on
 * top of `values`, by the node's; otherwise it adds the node to the tree.
 */
export interface Reducer {
  readonly name: string;
  /**
   * Its parameters, as places: `2 * slot` is the offset of the token at which that slot began, and `2 * slot + 1` is
   * its mark, the value that `top` had there.
   */
  readonly places: readonly number[];
  /** It only gives fields and values to slots before the last, so it may run before that slot is parsed. */
  readonly early: boolean;
  /** It cannot make its value from `values` alone. The rule that it is part of is evaluated from its tree. */
  readonly needsTree: boolean;
  /** It halts the evaluation if its node is empty and the grammar does not tell where that sits. */
  readonly mayHalt: boolean;
  code(outputs: Outputs): string;
}

/** What the reducers of one grammar share. */
interface Setting {
  readonly rules: Rules;
  readonly tokenTags: Int32Array;
  readonly fieldSets: FieldSets;
  /** For each field inside a group, repetition or hidden rule, the bit that marks its values; 0 if none was left. */
  readonly labels: ReadonlyMap<string, number>;
  /** Somewhere a field is put around others, which takes core's `Covering`. */
  readonly nestsFields: boolean;
}

/** What is known about one origin, besides itself. */
interface Facts {
  readonly content: OriginContent;
  /** Of the entry that it makes. */
  readonly tag: number;
  /** As `placesOfEmptyNodes` gives them; 0 if it cannot be empty. */
  readonly emptyPlaces: number;
}

/** The reducer of each origin that does anything. */
export function buildReducers(rules: Rules, program: Program): Map<number, Reducer> {
  const contents = [...new Contents(rules).origins];
  const inner = new Set(contents.flatMap(([, { slots }]) => slots.flatMap(({ fields }) => [...fields.keys()])));
  const setting: Setting = {
    rules,
    tokenTags: new Kinds(program).tokenTags,
    fieldSets: new FieldSets(program.tree.fieldSets),
    labels: new Map([...inner].map((field, index) => [field, index < LABEL_BITS ? 1 << index : 0])),
    nestsFields: contents.some(([origin, content]) => nestsFields(rules.origins[origin], content)),
  };
  const emptyPlaces = placesOfEmptyNodes(rules);
  const reducers = new Map<number, Reducer>();
  for (const [origin, content] of contents) {
    const tag = program.tree.reductions[origin * REDUCTION.SIZE + REDUCTION.TAG];
    const facts = { content, tag, emptyPlaces: emptyPlaces.get(origin) ?? 0 };
    const reducer = new ReducerWriter(setting, rules.origins[origin], facts).write(`reduce${origin}`);
    if (reducer) reducers.set(origin, reducer);
  }
  return reducers;
}

/** Whether an origin puts a field on a slot that has fields inside it. */
const nestsFields = ({ slots }: Origin, content: OriginContent): boolean =>
  slots.some(({ fields }, at) => fields.length > 0 && content.slots[at].fields.size > 0);

/** Writes the reducer of one origin. */
class ReducerWriter {
  readonly #setting: Setting;
  readonly #origin: Origin;
  readonly #content: OriginContent;
  readonly #tag: number;
  readonly #emptyPlaces: number;
  /** The places that the code so far reads, and what it has found out about itself: see `Reducer`. */
  readonly #places = new Set<number>();
  #needsTree = false;
  #mayHalt = false;

  constructor(setting: Setting, origin: Origin, { content, tag, emptyPlaces }: Facts) {
    this.#setting = setting;
    this.#origin = origin;
    this.#content = content;
    this.#tag = tag;
    this.#emptyPlaces = emptyPlaces;
  }

  write(name: string): Reducer | undefined {
    const { node, slots, becomes, rule, text } = this.#origin;
    const tree = this.#treeCode();
    if (tree === "") return undefined;
    const treePlaces = [...this.#places];
    const value = this.#valueCode();
    const needsTree = this.#needsTree;
    const places = (needsTree ? treePlaces : [...this.#places]).sort((a, b) => a - b);
    const final = slots.at(-1);
    return {
      name,
      places,
      early: !node && becomes === undefined && !final?.valued && final?.fields.length === 0,
      needsTree,
      mayHalt: this.#mayHalt,
      code: (outputs) => `function ${name}(${places.map(placeName).join(", ")}) {
        // ${literal(`${rule} = ${text}`.slice(0, 100))}
        ${needsTree ? tree : eitherCode(outputs, value, tree)}
      }`,
    };
  }

  /** The variable for a place, which thereby becomes a parameter. */
  #place(place: number): string {
    this.#places.add(place);
    return placeName(place);
  }

  /** Just past the last slot, and in an empty origin, these are where the parser is now. */
  #start(slot: number): string {
    return slot < this.#origin.slots.length ? this.#place(2 * slot) : "start";
  }

  #mark(slot: number): string {
    return slot < this.#origin.slots.length ? this.#place(2 * slot + 1) : "top";
  }

  #end(): string {
    if (this.#origin.slots.length === 0) return "start";
    return this.#emptyPlaces ? `Math.max(${this.#start(0)}, last)` : "last";
  }

  /** What core's builder does for this origin, with all that the grammar decides worked out. */
  #treeCode(): string {
    const { tokenTags, fieldSets, nestsFields } = this.#setting;
    const { node, slots, becomes } = this.#origin;
    const newest = `entries[top - ${ENTRY}]`;
    const forget = () => when(nestsFields, `covering?.forget(${this.#mark(0)});\n`);
    if (becomes !== undefined) return `${newest} = ${tokenTags[becomes]};`;
    if (node?.value === "text") {
      const drop = slots.length > 0 ? `${forget()}top = ${this.#mark(0)};\n` : "";
      return `${drop}addEntry(${this.#tag}, ${this.#start(0)}, ${this.#end()});`;
    }
    // Each slot's entries get its fields, and a value if it is a literal that has one.
    const lines = slots.flatMap(({ spliced, valued, fields }, at) => {
      if (!valued && (fields.length === 0 || this.#content.slots[at].fixedValues === 0)) return [];
      const bits = fieldSets.bitsOf(fields) | (valued ? VALUED : 0);
      if (!spliced) return `entries[${this.#mark(at + 1)} - ${ENTRY}] |= ${bits};`;
      const stretch = `${this.#mark(at)}, ${this.#mark(at + 1)}, ${bits}`;
      if (this.#content.slots[at].fields.size === 0) return `coverBare(${stretch});`;
      return `(covering ??= new Covering(kinds)).cover(entries, ${stretch});`;
    });
    if (!node) return lines.join("\n");
    const add = () => [...lines, `addEntry(${this.#tag}, ${this.#mark(0)}, ${this.#end()});`].join("\n");
    const { counts } = this.#content.whole;
    if (!node.inline || !(counts & LONE_CHILD)) return add();
    // `%inline`: an only child stands in for the node.
    const promote = `${forget()}${newest} = (${newest} & ~${FIELDS_MASK}) | ${VALUED};`;
    if (!(counts & ~LONE_CHILD)) return promote;
    const isLone = `top > ${this.#mark(0)} && firstOf(entries, top - ${ENTRY}) === ${this.#mark(0)}`;
    return `if (${isLone}) {\n${promote}\n} else {\n${add()}\n}`;
  }

  /** What core's evaluation does for this origin. Where `values` do not tell enough, it sets `#needsTree` instead. */
  #valueCode(): string {
    const { tokens } = this.#setting.rules;
    const { node, slots, becomes } = this.#origin;
    if (becomes !== undefined) {
      return tokens[becomes].named ? pushTokenCode(tokens[becomes], this.#start(0), "last") : "";
    }
    // A literal at the end gets its value only now, since alternatives that share it may differ in whether it has one.
    const final = slots.at(-1);
    const late = final?.valued ? pushTokenCode(tokens[final.token], this.#start(slots.length - 1), "last") : "";
    if (!node) {
      // A field around its own recursion would label the same values again at each level.
      this.#needsTree ||= nestsFields(this.#origin, this.#content);
      return late + this.#labelCode();
    }
    this.#needsTree ||= node.value === "text";
    const { counts } = this.#content.whole;
    if (!node.inline || !(counts & LONE_CHILD)) return late + this.#nodeCode(node);
    this.#needsTree ||= (counts & LONE_PUNCTUATION) !== 0;
    const dropped = this.#isLabelled ? `labels[${this.#mark(0)}] = 0;` : "";
    if (counts === LONE_VALUE) return late + dropped;
    return `${late}if (${this.#isKept()}) {\n${this.#nodeCode(node)}\n}${when(dropped, ` else ${dropped}`)}`;
  }

  /** The test for more children than one. Punctuation leaves nothing in `values`, but it moves the lexer on. */
  #isKept(): string {
    const test = `top !== ${this.#mark(0)} + 1`;
    if ((this.#content.whole.counts & ONE_VALUE) === LONE_VALUE) return test;
    this.#needsTree ||= this.#content.slots[0].counts !== LONE_VALUE || !!this.#setting.rules.grammar.indentation;
    return `${test} || ${this.#start(1)} !== start`;
  }

  /** Some of its fields are inside a slot, so their values can only be told by their labels. */
  get #isLabelled(): boolean {
    return this.#content.slots.some(({ fields }) => fields.size > 0);
  }

  /** The label for some fields. A grammar with more fields than bits falls back on the tree for the last of them. */
  #bits(fields: readonly string[]): number {
    const bits = fields.map((field) => this.#setting.labels.get(field));
    this.#needsTree ||= bits.includes(0);
    return bits.reduce<number>((all, bit = 0) => all | bit, 0);
  }

  /** Labels the values under those of the origin's fields that `wanted` holds for. */
  #labelCode(wanted = (_field: string) => true): string {
    return this.#origin.slots
      .map(({ fields }, at) => {
        const bits = this.#bits(fields.filter(wanted));
        return bits === 0 ? "" : `label(${this.#mark(at)}, ${this.#mark(at + 1)}, ${bits});\n`;
      })
      .join("");
  }

  /** Gathers the input of the node's action, runs that, and leaves its value in place of the children's. */
  #nodeCode(node: NodeShape): string {
    const base = this.#mark(0);
    const { check, span } = this.#span(node);
    if (node.value === "single") {
      return check + valueCode(node.type, base, `[values[${base}]]`, span, `values[${base}]`);
    }
    const isInner = (field: string) => this.#content.slots.some(({ fields }) => fields.has(field));
    const fields = node.fields.map(({ name, many }) => {
      const value = isInner(name)
        ? `labelled(${base}, ${this.#bits([name])})${when(!many, "[0]")}`
        : this.#field(name, many);
      return `${name === "__proto__" ? `[${literal(name)}]` : literal(name)}: ${value}`;
    });
    const input = node.value === "object" ? `{ ${fields.join(", ")} }` : this.#array([...this.#origin.slots.keys()]);
    return `${check}${this.#labelCode(isInner)}const input = ${input};
      ${when(this.#isLabelled, `labels.fill(0, ${base}, top);`)}
      ${valueCode(node.type, base, "input", span)}
      top = ${base} + 1;`;
  }

  /** The span for the node's action, and a statement that halts if it cannot be known. Only an empty node starts after `last`. */
  #span({ type }: NodeShape): { check: string; span: string[] } {
    const start = this.#start(0);
    if (this.#emptyPlaces === AT_LAST_TOKEN) return { check: "", span: [`Math.min(${start}, last)`, "last"] };
    this.#mayHalt = this.#emptyPlaces === (AT_LAST_TOKEN | AT_NEXT_TOKEN);
    const check = when(this.#mayHalt, `if (${start} > last && ${actionTest(type)}) throw NEEDS_TREE;\n`);
    return { check, span: [start, this.#end()] };
  }

  /** The value of a field that covers whole slots. */
  #field(name: string, many: boolean): string {
    const covered = this.#origin.slots.flatMap(({ fields }, at) => (fields.includes(name) ? at : []));
    if (many) return this.#array(covered);
    const at = covered.find((one) => this.#content.slots[one].fixedValues !== 0);
    if (at === undefined) return "undefined";
    const value = `values[${this.#mark(at)}]`;
    return this.#content.slots[at].fixedValues === 1
      ? value
      : `${this.#mark(at + 1)} > ${this.#mark(at)} ? ${value} : undefined`;
  }

  /** The array of the values in some slots. */
  #array(chosen: readonly number[]): string {
    const { slots } = this.#content;
    const giving = chosen.filter((at) => slots[at].fixedValues !== 0);
    const slice = (from: number, to: number) => `sliceOf(values, ${this.#mark(from)}, ${this.#mark(to)})`;
    if (chosen.length === slots.length && giving.some((at) => slots[at].fixedValues !== 1))
      return slice(0, slots.length);
    if (giving.length === 1 && slots[giving[0]].fixedValues !== 1) return slice(giving[0], giving[0] + 1);
    return list(
      giving.map((at) => (slots[at].fixedValues === 1 ? `values[${this.#mark(at)}]` : `...${slice(at, at + 1)}`)),
    );
  }
}

/** `s0` is the start of slot 0, and `m0` its mark. */
export const placeName = (place: number): string => `${place & 1 ? "m" : "s"}${place >> 1}`;
