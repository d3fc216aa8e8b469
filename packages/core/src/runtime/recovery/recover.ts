import type { ParseError } from "../../base/errors.js";
import { Locator } from "../../base/position.js";
import { END } from "../../program/tokens.js";
import { firstError } from "../errors/diagnose.js";
import { parseError } from "../errors/parse-error.js";
import { TokenBuffer } from "../lexer/token-buffer.js";
import { recognize, treeOf } from "../parse.js";
import type { Runtime } from "../runtime.js";
import type { Scratch } from "../scratch.js";
import { withScratch } from "../scratch.js";
import { BufferTree, type Tree } from "../tree/tree.js";
import { type Edit, Repair } from "./repair.js";
import { withSkipped } from "./skipped.js";

/** The result of `recover`. */
export interface Recovery {
  /** Holds every token of the text. What was repaired is marked: see `Node.missing` and `Node.skipped`. */
  readonly tree: Tree;
  /** One for each mistake, in order. The first is the one that `parse` throws. */
  readonly errors: readonly ParseError[];
}

/** Only so many errors get hints, which cost more than the rest of an error does. */
const HINTED_ERRORS = 100;

/** As `Parser.recover`. */
export function recover(runtime: Runtime, text: string): Recovery {
  return withScratch((scratch) => {
    const { tokens, reductions, built } = scratch;
    if (!recognize(runtime, text, tokens, reductions)) return repairAndParse(runtime, scratch, text);
    return { tree: treeOf(runtime, text, tokens, reductions, built), errors: [] };
  });
}

/** Repairs the tokens of a text that the engine has rejected, and has the engine parse the result. */
function repairAndParse(runtime: Runtime, { tokens, reductions, built }: Scratch, text: string): Recovery {
  const { program, builder, lexer, engine } = runtime;
  // Mending the layout can change the tokens at the first error, so that one is made from the tokens as they are.
  const first = program.automaton.indentation && firstError(runtime, text, tokens);
  if (first) lexer.tokenize(text, tokens, true, first.end);
  else if (tokens.firstInvalid >= 0) lexer.tokenize(text, tokens, true);
  const { edits, errors } = new Repair(engine.stepper(), tokens.types, tokens.count, true);

  const { repaired, missing } = applyEdits(tokens, edits);
  reductions.length = 0;
  if (!engine.run(repaired.types, repaired.count, reductions)) {
    throw new Error(
      "the engine rejects tokens that its stepper takes; please report this with the grammar and the text",
    );
  }
  for (const index of missing) repaired.types[index] += builder.kinds.tokenCount;
  builder.build(repaired, reductions, built);
  const entries = withSkipped(built.entries.subarray(0, built.length), builder.kinds, tokens, edits);

  const input = { text, tokens, locator: new Locator(text) };
  return {
    tree: new BufferTree({ kinds: builder.kinds, text, entries }, tokens),
    errors: errors.map(
      (diagnosis, index) => (index === 0 && first) || parseError(program, input, diagnosis, index < HINTED_ERRORS),
    ),
  };
}

/** The tokens as edited, and the indices of the inserted ones, which sit at the end of the token before them. */
function applyEdits(tokens: TokenBuffer, edits: readonly Edit[]): { repaired: TokenBuffer; missing: number[] } {
  const repaired = new TokenBuffer();
  repaired.reserve(edits.reduce((count, { insert }) => count + insert.length, tokens.count + 2));
  const missing: number[] = [];
  let from = 0;
  let count = 0;
  for (const { at, insert, remove } of [...edits, { at: tokens.count + 1, insert: [], remove: 0 }]) {
    for (const column of ["types", "starts", "ends"] as const)
      repaired[column].set(tokens[column].subarray(from, at), count);
    count += at - from;
    const offset = at > 0 ? tokens.ends[at - 1] : tokens.starts[0];
    for (const token of insert) {
      missing.push(count);
      repaired.types[count] = token;
      repaired.starts[count] = offset;
      repaired.ends[count++] = offset;
    }
    from = at + remove;
  }
  repaired.types[count] = END;
  repaired.count = count - 1;
  return { repaired, missing };
}
