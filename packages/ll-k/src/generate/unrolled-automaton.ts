import type { Automaton } from "@cfg/core/internal/compile";
import { list } from "@cfg/core/internal/emit";
import { END_OF_TEXT, FIRST_WIDE, TRAIL, type WideRuns } from "../run/descent/encode.js";
import { type Case, switchCode, when } from "./statements.js";

/** States are written inside one another only this deep. */
const DEEPEST = 12;
/** A state with more targets than this looks its branch up in a table. */
const MOST_TESTS = 4;
/** Each set of bytes is one bit of a table. */
const SETS_PER_TABLE = 30;
/** The most bytes in one text of a tour. */
const LONGEST_TOUR = 12;

/** The targets of a state's edges. */
export const targetsOf = ({ states }: Automaton, state: number): number[] => [
  ...new Set(states[state].edges.filter((_, at) => at % 2 === 1)),
];

/** The classes that have characters beyond ASCII. The byte for each is `FIRST_WIDE` plus its index here. */
export const wideClassesOf = ({ classes }: Automaton): number[] =>
  [...classes.keys()].filter((member) => classes[member][classes[member].length - 1] > END_OF_TEXT);

/** What the lexer does with the `accepts` of a state. */
export interface Acceptor {
  /** An expression for the token to back up to, if no longer one matches. */
  backUp(accepts: readonly number[]): string;
  /** The statements that end that token. They must jump. */
  accept(accepts: readonly number[]): string;
}

/**
 * An automaton as statements that read `bytes` from the index `at` on, each into `code`. Where it stops in an accepting state, they end
 * the token. Anywhere else they `break stuck`, with the longest token on the way in `backTo` and `backType`.
 */
export class UnrolledAutomaton {
  readonly #automaton: Automaton;
  /** There are several under `%contextual`. */
  readonly #starts: readonly number[];
  readonly #acceptor: Acceptor;
  /** By byte, its class. */
  readonly #classes: number[] = [];
  /** The bytes that may be followed by `TRAIL`. */
  readonly #leads = new Set<number>();
  /** By state, the one that it is written inside of. A state that several lead to has none, and is a `case`. */
  readonly #parents = new Map<number, number | undefined>();
  /** A state is written at most twice: inside its parent, and as a `case`. */
  readonly #written = new Set<number>();
  readonly #cases = new Set<number>();
  /** The states that are being written, outermost first, and whether an edge leads back to each. */
  readonly #path: { state: number; loops: boolean }[] = [];
  /** The number of each set of bytes that is tested by table, and those tables. */
  readonly #sets = new Map<string, number>();
  readonly #setTables: number[][] = [];
  /** Each gives, by byte, the branch to take. */
  readonly #branchTables: number[][] = [];

  constructor(automaton: Automaton, acceptor: Acceptor) {
    this.#automaton = automaton;
    this.#starts = [...new Set(automaton.modes[0].starts.map(({ state }) => state))];
    this.#acceptor = acceptor;
    for (const [member, set] of automaton.classes.entries()) {
      for (let at = 0; at < set.length; at += 2) {
        for (let code = set[at]; code < Math.min(END_OF_TEXT, set[at + 1]); code++) this.#classes[code] = member;
      }
    }
    for (const [index, member] of wideClassesOf(automaton).entries()) {
      this.#classes[FIRST_WIDE + index] = member;
      if (automaton.classes[member].some((bound) => bound > 0x10000)) this.#leads.add(FIRST_WIDE + index);
    }
    const visit = (state: number, path: readonly number[]): void => {
      for (const target of targetsOf(automaton, state)) {
        if (path.includes(target)) continue;
        const seen = this.#parents.has(target);
        this.#parents.set(target, seen ? undefined : state);
        if (!seen) visit(target, [...path, target]);
      }
    };
    for (const start of this.#starts) this.#parents.set(start, undefined);
    for (const start of this.#starts) visit(start, [start]);
  }

  /** How `encode` is to write the characters beyond ASCII. */
  wideRuns(): WideRuns {
    const runs = wideClassesOf(this.#automaton).flatMap((member, index) => {
      const set = this.#automaton.classes[member];
      return set.flatMap((from, at) => (at % 2 === 0 && set[at + 1] > END_OF_TEXT ? [[from, FIRST_WIDE + index]] : []));
    });
    runs.sort((a, b) => a[0] - b[0]);
    return { bounds: runs.slice(1).map(([from]) => from), bytes: runs.map(([, byte]) => byte) };
  }

  /**
   * A loop that passes white space, to put before `code`, where it saves a jump that the processor cannot predict. That is
   * any dropped token which is just a run of one set of bytes, none of which starts another token.
   */
  blanksCode(isDropped: (token: number) => boolean): string {
    const loops = new Set(this.#starts.map((start) => this.#blanksFrom(start, isDropped)));
    return loops.size === 1 ? [...loops][0] : "";
  }

  #blanksFrom(start: number, isDropped: (token: number) => boolean): string {
    for (const [state, bytes] of this.#bytesByTarget(start)) {
      const { accepts } = this.#automaton.states[state];
      const isRun = [...this.#bytesByTarget(state)].every(([to, more]) => to === state && more.join() === bytes.join());
      if (accepts.length > 0 && accepts.every(isDropped) && isRun) return this.#loop(bytes);
    }
    return "";
  }

  /** `start` gives an expression for the state to start in. It is called only if there are several. */
  code(start: () => string): string {
    const hasSeveral = this.#starts.length > 1;
    if (hasSeveral) for (const state of this.#starts) this.#cases.add(state);
    const opening = hasSeveral ? `state = ${start()};` : this.#state(this.#starts[0], "break opening;");
    const cases: string[] = [];
    for (const state of this.#cases) cases.push(`case ${state}: {\n${this.#state(state, "continue dispatch;")}\n}`);
    if (cases.length === 0) return opening;
    return `let state;\nopening: {\n${opening}\n}\ndispatch: for (;;) switch (state) {\n${cases.join("\n")}\n}`;
  }

  /** Short texts, as bytes, that between them take every edge from the first start, the farthest aside. */
  tour(): number[][] {
    const paths = new Map([[this.#starts[0], [] as number[]]]);
    const texts: number[][] = [];
    for (const [state, path] of paths) {
      for (const [target, [byte]] of path.length < LONGEST_TOUR ? this.#bytesByTarget(state) : []) {
        texts.push([...path, byte]);
        if (!paths.has(target)) paths.set(target, [...path, byte]);
      }
    }
    return texts;
  }

  /** The tables that `code` has read. */
  tables(): string[] {
    return [
      ...this.#setTables.map((table, index) => `const SETS${index} = new Int32Array(${list(table)});`),
      ...this.#branchTables.map((table, index) => `const BRANCHES${index} = new Uint8Array(${list(table)});`),
    ];
  }

  /** `jump` goes to the `case` that `state` is set to. */
  #state(state: number, jump: string): string {
    const { accepts, edges } = this.#automaton.states[state];
    const ending = accepts.length > 0 ? this.#acceptor.accept(accepts) : "break stuck;";
    if (edges.length === 0) return ending;

    this.#written.add(state);
    const targets = this.#bytesByTarget(state);
    const own = targets.get(state);
    targets.delete(state);
    const frame = { state, loops: false };
    this.#path.push(frame);
    const branches = [...targets].map(
      ([target, bytes]): Case => [bytes, `${this.#step(state, target, bytes)}\n${this.#goTo(state, target, jump)}`],
    );
    this.#path.pop();
    const read = own ? this.#loop(own) : when(branches.length > 0, "code = bytes[at];");
    const code = `${read}\n${this.#branch(branches)}\n${ending}`;
    return frame.loops ? `state${state}: for (;;) {\n${code}\n}` : code;
  }

  /** Passes any number of these bytes, and leaves the next in `code`. */
  #loop(bytes: readonly number[]): string {
    // A trail comes only after a lead, so in a loop it can be read like any other byte.
    const all = bytes.some((byte) => this.#leads.has(byte)) ? [...bytes, TRAIL].sort((a, b) => a - b) : bytes;
    return `while (code = bytes[at], ${this.#test(all)}) at = (at + 1) | 0;`;
  }

  /** Passes the character on an edge. Where the edge leaves a whole token behind, that is the one to back up to. */
  #step(state: number, target: number, bytes: readonly number[]): string {
    const { states } = this.#automaton;
    const { accepts } = states[state];
    const leavesToken = accepts.length > 0 && states[target].accepts.length === 0;
    const mark = leavesToken ? `backTo = at;\nbackType = ${this.#acceptor.backUp(accepts)};\n` : "";
    return mark + (bytes.some((byte) => this.#leads.has(byte)) ? `if (bytes[++at] === ${TRAIL}) at++;` : "at++;");
  }

  #goTo(state: number, target: number, jump: string): string {
    const frame = this.#path.find((one) => one.state === target);
    if (frame) {
      frame.loops = true;
      return `continue state${target};`;
    }
    const isFinal = targetsOf(this.#automaton, target).length === 0;
    const isOwn = this.#parents.get(target) === state && !this.#written.has(target) && this.#path.length < DEEPEST;
    if (isFinal || isOwn) return this.#state(target, jump);
    this.#cases.add(target);
    return `state = ${target};\n${jump}`;
  }

  #bytesByTarget(state: number): Map<number, number[]> {
    const { edges } = this.#automaton.states[state];
    const byClass = new Map<number, number>();
    for (let at = 0; at < edges.length; at += 2) byClass.set(edges[at], edges[at + 1]);
    const bytes = new Map<number, number[]>();
    for (const [byte, member] of this.#classes.entries()) {
      const target = byClass.get(member);
      if (target !== undefined) bytes.set(target, [...(bytes.get(target) ?? []), byte]);
    }
    return bytes;
  }

  #branch(branches: readonly Case[]): string {
    if (branches.length <= MOST_TESTS) {
      return branches.map(([bytes, then]) => `if (${this.#test(bytes)}) {\n${then}\n}`).join("\n");
    }
    const larger = branches.filter(([bytes]) => bytes.length > 2);
    if (this.#path.length > 0 && larger.length <= 1) {
      const smaller = branches.filter(([bytes]) => bytes.length <= 2);
      return `${switchCode("code", smaller, "")}\n${this.#branch(larger)}`;
    }
    const table = new Array<number>(this.#classes.length).fill(0);
    for (const [index, [bytes]] of branches.entries()) for (const byte of bytes) table[byte] = index + 1;
    const cases = branches.map(([, then], index): Case => [[index + 1], then]);
    return switchCode(`BRANCHES${this.#branchTables.push(table) - 1}[code]`, cases, "");
  }

  /** Whether `code` is one of some bytes, which are in rising order. */
  #test(bytes: readonly number[]): string {
    const [first, final] = [bytes[0], bytes[bytes.length - 1]];
    if (bytes.length <= 2) return bytes.map((byte) => `code === ${byte}`).join(" || ");
    if (final - first === bytes.length - 1) return `code >= ${first} && code <= ${final}`;
    const known = this.#sets.get(bytes.join());
    const number = known ?? this.#sets.size;
    const [index, bit] = [Math.floor(number / SETS_PER_TABLE), 1 << (number % SETS_PER_TABLE)];
    if (known === undefined) {
      this.#sets.set(bytes.join(), number);
      this.#setTables[index] ??= new Array<number>(this.#classes.length).fill(0);
      for (const byte of bytes) this.#setTables[index][byte] |= bit;
    }
    return `(SETS${index}[code] & ${bit}) !== 0`;
  }
}
