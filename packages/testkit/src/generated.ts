import type { CallerCode, GeneratedModule, GenerateOptions, Grammar, Parser } from "@cfg/core";

/** An engine's `generate`. */
export type Generate<Options = GenerateOptions> = (grammar: string | Grammar, options?: Options) => GeneratedModule;

/** Runs the text of a CommonJS module and gives its exports. It has no `require`, so it can import nothing. */
export function loadModule<Exports = { parser: Parser }>(code: string): Exports {
  const exports = {};
  new Function("exports", code)(exports);
  return exports as Exports;
}

/** A `createParser` that generates a module and loads it. The parser has no `grammar`. */
export function throughModule<Options extends GenerateOptions>(generate: Generate<Options>) {
  return (grammar: string | Grammar, options?: Options): Parser => {
    const { context, guards, externals, ...rest }: GenerateOptions = options ?? {};
    const { code } = generate(grammar, { ...rest, language: "js", module: "commonjs" } as Options);
    const { parser, createParser } = loadModule<{ parser?: Parser; createParser(code: CallerCode): Parser }>(code);
    return parser ?? createParser({ context, guards, externals });
  };
}
