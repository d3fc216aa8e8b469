import type { Program } from "../../program/program.js";
import type { TokenInfo } from "../../program/tokens.js";
import type { Rules } from "../rules.js";

/** What guards add to a program: their tables, and after the lexer's tokens a copy of one for each of its variants. */
export function compileGuards(rules: Rules, lexed: readonly TokenInfo[]): Pick<Program, "tokens" | "guards"> {
  const { guardTables, tokens } = rules;
  if (!guardTables) return { tokens: lexed };
  const infos = tokens.map(({ variant, external }, token) => ({
    ...lexed[variant?.of ?? token],
    ...(variant && { variantOf: variant.of }),
    ...(external && { external }),
  }));
  return { tokens: infos, guards: guardTables };
}
