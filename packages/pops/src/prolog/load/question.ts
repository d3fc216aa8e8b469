import { grammarError, listOf, type Problem, quote } from "@cfg/core/internal/compile";
import { Fault, Sources } from "../fault.js";
import { library } from "../library/library.js";
import { type Located, Reader, type Sentence } from "../syntax/reader.js";
import { Importer } from "../terms/data.js";
import { type Store, variable } from "../terms/store.js";
import type { Data } from "../terms/term.js";
import { Exporter } from "../terms/term-object.js";
import { assertedIn, type Plan, planOf } from "./analysis.js";
import { argumentsOf, Compiler, type Scope } from "./compile.js";
import { type Clause, indicator } from "./database.js";
import type { Loaded } from "./loader.js";
import { unknownPredicate } from "./unknown.js";

/** A goal that is ready to run. It is plain data, which can be posted to a worker. */
export interface Question extends Plan {
  /** Its head is the variables that are asked for. */
  readonly clause: Clause;
  /** The goal as a term. */
  readonly term: number;
  readonly names: readonly string[];
}

export const sourcesOf = ({ sources }: Loaded, goal: string) => [...sources, { text: goal, file: "goal" }];

/** The goals that give variables the values that the user gave. */
function equations(store: Store, { names }: Sentence, compiler: Compiler, given: Readonly<Record<string, Data>>) {
  const importer = new Importer(store, () => compiler.fresh());
  return Object.entries(given).map(([name, data]): Located => {
    const number = names.get(name);
    if (number === undefined) {
      const known = names.size > 0 ? `its variables are ${listOf([...names.keys()], "and")}` : "it has none";
      throw new TypeError(`the option bindings names ${quote(name)}, which is no variable of the goal; ${known}`);
    }
    if (data === undefined) throw new TypeError(`the binding of ${name} is undefined; give it a value or leave it out`);
    const value = importer.term(data, () => `the binding of ${name}`);
    return { term: store.compound(store.atom("="), [variable(number), value]), start: 0, end: 0 };
  });
}

/** Reads and compiles a goal, into the store of its query. Throws a `GrammarError` with all its problems. */
export function readQuestion(loaded: Loaded, store: Store, text: string, given: Record<string, Data> = {}): Question {
  const { database, dialect } = loaded;
  const problems: Problem[] = [];
  let asserted: ReadonlyMap<string, unknown> = new Map();
  const scope: Scope = {
    exporter: new Exporter(store, dialect.operators),
    numbers: database.numbers,
    library: library(),
    source: Sources.goal,
    report: ({ code, message, remedy, place = { start: 0, end: 0 } }) =>
      problems.push({ code, message, remedy, place }),
    unknown(name, arity, place) {
      if (!asserted.has(indicator(name, arity)))
        problems.push(unknownPredicate(database, library(), name, arity, place));
    },
  };
  try {
    const sentence = new Reader(text, Sources.goal, store, dialect).read("goal");
    const { root } = sentence;
    const node = store.nameOf(root.term) === "?-" && store.arity(root.term) === 1 ? argumentsOf(store, root)[0] : root;
    asserted = assertedIn(store, [node.term]);
    const asked = [...sentence.names].filter(([name]) => name[0] !== "_" && !Object.hasOwn(given, name));
    const head = asked.map(([, number]) => variable(number));
    const compiler = new Compiler(scope, sentence.variables);
    const body = [...equations(store, sentence, compiler, given), node].map((goal) => ({ node: goal }));
    const clause = compiler.clause(head, body);
    const plan = planOf({ ...database, store, library: library() }, clause);
    if (problems.length === 0) return { ...plan, clause, term: node.term, names: asked.map(([name]) => name) };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    scope.report(error);
  }
  throw grammarError(sourcesOf(loaded, text), problems);
}
