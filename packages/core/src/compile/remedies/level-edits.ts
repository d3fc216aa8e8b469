import { firstSets } from "../../analysis/token-sets.js";
import { listOf } from "../../base/printable.js";
import type { Production } from "../../program/bnf.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Alternative, Atom, Grammar, PrecedenceLevel } from "../notation/grammar.js";
import { printExpression } from "../notation/print.js";
import { atomKey } from "../notation/vocabulary.js";
import { isChoice } from "../precedence/levels.js";
import { Spines } from "../precedence/spines.js";
import type { Origin, Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";
import { isAt } from "./guard-edits.js";
import type { Edit } from "./trials.js";

/** What the operators of a rule lack in order to have a precedence. */
export interface MissingLevels {
  /** The tokens that no `%left` or `%right` lists. */
  readonly tokens: readonly Atom[];
  /** The alternatives that have no token to list, such as `e e`, and so need a `%prec`. */
  readonly tokenless: readonly Origin[];
  /** All the alternatives that lack either. */
  readonly alternatives: readonly Origin[];
}

/** The operators of a grammar: the productions that begin or end with their own rule. */
export class Operators {
  readonly #rules: Rules;
  readonly #spines: Spines;
  readonly #first: ReturnType<typeof firstSets>;
  readonly #atoms: ReadonlyMap<string, Atom>;
  readonly #declared: ReadonlySet<string>;

  /** @param rules - Lowered as if `grammar` declared no precedence. */
  constructor(grammar: Grammar, rules: Rules, atoms: ReadonlyMap<string, Atom>) {
    this.#rules = rules;
    this.#spines = new Spines(rules);
    this.#first = firstSets(rules);
    this.#atoms = atoms;
    this.#declared = new Set(grammar.precedence.flatMap(({ operators }) => operators.map(atomKey)));
  }

  /** Whether one of the operators that can meet these rules goes on with a token after its left operand. */
  goOnWith(ruleNames: readonly string[], next: string): boolean {
    const isNext = (token: number) => this.#rules.tokens[token].name === next;
    return this.#around(ruleNames).some(
      ({ lhs, rhs }) => this.#hasOperand(lhs, rhs, 0) && this.#first.list(rhs[1]).some(isNext),
    );
  }

  /** Nothing unless the operators `goOnWith` the token. */
  missingLevels(ruleNames: readonly string[], next: string): MissingLevels | undefined {
    if (!this.goOnWith(ruleNames, next)) return undefined;

    const { origins } = this.#rules;
    const missing = new Set<Atom>();
    const tokenless = new Set<Origin>();
    const alternatives = new Set<Origin>();
    for (const { rhs, origin } of this.#around(ruleNames)) {
      if (origins[origin].text.includes("%prec")) continue;
      // Any one sign gives its alternative a level. If it is a choice of tokens, each of them needs one.
      const signs = rhs.map((symbol) => this.#signsOf(symbol)).filter(({ length }) => length > 0);
      const sign = signs.find((atoms) => atoms.some((atom) => this.#declared.has(atomKey(atom)))) ?? signs[0];
      const undeclared = sign?.filter((atom) => !this.#declared.has(atomKey(atom)));
      if (undeclared?.length !== 0) alternatives.add(origins[origin]);
      if (!undeclared) tokenless.add(origins[origin]);
      for (const atom of undeclared ?? []) missing.add(atom);
    }
    return { tokens: [...missing], tokenless: [...tokenless], alternatives: [...alternatives] };
  }

  /** The operators whose trees can stand where those of one of some rules can. Guards are left out of them. */
  #around(ruleNames: readonly string[]): Production[] {
    const { tokens, nonterminals, productions } = this.#rules;
    const spines = this.#spines;
    const named = nonterminals.flatMap(({ kind, text }, at) =>
      kind === "rule" && ruleNames.includes(text) ? tokens.length + at : [],
    );
    const places = new Set(named.flatMap((symbol) => [...spines.being(symbol)]));
    return productions
      .map((production) => ({ ...production, rhs: production.rhs.filter((symbol) => !spines.guard(symbol)) }))
      .filter(({ lhs, rhs }) => this.#hasOperand(lhs, rhs, 0) || this.#hasOperand(lhs, rhs, rhs.length - 1))
      .filter(({ lhs }) => nonterminals[lhs - tokens.length].kind === "rule")
      .filter(({ lhs }) => [...spines.being(lhs)].some((place) => places.has(place)));
  }

  #hasOperand(lhs: number, rhs: readonly number[], at: number): boolean {
    return rhs.length > 1 && this.#spines.fits(lhs, rhs[at]);
  }

  /** The tokens that a symbol begins with, if it is a token, a choice or a rule of single tokens. */
  #signsOf(symbol: number): Atom[] {
    const { tokens } = this.#rules;
    const isSign = isChoice(this.#rules, symbol) || this.#spines.cores(symbol).every((core) => core < tokens.length);
    return isSign ? this.#first.list(symbol).flatMap((token) => this.#atoms.get(tokens[token].name) ?? []) : [];
  }
}

/** Gives one token a level after all the others. */
export function declareOne(grammar: Grammar, token: Atom, associativity: PrecedenceLevel["associativity"]): Edit {
  const level = { associativity, operators: [token] };
  return { grammar: { ...grammar, precedence: [...grammar.precedence, level] }, words: quoteLevels([level]) };
}

/** Gives every operator that lacks a level one of its own. Which binds tighter is for the author to say. */
export function declareAll(grammar: Grammar, { tokens, tokenless }: MissingLevels): Edit {
  const names = levelNames(grammar, tokenless);
  const levels = [...tokens, ...names].map((atom): PrecedenceLevel => ({ associativity: "left", operators: [atom] }));
  const withPrec = (alternative: Alternative): Alternative => {
    const prec = names[tokenless.findIndex((origin) => isAt(alternative, origin))];
    return prec ? { ...alternative, prec } : alternative;
  };
  const rules = grammar.rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(withPrec) }));
  const steps = tokenless.map(
    (origin, at) =>
      `end ${quoteGrammar(describeOrigin(origin))} with ${quoteGrammar(`%prec ${printExpression(names[at])}`)}`,
  );
  return {
    grammar: { ...grammar, rules, precedence: [...grammar.precedence, ...levels] },
    words: listOf([...steps, `add ${quoteLevels(levels)}`], "and", Infinity),
  };
}

/** For each alternative, a name for its level that the grammar does not use. */
function levelNames({ rules, tokens, precedence }: Grammar, origins: readonly Origin[]): Atom[] {
  const declared = precedence.flatMap(({ operators }) => operators.map(printExpression));
  const taken = new Set([...[...rules, ...tokens].map(({ name }) => name), ...declared]);
  return origins.map(({ place }) => {
    let name = "APPLY";
    for (let count = 2; taken.has(name); count++) name = `APPLY${count}`;
    taken.add(name);
    return { kind: "name", name, place };
  });
}

function quoteLevels(levels: readonly PrecedenceLevel[]): string {
  const lines = levels.map(({ associativity, operators }) => `%${associativity} ${operators.map(printExpression)} ;`);
  return quoteGrammar(lines.join(" "));
}
