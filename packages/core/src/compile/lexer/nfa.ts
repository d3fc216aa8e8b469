import { contains } from "../../base/code-points.js";
import { limitError } from "../../base/limits.js";
import type { CodePoints } from "../../program/automaton.js";
import type { Limits } from "../../program/limits.js";
import type { Pattern } from "./pattern.js";
import { type Assertion, END_OF_TEXT, mergeSets, type Term } from "./term.js";

/** What a node does, where it does not read a character. A fork prefers `next` to `other`. */
export const ACCEPT = -1;
const FORK = -2;
/** These two enclose an optional round of a repetition, which JavaScript does not allow to match nothing. */
const ENTER = -3;
const LEAVE = -4;
/** Goes on to `next` if an assertion holds. Its `other` is an index into `assertions`. */
const ASSERT = -5;

/** In place of a neighbouring character: the start or the end of the text. */
export const NO_CHARACTER = -1;

/** The bits of what `looksFrom` gives. */
export const LOOKS_BEHIND = 1;
export const LOOKS_AHEAD = 2;

/** Nodes that patterns may take for each state that `limits.lexerStates` allows. */
const NODES_PER_STATE = 8;

/** Thompson's automaton for all the tokens of a grammar. A thread is a node that reads a character or accepts. */
export class Nfa {
  /** By node: an index into `sets`, or one of the negative kinds above. */
  readonly labels: number[] = [];
  /** By node: the node after it. */
  readonly next: number[] = [];
  /** By node: its token. */
  readonly owners: number[] = [];
  /** By token: its first node, or -1 if it has no pattern. */
  readonly entries: readonly number[];
  /** The sets that nodes read, each once. */
  readonly sets: CodePoints[] = [];
  readonly assertions: Assertion[] = [];
  /** Nodes that `close` has visited, as a measure of work. */
  visits = 0;
  /** The tokens that the last `close` took past a `$` which counts towards their length, as under the flag `l`. */
  readonly pastEnd = new Set<number>();
  /** By node: the second way out of a fork. */
  readonly #other: number[] = [];
  /** By token: as in its `Pattern`. */
  readonly #firstMatch: readonly boolean[];
  /** By node: the sides of the assertions that it leads to without reading. Empty if there are none at all. */
  readonly #looks: Uint8Array;
  /** An index into `sets`, by a set's only code point, its text or its identity. */
  readonly #setNumbers = new Map<string | number | CodePoints, number>();
  /** By twice a node, plus one if inside a round that has read nothing yet: the last `#pass` that saw it. */
  readonly #seen: Int32Array;
  readonly #stack: number[] = [];
  #pass = 0;
  /** The token being compiled. */
  #token = 0;

  /** @param isLiteral - Literals are no larger than their text, so they do not count towards the limit. */
  constructor(patterns: readonly (Pattern | undefined)[], isLiteral: (token: number) => boolean, limits: Limits) {
    const terms = patterns.map((pattern, token) =>
      pattern && !isLiteral(token) ? mergeSets(pattern.term, pattern.firstMatch) : pattern?.term,
    );
    const size = terms.reduce((sum, term, token) => sum + (!term || isLiteral(token) ? 0 : sizeOf(term)), 0);
    if (size > limits.lexerStates * NODES_PER_STATE) throw limitError("the lexer's automaton", limits, "lexerStates");
    this.#firstMatch = patterns.map((pattern) => pattern?.firstMatch ?? false);
    this.entries = terms.map((term, token) => {
      this.#token = token;
      return term ? this.#compile(term, this.#add(ACCEPT, -1)) : -1;
    });
    this.#seen = new Int32Array(2 * this.labels.length);
    this.#looks = this.assertions.length > 0 ? this.#findLooks() : new Uint8Array(0);
  }

  /** Which neighbours `close` may ask about when it is given these nodes. */
  looksFrom(nodes: readonly number[]): number {
    return this.#looks.length === 0 ? 0 : nodes.reduce((sides, node) => sides | this.#looks[node], 0);
  }

  /**
   * The threads that `nodes` lead to without reading, at a place between two characters. Both lists keep each token's
   * nodes together. Those of a token that takes the first match are in JavaScript's order of preference, and end at the
   * first that accepts; any other's are sorted.
   */
  close(nodes: readonly number[], behind = NO_CHARACTER, ahead = NO_CHARACTER): readonly number[] {
    const { labels, next, owners } = this;
    if (this.pastEnd.size > 0) this.pastEnd.clear();
    // Inside a literal there is nothing to follow.
    if (nodes.length === 1 && labels[nodes[0]] >= ACCEPT) return nodes;
    const seen = this.#seen;
    const stack = this.#stack;
    const pass = ++this.#pass;
    const threads: number[] = [];
    let finished = -1;
    for (const origin of nodes) {
      const token = owners[origin];
      if (token === finished) continue;
      const firstMatch = this.#firstMatch[token];
      // An item is twice a node, plus one if it is idle: inside an optional round that has read nothing yet.
      for (let item: number | undefined = 2 * origin; item !== undefined; item = stack.pop()) {
        const node: number = item >> 1;
        const label = labels[node];
        const idle: number = label >= ACCEPT ? 0 : item & 1;
        if (token === finished || seen[2 * node + idle] === pass) continue;
        seen[2 * node + idle] = pass;
        this.visits++;
        if (label === FORK) stack.push(2 * this.#other[node] + idle, 2 * next[node] + idle);
        else if (label === ENTER) stack.push(2 * next[node] + 1);
        else if (label === ASSERT) {
          const assertion = this.assertions[this.#other[node]];
          if (!holds(assertion, behind, ahead)) continue;
          stack.push(2 * next[node] + idle);
          if (assertion === END_OF_TEXT && !firstMatch) this.pastEnd.add(token);
        } else if (label !== LEAVE) threads.push(node);
        else if (!idle) stack.push(2 * next[node]);
        if (label === ACCEPT && firstMatch) finished = token;
      }
    }
    // A copy drops the spare room of a grown array, which the subset construction would keep for every state.
    return threads.toSorted(this.#order);
  }

  readonly #order = (a: number, b: number): number => {
    const token = this.owners[a];
    return token === this.owners[b] && this.#firstMatch[token] ? 0 : a - b;
  };

  /** Spreads the side of each assertion backwards, over the edges that read nothing. */
  #findLooks(): Uint8Array {
    const { labels, next } = this;
    const sources = labels.map((): number[] => []);
    const pending: [node: number, side: number][] = [];
    for (const [node, label] of labels.entries()) {
      if (label < ACCEPT) sources[next[node]].push(node);
      if (label === FORK) sources[this.#other[node]].push(node);
      if (label !== ASSERT) continue;
      pending.push([node, this.assertions[this.#other[node]].side === "behind" ? LOOKS_BEHIND : LOOKS_AHEAD]);
    }
    const looks = new Uint8Array(labels.length);
    for (const [node, side] of pending) {
      if (looks[node] & side) continue;
      looks[node] |= side;
      for (const source of sources[node]) pending.push([source, side]);
    }
    return looks;
  }

  #add(label: number, next: number, other = -1): number {
    this.next.push(next);
    this.#other.push(other);
    this.owners.push(this.#token);
    return this.labels.push(label) - 1;
  }

  /** The first node of `term`, whose last nodes lead to `next`. */
  #compile(term: Term, next: number): number {
    switch (term.kind) {
      case "set":
        return this.#add(this.#numberOf(term.set), next);
      case "assertion":
        if (!this.assertions.includes(term)) this.assertions.push(term);
        return this.#add(ASSERT, next, this.assertions.indexOf(term));
      case "sequence":
        return term.parts.reduceRight((rest, part) => this.#compile(part, rest), next);
      case "choice":
        return term.parts
          .map((part) => this.#compile(part, next))
          .reduceRight((rest, part) => this.#add(FORK, part, rest));
      case "repeat":
        return this.#repeat(term, next);
      default:
        return this.#compile(term.body, next);
    }
  }

  #repeat({ body, min, max, lazy }: Term & { kind: "repeat" }, exit: number): number {
    const guarded = this.#firstMatch[this.#token];
    const endless = max === Infinity;
    let entry = exit;
    for (let round = endless ? 1 : max - min; round > 0; round--) {
      const fork = this.#add(FORK, exit, exit);
      const rest = endless ? fork : entry;
      const first = guarded ? this.#add(ENTER, this.#compile(body, this.#add(LEAVE, rest))) : this.#compile(body, rest);
      (lazy ? this.#other : this.next)[fork] = first;
      // Where preference plays no part, the loop serves as the last required round too.
      if (endless && !guarded && min > 0) [entry, min] = [first, min - 1];
      else entry = fork;
    }
    for (let round = 0; round < min; round++) entry = this.#compile(body, entry);
    return entry;
  }

  #numberOf(set: CodePoints): number {
    const numbers = this.#setNumbers;
    const single = set.length === 2 && set[1] === set[0] + 1;
    const known = numbers.get(single ? set[0] : set);
    if (known !== undefined) return known;
    const key = single ? set[0] : set.join();
    const number = numbers.get(key) ?? this.sets.push(set) - 1;
    numbers.set(key, number).set(set, number);
    return number;
  }
}

function holds({ side, set, boundary }: Assertion, behind: number, ahead: number): boolean {
  const neighbor = side === "behind" ? behind : ahead;
  return neighbor === NO_CHARACTER ? boundary : contains(set, neighbor);
}

/** About how many nodes a term takes once its counts are written out. */
function sizeOf(term: Term): number {
  switch (term.kind) {
    case "set":
    case "assertion":
      return 1;
    case "sequence":
    case "choice":
      return term.parts.reduce((sum, part) => sum + sizeOf(part), 0) || 1;
    case "repeat":
      return term.max === 0 ? 1 : 1 + sizeOf(term.body) * (term.max === Infinity ? term.min + 1 : term.max);
    default:
      return sizeOf(term.body);
  }
}
