import type { Rules } from "@cfg/core/internal/compile";
import { nullableSymbols, productionsByLhs } from "@cfg/core/internal/runtime";

/*
 * An empty node stays inside its parent. So it sits at the start of the next token if that token belongs to the nearest
 * ancestor that holds any, and otherwise at the end of the last token. A descent that runs the node's action at once
 * has yet to see how the ancestor goes on, and needs the grammar to tell.
 */
export const AT_NEXT_TOKEN = 1;
export const AT_LAST_TOKEN = 2;

/** For each origin that can be empty, the places where it may then sit: either of the two bits, or both. */
export function placesOfEmptyNodes(rules: Rules): Map<number, number> {
  const { productions, origins, start } = rules;
  const nullable = nullableSymbols(rules);
  const byLhs = productionsByLhs(rules);
  const hasTokens = symbolsWithTokens(rules);

  // By symbol: where something empty at its very end sits, unless a node inside the symbol holds it back.
  const places = byLhs.map(() => 0);
  places[start] = AT_NEXT_TOKEN;
  const pending = new Set([start]);
  for (const lhs of pending) {
    pending.delete(lhs);
    for (const { rhs, origin } of byLhs[lhs].map((index) => productions[index])) {
      const { node } = origins[origin];
      const firstWithTokens = rhs.findIndex((symbol) => hasTokens.has(symbol));
      const firstSolid = rhs.findIndex((symbol) => !nullable[symbol]);
      let [restIsNullable, restHasTokens] = [true, false];
      for (let at = rhs.length - 1; at >= 0; at--) {
        const symbol = rhs[at];
        let found = restHasTokens ? AT_NEXT_TOKEN : 0;
        if (restIsNullable) {
          // Tokens inside a spliced symbol come before its end too. A child that is a node keeps its own.
          const reach = origins[origin].slots[at].spliced ? at + 1 : at;
          const mayHoldToken = firstWithTokens >= 0 && firstWithTokens < reach;
          const mayBeEmpty = firstSolid < 0 || firstSolid >= reach;
          if (node && mayHoldToken) found |= AT_LAST_TOKEN;
          if (!node || node.inline || mayBeEmpty) found |= places[lhs];
        }
        if (found & ~places[symbol]) pending.add(symbol);
        places[symbol] |= found;
        restIsNullable &&= Boolean(nullable[symbol]);
        restHasTokens ||= hasTokens.has(symbol);
      }
    }
  }

  const byOrigin = new Map<number, number>();
  for (const { lhs, rhs, origin } of productions) {
    if (rhs.every((symbol) => nullable[symbol])) byOrigin.set(origin, (byOrigin.get(origin) ?? 0) | places[lhs]);
  }
  return byOrigin;
}

/** The symbols that can derive at least one token. */
function symbolsWithTokens({ tokens, productions }: Rules): Set<number> {
  const users = new Map<number, number[]>();
  for (const { lhs, rhs } of productions) {
    for (const symbol of rhs) users.get(symbol)?.push(lhs) ?? users.set(symbol, [lhs]);
  }
  const found = new Set(tokens.keys());
  for (const symbol of found) for (const user of users.get(symbol) ?? []) found.add(user);
  return found;
}
