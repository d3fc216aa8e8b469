import type { StartOptions } from "@cfg/core";
import { compileOrder, Locator, type Rules } from "@cfg/core/internal/compile";
import { Derivations, limitError, type OrderTables, WHOLE } from "@cfg/core/internal/runtime";
import { DONE } from "../run/items.js";
import type { Reading } from "./ambiguities.js";
import { bottomUp } from "./count.js";
import { type Graph, isAmbiguous, NONE, symbolOf } from "./graph.js";
import type { Input } from "./input.js";
import { Readings, startOf } from "./readings.js";

/** A stretch of text that the tree could have read in another way, but for `%ordered`. */
export interface Decision {
  /** The innermost rule around it. */
  readonly rule: string;
  /** UTF-16 offsets into the text. */
  readonly start: number;
  readonly end: number;
  /** Where it starts, from 1; columns count code points. */
  readonly line: number;
  readonly column: number;
  /** The reading that the tree has. */
  readonly taken: Reading;
  /** The one that comes after it in the order. */
  readonly next: Reading;
}

/** Options of `explain`. */
export interface ExplainOptions extends StartOptions {
  /** The most decisions to list. 1,000 by default. */
  readonly limit?: number;
}

/** The rules that an engine runs under `%ordered`, with the origins that readings are shown by. */
export function orderedRules(rules: Rules): Rules {
  const { syntax, order } = compileOrder(rules);
  const productions = syntax.productions.map((one) => ({ ...one, origin: order.origins[one.origin] }));
  return { ...rules, ...syntax, productions };
}

/**
 * The decisions along the least tree of a graph, inner ones first and from left to right. The graph's items name
 * choices, and its rules the origins of those.
 */
export function findDecisions(graph: Graph, order: OrderTables, input: Input, limit = 1000): Decision[] {
  if (!isAmbiguous(graph)) return [];
  putLeastFirst(graph, order);
  const { rules, ends } = graph;
  const readings = new Readings(graph, input);
  const locator = new Locator(input.text);
  return forksOfFirstTree(graph)
    .slice(0, limit)
    .map((fork) => {
      const { node, outlines } = readings.firstTwo(fork.node);
      const [taken, next] = readings.print(outlines).map((text, nth) => {
        const origin = rules.origins[outlines[nth].origin];
        return { alternative: origin.text, place: { ...origin.place }, text };
      });
      const { start, end } = input.span(Math.min(...outlines.map((one) => startOf(one) ?? ends[node])), ends[node]);
      return { rule: ruleOf(graph, node) ?? fork.rule, start, end, ...locator.position(start), taken, next };
    });
}

/** The name of the rule that a node stands for. A group, a list or the start of an alternative has none. */
function ruleOf(graph: Graph, node: number): string | undefined {
  const { nonterminals, tokens } = graph.rules;
  const nonterminal = nonterminals[symbolOf(graph, node) - tokens.length];
  return nonterminal?.kind === "rule" ? nonterminal.rule : undefined;
}

/** Moves the least packing of each node to the front, and the next one behind it. */
function putLeastFirst(graph: Graph, order: OrderTables): void {
  const { items, packings, item, lefts, rights, rules } = graph;
  let steps = 0;
  const derivations = new Derivations(order, {
    spend(more) {
      steps += more;
      if (steps > rules.limits.work) throw limitError("the work of explaining this input", rules.limits, "work");
    },
  });
  /** By node plus 1, so that `NONE` has the empty row: its least derivation, or those of its symbols so far. */
  const least = new Int32Array(graph.size + 1);
  const choiceOf = (packing: number) => items.bnf.productions[items.production[item[packing]]].origin;
  const rowOf = (packing: number): number => {
    derivations.begin(least[lefts[packing] + 1]);
    derivations.push(least[rights[packing] + 1]);
    if (items.goals[item[packing]] === DONE) derivations.reduce(choiceOf(packing));
    return derivations.end();
  };

  // No rule of an ordered grammar derives itself, so the graph has no cycle.
  for (const node of bottomUp(graph) as Int32Array) {
    const [first, end] = [packings[node], packings[node + 1]];
    const choice = symbolOf(graph, node) === NONE ? choiceOf(first) : WHOLE;
    for (let front = first; front < Math.min(first + 2, end - 1); front++) {
      let best = front;
      for (let other = front + 1; other < end; other++) {
        if (derivations.compare(choice, rowOf(other), rowOf(best)) < 0) best = other;
      }
      for (const column of [item, lefts, rights]) [column[front], column[best]] = [column[best], column[front]];
    }
    least[node + 1] = rowOf(first);
  }
}

/** The nodes with several packings that the first packings lead to, in postorder, each with the rule around it. */
function forksOfFirstTree(graph: Graph): { node: number; rule: string }[] {
  const { packings, lefts, rights } = graph;
  const forks: { node: number; rule: string }[] = [];
  // An empty node can stand in a tree many times over.
  const seen = new Uint8Array(graph.size);
  const pending = [{ node: 0, outer: "" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, outer } = next;
    if (node === NONE || seen[node]) continue;
    seen[node] = 1;
    const rule = ruleOf(graph, node) ?? outer;
    if (packings[node + 1] - packings[node] > 1) forks.push({ node, rule });
    pending.push({ node: lefts[packings[node]], outer: rule }, { node: rights[packings[node]], outer: rule });
  }
  return forks.reverse();
}
