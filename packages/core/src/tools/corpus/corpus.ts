import { recognizeByName } from "../../base/errors.js";
import { quote } from "../../base/printable.js";
import {
  type Diagnostic,
  formatDiagnostic,
  locateProblems,
  type Place,
  type Problem,
} from "../../compile/diagnostics/diagnostic.js";
import { type Expectation, formatExpectation, readExpectation } from "./expectation.js";
import { Malformed, readString } from "./tree-text.js";

/** One input of a corpus file, and what it should give. @beta */
export interface CorpusCase {
  readonly name: string;
  /** The line of its heading, from 1. */
  readonly line: number;
  readonly input: string;
  /** The rule that `:start` names. */
  readonly start?: string;
  /** The nearest `:grammar` section above it. Cases under the same section share the object. */
  readonly grammar?: { readonly name: string; readonly line: number; readonly text: string };
  /** Absent if nothing stands under the `---` yet. */
  readonly expectation?: Expectation;
  /** Where the expectation stands in the file; if there is none, the end of the `---` line. */
  readonly expectationPlace: Place;
}

/** A corpus file is malformed. @beta */
export class CorpusError extends Error {
  override readonly name = "CorpusError";
  /** The first problem of each section, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
    this.diagnostics = diagnostics;
  }
}
recognizeByName(CorpusError, "CorpusError", "diagnostics");

interface Line {
  readonly text: string;
  readonly start: number;
  readonly number: number;
}

const HEADING = /^={3,}(?:[ \t]|$)/;
const DIVIDER = /^-{3,}[ \t]*$/;
const REMARK = /^\s*(?:\/\/|$)/;
const FIRST_ATTRIBUTE = /[ \t]:[a-z]/;
const ATTRIBUTE = /:([a-z]+)(?:=("(?:[^"\\]|\\.)*"|\S+))?(?!\S)|\S+/g;
const QUOTE_IT = "add :quoted to the heading and write the input as JSON strings";

/** Reads the cases of a corpus file, or throws a `CorpusError`. `file` is the name that messages show. @beta */
export function readCorpus(text: string, { file }: { readonly file?: string } = {}): CorpusCase[] {
  const sections: Line[][] = [[]];
  let number = 0;
  const first = text[0] === "\uFEFF" ? 1 : 0;
  for (const match of text.slice(first).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const line = { text: match[1], start: first + match.index, number: ++number };
    if (HEADING.test(line.text)) sections.push([]);
    sections[sections.length - 1].push(line);
  }

  const cases: CorpusCase[] = [];
  const problems: Problem[] = [];
  const report = ({ offset, message, remedy }: Malformed) =>
    problems.push({ code: "malformed-corpus", message, remedy, place: { start: offset, end: offset } });
  const stray = sections[0].find((line) => !REMARK.test(line.text));
  if (stray) {
    report(
      new Malformed(stray.start, "this text is in no case", 'start a case with "=== name", or a comment with "//"'),
    );
  }
  let grammar: CorpusCase["grammar"];
  for (const [heading, ...body] of sections.slice(1)) {
    try {
      const { name, start, flags } = readHeading(heading);
      const line = heading.number;
      if (flags.has("grammar")) grammar = { name, line, text: joined(body).trimEnd() };
      else {
        const parts = readBody(text, heading, body, flags.has("quoted"));
        cases.push({ name, line, ...(start !== undefined && { start }), ...(grammar && { grammar }), ...parts });
      }
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      report(error);
    }
  }
  if (problems.length > 0) throw new CorpusError(locateProblems([{ text, file }], problems));
  return cases;
}

const joined = (lines: readonly Line[]): string => lines.map((line) => line.text).join("\n");

function readHeading({ text, start: offset }: Line): { name: string; start?: string; flags: Set<string> } {
  const split = FIRST_ATTRIBUTE.exec(text)?.index ?? text.length;
  const name = text.slice(0, split).replace(/^=+/, "").trim();
  if (name === "") {
    throw new Malformed(offset, "this heading has no name", `write "=== name"; if the line is input, ${QUOTE_IT}`);
  }
  const flags = new Set<string>();
  let start: string | undefined;
  for (const { 0: whole, 1: key, 2: value, index } of text.slice(split).matchAll(ATTRIBUTE)) {
    const at = offset + split + index;
    if (key === "start" ? value === undefined : value !== undefined || (key !== "quoted" && key !== "grammar")) {
      const remedy = "after its name, a heading may have :start=RULE and :quoted, or else :grammar";
      throw new Malformed(at, `${quote(whole)} is not an attribute`, remedy);
    }
    if (flags.has(key)) throw new Malformed(at, `:${key} is given twice`, "remove one");
    flags.add(key);
    if (flags.has("grammar") && flags.size > 1) {
      throw new Malformed(at, "a grammar section takes no other attribute", "put :start and :quoted on its cases");
    }
    if (key === "start") start = value[0] === '"' ? readString(value, at + ":start=".length) : value;
  }
  return { name, start, flags };
}

function readBody(text: string, heading: Line, body: readonly Line[], quoted: boolean) {
  const [divider, second] = body.filter((line) => DIVIDER.test(line.text));
  if (!divider) {
    const remedy = `end the input with a line "---"; if a line of the input starts with "===", ${QUOTE_IT}`;
    throw new Malformed(heading.start, 'this case has no "---" line', remedy);
  }
  if (second) {
    const remedy = `start each case with "=== name"; if the first "---" is input, ${QUOTE_IT}`;
    throw new Malformed(second.start, 'this case has a second "---" line', remedy);
  }
  const above = body.slice(0, body.indexOf(divider));
  const strings = () =>
    above.filter((line) => !REMARK.test(line.text)).map((line) => readString(line.text, line.start));
  const input = quoted ? strings().join("") : joined(above);

  const below = body.slice(above.length + 1).filter((line) => !REMARK.test(line.text));
  const last = below.at(-1) ?? divider;
  const end = last.start + last.text.length;
  if (below.length === 0) return { input, expectationPlace: { start: end, end } };
  const { start } = below[0];
  // Comments turn into spaces, so that offsets hold.
  const written = text.slice(start, end).replace(/(?<=[\r\n])[ \t]*\/\/[^\r\n]*/g, (line) => " ".repeat(line.length));
  try {
    return { input, expectation: readExpectation(written), expectationPlace: { start, end } };
  } catch (error) {
    throw error instanceof Malformed ? new Malformed(start + error.offset, error.message, error.remedy) : error;
  }
}

/**
 * The text of a corpus file with new expectations for some of the cases that were read from it. All else stays as it
 * is, and new lines end as the file's first does.
 * @beta
 */
export function updateCorpus(text: string, updates: ReadonlyMap<CorpusCase, Expectation>): string {
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const inOrder = [...updates].sort(([a], [b]) => a.expectationPlace.start - b.expectationPlace.start);
  const parts: string[] = [];
  let at = 0;
  for (const [{ expectationPlace }, expectation] of inOrder) {
    const { start, end } = expectationPlace;
    const written = formatExpectation(expectation).replaceAll("\n", newline);
    parts.push(text.slice(at, start), start === end ? newline : "", written);
    at = end;
  }
  return parts.join("") + text.slice(at);
}
