import { printable } from "@cfg/core/internal/compile";
import { limitError } from "@cfg/core/internal/runtime";
import { DONE } from "../run/items.js";
import { type Graph, NONE, symbolOf } from "./graph.js";
import type { Input } from "./input.js";
import { everyWalk } from "./walks.js";

/** A reading of more parts than this shows only those near the places where it leaves the other readings. */
const LONG = 30;
/** How many parts it shows on either side of such a place, and how many other readings it is compared with. */
const CONTEXT = 3;
const COMPARED = 10;
/** Walks that differ only in which copy of a rule they use give the same reading. A node gets this many tries. */
const MOST_REPEATS = 100;
/** What one part counts as in steps. */
const STEPS_PER_PART = 8;

// The kinds of part, besides a nonterminal.
const TOKEN = -1;
const OPEN = -2;
const CLOSE = -3;

/** One way to derive a rule's node, down to its tokens and the nodes of other rules. */
export interface Outline {
  readonly origin: number;
  /**
   * Three numbers a part: `TOKEN, from, to`, or `nonterminal, from, to` for a rule, or `OPEN, production, 0` and
   * `CLOSE, 0, 0` round a group, option or repetition. Copies of a nonterminal or production all take one number.
   */
  readonly parts: readonly number[];
  /** The nodes of the rules among the parts. */
  readonly children: readonly number[];
}

/** Lists and prints the readings of rules' nodes, in the user's terms. */
export class Readings {
  readonly #graph: Graph;
  readonly #input: Input;
  /** By symbol, the first nonterminal of which it is a copy. */
  readonly original: Int32Array;
  /** By origin, the first production that stands for it. */
  readonly #firstProduction = new Map<number, number>();
  #steps = 0;

  constructor(graph: Graph, input: Input) {
    const { tokens, nonterminals, productions } = graph.rules;
    this.#graph = graph;
    this.#input = input;
    this.original = new Int32Array(tokens.length + nonterminals.length);
    const originals = new Map<string, number>();
    for (const [index, { kind, text }] of nonterminals.entries()) {
      const symbol = originals.get(`${kind} ${text}`) ?? tokens.length + index;
      originals.set(`${kind} ${text}`, symbol);
      this.original[tokens.length + index] = symbol;
    }
    for (let index = productions.length - 1; index >= 0; index--) {
      this.#firstProduction.set(productions[index].origin, index);
    }
  }

  /** Says whether a node is part of its parent's readings, and not a rule with readings of its own. */
  isInner(node: number): boolean {
    const symbol = symbolOf(this.#graph, node);
    return symbol === NONE || this.#nonterminal(symbol).kind !== "rule";
  }

  /** The first distinct readings of nodes that are copies of one rule over one span. */
  list(nodes: readonly number[], most: number): Outline[] {
    const outlines = new Map<string, Outline>();
    for (const node of nodes) {
      let repeats = 0;
      for (const outline of everyWalk(this.#graph, true, (choose) => this.#outline(node, choose))) {
        const key = keyOf(outline);
        if (outlines.has(key)) repeats++;
        else outlines.set(key, outline);
        if (outlines.size === most || repeats > MOST_REPEATS) break;
      }
      if (outlines.size === most) break;
    }
    return [...outlines.values()];
  }

  /**
   * The reading of a node by first packings alone, and that by its own second packing, with the node that they are
   * readings of. For a repetition, they leave out the earlier items that they share.
   */
  firstTwo(root: number): { node: number; outlines: [Outline, Outline] } {
    const { packings } = this.#graph;
    let node = root;
    let first = this.#outline(root, (inner) => packings[inner]);
    let second = this.#outline(root, (inner) => packings[inner] + (inner === root ? 1 : 0));
    // Two packings can differ just in which copy of a rule they use. Then the readings part inside that rule.
    while (keyOf(first) === keyOf(second)) {
      const { children } = second;
      const at = first.children.findIndex((child, index) => child !== children[index]);
      if (at < 0) break;
      node = first.children[at];
      [first, second] = [node, children[at]].map((child) => this.#outline(child, (inner) => packings[inner]));
    }
    const symbol = symbolOf(this.#graph, node);
    const cut = symbol !== NONE && this.#nonterminal(symbol).kind === "repetition" ? sharedItems(first, second) : 0;
    const trimmed = (outline: Outline) => ({ ...outline, parts: outline.parts.slice(cut) });
    return { node, outlines: [trimmed(first), trimmed(second)] };
  }

  /** A line for each reading. Brackets for groups and repetitions appear only if two would look alike without. */
  print(outlines: readonly Outline[]): string[] {
    const plain = outlines.map((outline) => ({
      ...outline,
      parts: outline.parts.filter((_, index, parts) => parts[index - (index % 3)] >= TOKEN),
    }));
    // The first round of a repetition and the later ones have two origins, but those stand at one place.
    const looks = plain.map(
      ({ origin, parts }) => `${JSON.stringify(this.#graph.rules.origins[origin].place)} ${parts}`,
    );
    const shown = new Set(looks).size < plain.length ? outlines : plain;
    return shown.map(({ parts }) => this.#line(parts, shown.slice(0, COMPARED)));
  }

  /** Walks from right to left, so the parts are written backwards. */
  #outline(root: number, choose: (node: number) => number): Outline {
    const { rules, items, item, lefts, rights, starts, ends } = this.#graph;
    const parts: number[] = [];
    const children: number[] = [];
    /** Three numbers each: a part to write, or a node to visit, the repetition that it is in, and 0. */
    const pending = [root, NONE, 0];
    let origin = -1;
    while (pending.length > 0) {
      this.#steps += STEPS_PER_PART;
      if (this.#steps > rules.limits.work) throw limitError("the work of listing ambiguities", rules.limits, "work");
      const [node, detail, end] = pending.splice(-3);
      if (node < 0) {
        parts.push(end, detail, node);
        continue;
      }
      const symbol = symbolOf(this.#graph, node);
      const kind = symbol === NONE ? undefined : this.#nonterminal(symbol).kind;
      // A literal that guards have split into variants is still just that token.
      if (origin >= 0 && kind === "soft" && this.#nonterminal(symbol).text.startsWith('"')) {
        parts.push(ends[node], starts[node], TOKEN);
        continue;
      }
      // Below the root, a rule is one part, whatever is inside it.
      if (origin >= 0 && (kind === "rule" || kind === "soft")) {
        parts.push(ends[node], starts[node], this.original[symbol]);
        children.push(node);
        continue;
      }
      const packing = choose(node);
      const at = item[packing];
      const own = rules.productions[items.production[at]].origin;
      // The earlier items of a repetition are a node of their own, but share its brackets.
      if (origin < 0) origin = own;
      else if (kind && this.original[symbol] !== detail) {
        parts.push(0, 0, CLOSE);
        pending.push(OPEN, this.#firstProduction.get(own) ?? 0, 0);
      }
      const list = kind === "repetition" ? this.#earlierItems(items.production[at]) : kind ? NONE : detail;
      const right = rights[packing];
      // Without a left node, all that comes before the right one is tokens.
      if (lefts[packing] !== NONE) pending.push(lefts[packing], list, 0);
      else if (right !== NONE)
        for (let from = starts[node]; from < starts[right]; from++) pending.push(TOKEN, from, from + 1);
      if (right !== NONE) pending.push(right, list, 0);
      for (let from = ends[node] - items.trailing[at]; from < ends[node]; from++) pending.push(TOKEN, from, from + 1);
    }
    return { origin, parts: parts.reverse(), children: children.reverse() };
  }

  /** The nonterminal that holds earlier items, in a production of a repetition. */
  #earlierItems(production: number): number {
    const { rules, items } = this.#graph;
    const { lhs, rhs } = rules.productions[production];
    if (rhs.length !== 1) return this.original[lhs];
    // `x ** s` is `x ++ s` or nothing. An empty item, in `()*`, shows only if the earlier ones keep their brackets.
    const optional = items.clauses[lhs].some((first) => items.goals[first] === DONE);
    return optional && this.original[rhs[0]] !== this.original[lhs] ? this.original[rhs[0]] : NONE;
  }

  /** The text of one reading, with `…` for the parts that are far from where it leaves the others. */
  #line(parts: readonly number[], others: readonly Outline[]): string {
    const length = parts.length / 3;
    const forks = others.map((other) => shared(parts, other.parts)).filter((fork) => fork >= 0);
    const shown =
      length <= LONG ? Array.from({ length }, (_, index) => index) : near([0, length - 1, ...forks], length);
    const words = shown.map((index, nth) => {
      const word = this.#word(parts[3 * index], parts[3 * index + 1], parts[3 * index + 2]);
      const gap = nth > 0 && shown[nth - 1] < index - 1 ? " …" : "";
      return gap + (word === "}" ? word : ` ${word}`);
    });
    return words.join("").slice(1);
  }

  /** The text of one part. */
  #word(kind: number, from: number, to: number): string {
    const { rules, items } = this.#graph;
    if (kind === CLOSE) return "}";
    if (kind === OPEN) {
      const { lhs } = rules.productions[from];
      const { kind, text } = this.#nonterminal(lhs);
      const nth = items.clauses[lhs].findIndex((item) => items.production[item] === from) + 1;
      return `{${printable(text)}${kind === "group" && items.clauses[lhs].length > 1 ? `#${nth}` : ""}:`;
    }
    const excerpt = this.#input.excerpt(from, to);
    if (kind !== TOKEN) return `(${printable(this.#nonterminal(kind).text)} ${excerpt})`;
    const { named, name } = rules.tokens[this.#input.tokens.types[from]];
    return named ? `(${printable(name)} ${excerpt})` : excerpt;
  }

  #nonterminal(symbol: number) {
    const { nonterminals, tokens } = this.#graph.rules;
    return nonterminals[symbol - tokens.length];
  }
}

/** The first token of an outline, if it has any part that stands for tokens. */
export function startOf({ parts }: Outline): number | undefined {
  const at = parts.findIndex((kind, index) => index % 3 === 0 && kind >= TOKEN);
  return at < 0 ? undefined : parts[at + 1];
}

function keyOf({ origin, parts }: Outline): string {
  return `${origin} ${parts.join()}`;
}

/** How many parts two readings start with in common, or -1 if they are the same throughout. */
function shared(a: readonly number[], b: readonly number[]): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index === a.length && index === b.length ? -1 : Math.floor(index / 3);
}

/** The numbers in `parts` that two readings start with in common, without leaving a bracket open. */
function sharedItems(first: Outline, second: Outline): number {
  const end = 3 * shared(first.parts, second.parts);
  let cut = 0;
  for (let at = 0, depth = 0; at < end; at += 3) {
    depth += first.parts[at] === OPEN ? 1 : first.parts[at] === CLOSE ? -1 : 0;
    if (depth === 0) cut = at + 3;
  }
  return cut;
}

/** The indexes below `length` that are close to one of the centres, in rising order. */
function near(centers: readonly number[], length: number): number[] {
  const around = centers.flatMap((center) => Array.from({ length: 2 * CONTEXT + 1 }, (_, i) => center - CONTEXT + i));
  return [...new Set(around)].filter((index) => index >= 0 && index < length).sort((a, b) => a - b);
}
