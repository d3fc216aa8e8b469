import { type Atom, atomKey, cached, type Expression, once, type Rule } from "@cfg/core/internal/compile";

/** An expression without the field that names it. */
export const bare = (expression: Expression): Expression =>
  expression.kind === "field" ? bare(expression.body) : expression;

/** Tokens by their `atomKey`. */
export type TokenSet = Map<string, Atom>;

type Sequence = readonly Expression[];

/** A place where one rule, the `user`, names another. */
interface Use {
  readonly use: Expression;
  readonly rule: Rule;
  readonly user: Rule;
  /** The sequences within the user that can come straight after it. */
  readonly next: readonly Sequence[];
}

/**
 * What can stand at the edges of rules and expressions. A name that is no rule is a token.
 * Each step of a reader makes new rules and so has its own, which works out only what that step asks for.
 */
export class Edges {
  readonly rules: ReadonlyMap<string, Rule>;
  readonly #nullable = new Set<string>();

  /** Every place where a rule is named. */
  readonly uses = once((): readonly Use[] => {
    const uses: Use[] = [];
    for (const rule of this.rules.values())
      for (const { items } of rule.alternatives) this.#addUses(uses, rule, items, []);
    return uses;
  });

  /** For each rule, those that can end with it directly. */
  readonly #lastIn = once(() => {
    const users = new Map<Rule, Rule[]>();
    for (const user of this.rules.values()) {
      for (const last of user.alternatives.flatMap(({ items }) => this.#lastRules(items))) {
        if (!users.get(last)?.push(user)) users.set(last, [user]);
      }
    }
    return users;
  });

  /** A rule itself, and the rules that can end with it, however deep. */
  readonly enders = cached((rule: Rule): ReadonlySet<Rule> => {
    const enders = new Set([rule]);
    for (const inner of enders) for (const outer of this.#lastIn().get(inner) ?? []) enders.add(outer);
    return enders;
  });

  constructor(rules: readonly Rule[]) {
    this.rules = new Map(rules.map((rule) => [rule.name, rule]));
    for (let known = -1; known < this.#nullable.size; ) {
      known = this.#nullable.size;
      for (const { name, alternatives } of rules.toReversed()) {
        if (alternatives.some(({ items }) => this.isNullable(items))) this.#nullable.add(name);
      }
    }
  }

  isNullable(items: Sequence): boolean {
    return items.every((item) => {
      if (item.kind === "literal") return false;
      if (item.kind === "name") return this.#nullable.has(item.name);
      if (item.kind === "group") return item.alternatives.some((choice) => this.isNullable(choice.items));
      return item.kind === "option" || (item.kind === "repetition" && item.min === 0) || this.isNullable([item.body]);
    });
  }

  /** The rule that an expression merely names. */
  ruleOf(expression: Expression | undefined): Rule | undefined {
    const atom = expression && bare(expression);
    return atom?.kind === "name" ? this.rules.get(atom.name) : undefined;
  }

  /** The tokens that any of the sequences can begin with. */
  first(sequences: readonly Sequence[]): TokenSet {
    return new Map([...this.#leftCorners(sequences)].filter(([, atom]) => !this.ruleOf(atom)));
  }

  /** Whether a sequence can end with the rule. */
  canEnd(items: Sequence, rule: Rule): boolean {
    const enders = this.enders(rule);
    return this.#lastRules(items).some((last) => enders.has(last));
  }

  /** Whether a sequence can begin with the rule. */
  canBegin(items: Sequence, rule: Rule): boolean {
    return [...this.#leftCorners([items]).values()].some((atom) => this.ruleOf(atom) === rule);
  }

  /** The rules that are named in a sequence where nothing need come after them. */
  #lastRules(items: Sequence): Rule[] {
    const lastSolid = items.findLastIndex((item) => !this.isNullable([item]));
    return items.slice(Math.max(0, lastSolid)).flatMap((item) => {
      if (item.kind === "group") return item.alternatives.flatMap((choice) => this.#lastRules(choice.items));
      return "body" in item ? this.#lastRules([item.body]) : (this.ruleOf(item) ?? []);
    });
  }

  /** Adds the uses of rules in a sequence, given what can come after it. */
  #addUses(uses: Use[], user: Rule, items: Sequence, outer: readonly Sequence[]): void {
    for (const [index, use] of items.entries()) {
      const item = bare(use);
      const rule = this.ruleOf(item);
      if (!rule && (item.kind === "name" || item.kind === "literal")) continue;
      const solid = items.findIndex((later, at) => at > index && !this.isNullable([later]));
      const next = solid < 0 ? [items.slice(index + 1), ...outer] : [items.slice(index + 1, solid + 1)];
      if (rule) uses.push({ use, rule, user, next });
      else if (item.kind === "group")
        for (const choice of item.alternatives) this.#addUses(uses, user, choice.items, next);
      else if ("body" in item)
        this.#addUses(uses, user, [item.body], item.kind === "repetition" ? [[item.body], ...next] : next);
    }
  }

  /** The tokens and rules that any of the sequences can begin with, however deep. */
  #leftCorners(sequences: readonly Sequence[]): Map<string, Atom> {
    const found = new Map<string, Atom>();
    const pending = [...sequences];
    for (const sequence of pending) {
      for (const item of sequence) {
        if (item.kind === "group") for (const choice of item.alternatives) pending.push(choice.items);
        else if ("body" in item) pending.push([item.body]);
        else if (!found.has(atomKey(item))) {
          found.set(atomKey(item), item);
          for (const choice of this.ruleOf(item)?.alternatives ?? []) pending.push(choice.items);
        }
        if (!this.isNullable([item])) break;
      }
    }
    return found;
  }
}
