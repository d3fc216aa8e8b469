/** A pattern in the syntax that JavaScript demands under the flag `u` or `v`. */
export interface StrictPattern {
  readonly source: string;
  /** For each offset in `source`, its end included, the offset in the pattern as written. */
  readonly origins: readonly number[];
  /** How deeply its groups and classes nest. */
  readonly depth: number;
  /** The offsets in `source` of the calls `\g<name>`. JavaScript has none, so they stand there as `\k<name>`. */
  readonly calls: ReadonlySet<number>;
}

/** An escape, something like a count in braces, or one character. */
const PIECE = /\\[pPu]\{[\w=]*\}?|\\.|\{(?:\d+,?\d*|,\d+)\}|./suy;
const NEEDLESS_ESCAPE = /^\\[^A-Za-z0-9]$/u;
const CLASS_ESCAPE = /^\\[dDsSwWpP]/;

/**
 * Rewrites what people are used to from patterns without the flag `u`, and what can mean only one thing: a backslash
 * before punctuation, a brace or `]` that stands for itself, and a dash beside a class, as in `[\w-.]`.
 * With `unicodeSets`, the flag `v`, classes nest and `--` is an operator.
 */
export function strictPattern(pattern: string, unicodeSets = false): StrictPattern {
  let source = "";
  const origins: number[] = [];
  const calls = new Set<number>();
  let openClasses = 0;
  let depth = 0;
  let deepest = 0;
  let previous = "";
  for (let at = 0; at < pattern.length; at += previous.length) {
    PIECE.lastIndex = at;
    const piece = PIECE.exec(pattern)?.[0] ?? pattern[at];
    let strict = piece;
    if (NEEDLESS_ESCAPE.test(piece)) strict = `\\u{${piece.codePointAt(1)?.toString(16)}}`;
    else if (openClasses > 0) {
      if (piece === "]") openClasses--;
      else if (piece === "[" && unicodeSets) deepest = Math.max(deepest, depth + openClasses++);
      else if (piece === "-" && !(unicodeSets && (previous === "-" || pattern[at + 1] === "-"))) {
        if (CLASS_ESCAPE.test(previous) || CLASS_ESCAPE.test(pattern.slice(at + 1, at + 3))) strict = "\\-";
      }
    } else if (piece === "[") openClasses++;
    else if (piece === "\\g") {
      calls.add(source.length);
      strict = "\\k";
    } else if (piece === "(") deepest = Math.max(deepest, ++depth);
    else if (piece === ")") depth--;
    else if (piece === "{" || piece === "}" || piece === "]") strict = `\\${piece}`;
    for (let i = 0; i < strict.length; i++) origins.push(strict === piece ? at + i : at);
    source += strict;
    previous = piece;
  }
  origins.push(pattern.length);
  return { source, origins, depth: deepest, calls };
}
