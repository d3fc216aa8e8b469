import { type Cell, CONS, pair, resolve, Struct, sameAtomic, Var } from "../terms/cell.js";
import type { Trail } from "../terms/trail.js";
import { match, type Pattern } from "./pattern.js";

/**
 * An argument in the head of a clause, in a list of those that a call must be matched against. The first use of a
 * variable is not in the list, since the call has put its value in its slot already.
 */
export interface Parameter {
  /** Its index among the arguments. */
  readonly at: number;
  readonly pattern: Pattern;
  /** Absent for a variable. */
  readonly outer: Top | undefined;
  /** The top of a compound's first argument, such as the next character of an input. */
  readonly inner: Top | undefined;
  /** For `[Item|Rest]`, where `Rest` is a new variable: whether `Item` is `new` too, or has a `slot` already. */
  readonly item: "new" | "slot" | "other";
  readonly next: Parameter | undefined;
}

/** What shows of a term without its arguments: a compound's name, or else the whole term. */
interface Top {
  readonly compound: boolean;
  readonly name: string;
  readonly term: Cell;
}

function topOf(term: Cell): Top | undefined {
  if (term instanceof Var) return undefined;
  return { compound: term instanceof Struct, name: term instanceof Struct ? term.name : "", term };
}

/** @param patterns - By the index of the argument, in the order in which they are to be matched. */
export function parametersOf(patterns: ReadonlyMap<number, Pattern>): Parameter | undefined {
  return [...patterns].reduceRight((next: Parameter | undefined, [at, pattern]) => {
    const { cell, kind, name, first, second } = pattern;
    const isList = kind === "pair" && name === CONS && second.kind === "new";
    const item = isList && (first.kind === "new" || first.kind === "slot") ? first.kind : "other";
    return {
      at,
      pattern,
      outer: topOf(cell),
      inner: cell instanceof Struct ? topOf(cell.first) : undefined,
      item,
      next,
    };
  }, undefined);
}

function fits({ compound, name, term }: Top, cell: Cell): boolean {
  if (typeof cell !== "object") return !compound && sameAtomic(cell, term);
  return cell.kind !== "compound" || (compound && cell.name === name);
}

/** A glance at the resolved arguments of a call. It binds nothing, and may pass where `matchHead` would fail. */
export function mayMatch(parameters: Parameter | undefined, args: readonly Cell[]): boolean {
  for (let parameter = parameters; parameter !== undefined; parameter = parameter.next) {
    const { outer, inner } = parameter;
    if (outer === undefined) continue;
    const cell = args[parameter.at];
    if (typeof cell !== "object") {
      if (outer.compound || !sameAtomic(cell, outer.term)) return false;
    } else if (cell.kind === "compound") {
      if (!outer.compound || cell.name !== outer.name) return false;
      if (inner !== undefined && !fits(inner, resolve(cell.first))) return false;
    }
  }
  return true;
}

/** Unifies a head with the arguments that `slots` start with. A step along a list, the commonest match, is written out. */
export function matchHead(parameters: Parameter | undefined, slots: Cell[], trail: Trail): boolean {
  for (let parameter = parameters; parameter !== undefined; parameter = parameter.next) {
    const { pattern, item } = parameter;
    const cell = slots[parameter.at];
    if (item !== "other" && typeof cell === "object") {
      const { name, first, second } = pattern;
      // The list is given: take it apart.
      if (cell.kind === "compound") {
        if (cell.name !== name || cell.arity !== 2) return false;
        if (item === "new") slots[first.slot] = cell.first;
        else if (!trail.unify(slots[first.slot], cell.first)) return false;
        slots[second.slot] = cell.second;
        continue;
      }
      // The list is asked for, and its item is atomic: there is nothing for the occurs check to find.
      if (
        item === "slot" &&
        cell.kind === "variable" &&
        cell.value === undefined &&
        typeof slots[first.slot] !== "object"
      ) {
        const rest = trail.fresh();
        slots[second.slot] = rest;
        trail.bind(cell, pair(name, slots[first.slot], rest));
        continue;
      }
    }
    if (!match(pattern, cell, slots, trail)) return false;
  }
  return true;
}
