import { GrammarError, LimitError } from "@cfg/core";
import { installedName } from "@cfg/core/internal/compile";
import type { GeneratedModule } from "@cfg/ll-k/generate";
import { type EngineFlags, parserFor } from "./engines.js";
import type { LoadedGrammar } from "./grammar/load.js";
import type { Session } from "./session.js";

/** The module that the flags ask for. It is only written for an engine that is known to take the grammar. */
export async function moduleFor(
  session: Session,
  loaded: LoadedGrammar,
  flags: EngineFlags,
  language: "ts" | "js",
): Promise<GeneratedModule> {
  const { generate } = await import("@cfg/ll-k/generate");
  const options = { ...loaded.options, language };
  session.progress(`generating a parser for ${loaded.name}`);
  try {
    if (flags.engine === "auto" || flags.engine === "ll-k") return generate(loaded.grammar, { ...options, k: flags.k });
  } catch (error) {
    if (flags.engine === "ll-k" || !(error instanceof GrammarError || error instanceof LimitError)) throw error;
  }
  await parserFor(session, loaded, flags);
  if (flags.engine !== "auto") return generate(loaded.grammar, { ...options, engine: flags.engine });
  session.note(`the module imports ${installedName("gss-pruned")}, so install that beside it`);
  return generate(loaded.grammar, { ...options, engine: "gss-pruned" });
}
