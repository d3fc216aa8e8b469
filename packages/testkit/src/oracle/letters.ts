import type { CallerCode, Grammar } from "@cfg/core";
import { type Alternative, walkExpressions } from "@cfg/core/engine";
import type { Lexeme, Lexicon } from "./lexicon.js";

/** The conditions that hold before a token, of those that are not about its type: `newline`, or a name of `%guard`. */
type World = ReadonlySet<string>;

/**
 * The oracle's alphabet. A letter is a terminal in one of the worlds that the grammar's guards can tell apart, whether
 * or not a guard ever stands before that terminal. Without such guards there is one world, and letters are terminals.
 */
export class Letters {
  readonly count: number;
  readonly #grammar: Grammar;
  readonly #lexicon: Lexicon;
  readonly #code: NonNullable<CallerCode["guards"]>;
  readonly #questions: readonly string[];
  readonly #worlds: readonly World[];

  constructor(grammar: Grammar, lexicon: Lexicon, code: CallerCode["guards"] = {}) {
    const alternatives = grammar.rules.flatMap((rule) => rule.alternatives);
    walkExpressions([...alternatives], (one) => one.kind === "group" && alternatives.push(...one.alternatives));
    const kinds = new Set<string>(alternatives.flatMap(({ guards = [] }) => guards.map((one) => one.condition.kind)));
    this.#grammar = grammar;
    this.#lexicon = lexicon;
    this.#code = code;
    this.#questions = [
      ...["newline", "adjacent", "linestart"].filter((kind) => kinds.has(kind)),
      ...(grammar.guards ?? []).map(({ name }) => name),
    ];
    this.#worlds = Array.from(
      { length: 2 ** this.#questions.length },
      (_, bits) => new Set(this.#questions.filter((_, at) => bits & (1 << at))),
    ).filter((world) => !(world.has("newline") && world.has("adjacent")));
    this.count = this.#worlds.length * lexicon.terminals.length;
    if (this.count > 32) throw new RangeError("the oracle takes at most 32 pairs of a token and the answers of guards");
  }

  /** The letters of a terminal, by world. */
  of(terminal: number): number[] {
    return this.#worlds.map((_, world) => world * this.#lexicon.terminals.length + terminal);
  }

  /** A bit for each letter that the guards of an alternative allow after `at` of its items. */
  allowedAt({ items, notBefore, guards = [] }: Alternative, at: number): number {
    const trailing = at === items.length ? notBefore.map((condition) => ({ condition, negated: true })) : [];
    let mask = -1;
    for (const { condition, negated } of [...guards.filter((guard) => guard.at === at), ...trailing]) {
      const named = "name" in condition || "text" in condition ? this.#lexicon.find(condition) : undefined;
      const keywords = this.#grammar.soft.flatMap((one) =>
        this.#lexicon.find(one.token) === named ? one.keywords : [],
      );
      const holds = (terminal: number, world: World) => {
        if (named !== undefined)
          return terminal === named || keywords.some((one) => this.#lexicon.find(one) === terminal);
        return condition.kind === "end"
          ? terminal === 0
          : world.has("name" in condition ? condition.name : condition.kind);
      };
      for (const terminal of this.#lexicon.terminals.keys()) {
        for (const [world, letter] of this.of(terminal).entries()) {
          if (holds(terminal, this.#worlds[world]) === negated) mask &= ~(1 << letter);
        }
      }
    }
    return mask;
  }

  /** The letter of each lexeme, and then that of the end. A character that starts no token is 0, which no term derives. */
  read(text: string, lexemes: readonly Lexeme[]): number[] {
    return [...lexemes, { terminal: 0, start: text.length }].map(({ terminal, start }, index) => {
      if (terminal < 0) return 0;
      const between = index === 0 ? undefined : text.slice(lexemes[index - 1].end, start);
      const token = (distance: number) => {
        const one = lexemes[index + distance];
        if (!one || one.terminal < 0) return undefined;
        return { ...one, type: this.#lexicon.terminals[one.terminal].name, text: text.slice(one.start, one.end) };
      };
      const newline = (distance: number) => {
        const [before, one] = [lexemes[index + distance - 1], token(distance)];
        return !!before && !!one && /[\r\n\u2028\u2029]/.test(text.slice(before.end, one.start));
      };
      const holding = this.#questions.filter((question) => {
        if (question === "newline") return /[\r\n\u2028\u2029]/.test(between ?? "");
        if (question === "adjacent") return between === "";
        if (question === "linestart") return terminal !== 0 && /(^\uFEFF?|[\r\n])$/.test(text.slice(0, start));
        return this.#code[question]({ token, newline, state: undefined });
      });
      return this.of(terminal)[this.#worlds.findIndex((world) => [...world].join() === holding.join())];
    });
  }
}
