import type { Lookahead, Syntax } from "@cfg/core/internal/compile";
import { grown, TableBudget } from "@cfg/core/internal/runtime";
import type { PackedTable } from "../../run/classic-driver.js";
import { MATCH } from "../../run/classic-driver.js";
import type { ClassicTable, Expansion } from "./table.js";

/** Lays one of the paper's tables out for its driver. */
export function packTable(syntax: Syntax, { k, rows }: ClassicTable): PackedTable {
  const tokenCount = syntax.tokens.length;
  const numbers = new Map<Lookahead, number>();
  const offsets = new Map<Expansion, number>();
  const expansions: number[] = [];
  const offsetOf = (expansion: Expansion): number => {
    const known = offsets.get(expansion);
    if (known !== undefined) return known;
    const { production, children } = expansion;
    const { rhs, notBefore } = syntax.productions[production];
    let child = 0;
    const pushes = rhs.map((step) => (step < 0 ? ~(2 * ~step) : children[child++]));
    if (notBefore.length > 0) pushes.push(~(2 * production + 1));
    const offset = expansions.push(production, pushes.length) - 2;
    for (const push of pushes.reverse()) expansions.push(push);
    offsets.set(expansion, offset);
    return offset;
  };

  const starts = [0];
  const columns: number[] = [];
  const cells: number[] = [];
  for (const { symbol, label, cells: expanding } of rows) {
    const filled = [...(symbol < tokenCount ? (label ?? []) : expanding.keys())].map((lookahead) => {
      if (!numbers.has(lookahead)) numbers.set(lookahead, numbers.size);
      const expansion = expanding.get(lookahead);
      return { column: numbers.get(lookahead) ?? 0, cell: expansion ? offsetOf(expansion) : MATCH };
    });
    for (const { column, cell } of filled.sort((a, b) => a.column - b.column)) {
      columns.push(column);
      cells.push(cell);
    }
    starts.push(columns.length);
  }
  return {
    productions: syntax.productions,
    k,
    trie: buildTrie(syntax, numbers),
    tokens: Int32Array.from(rows, ({ symbol, label }) => (symbol < tokenCount && !label ? symbol : -1)),
    rowStarts: Int32Array.from(starts),
    columns: Int32Array.from(columns),
    cells: Int32Array.from(cells),
    expansions: Int32Array.from(expansions),
  };
}

export function bytesIn({ trie, tokens, rowStarts, columns, cells, expansions }: PackedTable): number {
  return [trie, tokens, rowStarts, columns, cells, expansions].reduce((sum, array) => sum + array.byteLength, 0);
}

function buildTrie({ tokens, limits }: Syntax, columns: ReadonlyMap<Lookahead, number>): Int32Array {
  const budget = new TableBudget("the columns of the table", limits);
  let trie = new Int32Array(tokens.length);
  let length = tokens.length;
  for (const [lookahead, column] of columns) {
    let edge = lookahead.charCodeAt(0);
    for (let at = 1; at < lookahead.length; at++) {
      if (trie[edge] === 0) {
        budget.spend(tokens.length);
        trie[edge] = length;
        length += tokens.length;
        trie = grown(trie, length);
      }
      edge = trie[edge] + lookahead.charCodeAt(at);
    }
    trie[edge] = ~column;
  }
  return trie.slice(0, length);
}
