import { END } from "@cfg/core/internal/runtime";
import type { Column, Tables } from "../run/tables.js";
import type { Attempt } from "./attempts.js";
import { type BitSet, has, members } from "./bit-set.js";
import type { Candidate, Choice } from "./contexts.js";
import type { ProperProduction } from "./proper-grammar.js";
import { functionsOf, type Rewriting } from "./rewriting.js";
import { type PackedTrie, packTrie, TrieNode } from "./trie.js";

/** Lays out an attempt that succeeds, as `Tables` describes. */
export function tablesOf({ rewriting, proper, empty, rules }: Attempt): Tables {
  const { grammar } = rewriting;
  const { productions, tokenCount } = grammar;
  const { f, g } = functionsOf(rewriting);
  const trie = handleTrie(rewriting);

  const filters = new SharedLists();
  const markerLists = new SharedLists();
  // Wrapping keeps a production's marks, so these lead back to its right side as it was.
  const unwrapped = new Map(proper.productions.map(({ marks, rhs }) => [marks, rhs]));
  const byProduction = (value: (production: ProperProduction) => number) => column([0, ...productions.map(value)]);
  const filter = byProduction(({ notBefore }) => (notBefore ? filters.add(bytesOf(notBefore, tokenCount)) : 0));
  const markers = byProduction(({ marks }) => {
    const pairs = markersOf(marks, unwrapped.get(marks)?.findLastIndex((symbol) => symbol >= tokenCount) ?? -1);
    return pairs.length > 0 ? markerLists.add([pairs.length / 2, ...pairs]) : 0;
  });
  const emptyInput = empty.ways[rules.start].find(({ notBefore }) => !has(notBefore, END));
  return {
    start: grammar.start,
    f: column([...f]),
    g: column([...g]),
    base: column(trie.base),
    parent: column(trie.parent),
    action: column(trie.value),
    lhs: byProduction(({ lhs }) => lhs),
    joins: byProduction(({ marks }) => Math.max(0, marks.length - 2)),
    origin: byProduction(({ marks }) => (marks.at(-1)?.at(-1) ?? -1) + 1),
    filter,
    filters: Uint8Array.from(filters.numbers),
    markers,
    markerLists: column(markerLists.numbers),
    empty: emptyInput && column(emptyInput.origins),
  };
}

export function bytesIn(tables: Tables): number {
  return Object.values(tables).reduce((sum: number, part) => sum + (ArrayBuffer.isView(part) ? part.byteLength : 0), 0);
}

/** The trie from a handle, and if need be its context, to its production. */
function handleTrie({ grammar: { productions, symbols, tokenCount }, choices }: Rewriting): PackedTrie {
  const actions = new Map(productions.map((production, index) => [production, 2 * (index + 1)]));
  const root = new TrieNode();
  for (const choice of choices) {
    const node = choice.productions[0].rhs.reduceRight((parent, symbol) => parent.child(symbol), root);
    addChoice(node, choice, symbols.length, (production) => actions.get(production) ?? 0);
  }
  const hasContexts = choices.length < productions.length;
  return packTrie(root, symbols.length, symbols.length + (hasContexts ? tokenCount : 0));
}

/**
 * Contexts need only tell productions apart, since any reduction is a sound one. So the commonest production is the
 * default, and the next token alone decides where that takes fewer entries.
 */
function addChoice(node: TrieNode, choice: Choice, tokenKeys: number, actionOf: (p: ProperProduction) => number): void {
  const addByToken = (target: TrieNode, candidates: readonly Candidate[]): void => {
    const [commonest, ...others] = byFallingSize(candidates);
    target.value = actionOf(commonest.production);
    for (const { production, tokens } of others) {
      for (const token of members(tokens)) target.child(tokenKeys + token).value = actionOf(production);
    }
  };
  const cost = (candidates: readonly Candidate[]) =>
    byFallingSize(candidates).reduce((sum, { tokens }, at) => sum + (at > 0 ? members(tokens).length : 0), 0);

  // By production: in how many contexts it is the only candidate, and the tokens that it takes in any context.
  const alone = new Map<ProperProduction, number>();
  const anywhere = new Map<ProperProduction, BitSet>();
  for (const candidates of choice.contexts.values()) {
    for (const { production, tokens } of candidates) {
      anywhere.set(production, (anywhere.get(production) ?? 0n) | tokens);
      if (candidates.length === 1) alone.set(production, (alone.get(production) ?? 0) + 1);
    }
  }
  const usual = choice.productions.reduce((a, b) => ((alone.get(b) ?? 0) > (alone.get(a) ?? 0) ? b : a));
  const exceptions = [...choice.contexts].filter(([, list]) => list.length > 1 || list[0].production !== usual);
  const merged = [...anywhere].map(([production, tokens]) => ({ production, tokens }));
  const union = merged.reduce((set, { tokens }) => set | tokens, 0n);
  // A sum of sets equals their union only if no two overlap.
  const tokenDecides = merged.reduce((sum, { tokens }) => sum + tokens, 0n) === union;

  node.value = actionOf(usual);
  if (exceptions.length === 0) return;
  if (tokenDecides && cost(merged) < exceptions.reduce((sum, [, list]) => sum + 1 + cost(list), 0)) {
    addByToken(node, merged);
  } else {
    for (const [left, candidates] of exceptions) addByToken(node.child(left), candidates);
  }
  // The low bit tells the driver to look further.
  node.value++;
}

const byFallingSize = (candidates: readonly Candidate[]): Candidate[] =>
  candidates.toSorted((a, b) => members(b.tokens).length - members(a.tokens).length);

/**
 * The markers for all that a production reports but its own origin. One at a boundary before its last nonterminal is
 * overdue, since that nonterminal has been reported by then; so is one at its very start.
 */
function markersOf(marks: ProperProduction["marks"], lastNonterminal: number): number[] {
  const timely: number[][] = [];
  const overdue: number[][] = [];
  for (const [boundary, origins] of marks.entries()) {
    for (const origin of boundary === marks.length - 1 ? origins.slice(0, -1) : origins) {
      if (boundary > Math.max(0, lastNonterminal)) timely.push([origin, 2 * boundary]);
      else overdue.push([origin, 2 * boundary + 1]);
    }
  }
  return [...timely, ...overdue.reverse()].flat();
}

function bytesOf(tokens: BitSet, tokenCount: number): number[] {
  return Array.from({ length: (tokenCount + 7) >> 3 }, (_, at) => Number((tokens >> BigInt(8 * at)) & 0xffn));
}

/** Lists of numbers in one array, each stored once, at places from 1. */
class SharedLists {
  readonly numbers = [0];
  readonly #places = new Map<string, number>();

  add(list: readonly number[]): number {
    const key = list.join();
    const place = this.#places.get(key) ?? this.numbers.length;
    if (place === this.numbers.length) for (const number of list) this.numbers.push(number);
    this.#places.set(key, place);
    return place;
  }
}

function column(numbers: readonly number[]): Column {
  const largest = numbers.reduce((a, b) => Math.max(a, b), 0);
  return (largest < 2 ** 8 ? Uint8Array : largest < 2 ** 16 ? Uint16Array : Uint32Array).from(numbers);
}
