import type { Limits } from "@cfg/core";
import { packRows, type SparseRow } from "@cfg/core/internal/compile";
import { TableBudget } from "@cfg/core/internal/runtime";
import { ACTION, type Pushdown, STATES } from "../run/tables.js";
import { type Action, Moves, type State } from "./moves.js";
import type { Table } from "./table.js";

const { POP, REJECT, ACCEPT } = STATES;

/** Lays out, for the driver, what each state that the start can reach does for each token. Equal actions are stored once. */
export function buildPushdown(table: Table, limits: Limits): Pushdown {
  const budget = new TableBudget("the LL(k) table", limits);
  const moves = new Moves(table);
  /** Numbered from 1, to keep them apart from `POP`. */
  const states = new Map<State, number>([[moves.start, 1]]);
  const numberOf = (state: State): number => {
    const number = states.get(state) ?? states.size + 1;
    states.set(state, number);
    return number;
  };

  const code: number[] = [];
  /** The places in `code` that hold the number of a state, until its row has a place. */
  const references: number[] = [];
  const known = new Map<string, number>();
  const encode = ({ next, advance, peek, pushes, reports }: Action): number => {
    const target = typeof next === "string" ? { pop: POP, reject: REJECT, accept: ACCEPT }[next] : numberOf(next);
    // In the order of `ACTION`.
    const fields = [target, advance, peek, pushes.length, reports.length].concat(pushes.map(numberOf), reports);
    const key = fields.join();
    let at = known.get(key);
    if (at !== undefined) return at;
    at = code.length;
    known.set(key, at);
    budget.spend(fields.length);
    for (const field of fields) code.push(field);
    if (typeof next !== "string") references.push(at + ACTION.NEXT);
    for (const index of pushes.keys()) references.push(at + ACTION.HEADER + index);
    return at;
  };

  const rows: SparseRow[] = [];
  for (const state of states.keys()) {
    const { otherwise, tokens } = moves.casesOf(state);
    const row = { otherwise: encode(otherwise), cases: new Map<number, number>() };
    budget.spend(1 + tokens.size);
    for (const token of tokens) {
      const action = encode(moves.act(state, token));
      if (action !== row.otherwise) row.cases.set(token, action);
    }
    rows.push(row);
  }

  const { cells, places } = packRows(rows, table.tokenCount, budget);
  const actions = Int32Array.from(code);
  for (const at of references) actions[at] = places[actions[at] - 1];
  return { cells, actions, start: places[0] };
}
