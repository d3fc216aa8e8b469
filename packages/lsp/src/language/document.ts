import type { EditorParser, Span } from "@cfg/core";
import {
  isInProse,
  LiveText,
  type Presentation,
  type Suggestion,
  suggestionsFor,
  type TreeView,
} from "@cfg/core/internal/editing";
import {
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type FoldingRange,
  FoldingRangeKind,
  type Position,
  type Range,
  type SelectionRange,
  type SemanticTokens,
} from "vscode-languageserver";
import type { Lines } from "../lines.js";
import { TokenList } from "../semantic-tokens.js";

/** A parser, and how its language is shown. */
export interface Language {
  readonly parser: EditorParser;
  readonly presentation: Presentation<string>;
}

const MOST_ERRORS = 500;
/** Each selection range holds the next, and JSON is written by recursion. */
const MOST_SELECTIONS = 200;

const KINDS: Readonly<Record<Suggestion["kind"], CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  sign: CompletionItemKind.Operator,
  name: CompletionItemKind.Variable,
};

/** An open text in the user's language. It is parsed when something is asked, so a burst of changes is one edit. */
export class LanguageDocument {
  readonly lines: Lines;
  readonly #language: Language;
  #live: LiveText | undefined;

  constructor(language: Language, lines: Lines) {
    this.#language = language;
    this.lines = lines;
  }

  diagnostics(): Diagnostic[] {
    return this.#parsed()
      .errors.slice(0, MOST_ERRORS)
      .map(({ offset, end, reason }) => ({
        range: this.lines.rangeOf({ start: offset, end }),
        severity: DiagnosticSeverity.Error,
        source: "cfg",
        message: reason,
      }));
  }

  /** As `LiveText.prepare`, once the text has been parsed. */
  prepare(): boolean {
    return this.#live?.prepare() ?? false;
  }

  async completions(position: Position): Promise<CompletionItem[]> {
    const { parser, presentation } = this.#language;
    const view = this.#view();
    if (!view) return [];
    const offset = this.lines.offsetAt(position);
    const completion = await parser.complete(this.lines.text, offset);
    const range = this.lines.rangeOf({ start: completion.from, end: offset });
    // The protocol lets a completion replace only a part of one line.
    if (range.start.line !== range.end.line || isInProse(view.walker, completion.from, offset)) return [];
    return suggestionsFor(completion, presentation.spellings, view.walker).map(({ text, kind }) => ({
      label: text,
      kind: KINDS[kind],
      sortText: `${kind === "sign" ? 1 : 0}${text}`,
      textEdit: { range, newText: text },
    }));
  }

  /** They are whole lines, which is all that most clients fold. The line of a closing bracket stays in view. */
  folds(): FoldingRange[] {
    const { lines } = this;
    const view = this.#view();
    const ranges: FoldingRange[] = [];
    for (let startLine = 0; view && startLine < lines.count; startLine++) {
      const fold = view.folds.at(lines.line(startLine));
      if (!fold) continue;
      const endLine = lines.positionAt(fold.end).line - (fold.kind === "brackets" ? 1 : 0);
      if (endLine > startLine)
        ranges.push({ startLine, endLine, ...(fold.kind === "comment" && { kind: FoldingRangeKind.Comment }) });
    }
    return ranges;
  }

  /** For each position: its token, then each larger node, and at last the whole text. */
  selections(positions: readonly Position[]): SelectionRange[] {
    const { lines } = this;
    const walker = this.#view()?.walker;
    return positions.map((position) => {
      const offset = lines.offsetAt(position);
      // At the end of a word, the word is meant.
      const at = /[\p{L}\p{N}_]/u.test(lines.text[offset - 1] ?? "") ? offset - 1 : offset;
      walker?.seek(at);
      const nodes = walker ? [...walker.ancestors, walker.cursor] : [];
      const spans: Span[] = [{ start: 0, end: lines.text.length }];
      for (const { start, end } of nodes) {
        const outer = spans[spans.length - 1];
        if (start <= offset && offset <= end && end - start < outer.end - outer.start) spans.push({ start, end });
      }
      let selection: SelectionRange = { range: lines.rangeOf(spans[0]) };
      for (const span of spans.slice(1).slice(-MOST_SELECTIONS))
        selection = { range: lines.rangeOf(span), parent: selection };
      return selection;
    });
  }

  tokens(legend: readonly string[], range?: Range): SemanticTokens {
    const { lines } = this;
    const list = new TokenList(lines);
    const walker = this.#view()?.walker;
    if (!walker) return list.finish();
    const { highlighter } = this.#language.presentation;
    const [from, to] = range ? [lines.offsetAt(range.start), lines.offsetAt(range.end)] : [0, lines.text.length];
    const add = (start: number, end: number, type: string | undefined) => {
      if (type !== undefined) list.add(start, end, legend.indexOf(type));
    };
    const last = walker.gapAt(to).end;
    let done = walker.gapAt(from).start;
    walker.leaves(from, to, () => {
      const { start, end } = walker.cursor;
      highlighter.ofGap(walker, done, start, add);
      add(start, end, highlighter.ofLeaf(walker));
      done = end;
    });
    highlighter.ofGap(walker, done, last, add);
    return list.finish();
  }

  #parsed(): LiveText {
    this.#live ??= new LiveText(this.#language.parser, this.lines.text);
    this.#live.become(this.lines.text);
    return this.#live;
  }

  #view(): TreeView | undefined {
    const { tree, text } = this.#parsed();
    return tree && this.#language.presentation.view(tree, text);
  }
}
