import type { Place } from "@cfg/core";
import type { Builtin } from "../builtins/context.js";
import { Outcome } from "../builtins/evaluate.js";
import { BUILTIN_NUMBERS, BUILTINS } from "../builtins/table.js";
import { Sources } from "../fault.js";
import { type Clause, Commit, type Goal, OPAQUE, Op, type Predicate } from "../load/database.js";
import { type Cell, Var } from "../terms/cell.js";
import { variable } from "../terms/store.js";
import type { Thawer } from "../terms/transfer.js";
import type { ClauseList, Test } from "./clause-list.js";
import { type Parameter, parametersOf } from "./head.js";
import { type Pattern, PatternMaker } from "./pattern.js";

/**
 * What an instruction does. Most go on at `next`. These are strings because V8 compares those as fast as numbers, and
 * would have to look a named number up each time.
 *
 * - `call`: calls `procedure` with `args`; without one, the goal that the first of `args` is, with the others added.
 * - `builtin`: runs `builtin` on `args`.
 * - `unify`: builds the first of `args`, and matches the second against it. `differ` is its negation.
 * - `evaluate`: matches the second of `args` against the value of the first.
 * - `compare`: goes on at `otherwise` unless the `Outcome` of comparing two numbers is among the bits of `operand`.
 * - `identical`: the same for two terms, whose outcome is `equal` or `unordered`.
 * - `prepare`: makes the variables in `args`, which a disjunction and the goals after it share.
 * - `mark`: puts the number of choices in the slot `operand`.
 * - `try`: leaves a choice that goes on at `otherwise`.
 * - `cut`: drops the choices since the mark in the slot `operand`. `soften` drops only the oldest of them.
 * - `negate`: the cut of a negation. It may drop the answers of a table, since it did not matter which came first.
 * - `exit`: returns from the clause. `fail` backtracks.
 * - `join`: stands where branches meet, until the clause is linked.
 */
export type Action =
  | "call"
  | "builtin"
  | "unify"
  | "differ"
  | "evaluate"
  | "compare"
  | "identical"
  | "prepare"
  | "mark"
  | "try"
  | "cut"
  | "soften"
  | "negate"
  | "exit"
  | "fail"
  | "join";

/** One instruction of a clause. All have all the fields, so that the machine reads them without asking for a type. */
export class Instruction {
  next: Instruction = this;
  otherwise: Instruction = this;
  procedure: Procedure | undefined = undefined;
  builtin: Builtin | undefined = undefined;
  /** For a call: the slots that no later goal reads, and the slot of its clause's mark. */
  dead: { readonly slots: number[]; readonly mark: number } | undefined = undefined;

  constructor(
    readonly action: Action,
    readonly args: readonly Pattern[] = [],
    readonly operand = 0,
    /** Absent in the library, whose faults are blamed on its caller. */
    readonly place: Place | undefined = undefined,
  ) {}
}

/** The operand of a call from the program to code that has no places, so that a fault in there is blamed on this call. */
export const LEAVES_PROGRAM = 1;

export const EXIT = /* @__PURE__ */ new Instruction("exit");
export const FAIL = /* @__PURE__ */ new Instruction("fail");

/** A clause that is ready to run depth-first. */
export interface Code {
  /** The arguments of its head. */
  readonly head: readonly Cell[];
  readonly parameters: Parameter | undefined;
  /** The comparison that its body starts with, if that reads only the arguments of the call. */
  readonly test: Test | undefined;
  /** Its body has only tests before a cut, so it either fails at once or leaves no choice. */
  readonly commits: boolean;
  readonly body: Instruction;
  /** The body as a term, to be built once the head is matched; absent for a fact. */
  readonly source: Pattern | undefined;
  readonly slots: number;
  /** The steps that trying it counts for. */
  readonly cost: number;
}

/** What a call leads to. */
export interface Procedure {
  readonly predicate: Predicate;
  /** Its number in the program; -1 if it is not the program's. */
  readonly number: number;
  /** Its clauses, once they are compiled, if running them is all that a call has to do. */
  plain: ClauseList<Code> | undefined;
}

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

const slotsIn = ({ kind, slot, parts }: Pattern): number[] =>
  kind === "new" || kind === "slot" ? [slot] : parts.flatMap(slotsIn);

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
    grammar: boolean,
  ) {
    this.maker = new PatternMaker(
      head.map((term) => this.cell(term)),
      grammar ? head.length - 2 : 0,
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
    }
    this.#findDead(mark);
    return skip(start);
  }

  /** Gives each slot to the first call from its last use on. The library is left out: `$cut` reaches below its marks. */
  #findDead(mark: number): void {
    const lastUse = new Map(this.maker.head.map((_, slot) => [slot, 0]));
    // What arithmetic works on is too small to be worth freeing.
    const numeric = new Set<number>();
    for (const [at, { action, args }] of this.#emitted.entries()) {
      for (const slot of args.flatMap(slotsIn)) {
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
      if (!call || numeric.has(slot)) continue;
      call.dead ??= { slots: [], mark };
      call.dead.slots.push(slot);
    }
  }

  #emit(action: Action, { place }: Goal, terms: readonly number[] = [], operand = 0): Instruction {
    const blamed = place.source === Sources.library ? undefined : place;
    const instruction = new Instruction(action, this.patterns(terms), operand, blamed);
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
      this.#emit("identical", goal, args, target === SAME ? Outcome.equal : Outcome.unordered);
    else if (op === Op.builtin) this.#emit("builtin", goal, args).builtin = BUILTINS[target];
    else if (op === Op.evaluate) this.#emit("evaluate", goal, args.toReversed());
    else if (op === Op.compare) this.#emit("compare", goal, args, target);
    else if (op === Op.differ) this.#emit("differ", goal, args);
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

  #isTest(goal: Goal): boolean {
    const variables = this.linker.thawer.store.variablesOf(goal.args);
    return (
      (goal.op === Op.compare || isIdentityTest(goal)) &&
      variables.every((one) => this.maker.isSet(this.cell(variable(one))))
    );
  }

  #choice(goal: Goal, outer: Marks, neededLater: (number: number) => boolean): void {
    const { maker } = this;
    const shared = this.linker.thawer.store.variablesOf(goal.args).filter(neededLater).map(variable);
    const unset = shared.filter((term) => !maker.isSet(this.cell(term)));
    if (unset.length > 0) this.#emit("prepare", goal, unset);
    const mark = maker.slots++;
    const marks = { cut: goal.target === OPAQUE ? mark : outer.cut, commit: mark };
    this.#emit("mark", goal, [], mark);
    const end = new Instruction("join");
    for (const [at, { body }] of goal.branches.entries()) {
      const otherwise = new Instruction("join");
      maker.aside(() => {
        // A condition that is one comparison binds nothing, so it needs no choice.
        const tests = body[1]?.op === Op.commit && this.#isTest(body[0]);
        if (tests) this.#goal(body[0], marks);
        else if (at < goal.branches.length - 1) this.#emit("try", goal);
        if (tests || this.#last.action === "try") this.#last.otherwise = otherwise;
        this.#goals(tests ? body.slice(2) : body, marks, neededLater);
      });
      this.#last.next = end;
      this.#last = otherwise;
    }
    this.#last.next = FAIL;
    this.#last = end;
  }
}

export function codeOf(maker: PatternMaker, body: Instruction, source: Pattern | undefined): Code {
  const { head, slots, size } = maker;
  const readsArguments = ({ kind, slot, parts }: Pattern): boolean =>
    kind !== "new" && (kind !== "slot" || slot < head.length) && parts.every(readsArguments);
  const isTest = body.action === "compare" && body.otherwise === FAIL && body.args.every(readsArguments);
  let neck = body;
  while ((neck.action === "compare" || neck.action === "identical") && neck.otherwise === FAIL) neck = neck.next;
  return {
    head,
    parameters: parametersOf(maker.parameters),
    test: isTest ? body : undefined,
    commits: neck.action === "cut" && neck.operand === head.length,
    body,
    source,
    slots,
    cost: 1 + Math.floor(size / PARTS_PER_STEP),
  };
}

export function assemble(clause: Clause, linker: Linker, grammar: boolean): Code {
  const assembler = new Assembler(linker, clause.head, grammar);
  const { maker } = assembler;
  const { size, slots } = maker;
  const [source] = maker.aside(() => assembler.patterns(clause.source === undefined ? [] : [clause.source]));
  // The slots of the source are not needed when the clause is run, so its body uses them again.
  const sourceSlots = maker.slots;
  Object.assign(maker, { size, slots });
  const body = assembler.body(clause.body);
  maker.slots = Math.max(maker.slots, sourceSlots);
  return codeOf(maker, body, source);
}
