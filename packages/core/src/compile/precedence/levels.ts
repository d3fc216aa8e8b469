import { productionsByLhs } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { Atom, PrecedenceLevel } from "../notation/grammar.js";
import { atomKey, vocabularyOf } from "../notation/vocabulary.js";
import type { Nonterminal, Rules } from "../rules.js";

/** An entry of `%left`, `%right` or `%nonassoc`. A higher rank binds tighter. */
export interface Level {
  readonly rank: number;
  readonly associativity: PrecedenceLevel["associativity"];
  readonly atom: Atom;
}

/** A symbol, or the part of a rule of tokens whose alternatives agree on the levels of their first and last tokens. */
export interface Leveled {
  readonly symbol: number;
  readonly first?: Level;
  readonly last?: Level;
  /** All the declarations that it draws on. */
  readonly levels: readonly Level[];
}

/** How deep declared tokens are looked for inside rules of tokens. */
const DEPTH = 8;

/** Whether a later operator takes the operand that an earlier one ends with. */
export const takesOperand = (later: Level, earlier: Level): boolean =>
  later.rank > earlier.rank || (later.rank === earlier.rank && later.associativity === "right");

/** The level of the last declared token among some symbols. */
export const lastLevel = (symbols: readonly Leveled[]): Level | undefined => symbols.findLast(({ last }) => last)?.last;

/** The levels of tokens, and of rules made of tokens alone. `op = "+" | "*"` is split into one rule for each level. */
export class Levels {
  readonly byToken = new Map<number, Level>();
  /** Those of the grammar, and then the parts that have been split off. */
  readonly nonterminals: Nonterminal[];
  /** Those of the parts. */
  readonly productions: Production[] = [];
  readonly #rules: Rules;
  readonly #byLhs: readonly (readonly number[])[];
  readonly #grow: (rhs: readonly number[]) => void;
  readonly #declared = new Map<string, Level>();
  readonly #parts = new Map<number, readonly Leveled[] | undefined>();

  /** @param grow - Is told of each right side that is written out. */
  constructor(rules: Rules, grow: (rhs: readonly number[]) => void) {
    this.#rules = rules;
    this.#byLhs = productionsByLhs(rules);
    this.#grow = grow;
    this.nonterminals = [...rules.nonterminals];
    const vocabulary = vocabularyOf(rules.grammar);
    for (const [rank, { associativity, operators }] of rules.grammar.precedence.entries()) {
      for (const atom of operators) {
        const level = { rank, associativity, atom };
        this.#declared.set(atomKey(atom), level);
        const token = vocabulary.find(atom);
        if (token !== undefined) this.byToken.set(token, level);
      }
    }
    for (const [token, { variant }] of rules.tokens.entries()) {
      const level = variant && this.byToken.get(variant.of);
      if (level) this.byToken.set(token, level);
    }
  }

  /** The level that `%prec` names. */
  named(atom: Atom): Level | undefined {
    return this.#declared.get(atomKey(atom));
  }

  /** Whether a symbol is a declared token, or a group, an option or a rule of tokens with one in it. */
  holdsLevel(symbol: number): boolean {
    if (!isChoice(this.#rules, symbol)) return this.#partsOf(symbol, DEPTH)?.some(({ levels }) => levels[0]) ?? false;
    return this.#byLhs[symbol].some((index) => this.#rules.productions[index].rhs.some((one) => this.holdsLevel(one)));
  }

  /** The forms of a right side in which each symbol has one level on either edge, or none. */
  split(rhs: readonly number[]): Iterable<Leveled[]> {
    return this.#product(rhs.map((symbol) => this.#partsOf(symbol, DEPTH) ?? [{ symbol, levels: [] }]));
  }

  /** The parts of a token or of a rule of tokens; nothing for any other symbol. */
  #partsOf(symbol: number, depth: number): readonly Leveled[] | undefined {
    if (symbol < this.#rules.tokens.length) {
      const level = this.byToken.get(symbol);
      return [{ symbol, first: level, last: level, levels: level ? [level] : [] }];
    }
    if (this.#parts.has(symbol) || depth === 0) return this.#parts.get(symbol);
    // A rule that leads back to itself finds this, and so is no rule of tokens.
    this.#parts.set(symbol, undefined);
    const groups = this.#groupByLevels(symbol, depth);
    const parts = groups?.map((group): Leveled => {
      const [{ rhs }] = group;
      const levels = new Set(group.flatMap((member) => member.rhs.flatMap((one) => one.levels)));
      const part = groups.length === 1 ? symbol : this.#splitOff(symbol, group);
      return { symbol: part, first: rhs[0]?.first, last: lastLevel(rhs), levels: [...levels] };
    });
    this.#parts.set(symbol, parts);
    return parts;
  }

  #groupByLevels(symbol: number, depth: number): Form[][] | undefined {
    const groups = new Map<string, Form[]>();
    for (const index of this.#byLhs[symbol]) {
      const production = this.#rules.productions[index];
      const choices = production.rhs.map((child) => this.#partsOf(child, depth - 1));
      if (!choices.every((choice) => choice !== undefined)) return undefined;
      if (choices.length > 1 && choices.some((choice) => choice.length > 1)) return undefined;
      for (const rhs of this.#product(choices)) {
        const key = `${rhs[0]?.first?.rank} ${lastLevel(rhs)?.rank}`;
        if (!groups.get(key)?.push({ production, rhs })) groups.set(key, [{ production, rhs }]);
      }
    }
    return [...groups.values()];
  }

  #splitOff(symbol: number, forms: readonly Form[]): number {
    const tokenCount = this.#rules.tokens.length;
    const lhs = tokenCount + this.nonterminals.push(this.nonterminals[symbol - tokenCount]) - 1;
    for (const { production, rhs } of forms) {
      this.productions.push({ ...production, lhs, rhs: rhs.map((one) => one.symbol) });
    }
    return lhs;
  }

  /** Every way to take one from each of the choices. */
  *#product(choices: readonly (readonly Leveled[])[]): Generator<Leveled[]> {
    const count = choices.reduce((total, choice) => total * choice.length, 1);
    for (let number = 0; number < count; number++) {
      let rest = number;
      const chosen = choices.map((choice) => {
        const one = choice[rest % choice.length];
        rest = Math.floor(rest / choice.length);
        return one;
      });
      this.#grow(chosen.map((one) => one.symbol));
      yield chosen;
    }
  }
}

/** A production of a rule of tokens, with one part chosen for each of its symbols. */
interface Form {
  readonly production: Production;
  readonly rhs: readonly Leveled[];
}

/** Whether a symbol is a group or an option. */
export function isChoice({ tokens, nonterminals }: Rules, symbol: number): boolean {
  const kind = nonterminals[symbol - tokens.length]?.kind;
  return kind === "group" || kind === "option";
}
