import { LONGEST_HISTORY } from "../../program/automaton.js";
import type { BackwardParser, Chart } from "./backward-parser.js";

/** A contextual token, and one that it can take text from or tie with. */
export type Dispute = readonly [contextual: number, rival: number];

/** Some tokens before a place. Runs of one length that leave the same charts share one history. */
export interface History {
  /** One such run, in the order of the text. `END` stands for the start of the input. */
  readonly tokens: readonly number[];
  /** By disputed token that may still follow: the chart for that token with these before it. */
  readonly charts: ReadonlyMap<number, Chart>;
  /** By the token before: the longer history, where that or a still longer one rules out some token. */
  readonly longer: Map<number, History>;
}

/** The histories that end in one token. */
export interface HistoryTree {
  readonly root: History;
  /** The longest that were looked at, where a dispute is still open. */
  readonly undecided: readonly History[];
}

/** The disputes that more tokens may settle: both sides may follow, and not in the very same way. */
export function openDisputes({ charts }: History, disputes: readonly Dispute[]): Dispute[] {
  return disputes.filter(([a, b]) => charts.has(a) && charts.has(b) && charts.get(a) !== charts.get(b));
}

/**
 * Looks back from `previous` a token at a time, for as long as a dispute is open. It stops at `LONGEST_HISTORY` tokens,
 * or at the last length that could be gone through in `steps` of the parser.
 */
export function growHistories(
  parser: BackwardParser,
  previous: number,
  disputes: readonly Dispute[],
  steps: number,
): HistoryTree {
  const deadline = parser.steps + steps;
  const isOpen = (history: History) => openDisputes(history, disputes).length > 0;
  const charts = new Map([...new Set(disputes.flat())].map((token) => [token, parser.begin(token)]));
  const root = extend(parser, { tokens: [], charts, longer: new Map() }, previous);

  const levels = [[root].filter(isOpen)];
  while (levels.length < LONGEST_HISTORY && levels[levels.length - 1].length > 0) {
    const next = extendAll(parser, levels[levels.length - 1], deadline);
    if (!next) break;
    levels.push(next.filter(isOpen));
  }
  // Longest first, cut off the histories that say no more than a shorter one.
  for (const { charts, longer } of levels.toReversed().flat()) {
    for (const [token, child] of longer) {
      if (child.charts.size === charts.size && child.longer.size === 0) longer.delete(token);
    }
  }
  return { root, undecided: levels[levels.length - 1] };
}

/** Gives each history its longer ones, and lists those; or does nothing, if that cannot be done by the deadline. */
function extendAll(parser: BackwardParser, level: readonly History[], deadline: number): History[] | undefined {
  const found = new Map<string, History>();
  for (const history of level) {
    for (const token of new Set([...history.charts.values()].flatMap((chart) => parser.tokensBefore(chart)))) {
      const child = extend(parser, history, token);
      const key = Array.from(child.charts, ([follower, { id }]) => `${follower}:${id}`).join();
      if (!found.has(key)) found.set(key, child);
      history.longer.set(token, found.get(key) ?? child);
      if (parser.steps <= deadline) continue;
      for (const { longer } of level) longer.clear();
      return undefined;
    }
  }
  return [...found.values()];
}

/** The history with one more token at its front. */
export function extend(parser: BackwardParser, history: History, token: number): History {
  const charts = new Map<number, Chart>();
  for (const [follower, chart] of history.charts) {
    const next = parser.read(chart, token);
    if (next) charts.set(follower, next);
  }
  return { tokens: [token, ...history.tokens], charts, longer: new Map() };
}
