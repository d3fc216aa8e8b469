import type { TopDownProduction } from "@cfg/core/engine";
import { describeProductions, distinctNames, type Lookahead, type Syntax, tokensOf } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import type { ClassicTable } from "../compile/classic/table.js";
import { type Decision, NONE } from "../compile/decision.js";
import type { Table } from "../compile/table.js";

/** Which table a parser runs on. All give the same trees and errors; `"fast"` is the one for real work. */
export type LlTableKind = "fast" | "complete" | "lewis-stearns" | "wood" | "minimized";

/** A parser's table as plain data in the grammar's own names, fit for `JSON.stringify`. */
export interface LlTables {
  readonly table: LlTableKind;
  readonly k: number;
  readonly bytes: number;
  /** For the minimized table, whether it is proved that no merge has fewer rows. */
  readonly minimal?: boolean;
  /** The grammar after rewriting, in which `E'`, `E'2` and so on are parts or copies of `E`. */
  readonly productions: readonly TopDownProduction[];
  /** Parsing starts at the first. */
  readonly rows: readonly LlRow[];
}

/** What the parser does with one symbol on top of its stack. */
export interface LlRow {
  /** Unique: the symbol, and a number after `#` if that has several rows. */
  readonly name: string;
  readonly symbol: string;
  /** Where the table has labels: the lookaheads that can follow a rule, or that a token begins. */
  readonly label?: readonly (readonly string[])[];
  /** Any lookahead without a cell is an error. */
  readonly cells: readonly LlCell[];
}

/** One move of the parser. */
export interface LlCell {
  /** The next tokens, up to `end of input`. If there are fewer than k, those after them make no difference. */
  readonly lookahead: readonly string[];
  /** The cell is for `lookahead` and then any token that no other cell has there. Only the fast table has these. */
  readonly otherwise?: true;
  readonly action: "expand" | "pop" | "accept" | "error";
  /** For `"expand"`, the number of the production. */
  readonly production?: number;
  /** For `"expand"`, the row of each of its symbols by name. In the fast table a token has no row, and stands as it is. */
  readonly children?: readonly string[];
}

type Described = Pick<LlTables, "productions" | "rows">;

export function describeTable(syntax: Syntax, { rows, tokenCount }: Table): Described {
  const names = distinctNames(syntax);
  const rowNames = nameRows(rows, names);
  const described = rows.map(({ symbol, decision, alternatives }, row): LlRow => {
    const cellFor = (lookahead: readonly string[], outcome: number): LlCell => {
      if (outcome === NONE) return { lookahead, action: "error" };
      const { production, steps } = alternatives[outcome];
      const children = steps.flatMap((step) => (step < 0 ? [] : (rowNames[step - tokenCount] ?? names[step])));
      return { lookahead, action: "expand", production: production + 1, children };
    };
    const cells: LlCell[] = [];
    const pending: [readonly string[], number | Decision, boolean][] = [[[], decision, false]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [lookahead, outcome, otherwise] = next;
      if (typeof outcome === "number") {
        cells.push({ ...cellFor(lookahead, outcome), ...(otherwise && { otherwise }) });
        continue;
      }
      if (outcome.otherwise !== NONE) pending.push([lookahead, outcome.otherwise, true]);
      for (const [token, one] of [...outcome.cases].reverse()) pending.push([[...lookahead, names[token]], one, false]);
    }
    return { name: rowNames[row], symbol: names[symbol], cells };
  });
  return { productions: describeProductions(syntax, names), rows: described };
}

export function describeClassicTable(syntax: Syntax, { rows }: ClassicTable): Described {
  const names = distinctNames(syntax);
  const rowNames = nameRows(rows, names);
  const spell = (lookahead: Lookahead) => tokensOf(lookahead).map((token) => names[token]);
  const described = rows.map(({ symbol, label, cells: expansions }, row): LlRow => {
    const labels = label && [...label].sort().map(spell);
    const action = symbol === END ? "accept" : "pop";
    const cells =
      symbol < syntax.tokens.length
        ? (labels ?? [[names[symbol]]]).map((lookahead): LlCell => ({ lookahead, action }))
        : [...expansions]
            .sort(([a], [b]) => (a < b ? -1 : 1))
            .map(
              ([lookahead, { production, children }]): LlCell => ({
                lookahead: spell(lookahead),
                action: "expand",
                production: production + 1,
                children: children.map((child) => rowNames[child]),
              }),
            );
    return { name: rowNames[row], symbol: names[symbol], ...(labels && { label: labels }), cells };
  });
  return { productions: describeProductions(syntax, names), rows: described };
}

function nameRows(rows: readonly { readonly symbol: number }[], names: readonly string[]): string[] {
  const counts = new Map<number, number>();
  const numbers = rows.map(({ symbol }) => {
    const number = (counts.get(symbol) ?? 0) + 1;
    counts.set(symbol, number);
    return number;
  });
  return rows.map(({ symbol }, row) => (counts.get(symbol) === 1 ? names[symbol] : `${names[symbol]}#${numbers[row]}`));
}
