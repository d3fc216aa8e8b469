import type { Chart } from "../../analysis/chart.js";
import { LimitError, type ParseError } from "../../base/errors.js";
import type { Program } from "../../program/program.js";
import { HINT_REACH } from "../errors/hints.js";
import { chartOf } from "../recovery/chart-of.js";
import { damaged, type Repair, Repairer } from "../recovery/repair.js";
import { repairedEntries } from "../recovery/repaired-tree.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import { countWhile } from "../tree/search.js";
import { BufferTree, type Tree } from "../tree/tree.js";
import { type Change, shiftOf } from "./change.js";
import type { Lexed, Relexed } from "./lexer-pass.js";
import type { Mending } from "./open-brackets.js";
import { Pages } from "./pages.js";
import { Reparse } from "./reparse.js";
import { Checkpoints } from "./replay.js";
import { type Charted, rerepair } from "./rerepair.js";
import { resize } from "./resize.js";

/** What parsing makes of the tokens. */
interface Parsed extends Omit<Charted, "tokens"> {
  /** Of the tree. */
  readonly entries: Pages;
}

/** A document between two edits. */
export interface Version extends Parsed, Charted {
  readonly lexed: Lexed;
  readonly mending: Mending | undefined;
  readonly tree: Tree;
  /** Their words and code frames can cost more than an edit does, so they are made when they are first asked for. */
  errors: readonly ParseError[] | undefined;
}

/** The `Chart.work` that an edit may take: this much, and some for each token. An engine copes better with more. */
const CHART_WORK = 100_000;
const CHART_WORK_PER_TOKEN = 100;

/** Parses a whole text, as `recover` does. */
export function firstVersion(runtime: Runtime, lexed: Lexed, mending: Mending | undefined): Version {
  return versionOf(runtime, lexed, mending, { ...parseAll(runtime, lexed), checkpoints: new Checkpoints() });
}

/** Parses what an edit has made of the `old` version. */
export function nextVersion(
  runtime: Runtime,
  old: Version,
  relexed: Relexed,
  edit: Change,
  mending: Mending | undefined,
): Version {
  try {
    const version = versionOf(runtime, relexed.lexed, mending, parseAgain(runtime, old, relexed, shiftOf(edit)));
    if (keepsErrors(old, version, edit)) version.errors = old.errors;
    return version;
  } catch (error) {
    if (error instanceof LimitError) return firstVersion(runtime, relexed.lexed, mending);
    throw error;
  }
}

/** Makes the checkpoints up to an offset, which the first edit after them would otherwise have to. */
export function prepare({ program }: Runtime, version: Version, offset: number): void {
  const { tokens, checkpoints } = version;
  const index = countWhile(tokens.count, (at) => tokens.start(at) < offset);
  try {
    checkpoints.replayNear(chartWith(program, CHART_WORK), version, index);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

/** The chart, which throws a `LimitError` after so much work. */
function chartWith(program: Program, work: number): Chart {
  const chart = chartOf(program);
  chart.work = Math.max(0, program.limits.work - work);
  return chart;
}

/** @param shift - How far the text after the edit has moved. */
function parseAgain(runtime: Runtime, old: Version, relexed: Relexed, shift: number): Parsed {
  const { program } = runtime;
  const { tokens } = relexed.lexed;
  const resizing = resize(old, old.entries, tokens, relexed.change, shift);
  const resized = resizing && old.entries.patched(resizing);
  if (resized) return { repairs: old.repairs, checkpoints: old.checkpoints, entries: resized };

  const chart = chartWith(program, CHART_WORK + CHART_WORK_PER_TOKEN * tokens.count);
  const { repairs, checkpoints, change } = rerepair(program, chart, old, relexed);
  for (const patch of new Reparse(runtime, chart, old, { tokens, repairs }, change).patches(old.entries, shift)) {
    const entries = old.entries.patched(patch);
    if (entries) return { repairs, checkpoints, entries };
  }
  return { ...parseAll(runtime, relexed.lexed, repairs), checkpoints };
}

/** Has the engine parse all the tokens. Their repairs are searched for unless they are `known`. */
function parseAll(runtime: Runtime, lexed: Lexed, known?: readonly Repair[]): Omit<Parsed, "checkpoints"> {
  const { program, engine, builder } = runtime;
  return withScratch(({ tokens, reductions, built }) => {
    lexed.tokens.window(0, Infinity, 0, tokens);
    if (!known?.length && tokens.firstInvalid < 0 && engine.run(tokens.types, tokens.count, reductions)) {
      return { repairs: [], entries: Pages.of(builder.buildToKeep(tokens, reductions, built)) };
    }
    const repairs =
      known ??
      new Repairer(damaged(program, lexed.text.whole, tokens), program.limits.errors ?? Infinity).run().repairs;
    const entries = repairedEntries(runtime, { tokens, from: 0, to: tokens.count, edits: repairs });
    return { repairs, entries: Pages.of(entries) };
  });
}

function versionOf({ builder }: Runtime, lexed: Lexed, mending: Mending | undefined, parsed: Parsed): Version {
  const { text, tokens } = lexed;
  const { repairs, checkpoints, entries } = parsed;
  const tree = new BufferTree({ kinds: builder.kinds, text: text.whole, entries }, tokens.skipped);
  return { lexed, tokens, mending, repairs, checkpoints, entries, tree, errors: undefined };
}

/** Whether all errors lie so far before an edit that not a word of them changes. */
function keepsErrors(old: Version, { tokens, repairs, mending }: Version, edit: Change): boolean {
  const last = repairs.at(-1);
  if (mending || old.mending || last !== old.repairs.at(-1)) return false;
  return !last || tokens.end(last.error) + HINT_REACH < edit.from;
}
