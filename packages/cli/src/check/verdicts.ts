import { type Diagnostic, GrammarError, LimitError, type Parser } from "@cfg/core";
import { engineWarnings } from "@cfg/core/internal/compile";
import { ENGINES, type EngineName } from "../engines.js";
import { withFlags } from "../failure.js";
import type { LoadedGrammar } from "../grammar/load.js";
import { type Budget, OutOfTime } from "./budget.js";

/** Whether an engine can run a grammar. */
export interface Verdict {
  readonly engine: EngineName;
  readonly runs: "yes" | "no" | "undecided";
  /** For ll-k, how many tokens it looks ahead. */
  readonly k?: number;
  readonly tableBytes?: number;
  /** For a yes: that this engine rejects some valid input. */
  readonly warnings?: readonly Diagnostic[];
  /** For a no. */
  readonly conflicts?: readonly Diagnostic[];
  /** Why it is undecided, and which flag would help. */
  readonly reason?: string;
}

/** The engines that take only unambiguous grammars, the fastest first. */
export const DETERMINISTIC: readonly EngineName[] = ["ll-k", "semi-ll2", "precedence"];

/** Tries to build an engine's parser, in a share of the budget. */
export async function verdictOf(
  engine: EngineName,
  { grammar, options }: LoadedGrammar,
  k: number | undefined,
  budget: Budget,
  share: number,
): Promise<Verdict> {
  const { createParser } = await ENGINES[engine]();
  try {
    const parser: Parser & Pick<Verdict, "k" | "tableBytes"> = budget.spend(share, () =>
      createParser(grammar, engine === "ll-k" ? { ...options, ...{ k } } : options),
    );
    const warnings = engineWarnings(parser.grammar);
    return {
      engine,
      runs: "yes",
      ...(engine === "ll-k" && { k: parser.k }),
      tableBytes: parser.tableBytes,
      ...(warnings.length > 0 && { warnings }),
    };
  } catch (error) {
    if (error instanceof GrammarError) return { engine, runs: "no", conflicts: error.diagnostics };
    return { engine, runs: "undecided", reason: whyUndecided(error) };
  }
}

/** Explains a limit that was met; any other error is thrown on. */
export function whyUndecided(error: unknown): string {
  if (error instanceof OutOfTime) return "its time ran out; raise it with --budget";
  if (error instanceof LimitError) return withFlags(error.message);
  throw error;
}
