import { type GeneratedModule, type GenerateOptions, GrammarError, LimitError } from "@cfg/core";
import { type EngineFlags, keepingAllInput, noteFallback } from "./engines.js";
import { CliError, warn } from "./failure.js";
import type { LoadedGrammar } from "./grammar/load.js";
import type { Session } from "./session.js";

/** Each is imported when it is first needed, so that the command starts quickly. */
const GENERATORS = {
  "ll-k": () => import("@cfg/ll-k/generate"),
  "semi-ll2": () => import("@cfg/semi-ll2/generate"),
  precedence: () => import("@cfg/precedence/generate"),
  "gss-pruned": () => import("@cfg/gss-pruned/generate"),
  pops: () => import("@cfg/pops/generate"),
};

/** The module that the flags ask for. `auto` says why it passes over ll-k. */
export async function moduleFor(
  session: Session,
  loaded: LoadedGrammar,
  { engine, k }: EngineFlags,
  form: Pick<GenerateOptions, "language" | "module" | "without">,
): Promise<GeneratedModule> {
  const { grammar } = loaded;
  const options = { ...loaded.options, ...form };
  session.progress(`generating a parser for ${loaded.name}`);
  const onlyLl = engine === "ll-k" || form.without?.includes("tables");
  if (onlyLl && engine !== "auto" && engine !== "ll-k") {
    throw new CliError(`only the engine ll-k can do without tables, not ${engine}; keep them`);
  }
  if (onlyLl || engine !== "auto") {
    const { generate } = await GENERATORS[engine === "auto" ? "ll-k" : engine]();
    const module = generate(grammar, { ...options, ...(onlyLl && { k }) });
    warn(session, module.warnings ?? []);
    return module;
  }
  try {
    return (await GENERATORS["ll-k"]()).generate(keepingAllInput(grammar), { ...options, k });
  } catch (error) {
    if (!(error instanceof GrammarError || error instanceof LimitError)) throw error;
    // What is wrong for every engine is thrown here, before the note.
    const module = (await GENERATORS["gss-pruned"]()).generate(grammar, options);
    noteFallback(session, error);
    return module;
  }
}
