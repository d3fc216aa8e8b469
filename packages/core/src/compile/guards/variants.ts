import { followSets } from "../../analysis/token-sets.js";
import { LimitError } from "../../base/errors.js";
import type { Condition } from "../../program/end-guards.js";
import { DECISION, type GuardTables, QUESTIONS } from "../../program/guards.js";
import { END } from "../../program/tokens.js";
import type { Token } from "../notation/vocabulary.js";
import type { Rules } from "../rules.js";
import { type Answers, type Conditional, verdict } from "./conditions.js";

const { NEWLINE, ADJACENT } = QUESTIONS;

/** The combinations of answers that one token may have. Each guard that is independent of the others doubles them. */
const MOST_PATHS = 1024;
const NO_ANSWERS: Answers = new Map();

/** A grammar's tokens, split by the guards that can stand before each. `program/guards.ts` says why. */
export class Variants {
  /** The lexer's tokens, and then the variants that they gain. */
  readonly tokens: Token[];
  readonly tables: GuardTables;
  /** By token of the lexer: all its variants. */
  readonly of: readonly (readonly number[])[];
  /** By variant of a token that is split: one set of answers that leads to it. */
  readonly #samples = new Map<number, Answers>();
  readonly #nodes: number[] = [];
  /** What the questions are called in the notation. */
  readonly #questions: readonly string[];

  constructor(rules: Rules, productions: readonly Conditional[]) {
    const names = rules.grammar.guards?.map(({ name }) => name) ?? [];
    this.tokens = [...rules.tokens];
    this.#questions = ["%newline", "%adjacent", "%linestart", ...names];

    const follow = followSets(rules);
    const before = rules.tokens.map((): Condition[] => []);
    for (const { lhs, condition } of productions) {
      if (condition.every(({ answers }) => answers.size === 0)) continue;
      for (const token of follow.list(lhs)) before[token].push(condition);
    }
    const split = before.map((conditions, token) => this.#split(token, conditions));
    this.of = split.map(({ variants }) => variants);
    this.tables = { names, roots: Int32Array.from(split, ({ root }) => root), nodes: Int32Array.from(this.#nodes) };
  }

  /** The variants before which a condition fails, in rising order. Where it cannot stand, its answers do not count. */
  filterOf(condition: Condition): number[] {
    if (condition.some(({ forbidden, answers }) => forbidden.size + answers.size === 0)) return [];
    const fails = (token: number, variant: number) =>
      verdict(condition, token, this.#samples.get(variant) ?? NO_ANSWERS) === false;
    return this.of.flatMap((all, token) => all.filter((variant) => fails(token, variant))).sort((a, b) => a - b);
  }

  /** Grows the decision tree of one token. Answers that make no difference to any of the conditions share a variant. */
  #split(token: number, conditions: readonly Condition[]): { root: number; variants: number[] } {
    const outcomes = (known: Answers) => conditions.map((condition) => verdict(condition, token, known));
    const isOpen = (outcome: boolean | number) => typeof outcome === "number";
    if (!outcomes(NO_ANSWERS).some(isOpen)) return { root: ~token, variants: [token] };

    const original = this.tokens[token];
    const variants = new Map<string, number>();
    const links = new Map<string, number>();
    let paths = 0;
    const grow = (known: Answers): number => {
      const all = outcomes(known);
      const question = Math.min(...all.filter(isOpen));
      if (question === Infinity) {
        const variant = variants.get(all.join()) ?? (variants.size === 0 && token !== END ? token : this.tokens.length);
        if (!this.#samples.has(variant)) {
          this.tokens[variant] = { ...original, variant: { of: token, guards: this.#describe(known) } };
          this.#samples.set(variant, known);
        }
        variants.set(all.join(), variant);
        return ~variant;
      }
      if (++paths >= MOST_PATHS) {
        const what = `the number of ways in which the guards before ${original.name} can answer`;
        throw new LimitError(what, undefined, MOST_PATHS, "join guards that are used together into one");
      }
      const node = [question, grow(answered(known, question, false)), grow(answered(known, question, true))];
      if (node[DECISION.IF_NO] === node[DECISION.IF_YES]) return node[DECISION.IF_NO];
      const link = links.get(node.join()) ?? this.#nodes.push(...node) - DECISION.SIZE;
      links.set(node.join(), link);
      return link;
    };
    return { root: grow(NO_ANSWERS), variants: [...variants.values()] };
  }

  #describe(answers: Answers): string {
    const implied = (question: number) => question === ADJACENT && answers.get(NEWLINE);
    return [...answers]
      .flatMap(([question, answer]) => (implied(question) ? [] : (answer ? "&" : "!") + this.#questions[question]))
      .join(" ");
  }
}

/** The answers with one more. A line break between two tokens keeps them from being adjacent. */
function answered(known: Answers, question: number, answer: boolean): Answers {
  const answers = new Map(known).set(question, answer);
  return question === NEWLINE && answer ? answers.set(ADJACENT, false) : answers;
}

/** The token of the lexer that a variant belongs to. */
export const baseOf = (tokens: readonly Token[], variant: number): number => tokens[variant].variant?.of ?? variant;
