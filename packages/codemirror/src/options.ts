import { checkEntries, checkOptions } from "@cfg/core/internal/editing";
import type { Completion, CompletionContext } from "@codemirror/autocomplete";
import type { Tag } from "@lezer/highlight";

/** What to change about the defaults. A token is named as in trees: `NAME`, or for a literal `'"if"'`. */
export interface LanguageOptions {
  /** CodeMirror's name for the language. */
  readonly name?: string;
  /** Tags by `rule.field`, `rule/TOKEN`, `TOKEN` or `rule`, in that order of priority. `null` leaves a token plain. */
  readonly highlight?: Readonly<Record<string, Tag | readonly Tag[] | null>>;
  /** More pairs of brackets, by their texts. They match, fold and indent. */
  readonly brackets?: readonly (readonly [open: string, close: string])[];
  /** By rule: whether its nodes fold. */
  readonly fold?: Readonly<Record<string, boolean>>;
  /** By rule: whether the lines after a node's first are indented. */
  readonly indent?: Readonly<Record<string, boolean>>;
  /** By token, or by the rule in which a token would stand: what to offer in place of the names that are nearby. */
  readonly completions?: Readonly<
    Record<
      string,
      | readonly (string | Completion)[]
      | ((context: CompletionContext) => readonly (string | Completion)[] | Promise<readonly (string | Completion)[]>)
    >
  >;
}

// Not `instanceof`, which fails where a project holds two copies of the library.
const isTag = (value: unknown) => typeof value === "object" && value !== null && "set" in value && "id" in value;

/** Throws a `TypeError` for a wrong option. `brackets` and `fold` are checked where they are used. */
export function checkLanguageOptions(options: LanguageOptions): void {
  const map = "object";
  checkOptions(options, { name: "string", highlight: map, brackets: map, fold: map, indent: map, completions: map });
  const isStyle = (value: unknown) => value === null || [value].flat().every(isTag);
  checkEntries("highlight", options.highlight, "a tag from @lezer/highlight, a list of them, or null", isStyle);
  checkEntries("indent", options.indent, "true or false", (value) => typeof value === "boolean");
  const isSource = (value: unknown) => Array.isArray(value) || typeof value === "function";
  checkEntries("completions", options.completions, "a list, or a function that gives one", isSource);
}
