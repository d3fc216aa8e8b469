import { NODE_KINDS, type PatternMachine } from "../../program/pattern-machine.js";
import { matchesEmpty, type Term } from "./term.js";

const { READ, FORK, LAZY_FORK, CALL, RETURN } = NODE_KINDS;

/** The bodies of a pattern's groups, by their offset in it. */
export type Groups = ReadonlyMap<number, Term>;

/** Compiles a term whose references are all calls, and whose assertions are all `$`. `spend` is told of each node, and may throw. */
export function compileMachine(
  term: Term,
  groups: Groups,
  spend: () => void,
): Omit<PatternMachine, "firstMatch" | "work"> {
  const kinds: number[] = [];
  const next: number[] = [];
  const other: number[] = [];
  const sets: (readonly number[])[] = [];
  const calls: [node: number, group: number][] = [];
  const add = (kind: number, first: number, second = 0): number => {
    spend();
    next.push(first);
    other.push(second);
    return kinds.push(kind) - 1;
  };

  /** The first node of a term whose last nodes lead to `exit`. */
  function compile(term: Term, exit: number): number {
    switch (term.kind) {
      case "set":
        return add(READ, exit, sets.push(term.set) - 1);
      case "assertion":
        return add(NODE_KINDS.END_OF_TEXT, exit);
      case "sequence":
        return term.parts.reduceRight((rest, part) => compile(part, rest), exit);
      case "choice":
        return term.parts.map((part) => compile(part, exit)).reduceRight((rest, part) => add(FORK, part, rest));
      case "repeat":
        return repeat(term, exit);
      case "capture":
        return compile(term.body, exit);
      case "reference":
        calls.push([add(CALL, exit), term.group]);
        return kinds.length - 1;
    }
  }

  function repeat({ body, min, max, lazy }: Term & { kind: "repeat" }, exit: number): number {
    let entry = exit;
    for (let round = max === Infinity ? 1 : max - min; round > 0; round--) {
      const fork = add(lazy ? LAZY_FORK : FORK, exit, exit);
      (lazy ? other : next)[fork] = compile(body, max === Infinity ? fork : entry);
      entry = fork;
    }
    for (let round = 0; round < min; round++) entry = compile(body, entry);
    return entry;
  }

  const end = add(RETURN, 0);
  const entry = compile(term, end);
  const entries = new Map<number, number>();
  for (const [node, group] of calls) {
    if (!entries.has(group)) entries.set(group, compile(groups.get(group) as Term, end));
    other[node] = entries.get(group) as number;
  }
  return { kinds, next, other, sets, entry };
}

/** Whether some group can call itself before it has read anything, which would never end. */
export function recursesOnTheLeft(groups: Groups): boolean {
  // A group that can only be empty through itself cannot be empty.
  const nullable = new Set<number>();
  const isNullable = (term: Term): boolean =>
    matchesEmpty(term, (leaf) => leaf.kind === "assertion" || nullable.has(leaf.group));
  for (let known = -1; known < nullable.size; ) {
    known = nullable.size;
    for (const [group, body] of groups) if (isNullable(body)) nullable.add(group);
  }
  const leftCalls = (term: Term): number[] => {
    if (term.kind === "reference") return [term.group];
    if ("body" in term) return leftCalls(term.body);
    if (!("parts" in term)) return [];
    const solid = term.kind === "sequence" ? term.parts.findIndex((part) => !isNullable(part)) : -1;
    return (solid < 0 ? term.parts : term.parts.slice(0, solid + 1)).flatMap(leftCalls);
  };
  return [...groups].some(([group, body]) => {
    const reached = new Set(leftCalls(body));
    for (const callee of reached) for (const further of leftCalls(groups.get(callee) as Term)) reached.add(further);
    return reached.has(group);
  });
}
