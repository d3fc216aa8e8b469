import { installedName } from "../../base/installed-name.js";

/** The last remedy for any conflict. */
export const GENERAL_ENGINE = `use ${installedName("gss-pruned")}, which runs any grammar`;

/** Tokens of an example that a message shows. */
const SHOWN_TOKENS = 30;

/** Where a conflict is met, given the names of the tokens before it. @beta */
export function describeApproach(tokens: readonly string[]): string {
  if (tokens.length === 0) return "at the start of the input";
  return `after ${tokens.length > SHOWN_TOKENS ? "… " : ""}${tokens.slice(-SHOWN_TOKENS).join(" ")}`;
}

/** A piece of a grammar for a message: in backticks, or in other quotes if it has a name in backticks. @beta */
export function quoteGrammar(text: string): string {
  if (!text.includes("`")) return `\`${text}\``;
  return /^`[^`]*`$/.test(text) ? text : `‘${text}’`;
}
