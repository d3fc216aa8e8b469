import type { Grammar } from "@cfg/core";
import type { Alternative, Expression, Rule } from "@cfg/core/engine";
import type { Letters } from "./letters.js";
import type { Lexicon } from "./lexicon.js";
import { type Neighbours, Operators } from "./operators.js";

/** One way to derive a choice. */
export interface Branch {
  readonly body: number;
  /** A bit for each token that may come next. */
  readonly before: number;
  /** For each symbol of the body, the item that it stands for, and whether that stands alone. */
  readonly items: readonly { readonly expression?: Expression; readonly alone: boolean }[];
  /** The alternative of a rule that this is. */
  readonly written?: { readonly rule: Rule; readonly alternative: Alternative; readonly root: boolean };
}

/** A part of a grammar in binary form. A token that stands `as` another is a `%soft` keyword. */
export type Term =
  | { readonly kind: "empty" }
  | { readonly kind: "token"; readonly terminal: number; readonly as: number }
  | { readonly kind: "pair"; readonly left: number; readonly right: number }
  | { readonly kind: "choice"; readonly branches: Branch[] };

/** The number of the one empty term. */
export const EMPTY = 0;

/** A grammar as terms that refer to each other by index. Their derivations are those of the written grammar. */
export function expand(
  grammar: Grammar,
  lexicon: Lexicon,
  letters: Letters,
  start: string,
): { terms: Term[]; root: number } {
  const terms: Term[] = [{ kind: "empty" }];
  const known = new Map<unknown, number>();
  const operators = new Operators(grammar);
  const rules = new Map(grammar.rules.map((rule) => [rule.name, rule]));

  const shared = (term: Term): number => {
    const key = JSON.stringify(term);
    const number = known.get(key) ?? terms.push(term) - 1;
    known.set(key, number);
    return number;
  };
  const choice = (key: unknown, fill: (self: number) => Branch[]): number => {
    const found = known.get(key);
    if (found !== undefined) return found;
    const branches: Branch[] = [];
    const self = terms.push({ kind: "choice", branches }) - 1;
    known.set(key, self);
    branches.push(...fill(self));
    return self;
  };
  const branch = (symbols: number[], items: Branch["items"], alternative?: Alternative): Branch => ({
    body: symbols.length === 0 ? EMPTY : symbols.reduce((left, right) => shared({ kind: "pair", left, right })),
    before: alternative ? letters.allowedAt(alternative, alternative.items.length) : -1,
    items,
  });
  const unit = (symbol: number) => branch([symbol], [{ alone: false }]);
  const guard = (before: number) => choice(`guard ${before}`, () => [{ body: EMPTY, before, items: [] }]);
  const sequence = (alternative: Alternative, items = alternative.items, around: (Neighbours | undefined)[] = []) => {
    const parts = items.flatMap((expression, at) => {
      const before = letters.allowedAt(alternative, at);
      const item = { symbol: termOf(expression, around[at]), expression, alone: items.length === 1 };
      return before === -1 ? [item] : [{ symbol: guard(before), alone: false }, item];
    });
    return branch(
      parts.map(({ symbol }) => symbol),
      parts,
      alternative,
    );
  };
  /** Alternatives of nothing but guards that make the same node are one derivation, however many of them hold. */
  const joined = (alternatives: readonly Alternative[], branchesOf: (alternative: Alternative) => Branch[]) => {
    const bare = alternatives.filter(({ items, guards, notBefore }) => items.length === 0 && (guards ?? notBefore[0]));
    const joining = bare.some((one) => one.guards ?? one.notBefore.some((atom) => !lexicon.find(atom))) ? bare : [];
    return alternatives.flatMap((alternative) => {
      if (!joining.includes(alternative)) return branchesOf(alternative);
      const alike = joining.filter(({ label }) => label === alternative.label);
      const before = alike.reduce((mask, one) => mask | letters.allowedAt(one, 0), 0);
      return alike[0] === alternative ? branchesOf(alternative).map((one) => ({ ...one, before })) : [];
    });
  };

  const ruleTerm = (rule: Rule, around: Neighbours | undefined, root: boolean): number =>
    choice(JSON.stringify([rule.name, root, around?.owner, around?.left, around?.right]), () =>
      joined(rule.alternatives, (alternative) =>
        operators.readings(rule, alternative, around).map(({ items, neighbours }) => ({
          ...sequence(alternative, items, [...neighbours]),
          written: { rule, alternative, root },
        })),
      ),
    );

  function termOf(expression: Expression, around?: Neighbours): number {
    switch (expression.kind) {
      case "field":
        return termOf(expression.body, around);
      case "group":
        return choice(expression, () => joined(expression.alternatives, (alternative) => [sequence(alternative)]));
      case "option":
        return choice(expression, () => [
          branch([termOf(expression.body)], [{ expression: expression.body, alone: true }]),
          branch([], []),
        ]);
      case "repetition": {
        const { body, separator, min } = expression;
        const [item, more] = [{ expression: body, alone: true }, { alone: false }];
        if (expression.count) {
          // One branch for each number of items, the largest first; without a largest, `x*` follows the least.
          const { min: least, max = least } = expression.count;
          const open = expression.count.max === undefined;
          return choice(expression, () =>
            Array.from({ length: max - least + 1 }, (_, fewer) => {
              const items: Branch["items"][number][] = Array(max - fewer).fill(item);
              const symbols = items.map(() => termOf(body));
              if (!open) return branch(symbols, items);
              return branch([...symbols, termOf({ ...expression, min: 0, count: undefined })], [...items, more]);
            }),
          );
        }
        const some = choice(expression, (self) => [
          branch([termOf(body)], [item]),
          separator
            ? branch([self, termOf(separator), termOf(body)], [more, { expression: separator, alone: false }, item])
            : branch([self, termOf(body)], [more, item]),
        ]);
        return min === 1 ? some : choice(`any ${some}`, () => [unit(some), branch([], [])]);
      }
      default: {
        const rule = expression.kind === "name" && rules.get(expression.name);
        if (rule) return ruleTerm(rule, around, false);
        const as = lexicon.find(expression) ?? 0;
        const keywords = grammar.soft.flatMap(({ token, keywords, tokens = [] }) =>
          lexicon.find(token) === as ? [...keywords, ...tokens] : [],
        );
        const terminals = new Set([as, ...keywords.map((keyword) => lexicon.find(keyword) ?? 0)]);
        const tokens = [...terminals]
          .flatMap((one) => letters.of(one))
          .map((terminal) => shared({ kind: "token", terminal, as }));
        if (tokens.length === 1) return tokens[0];
        return choice(`soft ${as}`, () => tokens.map((token) => unit(token)));
      }
    }
  }

  const rule = rules.get(start);
  if (!rule) throw new RangeError(`the grammar has no rule ${start}`);
  return { terms, root: ruleTerm(rule, undefined, true) };
}
