import { type Attempts, Context } from "../builtins/context.js";
import { Fault } from "../fault.js";
import { indicator, type Predicate } from "../load/database.js";
import type { Cell } from "../terms/cell.js";
import type { Frame } from "./census.js";
import type { Instruction, Link } from "./code.js";
import type { Session } from "./session.js";

/** A point that the search can backtrack to. With neither `link` nor `attempts`, it goes on at `next` from there. */
export class Choice {
  /** The next clause of a call, with the call's `generation`. Then `slots` start with its arguments. */
  declare link: Link | undefined;
  declare generation: number;
  /** The further answers of a built-in or a table. */
  declare attempts: Attempts | undefined;
  /** The tabled predicate whose answers those are, if it has several. */
  declare table: Predicate | undefined;
  /** For `catch/3`: the arguments of `$catch`, and where it goes on with a ball. */
  declare handler: { readonly args: readonly Cell[]; readonly next: Instruction } | undefined;
  declare next: Instruction;
  declare readonly slots: Cell[];
  declare readonly frame: Frame | undefined;
  /** The length of the trail, and the age of the next variable. */
  declare readonly trailed: number;
  declare readonly age: number;

  constructor(next: Instruction, slots: Cell[], frame: Frame | undefined, trailed: number, age: number) {
    this.link = undefined;
    this.generation = 0;
    this.attempts = undefined;
    this.table = undefined;
    this.handler = undefined;
    this.next = next;
    this.slots = slots;
    this.frame = frame;
    this.trailed = trailed;
    this.age = age;
  }

  /** Makes it the choice of a call, at its next clause. */
  at(link: Link, generation: number): this {
    this.link = link;
    this.generation = generation;
    return this;
  }
}

/** The state of a search that its primitives work on: its bindings, its choices and the bags of `findall/3`. */
export class SearchState extends Context {
  /** Oldest first. The trail's boundary is always the age of the last. */
  readonly choices: Choice[] = [];
  /** The bags that are being filled, innermost last, each with the number of choices when it was opened. */
  readonly bags: { readonly items: Cell[]; readonly height: number }[] = [];

  constructor(readonly session: Session) {
    super(session.meter, session.program.database.operators, true);
  }

  push(next: Instruction, slots: Cell[], frame: Frame | undefined): Choice {
    const { trail } = this;
    const choice = new Choice(next, slots, frame, trail.length, trail.age);
    this.choices.push(choice);
    trail.boundary = trail.age;
    return choice;
  }

  /** Drops the last choice. */
  pop(): void {
    const { choices } = this;
    choices.pop();
    this.trail.boundary = choices.length > 0 ? choices[choices.length - 1].age : 0;
  }

  /** Drops all but `height` choices. With `picks`, what has been bound is kept, so it must not depend on a table's order. */
  cut(height: number, picks: boolean): void {
    const { choices } = this;
    if (choices.length <= height) return;
    const { trailed } = choices[height];
    while (choices.length > height) {
      const { table } = choices[choices.length - 1];
      if (table !== undefined && picks) throw crossing(table);
      this.pop();
    }
    this.trail.keep(trailed, this.trail.boundary);
  }
}

function crossing({ name, arity }: Predicate): Fault {
  const message = `a cut or a condition would pick one of several answers of the tabled ${indicator(name, arity)}, which have no order`;
  return new Fault(
    "cut",
    message,
    "collect them with findall/3 and sort them; to test that there is one, use \\+ \\+ Goal",
  );
}
