import type { Alternative, Atom, BuiltInCondition, Grammar, Guard } from "./grammar.js";

const BUILT_IN = ["end", "newline", "adjacent", "linestart"] as const;

/** The condition that a word such as `%newline` names, if it names one. */
export function builtInNamed(word: string): BuiltInCondition["kind"] | undefined {
  return BUILT_IN.find((kind) => word === `%${kind}`);
}

/** Whether a condition is a token or a name of `%guard`, and not one of the notation's own. */
export function isAtom(condition: Guard["condition"]): condition is Atom {
  return condition.kind === "name" || condition.kind === "literal";
}

/** Whether a grammar has a `%guard` or an `%external`, and so cannot run without the caller's code. */
export const namesCode = ({ guards = [], externals = [] }: Grammar): boolean => guards.length + externals.length > 0;

/** All the guards of an alternative in order, with those of `notBefore` last. */
export function guardsOf({ items, guards = [], notBefore }: Alternative): Guard[] {
  const at = items.length;
  return [...guards, ...notBefore.map((condition) => ({ at, negated: true, condition, place: condition.place }))];
}

/** The reverse of `guardsOf`: how an alternative with `length` items holds these guards. */
export function guardFields(all: readonly Guard[], length: number): Pick<Alternative, "notBefore" | "guards"> {
  const notBefore: Atom[] = [];
  const guards: Guard[] = [];
  for (const guard of all) {
    if (guard.at === length && guard.negated && isAtom(guard.condition)) notBefore.push(guard.condition);
    else guards.push(guard);
  }
  return guards.length > 0 ? { notBefore, guards } : { notBefore };
}
