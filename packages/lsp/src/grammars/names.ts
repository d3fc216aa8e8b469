import { Lexemes, printName, resolveLimits } from "@cfg/core/internal/compile";
import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import type { GrammarFile } from "./file.js";
import type { ImportGraph } from "./imports.js";
import { GLOBAL, type Mention, MODES } from "./statements.js";

/** A mention, and the file that it stands in. */
export interface Occurrence {
  readonly file: GrammarFile;
  readonly mention: Mention;
}

type Meaning = Pick<Mention, "name" | "scope">;

const occurrencesIn = (files: Iterable<GrammarFile>, { name, scope }: Meaning): Occurrence[] =>
  [...files].flatMap((file) =>
    file.mentions().flatMap((mention) => (mention.name === name && mention.scope === scope ? { file, mention } : [])),
  );

/** Those of some occurrences that define their name. */
export function definitionsAmong(occurrences: readonly Occurrence[]): Occurrence[] {
  const all = occurrences.filter(({ mention }) => mention.defines);
  const proper = all.filter(({ mention }) => mention.defines !== "level");
  return proper.length > 0 ? proper : all;
}

/** Where a name is defined: in the file or its imports, or else in the files that import it. */
export function definitionsOf(graph: ImportGraph, { file, mention }: Occurrence): Occurrence[] {
  const own = definitionsAmong(occurrencesIn(graph.grammarOf(file), mention));
  if (own.some((one) => one.mention.defines !== "level")) return own;
  return definitionsAmong(occurrencesIn(graph.relativesOf(file), mention));
}

/**
 * Every mention of the same thing. Two grammars share a name if a file of both mentions it; one that each merely
 * happens to have is two things.
 */
export function referencesTo(graph: ImportGraph, { file, mention }: Occurrence): Occurrence[] {
  const files = new Set([file]);
  for (const one of files) for (const found of occurrencesIn(graph.relativesOf(one), mention)) files.add(found.file);
  return occurrencesIn(files, mention);
}

const refusal = (message: string) => new ResponseError(LSPErrorCodes.RequestFailed, message);

/** Throws for the one name that the notation itself gives a meaning. */
export function checkRenamable({ name, scope }: Mention): void {
  if (scope === MODES && name === "main")
    throw refusal("main is the mode that the lexer starts in, so it cannot be renamed");
}

/** Throws, with words for the user, if the new name would change what any name means. */
export function rename(graph: ImportGraph, occurrence: Occurrence, wanted: string): WorkspaceEdit {
  checkRenamable(occurrence.mention);
  const { name, written } = spell(wanted.trim());
  const { scope } = occurrence.mention;
  const references = referencesTo(graph, occurrence);
  if (name !== occurrence.mention.name) {
    checkRenamable({ ...occurrence.mention, name });
    const files = new Set([...new Set(references.map(({ file }) => file))].flatMap((file) => graph.relativesOf(file)));
    const taken = occurrencesIn(files, { name, scope });
    const clash = definitionsAmong(taken)[0] ?? references.flatMap((one) => hiding(one, name))[0];
    if (clash) {
      const { line } = clash.file.lines.positionAt(clash.mention.start);
      throw refusal(
        `${written} is already in use, in line ${line + 1} of ${clash.file.path ?? clash.file.uri}; choose another name`,
      );
    }
  }
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, mention } of references) {
    changes[file.uri] ??= [];
    changes[file.uri].push({ range: file.lines.rangeOf(mention), newText: written });
  }
  return { changes };
}

/** In a template, a parameter hides a rule or a token. These mentions would hide the occurrence under a new name, or it them. */
function hiding({ file, mention }: Occurrence, name: string): Occurrence[] {
  const isRival = ({ scope, defines }: Mention) =>
    mention.defines === "parameter"
      ? scope === GLOBAL && !defines
      : mention.scope === GLOBAL && defines === "parameter";
  return mention.statement.mentions.flatMap((other) =>
    other.name === name && isRival(other) ? { file, mention: other } : [],
  );
}

/** A name as the user gave it, in backticks if it needs them and has none. */
function spell(wanted: string): { name: string; written: string } {
  if (wanted === "") throw refusal("the new name is empty");
  const { kind, text, place, problems = [] } = new Lexemes(wanted, resolveLimits()).current;
  const isName = kind === "name" && place.end - place.start === wanted.length && problems.length === 0;
  return isName ? { name: text, written: wanted } : { name: wanted, written: printName(wanted, true) };
}
