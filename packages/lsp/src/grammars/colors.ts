import type { SemanticTokens } from "vscode-languageserver";
import { TokenList } from "../semantic-tokens.js";
import type { GrammarFile } from "./file.js";
import { GLOBAL, type Kind, MODES } from "./statements.js";

export const LEGEND = [
  "comment",
  "keyword",
  "string",
  "regexp",
  "operator",
  "function",
  "type",
  "namespace",
  "typeParameter",
  "property",
  "enumMember",
] as const;
type Type = (typeof LEGEND)[number];

const OF_KINDS: Readonly<Record<Kind, Type>> = {
  rule: "function",
  template: "function",
  guard: "function",
  token: "type",
  level: "type",
  mode: "namespace",
  parameter: "typeParameter",
};

/** The other names are the words of directives, such as `push`. */
const OF_LEXEMES = {
  name: "keyword",
  directive: "keyword",
  literal: "string",
  broken: "string",
  pattern: "regexp",
  sign: "operator",
  end: "comment",
} as const;

/** The semantic tokens of the first of some files. The others tell which of its names are tokens. */
export function colorsOf(files: readonly GrammarFile[]): SemanticTokens {
  const kinds = new Map<string, Kind>();
  for (const { name, scope, defines } of files.flatMap((file) => file.mentions())) {
    if (defines && scope === GLOBAL && !kinds.has(name)) kinds.set(name, defines);
  }
  const [file] = files;
  const { text } = file.lines;
  const list = new TokenList(file.lines);
  const add = (start: number, end: number, type: Type) => list.add(start, end, LEGEND.indexOf(type));
  let done = 0;
  const addComments = (end: number) => {
    const gap = text.slice(done, end);
    if (gap.trim() !== "") add(done + gap.search(/\S/), done + gap.trimEnd().length, "comment");
  };
  for (const { lexemes, mentions, fields, labels } of file.statements()) {
    const types = new Map<number, Type>();
    for (const { place } of fields) types.set(place.start, "property");
    for (const { place } of labels) types.set(place.start, "enumMember");
    for (const { start, name, scope } of mentions) {
      types.set(
        start,
        OF_KINDS[scope === GLOBAL ? (kinds.get(name) ?? "rule") : scope === MODES ? "mode" : "parameter"],
      );
    }
    for (const { kind, place } of lexemes) {
      addComments(place.start);
      add(place.start, place.end, types.get(place.start) ?? OF_LEXEMES[kind]);
      done = place.end;
    }
  }
  addComments(text.length);
  return list.finish();
}
