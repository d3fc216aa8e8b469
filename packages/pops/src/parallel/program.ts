import { availableParallelism } from "node:os";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { checkOptions, checkString, quote } from "@cfg/core/internal/compile";
import type { Answer } from "../prolog/answer.js";
import { indicator } from "../prolog/load/database.js";
import { readQuestion, sourcesOf } from "../prolog/load/question.js";
import { checkQueryOptions, type QueryOptions, readIndicator, SHARED_OPTIONS } from "../prolog/options.js";
import { loadProgram, type ProgramOptions } from "../prolog/program.js";
import { Store } from "../prolog/terms/store.js";
import { ParallelQuery } from "./query.js";

/** Options of `createParallelProgram`. */
export interface ParallelProgramOptions extends Omit<ProgramOptions, "predicates"> {
  /** The threads of each query, at most 256. By default, one for each processor. */
  readonly workers?: number;
  /**
   * The URL or absolute path of a module whose default export is the JavaScript predicates. Every worker imports it.
   * Given the same arguments, a predicate must give the same answers.
   */
  readonly predicates?: URL | string;
}

/** Options of a parallel query. The limits hold for each worker. */
export type ParallelQueryOptions = Pick<QueryOptions, "bindings" | "limits" | "timeout" | "signal">;

/** A Prolog program whose queries run on worker threads. */
export interface ParallelProgram {
  /**
   * The distinct answers to a goal, in no fixed order; a goal that needs an order runs on one thread, and keeps it. The
   * threads start when the first answer is asked for, and stop when the loop that reads them ends, in whatever way.
   * Throws a `GrammarError` at once if the goal is wrong.
   */
  query(
    goal: string,
    options?: ParallelQueryOptions,
  ): AsyncIterableIterator<Answer> & { readonly variables: readonly string[] };
  /** The same, with a function that gets what the query writes. */
  query(
    goal: string,
    options: ParallelQueryOptions & Pick<QueryOptions, "output">,
  ): AsyncIterableIterator<Answer> & { readonly variables: readonly string[] };
}

const MOST_WORKERS = 256;

function urlOf(module: unknown): string {
  if (typeof module === "string" && isAbsolute(module)) return pathToFileURL(module).href;
  if (module instanceof URL || (typeof module === "string" && URL.canParse(module))) return String(module);
  const remedy = 'pass new URL("./predicates.js", import.meta.url), and export them from there by default';
  throw new TypeError(`the option predicates must be the URL of a module, which each worker can import; ${remedy}`);
}

async function importPredicates(url: string): Promise<NonNullable<ProgramOptions["predicates"]>> {
  const { default: predicates } = await import(url).catch((cause) => {
    throw new TypeError(`the module ${quote(url, 200)} cannot be imported: ${cause?.message ?? cause}`, { cause });
  });
  if (typeof predicates === "object" && predicates !== null) return predicates;
  throw new TypeError(
    `the default export of ${quote(url, 200)} must be an object of predicates, with keys like "even/1"`,
  );
}

/** Loads a Prolog program for worker threads. Rejects with a `GrammarError` that has every problem in it. */
export async function createParallelProgram(text: string, options?: ParallelProgramOptions): Promise<ParallelProgram> {
  const module = options?.predicates;
  const types = { file: "string", facts: "object", workers: "count" } as const;
  checkOptions(options, { ...types, predicates: typeof module === "string" ? "string" : "object" });
  const { workers = Math.min(availableParallelism(), MOST_WORKERS) } = options ?? {};
  if (workers > MOST_WORKERS) throw new TypeError(`the option workers must be at most ${MOST_WORKERS}, not ${workers}`);
  const url = module === undefined ? undefined : urlOf(module);
  const functions = url === undefined ? {} : await importPredicates(url);
  const { loaded } = loadProgram(text, { ...options, predicates: functions });
  const keys = new Map<string, string>();
  for (const key of Object.keys(functions)) {
    const { name, arity } = readIndicator("predicates", key);
    keys.set(indicator(name, arity), key);
  }

  return {
    query(goal: string, queryOptions?: QueryOptions) {
      checkString("goal", goal);
      const { limits, timeout } = checkQueryOptions(queryOptions, SHARED_OPTIONS);
      const store = new Store(loaded.database.store);
      const question = readQuestion(loaded, store, goal, queryOptions?.bindings);
      const job = {
        database: { ...loaded.database, store: store.image() },
        question,
        limits,
        predicates: url === undefined ? undefined : { url, keys },
        workers: question.ordered || question.effects ? 1 : workers,
      };
      return new ParallelQuery(
        job,
        { sources: sourcesOf(loaded, goal), limits, timeout },
        queryOptions?.signal,
        queryOptions?.output,
      );
    },
  };
}
