import { describeValue, type OptionType } from "../base/options.js";
import { listOf, quote } from "../base/printable.js";
import { type EngineSetup, type ParserOptions, rulesFor } from "../compile/load.js";
import type { Grammar } from "../compile/notation/grammar.js";
import type { Rules } from "../compile/rules.js";
import { PARTS, type ParserPart } from "./parts.js";

/** The options that every engine's `generate` takes. */
export interface GenerateOptions extends ParserOptions {
  /** `"ts"` by default. */
  readonly language?: "ts" | "js";
  /** The kind of module that JavaScript is written as; `"esm"` by default. TypeScript always uses `export`. */
  readonly module?: "esm" | "commonjs";
  /** The parts to leave out. */
  readonly without?: readonly ParserPart[];
}

export const GENERATE_OPTIONS: Readonly<Record<string, OptionType>> = {
  language: ["ts", "js"],
  module: ["esm", "commonjs"],
  without: "object",
};

/** The first step of every `generate`, as `rulesFor` is of `createParser`. */
export function rulesToGenerate(grammar: string | Grammar, options?: GenerateOptions, setup: EngineSetup = {}): Rules {
  const rules = rulesFor(grammar, options, { ...setup, optionTypes: { ...GENERATE_OPTIONS, ...setup.optionTypes } });
  checkParts(options?.without);
  return rules;
}

/** Throws a `TypeError` unless this can be the option `without`. */
export function checkParts(without: unknown = []): void {
  const wrong = Array.isArray(without) ? without.filter((part) => !PARTS.includes(part)) : [without];
  if (wrong.length === 0) return;
  const parts = PARTS.map((part) => quote(part));
  throw new TypeError(`the option without must be an array of ${listOf(parts)}, not ${describeValue(wrong[0])}`);
}
