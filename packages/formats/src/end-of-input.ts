import type { Alternative, Atom, Expression, Rule } from "@cfg/core/internal/compile";
import { atomsIn, freshName, name, type Reading, withItems } from "./draft.js";
import { bare, Edges } from "./edges.js";
import { prune } from "./prune.js";

/**
 * Takes the token `end`, which stands for the end of the input, out of rules that `prune` has been over. At the end of a
 * rule that nothing can follow it says nothing, since a start rule matches the whole input. Elsewhere it becomes a hidden
 * rule that matches nothing, and only where no token follows.
 */
export function withoutEndToken(
  reading: Reading,
  rules: readonly Rule[],
  tokens: ReadonlySet<string>,
  start: string,
  end: string,
): Rule[] {
  const names = new Set(rules.map((rule) => rule.name));
  const atoms = atomsIn(rules);
  const used = new Set(atoms.flatMap((atom) => (atom.kind === "name" ? atom.name : [])));
  const isEnd = (item: Expression) => item.kind === "name" && item.name === end;
  if (!used.has(end)) return [...rules];

  const uses = new Edges(rules).uses();
  const followed = new Set(uses.filter(({ next }) => !next.flat().every(isEnd)).map(({ rule }) => rule));
  const inner = new Map(rules.map((rule): [Rule, Rule[]] => [rule, []]));
  for (const { user, rule } of uses) inner.get(user)?.push(rule);
  for (const user of followed) for (const rule of inner.get(user) ?? []) followed.add(rule);

  const marker = freshName("_end", new Set([...names, ...used]));
  const markers: Atom[] = [];
  const replace = (item: Expression, final: boolean): Expression[] => {
    if (isEnd(bare(item))) {
      if (!final) markers.push(name(marker, item.place));
      return final ? [] : markers.slice(-1);
    }
    if (item.kind === "group") return [{ ...item, alternatives: item.alternatives.map((one) => rewrite(one, final)) }];
    if (!("body" in item)) return [item];
    // Whether the end is there, or how often, makes no difference.
    if (isEnd(bare(item.body))) return item.kind === "repetition" && item.min === 1 ? replace(item.body, final) : [];
    return replace(item.body, final && item.kind !== "repetition").map((body) => ({ ...item, body }));
  };
  const rewrite = (alternative: Alternative, final: boolean): Alternative =>
    withItems(
      alternative,
      alternative.items.map((item, index, { length }) => replace(item, final && index === length - 1)),
    );
  const rewritten = rules.map((rule) => ({
    ...rule,
    alternatives: rule.alternatives.map((alternative) => rewrite(alternative, !followed.has(rule))),
  }));
  if (markers.length === 0) return rewritten;
  const { place } = markers[0];
  const guard = { at: 0, negated: false, condition: { kind: "end", place }, place } as const;
  const alternatives = [{ items: [], notBefore: [], guards: [guard], place }];
  const rule = { name: marker, hidden: true, alternatives, place };
  const all = [...rewritten, rule];
  const canMatch = [...new Edges(all).enders(rule)].some((one) => one.name === start);
  // Without its rule the marker derives nothing, so pruning takes out what uses it.
  return canMatch ? all : prune(reading, rewritten, tokens, start);
}
