import { checkOptions, resolveLimits } from "@cfg/core/internal/compile";
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  MarkupKind,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { connect, SYNC, whenPaused } from "../connection.js";
import { colorsOf, LEGEND } from "./colors.js";
import { completionsAt, hoverOf, outlineOf } from "./describe.js";
import { Checker, type GrammarServerOptions } from "./diagnostics.js";
import { ImportGraph } from "./imports.js";
import { checkRenamable, definitionsAmong, definitionsOf, type Occurrence, referencesTo, rename } from "./names.js";
import { Workspace } from "./workspace.js";

/**
 * Serves `.cfg` files over standard input and output: diagnostics, go to definition, references, rename, hover, outline,
 * completion and semantic tokens. The process ends when the client is done.
 */
export function serveGrammars(options: GrammarServerOptions = {}): void {
  checkOptions(options, { check: "function", limits: "object" });
  resolveLimits(options.limits);
  const connection = connect();
  const workspace = new Workspace();
  let client: ClientCapabilities = {};

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? (rootUri ? [rootUri] : []))
      workspace.folders.add(uri);
    return {
      serverInfo: { name: "cfg" },
      capabilities: {
        textDocumentSync: SYNC,
        definitionProvider: true,
        referencesProvider: true,
        renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
        hoverProvider: true,
        documentSymbolProvider: true,
        completionProvider: {},
        semanticTokensProvider: { legend: { tokenTypes: [...LEGEND], tokenModifiers: [] }, full: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  follow(connection, workspace, new Checker(workspace, options), () => client);
  answer(connection, workspace, () => client);
  connection.listen();
}

/** Keeps the workspace as the client has it, and the client's diagnostics up to date. */
function follow(
  connection: Connection,
  workspace: Workspace,
  checker: Checker,
  client: () => ClientCapabilities,
): void {
  let published = new Set<string>();
  const checkSoon = whenPaused(() => {
    const results = checker.run();
    const uris = new Set([...results.keys()].map(({ uri }) => uri));
    for (const uri of published) if (!uris.has(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    for (const [{ uri, version }, diagnostics] of results)
      void connection.sendDiagnostics({ uri, version, diagnostics });
    published = uris;
  });
  function diskChanged(): void {
    workspace.forgetSearch();
    checkSoon();
  }

  connection.onInitialized(() => {
    const { didChangeWatchedFiles, workspaceFolders } = client().workspace ?? {};
    // If the client will not watch, changes on the disk are seen at the next keystroke.
    if (didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*.cfg" }] })
        .catch(() => {});
    }
    if (!workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) workspace.folders.delete(uri);
      for (const { uri } of added) workspace.folders.add(uri);
      diskChanged();
    });
  });
  connection.onDidChangeWatchedFiles(diskChanged);
  connection.onDidSaveTextDocument(diskChanged);
  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
    workspace.open(uri, version, text);
    checkSoon();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    workspace.change(uri, version, contentChanges);
    checkSoon();
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.close(uri);
    checkSoon();
  });
}

function answer(connection: Connection, workspace: Workspace, client: () => ClientCapabilities): void {
  const graph = () => new ImportGraph(workspace);
  /** For an answer that must miss no file. */
  function freshGraph(): ImportGraph {
    workspace.forgetSearch();
    return graph();
  }
  function occurrenceAt({ textDocument, position }: TextDocumentPositionParams): Occurrence | undefined {
    const file = workspace.openFile(textDocument.uri);
    const mention = file?.mentionAt(file.lines.offsetAt(position));
    return file && mention && { file, mention };
  }
  const locationOf = ({ file, mention }: Occurrence) => file.locationOf(mention);

  connection.onDefinition((place) => {
    const occurrence = occurrenceAt(place);
    if (occurrence) return definitionsOf(graph(), occurrence).map(locationOf);
    const file = workspace.openFile(place.textDocument.uri);
    const offset = file?.lines.offsetAt(place.position) ?? 0;
    const written = file?.imports().find(({ start, end }) => start <= offset && offset <= end);
    const imported = file && written && workspace.imported(written.path, file);
    return imported ? [imported.locationOf({ start: 0, end: 0 })] : [];
  });
  connection.onReferences((place) => {
    const occurrence = occurrenceAt(place);
    const all = occurrence ? referencesTo(freshGraph(), occurrence) : [];
    const omitted = new Set(place.context.includeDeclaration ? [] : definitionsAmong(all));
    return all.filter((one) => !omitted.has(one)).map(locationOf);
  });
  connection.onPrepareRename((place) => {
    const occurrence = occurrenceAt(place);
    if (occurrence) checkRenamable(occurrence.mention);
    return occurrence && locationOf(occurrence).range;
  });
  connection.onRenameRequest((place) => {
    const occurrence = occurrenceAt(place);
    return occurrence && rename(freshGraph(), occurrence, place.newName);
  });
  connection.onHover((place) => {
    const occurrence = occurrenceAt(place);
    const [definition] = occurrence ? definitionsOf(graph(), occurrence) : [];
    if (!occurrence || !definition) return null;
    const markdown = client().textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true;
    return { contents: hoverOf(definition, occurrence.file, markdown), range: locationOf(occurrence).range };
  });
  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    const file = workspace.openFile(uri);
    const symbols = file ? outlineOf(file) : [];
    if (client().textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
    return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
  });
  connection.onCompletion(({ textDocument, position }) => {
    const file = workspace.openFile(textDocument.uri);
    return file && completionsAt(graph().relativesOf(file), file.lines.offsetAt(position));
  });
  connection.languages.semanticTokens.on(({ textDocument }) => {
    const file = workspace.openFile(textDocument.uri);
    return file ? colorsOf(graph().relativesOf(file)) : { data: [] };
  });
}
