/** An operator's priority, and the highest that the operand on either side of it may have. */
export interface Operator {
  readonly priority: number;
  readonly left: number;
  readonly right: number;
}

/** The operators in force, by name. */
export type Operators = Readonly<Record<"prefix" | "infix" | "postfix", Map<string, Operator>>>;

export const OPERATOR_TYPES = ["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"];

/** The priority of `table` and `dynamic`, which are also everyday words. */
export const DECLARATION = 1150;

/** Those of ISO Prolog, and those that programs for SWI-Prolog count on. */
const STANDARD: readonly [priority: number, type: string, names: string][] = [
  [1200, "xfx", ":- --> =>"],
  [1200, "fx", ":- ?-"],
  [DECLARATION, "fx", "dynamic discontiguous initialization multifile meta_predicate table boardless"],
  [1100, "xfy", "; |"],
  [1050, "xfy", "-> *->"],
  [1000, "xfy", ","],
  [900, "fy", "\\+"],
  [700, "xfx", "= \\= == \\== @< @> @=< @>= =.. =@= \\=@= is =:= =\\= < > =< >= as"],
  [600, "xfy", ":"],
  [500, "yfx", "+ - /\\ \\/"],
  [400, "yfx", "* / // mod rem div xor << >>"],
  [200, "xfx", "**"],
  [200, "xfy", "^"],
  [200, "fy", "- + \\"],
];

/** Does what `op/3` does. Priority 0 takes the operator away. */
export function defineOperator(operators: Operators, priority: number, type: string, name: string): void {
  const table = operators[type.length === 3 ? "infix" : type[0] === "f" ? "prefix" : "postfix"];
  const side = (letter: string | undefined) => (letter === "y" ? priority : priority - 1);
  if (priority === 0) table.delete(name);
  else table.set(name, { priority, left: side(type[0]), right: side(type.at(-1)) });
}

export function standardOperators(): Operators {
  const operators: Operators = { prefix: new Map(), infix: new Map(), postfix: new Map() };
  for (const [priority, type, names] of STANDARD) {
    for (const name of names.split(" ")) defineOperator(operators, priority, type, name);
  }
  return operators;
}
