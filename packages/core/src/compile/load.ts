import { resolveLimits } from "../base/limits.js";
import { checkOptions, checkString, describeValue, type OptionType } from "../base/options.js";
import { listOf, quote } from "../base/printable.js";
import { suggest } from "../base/suggest.js";
import { type CallerCode, CODE_OPTIONS } from "../program/caller-code.js";
import type { Limits } from "../program/limits.js";
import { checkedRules, checkGrammar } from "./check.js";
import { isError } from "./diagnostics/diagnostic.js";
import { grammarError } from "./diagnostics/grammar-error.js";
import { otherNotation } from "./diagnostics/other-notations.js";
import type { ListForm } from "./lowering/desugar.js";
import { lower } from "./lowering/lower.js";
import type { Grammar } from "./notation/grammar.js";
import { namesCode } from "./notation/guards.js";
import { Imports } from "./notation/imports.js";
import { readFiles } from "./notation/read.js";
import type { Rules } from "./rules.js";

/** Options of `parseGrammar`. */
export interface GrammarOptions {
  /** The file name that diagnostics show. */
  readonly file?: string;
  /** Finds the file of an `%import`, as for `createParser`. */
  readonly resolve?: ParserOptions["resolve"];
  readonly limits?: Partial<Limits>;
}

/** The options that every engine's `createParser` takes. */
export interface ParserOptions {
  /** The rule to start from, in place of the grammar's own. */
  readonly start?: string;
  /**
   * Finds the file of an `%import`, given its `path` as written and the name of the file that it stands in, if that
   * has one. The `file` returned is the name for messages; a file is read once, however many paths lead to that name.
   */
  readonly resolve?: (
    path: string,
    from: string | undefined,
  ) => { readonly file: string; readonly text: string } | undefined;
  /** Folds a state over the tokens, for `guards` and `externals`. */
  readonly context?: CallerCode["context"];
  /** A function for each name of `%guard`. */
  readonly guards?: CallerCode["guards"];
  /** A function for each name of `%external`. */
  readonly externals?: CallerCode["externals"];
  readonly limits?: Partial<Limits>;
}

/** What an engine tells `rulesFor`. @beta */
export interface EngineSetup {
  /** The engine's own options. */
  readonly optionTypes?: Readonly<Record<string, OptionType>>;
  /** `"left"` by default. */
  readonly lists?: ListForm;
}

/** Reads a grammar in the `.cfg` notation. Throws a `GrammarError` with all its problems if any is an error. */
export function parseGrammar(text: string, options?: GrammarOptions): Grammar {
  checkString("grammar text", text);
  checkOptions(options, { file: "string", limits: "object", resolve: "function" });
  const limits = resolveLimits(options?.limits);
  const imports = new Imports(options?.file === undefined ? { text } : { text, file: options.file }, options?.resolve);
  const { grammar, problems } = readFiles(imports, limits);
  // With a file missing, the checks would go on to report every name that it defines.
  if (imports.failures.length > 0) throw grammarError(grammar.sources, problems);
  const other = otherNotation(grammar.sources, problems);
  if (other) throw grammarError(grammar.sources, [other]);
  return checkGrammar(grammar, problems, limits);
}

/** The first step of every `createParser`: checks the options, reads the grammar and makes plain rules of it. @beta */
export function rulesFor(source: string | Grammar, options?: ParserOptions, setup: EngineSetup = {}): Rules {
  checkOptions(options, {
    start: "string",
    limits: "object",
    resolve: "function",
    ...CODE_OPTIONS,
    ...setup.optionTypes,
  });
  const limits = resolveLimits(options?.limits);
  const grammar = typeof source === "string" ? parseGrammar(source, { limits, resolve: options?.resolve }) : source;
  if (!Array.isArray(grammar?.rules)) {
    throw new TypeError(`the grammar must be its text or what parseGrammar gave, not ${describeValue(source)}`);
  }
  const { start = grammar.start, context, guards, externals } = options ?? {};
  const code = namesCode(grammar) ? { context, guards, externals } : undefined;
  const { lists = "left" } = setup;
  const ready = checkedRules.get(grammar);
  // Those rules have left lists, which makes no difference to a grammar without any.
  const sameLists = lists === "left" || !ready?.nonterminals.some(({ kind }) => kind === "repetition");
  if (ready && start === grammar.start && sameLists && limits.grammarSize >= ready.limits.grammarSize) {
    return { ...ready, limits, code };
  }

  if (!grammar.rules.some(({ name }) => name === start)) {
    const names = grammar.rules.flatMap(({ name, template }) => (template === undefined ? name : []));
    const near = suggest(start, names);
    const remedy = near ? `did you mean ${near}?` : `choose one of ${listOf(names)}`;
    const message = `the grammar has no rule ${quote(start)} to start from`;
    throw grammarError(grammar.sources, [{ code: "unknown-start", message, remedy, place: grammar.rules[0].place }]);
  }
  const { rules, problems } = lower(grammar, start, limits, lists);
  if (problems.some(isError)) throw grammarError(grammar.sources, problems.filter(isError));
  return { ...rules, code };
}
