import { checkOptions, checkString, quote } from "@cfg/core/internal/compile";
import type { JsPredicate } from "./board/foreign.js";
import { runnable } from "./board/procedures.js";
import { explainGoal, explainProgram, type PredicateExplanation } from "./explain.js";
import { library } from "./library/library.js";
import { isReserved } from "./load/compile.js";
import { indicator, type Predicate } from "./load/database.js";
import { type Loaded, Loader } from "./load/loader.js";
import { readQuestion, sourcesOf } from "./load/question.js";
import { checkQueryOptions, type QueryOptions, readIndicator, SHARED_OPTIONS } from "./options.js";
import { LocalQuery, type Query } from "./query.js";
import { Importer } from "./terms/data.js";
import { Store } from "./terms/store.js";
import type { Data } from "./terms/term.js";

/** Options of `createProgram`. */
export interface ProgramOptions {
  /** The file name that diagnostics show. */
  readonly file?: string;
  /** Facts as data: under a key such as `"edge/2"`, the arguments of each fact. */
  readonly facts?: Readonly<Record<string, Iterable<readonly Data[]>>>;
  /** Predicates written in JavaScript, under keys such as `"even/1"`. */
  readonly predicates?: Readonly<Record<string, JsPredicate>>;
}

/** A Prolog program. It never changes: what a query asserts is its own. So any number of its queries can be open at once. */
export interface Program {
  /** The answers to a goal, found as they are read. Throws a `GrammarError` at once if the goal is wrong. */
  query(goal: string, options?: QueryOptions): Query;
  /** Which predicates get tabling and workers, and why: all of the program's, or those that a goal reaches. */
  explain(goal?: string): PredicateExplanation[];
}

const QUERY_OPTIONS = {
  ...SHARED_OPTIONS,
  answers: ["distinct", "proofs"],
  eager: "boolean",
  trace: "function",
} as const;

function definedBy(loader: Loader, option: string, key: string): Predicate {
  const { name, arity } = readIndicator(option, key);
  if (!isReserved(name, arity)) return loader.predicate(name, arity);
  throw new TypeError(`the option ${option} cannot define ${quote(key)}, which is part of the language`);
}

function addFacts(loader: Loader, key: string, rows: Iterable<unknown>): void {
  const { arity, clauses, foreign } = definedBy(loader, "facts", key);
  if (foreign) throw new TypeError(`${quote(key)} is in both facts and predicates; remove one`);
  if (typeof rows !== "object" || !rows?.[Symbol.iterator]) {
    throw new TypeError(`the facts of ${quote(key)} must be an array with one array of arguments for each fact`);
  }
  const importer = new Importer(loader.store);
  const where = () => `the fact of ${quote(key)} at index ${clauses.length}`;
  const body: never[] = [];
  for (const row of rows) {
    if (!Array.isArray(row) || row.length !== arity)
      throw new TypeError(`${where()} must be an array of length ${arity}`);
    clauses.push({ head: Array.from(row, (data) => importer.term(data, where)), body, variables: 0 });
  }
}

/** Loads a text with its facts, and gives its JavaScript predicates by indicator. */
export function loadProgram(text: string, { file, facts = {}, predicates = {} }: ProgramOptions) {
  checkString("program", text);
  const loader = new Loader(library());
  const foreign = new Map<string, JsPredicate>();
  for (const [key, solve] of Object.entries(predicates)) {
    if (typeof solve !== "function") throw new TypeError(`the predicate ${quote(key)} must be a function`);
    const predicate = definedBy(loader, "predicates", key);
    predicate.foreign = true;
    foreign.set(indicator(predicate.name, predicate.arity), solve);
  }
  for (const [key, rows] of Object.entries(facts)) addFacts(loader, key, rows);
  const loaded: Loaded = loader.load(file === undefined ? { text } : { text, file });
  return { loaded, foreign };
}

/** Loads a Prolog program. Throws a `GrammarError` with every problem in it. */
export function createProgram(text: string, options?: ProgramOptions): Program {
  checkOptions(options, { file: "string", facts: "object", predicates: "object" });
  const { loaded, foreign } = loadProgram(text, options ?? {});
  const program = runnable(loaded.database, foreign);
  const image = loaded.database.store;
  // Each query adds to its own copy of the program's terms. The next takes that copy over, so a large one is made once.
  let spare: Store | undefined;
  return {
    query(goal, queryOptions) {
      checkString("goal", goal);
      const bounds = checkQueryOptions(queryOptions, QUERY_OPTIONS);
      const store = spare ?? new Store(image);
      spare = undefined;
      return new LocalQuery({
        ...bounds,
        sources: sourcesOf(loaded, goal),
        program,
        store,
        question: readQuestion(loaded, store, goal, queryOptions?.bindings),
        options: { ...queryOptions },
        release() {
          if (store.revert(image)) spare = store;
        },
      });
    },
    explain(goal) {
      if (goal === undefined) return explainProgram(loaded.database);
      checkString("goal", goal);
      return explainGoal(loaded.database, readQuestion(loaded, new Store(image), goal));
    },
  };
}
