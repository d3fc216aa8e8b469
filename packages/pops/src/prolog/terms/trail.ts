import {
  type Cell,
  type Disequality,
  isCompound,
  isFixed,
  isVar,
  type Payer,
  resolve,
  Struct,
  sameAtomic,
  substitute,
  Var,
} from "./cell.js";

/** After this many compounds, a unification starts to remember them, in case the terms share their parts. */
const FORGETFUL_STEPS = 1000;
/** Unification recurses so deep, which is quicker, before it goes on with a stack of its own. */
const MOST_RECURSION = 3;
/** The compounds that an occurs check looks through before it starts to leave marks. */
const SHORT_SEARCH = 24;
/** How far back on the trail the mark of a ground term may be dated. */
const MOST_BACKDATED = 32;

const NONE = /* @__PURE__ */ new Var(-1);

const isGround = ({ ground }: Struct) => (typeof ground === "number" ? ground !== 0 : ground.value !== undefined);

/** Whether an atom among some arguments meets another atom. To see that first saves binding the others in vain. */
function clash(args: readonly Cell[], others: readonly Cell[]): boolean {
  for (let at = 0; at < args.length; at++) {
    const one = args[at];
    if (typeof one !== "string") continue;
    const other = resolve(others[at]);
    if (typeof other === "string" && one !== other) return true;
  }
  return false;
}

/** Binds the variables of one search, with the occurs check, and undoes the bindings when the search backtracks. */
export class Trail {
  /** The age of the next variable. */
  age = 0;
  /** Variables of this age or more are younger than the latest choice. Backtracking drops them, so they are not noted. */
  boundary = 0;
  /** The number of variables to unbind. */
  length = 0;
  /** Those variables, oldest binding first. The array never shrinks, which is quicker. */
  readonly #bound: Var[] = [NONE];
  /** Disequalities of which a variable has been bound since they were last checked. */
  readonly woken: Disequality[] = [];
  /** By index into `#bound`: the marks of ground terms that hold until that binding is undone. */
  readonly #marks: (Var[] | undefined)[] = [];

  constructor(readonly payer: Payer) {}

  fresh(): Var {
    return new Var(this.age++);
  }

  /** A term with new variables in place of its unbound ones, which keep their disequalities. */
  copy(cell: Cell): Cell {
    if (isFixed(cell)) return cell;
    const renamed = new Map<Var, Var>();
    const watchers = new Set<Disequality>();
    const rename = (variable: Var) => {
      const fresh = renamed.get(variable) ?? this.fresh();
      renamed.set(variable, fresh);
      for (const watcher of variable.watchers ?? []) if (watcher.posted.value !== undefined) watchers.add(watcher);
      return fresh;
    };
    const copyOf = (part: Cell) => substitute(part, rename, this.payer);
    const copy = copyOf(cell);
    for (const { left, right } of watchers) this.differ(copyOf(left), copyOf(right), true);
    return copy;
  }

  /** Binds an unbound variable to a term in which it does not occur. */
  bind(variable: Var, value: Cell): void {
    variable.value = value;
    if (variable.age < this.boundary) this.#bound[this.length++] = variable;
    else if (variable.home !== undefined) variable.home.shunt(variable, value);
    if (variable.watchers !== undefined) this.#alert(variable.watchers);
  }

  /** Apart from `bind`, so that V8 inlines that. */
  #alert(watchers: readonly Disequality[]): void {
    for (const watcher of watchers) this.woken.push(watcher);
  }

  /** The variables of the trail after the first `length`. */
  boundSince(length: number): Var[] {
    return this.#bound.slice(length, this.length);
  }

  /** Unbinds all but the first `length` variables of the trail. */
  undo(length: number): void {
    const bound = this.#bound;
    for (let at = this.length - 1; at >= length; at--) bound[at].value = undefined;
    this.length = length;
    if (this.#marks.length > length) this.#unmark(length);
    if (this.woken.length > 0) this.woken.length = 0;
  }

  /** After a cut: lowers the boundary, and drops from the end of the trail the variables that no choice is left to unbind. */
  keep(floor: number, boundary: number): void {
    const bound = this.#bound;
    const least = Math.max(floor, this.#marks.length);
    let { length } = this;
    while (length > least && bound[length - 1].age >= boundary) {
      const variable = bound[--length];
      if (variable.home !== undefined) variable.home.shunt(variable, variable.value as Cell);
      bound[length] = NONE;
    }
    this.length = length;
    this.boundary = boundary;
  }

  /** A failure leaves some variables bound. */
  unify(left: Cell, right: Cell): boolean {
    return this.#unifyPair(left, right, 0);
  }

  #unifyPair(left: Cell, right: Cell, depth: number): boolean {
    // `resolve` is written out, so that the kind of each term is asked only once.
    let a = left;
    for (; ; a = a.value) {
      if (typeof a !== "object") return this.#unifyAtomic(a, right);
      if (a.kind === "compound") return this.#unifyCompound(a, right, depth);
      if (a.kind !== "variable") return this.#unifyAtomic(a, right);
      if (a.value === undefined) return this.#link(a, right);
    }
  }

  #unifyCompound(a: Struct, right: Cell, depth: number): boolean {
    let b = right;
    for (; ; b = b.value) {
      if (typeof b !== "object") return false;
      if (b.kind === "compound") break;
      if (b.kind !== "variable") return false;
      if (b.value === undefined) return this.#link(b, a);
    }
    const { arity, many } = a;
    if (a.name !== b.name || arity !== b.arity) return false;
    if (a === b) return true;
    if (depth === MOST_RECURSION) return this.#unifyDeep(a, b);
    if (many === undefined)
      return this.#unifyPair(a.first, b.first, depth + 1) && this.#unifyPair(a.second, b.second, depth + 1);
    if (arity > SHORT_SEARCH) this.payer.spend(arity);
    const others = b.many as Cell[];
    if (clash(many, others)) return false;
    for (let at = 0; at < arity; at++) if (!this.#unifyPair(many[at], others[at], depth + 1)) return false;
    return true;
  }

  #unifyAtomic(atomic: Cell, other: Cell): boolean {
    for (let cell = other; ; cell = cell.value) {
      if (!isVar(cell)) return sameAtomic(atomic, cell);
      if (cell.value !== undefined) continue;
      this.bind(cell, atomic);
      return true;
    }
  }

  /** Unifies an unbound variable with a term, unless it occurs in it. */
  #link(variable: Var, other: Cell): boolean {
    let term = other;
    for (; typeof term === "object"; term = term.value) {
      if (term.kind === "compound" && this.occurs(variable, term)) return false;
      if (term.kind !== "variable") break;
      if (term.value !== undefined) continue;
      // The younger variable points to the older, which keeps chains short and their order as it was.
      if (term.age > variable.age) this.bind(term, variable);
      else if (term !== variable) this.bind(variable, term);
      return true;
    }
    this.bind(variable, term);
    return true;
  }

  #unifyDeep(left: Struct, right: Struct): boolean {
    const pending: Cell[] = [left, right];
    let paired: Map<Struct, Struct> | undefined;
    for (let steps = 0; pending.length > 0; ) {
      const b = resolve(pending.pop() as Cell);
      const a = resolve(pending.pop() as Cell);
      if (!isCompound(a) || !isCompound(b)) {
        if (!this.unify(a, b)) return false;
      } else if (a !== b && paired?.get(a) !== b) {
        if (a.name !== b.name || a.arity !== b.arity) return false;
        // With nothing else pending, as along a list, this pair cannot come up again.
        if (++steps > FORGETFUL_STEPS && pending.length > 0) paired = (paired ?? new Map()).set(a, b);
        for (let at = a.arity - 1; at >= 2; at--) pending.push(a.args[at], b.args[at]);
        if (a.arity > 1) pending.push(a.second, b.second);
        pending.push(a.first, b.first);
        this.payer.spend(a.arity);
      }
    }
    return true;
  }

  /** Whether two terms would unify, disequalities and all. It binds nothing. */
  unifiable(left: Cell, right: Cell): boolean {
    const { boundary, length } = this;
    this.boundary = this.age;
    const unifies = this.unify(left, right) && (this.woken.length === 0 || this.wake());
    this.undo(length);
    this.boundary = boundary;
    return unifies;
  }

  /** The variables that unifying two terms would bind or bind to; nothing if they do not unify. It binds none. */
  unifier(left: Cell, right: Cell): Var[] | undefined {
    const { boundary, length } = this;
    this.boundary = this.age;
    const unifies = this.unify(left, right);
    const variables = unifies
      ? this.boundSince(length).flatMap((one) => (one.value instanceof Var ? [one, one.value] : one))
      : undefined;
    this.undo(length);
    this.boundary = boundary;
    return variables;
  }

  /**
   * `dif/2`: false if the terms are the same, and else sees to it that they never will be.
   * @param lasting - Backtracking does not take it back, as for a copy that `findall/3` keeps.
   */
  differ(left: Cell, right: Cell, lasting = false): boolean {
    const variables = this.unifier(left, right);
    if (!variables) return true;
    const watcher = { left, right, posted: new Var(-1) };
    if (lasting) watcher.posted.value = 0;
    else this.bind(watcher.posted, 0);
    for (const variable of variables) {
      const others = variable.watchers?.filter(({ posted }) => posted.value !== undefined) ?? [];
      this.payer.spend(others.length);
      const known = others.some((other) => other.left === left && other.right === right);
      variable.watchers = known ? others : [...others, watcher];
    }
    return variables.length > 0;
  }

  /** Whether the disequalities that were woken still hold. */
  wake(): boolean {
    return this.woken
      .splice(0)
      .every(({ left, right, posted }) => posted.value === undefined || this.differ(left, right));
  }

  occurs(variable: Var, term: Struct): boolean {
    if (isGround(term)) return false;
    const left = this.#glance(variable, term, SHORT_SEARCH);
    return left < 0 && this.#search(variable, term);
  }

  /** What is left of a budget of compounds after a look through a term; -1 if it ran out or the variable is there. */
  #glance(variable: Var, term: Struct, budget: number): number {
    const { many } = term;
    let left = budget - 1;
    for (let at = 0; at < term.arity && left >= 0; at++) {
      const part = resolve(many !== undefined ? many[at] : at === 0 ? term.first : term.second);
      if (isCompound(part)) left = isGround(part) ? left : this.#glance(variable, part, left);
      else if (isVar(part) && part === variable) return -1;
    }
    return left;
  }

  /** The occurs check of a large term. It marks each compound, and the mark comes into force if they were all ground. */
  #search(variable: Var, term: Struct): boolean {
    const mark = new Var(-1);
    // The mark must outlast the choices that it does not depend on, or each clause that is tried would search again.
    const earliest = Math.max(0, this.length - MOST_BACKDATED);
    const recent = this.boundSince(earliest);
    let latest = earliest - 1;
    let ground = true;
    const pending: Cell[] = [term];
    for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
      if (part instanceof Var) {
        if (part === variable) return true;
        if (part.value === undefined) ground = false;
        else pending.push(part.value);
        if (ground) latest = Math.max(latest, earliest + recent.indexOf(part));
      } else if (part instanceof Struct && part.ground !== mark) {
        if (!isGround(part)) {
          part.ground = mark;
          this.payer.spend(part.args.length);
          for (const arg of part.args) pending.push(arg);
        } else if (part.ground instanceof Var) latest = Math.max(latest, part.ground.value as number);
      }
    }
    if (!ground) return false;
    // A mark in force is bound to the index of the latest binding that it depends on.
    mark.value = latest;
    if (latest >= 0) {
      this.#marks[latest] ??= [];
      this.#marks[latest]?.push(mark);
    }
    return false;
  }

  #unmark(length: number): void {
    for (const marks of this.#marks.splice(length)) for (const mark of marks ?? []) mark.value = undefined;
  }
}
