import { partition } from "../../base/code-points.js";
import { limitError } from "../../base/limits.js";
import { type CodePoints, TEXT_BOUNDARY } from "../../program/automaton.js";
import type { Limits } from "../../program/limits.js";
import { ACCEPT, LOOKS_AHEAD, LOOKS_BEHIND, type Nfa, NO_CHARACTER } from "./nfa.js";

/** Visits to nodes that the construction may make for each state that it may build. */
const VISITS_PER_STATE = 200;
const MOVES_PER_VISIT = 4;

const NONE: readonly number[] = [];
/** In place of a kind of neighbour. */
const ANY_KIND = -1;

/** A deterministic automaton whose states still list every token that ends in them. State 0 is dead. */
export interface Subsets {
  readonly classes: readonly CodePoints[];
  /** By state: pairs of a class and the state that it leads to, by rising class. */
  readonly edges: readonly (readonly number[])[];
  /** By state: the tokens that end there, whatever follows. */
  readonly matches: readonly (readonly number[])[];
  /** The state for each of the given lists of tokens. */
  readonly starts: readonly number[];
  /** These three are as in `LookaroundTables`. */
  readonly kinds: readonly number[];
  readonly behind: ReadonlyMap<number, readonly number[]>;
  readonly ahead: ReadonlyMap<number, readonly number[]>;
}

/** The subset construction. The states that spell out literals do not count towards the limit. */
export function determinize(
  nfa: Nfa,
  tokenLists: readonly (readonly number[])[],
  isLiteral: (token: number) => boolean,
  limits: Limits,
): Subsets {
  const construction = new Construction(nfa, isLiteral, limits, tokenLists.length);
  const starts = tokenLists.map((tokens) => construction.startOf(tokens.map((token) => nfa.entries[token])));
  construction.expandAll();
  const { classes, edges, matches, kinds, behind, ahead } = construction;
  return { classes, edges, matches, starts, kinds, behind, ahead };
}

/**
 * The classes that move the same threads, such as the letters that continue no keyword. Groups form a tree: each has
 * the threads of its parent and one more, and the root has none.
 */
interface Group {
  readonly parent: Group | undefined;
  /** Where that one more thread goes. */
  readonly node: number;
  /** The last group that was split off this one. */
  child: Group | undefined;
  /** The thread for which that was done. */
  childThread: number;
  /** The state that its classes lead to, by their kind of neighbour if that matters, and otherwise at 0. */
  targets: number[] | undefined;
}

/**
 * A state is as a rule the threads that are alive in it. Where a look-ahead lies in their way, the threads depend on
 * the next character. Such a *pending* state keeps the nodes that it was entered at, and is closed once for each kind
 * of character that may come next.
 */
class Construction {
  readonly classes: readonly CodePoints[];
  readonly kinds: readonly number[];
  readonly edges: (readonly number[])[] = [];
  readonly matches: (readonly number[])[] = [];
  readonly behind = new Map<number, readonly number[]>();
  readonly ahead = new Map<number, readonly number[]>();
  readonly #nfa: Nfa;
  readonly #isLiteral: (token: number) => boolean;
  readonly #limits: Limits;
  /** By set of the NFA: its classes. */
  readonly #members: readonly (readonly number[])[];
  /** By kind of neighbour: a character of that kind. */
  readonly #neighbors = [NO_CHARACTER];
  /** By state: its threads, or the nodes of a pending one. */
  readonly #subsets = [NONE];
  /** States with the same hash of their threads form a chain, from `#latest` (by hash) through `#earlier` (by state). */
  readonly #latest = new Map<number, number>();
  readonly #earlier = [0];
  /** The pending states by their nodes and previous character, and by state that character. */
  readonly #pendingStates = new Map<string, number>();
  readonly #pending = new Map<number, number>();
  /** For `#edgesOf`: the classes that move any thread, and by class its group. */
  readonly #used: Int32Array;
  readonly #groups: (Group | undefined)[];
  #mostStates: number;
  /** How many more states may be added to that for literals. */
  #spareStates: number;
  /** The work done is what `Nfa.visits` has gained, and the moves of a thread on a class. */
  readonly #visitsBefore: number;
  #moves = 0;

  constructor(nfa: Nfa, isLiteral: (token: number) => boolean, limits: Limits, startCount: number) {
    const tested = nfa.assertions.map(({ set }) => set);
    const { classes, members } = partition([...nfa.sets, ...tested]);
    // Classes that pass the same assertions are of one kind.
    const passed = classes.map(() => "");
    for (const [test, list] of members.slice(nfa.sets.length).entries()) {
      for (const member of list) passed[member] += ` ${test}`;
    }
    const kinds = new Map<string, number>();
    this.kinds = passed.map((key, member) => {
      const kind = kinds.get(key) ?? this.#neighbors.push(classes[member][0]) - 1;
      kinds.set(key, kind);
      return kind;
    });
    this.classes = classes;
    this.#members = members;
    this.#used = new Int32Array(classes.length);
    this.#groups = classes.map(() => undefined);
    this.#nfa = nfa;
    this.#isLiteral = isLiteral;
    this.#limits = limits;
    this.#mostStates = limits.lexerStates;
    this.#spareStates = nfa.owners.filter(isLiteral).length * startCount * (tested.length > 0 ? kinds.size + 1 : 1);
    this.#visitsBefore = nfa.visits;
  }

  /** The start state for the first nodes of some tokens. */
  startOf(nodes: readonly number[]): number {
    if (!(this.#nfa.looksFrom(nodes) & LOOKS_BEHIND)) return this.#stateOf(nodes, NO_CHARACTER);
    const state = this.#add(NONE);
    this.behind.set(
      state,
      this.#neighbors.map((previous) => this.#stateOf(nodes, previous)),
    );
    return state;
  }

  /** Gives every state its edges, which adds the states that they lead to. */
  expandAll(): void {
    for (const [state, subset] of this.#subsets.entries()) {
      const previous = this.#pending.get(state);
      if (previous !== undefined) this.#expandPending(state, subset, previous);
      else {
        this.edges.push(this.#edgesOf(subset, ANY_KIND));
        this.matches.push(this.#matchesOf(subset));
      }
    }
  }

  #expandPending(state: number, nodes: readonly number[], previous: number): void {
    const nfa = this.#nfa;
    const closures = this.#neighbors.map((next) => this.#longest(nfa.close(nodes, previous, next)));
    const targets = new Int32Array(this.classes.length);
    for (const [kind, threads] of closures.entries()) {
      const row = kind === TEXT_BOUNDARY ? NONE : this.#edgesOf(threads, kind);
      for (let i = 0; i < row.length; i += 2) targets[row[i]] = row[i + 1];
    }
    this.edges.push([...targets].flatMap((target, member) => (target === 0 ? [] : [member, target])));

    // What ends here is told by a state that has only the accepting threads.
    const accepting = closures.map((threads) => threads.filter((node) => nfa.labels[node] === ACCEPT));
    const certain = accepting.every((threads) => same(threads, accepting[0]));
    this.matches.push(certain ? this.#matchesOf(accepting[0]) : NONE);
    if (certain) return;
    this.ahead.set(
      state,
      accepting.map((threads) => this.#stateOf(threads, NO_CHARACTER)),
    );
  }

  /** Of the threads that were just closed: if some accept after reading the end of the text, those alone. */
  #longest(threads: readonly number[]): readonly number[] {
    const { labels, owners, pastEnd } = this.#nfa;
    const longer = threads.filter((node) => labels[node] === ACCEPT && pastEnd.has(owners[node]));
    return longer.length > 0 ? longer : threads;
  }

  #matchesOf(threads: readonly number[]): readonly number[] {
    const { labels, owners } = this.#nfa;
    const accepts = (node: number) => labels[node] === ACCEPT;
    return threads.some(accepts) ? threads.filter(accepts).map((node) => owners[node]) : NONE;
  }

  /** The edges that some threads give, on the classes of one kind or of any. */
  #edgesOf(threads: readonly number[], kind: number): readonly number[] {
    const { labels, next } = this.#nfa;
    const groups = this.#groups;
    const used = this.#used;
    const root: Group = { parent: undefined, node: 0, child: undefined, childThread: -1, targets: undefined };
    let usedCount = 0;
    for (const thread of threads) {
      if (labels[thread] === ACCEPT) continue;
      const members = this.#members[labels[thread]];
      this.#moves += members.length;
      for (const member of members) {
        if (kind !== ANY_KIND && this.kinds[member] !== kind) continue;
        const parent = groups[member] ?? root;
        if (parent === root) used[usedCount++] = member;
        if (parent.childThread !== thread) {
          parent.childThread = thread;
          parent.child = { parent, node: next[thread], child: undefined, childThread: -1, targets: undefined };
        }
        groups[member] = parent.child;
      }
    }
    if (usedCount > 1) used.subarray(0, usedCount).sort();
    const row = new Array<number>(2 * usedCount);
    for (let i = 0; i < usedCount; i++) {
      row[2 * i] = used[i];
      row[2 * i + 1] = this.#targetOf(groups[used[i]] as Group, this.kinds[used[i]]);
      groups[used[i]] = undefined;
    }
    return row;
  }

  #targetOf(group: Group, kind: number): number {
    const known = group.targets?.[0] ?? group.targets?.[kind];
    if (known !== undefined) return known;
    const nodes: number[] = [];
    for (let at = group; at.parent; at = at.parent) nodes.push(at.node);
    const target = this.#stateOf(nodes.reverse(), this.#neighbors[kind]);
    group.targets ??= [];
    group.targets[this.#nfa.looksFrom(nodes) & LOOKS_BEHIND ? kind : 0] = target;
    return target;
  }

  /** The state that is entered at some nodes, after the character `previous`. */
  #stateOf(nodes: readonly number[], previous: number): number {
    const nfa = this.#nfa;
    const work = nfa.visits - this.#visitsBefore + this.#moves / MOVES_PER_VISIT;
    if (work > this.#mostStates * VISITS_PER_STATE) throw this.#tooLarge();
    const looks = nfa.looksFrom(nodes);
    if (looks & LOOKS_AHEAD)
      return this.#pendingStateOf([...new Set(nodes)], looks & LOOKS_BEHIND ? previous : NO_CHARACTER);

    const threads = nfa.close(nodes, previous, NO_CHARACTER);
    if (threads.length === 0) return 0;
    let hash = 0;
    for (const node of threads) hash = (Math.imul(hash, 0x01000193) + node) & 0x3fffffff;
    const latest = this.#latest.get(hash) ?? 0;
    for (let known = latest; known !== 0; known = this.#earlier[known]) {
      if (same(this.#subsets[known], threads)) return known;
    }
    const state = this.#add(threads, latest);
    this.#latest.set(hash, state);
    return state;
  }

  #pendingStateOf(nodes: readonly number[], previous: number): number {
    const key = `${previous} ${nodes}`;
    const state = this.#pendingStates.get(key) ?? this.#add(nodes);
    this.#pendingStates.set(key, state);
    this.#pending.set(state, previous);
    return state;
  }

  #add(subset: readonly number[], earlier = 0): number {
    const { owners } = this.#nfa;
    if (subset.some((node) => this.#isLiteral(owners[node])) && this.#spareStates-- > 0) this.#mostStates++;
    if (this.#subsets.length > this.#mostStates) throw this.#tooLarge();
    this.#earlier.push(earlier);
    return this.#subsets.push(subset) - 1;
  }

  #tooLarge(): Error {
    return limitError("the lexer's automaton", this.#limits, "lexerStates");
  }
}

function same(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((node, index) => node === b[index]);
}
