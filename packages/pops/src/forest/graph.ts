import type { Rules } from "@cfg/core/internal/compile";
import { grown } from "@cfg/core/internal/runtime";
import type { Chart } from "../run/chart.js";
import { DONE, type Items } from "../run/items.js";
import { replay } from "../run/leo-items.js";
import { Channel, enlarged, Process, Proof, RECORD } from "../run/records.js";

const { ITEM, OUTPUT, NEXT, WAITER, RECEIVED, PROOFS } = Process;

/** In `lefts` and `rights`, no node. */
export const NONE = -1;

/**
 * A shared packed forest. A node is a nonterminal over a span of tokens, or the first symbols of a production over one.
 * Each of its packings is one way to derive it: a left node, a right node, then the item's `trailing` tokens. Node 0 is
 * the root, every node is part of some tree, and following first packings alone never leads round a cycle.
 */
export interface Graph {
  readonly rules: Rules;
  readonly items: Items;
  /** The number of nodes. */
  readonly size: number;
  /** By node, in tokens. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** A node's packings are those from `packings[node]` up to `packings[node + 1]`. */
  readonly packings: Int32Array;
  /** By packing, how far its production has come. */
  readonly item: Int32Array;
  /** By packing, the symbols before the right node, if a nonterminal is among them. */
  readonly lefts: Int32Array;
  /** By packing, its last nonterminal, if it has one. */
  readonly rights: Int32Array;
}

/** The nonterminal that a node stands for, or `NONE` for the first symbols of a production. */
export function symbolOf({ rules, items, item, packings }: Graph, node: number): number {
  const first = item[packings[node]];
  return items.goals[first] === DONE ? rules.productions[items.production[first]].lhs : NONE;
}

/** Says whether any node has a second packing. */
export function isAmbiguous({ size, packings }: Graph): boolean {
  return packings[size] > size;
}

/** Copies what the answer rests on out of a chart that has accepted in a run for a forest. */
export function graphOf(rules: Rules, chart: Chart): Graph {
  const { items, proofs } = chart;
  const { goals, trailing, tailCall } = items;
  const { limits } = rules;
  /** By record, its node plus 1. */
  let nodes = new Int32Array(chart.top / RECORD);
  // Unless Leo items are replayed, the chart has a record for each node, and a record or a further proof for each packing.
  const room = (length: number) => new Int32Array(length + 2);
  let [processes, starts, ends, packings] = Array.from({ length: 4 }, () => room(nodes.length));
  let [item, lefts, rights] = Array.from({ length: 3 }, () => room(nodes.length + chart.proofsTop / Proof.SIZE));
  let size = 0;
  let packed = 0;

  const startOf = (process: number): number => ~chart.records[chart.records[process + OUTPUT] + Channel.POSITION];
  /** The node of a process that ends at `end`. A new one joins the queue of nodes whose packings are still to be made. */
  const nodeOf = (process: number, end: number): number => {
    const record = (process / RECORD) | 0;
    if (record >= nodes.length) nodes = grown(nodes, record + 1);
    if (nodes[record] === 0) {
      if (size + 1 === starts.length) {
        [processes, starts, ends, packings] = [processes, starts, ends, packings].map((old) => enlarged(old, limits));
      }
      processes[size] = process;
      starts[size] = startOf(process);
      ends[size] = end;
      nodes[record] = ++size;
    }
    return nodes[record] - 1;
  };
  /** Adds the packing for one proof of a process at the item `at`. */
  const pack = (at: number, waiter: number, answer: number, end: number): void => {
    if (packed === item.length) [item, lefts, rights] = [item, lefts, rights].map((old) => enlarged(old, limits));
    item[packed] = at;
    const right = waiter === 0 ? NONE : nodeOf(answer, end - trailing[at]);
    lefts[packed] = waiter === 0 || chart.records[waiter + WAITER] === 0 ? NONE : nodeOf(waiter, starts[right]);
    rights[packed++] = right;
  };

  nodeOf(chart.answer, chart.position);
  for (let node = 0; node < size; node++) {
    packings[node] = packed;
    // Each proof is a packing, and an answer has those of every process that finished with it.
    for (let process = processes[node]; process !== 0; ) {
      const { records } = chart;
      const at = records[process + ITEM];
      const finished = goals[at] === DONE;
      let waiter = records[process + WAITER];
      let received = records[process + RECEIVED];
      // What Leo items skipped is made now, in a round of its own.
      const mayHaveSkipped = finished && waiter !== 0 && tailCall[at - 1] !== 0;
      if (mayHaveSkipped) chart.round++;
      for (let proof = records[process + PROOFS]; ; proof = proofs[proof + Proof.NEXT]) {
        const answer = mayHaveSkipped ? replay(chart, waiter, received < 0 ? ~received : received) : received;
        if (answer !== 0 || waiter === 0) pack(at, waiter, answer, ends[node]);
        if (proof === 0) break;
        waiter = proofs[proof + Proof.WAITER];
        received = proofs[proof + Proof.RECEIVED];
      }
      process = finished ? records[process + NEXT] : 0;
    }
  }
  packings[size] = packed;
  return { rules, items, size, starts, ends, packings, item, lefts, rights };
}
