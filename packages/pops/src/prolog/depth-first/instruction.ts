import type { Place } from "@cfg/core";
import type { Builtin } from "../builtins/context.js";
import type { Procedure } from "./code.js";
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
