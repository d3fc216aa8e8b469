/*
 * The compiled form of a program. Its parts refer to each other in a ring: an `Instruction` calls a `Procedure`, whose
 * `Clauses` give a `Link`, whose `Code` starts with an instruction.
 */
import type { Place } from "@cfg/core";
import type { Builtin } from "../builtins/context.js";
import type { Predicate } from "../load/database.js";
import type { Cell } from "../terms/cell.js";
import type { Outline } from "./outline.js";
import { type Argument, argumentsOf, Pattern } from "./pattern.js";

/**
 * What an instruction does. It goes on at `next`, or at `otherwise` if it fails. These are strings because V8 compares
 * those about as fast as numbers, and would have to look a named number up each time.
 */
export type Action =
  // The first kind can be part of a *guard*: the head of a clause and the goals after it, or a condition, as far as they
  // call nothing and leave no choice. A guard that fails is undone without a choice ever being made.

  /** Matches `pattern` against the slot `operand`. */
  | "match"
  /** The same for `[Item|Rest]` with a new `Rest`, the commonest pattern: `Item` is new too, or it has a value. */
  | "split"
  | "step"
  /** Builds `pattern`, and matches `other` against it; or against its value. */
  | "unify"
  | "evaluate"
  /** Holds if the `Outcome` of comparing `pattern` with `other` is among the bits of `operand`: as numbers, as terms, or
   * as terms that are equal if they would unify. */
  | "compare"
  | "identical"
  | "differ"
  /** Runs a `builtin` that has one answer at most. */
  | "test"

  /** Ends a clause's guard: puts its mark in the slot `operand`, and leaves a choice if another clause may match. */
  | "neck"
  /** The same if a cut follows, and so without the choice. */
  | "commit"
  /** Start a condition that is a guard, keep what it has bound, and undo that. */
  | "if"
  | "then"
  | "else"

  /** Calls `procedure` with `args`; without one, the goal that the first of `args` is, with the others added. */
  | "call"
  /** Runs `builtin` on `args`. */
  | "builtin"
  /** Makes the variables in `args`, which a disjunction and the goals after it share. */
  | "prepare"
  /** Puts the number of choices in the slot `operand`. */
  | "mark"
  /** Leaves a choice that goes on at `otherwise`. */
  | "try"
  /** Drops the choices since the mark in the slot `operand`; or only the oldest of them. */
  | "cut"
  | "soften"
  /** The cut of a negation. It may drop the answers of a table, since it did not matter which came first. */
  | "negate"
  /** Returns from the clause. */
  | "exit"
  /** Backtracks. */
  | "fail"
  /** Stands where branches meet, until the clause is linked. */
  | "join";

export const NO_ARGS: readonly Pattern[] = [];
const NO_PATTERN = /* @__PURE__ */ Pattern.reading(0);

/** One instruction of a clause. All have all the fields, so that the machine reads them without asking for a type. */
export class Instruction {
  next: Instruction = this;
  otherwise: Instruction = this;
  /** The first two of `args`, unless they are set apart. */
  pattern: Pattern;
  readonly other: Pattern;
  builtin: Builtin | undefined = undefined;

  // The rest is for a call.
  procedure: Procedure | undefined = undefined;
  readonly passes: Argument | undefined;
  /** If it is a loop that can use the slots of its clause again: the arguments that are not in place already. */
  moves: Argument | undefined = undefined;
  /** The slots that no later goal reads, and the slot of its clause's mark. */
  dead: { readonly slots: number[]; readonly mark: number } | undefined = undefined;

  constructor(
    readonly action: Action,
    readonly args: readonly Pattern[] = NO_ARGS,
    readonly operand = 0,
    /** Absent in the library, whose faults are blamed on its caller. */
    readonly place: Place | undefined = undefined,
  ) {
    this.pattern = args[0] ?? NO_PATTERN;
    this.other = args[1] ?? NO_PATTERN;
    this.passes = action === "call" ? argumentsOf(args, false) : undefined;
  }
}

/** The operand of a call from the program to code that has no places, so that a fault in there is blamed on this call. */
export const LEAVES_PROGRAM = 1;

export const EXIT = /* @__PURE__ */ new Instruction("exit");
export const FAIL = /* @__PURE__ */ new Instruction("fail");

/** A clause that is ready to run depth-first. */
export interface Code {
  /** The arguments of its head. */
  readonly head: readonly Cell[];
  readonly outline: Outline | undefined;
  /** The comparison that its body starts with, if that reads only the arguments of the call. */
  readonly test: Instruction | undefined;
  /** A cut follows its guard, so it either fails at once or leaves no choice. */
  readonly commits: boolean;
  /** Its first instruction. Those that match the head come first, and then those of the body. */
  readonly start: Instruction;
  /** The body as a term, to be built once the head is matched; absent for a fact. */
  readonly source: Pattern | undefined;
  readonly slots: number;
  /** The steps that trying it counts for. */
  readonly cost: number;
}

/** A generation that never comes. It is a small integer, which V8 keeps unboxed. */
export const NEVER = 2 ** 30;

/** A clause in a predicate. A call sees the clauses that there were when it began: the logical update view. */
export class Entry {
  /** The generation of its list in which it was retracted. */
  erased = NEVER;

  constructor(
    readonly code: Code,
    /** The generation in which it was added. */
    readonly added: number,
  ) {}
}

/** A clause in a chain. */
export class Link {
  readonly code: Code;
  /** What a glance has to look for, in a call that has come to this chain. */
  outline: Outline | undefined;
  /** No glance could rule it out, so it needs none. */
  sure = false;
  /** The `split` that the clause starts with, if the call is known to have a list there. */
  split: Instruction | undefined = undefined;
  next: Link | undefined = undefined;

  constructor(readonly entry: Entry) {
    this.code = entry.code;
    this.outline = entry.code.outline;
  }
}

/** The clauses of a predicate, as a call sees them. */
export interface Clauses {
  /** Counts the changes. */
  readonly generation: number;
  /** The length for the array of a call: its arguments, and room for the slots of a clause. */
  readonly slots: number;
  /** The start of a chain that has all the clauses that can match some arguments. */
  candidates(args: readonly Cell[]): Link | undefined;
  /** The first clause to run for a call, if they never change. The last needs no glance, since it leaves no choice. */
  first(args: Cell[]): Link | undefined;
}

/** What a call leads to. */
export interface Procedure {
  readonly predicate: Predicate;
  /** Its number in the program; -1 if it is not the program's. */
  readonly number: number;
  /** Its clauses, once they are compiled, if running them is all that a call has to do. */
  plain: Clauses | undefined;
}
