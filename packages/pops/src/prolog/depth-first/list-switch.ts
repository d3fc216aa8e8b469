import { asList, type Cell, CONS, cons, Var } from "../terms/cell.js";
import { Chain } from "./chain.js";
import { mayMatch, type Outline } from "./outline.js";

/** A list that starts with an ASCII code has that for its key. All others have this. */
const OTHER = 128;

/** An outline without the argument `at`. */
function without(outline: Outline | undefined, at: number): Outline | undefined {
  if (outline === undefined) return undefined;
  const { name, term, inner, next } = outline;
  return outline.at === at ? next : { name, term, at: outline.at, inner, next: without(next, at) };
}

/**
 * Picks clauses by the list in one argument, as a lexer picks a state by the next character. Most calls walk down a list
 * or read a grammar's input, and this takes them to their clauses in one step. The clauses must never change.
 */
export class ListSwitch {
  /** By key. Each is made when a call first needs it. */
  readonly #chains = new Array<Chain | undefined>(OTHER + 1);

  private constructor(
    readonly all: Chain,
    readonly at: number,
  ) {}

  /** The switch on the first argument in which a clause has a list, if there is one. */
  static over(all: Chain): ListSwitch | undefined {
    for (const { code } of all.entries()) {
      for (let outline = code.outline; outline; outline = outline.next) {
        if (outline.name === CONS) return new ListSwitch(all, outline.at);
      }
    }
    return undefined;
  }

  /** The clauses that may match a call; nothing if its argument is no list with an item. It resolves that argument. */
  select(args: Cell[]): Chain | undefined {
    const list = asList(args[this.at]);
    if (list === undefined) return undefined;
    args[this.at] = list;
    const item = list.first;
    const key = typeof item === "number" && item >= 0 && item < OTHER ? item : OTHER;
    return this.#chains[key] ?? this.#chainFor(key);
  }

  #chainFor(key: number): Chain {
    const { all, at } = this;
    const unknown = new Var(0);
    const chain = new Chain();
    for (const entry of all.entries()) {
      const { head, outline, test, start } = entry.code;
      const call = head.map((_, index) => (index === at ? cons(key === OTHER ? unknown : key, unknown) : unknown));
      if (!mayMatch(outline, call)) continue;
      const link = chain.add(entry, true);
      // The key has settled this argument, unless the clause asks for an item that the key does not tell.
      if (key !== OTHER || asList(head[at])?.first instanceof Var) link.outline = without(outline, at);
      if (start.action === "split" && start.operand === at) link.split = start;
      link.sure = link.outline === undefined && test === undefined;
    }
    this.#chains[key] = chain;
    return chain;
  }
}
