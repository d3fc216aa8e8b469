import { Outcome } from "../builtins/evaluate.js";
import { BUILTIN_NUMBERS, BUILTINS, isTest } from "../builtins/table.js";
import { Sources } from "../fault.js";
import { type Clause, Commit, type Goal, OPAQUE, Op, type Predicate } from "../load/database.js";
import { isInline } from "../load/liveness.js";
import { type Cell, Var } from "../terms/cell.js";
import { variable } from "../terms/store.js";
import type { Trail } from "../terms/trail.js";
import type { Thawer } from "../terms/transfer.js";
import { type Action, type Code, EXIT, FAIL, Instruction, LEAVES_PROGRAM, NO_ARGS, type Procedure } from "./code.js";
import { outlineOf } from "./outline.js";
import { argumentsOf, match, type Pattern, PatternMaker } from "./pattern.js";

/** What the code of a database refers to. */
export interface Linker {
  readonly thawer: Thawer;
  /** See `Database`. */
  readonly own: number;
  /** What a goal with `Op.call` or `Op.library` calls. */
  callee(goal: Goal): Procedure;
  /** The library's predicate that runs the body of a grammar rule. */
  rule(): Procedure;
}

/** A step stands for so many compounds and arguments, which bounds the memory that a step can take. */
const PARTS_PER_STEP = 8;

const SAME = /* @__PURE__ */ BUILTIN_NUMBERS.get("==/2");
const isIdentityTest = ({ op, target }: Goal) =>
  op === Op.builtin && (target === SAME || target === BUILTIN_NUMBERS.get("\\==/2"));

/** The instruction that matches a pattern against a slot. In a body it has `args`, as every goal has. */
const matching = (pattern: Pattern, slot: number, args = NO_ARGS) =>
  Object.assign(new Instruction(pattern.matcher, args, slot), { pattern, otherwise: FAIL });

const isGuard = (goal: Goal) => isInline(goal) || (goal.op === Op.builtin && isTest(goal.target));

/** The condition of a branch, if it has one that is a guard. */
function guardOf(body: readonly Goal[]): Goal[] | undefined {
  const end = body.findIndex((goal) => !isGuard(goal));
  return body[end]?.op === Op.commit ? body.slice(0, end) : undefined;
}

/** Where the cuts and the commit of some goals find their marks. */
interface Marks {
  readonly cut: number;
  readonly commit: number;
}

/** Compiles one clause. */
class Assembler {
  readonly maker: PatternMaker;
  readonly #variables: Cell[] = [];
  readonly #emitted: Instruction[] = [];
  #last: Instruction;

  constructor(
    readonly linker: Linker,
    head: readonly number[],
    readonly predicate: Predicate | undefined,
  ) {
    this.maker = new PatternMaker(
      head.map((term) => this.cell(term)),
      predicate?.grammar ? head.length - 2 : 0,
    );
    this.#last = new Instruction("join");
  }

  cell(term: number): Cell {
    return this.linker.thawer.thaw(term, this.#variables, () => new Var(0));
  }

  patterns(terms: readonly number[]): Pattern[] {
    return terms.map((term) => this.maker.pattern(this.cell(term)));
  }

  body(goals: readonly Goal[]): Instruction {
    const start = this.#last;
    const mark = this.maker.head.length;
    this.#goals(goals, { cut: mark, commit: mark }, () => false);
    this.#last.next = EXIT;
    const skip = (to: Instruction) => {
      let target = to;
      while (target.action === "join") target = target.next;
      return target;
    };
    for (const instruction of this.#emitted) {
      instruction.next = skip(instruction.next);
      instruction.otherwise = skip(instruction.otherwise);
      if (this.#loops(instruction)) instruction.moves = argumentsOf(instruction.args, true);
    }
    this.#findDead(mark);
    return skip(start);
  }

  /** Whether the body has a cut, or a call that frees slots. */
  get readsMark(): boolean {
    return this.#emitted.some(({ action, dead }) => action === "cut" || dead !== undefined);
  }

  /** Whether it is a last call of the clause's own predicate, and puts no argument in a slot that a later one reads. */
  #loops({ next, procedure, args }: Instruction): boolean {
    if (next !== EXIT || procedure === undefined || procedure.predicate !== this.predicate) return false;
    return args.every(({ slots }, at) => slots.every((slot) => slot >= at));
  }

  /** Gives each slot to the first call from its last use on. The library is left out: `$cut` reaches below its marks. */
  #findDead(mark: number): void {
    const lastUse = new Map(this.maker.head.map((_, slot) => [slot, 0]));
    // What arithmetic works on is too small to be worth freeing.
    const numeric = new Set<number>();
    for (const [at, { action, args }] of this.#emitted.entries()) {
      for (const slot of args.flatMap(({ slots }) => slots)) {
        lastUse.set(slot, at);
        if (action === "evaluate" || action === "compare") numeric.add(slot);
      }
    }
    const nextCall: (Instruction | undefined)[] = this.#emitted.map(() => undefined);
    for (let at = nextCall.length - 1; at >= 0; at--) {
      const instruction = this.#emitted[at];
      nextCall[at] = instruction.action === "call" && instruction.place ? instruction : nextCall[at + 1];
    }
    for (const [slot, at] of lastUse) {
      const call = nextCall[at];
      if (!call || call.next === EXIT || numeric.has(slot)) continue;
      call.dead ??= { slots: [], mark };
      call.dead.slots.push(slot);
    }
  }

  #emit(action: Action, { place }: Goal, terms: readonly number[] = [], operand = 0): Instruction {
    const blamed = place.source === Sources.library ? undefined : place;
    const args = this.patterns(terms);
    // What is unified with a variable that has a value is matched as a head is.
    const matches = action === "unify" && args[0].from >= 0;
    const instruction = matches
      ? matching(args[1], args[0].from, args)
      : new Instruction(action, args, operand, blamed);
    instruction.otherwise = FAIL;
    this.#emitted.push(instruction);
    this.#last.next = instruction;
    this.#last = instruction;
    return instruction;
  }

  /** @param neededLater - Whether a variable is used after all of these goals. */
  #goals(goals: readonly Goal[], marks: Marks, neededLater: (number: number) => boolean): void {
    const { store } = this.linker.thawer;
    const lastUse = new Map<number, number>();
    if (goals.some(({ op }) => op === Op.choose)) {
      for (const [at, { args }] of goals.entries())
        for (const number of store.variablesOf(args)) lastUse.set(number, at);
    }
    for (const [at, goal] of goals.entries()) {
      if (goal.op !== Op.choose) this.#goal(goal, marks);
      else this.#choice(goal, marks, (number) => (lastUse.get(number) ?? 0) > at || neededLater(number));
    }
  }

  #goal(goal: Goal, marks: Marks): void {
    const { op, target, args } = goal;

    const own = op === Op.call && target < this.linker.own;
    const leaves = !own && goal.place.source !== Sources.library ? LEAVES_PROGRAM : 0;
    if (op === Op.call || op === Op.library)
      this.#emit("call", goal, args, leaves).procedure = this.linker.callee(goal);
    else if (op === Op.meta)
      this.#emit("call", goal, args, leaves).procedure = target === 1 ? this.linker.rule() : undefined;
    else if (isIdentityTest(goal))
      this.#emit("identical", goal, args, target === SAME ? Outcome.equal : ~Outcome.equal);
    else if (op === Op.builtin) this.#emit(isTest(target) ? "test" : "builtin", goal, args).builtin = BUILTINS[target];
    else if (op === Op.evaluate) this.#emit("evaluate", goal, args.toReversed());
    else if (op === Op.compare) this.#emit("compare", goal, args, target);
    else if (op === Op.differ) this.#emit("differ", goal, args, ~Outcome.equal);
    else if (op === Op.cut) this.#emit("cut", goal, [], marks.cut);
    else if (op === Op.commit) {
      const action = target === Commit.soft ? "soften" : target === Commit.negation ? "negate" : "cut";
      this.#emit(action, goal, [], marks.commit);
    } else {
      const [left, right] = args.map((term) => this.cell(term));
      // A grammar rule has such a goal for each `!` and `{ }`.
      if (this.maker.alias(left, right) || this.maker.alias(right, left)) return;
      // The side to build is a variable that has a value, if there is one; and never a variable that has none yet.
      const swap = left instanceof Var ? !this.maker.isSet(left) : this.maker.isSet(right);
      this.#emit("unify", goal, swap ? args.toReversed() : args);
    }
  }

  /** A condition that is a guard needs no choice. If it binds nothing, it needs nothing but a place to go on failure. */
  #condition(choice: Goal, guard: readonly Goal[], marks: Marks, otherwise: Instruction): void {
    const binds = guard.some(({ op }) => op === Op.unify || op === Op.evaluate);
    const failure = binds ? new Instruction("else") : otherwise;
    if (binds) {
      failure.next = otherwise;
      this.#emitted.push(failure);
      this.#emit("if", choice);
    }
    const { length } = this.#emitted;
    for (const goal of guard) this.#goal(goal, marks);
    for (const instruction of this.#emitted.slice(length)) instruction.otherwise = failure;
    if (binds) this.#emit("then", choice);
  }

  #choice(goal: Goal, outer: Marks, neededLater: (number: number) => boolean): void {
    const { maker } = this;
    const shared = this.linker.thawer.store.variablesOf(goal.args).filter(neededLater).map(variable);
    const unset = shared.filter((term) => !maker.isSet(this.cell(term)));
    if (unset.length > 0) this.#emit("prepare", goal, unset);
    const mark = maker.slots++;
    const marks = { cut: goal.target === OPAQUE ? mark : outer.cut, commit: mark };
    const guards = goal.branches.map(({ body }) => guardOf(body));
    const commits = goal.branches.some(({ body }, at) => !guards[at] && body.some(({ op }) => op === Op.commit));
    if (commits || goal.target === OPAQUE) this.#emit("mark", goal, [], mark);
    const end = new Instruction("join");
    for (const [at, { body }] of goal.branches.entries()) {
      const otherwise = new Instruction("join");
      maker.aside(() => {
        const guard = guards[at];
        if (guard) this.#condition(goal, guard, marks, otherwise);
        else if (at < goal.branches.length - 1) this.#emit("try", goal).otherwise = otherwise;
        this.#goals(guard ? body.slice(guard.length + 1) : body, marks, neededLater);
      });
      this.#last.next = end;
      this.#last = otherwise;
    }
    this.#last.next = FAIL;
    this.#last = end;
  }
}

/** The actions that can be part of a guard: see `Action`. */
const GUARDS: readonly Action[] = [
  "match",
  "split",
  "step",
  "unify",
  "evaluate",
  "compare",
  "identical",
  "differ",
  "test",
];

/** @param neckless - No clause comes after it and its mark is never read, so a `neck` would do nothing. */
export function codeOf(maker: PatternMaker, body: Instruction, source: Pattern | undefined, neckless = false): Code {
  const { head, parameters, slots, size } = maker;
  const readsArguments = (pattern: Pattern) => pattern.slots.every((slot) => slot < head.length);
  const tests = body.action === "compare" && body.otherwise === FAIL && body.args.every(readsArguments);
  const guard = Array.from(parameters, ([at, pattern]) => matching(pattern, at));
  let rest = body;
  for (; GUARDS.includes(rest.action) && rest.otherwise === FAIL; rest = rest.next) guard.push(rest);
  const commits = rest.action === "cut" && rest.operand === head.length;
  const neck = new Instruction(commits ? "commit" : "neck", NO_ARGS, head.length);
  neck.next = commits ? rest.next : rest;
  return {
    head,
    outline: outlineOf(parameters),
    test: tests ? body : undefined,
    commits,
    start: guard.reduceRight((next, instruction) => Object.assign(instruction, { next }), neckless ? rest : neck),
    source,
    slots,
    cost: 1 + Math.floor(size / PARTS_PER_STEP),
  };
}

/** Unifies the head of a clause with the arguments that `slots` start with, and runs nothing of its body. */
export function matchHead({ start }: Code, slots: Cell[], trail: Trail): boolean {
  // The goals of the body have `args`, and what ends the guard is no part of it.
  for (let step = start; step.args === NO_ARGS && GUARDS.includes(step.action); step = step.next) {
    if (!match(step.pattern, slots[step.operand], slots, trail)) return false;
  }
  return true;
}

export function assemble(clause: Clause, linker: Linker, predicate?: Predicate): Code {
  const assembler = new Assembler(linker, clause.head, predicate);
  const { maker } = assembler;
  const { size, slots } = maker;
  const [source] = maker.aside(() => assembler.patterns(clause.source === undefined ? [] : [clause.source]));
  // The slots of the source are not needed when the clause is run, so its body uses them again.
  const sourceSlots = maker.slots;
  Object.assign(maker, { size, slots });
  const body = assembler.body(clause.body);
  maker.slots = Math.max(maker.slots, sourceSlots);
  const last = predicate !== undefined && !predicate.dynamic && predicate.clauses.at(-1) === clause;
  return codeOf(maker, body, source, last && !assembler.readsMark);
}
