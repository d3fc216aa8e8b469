import { readFileSync } from "node:fs";
import { completeConfig } from "./complete.js";
import { describeConfig } from "./describe.js";
import { readConfig } from "./read.js";

const USAGE =
  "give a file to print its settings; add --describe for its doc comments, or LINE:COLUMN for what may be typed there";

/** Runs the command. Status 0 is success, 1 a file with mistakes, and 2 anything else. */
export function run([file, option, ...rest]: readonly string[]): { status: number; output: string } {
  const [, line, column] = /^([1-9]\d*):([1-9]\d*)$/.exec(option ?? "")?.map(Number) ?? [];
  const isKnown = option === undefined || option === "--describe" || line > 0;
  if (file === undefined || rest.length > 0 || !isKnown) return { status: 2, output: USAGE };
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(readFileSync(file));
    if (line) return { status: 0, output: completeConfig(text, offsetOf(text, line, column)).words.join("\n") };
    const result = readConfig(text);
    if ("mistakes" in result) {
      return { status: 1, output: result.mistakes.map(({ message }) => `${file}:${message}`).join("\n") };
    }
    if (option === undefined) return { status: 0, output: JSON.stringify(result.settings, undefined, 2) };
    const lines = describeConfig(text).map((entry) => `${entry.path} (line ${entry.line}): ${entry.text}`);
    return { status: 0, output: lines.join("\n") };
  } catch (error) {
    return { status: 2, output: `${file}: ${error instanceof Error ? error.message : error}` };
  }
}

function offsetOf(text: string, line: number, column: number): number {
  const found = [...text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].at(line - 1);
  const before = [...(found?.[1] ?? "")].slice(0, column - 1);
  if (!found || before.length < column - 1) throw new Error(`there is no column ${column} on line ${line}`);
  return found.index + before.join("").length;
}
