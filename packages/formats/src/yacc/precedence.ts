import { type Alternative, type Atom, atomKey, type PrecedenceLevel, type Rule } from "@cfg/core/internal/compile";
import { settleDangling } from "../dangling.js";
import { freshName, NOWHERE, name } from "../draft.js";
import { bare } from "../edges.js";
import type { YaccFile } from "./read.js";
import type { SafeShifts } from "./safe-shifts.js";
import type { Symbols } from "./symbols.js";

/** Carries over how yacc settles conflicts: by its precedence declarations, and for a dangling else by shifting. */
export function carryPrecedence(
  file: YaccFile,
  symbols: Symbols,
  rules: readonly Rule[],
  shifts: SafeShifts,
  taken: Set<string>,
) {
  const levels = file.levels.map(
    ({ associativity, symbols: listed }): PrecedenceLevel => ({
      // Bison settles a tie within %precedence by shifting, as %right does.
      associativity: associativity === "precedence" ? "right" : associativity,
      operators: listed.map((one) => symbols.atomOf(one)),
    }),
  );
  const ranks = new Map(levels.flatMap(({ operators }, rank) => operators.map((atom) => [atomKey(atom), rank])));
  const rankOf = (atom: Atom | undefined) => atom && ranks.get(atomKey(atom));
  const tokensOf = ({ items }: Alternative) =>
    items
      .map(bare)
      .filter((item): item is Atom => item.kind === "literal" || (item.kind === "name" && !symbols.isRule(item)));
  const levelOf = (alternative: Alternative) =>
    alternative.prec ?? (file.explicitPrecedence ? undefined : tokensOf(alternative).at(-1));

  const filtered = settleDangling(rules, ({ short, token, together, isContested }) => {
    if (!together && isContested()) return false;
    const [own, next] = [rankOf(levelOf(short)), rankOf(token)];
    if (own === undefined || next === undefined) return !file.general;
    return next > own || (next === own && levels[own].associativity === "right");
  });

  // Core goes by an alternative's last token that has a level. If its very last token has none, yacc always shifts.
  const shift = name(freshName("SHIFT", taken), NOWHERE);
  let shifting = false;
  const levelled = (alternative: Alternative): Alternative => {
    const yields = shifts.yielding.has(alternative.place);
    if (!yields && rankOf(levelOf(alternative)) !== undefined) return alternative;
    const { prec: _, ...plain } = alternative;
    const last = alternative.items.map(bare).at(-1);
    const open = last?.kind === "name" && symbols.isRule(last);
    const hasLevel = tokensOf(alternative).some((atom) => rankOf(atom) !== undefined);
    if (!yields && (!open || file.general || !hasLevel)) return plain;
    shifting = true;
    return { ...plain, prec: { ...shift, place: alternative.place } };
  };
  const result = filtered.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(levelled) }));
  const loosest: PrecedenceLevel[] = shifting ? [{ associativity: "right", operators: [shift] }] : [];
  return { rules: shifts.apply(result, taken), precedence: [...loosest, ...levels] };
}
