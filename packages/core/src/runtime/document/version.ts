import { LimitError, type ParseError } from "../../base/errors.js";
import { firstError } from "../errors/diagnose.js";
import { HINT_REACH } from "../errors/hints.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { errorsOf, recover } from "../recovery/recover.js";
import { damaged, type Repair, Repairer } from "../recovery/repair.js";
import { repairedEntries } from "../recovery/repaired-tree.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import type { Tree } from "../tree/tree.js";
import { type Change, shiftOf } from "./change.js";
import type { Lexed, Relexed } from "./lexer-pass.js";
import { Reparse } from "./reparse.js";
import { Checkpoints } from "./replay.js";
import { type Charted, rerepair } from "./rerepair.js";
import { resize } from "./resize.js";
import { TreeStore } from "./tree-store.js";

/** A document between two edits. */
export interface Version {
  readonly lexed: Lexed;
  readonly tree: Tree;
  readonly truncated: boolean;
  /** Their words and code frames can cost more than an edit does, so they are made when they are first asked for. */
  errors?: readonly ParseError[];
  /** What the next version is made from. Without it, that one is parsed afresh. */
  readonly parsed?: Parsed;
}

interface Parsed extends Charted {
  /** Its newest tree is that of this version. */
  readonly trees: TreeStore;
}

/** The `Chart.work` that an edit may take: this much, and some for each token. An engine copes better with more. */
const CHART_WORK = 100_000;
const CHART_WORK_PER_TOKEN = 100;

/** Parses a whole text, as `recover` does. */
export function firstVersion(runtime: Runtime, lexed: Lexed): Version {
  const { program, builder } = runtime;
  const { tokens } = lexed;
  const text = lexed.text.whole;
  // Recovery lexes such a text anew, in a way that depends on its first error.
  if (lexed.joined) return { lexed, truncated: false, ...recover(runtime, text) };
  let repairs: readonly Repair[] = [];
  let entries = entriesIfSentence(runtime, tokens);
  if (!entries) {
    repairs = new Repairer(damaged(program, text, tokens), program.limits.errors ?? Infinity).run().repairs;
    entries = wholeEntries(runtime, tokens, repairs);
  }
  const trees = new TreeStore(builder.kinds, text, tokens, entries);
  return versionOf(lexed, { tokens, repairs, checkpoints: new Checkpoints(), trees });
}

/** Parses what an edit has made of the `last` version. */
export function nextVersion(runtime: Runtime, last: Version, relexed: Relexed, edit: Change): Version {
  const { lexed } = relexed;
  if (!last.parsed || lexed.joined) return firstVersion(runtime, lexed);
  try {
    const parsed = parseAgain(runtime, last.parsed, relexed, edit);
    return { ...versionOf(lexed, parsed), errors: keepsErrors(last.parsed, parsed, edit) ? last.errors : undefined };
  } catch (error) {
    if (error instanceof LimitError) return firstVersion(runtime, lexed);
    throw error;
  }
}

function parseAgain(runtime: Runtime, old: Parsed, relexed: Relexed, edit: Change): Parsed {
  const { program, builder } = runtime;
  const { limits } = program;
  const { tokens } = relexed.lexed;
  const text = relexed.lexed.text.whole;
  const resized = resize(old, old.trees.entries, tokens, relexed.change, shiftOf(edit));
  if (resized && old.trees.advance(resized, text, tokens)) return { ...old, tokens };

  const input = damaged(program, text, tokens);
  input.chart.work = Math.max(0, limits.work - CHART_WORK - CHART_WORK_PER_TOKEN * tokens.count);
  const { repairs, checkpoints, change } = rerepair(input, limits.errors ?? Infinity, old, relexed.change);

  const reparse = new Reparse(runtime, input.chart, old, { tokens, repairs }, change);
  for (const patch of reparse.patches(old.trees.entries, shiftOf(edit))) {
    if (old.trees.advance(patch, text, tokens)) return { tokens, repairs, checkpoints, trees: old.trees };
  }
  const trees = new TreeStore(builder.kinds, text, tokens, wholeEntries(runtime, tokens, repairs));
  return { tokens, repairs, checkpoints, trees };
}

function entriesIfSentence({ engine, builder }: Runtime, tokens: TokenBuffer): Int32Array | undefined {
  return withScratch(({ reductions, built }) =>
    tokens.firstInvalid < 0 && engine.run(tokens.types, tokens.count, reductions)
      ? builder.buildToKeep(tokens, reductions, built)
      : undefined,
  );
}

function wholeEntries(runtime: Runtime, tokens: TokenBuffer, repairs: readonly Repair[]): Int32Array {
  const entries = repairs.length === 0 ? entriesIfSentence(runtime, tokens) : undefined;
  return entries ?? repairedEntries(runtime, { tokens, from: 0, to: tokens.count, edits: repairs });
}

function versionOf(lexed: Lexed, parsed: Parsed): Version {
  return { lexed, tree: parsed.trees.tree, truncated: parsed.repairs.at(-1)?.last === true, parsed };
}

/** Whether all errors lie so far before an edit that not a word of them changes. */
function keepsErrors(old: Parsed, { tokens, repairs }: Parsed, edit: Change): boolean {
  const last = repairs.at(-1);
  return last === old.repairs.at(-1) && (!last || tokens.ends[last.error] + HINT_REACH < edit.from);
}

export function errorsOfVersion(runtime: Runtime, version: Version): readonly ParseError[] {
  const { text, tokens } = version.lexed;
  const repairs = version.parsed?.repairs ?? [];
  version.errors ??= repairs.length === 0 ? [] : errorsIn(runtime, text.whole, tokens, repairs);
  return version.errors;
}

/** Under `%indent`, `recover` takes its first error from the tokens of `parse`. Those differ only at a fault. */
function errorsIn(runtime: Runtime, text: string, tokens: TokenBuffer, repairs: readonly Repair[]): ParseError[] {
  if (!runtime.program.automaton.indentation) return errorsOf(runtime, text, tokens, repairs);
  const first =
    tokens.faults.size === 0
      ? errorsOf(runtime, text, tokens, repairs.slice(0, 1))[0]
      : withScratch(({ tokens: strict }) => {
          runtime.lexer.tokenize(text, strict);
          return firstError(runtime, text, strict);
        });
  return errorsOf(runtime, text, tokens, repairs, first);
}
