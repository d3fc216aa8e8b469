import type { Production } from "../../program/bnf.js";
import { END } from "../../program/tokens.js";
import type { Rules } from "../rules.js";
import { baseOf } from "./variants.js";

/**
 * The rules as the lexer must see them, which knows no variants: each stands for its token again, and a filter keeps
 * only the tokens that it rules out whatever the guards answer.
 */
export function withoutVariants(rules: Rules): Rules {
  const { tokens } = rules;
  if (!tokens.some(({ variant }) => variant)) return rules;
  const baseOfSymbol = (symbol: number) => (symbol < tokens.length ? baseOf(tokens, symbol) : symbol);
  const variants = tokens.flatMap(({ variant }, token) => (variant ? { token, base: variant.of } : []));
  const unsplitFilter = (notBefore: readonly number[]) => {
    const forbidden = new Set(notBefore);
    const allowed = new Set(variants.filter(({ token }) => !forbidden.has(token)).map(({ base }) => base));
    return notBefore.filter((token) => baseOf(tokens, token) === token && !allowed.has(token));
  };
  const unsplit = ({ lhs, rhs, notBefore, origin }: Production): Production => ({
    lhs,
    rhs: rhs.map(baseOfSymbol).filter((symbol) => symbol !== END),
    notBefore: notBefore.length === 0 ? notBefore : unsplitFilter(notBefore),
    origin,
  });
  return { ...rules, productions: rules.productions.map(unsplit) };
}
