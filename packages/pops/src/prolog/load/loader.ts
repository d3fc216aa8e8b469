import type { Place, Source } from "@cfg/core";
import { grammarError, type Problem } from "@cfg/core/internal/compile";
import { BUILTIN_NUMBERS } from "../builtins/table.js";
import { Fault, Sources } from "../fault.js";
import { LISTS } from "../library/lists.js";
import { standardOperators } from "../syntax/operators.js";
import { type Dialect, type Located, Reader } from "../syntax/reader.js";
import { Store } from "../terms/store.js";
import { Exporter } from "../terms/term-object.js";
import { analyse, assertedIn } from "./analysis.js";
import { argumentsOf, Compiler, hasCut, isReserved, type Part, type Scope, terminalsOf } from "./compile.js";
import { type Clause, type Database, indicator, newPredicate, type Predicate } from "./database.js";
import { type Declaration, Directives } from "./directives.js";
import { unknownPredicate } from "./unknown.js";

/** A program, and what it takes to read goals for it. */
export interface Loaded {
  readonly database: Database;
  readonly dialect: Dialect;
  /** The program's text, then the library's. */
  readonly sources: readonly Source[];
}

/** Unknown predicates that get a suggestion, each of which is a search of all the known ones. */
const MOST_SUGGESTIONS = 100;
const FIRST_NAME = /(?<=^[ \t]{0,80})[\p{L}\p{N}_]+|(?<=^')[^']*/gmu;

/** Builds a database from a text and from what JavaScript adds to it. */
export class Loader {
  readonly store = new Store();
  readonly #dialect: Dialect = { operators: standardOperators(), doubleQuotes: "string" };
  readonly #exporter = new Exporter(this.store, this.#dialect.operators);
  readonly #predicates: Predicate[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #problems: Problem[] = [];
  /** A body is compiled once every predicate is known. */
  readonly #compilations: (() => void)[] = [];
  /** The names that start the lines of clauses that could not be read. They are not reported as unknown. */
  readonly #unread = new Set<string>();
  readonly #libraries: string[] = [];
  /** The body of each rule, as a term. */
  readonly #bodies: number[] = [];
  /** The calls of predicates that do not exist. */
  readonly #missing: { name: string; arity: number; place: Place }[] = [];

  /** @param library - Absent if it is the library that is loaded, which may define parts of the language too. */
  constructor(readonly library?: Database) {}

  /** The predicate, which is made if it is new. */
  predicate(name: string, arity: number): Predicate {
    const key = indicator(name, arity);
    const known = this.#numbers.get(key);
    if (known !== undefined) return this.#predicates[known];
    const predicate = newPredicate(name, arity);
    this.#numbers.set(key, this.#predicates.push(predicate) - 1);
    return predicate;
  }

  /** Throws a `GrammarError` with every problem of the text. */
  load(source: Source): Loaded {
    const declarations = this.#read(
      source.text,
      this.library ? Sources.program : Sources.library,
      this.#dialect,
      () => true,
    );
    for (const { kind, name, arity } of declarations) {
      if (kind === "dynamic" && !isReserved(name, arity)) this.predicate(name, arity).dynamic = true;
    }
    for (const [key, { name, arity }] of assertedIn(this.store, this.#bodies)) {
      const taken = this.#numbers.has(key) || BUILTIN_NUMBERS.has(key) || isReserved(name, arity);
      if (!taken) this.predicate(name, arity).dynamic = true;
    }
    const own = this.#predicates.length;
    const isLibrary = (key: string) => (this.#numbers.get(key) ?? own) >= own;
    this.#read(LISTS, Sources.library, { operators: standardOperators(), doubleQuotes: "string" }, isLibrary);
    for (const predicate of this.#predicates.slice(own)) predicate.boardless = true;
    this.#declare(declarations);
    for (const compile of this.#compilations) compile();
    for (const { name, arity, place } of this.#missing) this.#unknown(name, arity, place);
    const program = { store: this.store, predicates: this.#predicates, numbers: this.#numbers, library: this.library };
    for (const fault of analyse(program)) this.#report(fault);

    const sources = [source, { text: LISTS, file: "library" }];
    if (this.#problems.length > 0) throw grammarError(sources, this.#problems);
    const database = {
      store: this.store.image(),
      operators: this.#dialect.operators,
      predicates: this.#predicates,
      numbers: this.#numbers,
      own,
      libraries: this.#libraries,
    };
    return { database, dialect: this.#dialect, sources };
  }

  #report({ code, message, remedy, place }: Fault, fallback: Place = { start: 0, end: 0 }): void {
    this.#problems.push({ code, message, remedy, place: place ?? fallback });
  }

  #unknown(name: string, arity: number, place: Place): void {
    if (this.#unread.has(name)) return;
    const known = this.#problems.length < MOST_SUGGESTIONS ? this.#predicates : [];
    this.#problems.push(
      unknownPredicate({ predicates: known, libraries: this.#libraries }, this.library, name, arity, place),
    );
  }

  #read(text: string, source: number, dialect: Dialect, wanted: (indicator: string) => boolean): Declaration[] {
    const { store } = this;
    const reader = new Reader(text, source, store, dialect);
    const directives = new Directives(this.#exporter, dialect, (fault, node) => this.#report(fault, node));
    const scope: Scope = {
      exporter: this.#exporter,
      numbers: this.#numbers,
      library: this.library,
      source,
      report: (fault) => this.#report(fault),
      unknown: (name, arity, place) => this.#missing.push({ name, arity, place }),
    };
    while (!reader.done) {
      const start = reader.offset;
      try {
        const { root, variables } = reader.read("clause");
        const name = store.arity(root.term) === 1 ? store.nameOf(root.term) : undefined;
        if (name === ":-" || name === "?-") directives.obey(argumentsOf(store, root)[0]);
        else this.#clause(root, new Compiler(scope, variables), wanted);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.#report(error);
        for (const [name] of text.slice(start, reader.skip()).matchAll(FIRST_NAME)) this.#unread.add(name);
      }
    }
    for (const library of directives.libraries) this.#libraries.push(library);
    return directives.declarations;
  }

  #clause(root: Located, compiler: Compiler, wanted: (indicator: string) => boolean): void {
    const { store } = this;
    const neck = store.arity(root.term) === 2 ? store.nameOf(root.term) : undefined;
    const unsupported = neck === "=>";
    if (unsupported) {
      this.#report(new Fault("cut", "rules with => are not supported", "write Head :- Guard, !, Body"), root);
    }
    const [left, body] = neck === ":-" || neck === "-->" || unsupported ? argumentsOf(store, root) : [root];
    const pushes = neck === "-->" && store.nameOf(left.term) === "," && store.arity(left.term) === 2;
    const [head, pushback] = pushes ? argumentsOf(store, left) : [left];
    const args = store.args(head.term);
    const parts = neck === "-->" ? this.#grammarRule(compiler, args, body, pushback) : body ? [{ node: body }] : [];

    const predicate = this.#owner(head, args.length, wanted);
    if (predicate && neck === "-->") predicate.grammar = true;
    if (!predicate && compiler.scope.source === Sources.library) return;
    const clauses: Clause[] = predicate?.clauses ?? [];
    // The head stands in for a rule until it is compiled, which keeps the clauses in their order.
    const index = clauses.push(compiler.clause(args, [])) - 1;
    if (parts.length === 0) return;
    const source = this.#bodyOf(parts);
    this.#bodies.push(source);
    this.#compilations.push(() => {
      // With a spread, V8 would give each rule a shape of its own, and the board would be slow to read them.
      clauses[index] = Object.assign(compiler.clause(args, parts), { source });
    });
  }

  /** The goal that the parts of a body stand for. */
  #bodyOf(parts: readonly Part[]): number {
    const { store } = this;
    const goals = parts.map(({ node, span }) =>
      span ? store.compound(store.atom("phrase"), [node.term, ...span]) : node.term,
    );
    return goals.reduceRight((rest, goal) => store.compound(store.atom(","), [goal, rest]));
  }

  /** The predicate that a clause adds to, if it may. */
  #owner(head: Located, arity: number, wanted: (indicator: string) => boolean): Predicate | undefined {
    const name = this.store.isCons(head.term) ? undefined : this.store.nameOf(head.term);
    const refuse = (message: string, remedy: string) => void this.#report(new Fault("bad-head", message, remedy), head);
    if (name === undefined) {
      const remedy = "start a clause with an atom or a compound term; a name with a capital letter is a variable";
      return refuse("this cannot be the head of a clause", remedy);
    }
    const key = indicator(name, arity);
    if (!wanted(key)) return undefined;
    if (this.library && !this.#numbers.has(key) && isReserved(name, arity)) {
      const remedy =
        "give the predicate another name; or is there a full stop where a comma should be, or the reverse?";
      return refuse(`${key} is part of the language and cannot be defined`, remedy);
    }
    const predicate = this.predicate(name, arity);
    if (predicate.foreign) return refuse(`${key} is also written in JavaScript`, "remove one of the two definitions");
    return predicate;
  }

  /** Adds the input and what is left of it to `args`, and gives the body. Leading terminals go into the head. */
  #grammarRule(compiler: Compiler, args: number[], body: Located, pushback: Located | undefined): Part[] {
    const { store } = this;
    const from = compiler.fresh();
    const joined = store.nameOf(body.term) === "," && store.arity(body.term) === 2;
    const [first, rest] = joined ? argumentsOf(store, body) : [body];
    const leading = terminalsOf(store, first.term);
    const remainder = leading ? rest : body;
    const to = remainder ? compiler.fresh() : from;
    const returned = pushback ? terminalsOf(store, pushback.term) : [];
    if (pushback && !returned) {
      const remedy = "what follows the comma is put back on the input, and must be a list";
      this.#report(new Fault("bad-head", "a grammar rule has one head", remedy), pushback);
    }
    if (pushback && returned && remainder && hasCut(store, remainder.term, true)) {
      // What is put back must not be matched before the cut has chosen this rule.
      const rest = compiler.fresh();
      args.push(store.list(leading ?? [], from), rest);
      return [
        { node: remainder, span: [from, to] },
        { node: pushback, span: [rest, to] },
      ];
    }
    args.push(store.list(leading ?? [], from), store.list(returned ?? [], to));
    return remainder ? [{ node: remainder, span: [from, to] }] : [];
  }

  #declare(declarations: readonly Declaration[]): void {
    const methods = new Map<string, string>();
    for (const { kind, name, arity, node, goalArguments } of declarations) {
      const key = indicator(name, arity);
      const predicate = this.#numbers.has(key) ? this.predicate(name, arity) : undefined;
      if (predicate && goalArguments) predicate.goalArguments = goalArguments;
      if (kind !== "table" && kind !== "boardless" && kind !== "depth_first") continue;
      const other = methods.get(key) ?? kind;
      methods.set(key, kind);
      if (!predicate) this.#unknown(name, arity, node);
      else if (other !== kind) {
        this.#report(new Fault("bad-directive", `${key} is declared both ${other} and ${kind}`, "remove one"), node);
      } else if (kind === "depth_first") predicate.ordered = "is declared depth_first";
      else {
        predicate.boardless = kind === "boardless";
        if (kind === "table") predicate.tabled = "is declared table";
      }
    }
  }
}
