import { listOf } from "@cfg/core/internal/compile";
import { Fault } from "../fault.js";
import { defineOperator, OPERATOR_TYPES } from "../syntax/operators.js";
import type { Dialect, Located } from "../syntax/reader.js";
import { NIL } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";
import { argumentsOf } from "./compile.js";
import { indicator } from "./database.js";

const DECLARATIONS = ["table", "boardless", "dynamic", "discontiguous", "multifile", "depth_first"] as const;
/** The libraries of SWI-Prolog of which we have the common predicates, with or without `use_module`. */
const OURS = [
  "lists",
  "apply",
  "pairs",
  "dcg/basics",
  "dcg/high_order",
  "aggregate",
  "dif",
  "error",
  "yall",
  "tabling",
  "assoc",
  "ordsets",
  "option",
  "debug",
];
/** Directives that tell another Prolog what this one works out, or has no use for. */
const IGNORED = ["style_check", "mode"];
const QUOTE_FLAGS = ["string", "codes", "chars", "atom"] as const;

/** What a directive says about one predicate. */
export interface Declaration {
  readonly kind: (typeof DECLARATIONS)[number] | "meta_predicate";
  readonly name: string;
  readonly arity: number;
  /** For `meta_predicate`: see `Predicate`. */
  readonly goalArguments?: Map<number, number>;
  readonly node: Located;
}

/** Obeys the directives of one text. */
export class Directives {
  readonly declarations: Declaration[] = [];
  /** The libraries that the text asks for, as written, and that we do not have. */
  readonly libraries: string[] = [];

  constructor(
    readonly exporter: Exporter,
    readonly dialect: Dialect,
    readonly report: (fault: Fault, node: Located) => void,
  ) {}

  obey(directive: Located): void {
    const { store } = this.exporter;
    for (const node of this.#items(directive)) {
      const name = store.nameOf(node.term) ?? "";
      const args = argumentsOf(store, node);
      const key = indicator(name, args.length);
      const kind = DECLARATIONS.find((one) => one === name);
      if (kind) for (const item of args.flatMap((arg) => this.#items(arg))) this.#declare(kind, item);
      else if (key === "meta_predicate/1") for (const item of this.#items(args[0])) this.#declareMeta(item);
      else if (key === "op/3") this.#operator(args);
      else if (key === "set_prolog_flag/2") this.#flag(args);
      else if (key === "module/2") {
        for (const item of this.#items(args[1])) {
          if (store.nameOf(item.term) === "op" && store.arity(item.term) === 3)
            this.#operator(argumentsOf(store, item));
        }
      } else if (name === "use_module" || name === "ensure_loaded") {
        const [file] = args;
        if (store.nameOf(file?.term ?? NIL) !== "library") {
          this.#refuse(node, "a program cannot load another file", "join the texts, and load them as one");
        } else if (!OURS.some((one) => this.exporter.show(file.term) === `library(${one})`)) {
          this.libraries.push(this.exporter.show(file.term));
        }
      } else if (!IGNORED.includes(name)) {
        const remedy =
          "loading a program runs no goal, so ask it as a query; op, table, boardless and dynamic are directives";
        this.#refuse(node, `${this.exporter.show(node.term)} is not a directive`, remedy);
      }
    }
  }

  #refuse(node: Located, message: string, remedy: string): void {
    this.report(new Fault("bad-directive", message, remedy), node);
  }

  /** The terms that commas or a list join. */
  #items(root: Located): Located[] {
    const { store } = this.exporter;
    const items: Located[] = [];
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const joins = store.isCons(node.term) || (store.nameOf(node.term) === "," && store.arity(node.term) === 2);
      if (joins) pending.push(...argumentsOf(store, node).toReversed());
      else if (node.term !== NIL) items.push(node);
    }
    return items;
  }

  #atom(term: number): string | undefined {
    return this.exporter.store.arity(term) === 0 ? this.exporter.store.nameOf(term) : undefined;
  }

  #declare(kind: Declaration["kind"], node: Located): void {
    const { store } = this.exporter;
    const slash = store.arity(node.term) === 2 ? store.nameOf(node.term) : undefined;
    if (slash === "/" || slash === "//") {
      const name = this.#atom(store.arg(node.term, 0));
      const arity = Number(store.integerOf(store.arg(node.term, 1)));
      if (name !== undefined && arity >= 0) {
        this.declarations.push({ kind, name, arity: slash === "/" ? arity : arity + 2, node });
        return;
      }
    }
    const modes = kind === "table" ? "; modes and options of tables are not supported" : "";
    const message = `${this.exporter.show(node.term)} does not name a predicate`;
    this.#refuse(node, message, `write name/arity, or name//arity for a grammar rule${modes}`);
  }

  #declareMeta(node: Located): void {
    const { store } = this.exporter;
    const goalArguments = new Map<number, number>();
    for (const [at, mode] of store.args(node.term).entries()) {
      const extra = this.#atom(mode) === "//" ? 2 : this.#atom(mode) === "^" ? 0 : store.integerOf(mode);
      if (extra !== undefined) goalArguments.set(at, Number(extra));
    }
    const name = store.nameOf(node.term) ?? "";
    this.declarations.push({ kind: "meta_predicate", name, arity: store.arity(node.term), node, goalArguments });
  }

  #operator([level, form, names]: readonly Located[]): void {
    const priority = Number(this.exporter.store.integerOf(level.term));
    const type = this.#atom(form.term) ?? "";
    if (!(priority >= 0 && priority <= 1200)) {
      this.#refuse(level, "this is not the priority of an operator", "use a whole number from 0 to 1200");
    } else if (!OPERATOR_TYPES.includes(type)) {
      this.#refuse(form, "this is not the type of an operator", `use ${listOf(OPERATOR_TYPES)}`);
    } else {
      for (const node of this.#items(names)) {
        const name = this.#atom(node.term);
        if (name && ![",", "|", "{}"].includes(name)) defineOperator(this.dialect.operators, priority, type, name);
        else this.#refuse(node, "this cannot be made an operator", "use an atom other than ',', '|' and {}");
      }
    }
  }

  #flag([flag, value]: readonly Located[]): void {
    const quotes = QUOTE_FLAGS.find((one) => one === this.#atom(value.term));
    if (this.#atom(flag.term) !== "double_quotes") this.#refuse(flag, "the only flag is double_quotes", "remove this");
    else if (quotes) this.dialect.doubleQuotes = quotes;
    else this.#refuse(value, "this is not a value of double_quotes", `use ${listOf(QUOTE_FLAGS)}`);
  }
}
