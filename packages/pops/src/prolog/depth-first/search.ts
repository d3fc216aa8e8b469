import type { Place } from "@cfg/core";
import type { Attempts, Builtin } from "../builtins/context.js";
import { evaluate, numberCell, Outcome, outcomeOf } from "../builtins/evaluate.js";
import { Fault } from "../fault.js";
import type { Predicate } from "../load/database.js";
import { type Cell, resolve, Var } from "../terms/cell.js";
import { type Call, readTable, resolveCall } from "./calls.js";
import { type Census, Frame } from "./census.js";
import { Choice, SearchState } from "./choices.js";
import { type ClauseList, type Link, nextMatch } from "./clause-list.js";

import { type Code, EXIT, FAIL, type Instruction, LEAVES_PROGRAM } from "./code.js";
import { matchHead } from "./head.js";
import { build, buildAll, buildCall, match, quickValue } from "./pattern.js";
import { PRIMITIVE_BUILTINS } from "./primitives.js";
import type { Searcher, Session } from "./session.js";

const PRIMITIVE: Readonly<Record<string, Builtin<SearchState>>> = PRIMITIVE_BUILTINS;

/** Why a search stops: it has an answer, has no more, or must let others run. */
type Stop = "answer" | "failed" | "paused";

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
  /** One of the program's recursive predicates that it has called lately: a sample of where its time goes. */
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
    this.#enter(clauses, args, undefined);
  }

  /** It pauses when its slice of work is over, and while it waits for a table. */
  run(): Stop {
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
  #loop(): Stop {
    const { trail, meter, choices } = this;
    let next = this.#next;
    let slots = this.#slots;
    let frame = this.#frame;
    // Whether a frame or a choice may hold `slots`.
    let held = true;
    for (;;) {
      const instruction = next;
      const { action, args } = instruction;
      // Both a call and a retry go on below, with the first clause to try and the call's arguments in `slots`.
      let link: Link<Code> | undefined;
      let generation: number;
      const clauses = action === "call" ? instruction.procedure?.plain : undefined;
      if (clauses !== undefined && meter.work < meter.sliceEnd) {
        // A last goal needs no frame: it returns where its clause would.
        const last = instruction.next.action === "exit";
        if (instruction.operand === LEAVES_PROGRAM) this.#caller = instruction.place;
        const passed = buildCall(args, slots, trail, clauses.slots, last && !held);
        if (!last) frame = this.#suspend(instruction, slots, frame);
        slots = passed;
        held = false;
        generation = clauses.generation;
        link = clauses.first(slots);
      } else if (action === "exit" && frame !== undefined) {
        ({ next, slots, parent: frame } = frame);
        held = true;
        continue;
      } else if (
        action === "fail" &&
        choices.length > 0 &&
        choices[choices.length - 1].link !== undefined &&
        meter.work <= meter.sliceEnd
      ) {
        // Retries the latest call, at its next clause.
        const choice = choices[choices.length - 1];
        trail.undo(choice.trailed);
        this.pop();
        ({ link, generation, slots, frame } = choice);
        held = true;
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
        held = true;
        continue;
      }

      const height = choices.length;
      next = this.#tryClauses(link, generation, slots, frame);
      if (choices.length > height) held = true;
    }
  }

  /**
   * The frame for the rest of a clause after a call. Unless a choice can lead back into the clause, it lets go of what
   * the rest does not read, so that the part of an input that the callee has passed can be freed.
   */
  #suspend({ next, dead }: Instruction, slots: Cell[], frame: Frame | undefined): Frame {
    if (dead !== undefined && this.choices.length === slots[dead.mark]) for (const slot of dead.slots) slots[slot] = "";
    return new Frame(next, slots, frame);
  }

  /**
   * Tries the clauses of a call in turn, and gives the instruction to go on at. A choice is made only once a head and the
   * tests after it hold, and no cut follows.
   */
  #tryClauses(first: Link<Code> | undefined, generation: number, slots: Cell[], frame: Frame | undefined): Instruction {
    const { trail, meter, choices } = this;
    const { boundary, age } = trail;
    const trailed = trail.length;
    for (let link = first; link !== undefined; ) {
      const { code } = link.entry;
      // A clause that commits needs the next match only if it fails.
      link = link.next;
      if (link !== undefined && !code.commits) link = nextMatch(link, slots, generation, true);
      trail.boundary = link === undefined ? boundary : age;
      meter.work += code.cost;
      while (slots.length < code.slots) slots.push("");
      let next = matchHead(code.parameters, slots, trail) && this.#awake() ? code.body : FAIL;
      while (next.action === "compare" || next.action === "identical") {
        next = this.#holds(next, slots) ? next.next : next.otherwise;
      }
      if (next.action === "fail") {
        trail.undo(trailed);
        if (code.commits) link = nextMatch(link, slots, generation, true);
        continue;
      }
      slots[code.head.length] = choices.length;
      if (next.action === "cut") {
        trail.boundary = boundary;
        trail.tidy(trailed);
        return next.next;
      }
      if (link === undefined) return next;
      choices.push(new Choice(FAIL, slots, frame, trailed, age).at(link, generation));
      return this.#ownsBranch() ? next : FAIL;
    }
    return FAIL;
  }

  /** Runs one of the rarer instructions, and says if the search stops at it. */
  #step(instruction: Instruction): Stop | undefined {
    const { trail, meter, choices } = this;
    const { args, operand, procedure } = instruction;
    const slots = this.#slots;
    switch (instruction.action) {
      case "exit":
        this.#next = FAIL;
        return "answer";
      case "fail":
        if (choices.length === 0) return "failed";
        if (++meter.work > meter.sliceEnd) return "paused";
        this.#backtrack(choices[choices.length - 1]);
        break;
      case "call": {
        if (operand === LEAVES_PROGRAM) this.#caller = instruction.place;
        else if (instruction.place && procedure?.predicate.recursive) this.recursion = procedure.predicate;
        if (meter.work >= meter.sliceEnd) return "paused";
        const cells = buildAll(args, slots, trail, args.length);
        return this.#call(procedure ? { target: procedure, args: cells } : resolveCall(cells, this));
      }
      case "builtin":
        this.#apply(instruction.builtin as Builtin, buildAll(args, slots, trail, args.length));
        break;
      case "differ":
        this.#next = trail.unifiable(build(args[0], slots, trail), build(args[1], slots, trail))
          ? FAIL
          : instruction.next;
        break;
      case "try":
        this.push(instruction.otherwise, slots, this.#frame);
        this.#next = this.#ownsBranch() ? instruction.next : FAIL;
        break;
      case "prepare":
        for (const { slot } of args) slots[slot] = trail.fresh();
        this.#next = instruction.next;
        break;
      case "soften":
        // The choice stays where it is, with nothing left to try.
        Object.assign(choices[slots[operand] as number], { link: undefined, next: FAIL });
        this.#next = instruction.next;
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

  /** Calls some clauses, by leaving a choice for them and backtracking into it. */
  #enter(clauses: ClauseList<Code>, args: Cell[], frame: Frame | undefined): void {
    const link = nextMatch(clauses.candidates(args), args, clauses.generation, true);
    this.#next = FAIL;
    if (!link) return;
    const slots = args.concat(new Array<Cell>(clauses.slots - args.length));
    this.push(FAIL, slots, frame).at(link, clauses.generation);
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

  /** Makes any call but the plain one. It pauses if that must be made again, once the board has completed a table. */
  #call({ target, args }: Call): "paused" | undefined {
    if (typeof target === "function") {
      this.#apply(target, args);
      return undefined;
    }
    const { tables, clauses } = this.session;
    const { name, tabled, foreign, dynamic } = target.predicate;
    const { next } = this.#next;
    if (dynamic && tables.completing) clauses.tabledFrom.add(target.number);
    if (tabled) {
      const table = readTable(target, args, this);
      if (!table) return "paused";
      this.#offer(table.attempts).table = table.several ? target.predicate : undefined;
    } else if (!foreign) {
      const frame = next === EXIT ? this.#frame : new Frame(next, this.#slots, this.#frame);
      this.#enter(target.plain ?? clauses.clausesOf(target), args, frame);
    } else if (target.number >= 0) this.#apply(tables.foreign(target.number), args);
    else if (name !== "$catch") this.#apply(PRIMITIVE[`${name}/${args.length}`], args);
    else {
      this.push(FAIL, this.#slots, this.#frame).handler = { args, next };
      this.#next = next;
    }
    return undefined;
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
      if (!trail.unifiable(catcher, copy)) continue;
      this.pop();
      while (bags.length > 0 && bags[bags.length - 1].height > choices.length) bags.pop();
      this.#resume(choice, choice.handler.next);
      return this.unify(catcher, copy) && this.#awake() && this.unify(caught, "caught");
    }
    return false;
  }
}
