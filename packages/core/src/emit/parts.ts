/*
 * To give generated parsers another method: export its function from `linkable.ts`, describe it in `methods.ts`, and put
 * its types in `public-types.ts`. If it is to be optional, name a part for it here. Whatever only that function uses is
 * then left out with it.
 */
import type { Program } from "../program/program.js";

/** A part of a generated parser that can be left out, to make the module smaller. */
export type ParserPart = "recovery" | "completion" | "editing" | "prefix" | "streams" | "trees" | "actions" | "tables";

/** What goes with a part, besides the methods of `Parser` that name it. */
interface Part {
  /** Declarations that other parts refer to. Each gives way to a function that throws. */
  readonly declarations?: readonly string[];
  /** Matches the lines of the public types that offer it. */
  readonly types?: RegExp;
  /** The fields of the `Program` that nothing else reads. */
  readonly tables?: readonly (keyof Program)[];
}

const TABLE: Readonly<Record<ParserPart, Part>> = {
  recovery: {},
  completion: {},
  editing: {},
  prefix: { tables: ["endGuards"] },
  streams: {},
  // An action's `skippedBefore` gives nodes.
  trees: { declarations: ["flatTree", "BufferTree"], types: / \| "skippedBefore"/g },
  actions: {
    declarations: ["evaluate"],
    types: /^ *\/\*\* Gives what the parser's "evaluate".*\n(?: *evaluate\b.*\n)+/gm,
  },
  // Only an engine with a `FastPath` that can stand alone can do without them.
  tables: {},
};

export const PARTS = Object.keys(TABLE) as readonly ParserPart[];

/** By name, JavaScript for what stands in for each declaration of the omitted parts. */
export function standInsFor(omitted: readonly ParserPart[]): [name: string, code: string][] {
  return omitted.flatMap((part) => {
    const standIn = `function () { throw new TypeError("this parser was generated without ${part}"); }`;
    return (TABLE[part].declarations ?? []).map((name): [string, string] => [name, standIn]);
  });
}

/** Takes from a program what only the omitted parts would read. It is changed in place, so that its getters stay lazy. */
export function dropTables(program: Program, omitted: readonly ParserPart[]): void {
  for (const part of omitted) for (const field of TABLE[part].tables ?? []) Reflect.deleteProperty(program, field);
}

/** Some public types, less the members that the omitted parts would give. */
export const typesWithout = (types: string, omitted: readonly ParserPart[]): string =>
  omitted.reduce((rest, part) => (TABLE[part].types ? rest.replace(TABLE[part].types, "") : rest), types);
