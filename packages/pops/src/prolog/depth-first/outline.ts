import { type Cell, resolve, Struct, sameAtomic, Var } from "../terms/cell.js";
import type { Pattern } from "./pattern.js";

/** What shows of a term without its arguments: a compound's name, or else the whole term. */
interface Top {
  readonly name: string | undefined;
  readonly term: Cell;
}

/** An argument in the head of a clause that is no variable, in a list of those: what a glance at a call looks for. */
export interface Outline extends Top {
  /** Its index among the arguments. */
  readonly at: number;
  /** The top of a compound's first argument, such as the next character of an input. */
  readonly inner: Top | undefined;
  readonly next: Outline | undefined;
}

const topOf = (term: Cell): Top => ({ name: term instanceof Struct ? term.name : undefined, term });

/** @param parameters - By the index of the argument, in the order in which they are to be looked at. */
export function outlineOf(parameters: ReadonlyMap<number, Pattern>): Outline | undefined {
  return [...parameters].reduceRight((next: Outline | undefined, [at, { cell }]) => {
    if (cell instanceof Var) return next;
    const { name, term } = topOf(cell);
    const inner = cell instanceof Struct && !(cell.first instanceof Var) ? topOf(cell.first) : undefined;
    return { name, term, at, inner, next };
  }, undefined);
}

function fits({ name, term }: Top, cell: Cell): boolean {
  if (typeof cell !== "object") return name === undefined && sameAtomic(cell, term);
  return cell.kind !== "compound" || (name !== undefined && cell.name === name);
}

/** A glance at the arguments of a call. It binds nothing, and may pass where unification would fail. */
export function mayMatch(first: Outline | undefined, args: readonly Cell[]): boolean {
  for (let outline = first; outline !== undefined; outline = outline.next) {
    const { name, inner } = outline;
    const cell = resolve(args[outline.at]);
    if (typeof cell !== "object") {
      if (name !== undefined || !sameAtomic(cell, outline.term)) return false;
    } else if (cell.kind === "compound") {
      if (name === undefined || cell.name !== name) return false;
      if (inner !== undefined && !fits(inner, resolve(cell.first))) return false;
    }
  }
  return true;
}
