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
  const unsplit = ({ lhs, rhs, notBefore, origin }: Production): Production => {
    const forbidden = new Set(notBefore);
    const allowed = new Set(
      tokens.flatMap(({ variant }, token) => (variant && !forbidden.has(token) ? variant.of : [])),
    );
    return {
      lhs,
      rhs: rhs.map(baseOfSymbol).filter((symbol) => symbol !== END),
      notBefore: notBefore.filter((token) => baseOf(tokens, token) === token && !allowed.has(token)),
      origin,
    };
  };
  return { ...rules, productions: rules.productions.map(unsplit) };
}
