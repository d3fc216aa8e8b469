import { Chart, type State } from "../../analysis/chart.js";
import { Pool } from "../../base/pool.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import { type TokenBuffer, terminate } from "../lexer/token-buffer.js";
import type { Runtime } from "../runtime.js";
import type { Scratch } from "../scratch.js";
import { countWhile } from "../tree/search.js";
import { EndGuardCheck } from "./end-guards.js";
import { StepTable } from "./step-table.js";
import { type Window, WindowGuards } from "./window.js";

/** Where in a window a sentence is looked for. */
export interface Beginning {
  /** Its first token, and the offset at which the text before that begins. */
  readonly index: number;
  readonly offset: number;
  /** It is a record of a stream: it must cover some text, and its offsets count from `offset`. */
  readonly isRecord: boolean;
}

/** What the tokens of a window turn out to begin with. */
export interface Finding {
  readonly isSentence: boolean;
  /** The index of the token after the sentence, and the offset at which the one before that ends. */
  readonly index: number;
  readonly end: number;
}

/** What all searches in one grammar share. */
interface Tables {
  readonly chart: Chart;
  readonly steps: Pool<StepTable>;
  /** The variants of the end of the input. None if it is not split. */
  readonly endVariants: readonly number[];
  readonly endGuards: EndGuardCheck | undefined;
}

const knownTables = new WeakMap<Program, Tables>();

function tablesOf(program: Program): Tables {
  const known = knownTables.get(program);
  if (known) return known;
  const { endGuards, tokens } = program;
  const chart = new Chart(endGuards?.bnf ?? program.syntax.bnf, ({ origin }) => !endGuards?.conditions.has(origin));
  const endVariants = [...tokens.keys()].filter((token) => tokens[token].variantOf === END);
  const steps = new Pool(() => new StepTable(chart));
  const tables = {
    chart,
    steps,
    endVariants,
    endGuards: endGuards && new EndGuardCheck(endGuards, chart, endVariants),
  };
  knownTables.set(program, tables);
  return tables;
}

/**
 * Finds where the longest sentence ends. An engine can only judge a whole input, so this steps through a chart until a
 * token does not fit, and then goes back to the last place at which the input could have ended.
 */
export class LongestSentence {
  readonly #runtime: Runtime;
  readonly #tables: Tables;
  /** By the number of tokens read, the state after them. */
  #states: State[] = [];

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#tables = tablesOf(runtime.program);
  }

  /**
   * Fills `out` with the tokens of the sentence, ready for the engine; if there is none, with tokens that the engine
   * rejects where it goes wrong. Gives nothing if that depends on tokens after the window.
   */
  find(window: Window, beginning: Beginning, out: TokenBuffer): Finding | undefined {
    const guards = this.#runtime.program.guards && new WindowGuards(this.#runtime, window);
    try {
      const finding = this.#find(window, beginning, guards, out);
      return guards?.lookedTooFar ? undefined : finding;
    } catch (error) {
      // A guard may count on a token that the whole input has.
      if (guards?.lookedTooFar) return undefined;
      throw error;
    } finally {
      if (this.#states.length > KEPT_STATES) this.#states = [];
    }
  }

  #find(window: Window, beginning: Beginning, guards: WindowGuards | undefined, out: TokenBuffer): Finding | undefined {
    const { chart, endGuards } = this.#tables;
    const { tokens } = window;
    const first = beginning.index;
    const shift = beginning.isRecord ? beginning.offset : 0;
    const stuck = first + this.#read(tokens, first, shift, guards, out);
    const ranOut = stuck === tokens.count && !window.complete;
    if (ranOut && (endGuards || chart.expected(this.#states[stuck - first]).some((token) => token !== END))) {
      return undefined;
    }

    for (let index = stuck; index >= first; index--) {
      const end = index > first ? tokens.ends[index - 1] : beginning.offset;
      if (beginning.isRecord && end === beginning.offset) break;
      const ending = this.#endingAt(this.#states[index - first], tokens, index, guards);
      if (ending === undefined) continue;
      out.count = index - first;
      if (ending !== END) out.push(ending, end - shift, end - shift);
      terminate(out, end - shift);
      copySkipped(tokens, beginning.offset, end, shift, out);
      return { isSentence: true, index, end };
    }
    if (ranOut) return undefined;

    const type = tokens.types[stuck];
    const variant = guards && type !== INVALID ? guards.variant(type, stuck) : type;
    const [start, end] = [tokens.starts[stuck] - shift, tokens.ends[stuck] - shift];
    const fault = tokens.faults.get(stuck);
    if (fault !== undefined) out.pushFault(fault, start, end);
    else if (variant !== END) out.push(variant, start, end);
    terminate(out, end);
    return { isSentence: false, index: stuck, end: tokens.ends[stuck] };
  }

  /** Copies tokens from `first` on to `out` for as long as the chart takes them, and gives their number. */
  #read(tokens: TokenBuffer, first: number, shift: number, guards: WindowGuards | undefined, out: TokenBuffer): number {
    const steps = this.#tables.steps.take();
    const states = this.#states;
    const most = tokens.count - first;
    out.clear();
    out.reserve(most);
    const { types, starts, ends } = tokens;
    const { types: outTypes, starts: outStarts, ends: outEnds } = out;
    steps.restart();
    states[0] = steps.state;
    let count = 0;
    for (let index = first; count < most && types[index] !== INVALID; index++) {
      const type = guards ? guards.variant(types[index], index) : types[index];
      if (!steps.take(type)) break;
      outTypes[count] = type;
      outStarts[count] = starts[index] - shift;
      outEnds[count] = ends[index] - shift;
      states[++count] = steps.state;
    }
    this.#tables.steps.give(steps);
    out.count = count;
    return count;
  }

  /** If a sentence can end in a state, before the token at `index`: `END`, or the variant of it that ends it. */
  #endingAt(state: State, tokens: TokenBuffer, index: number, guards: WindowGuards | undefined): number | undefined {
    const { chart, endVariants, endGuards } = this.#tables;
    const isSplit = endVariants.length > 0;
    const fits = (token: number) => chart.next(state, token) !== undefined;
    if (isSplit ? !endVariants.some(fits) : !fits(END)) return undefined;
    if (endGuards && !endGuards.allows(state, tokens.types[index], (question) => guards?.ask(question, index))) {
      return undefined;
    }
    // The true answers lead the engine to the same alternatives. If it was a token that let the sentence end, any will do.
    return guards && isSplit ? [guards.variant(END, index), ...endVariants].find(fits) : END;
  }
}

/** The states of a longer sentence are let go as soon as it has been found. */
const KEPT_STATES = 1 << 12;

/** Copies the skipped tokens that lie between two offsets. */
function copySkipped(tokens: TokenBuffer, from: number, to: number, shift: number, out: TokenBuffer): void {
  const { skipped, skippedLength } = tokens;
  if (skippedLength === 0) return;
  let at = 3 * countWhile(skippedLength / 3, (index) => skipped[3 * index + 1] < from);
  for (; at < skippedLength && skipped[at + 2] <= to; at += 3) {
    out.noteSkipped(skipped[at], skipped[at + 1] - shift, skipped[at + 2] - shift);
  }
}

/** Has the engine derive the sentence that `LongestSentence.find` has put in the `tokens` of some scratch space. */
export function derive({ engine }: Runtime, { tokens, reductions }: Scratch): void {
  reductions.length = 0;
  if (engine.run(tokens.types, tokens.count, reductions)) return;
  throw new Error("the engine rejects the start of a text; please report this with the grammar and the text");
}
