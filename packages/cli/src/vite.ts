import { GrammarError, type ParserPart } from "@cfg/core";
import { checkOptions, printable } from "@cfg/core/internal/compile";
import { checkParts } from "@cfg/core/internal/emit";
import { ENGINE_NAMES } from "./engines.js";
import { CliError, reasonOf } from "./failure.js";
import { protectHandWritten, updateFile } from "./files/update.js";
import { moduleFor } from "./generation.js";
import { loadGrammar } from "./grammar/load.js";
import { Session } from "./session.js";

/** Options of the plugin. They hold for every grammar that the app imports. */
export interface CfgPluginOptions {
  /** As for `cfg generate`; `"auto"` by default. */
  readonly engine?: "auto" | "ll-k" | "semi-ll2" | "precedence" | "gss-pruned" | "pops";
  /** The most tokens that ll-k may look ahead. 3 by default. */
  readonly k?: number;
  /** `false` stops it from writing the types of `json.cfg` to `json.cfg.d.ts`. */
  readonly types?: boolean;
  /** The parts to leave out of each parser. */
  readonly without?: readonly ParserPart[];
  /** The endings of the files that are grammars, in any notation that cfg reads. `[".cfg"]` by default. */
  readonly extensions?: readonly string[];
}

/** The part of a bundler's plugin context that the plugin uses. */
export interface CfgPluginContext {
  /** Rebuilds when the file changes. */
  addWatchFile(file: string): void;
  /** Reports a warning. */
  warn(message: string): void;
  /** Fails the build. */
  error(error: { message: string; id?: string; loc?: { file?: string; line: number; column: number } }): never;
}

/** A plugin for Vite and Rollup. */
export interface CfgPlugin {
  /** What the bundler calls it in messages. */
  readonly name: string;
  /** The module for a grammar file, and `null` for any other. */
  load(this: CfgPluginContext, id: string): Promise<{ code: string; map: { mappings: "" } } | null>;
}

/** With these queries, an import asks the bundler for something other than the file's module. */
const BUNDLER_QUERY = /[?&](?:raw|url|inline|no-inline|worker|sharedworker)(?:[&=]|$)/;

/** Lets an app write `import { parser } from "./json.cfg"`, and get the module that `cfg generate` would write. */
export function cfg(options: CfgPluginOptions = {}): CfgPlugin {
  checkPluginOptions(options);
  const { extensions = [".cfg"] } = options;
  const isGrammar = (file: string) => extensions.some((ending) => file.endsWith(ending));
  const plugin: CfgPlugin = {
    name: "cfg",
    async load(id) {
      const file = [id, id.replace(/\?.*/s, "")].find(isGrammar);
      // An id that starts with a NUL is another plugin's.
      if (file === undefined || id.startsWith("\0") || BUNDLER_QUERY.test(id)) return null;
      return { code: await moduleAt(file, this, options), map: { mappings: "" } };
    },
  };
  // Vite bundles workers and dependencies apart from the app, each with a list of plugins of its own.
  function config(this: { meta?: { rolldownVersion?: string } } | undefined) {
    const optimizeDeps = this?.meta?.rolldownVersion
      ? { rolldownOptions: { plugins: [{ ...plugin }] } }
      : { esbuildOptions: { plugins: [esbuildPlugin(isGrammar, options)] } };
    return { worker: { plugins: () => [{ ...plugin }] }, optimizeDeps };
  }
  return Object.assign({ config }, plugin);
}

function checkPluginOptions(options: CfgPluginOptions): void {
  const engines = ["auto", ...ENGINE_NAMES];
  checkOptions(options, { engine: engines, k: "count", types: "boolean", without: "object", extensions: "object" });
  const { engine = "auto", k, without, extensions = [] } = options;
  checkParts(without);
  if (k !== undefined && engine !== "auto" && engine !== "ll-k") {
    throw new TypeError(`the option k has no effect with the engine ${engine}`);
  }
  if (!Array.isArray(extensions) || !extensions.every((ending) => typeof ending === "string" && /^\../.test(ending))) {
    throw new TypeError('the option extensions must be an array of file endings, such as [".cfg", ".g4"]');
  }
}

/** The JavaScript for a grammar file. Its types are written beside it. */
async function moduleAt(file: string, context: CfgPluginContext, options: CfgPluginOptions): Promise<string> {
  const { engine = "auto", k, types = true, without } = options;
  const warnings = { write: (text: string) => context.warn(text.trimEnd()) };
  const session = new Session({ cwd: ".", stdout: warnings, stderr: warnings });
  context.addWatchFile(file);
  try {
    const loaded = await loadGrammar(session, file, {});
    for (const source of loaded.grammar.sources) context.addWatchFile(source.file ?? file);
    const { code, declarations } = await moduleFor(session, loaded, { engine, k }, { language: "js", without });
    if (types && !/[\\/]node_modules[\\/]/.test(file)) {
      await protectHandWritten(session, `${file}.d.ts`, "the types", "set the option types to false")
        .then(() => updateFile(session, `${file}.d.ts`, declarations))
        .catch((error) => context.warn(describe(error, file)));
    }
    return code;
  } catch (error) {
    for (const imported of session.imported) context.addWatchFile(imported);
    if (!(error instanceof GrammarError)) return context.error({ message: describe(error, file), id: file });
    const [{ file: at = file, line, column }] = error.diagnostics;
    for (const diagnostic of error.diagnostics) context.addWatchFile(diagnostic.file ?? file);
    return context.error({ message: error.message, id: at, loc: { file: at, line, column: column - 1 } });
  }
}

function describe(error: unknown, file: string): string {
  return printable(`${(error instanceof CliError && error.place) || file}: ${reasonOf(error)}`);
}

/** The part of esbuild's interface for plugins that is used here. */
interface EsbuildSetup {
  onLoad(
    where: { filter: RegExp; namespace: string },
    load: (found: { path: string }) => Promise<{ contents: string } | undefined>,
  ): void;
}

/** Up to version 7, Vite bundles dependencies with esbuild. Their warnings are not the user's business. */
function esbuildPlugin(isGrammar: (file: string) => boolean, options: CfgPluginOptions) {
  const context: CfgPluginContext = {
    addWatchFile() {},
    warn() {},
    error({ message }) {
      throw new Error(message);
    },
  };
  const setup = (build: EsbuildSetup) =>
    build.onLoad({ filter: /./, namespace: "file" }, async ({ path }) =>
      isGrammar(path) ? { contents: await moduleAt(path, context, options) } : undefined,
    );
  return { name: "cfg", setup };
}
