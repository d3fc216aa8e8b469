import type { Place } from "@cfg/core";
import { Outcome } from "../builtins/evaluate.js";
import { BUILTIN_NUMBERS, INPUT } from "../builtins/table.js";
import { Fault } from "../fault.js";
import type { Located } from "../syntax/reader.js";
import { isVariable, NIL, type Store, variable } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";
import { type Clause, Commit, type Database, type Goal, indicator, isPrivate, OPAQUE, Op } from "./database.js";
import { traceLiveness } from "./liveness.js";

const INLINE = new Map<string, readonly [Goal["op"], number]>([
  ["=/2", [Op.unify, 0]],
  ["\\=/2", [Op.differ, 0]],
  ["is/2", [Op.evaluate, 0]],
  ["</2", [Op.compare, Outcome.less]],
  ["=:=/2", [Op.compare, Outcome.equal]],
  ["=</2", [Op.compare, Outcome.less | Outcome.equal]],
  [">/2", [Op.compare, Outcome.greater]],
  ["=\\=/2", [Op.compare, ~Outcome.equal]],
  [">=/2", [Op.compare, Outcome.greater | Outcome.equal]],
]);
const CONTROL = ["','/2", ";/2", "'|'/2", "true/0", "!/0", "->/2", "\\+/1", ":-/2", "-->/2", "phrase/2", "phrase/3"];
/** The modules whose names, as in `lists:append(…)`, mean our predicate even if the program has one of its own. */
const LIBRARY_MODULES = ["system", "lists", "apply", "pairs", "dcg_basics", "dcg_high_order"];
const DEEPEST_CHOICE = 200;
const NONE: readonly never[] = [];

/** Whether a program may not define the predicate. It may define any other built-in, and then its own is used. */
export const isReserved = (name: string, arity: number): boolean =>
  INLINE.has(indicator(name, arity)) || CONTROL.includes(indicator(name, arity)) || (name === "call" && arity > 0);

/** A goal; or, with `span`, part of a grammar rule's body, which covers the input between these two lists. */
export interface Part {
  readonly node: Located;
  readonly span?: readonly [from: number, to: number];
  /** It is the condition of an if-then-else or a negation, and a commit of this kind follows it. */
  readonly commit?: number;
}

/** What the compiler needs of its caller. */
export interface Scope {
  readonly exporter: Exporter;
  readonly numbers: ReadonlyMap<string, number>;
  /** Absent while the library itself is compiled. */
  readonly library: Database | undefined;
  readonly source: number;
  report(fault: Fault): void;
  /** Is told of a call of a predicate that does not exist yet. The call is compiled to look it up when it runs. */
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

/** Whether a goal, or with `grammar` a rule's body, has a cut that would reach beyond it. */
export function hasCut(store: Store, root: number, grammar: boolean): boolean {
  const pending = [root];
  const seen = new Set<number>();
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    const name = store.nameOf(term) ?? "";
    const args = store.args(term);
    if (name === "!" && args.length === 0) return true;
    const transparent = args.length === 2 ? [",", ";", "|", "->", "*->", ":"].includes(name) : grammar && name === "{}";
    if (transparent && !seen.has(term)) pending.push(...args);
    seen.add(term);
  }
  return false;
}

/** Turns the body of one clause into a flat list of goals. */
export class Compiler {
  readonly #store: Store;
  readonly #goals: Goal[] = [];
  /** The parts that are still to do, the next one last. */
  readonly #pending: (Part | (() => void))[] = [];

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
      if (typeof part === "function") part();
      else if (part.commit !== undefined) this.#condition(part, part.commit);
      else if (!this.#control(part)) {
        const name = this.#store.nameOf(part.node.term);
        const args = argumentsOf(this.#store, part.node);
        if (part.span) this.#phrase(part.node, name, args, part.span);
        else this.#goal(part.node, name, args);
      }
    }
    return { head, body: traceLiveness(this.#store, head, this.#goals), variables: this.variables };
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
    if (inline) this.#emit(node, inline[0], inline[1], terms);
    else if (defined !== undefined && !isReserved(name, args.length)) this.#emit(node, Op.call, defined, terms);
    else if (name === "call" && args.length > 0) {
      const callee = store.nameOf(terms[0]);
      if (isVariable(terms[0])) this.#emit(node, Op.meta, 0, terms);
      else if (callee === undefined || args.length === 1) this.#opaque({ node: args[0] });
      else this.#later(node, callee, [...argumentsOf(store, args[0]), ...args.slice(1)]);
    } else if (key === "phrase/2" || key === "phrase/3") {
      const span = [this.fresh(), args.length === 3 ? this.fresh() : NIL] as const;
      for (let at = 1; at < args.length; at++) this.#emit(args[at], Op.builtin, INPUT, [terms[at], span[at - 1]]);
      this.#opaque({ node: args[0], span });
    } else if (key === ":/2" && !isVariable(terms[1])) this.#qualified(args[0], args[1]);
    else if (isPrivate(name) || !this.#provided(node, key, terms)) {
      this.scope.unknown(name, args.length, this.#place(node));
      this.#emit(node, Op.meta, 0, [node.term]);
    }
  }

  /** Emits a call of a built-in or of the library, if there is such a one. */
  #provided(node: Located, key: string, terms: readonly number[]): boolean {
    const builtin = BUILTIN_NUMBERS.get(key);
    const library = this.scope.library?.numbers.get(key);
    if (builtin !== undefined) this.#emit(node, Op.builtin, builtin, terms);
    else if (library !== undefined) this.#emit(node, Op.library, library, terms);
    return builtin !== undefined || library !== undefined;
  }

  /** `Module:Goal`. A program is one module, whatever it calls itself. */
  #qualified(module: Located, node: Located): void {
    const store = this.#store;
    const name = store.nameOf(node.term) ?? "";
    const key = indicator(name, store.arity(node.term));
    const ours =
      LIBRARY_MODULES.includes(store.nameOf(module.term) ?? "") && this.scope.numbers.has(key) && !isPrivate(name);
    if (!ours || !this.#provided(node, key, store.args(node.term))) this.#pending.push({ node });
  }

  /** Makes `name(args)` the next goal, in the place of `node`. */
  #later({ start, end }: Located, name: string, args: readonly Located[]): void {
    const store = this.#store;
    const terms = args.map(({ term }) => term);
    this.#opaque({ node: { term: store.compound(store.atom(name), terms), start, end, args } });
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
    } else if (name === "!" && args.length === 0) this.#pending.push({ node: at(NIL), span: [from, to] }, { node });
    else if (name === ":" && args.length === 2 && !this.scope.numbers.has(":/4")) {
      this.#pending.push({ node: args[1], span: [from, to] });
    } else this.#later(node, name, [...args, at(from), at(to)]);
  }

  /** The name of a control construct with its arity, unless the program has taken it for a predicate of its own. */
  #construct({ node, span }: Part): string {
    const name = this.#store.nameOf(node.term) ?? "";
    const arity = this.#store.arity(node.term);
    const { numbers, library } = this.scope;
    const taken = library && numbers.has(indicator(name, span ? arity + 2 : arity)) && !isReserved(name, arity);
    return taken ? "" : `${name}/${arity}`;
  }

  /** Compiles a part if it is a cut or stands for a disjunction. `\+ G` is `(G -> fail ; true)`, and so on. */
  #control(part: Part): boolean {
    const { node, span } = part;
    const store = this.#store;
    const construct = this.#construct(part);
    if ([";/2", "|/2", "->/2", "*->/2"].includes(construct)) {
      this.#choice(part, this.#alternatives(part));
      return true;
    }
    if (span && construct !== "\\+/1") return false;
    const [first, second] = argumentsOf(store, node);
    if (construct === "!/0") this.#emit(node, Op.cut, 0, NONE);
    else if (construct === "once/1") this.#choice(part, [[{ node: first, commit: Commit.first }]]);
    else if (construct === "ignore/1") this.#choice(part, [[{ node: first, commit: Commit.first }], []]);
    else if (["\\+/1", "not/1", "tnot/1"].includes(construct)) {
      const condition: Part = { node: first, span: span && [span[0], this.fresh()], commit: Commit.negation };
      this.#choice(part, [
        [condition, this.#failure(node)],
        span ? [{ node: { ...node, term: NIL, args: undefined }, span }] : [],
      ]);
    } else if (construct === "forall/2") {
      const apply = (name: string, ...args: Located[]) => ({
        ...node,
        term: store.compound(
          store.atom(name),
          args.map(({ term }) => term),
        ),
        args,
      });
      this.#pending.push({ node: apply("\\+", apply(",", first, apply("\\+", second))) });
    } else return false;
    return true;
  }

  /** The branches of a disjunction. A condition drops all that follow it, so one with a condition on the left stays whole. */
  #alternatives({ node, span }: Part): Part[][] {
    const store = this.#store;
    const isDisjunction = (one: Located) => [";/2", "|/2"].includes(this.#construct({ node: one }));
    const commitOf = (one: Located) => ["->/2", "*->/2"].indexOf(this.#construct({ node: one, span }));
    const alternatives: Part[][] = [];
    // `last` says that no branch follows those of this term.
    const pending = [{ node, last: true }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [left, right] = argumentsOf(store, next.node);
      const { last } = next;
      const disjunction = isDisjunction(next.node);
      const conditional = commitOf(disjunction ? left : next.node) >= 0;
      if (!conditional && disjunction) pending.push({ node: right, last }, { node: left, last: false });
      else if (!conditional || !last) alternatives.push([{ node: next.node, span }]);
      else {
        const arrow = disjunction ? left : next.node;
        const [condition, then] = argumentsOf(store, arrow);
        const middle = this.fresh();
        alternatives.push([
          {
            node: condition,
            span: span && [span[0], middle],
            commit: commitOf(arrow) === 0 ? Commit.first : Commit.soft,
          },
          { node: then, span: span && [middle, span[1]] },
        ]);
        if (disjunction) pending.push({ node: right, last });
      }
    }
    // A soft commit drops the choice of the later branches, so one of them must always be left to try.
    if (alternatives.some(([{ commit }]) => commit === Commit.soft)) alternatives.push([this.#failure(node)]);
    return alternatives;
  }

  /** A goal that fails, even if the program has a `fail/0` of its own. */
  #failure({ start, end }: Located): Part {
    return { node: { term: this.#store.compound(this.#store.atom("\\="), [NIL, NIL]), start, end } };
  }

  #condition({ node, span }: Part, commit: number): void {
    this.#pending.push(() => this.#emit(node, Op.commit, commit, NONE));
    this.#opaque({ node, span });
  }

  /** Makes a part the next, in such a way that a cut in it reaches no further. */
  #opaque(part: Part): void {
    if (hasCut(this.#store, part.node.term, part.span !== undefined)) this.#choice(part, [[part]], OPAQUE);
    else this.#pending.push(part);
  }

  #choice({ node, span }: Part, alternatives: readonly Part[][], target = 0): void {
    if (this.depth === DEEPEST_CHOICE) {
      const message = `disjunctions are nested more than ${DEEPEST_CHOICE} deep`;
      this.#refuse(node, new Fault("deep-disjunction", message, "move the inner ones to a predicate of their own"));
      return;
    }
    const shared = this.#store.variablesOf([node.term, ...(span ?? [])]).map(variable);
    const compilers = alternatives.map(() => new Compiler(this.scope, this.variables, this.depth + 1));
    const branches = compilers.map((compiler, at) => compiler.clause(shared, alternatives[at]));
    // Depth-first, the branches live in the frame of their clause, so later goals must keep clear of their variables.
    for (const { variables } of compilers) this.variables = Math.max(this.variables, variables);
    this.#emit(node, Op.choose, target, shared, branches);
  }
}
