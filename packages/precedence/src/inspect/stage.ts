import { describeOrigin, type Rules } from "@cfg/core/internal/compile";
import { members } from "../compile/bit-set.js";
import type { PrecedenceSign } from "../compile/functions.js";
import {
  firstTokens,
  type GrammarSymbol,
  lastOf,
  type ProperGrammar,
  type ProperProduction,
} from "../compile/proper-grammar.js";
import {
  conflictsOf,
  type Relations,
  relationsOf,
  SIGNS,
  type Signs,
  totalSigns,
  wirthWeberSigns,
} from "../compile/relations.js";
import { type PrecedenceFunctions, type PrecedenceMatrix, precedenceFunctions } from "./matrix.js";

/** A grammar of plain rules, and its relations. */
export interface PrecedenceStage {
  /** The nonterminals, then the tokens that stand in some rule: the order of the matrices and the functions. */
  readonly symbols: readonly PrecedenceSymbol[];
  /** One for each alternative, as in `sum = sum "+" term`. */
  readonly rules: readonly string[];
  /** Of two phrases that meet, the left is reduced first. */
  readonly wirthWeber: PrecedenceRelations;
  /** Colmerauer's total precedence: of two phrases that meet, either may be reduced first. */
  readonly total: PrecedenceRelations;
}

/** A symbol of a matrix. */
export interface PrecedenceSymbol {
  readonly name: string;
  /** A `"part"` is the start of a rule with many optional parts. The last three kinds come from rewriting. */
  readonly kind: "token" | "rule" | "group" | "option" | "repetition" | "soft" | "part" | "prefix" | "primed" | "tail";
  /** What it stands for: a piece of the user's grammar, or the symbols that it wraps. */
  readonly text: string;
}

/** A grammar's matrix, and what follows from it. */
export interface PrecedenceRelations {
  readonly matrix: PrecedenceMatrix;
  readonly conflicts: readonly PrecedenceConflict[];
  /** The functions or the monotone cycle; absent if there are conflicts. */
  readonly functions?: PrecedenceFunctions;
}

/** A pair of symbols with more than one sign. */
export interface PrecedenceConflict {
  readonly left: string;
  readonly right: string;
  /** For each sign, a rule in which the two meet in that way, and the user's alternative that it comes from. */
  readonly causes: readonly { readonly sign: PrecedenceSign; readonly rule: string; readonly written?: string }[];
}

export type Shown = Pick<ProperProduction, "lhs" | "rhs" | "notBefore">;

export function productionText({ lhs, rhs, notBefore }: Shown, names: readonly string[]): string {
  const filter = members(notBefore).map((token) => `!${names[token]}`);
  return `${names[lhs]} = ${[...rhs.map((symbol) => names[symbol]), ...filter].join(" ")}`;
}

export function stageOf(rules: Rules, grammar: ProperGrammar, names: readonly string[]): PrecedenceStage {
  const { productions, tokenCount } = grammar;
  const used = [...new Set(productions.flatMap(({ lhs, rhs }) => [lhs, ...rhs]))].sort((a, b) => a - b);
  const order = [...used.filter((symbol) => symbol >= tokenCount), ...used.filter((symbol) => symbol < tokenCount)];
  const columns = new Map(order.map((symbol, column) => [symbol, column]));
  const relations = relationsOf(grammar);
  const causeOf = causeFinder(grammar, relations);

  const describe = (signs: Signs, total: boolean): PrecedenceRelations => {
    const clashing = conflictsOf(signs);
    const rows = order.map((x) => {
      const cells = order.map(() => ".");
      for (const sign of SIGNS) for (const y of signs[sign].members(x)) cells[columns.get(y) ?? 0] = sign;
      for (const y of clashing.members(x)) cells[columns.get(y) ?? 0] = "!";
      return cells.join("");
    });
    const conflicts = order.flatMap((x) =>
      clashing.members(x).map((y) => {
        const causes = SIGNS.filter((sign) => signs[sign].has(x, y)).flatMap((sign) => {
          const production = causeOf(x, sign, y, total);
          if (!production) return [];
          const written = production.origin >= 0 && { written: describeOrigin(rules.origins[production.origin]) };
          return [{ sign, rule: productionText(production, names), ...written }];
        });
        return { left: names[x], right: names[y], causes };
      }),
    );
    const matrix = { symbols: order.map((symbol) => names[symbol]), rows };
    return { matrix, conflicts, ...(conflicts.length === 0 && { functions: precedenceFunctions(matrix) }) };
  };
  const textOf = ({ text, wraps }: GrammarSymbol) => wraps?.map((symbol) => names[symbol]).join(" ") ?? text;
  return {
    symbols: order.map((at) => ({
      name: names[at],
      kind: grammar.symbols[at].kind,
      text: textOf(grammar.symbols[at]),
    })),
    rules: productions.map((production) => productionText(production, names)),
    wirthWeber: describe(wirthWeberSigns(relations), false),
    total: describe(totalSigns(relations), true),
  };
}

/** Makes a function that finds a production with a site that gives a pair its sign. */
function causeFinder({ tokenCount, symbols, productions }: ProperGrammar, { corners }: Relations) {
  const first = firstTokens(tokenCount, corners);
  const sites = symbols.map((): { production: ProperProduction; next: number }[] => []);
  const endings = symbols.map((): ProperProduction[] => []);
  for (const production of productions) {
    const { rhs } = production;
    for (let at = 1; at < rhs.length; at++) sites[rhs[at - 1]].push({ production, next: rhs[at] });
    endings[lastOf(rhs)].push(production);
  }
  return (x: number, sign: PrecedenceSign, y: number, total: boolean): ProperProduction | undefined => {
    const direct = sign === "=" || sign === ">";
    const deep = sign === "<" || sign === "*" || (sign === ">" && !total);
    const fits = ({ next }: { next: number }) => (direct && next === y) || (deep && corners.has(next, y));
    if (sign === "<" || sign === "=") return sites[x].find(fits)?.production;
    const ended = (symbol: number) => endings[symbol].filter(({ notBefore }) => first[y] & ~notBefore);
    const phrases = new Set(ended(x).map(({ lhs }) => lhs));
    for (const phrase of phrases) {
      const site = sites[phrase].find(fits);
      if (site) return site.production;
      for (const { lhs } of ended(phrase)) phrases.add(lhs);
    }
    return undefined;
  };
}
