import type { NodeShape, Origin, Rules, Token } from "@cfg/core/internal/compile";
import { nullableSymbols } from "@cfg/core/internal/runtime";
import { type Contents, LONE_CHILD, LONE_PUNCTUATION, LONE_VALUE, ONE_VALUE, type OriginContent } from "./contents.js";
import { list, literal, when } from "./source.js";
import { FIELDS_MASK, type Tags, VALUED } from "./tags.js";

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
  readonly code: string;
}

/** The value of a node or token: what its action makes of `input`, or else `otherwise`. */
export function actionCall(name: string, input: string, span: string, otherwise = input): string {
  const action = `actions[${literal(name)}]`;
  const test = name in Object.prototype ? `hasAction(${literal(name)})` : `typeof ${action} === "function"`;
  return `${test} ? ${action}(${input}, ${span}) : ${otherwise}`;
}

function pushToken({ name, literal: written }: Token, from: string, to: string): string {
  const span = `{ start${when(from !== "start", `: ${from}`)}, end${when(to !== "end", `: ${to}`)} }`;
  const text = written && !written.ignoreCase ? literal(written.text) : `text.slice(${from}, ${to})`;
  return `const word = ${text};\nvalues[top++] = ${actionCall(name, "word", span)};\n`;
}

/** The function that passes a token that has a value. */
export function takerCode(rules: Rules, tags: Tags, token: number): string {
  return `function take${token}() {
    if (evaluating) {
      ${pushToken(rules.tokens[token], "start", "end")}
    } else addEntry(${tags.ofToken(token) | VALUED}, start, end);
    advance();
  }`;
}

/** The reducer of each origin that does anything. */
export function buildReducers(rules: Rules, contents: Contents, tags: Tags): Map<number, Reducer> {
  const nullable = nullableSymbols(rules);
  const empty = new Set(
    rules.productions.flatMap(({ rhs, origin }) => (rhs.every((one) => nullable[one]) ? origin : [])),
  );
  const inner = new Set(
    [...contents.origins.values()].flatMap(({ slots }) => slots.flatMap(({ fields }) => [...fields.keys()])),
  );
  const labels = new Map([...inner].map((field, index) => [field, index < LABEL_BITS ? 1 << index : 0]));
  const reducers = new Map<number, Reducer>();
  for (const [index, content] of contents.origins) {
    const writer = new ReducerWriter({ rules, tags, labels }, rules.origins[index], content, empty.has(index));
    const reducer = writer.write(`reduce${index}`);
    if (reducer) reducers.set(index, reducer);
  }
  return reducers;
}

interface Setting {
  readonly rules: Rules;
  readonly tags: Tags;
  /** For each field inside a group, repetition or hidden rule, the bit that marks its values; 0 if none was left. */
  readonly labels: ReadonlyMap<string, number>;
}

class ReducerWriter {
  readonly #setting: Setting;
  readonly #origin: Origin;
  readonly #content: OriginContent;
  readonly #nullable: boolean;
  readonly #places = new Set<number>();
  #needsTree = false;

  constructor(setting: Setting, origin: Origin, content: OriginContent, nullable: boolean) {
    this.#setting = setting;
    this.#origin = origin;
    this.#content = content;
    this.#nullable = nullable;
  }

  write(name: string): Reducer | undefined {
    const { node, slots, becomes, rule, text } = this.#origin;
    const tree = this.#treeCode();
    if (tree === "") return undefined;
    const treePlaces = [...this.#places];
    let value = this.#valueCode();
    const needsTree = this.#needsTree;
    if (needsTree) value = "";
    const places = (needsTree ? treePlaces : [...this.#places]).sort((a, b) => a - b);
    const parameters = places.map((place) => `${placeName(place)}«: number»`);
    const body = value
      ? `if (evaluating) {\n${value}\n} else {\n${tree}\n}`
      : needsTree
        ? tree
        : `if (evaluating) return;\n${tree}`;
    const final = slots.at(-1);
    return {
      name,
      places,
      early: !node && becomes === undefined && !final?.valued && final?.fields.length === 0,
      needsTree,
      code: `function ${name}(${parameters.join(", ")}) {\n// ${literal(`${rule} = ${text}`.slice(0, 100))}\n${body}\n}`,
    };
  }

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
    return this.#nullable ? `Math.max(${this.#start(0)}, last)` : "last";
  }

  #treeCode(): string {
    const { tags } = this.#setting;
    const { node, slots, becomes } = this.#origin;
    if (becomes !== undefined) return `entries[top - 3] = ${tags.ofToken(becomes)};`;
    if (node?.value === "text") {
      return `${when(slots.length > 0, `top = ${this.#mark(0)};`)}\naddEntry(${tags.ofNode(node)}, ${this.#start(0)}, ${this.#end()});`;
    }
    const lines = slots.flatMap(({ spliced, valued, fields }, at) => {
      if (!valued && (fields.length === 0 || this.#content.slots[at].fixedValues === 0)) return [];
      const bits = tags.ofFields(fields) | (valued ? VALUED : 0);
      if (!spliced) return `entries[${this.#mark(at + 1)} - 3]! |= ${bits};`;
      const cover = this.#content.slots[at].fields.size > 0 ? "coverAgain" : "cover";
      return `${cover}(${this.#mark(at)}, ${this.#mark(at + 1)}, ${bits});`;
    });
    if (!node) return lines.join("\n");
    const add = () => `addEntry(${tags.ofNode(node)}, ${this.#mark(0)}, ${this.#end()});`;
    const { counts } = this.#content.whole;
    if (!node.inline || !(counts & LONE_CHILD)) return [...lines, add()].join("\n");
    const promote = `entries[top - 3] = (entries[top - 3]! & ~${FIELDS_MASK}) | ${VALUED};`;
    if (!(counts & ~LONE_CHILD)) return promote;
    const lone = `top > ${this.#mark(0)} && firstOf(entries, top - 3) === ${this.#mark(0)}`;
    return `if (${lone}) ${promote}\nelse {\n${[...lines, add()].join("\n")}\n}`;
  }

  #valueCode(): string {
    const { tokens } = this.#setting.rules;
    const { node, slots, becomes } = this.#origin;
    if (becomes !== undefined) {
      return tokens[becomes].named ? pushToken(tokens[becomes], this.#start(0), "last") : "";
    }
    // A literal at the end gets its value only now, since alternatives that share it may differ in whether it has one.
    const final = slots.at(-1);
    const late = final?.valued ? pushToken(tokens[final.token], this.#start(slots.length - 1), "last") : "";
    if (!node) {
      // A field around its own recursion would label the same values again at each level.
      this.#needsTree ||= slots.some(({ fields }, at) => fields.length > 0 && this.#content.slots[at].fields.size > 0);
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

  #nodeCode(node: NodeShape): string {
    const base = this.#mark(0);
    const span = `{ start: ${this.#start(0)}, end: ${this.#end()} }`;
    if (node.value === "single") {
      return `values[${base}] = ${actionCall(node.type, `[values[${base}]]`, span, `values[${base}]`)};`;
    }
    const isInner = (field: string) => this.#content.slots.some(({ fields }) => fields.has(field));
    const fields = node.fields.map(({ name, many }) => {
      const value = isInner(name)
        ? `labelled(${base}, ${this.#bits([name])})${when(!many, "[0]")}`
        : this.#field(name, many);
      return `${name === "__proto__" ? `[${literal(name)}]` : literal(name)}: ${value}`;
    });
    const input = node.value === "object" ? `{ ${fields.join(", ")} }` : this.#array([...this.#origin.slots.keys()]);
    return `${this.#labelCode(isInner)}const input«: unknown» = ${input};
      ${when(this.#isLabelled, `labels.fill(0, ${base}, top);`)}
      values[${base}] = ${actionCall(node.type, "input", span)};
      top = ${base} + 1;`;
  }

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
    const slice = (from: number, to: number) => `valuesOf(${this.#mark(from)}, ${this.#mark(to)})`;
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
