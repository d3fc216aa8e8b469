import { printRuleName, type TopDownSyntax } from "@cfg/core/internal/compile";
import type { Decision } from "../compile/decision.js";
import type { Alternative, Table } from "../compile/table.js";
import type { Reducer } from "./reducers.js";

/**
 * One thing that an alternative does. A point is where some symbol began: the first are those of the symbols that the
 * row was given, and the rest are saved by its own operations. A place is `2 * point` for the offset there, and
 * `2 * point + 1` for the mark.
 */
export type Operation =
  | { readonly kind: "save"; readonly point: number }
  | { readonly kind: "token"; readonly token: number; valued: boolean }
  | { readonly kind: "call"; readonly row: number; readonly points: readonly number[] }
  | { readonly kind: "reduce"; readonly reducer: Reducer; readonly places: readonly number[] }
  | { readonly kind: "forbid"; readonly tokens: readonly number[] };

/** A row of the table, with the parser's stack worked out ahead of time. */
export interface Routine {
  readonly name: string;
  /** It stands for a whole rule of the grammar. */
  readonly isRule: boolean;
  readonly decision: Decision;
  /** How many symbols are already parsed. The rest of a left-recursive rule or of a common prefix has some. */
  readonly given: number;
  readonly alternatives: readonly (readonly Operation[])[];
  /** The places of the given symbols that it reads. */
  readonly needs: Set<number>;
  /** When evaluating, it builds its tree and then runs the actions on that. */
  viaTree: boolean;
  /** For a `%text` rule without arrows, the type of its leaf. */
  readonly leaf: string | undefined;
}

/** A routine for each row of the table. */
export function buildRoutines(syntax: TopDownSyntax, table: Table, reducers: ReadonlyMap<number, Reducer>): Routine[] {
  const { tokenCount, rows } = table;
  const { grammar } = syntax.rules;
  const callers = rows.map(() => new Set<number>());
  for (const [row, { alternatives }] of rows.entries()) {
    for (const { steps } of alternatives) for (const step of steps) callers[step - tokenCount]?.add(row);
  }
  const texts = new Set(grammar.text.map(({ name }) => name));
  const makingNodes = new Set(
    grammar.rules.flatMap((rule) => (rule.hidden && !texts.has(rule.name) ? [] : printRuleName(rule))),
  );

  const leaves = new Map(
    grammar.rules
      .filter(({ name, alternatives }) => texts.has(name) && alternatives.every(({ label }) => label === undefined))
      .map((rule) => [printRuleName(rule), rule.template ?? rule.name]),
  );

  const growths = growthsOf(syntax, table, callers);
  // A row leaves one symbol on the stack in place of those it is given. One that only tests a filter takes and leaves none.
  const isFilter = (row: number) =>
    rows[row].alternatives.every(({ steps }) => steps.length === 0) && growths[row] === 0;
  const givens = growths.map((growth, row) => (isFilter(row) ? 0 : 1 - growth));
  const needingTree = new Set<number>();
  const routines = rows.map(({ symbol, decision, alternatives }, row): Routine => {
    const { kind, text, rule } = syntax.nonterminals[symbol - tokenCount];
    const traced = alternatives.map((one) => trace(one, givens[row], { syntax, reducers, givens, growths }));
    if (traced.some(({ needsTree }) => needsTree)) needingTree.add(row);
    return {
      name: text,
      isRule: row === 0 || (kind === "rule" && growths[row] === 1 && makingNodes.has(rule)),
      decision,
      given: givens[row],
      alternatives: traced.map(({ operations }) => operations),
      needs: new Set(),
      viaTree: false,
      leaf: kind === "rule" ? leaves.get(rule) : undefined,
    };
  });

  // A row that is only part of a rule has no subtree of its own, so the need passes to its callers.
  for (const row of needingTree) {
    if (routines[row].isRule) routines[row].viaTree = true;
    else for (const caller of callers[row]) needingTree.add(caller);
  }
  findParameters(routines, callers);
  return routines;
}

/** Fills in each routine's `needs`: the given places that it reads itself, or passes to a routine that needs them. */
function findParameters(routines: readonly Routine[], callers: readonly ReadonlySet<number>[]): void {
  const pending = new Set(routines.keys());
  for (const row of pending) {
    pending.delete(row);
    const { needs, given, alternatives } = routines[row];
    const before = needs.size;
    for (const operation of alternatives.flat()) {
      for (const place of placesRead(operation, routines)) if (place < 2 * given) needs.add(place);
    }
    if (needs.size > before) for (const caller of callers[row]) pending.add(caller);
  }
}

/** The places that an operation passes as arguments, in order. */
export function placesRead(operation: Operation, routines: readonly Routine[]): readonly number[] {
  if (operation.kind === "reduce") return operation.places;
  if (operation.kind !== "call") return [];
  return parametersOf(routines[operation.row]).map((place) => 2 * operation.points[place >> 1] + (place & 1));
}

export const parametersOf = ({ needs }: Routine): number[] => [...needs].sort((a, b) => a - b);

/** By row, how many more symbols are on the stack after it than before. That is the same for all its alternatives. */
function growthsOf({ rules }: TopDownSyntax, { tokenCount, rows }: Table, callers: readonly Set<number>[]): number[] {
  const growths = rows.map(() => Number.NaN);
  const growthOf = (step: number) =>
    step < 0 ? 1 - rules.origins[~step].slots.length : step < tokenCount ? 1 : growths[step - tokenCount];
  const pending = new Set([...rows.keys()].reverse());
  for (const row of pending) {
    pending.delete(row);
    const sums = rows[row].alternatives.map(({ steps }) => steps.reduce((sum, step) => sum + growthOf(step), 0));
    growths[row] = sums.find((sum) => !Number.isNaN(sum)) ?? Number.NaN;
    if (Number.isNaN(growths[row])) continue;
    for (const caller of callers[row]) if (Number.isNaN(growths[caller])) pending.add(caller);
  }
  return growths;
}

interface Setting {
  readonly syntax: TopDownSyntax;
  readonly reducers: ReadonlyMap<number, Reducer>;
  readonly givens: readonly number[];
  readonly growths: readonly number[];
}

/** Runs an alternative on a stack of points. `source` is the operation that parses the whole of that symbol. */
function trace({ steps, notBefore }: Alternative, given: number, { syntax, reducers, givens, growths }: Setting) {
  const { tokens, origins } = syntax.rules;
  const stack: { point: number; source?: Operation }[] = Array.from({ length: given }, (_, point) => ({ point }));
  const operations: Operation[] = [];
  let points = given;
  let needsTree = false;
  const begin = (source?: Operation): void => {
    stack.push({ point: points, source });
    operations.push({ kind: "save", point: points++ });
    if (source) operations.push(source);
  };
  const merge = (count: number) => {
    const symbols = stack.splice(stack.length - count);
    if (count > 0) stack.push({ point: symbols[0].point });
    return symbols;
  };

  for (const step of steps) {
    const row = step - tokens.length;
    // A whole symbol; then a row that carries on from symbols on the stack; a token; and a marker.
    if (row >= 0 && givens[row] === 0 && growths[row] === 1) begin({ kind: "call", row, points: [] });
    else if (row >= 0) operations.push({ kind: "call", row, points: merge(givens[row]).map(({ point }) => point) });
    else if (step >= 0) begin({ kind: "token", token: step, valued: tokens[step].named });
    else {
      const { slots, becomes } = origins[~step];
      const symbols = merge(slots.length);
      if (slots.length === 0) begin();
      const reducer = reducers.get(~step);
      if (!reducer) continue;
      needsTree ||= reducer.needsTree;
      // A token that becomes another gets its value as that one.
      if (becomes !== undefined && tokens[slots[0].token].named) {
        const [{ source }] = symbols;
        if (source?.kind === "token") source.valued = false;
        else needsTree = true;
      }
      // A literal that has a value must get it as it is passed. The last one gets it from the reducer.
      for (const [at, { source }] of symbols.slice(0, -1).entries()) {
        if (!slots[at].valued) continue;
        if (source?.kind === "token") source.valued = true;
        else needsTree = true;
      }
      const places = reducer.places.map((place) => 2 * symbols[place >> 1].point + (place & 1));
      // With its report out of the way, the recursion of a list is a tail call.
      const source = symbols.at(-1)?.source;
      const hoisted = reducer.early && source?.kind === "call" && source === operations.at(-1);
      operations.splice(operations.length - (hoisted ? 1 : 0), 0, { kind: "reduce", reducer, places });
    }
  }
  if (notBefore.length > 0) operations.push({ kind: "forbid", tokens: notBefore });
  return { operations, needsTree };
}
