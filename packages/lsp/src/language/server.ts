import type { EditorParser } from "@cfg/core";
import { checkEditorParser } from "@cfg/core/internal/editing";
import { type ClientCapabilities, ErrorCodes, ResponseError, type TextDocumentIdentifier } from "vscode-languageserver";
import { connect, SYNC, whenPaused } from "../connection.js";
import { Lines } from "../lines.js";
import { type Language, LanguageDocument } from "./document.js";
import { legendOf, presentationOf, readSettings, type Settings } from "./settings.js";

/** A running server for a language. */
export interface LanguageServer {
  /** Goes on with another parser, as when the grammar has changed, and checks the open documents again. */
  setParser(parser: EditorParser): void;
}

/**
 * Serves a parser's language over standard input and output: syntax errors, completion, folding, selection ranges and
 * semantic tokens. The process ends when the client is done.
 */
export function serveLanguage(parser: EditorParser): LanguageServer {
  checkEditorParser(parser);
  const connection = connect();
  let client: ClientCapabilities = {};
  let settings: Settings = {};
  let language: Language = { parser, presentation: presentationOf(parser, settings) };
  const documents = new Map<string, LanguageDocument>();
  const documentOf = ({ uri }: TextDocumentIdentifier) => documents.get(uri);

  /** By URI, the version of each document whose diagnostics are out of date. */
  const unchecked = new Map<string, number | undefined>();
  const checkSoon = whenPaused(() => {
    for (const [uri, version] of unchecked) {
      void connection.sendDiagnostics({ uri, version, diagnostics: documents.get(uri)?.diagnostics() ?? [] });
    }
    unchecked.clear();
    prepareSoon();
  });
  /** Takes one step at a time towards a quick first edit, so that messages get in between. */
  let preparing: NodeJS.Immediate | undefined;
  function prepareSoon(): void {
    clearImmediate(preparing);
    preparing = setImmediate(() => [...documents.values()].some((document) => document.prepare()) && prepareSoon());
  }
  function changed(uri: string, version = unchecked.get(uri)): void {
    unchecked.set(uri, version);
    checkSoon();
  }

  function setParser(next: EditorParser): void {
    checkEditorParser(next);
    language = { parser: next, presentation: presentationOf(next, settings) };
    for (const [uri, { lines }] of documents) {
      documents.set(uri, new LanguageDocument(language, lines));
      changed(uri);
    }
    // A client that fails to refresh only shows the old colours until the next keystroke.
    if (documents.size > 0 && client.workspace?.semanticTokens?.refreshSupport)
      connection.languages.semanticTokens.refresh().catch(() => {});
  }

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    try {
      settings = readSettings(initializationOptions, language.parser);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      return new ResponseError(ErrorCodes.InvalidParams, `initializationOptions: ${error.message}`, { retry: false });
    }
    client = capabilities;
    setParser(language.parser);
    return {
      serverInfo: { name: "cfg" },
      capabilities: {
        textDocumentSync: SYNC,
        completionProvider: {},
        foldingRangeProvider: true,
        selectionRangeProvider: true,
        semanticTokensProvider: {
          legend: { tokenTypes: legendOf(settings), tokenModifiers: [] },
          full: true,
          range: true,
        },
      },
    };
  });

  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
    documents.set(uri, new LanguageDocument(language, new Lines(text)));
    changed(uri, version);
  });
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    for (const change of contentChanges) documentOf(textDocument)?.lines.apply(change);
    changed(textDocument.uri, textDocument.version);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    documents.delete(uri);
    unchecked.delete(uri);
    changed(uri);
  });

  connection.onCompletion(({ textDocument, position }) => documentOf(textDocument)?.completions(position));
  connection.onFoldingRanges(({ textDocument }) => documentOf(textDocument)?.folds());
  connection.onSelectionRanges(({ textDocument, positions }) => documentOf(textDocument)?.selections(positions));
  const tokens = connection.languages.semanticTokens;
  tokens.on(({ textDocument }) => documentOf(textDocument)?.tokens(legendOf(settings)) ?? { data: [] });
  tokens.onRange(
    ({ textDocument, range }) => documentOf(textDocument)?.tokens(legendOf(settings), range) ?? { data: [] },
  );

  connection.listen();
  return { setParser };
}
