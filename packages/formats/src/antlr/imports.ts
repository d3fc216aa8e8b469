import type { Source } from "@cfg/core";
import { describeValue } from "@cfg/core/internal/compile";
import type { Reading } from "../draft.js";
import type { Lexeme } from "../lexemes.js";
import { type AntlrFile, type AntlrRule, readAntlr } from "./read.js";

/** Gives an imported grammar's text, or that with the file name that diagnostics show; nothing if there is none. */
export type AntlrImports = (name: string) => string | Source | undefined;

/**
 * A grammar with all that it imports, as ANTLR merges them: depth first, each grammar once, and of two rules with one
 * name the first. The options of an imported grammar do not count.
 */
export function withImports(reading: Reading, root: AntlrFile, imports: AntlrImports | undefined): AntlrFile {
  const files: AntlrFile[] = [];
  const seen = new Set([root.name?.text]);
  const pending: Lexeme[] = [];
  const enter = (file: AntlrFile): void => {
    files.push(file);
    pending.push(...file.imports.toReversed());
  };
  enter(root);
  for (let name = pending.pop(); name; name = pending.pop()) {
    if (seen.has(name.text)) continue;
    seen.add(name.text);
    const source = find(reading, name, imports);
    if (source) enter(readAntlr(reading, reading.sources.push(source) - 1));
  }

  // A name that one file defines twice is kept twice, so that it is reported.
  const definers = new Map<string, AntlrFile>();
  const firstRules = (rulesOf: (file: AntlrFile) => readonly AntlrRule[]) =>
    files.flatMap((file) =>
      rulesOf(file).filter(({ name }) => definers.set(name, definers.get(name) ?? file).get(name) === file),
    );
  return {
    ...root,
    parserRules: firstRules((file) => file.parserRules),
    lexerRules: firstRules((file) => file.lexerRules),
    declaredTokens: new Set(files.flatMap((file) => [...file.declaredTokens])),
    modes: new Map(files.flatMap((file) => [...file.modes])),
    actions: files.flatMap((file) => file.actions),
  };
}

function find(
  { problems }: Reading,
  { text: name, place }: Lexeme,
  imports: AntlrImports | undefined,
): Source | undefined {
  const found = imports?.(name);
  if (typeof found === "string") return { text: found, file: `${name}.g4` };
  if (typeof found?.text === "string") return found;
  if (found !== undefined && found !== null) {
    throw new TypeError(`the option imports must give the text of ${name}, not ${describeValue(found)}`);
  }
  problems.push({
    code: "missing-import",
    message: `the imported grammar ${name} was not found`,
    remedy: imports
      ? `put ${name}.g4 beside the grammar, or correct the name`
      : "give the option imports, a function from a grammar's name to its text",
    place,
  });
  return undefined;
}
