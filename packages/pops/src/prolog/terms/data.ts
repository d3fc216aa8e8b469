import { fold } from "./fold.js";
import { NIL, type Store } from "./store.js";
import { partsOf, type Term } from "./term.js";
import { TermObject } from "./term-object.js";

const isTerm = (value: unknown): value is Term => value instanceof TermObject;

function isStructure(value: unknown): value is { name: string; args: unknown[] } {
  if (typeof value !== "object" || value === null || !("name" in value && "args" in value)) return false;
  return typeof value.name === "string" && Array.isArray(value.args);
}

function describe(value: unknown): string {
  if (typeof value === "object" && value !== null) return `an instance of ${value.constructor?.name ?? "Object"}`;
  return typeof value === "function" || typeof value === "symbol" ? `a ${typeof value}` : String(value);
}

/** Stores JavaScript data as terms. One importer is one scope for the names of variables. */
export class Importer {
  readonly #variables = new Map<string, number>();

  /**
   * @param fresh - Makes a variable. Without it, `undefined` and variables are refused.
   */
  constructor(
    readonly store: Store,
    readonly fresh?: () => number,
  ) {}

  /** Throws a `TypeError` that starts with what `where` gives, if the value is not `Data`. */
  term(data: unknown, where: () => string): number {
    const { store } = this;
    const refuse = (what: string): never => {
      const remedy = "use strings, finite numbers, bigints, booleans, arrays, terms and { name, args }";
      throw new TypeError(`${where()} holds ${what}, which is no term; ${remedy}`);
    };
    return fold<unknown, number>(data, {
      children(value) {
        if (Array.isArray(value)) return value;
        return isTerm(value) ? partsOf(value) : isStructure(value) ? value.args : undefined;
      },
      leaf: (value) => this.#leaf(value) ?? refuse(isTerm(value) ? "a variable" : describe(value)),
      branch(value, parts) {
        if (isStructure(value)) {
          return parts.length > 0 ? store.compound(store.atom(value.name), parts) : store.atom(value.name);
        }
        const tail = isTerm(value) && value.type === "list" && value.tail ? parts.pop() : NIL;
        return store.list(parts, tail);
      },
      cycle: () => refuse("a value that contains itself"),
    });
  }

  #leaf(value: unknown): number | undefined {
    const { store } = this;
    if (typeof value === "string" || typeof value === "boolean") return store.atom(String(value));
    if (typeof value === "bigint") return store.integer(value);
    if (typeof value === "number") {
      if (Number.isSafeInteger(value)) return store.integer(value);
      return Number.isFinite(value) ? store.constant({ type: "float", value }) : undefined;
    }
    if (value === undefined) return this.fresh?.();
    if (!isTerm(value)) return undefined;
    if (value.type === "atom") return store.atom(value.name);
    if (value.type === "integer") return store.integer(value.value);
    if (value.type === "float") return store.constant({ type: "float", value: value.value });
    if (value.type === "string") return store.constant({ type: "string", value: value.value });
    if (value.type !== "variable" || !this.fresh) return undefined;
    const known = this.#variables.get(value.name) ?? this.fresh();
    this.#variables.set(value.name, known);
    return known;
  }
}
