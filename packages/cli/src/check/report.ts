import type { Diagnostic } from "@cfg/core";
import { installedName, listOf, printable, quote } from "@cfg/core/internal/compile";
import { showDiagnostics } from "../failure.js";
import { columns, indented } from "../render/columns.js";
import { byteSize, counted, grouped } from "../render/words.js";
import type { Colors } from "../session.js";
import type { Ambiguous, Undecided } from "./ambiguity.js";
import type { Findings } from "./findings.js";
import { sideBySide } from "./tree-pair.js";
import type { Verdict } from "./verdicts.js";

/** The findings for a person: on one screen, unless they are about one engine, which gets all its conflicts shown. */
export function reportLines(findings: Findings, colors: Colors): string[] {
  const { file, start, starts = [start], rules, tokens, diagnostics, engines, ambiguity, recommendation } = findings;
  const problems = diagnostics.length === 0 ? "no problems" : counted(diagnostics.length, "warning");
  const size = `${counted(rules, "rule")}, ${counted(tokens, "token")}`;
  const tints = { yes: colors.green, no: colors.red, undecided: colors.yellow };
  const table = columns(
    engines.map((verdict) => [verdict.engine, verdict.runs, detail(verdict)]),
    "  ",
    (cell, row, column) => (column === 1 ? tints[engines[row].runs](cell) : cell),
  );
  const sections = [
    [`${colors.bold(`${printable(file)}:`)} ${size}, starting at ${printable(listOf(starts))}; ${problems}`],
    indented(table),
    ...(engines.length === 1 ? allConflicts(engines[0], colors) : firstConflicts(engines, colors)),
  ];
  const last: string[] = [];
  if (ambiguity?.verdict === "ambiguous")
    sections.push([...ambiguousLines(ambiguity, colors), ...orderLines(ambiguity)]);
  else if (ambiguity?.verdict === "undecided")
    last.push(`${colors.yellow("Ambiguity undecided:")} ${searched(ambiguity)}`);
  else if (ambiguity?.provedBy === "LR(1)")
    last.push(`${colors.green("Unambiguous:")} its LR(1) automaton has no conflict.`);
  else if (ambiguity) last.push(`${colors.green("Unambiguous:")} ${ambiguity.provedBy} runs it without a conflict.`);
  if (recommendation)
    last.push(`${colors.bold(`Use ${installedName(recommendation.engine)}:`)} ${recommendation.reason}.`);
  return [...sections, last]
    .filter(({ length }) => length > 0)
    .flatMap((lines, at) => (at > 0 ? ["", ...lines] : lines));
}

function detail({ engine, k, tableBytes = 0, warnings, conflicts, reason }: Verdict): string {
  if (conflicts) return counted(conflicts.length, "conflict");
  if (reason) return reason;
  if (warnings) return "but it can reject valid input; see the warning";
  const growing = engine === "gss-pruned" ? ", growing with use" : "";
  return `${k ? `k = ${k}, ` : ""}${byteSize(tableBytes)} of tables${growing}`;
}

function allConflicts({ conflicts }: Verdict, colors: Colors): string[][] {
  return conflicts ? [[showDiagnostics(conflicts, colors, Infinity)]] : [];
}

/** For each engine that refuses, the conflict with the shortest example. One at a place already shown takes a line or two. */
function firstConflicts(verdicts: readonly Verdict[], colors: Colors): string[][] {
  const shown = new Map<string, Diagnostic>();
  const placeOf = ({ file, line, column }: Diagnostic) => `${printable(file ?? "")}:${line}:${column}`;
  const length = ({ example }: Diagnostic) => example?.length ?? Infinity;
  return verdicts.flatMap(({ engine, conflicts }) => {
    if (!conflicts) return [];
    const conflict = conflicts.reduce((a, b) => (length(b) < length(a) ? b : a));
    const all = conflicts.length > 1 ? ` (--engine ${engine} shows all ${grouped(conflicts.length)})` : "";
    const heading = colors.bold(`Why not ${engine}${all}:`);
    const earlier = shown.get(placeOf(conflict));
    if (earlier?.remedy === conflict.remedy) {
      const example = conflict.example?.length
        ? `, reached by ${printable(conflict.example.slice(-30).join(" "))}`
        : "";
      return [[`${heading} a conflict at ${placeOf(conflict)} too${example}; the remedy is the same`]];
    }
    shown.set(placeOf(conflict), conflict);
    return [[heading, showDiagnostics([conflict], colors)]];
  });
}

function ambiguousLines({ start, sentence, count, trees, rule, readings }: Ambiguous, colors: Colors): string[] {
  const many = count === "Infinity" ? "infinitely many" : grouped(BigInt(count));
  const heading = `${colors.red("Ambiguous:")} ${quote(sentence, 200)}${start === undefined ? "" : `, from ${printable(start)},`} has ${many} derivations`;
  const ways = columns(
    readings.map(({ file, line, column, text }) => [`${file}:${line}:${column}:`, text || "(nothing)"]),
    " ",
  );
  const where = rule === undefined ? [] : [`${printable(rule)} reads it in these ways:`, ...indented(ways)];
  if (trees[0].toString() === trees[1].toString()) return [`${heading}, which give the same tree;`, ...where];
  const places = [...new Set(readings.map(({ file, line, column }) => `${file}:${line}:${column}`))];
  const parting = rule === undefined ? "" : printable(`, which differ in ${rule} (${places.join(" and ")})`);
  return [`${heading}${parting}:`, ...indented(sideBySide(trees))];
}

function orderLines({ ordered, remedy }: Ambiguous): string[] {
  if (ordered) return ["%ordered takes the first. cfg parse --explain shows where order decides in an input."];
  return remedy ? [`Rule one out with precedence or a guard, or ${remedy}.`] : [];
}

function searched({ tried, completeUpTo, reason }: Undecided): string {
  const ending = reason ? `The search ended early: ${reason}.` : "A larger --budget searches further.";
  if (tried === 0) return reason ? `no sentence was tried; ${reason}.` : "no sentence could be made to try.";
  const result = `no second tree in ${counted(tried, "sentence")}`;
  if (completeUpTo === "all") return `${result}, one for each run of tokens that the grammar has.`;
  return `${result}${completeUpTo ? `, among them all of up to ${counted(completeUpTo, "token")}` : ""}.\n  ${ending}`;
}

/** The findings as plain data. */
export function reportData(findings: Findings): object {
  const { ambiguity } = findings;
  const trees = ambiguity?.verdict === "ambiguous" && {
    ambiguity: { ...ambiguity, trees: ambiguity.trees.map(String) },
  };
  return { ok: true, ...findings, ...trees };
}
