import type { Place } from "@cfg/core";
import type { Attempts, Builtin } from "../builtins/context.js";
import { evaluate, numberCell, Outcome, outcomeOf } from "../builtins/evaluate.js";
import { Fault } from "../fault.js";
import type { Predicate } from "../load/database.js";
import { asList, type Cell, CONS, resolve, Struct, Var } from "../terms/cell.js";
import { type Call, readTable, resolveCall } from "./calls.js";
import { type Census, Frame } from "./census.js";
import { nextMatch } from "./chain.js";
import { Choice, SearchState } from "./choices.js";
import { type Clauses, EXIT, FAIL, type Instruction, LEAVES_PROGRAM, type Link } from "./code.js";
import { build, buildAll, match, type Pattern, pass, quickValue } from "./pattern.js";
import { PRIMITIVE_BUILTINS } from "./primitives.js";
import type { Searcher, Session } from "./session.js";

const PRIMITIVE: Readonly<Record<string, Builtin<SearchState>>> = PRIMITIVE_BUILTINS;

/** Why a search stops: it has an answer, has no more, or must let others run. */
type Stop = "answer" | "failed" | "paused";

/** The number of open choices at which workers divide a search: enough for many branches, each of some size. */
const SHARED_DEPTH = 2;

/** V8 makes an array far sooner if it knows the length, so a small one has one of two lengths whatever it needs. */
const slotsFor = (length: number) =>
  length <= 8 ? new Array<Cell>(8) : length <= 12 ? new Array<Cell>(12) : new Array<Cell>(length);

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

  /** It is a second try at a goal, so it throws a `Fault` rather than wait for a table or do what might show. */
  tentative = false;

  constructor(session: Session) {
    super(session);
    session.searches.add(this);
  }

  /** Sets it to solve a call of some clauses. */
  start(clauses: Clauses, args: Cell[]): void {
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
   * The rarer instructions are left to `#step`, which works on the fields. `Action` says what each does.
   *
   * V8 inlines only so much into one function, so the commonest steps are written out; and it compares a field with
   * `false` sooner than it tests the field's truth.
   */
  #loop(): Stop {
    const { trail, meter, choices } = this;
    let next = this.#next;
    let slots = this.#slots;
    let frame = this.#frame;
    // Whether a frame or a choice may hold `slots`.
    let held = true;
    // While the guard of a clause runs, these stand in for a choice, which most calls then never need: the clause to try
    // next, whether that has had its glance, and the generation of the call.
    let link: Link | undefined;
    let glanced = false;
    let generation = 0;
    // The length and the boundary of the trail when a guard began.
    let trailed = 0;
    let boundary = 0;
    for (;;) {
      const instruction = next;
      next = instruction.next;
      // A case that breaks goes on below: with the clause in `link` and a call's arguments in `slots`, or else in `#step`.
      switch (instruction.action) {
        case "split": {
          const { pattern, operand } = instruction;
          const list = asList(slots[operand]);
          if (list !== undefined) {
            slots[pattern.first.slot] = list.first;
            slots[pattern.second.slot] = list.second;
          } else if (!this.#match(pattern, slots[operand], slots)) next = instruction.otherwise;
          continue;
        }
        case "step": {
          const { pattern, operand } = instruction;
          const { first } = pattern;
          const item = first.from < 0 ? first.cell : slots[first.from];
          const cell = slots[operand];
          if (
            typeof cell === "object" &&
            cell.kind === "variable" &&
            cell.value === undefined &&
            cell.watchers === undefined &&
            typeof item !== "object"
          ) {
            // The list is asked for, and its item is atomic: there is nothing for the occurs check to find.
            const rest = new Var(trail.age++);
            rest.home = new Struct(CONS, 2, item, rest);
            slots[pattern.second.slot] = rest;
            trail.bind(cell, rest.home);
            continue;
          }
          if (!this.#read(pattern, item, cell, slots)) next = instruction.otherwise;
          continue;
        }
        case "neck":
          slots[instruction.operand] = choices.length;
          if (link === undefined) continue;
          choices.push(new Choice(FAIL, slots, frame, trailed, trail.boundary).at(link, generation));
          link = undefined;
          held = true;
          if (!this.#ownsBranch()) next = FAIL;
          continue;
        case "call": {
          const clauses = instruction.procedure?.plain;
          // Only a plain call is made here, and only while the slice of work lasts.
          if (clauses === undefined || meter.work >= meter.sliceEnd) break;
          if (instruction.operand === LEAVES_PROGRAM) this.#caller = instruction.place;
          const inPlace = instruction.moves !== undefined && !held;
          const passed = inPlace ? slots : slotsFor(clauses.slots);
          pass(inPlace ? instruction.moves : instruction.passes, slots, passed, trail);
          if (next !== EXIT) frame = this.#suspend(instruction, slots, frame);
          slots = passed;
          held = false;
          generation = clauses.generation;
          link = clauses.first(slots);
          if (link !== undefined) break;
          next = FAIL;
          continue;
        }
        case "match":
          if (!this.#match(instruction.pattern, slots[instruction.operand], slots)) next = instruction.otherwise;
          continue;
        case "fail":
          if (link !== undefined) {
            // A guard has failed.
            trail.undo(trailed);
            trail.boundary = boundary;
            if (!glanced) link = nextMatch(link, slots, generation, true);
            if (link === undefined) continue;
          } else if (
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
          }
          break;
        case "exit":
          if (frame === undefined) break;
          ({ next, slots, parent: frame } = frame);
          held = true;
          continue;
        case "compare":
        case "differ":
        case "identical": {
          // For two small integers the three are the same.
          const { pattern, other } = instruction;
          const a = pattern.from < 0 ? pattern.cell : slots[pattern.from];
          const b = other.from < 0 ? other.cell : slots[other.from];
          const outcome =
            typeof a === "number" && typeof b === "number" ? outcomeOf(a, b) : this.#compare(instruction, slots);
          if ((outcome & instruction.operand) === 0) next = instruction.otherwise;
          continue;
        }
        case "commit":
          slots[instruction.operand] = choices.length;
          if (link === undefined) continue;
          link = undefined;
          trail.keep(trailed, boundary);
          continue;
        case "if":
          trailed = trail.length;
          boundary = trail.boundary;
          trail.boundary = trail.age;
          continue;
        case "then":
          trail.keep(trailed, boundary);
          continue;
        case "else":
          trail.undo(trailed);
          trail.boundary = boundary;
          continue;
        case "evaluate":
          if (!this.#match(instruction.other, this.#evaluate(instruction, slots), slots)) next = instruction.otherwise;
          continue;
        case "unify":
          if (!this.#match(instruction.other, build(instruction.pattern, slots, trail), slots))
            next = instruction.otherwise;
          continue;
        case "test":
        case "builtin": {
          this.#next = instruction;
          meter.work++;
          const { args, builtin } = instruction;
          const outcome = (builtin as Builtin)(buildAll(args, slots, trail, args.length), this);
          // One with several answers leaves a choice, and backtracks into it for the first.
          if (typeof outcome !== "boolean") this.push(instruction, slots, frame).attempts = outcome;
          if (outcome !== true || !this.#awake()) next = instruction.otherwise;
          continue;
        }
        case "try":
          this.push(instruction.otherwise, slots, frame);
          held = true;
          if (!this.#ownsBranch()) next = FAIL;
          continue;
        case "mark":
          slots[instruction.operand] = choices.length;
          continue;
        case "cut":
        case "negate":
          this.#next = instruction;
          this.cut(slots[instruction.operand] as number, instruction.action === "cut");
          continue;
      }

      if (link === undefined) {
        this.#next = instruction;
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

      // Starts a clause. If another is left, all that its guard binds must be on the trail.
      const { code, split } = link;
      next = code.start;
      meter.work += code.cost;
      while (slots.length < code.slots) slots.push(0);
      if (split !== undefined) {
        // The switch has seen to it that this is a list.
        const list = slots[split.operand] as Struct;
        slots[split.pattern.first.slot] = list.first;
        slots[split.pattern.second.slot] = list.second;
        next = split.next;
      }
      link = link.next;
      if (link === undefined) continue;
      // A clause that commits needs the next match only if it fails.
      glanced = code.commits === false;
      if (glanced && link.sure === false) link = nextMatch(link, slots, generation, true);
      if (link === undefined) continue;
      trailed = trail.length;
      boundary = trail.boundary;
      trail.boundary = trail.age;
    }
  }

  /** Matches `[Item|Rest]`, where `Item` has the value `item`. */
  #read(pattern: Pattern, item: Cell, cell: Cell, slots: Cell[]): boolean {
    const list = asList(cell);
    if (list === undefined) return this.#match(pattern, cell, slots);
    slots[pattern.second.slot] = list.second;
    const { first } = list;
    return typeof item === "number" && typeof first === "number"
      ? item === first
      : this.trail.unify(item, first) && this.#awake();
  }

  #match(pattern: Pattern, cell: Cell, slots: Cell[]): boolean {
    return match(pattern, cell, slots, this.trail) && this.#awake();
  }

  /**
   * The frame for the rest of a clause after a call. Unless a choice can lead back into the clause, it lets go of what
   * the rest does not read, so that the part of an input that the callee has passed can be freed.
   */
  #suspend({ next, dead }: Instruction, slots: Cell[], frame: Frame | undefined): Frame {
    if (dead !== undefined && this.choices.length === slots[dead.mark]) for (const slot of dead.slots) slots[slot] = "";
    return new Frame(next, slots, frame);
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

  /** The `Outcome` of a `compare`, an `identical` or a `differ`. */
  #compare(instruction: Instruction, slots: Cell[]): number {
    const { action, args } = instruction;
    const { trail } = this;
    if (action !== "compare") {
      const a = build(args[0], slots, trail);
      const b = build(args[1], slots, trail);
      return (action === "differ" ? trail.unifiable(a, b) : this.same(a, b)) ? Outcome.equal : Outcome.unordered;
    }
    const gap = quickValue(args[0], slots) - quickValue(args[1], slots);
    if (!Number.isNaN(gap)) return outcomeOf(gap, 0);
    this.#next = instruction;
    const [left, right] = buildAll(args, slots, trail, 2);
    return outcomeOf(evaluate(left, this), evaluate(right, this));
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
  #enter(clauses: Clauses, args: Cell[], frame: Frame | undefined): void {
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
    if (this.tentative && (tabled || foreign)) throw new Fault("side-effect", `${name} must run only once`, "");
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
