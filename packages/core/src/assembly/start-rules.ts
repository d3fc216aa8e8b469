import { once } from "../base/once.js";
import type { ParserOptions } from "../compile/load.js";
import type { Grammar } from "../compile/notation/grammar.js";
import { startRulesOf } from "../compile/notation/walk.js";
import { joinStartRules } from "../runtime/start-rules.js";
import type { Parser } from "./parser.js";

/**
 * The last step of every `createParser`: one parser for all the start rules, given how to `build` one for a single
 * rule. Each has tables of its own, so start rules never conflict with each other. All are built at once, so that a
 * refusal comes here; but a caller who names a `start` may want no other, and then the rest wait until they are used.
 */
export function withStartRules<Options extends ParserOptions, Built extends Parser>(
  source: string | Grammar,
  options: Options | undefined,
  build: (grammar: string | Grammar, options?: Options) => Built,
): Built {
  const main = build(source, options);
  const { grammar } = main;
  const parsers = new Map([[options?.start ?? grammar.start, () => main]]);
  for (const start of startRulesOf(grammar)) {
    if (parsers.has(start)) continue;
    const settings = { ...options, start } as Options;
    parsers.set(
      start,
      once(() => build(grammar, settings)),
    );
  }
  if (options?.start === undefined) for (const parser of parsers.values()) parser();
  return joinStartRules(parsers);
}
