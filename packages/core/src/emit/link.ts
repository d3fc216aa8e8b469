/** One top-level declaration of running code, as JavaScript. */
export interface Declaration {
  readonly names: readonly string[];
  /** The top-level names that it refers to. */
  readonly uses: readonly string[];
  readonly code: string;
}

/**
 * Core's runtime and one engine's running code, hoisted into one scope, in the order in which they must be declared.
 * scripts/runtime-library.mjs makes it from their source when the engine is built.
 */
export type Library = readonly Declaration[];

/** JavaScript that was written for one grammar, and the names of the library that it refers to. */
export interface Code {
  readonly text: string;
  readonly uses: readonly string[];
}

/**
 * The declarations that some names need, directly or not. An `absent` name gets the JavaScript given for it, or else no
 * value, and what only its own declaration would need is left out.
 */
export function link(
  library: Library,
  roots: Iterable<string>,
  absent: ReadonlyMap<string, string | undefined>,
): string[] {
  if (library.length === 0)
    throw new Error("this engine has been compiled, but lacks its library; run scripts/runtime-library.mjs");
  const byName = new Map(library.flatMap((declaration) => declaration.names.map((name) => [name, declaration])));
  const needed = new Set(roots);
  for (const name of needed) if (!absent.has(name)) for (const used of byName.get(name)?.uses ?? []) needed.add(used);
  return library.flatMap(({ names, code }) => {
    const wanted = names.filter((name) => needed.has(name));
    if (wanted.length === 0) return [];
    return wanted.every((name) => absent.has(name))
      ? wanted.map((name) => `const ${name} = ${absent.get(name)};`)
      : code;
  });
}
