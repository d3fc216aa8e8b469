import type { EditorParser } from "@cfg/core";
import { checkEditorParser, once } from "@cfg/core/internal/editing";
import {
  defineLanguageFacet,
  foldService,
  indentService,
  Language,
  LanguageSupport,
  syntaxTree,
} from "@codemirror/language";
import { type Diagnostic, linter } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import { commentTokensOf } from "./comments.js";
import { complete } from "./completion.js";
import { Dialect } from "./dialect.js";
import { indentation, reindented } from "./indentation.js";
import { checkLanguageOptions, type LanguageOptions } from "./options.js";
import { LezerParser, snapshotOf } from "./parse.js";

/** CodeMirror moves every mark along at each keystroke, so a text that is wrong throughout gets only its first errors. */
const MOST_ERRORS = 500;
/** Milliseconds after the last keystroke. */
const ERROR_DELAY = 300;

function errorsOf(state: EditorState): Diagnostic[] {
  const snapshot = snapshotOf(state);
  if (!snapshot) return [];
  snapshot.live.become(snapshot.text);
  const errors = snapshot.live.errors.slice(0, MOST_ERRORS);
  return errors.map(({ offset, end, reason }) => ({ from: offset, to: end, severity: "error", message: reason }));
}

function foldAt(state: EditorState, start: number, end: number) {
  const fold = snapshotOf(state)?.view?.folds.at({ start, end });
  return fold ? { from: fold.start, to: fold.end } : null;
}

// These serve every language, and find theirs through the state. So an editor that changes to another parser keeps its
// marks and its list of completions until there are new ones.
const services = once(() => [foldService.of(foldAt), indentService.of(indentation)]);
const errors = once(() =>
  linter(({ state }) => errorsOf(state), {
    delay: ERROR_DELAY,
    needsRefresh: ({ startState, state }) => syntaxTree(startState) !== syntaxTree(state),
  }),
);

/**
 * A CodeMirror extension with highlighting, syntax errors, completion, folding, bracket matching and indentation. Its
 * `language` alone is the same without the errors.
 */
export function createLanguage(parser: EditorParser, options: LanguageOptions = {}): LanguageSupport {
  checkEditorParser(parser);
  checkLanguageOptions(options);
  const dialect = new Dialect(parser, options);
  const commentTokens = once(() => commentTokensOf(parser, dialect.presentation));
  const data = defineLanguageFacet({
    autocomplete: complete,
    indentOnInput: reindented(options.brackets?.map(([, close]) => close) ?? []),
    get commentTokens() {
      return commentTokens();
    },
  });
  return new LanguageSupport(new Language(data, new LezerParser(dialect, data), services(), options.name), errors());
}
