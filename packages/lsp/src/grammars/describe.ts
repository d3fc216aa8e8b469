import { basename } from "node:path";
import {
  type CompletionItem,
  CompletionItemKind,
  type DocumentSymbol,
  type MarkupContent,
  MarkupKind,
  SymbolKind,
} from "vscode-languageserver";
import type { GrammarFile } from "./file.js";
import type { Occurrence } from "./names.js";
import { GLOBAL, type Kind } from "./statements.js";

/** A hover is cut off after so many code units. */
const LONGEST_HOVER = 3000;

const ICONS: Readonly<Record<Kind, readonly [SymbolKind, CompletionItemKind]>> = {
  rule: [SymbolKind.Function, CompletionItemKind.Function],
  template: [SymbolKind.Function, CompletionItemKind.Function],
  token: [SymbolKind.Constant, CompletionItemKind.Constant],
  guard: [SymbolKind.Boolean, CompletionItemKind.Method],
  level: [SymbolKind.Operator, CompletionItemKind.Operator],
  mode: [SymbolKind.Namespace, CompletionItemKind.Module],
  parameter: [SymbolKind.TypeParameter, CompletionItemKind.TypeParameter],
};

/** The statement that defines a name, with the comments just above it. */
export function hoverOf(
  { file, mention: { statement } }: Occurrence,
  from: GrammarFile,
  markdown: boolean,
): MarkupContent {
  const { text } = file.lines;
  const statements = file.statements();
  const previousEnd = statements[statements.indexOf(statement) - 1]?.end ?? 0;
  const between = text.slice(previousEnd, statement.start).split(/\r\n?|\n/);
  // What shares a line with the previous statement, or lies beyond a blank line, is about something else.
  const blank = between.slice(0, -1).findLastIndex((line) => line.trim() === "");
  const comments = between.slice(Math.max(blank + 1, previousEnd > 0 ? 1 : 0)).join("\n");
  const whole = (comments + text.slice(statement.start, statement.end)).replace(/\r\n?/g, "\n").trim();
  const origin = file === from ? "" : `// ${basename(file.path ?? file.uri)}\n`;
  const shown = origin + (whole.length > LONGEST_HOVER ? `${whole.slice(0, LONGEST_HOVER)}…` : whole);
  if (!markdown) return { kind: MarkupKind.PlainText, value: shown };
  const fence = "`".repeat(Math.max(2, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return { kind: MarkupKind.Markdown, value: `${fence}cfg\n${shown}\n${fence}` };
}

/** What a file defines, with the labels of each rule under it. */
export function outlineOf(file: GrammarFile): DocumentSymbol[] {
  const { lines } = file;
  return file.mentions().flatMap((mention): DocumentSymbol[] => {
    const { defines, statement } = mention;
    if (!defines || defines === "level" || defines === "parameter") return [];
    const children = statement.labels.map(({ place }) => {
      const range = lines.rangeOf(place);
      return {
        name: lines.text.slice(place.start, place.end),
        kind: SymbolKind.EnumMember,
        range,
        selectionRange: range,
      };
    });
    // One directive may define several names, and their ranges must not overlap.
    const whole = defines === "mode" || statement.start === mention.start ? statement : mention;
    const name = lines.text.slice(mention.start, mention.end);
    return [
      {
        name,
        detail: defines,
        kind: ICONS[defines][0],
        range: lines.rangeOf(whole),
        selectionRange: lines.rangeOf(mention),
        children,
      },
    ];
  });
}

/** The names that may be used at an offset of the first of some files. There are none in comments, literals and patterns. */
export function completionsAt(files: readonly GrammarFile[], offset: number): CompletionItem[] {
  const [file] = files;
  const statement = file.statements().findLast(({ start }) => start < offset);
  const before = statement?.lexemes.findLast(({ place }) => place.start < offset);
  const isInside =
    before &&
    before.kind !== "name" &&
    (before.kind === "broken" ? offset <= before.place.end : offset < before.place.end);
  const skipped = file.lines.text.slice(before?.place.end ?? 0, offset);
  if (isInside || /\/\/[^\n\r]*$|\/\*(?!.*\*\/)/s.test(skipped)) return [];
  const typed = file.mentionAt(offset);
  const names = new Map<string, CompletionItem>();
  for (const one of files) {
    for (const mention of one.mentions()) {
      const { defines, scope } = mention;
      const fits = defines === "parameter" ? mention.statement === statement : scope === GLOBAL;
      const label = one.lines.text.slice(mention.start, mention.end);
      if (!defines || !fits || mention === typed || (defines === "level" && names.has(label))) continue;
      names.set(label, { label, kind: ICONS[defines][1], detail: defines });
    }
  }
  return [...names.values()];
}
