import type { Automaton } from "@cfg/core/internal/compile";

import { startsOf, targetsOf } from "./machine.js";
import { type Case, list, switchCode, when } from "./source.js";

/** In `codes`, any code unit beyond ASCII, and the end of the text. */
export const WIDE = 128;
export const STOP = 129;

/** V8 optimises no function beyond a certain size, so only the states nearest to a start become code. */
export const MOST_STATES = 400;
const MOST_WRITTEN = 2 * MOST_STATES;
const DEEPEST = 12;
/** A state with more targets than this looks its branch up in a table. */
const MOST_TESTS = 4;
const SETS_PER_TABLE = 30;

/** In place of a target: leave this token to the matcher. */
const GIVE_UP = -1;

/**
 * The automaton as statements over `bytes`, from the index `at` on. They take a token that ends just where the
 * automaton stops, which is nearly every one, and `break` to the label `slow` for any other.
 */
export class StraightLexer {
  readonly #automaton: Automaton;
  readonly #accept: (state: number) => string;
  /** By code, its class. */
  readonly #asciiClasses: number[] = [];
  readonly #wideClasses: number[] = [];
  /** By state, the one that it is written inside of. A state that several lead to has none, and is a `case`. */
  readonly #parents = new Map<number, number | undefined>();
  readonly #cases = new Set<number>();
  readonly #path: { state: number; loops: boolean }[] = [];
  readonly #sets = new Map<string, number>();
  readonly #tables: number[][] = [];
  readonly #branchTables: number[][] = [];
  #written = 0;

  /** @param accept - The statements that end a token in a state. They must jump. */
  constructor(automaton: Automaton, accept: (state: number) => string) {
    this.#automaton = automaton;
    this.#accept = accept;
    for (const [member, set] of automaton.classes.entries()) {
      for (let at = 0; at < set.length; at += 2) {
        for (let code = set[at]; code < Math.min(WIDE, set[at + 1]); code++) this.#asciiClasses[code] = member;
      }
      if (set[set.length - 1] > WIDE) this.#wideClasses.push(member);
    }
    const visit = (state: number, path: readonly number[]): void => {
      for (const target of targetsOf(automaton, state)) {
        if (target >= MOST_STATES || path.includes(target)) continue;
        const seen = this.#parents.has(target);
        this.#parents.set(target, seen ? undefined : state);
        if (!seen) visit(target, [...path, target]);
      }
    };
    for (const start of startsOf(automaton)) visit(start, [start]);
  }

  /** @param start - An expression for the state to begin in. */
  code(start: string): string {
    const starts = startsOf(this.#automaton);
    if (starts.length > 1) for (const state of starts) this.#cases.add(state);
    const opening = starts.length === 1 ? this.#state(starts[0], "break opening;") : "";
    const cases: string[] = [];
    for (const state of this.#cases) cases.push(`case ${state}: {\n${this.#state(state, "continue dispatch;")}\n}`);
    const declaration = when(
      [opening, ...cases].some((code) => code.includes("code = ")),
      "let code«: number»;\n",
    );
    if (cases.length === 0) return declaration + opening;
    const label = when(
      cases.some((code) => code.includes("continue dispatch;")),
      "dispatch: ",
    );
    return `${declaration}let state«: number»${opening ? `;\nopening: {\n${opening}\n}` : ` = ${start};`}
      ${label}for (;;) switch (state« as number») {\n${cases.join("\n")}\n}`;
  }

  /** The tables that the code reads. */
  tables(): string {
    const sets = this.#tables.map((table, index) => `const SETS${index} = new Int32Array(${list(table)});`);
    const branches = this.#branchTables.map(
      (table, index) => `const BRANCHES${index} = new Uint8Array(${list(table)});`,
    );
    return [...sets, ...branches].join("\n\n");
  }

  /** `jump` goes to the `case` that `state` is set to. */
  #state(state: number, jump: string): string {
    const { accepts, edges } = this.#automaton.states[state];
    if (state >= MOST_STATES || (edges.length > 0 && this.#written++ > MOST_WRITTEN)) return "break slow;";
    const ending = accepts.length > 0 ? this.#accept(state) : "break slow;";
    if (edges.length === 0) return ending;

    const targets = this.#codesByTarget(state);
    const own = targets.get(state);
    targets.delete(state);
    if (accepts.length === 0) targets.delete(GIVE_UP);
    const frame = { state, loops: false };
    this.#path.push(frame);
    const branches = [...targets].map(([target, codes]): Case => [codes, this.#goTo(state, target, jump)]);
    this.#path.pop();
    const read = own
      ? `while (code = bytes[at]!, ${this.#test(own)}) at = (at + 1) | 0;`
      : when(branches.length > 0, "code = bytes[at]!;");
    const code = `${read}\n${this.#branch(branches)}\n${ending}`;
    return frame.loops ? `state${state}: for (;;) {\n${code}\n}` : code;
  }

  #goTo(state: number, target: number, jump: string): string {
    if (target === GIVE_UP) return "break slow;";
    const frame = this.#path.find((one) => one.state === target);
    if (frame) {
      frame.loops = true;
      return `at++;\ncontinue state${target};`;
    }
    const isSimple = targetsOf(this.#automaton, target).length === 0 || target >= MOST_STATES;
    if (isSimple || (this.#parents.get(target) === state && this.#path.length < DEEPEST)) {
      return `at++;\n${this.#state(target, jump)}`;
    }
    this.#cases.add(target);
    return `at++;\nstate = ${target};\n${jump}`;
  }

  #codesByTarget(state: number): Map<number, number[]> {
    const { states, modes } = this.#automaton;
    const { edges } = states[state];
    const byClass = new Map<number, number>();
    for (let at = 0; at < edges.length; at += 2) byClass.set(edges[at], edges[at + 1]);
    const targets = this.#asciiClasses.map((member) => byClass.get(member) ?? 0);
    // The halves of a surrogate pair are read one by one, which is sound only where all of them lead back here.
    const wide = new Set(this.#wideClasses.map((member) => byClass.get(member) ?? 0));
    targets[WIDE] = wide.size === 1 && (wide.has(0) || wide.has(state)) ? [...wide][0] : GIVE_UP;
    for (const start of modes.flatMap(({ starts }) => starts)) {
      for (const { first } of start.state === state ? start.fallbacks : []) {
        for (let at = 0; at < first.length; at += 2) targets.fill(GIVE_UP, Math.min(first[at], WIDE), first[at + 1]);
      }
    }
    const codes = new Map<number, number[]>();
    for (const [code, target] of targets.entries())
      if (target !== 0) codes.set(target, [...(codes.get(target) ?? []), code]);
    return codes;
  }

  #branch(branches: readonly Case[]): string {
    if (branches.length <= MOST_TESTS)
      return branches.map(([codes, then]) => `if (${this.#test(codes)}) {\n${then}\n}`).join("\n");
    const larger = branches.filter(([codes]) => codes.length > 2);
    if (this.#path.length > 0 && larger.length <= 1) {
      const smaller = branches.filter(([codes]) => codes.length <= 2);
      return `${switchCode("code« as number»", smaller, "")}\n${this.#branch(larger)}`;
    }
    const table = new Array<number>(STOP + 1).fill(0);
    for (const [index, [codes]] of branches.entries()) for (const code of codes) table[code] = index + 1;
    const cases = branches.map(([, then], index): Case => [[index + 1], then]);
    return switchCode(`BRANCHES${this.#branchTables.push(table) - 1}[code]`, cases, "");
  }

  #test(codes: readonly number[]): string {
    const [first, final] = [codes[0], codes[codes.length - 1]];
    if (codes.length <= 2) return codes.map((code) => `code« as number» === ${code}`).join(" || ");
    if (final - first === codes.length - 1) return `code >= ${first} && code <= ${final}`;
    const known = this.#sets.get(codes.join());
    const number = known ?? this.#sets.size;
    const [index, bit] = [Math.floor(number / SETS_PER_TABLE), 1 << (number % SETS_PER_TABLE)];
    if (known === undefined) {
      this.#sets.set(codes.join(), number);
      this.#tables[index] ??= new Array<number>(STOP + 1).fill(0);
      for (const code of codes) this.#tables[index][code] |= bit;
    }
    return `(SETS${index}[code]! & ${bit}) !== 0`;
  }
}
