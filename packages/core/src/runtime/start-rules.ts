import { describeValue } from "../base/options.js";
import { listOf, quote } from "../base/printable.js";

/** The options of a method of a parser. They come last. */
export interface StartOptions {
  /** One of the rules that `%start` lists. The first by default. */
  readonly start?: string;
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
