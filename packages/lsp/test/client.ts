import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

const BREAK = /\r\n?|\n/;

/** The position of the `‸` in a text. */
export function positionIn(marked) {
  const lines = marked.slice(0, marked.indexOf("‸")).split(BREAK);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** The offset of a position, worked out apart from the server's own code. */
export const offsetIn = (text, { line, character }) =>
  (line === 0 ? 0 : [...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)[line - 1]) +
  character;

export const textIn = (text, { start, end }) => text.slice(offsetIn(text, start), offsetIn(text, end));

/** Starts Node with some arguments in a new folder, and talks to it as an editor does. */
export async function startClient(args, files = {}, parameters = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "cfg lsp é-")));
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(join(cwd, name)).href);
  function write(name, content) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);

  const server = spawn(process.execPath, args, { cwd });
  const closed = once(server, "close").finally(() => rmSync(cwd, { recursive: true }));
  let log = "";
  server.stderr.on("data", (chunk) => (log += chunk));
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const published = new Map();
  connection.onNotification("textDocument/publishDiagnostics", (report) => published.set(report.uri, report));
  connection.listen();
  const { capabilities } = await connection
    .sendRequest("initialize", { processId: null, rootUri: uriOf("."), capabilities: CAPABILITIES, ...parameters })
    .catch((error) => {
      server.kill();
      throw error;
    });
  await connection.sendNotification("initialized", {});

  let version = 0;
  const notify = (method, name, more = {}, document = {}) =>
    connection.sendNotification(`textDocument/${method}`, { textDocument: { uri: uriOf(name), ...document }, ...more });
  const ask = (method, name, more = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...more });
  return {
    cwd,
    capabilities,
    uriOf,
    write,
    ask,
    log: () => log,
    open: (name, text) => notify("didOpen", name, {}, { languageId: "any", version: ++version, text }),
    change: (name, ...contentChanges) => notify("didChange", name, { contentChanges }, { version: ++version }),
    close: (name) => notify("didClose", name),
    /** The latest diagnostics of a file, each as `line:character message`. */
    diagnostics: (name) =>
      published
        .get(uriOf(name))
        ?.diagnostics.map(({ range: { start }, message }) => `${start.line}:${start.character} ${message}`),
    report: (name) => published.get(uriOf(name)),
    /** The semantic tokens of a file, each as `text:type`. */
    async tokens(name, text, range?) {
      const { data } = await ask(`semanticTokens/${range ? "range" : "full"}`, name, { range });
      const lines = text.split(BREAK);
      const found = [];
      for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
        line += data[at];
        character = (data[at] > 0 ? 0 : character) + data[at + 1];
        const type = capabilities.semanticTokensProvider.legend.tokenTypes[data[at + 3]];
        found.push(`${lines[line].slice(character, character + data[at + 2])}:${type}`);
      }
      return found;
    },
    /** Ends the server as the protocol says, and gives its exit status. */
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      const [status] = await closed;
      connection.dispose();
      return status;
    },
  };
}
