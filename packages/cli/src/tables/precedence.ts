import { printable } from "@cfg/core/internal/compile";
import type { PrecedenceAnalysis, PrecedenceMatrix, PrecedenceRelations, PrecedenceStage } from "@cfg/precedence";
import { columns } from "../render/columns.js";
import { counted } from "../render/words.js";
import { filled, type Page, section, sparseTable } from "./layout.js";

const SIGNS = "< yields, = same handle, > takes, * either, ! conflict";
const REASONS = { conflict: "have two signs", cycle: "lie on a cycle", clash: "leave two rules with one context" };

export function* precedenceLines(page: Page, analysis: PrecedenceAnalysis): Iterable<string> {
  const { original, steps, rewritten, signs, f, g, contexts, diagnostics } = analysis;
  const verdict = diagnostics.length > 0 ? "; the engine refuses this grammar" : "";
  const kind = signs === "total" ? "total precedence" : "Wirth-Weber precedence";
  yield `precedence: ${counted(rewritten.symbols.length, "symbol")}, ${kind}, ${counted(steps.length, "rewriting step")}${verdict}`;
  yield* stageLines(page, "Rules without empty ones", original, original[signs]);
  if (steps.length > 0) {
    const lines = steps.flatMap(({ reason, left, right, removed, added }, index) => [
      `${index + 1}. ${left} and ${right} ${REASONS[reason]}`,
      ...removed.map((rule) => `   - ${rule}`),
      ...added.map((rule) => `   + ${rule}`),
    ]);
    yield* section(page, "Rewriting", lines.map(printable));
    yield* stageLines(page, "Rewritten rules", rewritten, rewritten[signs]);
  }
  const values = rewritten.symbols.map(({ name }, at) => [name, String(f[at]), String(g[at])]);
  yield* section(
    page,
    "Functions: f(left) compares with g(right) as the matrix says",
    columns([["", "f", "g"], ...values]),
  );
  if (contexts.length === 0) return;
  const rows = contexts.flatMap(({ rule, left, next }) =>
    filled(next, page.width / 3).map((line, at) =>
      at > 0 ? ["", "", `       ${line}`] : [rule, `after ${left}`, `before ${line}`],
    ),
  );
  yield* section(page, "Contexts, which choose among rules with the same right side", columns(rows));
}

function* stageLines(
  page: Page,
  title: string,
  stage: PrecedenceStage,
  relations: PrecedenceRelations,
): Iterable<string> {
  const { matrix, conflicts, functions } = relations;
  const parts = stage.symbols.filter(({ kind, name, text }) => kind !== "token" && kind !== "rule" && name !== text);
  const legend = parts.map(({ name, text }) => [name, `stands for ${text}`]);
  yield* section(page, title, [...stage.rules.map(printable), ...(legend.length > 0 ? ["", ...columns(legend)] : [])]);
  yield* section(page, `Matrix (${SIGNS})`, matrixLines(page, matrix));
  if (conflicts.length > 0) {
    const rows = conflicts.flatMap(({ left, right, causes }) =>
      causes.map(({ sign, rule }) => [`${left} ${sign} ${right}`, `by ${rule}`]),
    );
    yield* section(page, "Pairs with two signs", columns(rows));
  }
  if (functions?.cycle) {
    const links = functions.cycle.map(({ left, sign, right }) => printable(`f(${left}) ${sign} g(${right})`));
    yield* section(page, "A cycle, which no functions can satisfy", links);
  }
}

/** Columns are headed by names if those fit, else by the numbers of the rows; a still wider matrix becomes a list. */
function matrixLines(page: Page, { symbols, rows }: PrecedenceMatrix): string[] {
  const cells = rows.map((row) => [...row.replaceAll(".", "·")]);
  const fits = (lines: string[]) => lines.every((line) => line.length + 2 <= page.width);
  if (symbols.length * 2 < page.width) {
    const named = columns([["", ...symbols], ...cells.map((row, at) => [symbols[at], ...row])]);
    if (fits(named)) return named;
    const numbers = symbols.map((_, at) => String(at + 1));
    const numbered = columns(
      [["", "", ...numbers], ...cells.map((row, at) => [numbers[at], symbols[at], ...row])],
      " ",
    );
    if (fits(numbered)) return numbered;
  }
  const sparse = cells.map((row, left) => ({
    name: symbols[left],
    cells: row.flatMap((sign, right) => (sign === "·" ? [] : [[symbols[right], sign] as const])),
  }));
  return sparseTable(page, sparse);
}
