import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import { firstSets, type TokenSets } from "../../analysis/token-sets.js";
import type { Production } from "../../program/bnf.js";
import type { Rules } from "../rules.js";
import { isRound } from "./rounds.js";

/** A run of tokens and nonterminals: a sentential form. */
type Form = readonly number[];

/** The steps for one proof, and for all the proofs about a grammar, since they are part of loading it. */
const STEPS_PER_PROOF = 1000;
const STEPS_PER_GRAMMAR = 100_000;
const LONGEST_FORM = 24;
/** How many nonterminals of a form a proof may write out, one after another. */
const MOST_EXPANSIONS = 6;
/** The questions that may be asked about one form, which also bounds the depth of the recursion. */
const MOST_QUESTIONS = 300;

/** A form, and what is known so far of which symbols derive which parts of it. */
interface Target {
  readonly form: Form;
  readonly answers: Map<number, boolean>;
}

/**
 * Proves that some productions match every text that another does. A form is *included* if one of the productions
 * derives it, nonterminals and all, or if it has a nonterminal whose every expansion is included. The question is
 * undecidable, so the search is bounded, and finding no proof means nothing.
 */
export class Inclusion {
  readonly #tokenCount: number;
  readonly #first: TokenSets;
  readonly #nullable: Uint8Array;
  /** By symbol: the right sides of its productions. */
  readonly #expansions: Form[][];
  /** The same without those that have a filter, which may fail just where a proof would use them. */
  readonly #sureExpansions: Form[][];
  #stepsLeft = 0;
  #grammarStepsLeft = STEPS_PER_GRAMMAR;

  constructor(rules: Rules) {
    const byLhs = productionsByLhs(rules).map((own) => own.map((index) => rules.productions[index]));
    this.#tokenCount = rules.tokens.length;
    this.#first = firstSets(rules);
    this.#nullable = nullableSymbols(rules);
    this.#expansions = byLhs.map((own) => own.map(({ rhs }) => rhs));
    this.#sureExpansions = byLhs.map((own) => own.filter(isUnfiltered).map(({ rhs }) => rhs));

    // No finite expansion shows that `x*` includes `x+` and `x*?`, so each repetition is given the like ones outright.
    for (const alike of likeRepetitions(rules, byLhs)) {
      for (const list of alike) {
        const included = alike.filter((other) => other !== list && this.#nullable[list] >= this.#nullable[other]);
        this.#sureExpansions[list].push(...included.map((other) => [other]));
      }
    }
  }

  /** The search has used up its steps, and will prove nothing more. */
  get exhausted(): boolean {
    return this.#grammarStepsLeft <= 0;
  }

  /** The tokens that a form can start with, as a row of bits. */
  firstOf(form: Form): Int32Array {
    const { bits, stride } = this.#first;
    const row = new Int32Array(stride);
    for (const symbol of form) {
      for (let word = 0; word < stride; word++) row[word] |= bits[symbol * stride + word];
      if (!this.#nullable[symbol]) break;
    }
    return row;
  }

  /** Those of the `others` that together include a production, leaving out the first `skip` symbols of each. */
  prove(others: readonly Production[], production: Production, skip: number): Production[] | undefined {
    const allowed = Math.min(STEPS_PER_PROOF, this.#grammarStepsLeft);
    let proof: Production[] | undefined;
    this.#stepsLeft = allowed;
    // Short proofs first: a deep search in the wrong place would use up the steps.
    for (let expansions = 0; !proof && others.length > 0 && expansions <= MOST_EXPANSIONS; expansions++) {
      proof = this.#search(others, skip, production.rhs.slice(skip), expansions);
    }
    this.#grammarStepsLeft -= 1 + allowed - this.#stepsLeft;
    return proof;
  }

  #search(others: readonly Production[], skip: number, form: Form, expansions: number): Production[] | undefined {
    if (form.length > LONGEST_FORM || --this.#stepsLeft <= 0) return undefined;
    const target = { form, answers: new Map() };
    const direct = others.find(({ rhs }) => this.#derives(rhs, skip, target, 0, form.length));
    if (direct) return [direct];
    if (expansions === 0) return undefined;
    for (const [at, symbol] of form.entries()) {
      if (symbol < this.#tokenCount) continue;
      const used: Production[] = [];
      const included = this.#expansions[symbol].every((rhs) => {
        const some = this.#search(others, skip, form.toSpliced(at, 1, ...rhs), expansions - 1);
        if (some) used.push(...some);
        return some;
      });
      if (included) return used;
    }
    return undefined;
  }

  /** Whether `symbols`, from `at` on, surely derive the part `from..to` of a form. */
  #derives(symbols: Form, at: number, target: Target, from: number, to: number): boolean {
    if (at === symbols.length) return from === to;
    for (let cut = at === symbols.length - 1 ? to : from; cut <= to && this.#stepsLeft > 0; cut++) {
      if (!this.#symbolDerives(symbols[at], target, from, cut)) continue;
      if (this.#derives(symbols, at + 1, target, cut, to)) return true;
    }
    return false;
  }

  #symbolDerives(symbol: number, target: Target, from: number, to: number): boolean {
    const { form, answers } = target;
    this.#stepsLeft--;
    if (to === from + 1 && form[from] === symbol) return true;
    if (symbol < this.#tokenCount) return false;
    if (from === to ? !this.#nullable[symbol] : !this.#startsWithAll(symbol, form[from])) return false;
    const question = (symbol * (LONGEST_FORM + 1) + from) * (LONGEST_FORM + 1) + to;
    if (!answers.has(question) && answers.size < MOST_QUESTIONS) {
      // While the answer is open, a recursive use counts as no.
      answers.set(question, false);
      const answer = this.#sureExpansions[symbol].some((rhs) => this.#derives(rhs, 0, target, from, to));
      answers.set(question, answer);
    }
    return answers.get(question) ?? false;
  }

  /** Whether `outer` can start with every token that `inner` can. */
  #startsWithAll(outer: number, inner: number): boolean {
    const { bits, stride } = this.#first;
    for (let word = 0; word < stride; word++) {
      if ((bits[inner * stride + word] & ~bits[outer * stride + word]) !== 0) return false;
    }
    return true;
  }
}

const isUnfiltered = ({ notBefore }: Production) => notBefore.length === 0;

/** The repetitions `x*` and `x+`, lazy or not, in groups that have the same `x`. */
function likeRepetitions(rules: Rules, byLhs: readonly Production[][]): Iterable<number[]> {
  const groups = new Map<string, number[]>();
  for (const { lhs, rhs } of rules.productions.filter((production) => isRound(rules, production))) {
    const round = rhs.slice(1).join();
    const plainSides = ["", round, rhs.join()];
    if (rhs[0] === lhs && byLhs[lhs].every((one) => isUnfiltered(one) && plainSides.includes(one.rhs.join()))) {
      groups.set(round, [...(groups.get(round) ?? []), lhs]);
    }
  }
  return groups.values();
}
