import type { Place } from "@cfg/core";
import { listOf, type Problem, suggest } from "@cfg/core/internal/compile";
import { BUILTIN_NUMBERS } from "../machine/builtins.js";
import { writeAtom } from "../syntax/write.js";
import { type Database, indicator } from "./database.js";

const MOST_LIBRARIES = 3;

/** Says that a predicate is missing, and that the libraries from which the user may expect it give nothing. */
export function noPredicate(key: string, libraries: readonly string[]): string {
  if (libraries.length === 0) return `there is no predicate ${key}`;
  const names = [...new Set(libraries)];
  const named = names.length > MOST_LIBRARIES ? "those in use_module" : listOf(names);
  return `there is no predicate ${key}; libraries are not loaded, so nothing comes from ${named}`;
}

/** The problem with a call of a predicate that does not exist. */
export function unknownPredicate(
  { predicates, libraries }: Pick<Database, "predicates" | "libraries">,
  name: string,
  arity: number,
  place: Place,
): Problem {
  const key = indicator(name, arity);
  const known = [...predicates.map((one) => indicator(one.name, one.arity)), ...BUILTIN_NUMBERS.keys()];
  const namesakes = known.filter((other) => other.slice(0, other.lastIndexOf("/")) === writeAtom(name));
  const sameArity = known.filter((other) => other.endsWith(`/${arity}`));
  const near = suggest(
    name,
    sameArity.map((other) => other.slice(0, other.lastIndexOf("/"))),
  );
  let remedy = `define it, or declare ":- dynamic ${key}." if it is meant to have no clauses`;
  if (namesakes.length > 0) {
    const rule = namesakes.includes(indicator(name, arity + 2)) ? " (call a grammar rule with phrase/2)" : "";
    remedy = `check the number of arguments: there is ${listOf(namesakes, "and")}${rule}`;
  } else if (near) remedy = `did you mean ${near}/${arity}?`;
  return { code: "unknown-predicate", message: noPredicate(key, libraries), remedy, place };
}
