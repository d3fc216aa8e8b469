import type { Grammar, Limits, Place, Source } from "@cfg/core";
import {
  type Alternative,
  type Atom,
  checkGrammar,
  checkOptions,
  checkString,
  type Expression,
  grammarError,
  isError,
  type Literal,
  listOf,
  type Name,
  type OptionType,
  otherNotation,
  type Problem,
  quote,
  type Rule,
  resolveLimits,
  suggest,
  suggester,
  type TokenRule,
  walkExpressions,
} from "@cfg/core/internal/compile";

/** The options that every reader takes. */
export interface FormatOptions {
  /** The rule to start from, in place of the grammar's own. */
  readonly start?: string;
  /** The file name that diagnostics show. */
  readonly file?: string;
  /** Bounds on the size of the grammar, as for `parseGrammar`. */
  readonly limits?: Partial<Limits>;
}

/** What a reader works with from its first step to its last. */
export interface Reading {
  readonly sources: Source[];
  readonly limits: Limits;
  readonly problems: Problem[];
  readonly suggest: typeof suggest;
}

/** The place of what a reader adds, which stands nowhere in the text. */
export const NOWHERE: Place = { start: 0, end: 0 };

export const sourceOf = (text: string, file?: string): Source => (file === undefined ? { text } : { text, file });

/** Checks a reader's arguments; `own` are its options beyond the common ones. */
export function begin(text: string, options: FormatOptions | undefined, own: Record<string, OptionType> = {}): Reading {
  checkString("grammar text", text);
  checkOptions(options, { start: "string", file: "string", limits: "object", ...own });
  return {
    sources: [sourceOf(text, options?.file)],
    limits: resolveLimits(options?.limits),
    problems: [],
    suggest: suggester(),
  };
}

/** Throws if there has been an error, since later steps would only report its echoes. */
export function stopOnErrors({ sources, problems }: Reading): void {
  if (!problems.some(isError)) return;
  const other = otherNotation(sources, problems);
  throw grammarError(sources, other ? [other] : problems);
}

/** The start rule: the `wanted` one, which must exist, or else the first. `sample` shows a rule in the reader's notation. */
export function checkStart(
  reading: Reading,
  rules: string[],
  sample: string,
  wanted = rules[0],
  place = NOWHERE,
): string {
  const refuse = (code: string, message: string, remedy: string) =>
    grammarError(reading.sources, [...reading.problems, { code, message, remedy, place }]);
  if (rules.length === 0) throw refuse("no-rules", "the grammar has no rules", `add one, like ${sample}`);
  if (rules.includes(wanted)) return wanted;
  const near = suggest(wanted, rules);
  const remedy = near ? `did you mean ${near}?` : `choose one of ${listOf(rules)}`;
  throw refuse("unknown-start", `the grammar has no rule ${quote(wanted)} to start from`, remedy);
}

/**
 * Has core check the grammar. Core advises in terms of `.cfg`, so `remedies` replaces its advice, by diagnostic code;
 * `null` drops a warning that means nothing in the reader's notation.
 */
export function finish(
  reading: Reading,
  parts: Pick<Grammar, "start" | "rules" | "tokens"> & Partial<Grammar>,
  remedies: Readonly<Record<string, string | null>>,
): Grammar {
  stopOnErrors(reading);
  const { sources, problems, limits } = reading;
  const none = { skip: [], inline: [], text: [], precedence: [], soft: [], contextual: [], modes: [], warnings: [] };
  return checkGrammar({ ...none, ...parts, sources }, problems, limits, (problem) => {
    // Precedence that decides nothing is no slip in other notations.
    const remedy = problem.code === "idle-precedence" ? null : remedies[problem.code];
    return remedy === null ? undefined : { ...problem, remedy: remedy ?? problem.remedy };
  });
}

export const name = (text: string, place: Place): Name => ({ kind: "name", name: text, place });

export const literal = (text: string, place: Place, ignoreCase = false): Literal => ({
  kind: "literal",
  text,
  ignoreCase,
  place,
});

export const sequence = (items: readonly Expression[], place: Place): Alternative => ({ items, notBefore: [], place });

/** An alternative with each item replaced by any number of others. Its guards keep their places between them. */
export function withItems(alternative: Alternative, replacements: readonly (readonly Expression[])[]): Alternative {
  const guards = alternative.guards?.map((guard) => ({ ...guard, at: replacements.slice(0, guard.at).flat().length }));
  return { ...alternative, items: replacements.flat(), ...(guards && { guards }) };
}

/** One expression for a choice among sequences, in brackets only if it needs them. */
export function group(choices: readonly (readonly Expression[])[], place: Place): Expression {
  if (choices.length === 1 && choices[0].length === 1) return choices[0][0];
  return { kind: "group", alternatives: choices.map((items) => sequence(items, place)), place };
}

/** The names and literals in the rules, in order. */
export function atomsIn(rules: readonly Rule[]): Atom[] {
  const atoms: Atom[] = [];
  for (const { alternatives } of rules) {
    walkExpressions(alternatives, (item) => (item.kind === "name" || item.kind === "literal") && atoms.push(item));
  }
  return atoms;
}

/** A named token, or without a name a pattern to skip. */
export function token(tokenName: string | undefined, pattern: string, place: Place, flags = ""): TokenRule {
  const rule = { hidden: false, pattern, flags, place, patternPlace: place };
  return tokenName === undefined ? rule : { name: tokenName, ...rule };
}

/** Adds to `taken`, and returns, the first of `wanted`, `wanted_2`, `wanted_3`… that is not in it. */
export function freshName(wanted: string, taken: Set<string>): string {
  let fresh = wanted;
  for (let number = 2; taken.has(fresh); number++) fresh = `${wanted}_${number}`;
  taken.add(fresh);
  return fresh;
}
