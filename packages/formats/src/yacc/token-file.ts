import type { Grammar } from "@cfg/core";
import { readGrammar, type TokenRule } from "@cfg/core/internal/compile";
import { type Reading, token } from "../draft.js";
import { escapePattern } from "../patterns.js";

/** What a `.cfg` file of token rules adds to a yacc grammar. */
export type TokenFile = Pick<Grammar, "tokens" | "skip" | "soft" | "contextual" | "modes" | "indentation">;

/** Reads the text at index `source`. There, `IF = "if" ;` is a token too, and wins ties as a literal does. */
export function readTokenFile({ sources, limits, problems }: Reading, source: number): TokenFile {
  const read = readGrammar(sources[source], limits);
  const { rules, tokens, skip, soft, contextual, modes, indentation, precedence } = inSource(read.grammar, source);
  for (const problem of inSource(read.problems, source)) problems.push(problem);

  const keywords = rules.flatMap(({ name, hidden, alternatives, place }): TokenRule[] => {
    const literals = alternatives.flatMap(({ items }) =>
      items.length === 1 && items[0].kind === "literal" ? items[0] : [],
    );
    if (literals.length === alternatives.length && new Set(literals.map(({ ignoreCase }) => ignoreCase)).size === 1) {
      const pattern = literals.map(({ text }) => escapePattern(text)).join("|");
      return [{ ...token(name, pattern, place, literals[0].ignoreCase ? "i" : ""), hidden }];
    }
    const remedy = `write it as a pattern, ${name} = /…/ ; or as text, ${name} = "…" ;`;
    if (read.problems.length === 0)
      problems.push({ code: "not-a-token", message: `${name} is a rule, but this file is for tokens`, remedy, place });
    return [];
  });
  for (const { associativity, operators } of precedence) {
    const message = `%${associativity} is not about tokens alone`;
    if (operators[0])
      problems.push({
        code: "not-a-token",
        message,
        remedy: "declare it in the yacc grammar",
        place: operators[0].place,
      });
  }
  return { tokens: [...keywords, ...tokens], skip, soft, contextual, modes, ...(indentation && { indentation }) };
}

/** A copy of plain data in which every place points into `source`. */
function inSource<T>(data: T, source: number): T {
  const isPlace = (key: string) => key === "place" || key.endsWith("Place");
  return JSON.parse(JSON.stringify(data), (key, value) => (isPlace(key) ? { ...value, source } : value));
}
