import type { Place } from "@cfg/core";
import type { Attempts, Builtin } from "../builtins/context.js";
import { evaluate, numberCell, Outcome, outcomeOf } from "../builtins/evaluate.js";
import { Fault } from "../fault.js";
import { indicator, type Predicate } from "../load/database.js";
import { noPredicate } from "../load/unknown.js";
import { type Cell, isStruct, resolve, Struct, struct, Var } from "../terms/cell.js";
import { Freezer } from "../terms/transfer.js";
import { type Census, Frame } from "./census.js";
import { Choice, SearchState } from "./choices.js";
import { type ClauseList, type Link, nextMatch } from "./clause-list.js";
import { partsOf } from "./clause-store.js";
import { type Code, EXIT, FAIL, type Instruction, type Procedure } from "./code.js";
import { matchHead } from "./head.js";
import { build, buildAll, buildCall, match, quickValue } from "./pattern.js";
import { PRIMITIVE_BUILTINS } from "./primitives.js";
import type { Searcher, Session, TableAnswers } from "./session.js";

const PRIMITIVE: Readonly<Record<string, Builtin<SearchState>>> = PRIMITIVE_BUILTINS;

/** The number of open choices at which workers divide a search: enough for many branches, each of some size. */
const SHARED_DEPTH = 2;

/**
 * One depth-first search: Prolog as the standard defines it. Its frames and choices are objects, not JavaScript's stack,
 * so it can go to any depth, and can stop between any two goals to let others run.
 */
export class Search extends SearchState implements Searcher {
  // Where it stands: the instruction to run next, the slots of that one's clause, and where the clause returns to.
  #next: Instruction = FAIL;
  #slots: Cell[] = [];
  #frame: Frame | undefined = undefined;
  /** The last goal of the program that called the library. */
  #caller: Place | undefined = undefined;
  #raised: { error: unknown } | undefined = undefined;
  /** The last of the program's recursive predicates at which it paused: a sample of where its time goes. */
  recursion: Predicate | undefined = undefined;

  /**
   * If several workers run this same search: says whether the branch that it is about to enter is this worker's. It is
   * asked for each branch at `SHARED_DEPTH`, so the workers all count the same branches. Such a search must be pure.
   */
  claim: (() => boolean) | undefined = undefined;

  constructor(session: Session) {
    super(session);
    session.searches.add(this);
  }

  /** Sets it to solve a call of some clauses. */
  start(clauses: ClauseList<Code>, args: Cell[]): void {
    const link = nextMatch(clauses.candidates(args), args, clauses.generation, true);
    if (link) this.push(FAIL, args, undefined).at(link, clauses.generation);
  }

  /** Runs until it has an answer, has no more, or must let others run: its slice is over, or it waits for a table. */
  run(): "answer" | "failed" | "paused" {
    for (;;) {
      try {
        const raised = this.#raised;
        this.#raised = undefined;
        if (raised) throw raised.error;
        return this.#loop();
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        error.place ??= this.#next.place ?? this.#caller;
        if (!this.#catch(error)) throw error;
      }
    }
  }

  raise(error: unknown): void {
    this.#raised = { error };
  }

  count(census: Census): void {
    census.addChoices(this.choices.length + 1);
    census.addCells(this.trail.boundSince(0));
    for (const { items } of this.bags) census.addCells(items);
    for (const { slots, frame } of [{ slots: this.#slots, frame: this.#frame }, ...this.choices]) {
      census.addCells(slots);
      census.addFrames(frame);
    }
  }

  /**
   * Runs instructions. Where it stands is kept in local variables here, since writing a new object to an old one is slow.
   * The rarer instructions are left to `#step`, which works on the fields.
   */
  #loop(): "answer" | "failed" | "paused" {
    const { trail, meter, choices } = this;
    let next = this.#next;
    let slots = this.#slots;
    let frame = this.#frame;
    for (;;) {
      const instruction = next;
      const { action, args } = instruction;
      // Both a call and a retry go on below, with the first clause to try and the call's arguments in `slots`.
      let link: Link<Code> | undefined;
      let generation: number;
      const clauses = action === "call" ? instruction.procedure?.plain : undefined;
      if (clauses !== undefined && meter.work < meter.sliceEnd) {
        // A last goal needs no frame: it returns where its clause would.
        if (instruction.next.action !== "exit") frame = new Frame(instruction.next, slots, frame);
        if (instruction.operand !== 0) this.#caller = instruction.place;
        slots = buildCall(args, slots, trail, clauses.slots);
        generation = clauses.generation;
        link = clauses.first(slots);
      } else if (action === "exit" && frame !== undefined) {
        ({ next, slots, parent: frame } = frame);
        continue;
      } else if (
        action === "fail" &&
        choices.length > 0 &&
        choices[choices.length - 1].link !== undefined &&
        meter.work <= meter.sliceEnd
      ) {
        const choice = choices[choices.length - 1];
        trail.undo(choice.trailed);
        this.pop();
        ({ link, generation, slots, frame } = choice);
      } else if (action === "unify") {
        next = match(args[1], build(args[0], slots, trail), slots, trail) && this.#awake() ? instruction.next : FAIL;
        continue;
      } else if (action === "evaluate") {
        next =
          match(args[1], this.#evaluate(instruction, slots), slots, trail) && this.#awake() ? instruction.next : FAIL;
        continue;
      } else if (action === "compare" || action === "identical") {
        next = this.#holds(instruction, slots) ? instruction.next : instruction.otherwise;
        continue;
      } else if (action === "cut" || action === "negate") {
        this.#next = instruction;
        this.cut(slots[instruction.operand] as number, action === "cut");
        next = instruction.next;
        continue;
      } else if (action === "mark") {
        slots[instruction.operand] = choices.length;
        next = instruction.next;
        continue;
      } else {
        this.#next = next;
        this.#slots = slots;
        this.#frame = frame;
        const outcome = this.#step(instruction);
        if (outcome !== undefined) return outcome;
        next = this.#next;
        slots = this.#slots;
        frame = this.#frame;
        continue;
      }

      // Tries the clauses in turn. A choice is made only once a head and the tests after it hold, and no cut follows.
      const { boundary, age } = trail;
      const trailed = trail.length;
      for (next = FAIL; link !== undefined; trail.undo(trailed)) {
        const { code } = link.entry;
        link = link.next && nextMatch(link.next, slots, generation, true);
        trail.boundary = link === undefined ? boundary : age;
        meter.work += code.cost;
        if (slots.length < code.slots) slots = slots.concat(new Array<Cell>(code.slots - slots.length));
        if (!matchHead(code.parameters, slots, trail) || !this.#awake()) continue;
        next = code.body;
        while (next.action === "compare" || next.action === "identical") {
          next = this.#holds(next, slots) ? next.next : next.otherwise;
        }
        if (next.action === "fail") continue;
        slots[code.head.length] = choices.length;
        if (next.action === "cut") {
          next = next.next;
          trail.boundary = boundary;
          trail.tidy(trailed);
        } else if (link !== undefined) {
          choices.push(new Choice(FAIL, slots, frame, trailed, age).at(link, generation));
          if (!this.#ownsBranch()) next = FAIL;
        }
        break;
      }
    }
  }

  /** Runs one of the rarer instructions, and says if the search stops at it. */
  #step(instruction: Instruction): "answer" | "failed" | "paused" | undefined {
    const { trail, meter, choices } = this;
    const { action, args, operand, procedure } = instruction;
    const slots = this.#slots;
    if (action === "exit") {
      this.#next = FAIL;
      return "answer";
    }
    if (action === "fail") {
      if (choices.length === 0) return "failed";
      if (++meter.work > meter.sliceEnd) return "paused";
      this.#backtrack(choices[choices.length - 1]);
    } else if (action === "call") {
      if (meter.work >= meter.sliceEnd) {
        if (procedure?.predicate.recursive && instruction.place && operand === 0) this.recursion = procedure.predicate;
        return "paused";
      }
      if (operand !== 0) this.#caller = instruction.place;
      const cells = buildAll(args, slots, trail, args.length);
      if (!(procedure ? this.#call(procedure, cells) : this.#callGoal(cells))) return "paused";
    } else if (action === "builtin")
      this.#apply(instruction.builtin as Builtin, buildAll(args, slots, trail, args.length));
    else if (action === "differ")
      this.#next = this.#unifiable(buildAll(args, slots, trail, 2)) ? FAIL : instruction.next;
    else {
      if (action === "try") this.push(instruction.otherwise, slots, this.#frame);
      else if (action === "prepare") for (const { slot } of args) slots[slot] = trail.fresh();
      else this.#soften(slots[operand] as number);
      this.#next = action !== "try" || this.#ownsBranch() ? instruction.next : FAIL;
    }
    return undefined;
  }

  #evaluate(instruction: Instruction, slots: Cell[]): Cell {
    const quick = quickValue(instruction.args[0], slots);
    if (!Number.isNaN(quick)) return quick;
    this.#next = instruction;
    return numberCell(evaluate(build(instruction.args[0], slots, this.trail), this));
  }

  /** Whether a `compare` or an `identical` holds. */
  #holds(instruction: Instruction, slots: Cell[]): boolean {
    const { action, args, operand } = instruction;
    const { trail } = this;
    if (action === "identical") {
      const same = this.same(build(args[0], slots, trail), build(args[1], slots, trail));
      return same === (operand === Outcome.equal);
    }
    const gap = quickValue(args[0], slots) - quickValue(args[1], slots);
    if (!Number.isNaN(gap)) return (outcomeOf(gap, 0) & operand) !== 0;
    this.#next = instruction;
    const [left, right] = buildAll(args, slots, trail, 2);
    return (outcomeOf(evaluate(left, this), evaluate(right, this)) & operand) !== 0;
  }

  /** Whether to enter a branch of the choice that was just left, or leave it to another worker. */
  #ownsBranch(): boolean {
    return this.claim === undefined || this.choices.length !== SHARED_DEPTH || this.claim();
  }

  /** Whether the `dif/2` goals hold that the last bindings have woken. */
  #awake(): boolean {
    return this.trail.woken.length === 0 || this.trail.wake();
  }

  /** Calls some clauses from the current instruction, by leaving a choice for them and backtracking into it. */
  #enter(clauses: ClauseList<Code>, args: Cell[]): void {
    const { next } = this.#next;
    const link = nextMatch(clauses.candidates(args), args, clauses.generation, true);
    if (link)
      this.push(FAIL, args, next === EXIT ? this.#frame : new Frame(next, this.#slots, this.#frame)).at(
        link,
        clauses.generation,
      );
    this.#next = FAIL;
  }

  #backtrack(choice: Choice): void {
    this.trail.undo(choice.trailed);
    if (choice.attempts !== undefined) this.#attempt(choice, choice.attempts);
    else {
      this.pop();
      this.#resume(choice, choice.next);
    }
  }

  #resume({ slots, frame }: Choice, next: Instruction): void {
    this.#next = next;
    this.#slots = slots;
    this.#frame = frame;
  }

  #apply(builtin: Builtin<SearchState>, args: Cell[]): void {
    this.meter.work++;
    const outcome = builtin(args, this);
    if (typeof outcome === "boolean") this.#next = outcome && this.#awake() ? this.#next.next : FAIL;
    else this.#offer(outcome);
  }

  /** Leaves a choice for the answers of the current instruction, and backtracks into it for the first. */
  #offer(attempts: Attempts): Choice {
    const choice = this.push(this.#next, this.#slots, this.#frame);
    choice.attempts = attempts;
    this.#next = FAIL;
    return choice;
  }

  /** The `next` of a choice with attempts is the instruction that made them, which is to blame if they throw. */
  #attempt(choice: Choice, attempts: Attempts): void {
    this.#resume(choice, choice.next);
    const { done, value } = attempts.next();
    if (done) this.pop();
    this.#next = value && this.#awake() && (done || this.#ownsBranch()) ? choice.next.next : FAIL;
  }

  /** Calls a procedure that is not plain, or not yet. It says false if the call must be made again later. */
  #call(procedure: Procedure, args: Cell[]): boolean {
    const { tables, clauses } = this.session;
    const { name, tabled, foreign, dynamic } = procedure.predicate;
    if (tabled) return this.#consult(procedure, args);
    if (dynamic && tables.completing) clauses.tabledFrom.add(procedure.number);
    if (!foreign) this.#enter(procedure.plain ?? clauses.clausesOf(procedure), args);
    else if (procedure.number >= 0) this.#apply(tables.foreign(procedure.number), args);
    else if (name !== "$catch") this.#apply(PRIMITIVE[`${name}/${args.length}`], args);
    else {
      this.#next = this.#next.next;
      this.push(FAIL, this.#slots, this.#frame).handler = { args, next: this.#next };
    }
    return true;
  }

  /** `call/N`. */
  #callGoal(given: Cell[]): boolean {
    const { session } = this;
    for (let [goal, ...extra] = given; ; ) {
      this.meter.spend(1);
      if (isStruct(goal, ":", 2) && !session.clauses.own(":", 2 + extra.length)) {
        goal = resolve(goal.args[1]);
        continue;
      }
      if (!(goal instanceof Var) && typeof goal !== "string" && !(goal instanceof Struct))
        throw this.#notCallable(goal);
      const { name, args: own } = partsOf(goal, this);
      const args = own.concat(extra);
      if (name === "call" && args.length > 0) {
        [goal, ...extra] = args;
        continue;
      }
      const target = session.resolve(name, args.length);
      if (!target) throw this.#unknown(name, args.length);
      if (typeof target !== "function") return this.#call(target, args);
      this.#apply(target, args);
      return true;
    }
  }

  #notCallable(goal: Cell): Fault {
    const fault = new Fault("not-callable", `${this.show(goal)} is not a goal`, "a goal is an atom or a compound term");
    return fault.as(struct("type_error", ["callable", goal]));
  }

  #unknown(name: string, arity: number): Fault {
    const message = noPredicate(indicator(name, arity), this.session.program.database.libraries);
    const fault = new Fault(
      "unknown-predicate",
      message,
      "define it, or check its name and the number of its arguments",
    );
    return fault.as(struct("existence_error", ["procedure", struct("/", [name, arity])]));
  }

  /** Calls a tabled predicate. Its answers are read only once the board has them all. */
  #consult({ number, predicate }: Procedure, args: Cell[]): boolean {
    const freezer = new Freezer(this.session.thawer.store, this.meter);
    const frozen = freezer.freeze(args);
    const answers = this.session.tables.answers(number, frozen, freezer.variables.length, this);
    if (answers) this.#offer(this.#read(answers, freezer.variables)).table = answers.length > 1 ? predicate : undefined;
    return answers !== undefined;
  }

  *#read(answers: TableAnswers, variables: readonly Var[]): Attempts {
    const fresh = () => this.trail.fresh();
    for (const values of answers) {
      const renamed: Cell[] = [];
      const holds = values.every((value, at) =>
        this.unify(variables[at], this.session.thawer.thaw(value, renamed, fresh)),
      );
      // With several, the choice stays to the end, so that a cut notices the table whichever answer it comes after.
      if (answers.length === 1) return holds;
      yield holds;
    }
    return false;
  }

  #soften(height: number): void {
    const choice = this.choices[height];
    choice.link = undefined;
    choice.next = FAIL;
  }

  #unifiable([left, right]: Cell[]): boolean {
    const { trail } = this;
    const { boundary } = trail;
    const { length } = trail;
    trail.boundary = trail.age;
    const unifies = trail.unify(left, right) && this.#awake();
    trail.undo(length);
    trail.boundary = boundary;
    return unifies;
  }

  /** Unwinds to the innermost `catch/3` that is running and whose ball unifies, and says whether there is one. */
  #catch({ ball }: Fault): boolean {
    if (ball === undefined) return false;
    const { trail, choices, bags } = this;
    const copy = trail.copy(ball);
    for (; choices.length > 0; this.pop()) {
      const choice = choices[choices.length - 1];
      if (!choice.handler) continue;
      const [catcher, left, caught] = choice.handler.args;
      if (!(resolve(left) instanceof Var)) continue;
      trail.undo(choice.trailed);
      if (!this.#unifiable([catcher, copy])) continue;
      this.pop();
      while (bags.length > 0 && bags[bags.length - 1].height > choices.length) bags.pop();
      this.#resume(choice, choice.handler.next);
      return this.unify(catcher, copy) && this.#awake() && this.unify(caught, "caught");
    }
    return false;
  }
}
