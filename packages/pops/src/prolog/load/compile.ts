import type { Place } from "@cfg/core";
import { Fault } from "../fault.js";
import { BUILTIN_NUMBERS, INPUT } from "../machine/builtins.js";
import type { Located } from "../syntax/reader.js";
import { isVariable, NIL, type Store, variable } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";
import { type Clause, type Goal, indicator, Op } from "./database.js";
import { refusalOf } from "./refusals.js";

const INLINE = new Map<string, readonly [Goal["op"], number]>([
  ["=/2", [Op.unify, 0]],
  ["\\=/2", [Op.differ, 0]],
  ["is/2", [Op.evaluate, 0]],
  ["</2", [Op.compare, 1]],
  ["=:=/2", [Op.compare, 2]],
  ["=</2", [Op.compare, 3]],
  [">/2", [Op.compare, 4]],
  ["=\\=/2", [Op.compare, 5]],
  [">=/2", [Op.compare, 6]],
]);
const CONTROL = ["','/2", ";/2", "'|'/2", "true/0", "!/0", "->/2", "\\+/1", ":-/2", "-->/2", "phrase/2", "phrase/3"];
const DEEPEST_CHOICE = 200;
const NONE: readonly never[] = [];

/** Whether a program may not define the predicate. It may define any other built-in, and then its own is used. */
export const isReserved = (name: string, arity: number): boolean =>
  INLINE.has(indicator(name, arity)) || CONTROL.includes(indicator(name, arity)) || (name === "call" && arity > 0);

/** A goal; or, with `span`, part of a grammar rule's body, which covers the input between these two lists. */
export interface Part {
  readonly node: Located;
  readonly span?: readonly [from: number, to: number];
}

/** What the compiler needs of its caller. */
export interface Scope {
  readonly exporter: Exporter;
  readonly numbers: ReadonlyMap<string, number>;
  readonly source: number;
  report(fault: Fault): void;
  unknown(name: string, arity: number, place: Place): void;
}

/** The arguments of a term, each with its own place if that is known. */
export function argumentsOf(store: Store, node: Located): readonly Located[] {
  return node.args ?? store.args(node.term).map((term) => ({ term, start: node.start, end: node.end }));
}

/** The items that a list or a string stands for in a grammar rule. */
export function terminalsOf(store: Store, term: number): number[] | undefined {
  const constant = store.constantOf(term);
  const { items, tail } = store.unlist(constant?.type === "string" ? store.spell(constant.value, "codes") : term);
  return tail === NIL ? items : undefined;
}

/** Turns the body of one clause into a flat list of goals. */
export class Compiler {
  readonly #store: Store;
  readonly #goals: Goal[] = [];
  /** The parts that are still to do, the next one last. */
  readonly #pending: Part[] = [];

  constructor(
    readonly scope: Scope,
    public variables: number,
    readonly depth = 0,
  ) {
    this.#store = scope.exporter.store;
  }

  fresh(): number {
    return variable(this.variables++);
  }

  clause(head: readonly number[], body: readonly Part[]): Clause {
    if (body.length === 0) return { head, body: NONE, variables: this.variables };
    const pending = this.#pending;
    for (const part of body.toReversed()) pending.push(part);
    for (let part = pending.pop(); part; part = pending.pop()) {
      const name = this.#store.nameOf(part.node.term);
      const args = argumentsOf(this.#store, part.node);
      if (args.length === 2 && (name === ";" || name === "|")) this.#choice(part);
      else if (part.span) this.#phrase(part.node, name, args, part.span);
      else this.#goal(part.node, name, args);
    }
    this.#trace(head);
    return { head, body: this.#goals, variables: this.variables };
  }

  #place({ start, end }: Located): Place {
    return { start, end, source: this.scope.source };
  }

  #emit(node: Located, op: Goal["op"], target: number, args: readonly number[], branches: readonly Clause[] = NONE) {
    this.#goals.push({ op, target, args, branches, live: NONE, merges: false, place: this.#place(node) });
  }

  #refuse(node: Located, fault: Fault): void {
    fault.place = this.#place(node);
    this.scope.report(fault);
  }

  #goal(node: Located, name: string | undefined, args: readonly Located[]): void {
    const store = this.#store;
    if (isVariable(node.term)) this.#emit(node, Op.meta, 0, [node.term]);
    else if (name === undefined || store.isCons(node.term)) {
      const remedy = "a goal is an atom or a compound term; a list stands for input only in a rule written with -->";
      this.#refuse(node, new Fault("not-callable", `${this.scope.exporter.show(node.term)} is not a goal`, remedy));
    } else if (name === "," && args.length === 2) this.#pending.push({ node: args[1] }, { node: args[0] });
    else if (name !== "true" || args.length > 0) this.#call(node, name, args);
  }

  #call(node: Located, name: string, args: readonly Located[]): void {
    const store = this.#store;
    const terms = args.map(({ term }) => term);
    const key = indicator(name, args.length);
    const inline = INLINE.get(key);
    const defined = this.scope.numbers.get(key);
    const builtin = BUILTIN_NUMBERS.get(key);
    if (inline) this.#emit(node, inline[0], inline[1], terms);
    else if (defined !== undefined) this.#emit(node, Op.call, defined, terms);
    else if (builtin !== undefined) this.#emit(node, Op.builtin, builtin, terms);
    else if (name === "call" && args.length > 0) {
      const callee = store.nameOf(terms[0]);
      if (isVariable(terms[0])) this.#emit(node, Op.meta, 0, terms);
      else if (callee === undefined || args.length === 1) this.#pending.push({ node: args[0] });
      else this.#later(node, callee, [...argumentsOf(store, args[0]), ...args.slice(1)]);
    } else if (key === "phrase/2" || key === "phrase/3") {
      const span = [this.fresh(), args.length === 3 ? this.fresh() : NIL] as const;
      for (let at = 1; at < args.length; at++) this.#emit(args[at], Op.builtin, INPUT, [terms[at], span[at - 1]]);
      this.#pending.push({ node: args[0], span });
    } else {
      const refusal = refusalOf(key);
      if (refusal) this.#refuse(node, refusal);
      else this.scope.unknown(name, args.length, this.#place(node));
    }
  }

  /** Makes `name(args)` the next goal, in the place of `node`. */
  #later({ start, end }: Located, name: string, args: readonly Located[]): void {
    const terms = args.map(({ term }) => term);
    this.#pending.push({ node: { term: this.#store.compound(this.#store.atom(name), terms), start, end, args } });
  }

  #phrase(node: Located, name: string | undefined, args: readonly Located[], [from, to]: readonly [number, number]) {
    const store = this.#store;
    const at = (term: number): Located => ({ term, start: node.start, end: node.end });
    const terminals = terminalsOf(store, node.term);
    if (terminals) this.#emit(node, Op.unify, 0, [from, store.list(terminals, to)]);
    else if (isVariable(node.term)) this.#emit(node, Op.meta, 1, [node.term, from, to]);
    else if (name === undefined || store.isCons(node.term)) {
      const message = `${this.scope.exporter.show(node.term)} cannot stand in a grammar rule`;
      this.#refuse(node, new Fault("not-callable", message, "put input in a proper list, as in [1], and goals in { }"));
    } else if (name === "," && args.length === 2) {
      const middle = this.fresh();
      this.#pending.push({ node: args[1], span: [middle, to] }, { node: args[0], span: [from, middle] });
    } else if (name === "{}" && args.length <= 1) {
      this.#pending.push({ node: at(NIL), span: [from, to] }, ...args.map((goal) => ({ node: goal })));
    } else if (["!/0", "->/2", "*->/2", "\\+/1"].includes(indicator(name, args.length))) this.#call(node, name, args);
    else this.#later(node, name, [...args, at(from), at(to)]);
  }

  #choice({ node, span }: Part): void {
    const store = this.#store;
    if (this.depth === DEEPEST_CHOICE) {
      const message = `disjunctions are nested more than ${DEEPEST_CHOICE} deep`;
      this.#refuse(node, new Fault("deep-disjunction", message, "move the inner ones to a predicate of their own"));
      return;
    }
    const shared = store.variablesOf([node.term, ...(span ?? [])]).map(variable);
    const branches: Clause[] = [];
    const pending = [node];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const name = store.nameOf(next.term);
      if (store.arity(next.term) === 2 && (name === ";" || name === "|")) {
        pending.push(...argumentsOf(store, next).toReversed());
      } else {
        branches.push(new Compiler(this.scope, this.variables, this.depth + 1).clause(shared, [{ node: next, span }]));
      }
    }
    this.#emit(node, Op.choose, 0, shared, branches);
  }

  /** Follows each variable from its first use to its last, to fill in `live` and `merges`. */
  #trace(head: readonly number[]): void {
    const uses = this.#goals.map(({ args }) => this.#store.variablesOf(args));
    const lastUse = new Map<number, number>();
    for (const [index, used] of uses.entries()) for (const number of used) lastUse.set(number, index);
    const live = new Set(this.#store.variablesOf(head).filter((number) => lastUse.has(number)));
    let forks = 0;
    for (const [index, goal] of this.#goals.entries()) {
      for (const number of uses[index]) {
        if (lastUse.get(number) === index) live.delete(number);
        else live.add(number);
      }
      if (goal.op >= Op.unify && goal.op <= Op.compare) continue;
      goal.live = [...live];
      goal.merges = forks >= 2;
      if (goal.op !== Op.builtin) forks++;
    }
  }
}
