import { once } from "../base/once.js";
import { describeValue } from "../base/options.js";
import { listOf, quote } from "../base/printable.js";

/** The options of a method of a parser. They come last. */
export interface StartOptions {
  /** One of the rules that `%start` lists. The first by default. */
  readonly start?: string;
}

/** What matters here of a grammar. */
interface StartRules {
  readonly start: string;
  readonly starts?: readonly { readonly name: string }[];
}

/**
 * The last step of every `createParser`: one parser for all the start rules, given how to `build` one for a single
 * rule. Each has tables of its own, so start rules never conflict with each other. All are built at once, so that a
 * refusal comes here; but a caller who names a `start` may want no other, and then the rest wait until they are used.
 */
export function withStartRules<Options extends StartOptions, Parser extends { readonly grammar: StartRules }>(
  source: string | Parser["grammar"],
  options: Options | undefined,
  build: (grammar: string | Parser["grammar"], options?: Options) => Parser,
): Parser {
  const main = build(source, options);
  const { grammar } = main;
  const parsers = new Map([[options?.start ?? grammar.start, () => main]]);
  for (const start of [grammar.start, ...(grammar.starts ?? []).map(({ name }) => name)]) {
    const settings = { ...options, start } as Options;
    if (!parsers.has(start))
      parsers.set(
        start,
        once(() => build(grammar, settings)),
      );
  }
  if (options?.start === undefined) for (const parser of parsers.values()) parser();
  return joinStartRules(parsers);
}

/**
 * Joins parsers that each start from one rule into one whose methods take the option `start`. `parsers` gives them by
 * the names of their rules, the default first. All else that the default parser has is passed through.
 */
export function joinStartRules<Parser extends object>(parsers: ReadonlyMap<string, () => Parser>): Parser {
  const [first] = parsers.values();
  const main = first();
  const parserFor = (start: unknown): Parser => {
    if (start === undefined) return main;
    const parser = parsers.get(start as string);
    if (parser) return parser();
    const names = listOf([...parsers.keys()].map((name) => quote(name)));
    throw new TypeError(`the option start must be ${names}, not ${describeValue(start)}; %start lists the start rules`);
  };

  const members = Object.getOwnPropertyDescriptors(main as Record<string, unknown>);
  for (const [name, member] of Object.entries(members)) {
    const method = member.value;
    if (typeof method !== "function") continue;
    // Options follow the text. In `evaluate` they follow the actions too, one of which may be called `start`.
    const earliest = name === "evaluate" ? 2 : 1;
    member.value = (...given: unknown[]) => {
      const options = given[given.length - 1];
      if (given.length <= earliest || typeof options !== "object" || options === null || !("start" in options)) {
        return method(...given);
      }
      const { start, ...others } = options;
      const passed = [...given.slice(0, -1), ...(Object.keys(others).length > 0 ? [others] : [])];
      return (parserFor(start) as Record<string, (...given: unknown[]) => unknown>)[name](...passed);
    };
  }
  return Object.defineProperties({}, members) as Parser;
}
