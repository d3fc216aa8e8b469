import { GrammarError } from "@cfg/core";
import { checkOptions, printable } from "@cfg/core/internal/compile";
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
  /** The module for a `.cfg` file, and `null` for any other. */
  load(this: CfgPluginContext, id: string): Promise<{ code: string; map: { mappings: "" } } | null>;
}

/** Lets an app write `import { parser } from "./json.cfg"`, and get the module that `cfg generate` would write. */
export function cfg(options: CfgPluginOptions = {}): CfgPlugin {
  checkOptions(options, { engine: ["auto", ...ENGINE_NAMES], k: "count", types: "boolean" });
  const { engine = "auto", k, types = true } = options;
  if (k !== undefined && engine !== "auto" && engine !== "ll-k") {
    throw new TypeError(`the option k has no effect with the engine ${engine}`);
  }
  return {
    name: "cfg",
    async load(id) {
      // An id with a query, such as `?raw`, is the bundler's own, and one with a NUL is another plugin's.
      if (!id.endsWith(".cfg") || id.startsWith("\0")) return null;
      this.addWatchFile(id);
      const warnings = { write: (text: string) => this.warn(text.trimEnd()) };
      const session = new Session({ cwd: ".", stdout: warnings, stderr: warnings });
      try {
        const { code, declarations } = await moduleFor(
          session,
          await loadGrammar(session, id, {}),
          { engine, k },
          "js",
        );
        if (types && !/[\\/]node_modules[\\/]/.test(id)) {
          await protectHandWritten(session, `${id}.d.ts`)
            .then(() => updateFile(session, `${id}.d.ts`, declarations))
            .catch((error) => this.warn(describe(error, id)));
        }
        return { code, map: { mappings: "" } };
      } catch (error) {
        if (!(error instanceof GrammarError)) return this.error({ message: describe(error, id), id });
        const [{ line, column }] = error.diagnostics;
        return this.error({ message: error.message, id, loc: { file: id, line, column: column - 1 } });
      }
    },
  };
}

function describe(error: unknown, file: string): string {
  return printable(`${(error instanceof CliError && error.place) || file}: ${reasonOf(error)}`);
}
