import { CONS, EMPTY, isStruct, Text, Var } from "../terms/cell.js";
import { characterType } from "./characters.js";
import type { Builtin } from "./context.js";
import { LIST_BUILTINS, SORT_BUILTINS } from "./lists.js";
import { ORDER_BUILTINS, STRUCTURE_BUILTINS, TEST_BUILTINS } from "./structure.js";
import { FORMS, TEXT_BUILTINS } from "./text.js";

/** What `phrase` was given, as a list: a string stands for its codes. */
const input: Builtin = ([given, list], context) => {
  if (given instanceof Text) {
    context.reserve(given.value.length);
    return context.unify(list, FORMS.codes(given.value));
  }
  if (given === EMPTY || given instanceof Var || isStruct(given, CONS, 2)) return context.unify(list, given);
  throw context.wrong(given, "list", "a list or a string");
};

const ORDERING = { ...ORDER_BUILTINS, ...SORT_BUILTINS };
const NAMED: Readonly<Record<string, Builtin>> = {
  ...ORDERING,
  ...TEST_BUILTINS,
  ...STRUCTURE_BUILTINS,
  ...LIST_BUILTINS,
  ...TEXT_BUILTINS,
  "code_type/2": characterType("codes"),
  "char_type/2": characterType("chars"),
};

/** The built-ins that depend on nothing but their arguments. Both machines run them, and neither tables them. */
export const BUILTINS: readonly Builtin[] = [...Object.values(NAMED), input];
export const BUILTIN_NUMBERS: ReadonlyMap<string, number> = new Map(Object.keys(NAMED).map((key, at) => [key, at]));
export const INPUT = BUILTINS.length - 1;

const TESTS = new Set(Object.values(TEST_BUILTINS));

/** Whether a built-in only looks at its arguments: it binds nothing, and cannot go wrong. */
export const isTest = (number: number): boolean => TESTS.has(BUILTINS[number]);

/** Whether a built-in goes by the standard order of terms. */
export const ordersTerms = (number: number): boolean => number < Object.keys(ORDERING).length;
