import { displayWidth } from "@cfg/core/internal/compile";
import { structuredPatch } from "diff";
import type { Colors } from "../session.js";

const CONTEXT_LINES = 3;
const SHOWN_LINES = 40;
/** Finding the least difference is quadratic in its size, and beyond this nobody would read it. */
const LONGEST_EDIT = 1000;

/** Lines that show how two texts differ: `-` for what was expected, `+` for what came. */
export function diffLines(expected: string, actual: string, colors: Colors): string[] {
  const [before, after] = [expected, actual].map((text) => (text === "" ? [] : text.split("\n")));
  const options = { context: CONTEXT_LINES, maxEditLength: LONGEST_EDIT };
  const patch = expected === "" ? undefined : structuredPatch("", "", `${expected}\n`, `${actual}\n`, "", "", options);
  const lines = patch
    ? patch.hunks.flatMap((hunk, index) => (index > 0 || hunk.oldStart > 1 ? [" …", ...hunk.lines] : hunk.lines))
    : fromFirstDifference(before, after);

  const shown = lines.slice(0, SHOWN_LINES).flatMap((line, at) => {
    const text = `${line[0]} ${line.slice(1)}`;
    if (line[0] !== "+") return line[0] === "-" ? colors.red(text) : text;
    const replacesOne = lines[at - 1]?.[0] === "-" && lines[at - 2]?.[0] !== "-" && lines[at + 1]?.[0] !== "+";
    return [colors.green(text), ...(replacesOne ? mark(lines[at - 1].slice(1), line.slice(1)) : [])];
  });
  return lines.length > SHOWN_LINES ? [...shown, "  …"] : shown;
}

function fromFirstDifference(before: readonly string[], after: readonly string[]): string[] {
  const first = after.findIndex((line, at) => line !== before[at]);
  const part = (lines: readonly string[], sign: string) =>
    lines.slice(Math.max(0, first), first + SHOWN_LINES / 2).map((line) => sign + line);
  return before.length === 0
    ? after.map((line) => `+${line}`)
    : [...part(before, "-"), " …", ...part(after, "+"), " …"];
}

/** Points at where two lines part, unless that is plain to see. */
function mark(a: string, b: string): string[] {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a.slice(0, at).trim() === "" ? [] : [`  ${" ".repeat(displayWidth(a.slice(0, at)))}^`];
}
