import { problemsOf } from "./failure.js";
import { generalParser, load, type Subject } from "./grammar.js";
import { fingerprintOf, outlineOf } from "./outline.js";

const MOST_COMPLETIONS = 200;

/** A tree and the errors, for any input. */
export function parse(subject: Subject) {
  const { tree, errors } = generalParser(load(subject)).recover(subject.input);
  const problems = problemsOf(
    errors.map(({ reason, offset, end, line, column }) => ({
      severity: "error",
      message: reason,
      start: offset,
      end,
      line,
      column,
    })),
  );
  return { outline: outlineOf(tree), fingerprint: fingerprintOf(tree), errorCount: errors.length, problems };
}

/** A token that may be typed. Only a literal has a text to put in. */
export interface Suggestion {
  readonly name: string;
  readonly text?: string;
}

export function complete(subject: Subject & { readonly offset: number }) {
  const completion = generalParser(load(subject)).complete(subject.input, subject.offset);
  const tokens = completion.tokens.slice(0, MOST_COMPLETIONS);
  const rules = Object.fromEntries(tokens.map((name) => [name, completion.rules[name]]));
  const suggestions = tokens.map((name): Suggestion => {
    const literal = /^("(?:[^"\\]|\\["\\bfnrt]|\\u[\da-f]{4})*")i?$/.exec(name);
    return literal ? { name, text: JSON.parse(literal[1]) } : { name };
  });
  return { from: completion.from, tokens, rules, suggestions };
}
