import type { Place } from "@cfg/core";
import { listOf, type Problem, suggest } from "@cfg/core/internal/compile";
import { BUILTIN_NUMBERS } from "../builtins/table.js";
import { writeAtom } from "../syntax/write.js";
import { type Database, indicator, isPrivate } from "./database.js";

const MOST_LIBRARIES = 3;
const OUTSIDE = [
  "open",
  "see",
  "tell",
  "read",
  "read_term",
  "get_char",
  "consult",
  "shell",
  "halt",
  "phrase_from_file",
];

/** Says that a predicate is missing, and names the libraries from which the user may expect it. */
export function noPredicate(key: string, libraries: readonly string[]): string {
  if (libraries.length === 0) return `there is no predicate ${key}`;
  const names = [...new Set(libraries)];
  const named = names.length > MOST_LIBRARIES ? "the libraries in use_module" : listOf(names, "and");
  return `there is no predicate ${key}; ${named} cannot be loaded`;
}

/** The problem with a call of a predicate that does not exist. */
export function unknownPredicate(
  { predicates, libraries }: Pick<Database, "predicates" | "libraries">,
  library: Database | undefined,
  name: string,
  arity: number,
  place: Place,
): Problem {
  const key = indicator(name, arity);
  const known = [
    ...new Set([
      ...predicates.map((one) => indicator(one.name, one.arity)),
      ...BUILTIN_NUMBERS.keys(),
      ...(library?.predicates ?? []).flatMap((one) => (isPrivate(one.name) ? [] : indicator(one.name, one.arity))),
    ]),
  ];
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
  } else if (OUTSIDE.includes(name))
    remedy = "a program has no access to files, processes or the network; pass data in as facts or bindings";
  else if (near) remedy = `did you mean ${near}/${arity}?`;
  return { code: "unknown-predicate", message: noPredicate(key, libraries), remedy, place };
}
