import type { Place } from "@cfg/core";
import { checkOptions, Locator } from "@cfg/core/internal/compile";
import { type Graph, isAmbiguous, NONE, symbolOf } from "./graph.js";
import type { Input } from "./input.js";
import { Readings } from "./readings.js";

/** A stretch of text that one rule can read in several ways. */
export interface Ambiguity {
  readonly rule: string;
  /** UTF-16 offsets into the text. */
  readonly start: number;
  readonly end: number;
  /** Where it starts, from 1; columns count code points. */
  readonly line: number;
  readonly column: number;
  /** At least two. */
  readonly readings: readonly Reading[];
  /** There are further readings than those listed. */
  readonly more: boolean;
}

/** One way in which a rule reads a stretch of text. */
export interface Reading {
  /** The rule's alternative, as the grammar has it. */
  readonly alternative: string;
  /** Where that stands in the grammar. */
  readonly place: Place;
  /**
   * How it divides the text among its tokens and rules: `(E "1+2") "*" (E "3")`. Where that does not tell two readings
   * apart, braces show what each group and repetition takes: `{"a"*: "a"} {"a"*:}`. Long readings are cut with `…`.
   */
  readonly text: string;
}

/** Bounds on an ambiguity report. */
export interface AmbiguityOptions {
  /** The most ambiguities to list. 1,000 by default. */
  readonly limit?: number;
  /** The most readings to list for each, though never fewer than 2. 10 by default. */
  readonly readings?: number;
}

/** As `Forest.ambiguities`. */
export function findAmbiguities(graph: Graph, input: Input, options: AmbiguityOptions | undefined): Ambiguity[] {
  checkOptions(options, { limit: "count", readings: "count" });
  if (!isAmbiguous(graph)) return [];
  const { rules, starts, ends } = graph;
  const limit = options?.limit ?? 1000;
  const most = Math.max(2, options?.readings ?? 10);
  const readings = new Readings(graph, input);
  const ruleOf = (node: number): number => readings.original[symbolOf(graph, node)];

  // Precedence makes copies of a rule, and two copies may each hold one reading of the same span.
  const copied = new Set(readings.original.filter((original, symbol) => original !== symbol));
  const forks = forkingNodes(graph, readings);
  /** Inner nodes first, and from left to right. It is 0 for copies of one rule over one span. */
  const compare = (a: number, b: number): number => ends[a] - ends[b] || starts[b] - starts[a] || ruleOf(b) - ruleOf(a);
  const nodes = Int32Array.from(forks.keys())
    .subarray(isWrapped(graph) ? 1 : 0)
    .filter((node) => !readings.isInner(node) && (forks[node] === FORKS || copied.has(ruleOf(node))))
    .sort(compare);

  const locator = new Locator(input.text);
  const found: Ambiguity[] = [];
  for (let index = 0; index < nodes.length && found.length < limit; ) {
    const node = nodes[index++];
    const copies = [node];
    while (index < nodes.length && compare(node, nodes[index]) === 0) copies.push(nodes[index++]);
    if (copies.length === 1 && forks[node] !== FORKS) continue;
    const outlines = readings.list(copies, most + 1);
    if (outlines.length < 2) continue;
    const { start, end } = input.span(starts[node], ends[node]);
    found.push({
      rule: rules.nonterminals[ruleOf(node) - rules.tokens.length].rule,
      start,
      end,
      ...locator.position(start),
      readings: readings.print(outlines.slice(0, most)).map((text, nth) => {
        const origin = rules.origins[outlines[nth].origin];
        return { alternative: origin.text, place: { ...origin.place }, text };
      }),
      more: outlines.length > most,
    });
  }
  return found;
}

/** Says whether the root only gives a node to a hidden start rule. It bears the rule's name, but is no reading of it. */
function isWrapped({ rules, items, item }: Graph): boolean {
  const { rule, text, place } = rules.origins[rules.productions[items.production[item[0]]].origin];
  return text === rule && place === rules.nonterminals[rules.start - rules.tokens.length].place;
}

// What `forkingNodes` says of a node: not yet visited, read in a single way, or in several.
const UNSEEN = 0;
const SINGLE = 1;
const FORKS = 2;

/** By node, whether it or one of its inner nodes has several packings. Nodes with one packing form no cycle. */
function forkingNodes({ size, packings, lefts, rights }: Graph, readings: Readings): Uint8Array {
  const states = new Uint8Array(size);
  const stateOf = (node: number): number => (node !== NONE && readings.isInner(node) ? states[node] : SINGLE);
  for (let node = 0; node < size; node++) if (packings[node + 1] - packings[node] > 1) states[node] = FORKS;
  const path: number[] = [];
  for (let root = size - 1; root >= 0; root--) {
    if (states[root] === UNSEEN) path.push(root);
    while (path.length > 0) {
      const packing = packings[path[path.length - 1]];
      const left = stateOf(lefts[packing]);
      const right = stateOf(rights[packing]);
      if (left === UNSEEN) path.push(lefts[packing]);
      else if (right === UNSEEN) path.push(rights[packing]);
      else states[path.pop() ?? root] = Math.max(left, right);
    }
  }
  return states;
}
