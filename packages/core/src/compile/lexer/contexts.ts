// `%contextual`: after which tokens each contextual one is tried.

import type { Contexts } from "../../program/automaton.js";
import { END } from "../../program/tokens.js";
import { BackwardParser } from "./backward-parser.js";
import { type Follows, rulesBehind } from "./follows.js";
import { type Dispute, growHistories, type History } from "./histories.js";
import { isContextual, type Lexicon } from "./lexicon.js";
import { type Machine, machineOf } from "./machine.js";

/** The steps that the search for longer histories may take in one grammar. */
const MOST_STEPS = 400_000;

/** Disputes after one token that no history within the limits settles. */
export interface Undecided {
  readonly disputes: readonly Dispute[];
  readonly histories: readonly History[];
  /** What made their charts. */
  readonly parser: BackwardParser;
}

export interface ContextualLexer {
  readonly machine: Machine;
  readonly contextual?: Contexts;
  readonly undecided: readonly Undecided[];
}

/** By lexicon, then by start rule and followers. All engines get the first answer, however each lowers its lists. */
const known = new WeakMap<Lexicon, Map<string, ContextualLexer>>();

/** The machine and the contexts of a grammar that has `%contextual`. */
export function buildContexts(lexicon: Lexicon, follows: Follows): ContextualLexer {
  const rules = rulesBehind(follows);
  const followers = lexicon.tokens.map(({ skipped }, token) => (skipped ? [] : follows(token)));
  const key = JSON.stringify([rules?.nonterminals[rules.start - rules.tokens.length].text, followers]);
  const results = known.get(lexicon) ?? new Map<string, ContextualLexer>();
  const result = results.get(key) ?? withHistories(lexicon, followers, rules && new BackwardParser(rules));
  known.set(lexicon, results.set(key, result));
  return result;
}

/** Starts from the histories of one token, whose followers are given, and adds the longer ones that settle a dispute. */
function withHistories(lexicon: Lexicon, byToken: readonly (readonly number[])[], parser?: BackwardParser) {
  const first = assemble(lexicon, byToken, []);
  if (!parser) return { ...first, undecided: [] };
  const { indentation } = lexicon.grammar;
  // A line's DEDENTs are made only once its first token is known, so nothing behind them can choose that token.
  const opaque = [END, indentation && lexicon.find(indentation.dedent)];
  const disputed = byToken
    .map((list, previous) => ({ previous, disputes: disputesAmong(lexicon, first.machine, list) }))
    .filter(({ previous, disputes }) => disputes.length > 0 && !opaque.includes(previous));

  const followers = [...byToken];
  const lookback = new Map<number, Map<number, number>>();
  const keptTies = new Set<string>();
  const undecided: Undecided[] = [];
  for (const [index, { previous, disputes }] of disputed.entries()) {
    const share = (MOST_STEPS - parser.steps) / (disputed.length - index);
    const tree = growHistories(parser, previous, disputes, share);
    if (tree.undecided.length > 0) undecided.push({ disputes, histories: tree.undecided, parser });
    if (tree.root.longer.size === 0) continue;
    for (const tie of tiesSettledBy(lexicon, first.machine, byToken[previous])) keptTies.add(tie);
    for (const [history, longer] of numberHistories(tree.root, previous, followers)) lookback.set(history, longer);
  }
  if (lookback.size === 0) return { ...first, undecided };
  const { machine, contextual } = assemble(lexicon, followers, [...keptTies]);
  return { machine, contextual: { ...contextual, lookback }, undecided };
}

/**
 * Numbers the histories that end in `previous`, adds their followers to the list by history, and gives their part of
 * the `Lookback`. Those that lead to the same choices share a number, which keeps generated parsers small.
 */
function numberHistories(root: History, previous: number, followers: (readonly number[])[]) {
  const lookback = new Map<number, Map<number, number>>();
  const numbers = new Map<History | string, number>();
  const longerOf = (history: History) =>
    new Map(Array.from(history.longer, ([token, child]): [number, number] => [token, numberOf(child)]));
  function numberOf(history: History): number {
    let number = numbers.get(history);
    if (number !== undefined) return number;
    const longer = longerOf(history);
    const own = followers[previous].filter((token) => history.charts.has(token) || !root.charts.has(token));
    const key = `${own} ${[...longer].sort((a, b) => a[0] - b[0])}`;
    number = numbers.get(key) ?? followers.push(own) - 1;
    numbers.set(key, number).set(history, number);
    if (longer.size > 0) lookback.set(number, longer);
    return number;
  }
  return lookback.set(previous, longerOf(root));
}

/** The pairs of tokens in a list that compete for text. */
function disputesAmong({ tokens, patterns }: Lexicon, machine: Machine, list: readonly number[]): Dispute[] {
  // Of a token that the automaton does not hold, nothing is known.
  const isUnknown = (token: number) => tokens[token].external || patterns[token]?.fallback;
  return list
    .filter((token) => isContextual(tokens[token]))
    .flatMap((token) => {
      const rivals = machine.rivals.get(token);
      // One that can begin with skipped text is in the way of whatever comes after that.
      const rivalsAll = isUnknown(token) || [...(rivals?.keys() ?? [])].some((rival) => tokens[rival].skipped);
      const isRival = (other: number) =>
        other !== token && other !== END && (rivalsAll || isUnknown(other) || rivals?.has(other));
      return list.filter(isRival).map((rival): Dispute => [token, rival]);
    });
}

/**
 * A contextual token in a tie lets a follower beat better tokens: a name beats a keyword that cannot stand there. That
 * must stay so after a longer history rules the contextual token out. These are such ties as they then are.
 */
function tiesSettledBy({ tokens }: Lexicon, { states }: Machine, followers: readonly number[]): string[] {
  return states.flatMap(({ accepts }) => {
    const plain = accepts.filter((token) => !isContextual(tokens[token]));
    const winner = plain.findIndex((token) => tokens[token].skipped || followers.includes(token));
    return winner > 0 ? plain.join() : [];
  });
}

/** The machine and tables for the given followers of each history. */
function assemble(lexicon: Lexicon, followers: readonly (readonly number[])[], keptTies: readonly string[]) {
  const { tokens, patterns } = lexicon;
  const contextual = [...tokens.keys()].filter((token) => isContextual(tokens[token]));
  const contexts: number[][] = [[]];
  const numbers = new Map([["", 0]]);
  const after = followers.map((list) => {
    const tried = list.filter((token) => isContextual(tokens[token])).sort((a, b) => a - b);
    const context = numbers.get(tried.join()) ?? contexts.push(tried) - 1;
    numbers.set(tried.join(), context);
    return context;
  });
  const machine = machineOf(lexicon, contexts, keptTies);
  const tying = new Set(machine.states.flatMap(({ accepts }) => (accepts.length > 1 ? accepts : [])));
  const anyFallback = patterns.some((pattern) => pattern?.fallback);
  const kept = followers.map((list) => list.filter((token) => anyFallback || tying.has(token)));
  return { machine, contextual: { tokens: contextual, after, followers: kept } };
}
