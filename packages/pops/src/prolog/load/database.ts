import type { Place } from "@cfg/core";
import type { Operators } from "../syntax/operators.js";
import { writeAtom } from "../syntax/write.js";
import type { StoreImage } from "../terms/store.js";

/** What a goal does, and so what its `target` means. */
export const Op = {
  /** Calls the predicate numbered `target`. */
  call: 0,
  unify: 1,
  differ: 2,
  evaluate: 3,
  /** Compares two numbers; `target` has the bit of each `Outcome` that succeeds. */
  compare: 4,
  /** Runs the built-in numbered `target`. */
  builtin: 5,
  /** A disjunction of `branches`. If `target` is `OPAQUE`, a cut in one ends there, as it does in `call/1`. */
  choose: 6,
  /** Runs a goal that is known only now: `call/N` if `target` is 0, else `phrase/3`. */
  meta: 7,
  /** Calls the library's predicate numbered `target`. */
  library: 8,
  cut: 9,
  /** Ends a condition, and drops the later branches of its disjunction; `target` is a `Commit`. */
  commit: 10,
  /** Only on the board: runs `branches` depth-first, as the clauses of a predicate. See `selection.ts`. */
  search: 11,
} as const;

export const OPAQUE = 1;

/** What becomes of a condition's other answers: `->` drops them, `*->` keeps them, and `\+` has no use for any. */
export const Commit = { first: 0, soft: 1, negation: 2 } as const;

/** One goal of a clause's body. */
export interface Goal {
  readonly op: (typeof Op)[keyof typeof Op];
  readonly target: number;
  readonly args: readonly number[];
  /** The alternatives of a disjunction, as clauses whose heads are `args`. */
  readonly branches: readonly Clause[];
  /** The variables that may have a value by now and that a later goal uses: all that a waiting process keeps. */
  live: readonly number[];
  /** Whether two processes can reach it in the same state, by different answers to the goals before it. */
  merges: boolean;
  readonly place: Place;
}

export interface Clause {
  /** The arguments of the head. */
  readonly head: readonly number[];
  readonly body: readonly Goal[];
  readonly variables: number;
  /** The body of a rule as a term, for `clause/2` and `retract/1`. */
  readonly source?: number;
}

export interface Predicate {
  readonly name: string;
  readonly arity: number;
  readonly clauses: Clause[];
  /** It is written in JavaScript. */
  foreign: boolean;
  dynamic: boolean;
  /** Its clauses are grammar rules. */
  grammar: boolean;
  /** On the board, a call of it gets no channel. */
  boardless: boolean;

  // The rest is filled in by directives and by `analysis.ts`.
  /** Why it is on the board even for a depth-first caller, if it is; as in "is left-recursive". */
  tabled: string | undefined;
  /** Why it runs depth-first even for a caller on the board, if it does; as in "uses the cut". */
  ordered: string | undefined;
  /** It, or something that it calls, writes or changes clauses. */
  effects: boolean;
  /** The arguments that it calls as goals, by index, and how many more arguments it gives each. */
  goalArguments: Map<number, number> | undefined;
  /** The numbers of the predicates that it calls, as far as the text shows. */
  callees: readonly number[];
  /** It can come to call itself. */
  recursive: boolean;
  /** The clauses that the board runs in place of `clauses`, if those have cuts or conditions. */
  selection: Clause[] | undefined;
}

export function newPredicate(name: string, arity: number): Predicate {
  return {
    name,
    arity,
    clauses: [],
    foreign: false,
    dynamic: false,
    grammar: false,
    boardless: false,
    tabled: undefined,
    ordered: undefined,
    effects: false,
    goalArguments: undefined,
    callees: [],
    recursive: false,
    selection: undefined,
  };
}

/** A program that is ready to run. It is plain data, which can be posted to a worker. */
export interface Database {
  readonly store: StoreImage;
  readonly operators: Operators;
  readonly predicates: readonly Predicate[];
  /** Indexes into `predicates`, by indicator. */
  readonly numbers: ReadonlyMap<string, number>;
  /** The predicates from this number on are the program's copies of `member/2` and its kin. */
  readonly own: number;
  /** The libraries in `use_module` that we do not have, for messages. */
  readonly libraries: readonly string[];
}

/** Whether a predicate of the library is its own affair. Those trust their arguments, so a program cannot call them. */
export const isPrivate = (name: string): boolean => name.startsWith("$");

/** `name/arity`, as messages and options write it. */
export const indicator = (name: string, arity: number): string => `${writeAtom(name)}/${arity}`;
