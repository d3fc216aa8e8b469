import { Console } from "node:console";
import { type Connection, createConnection, TextDocumentSyncKind } from "vscode-languageserver/node";

/** What both servers tell a client about following its documents. */
export const SYNC = { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } as const;

/** Milliseconds from a change to its diagnostics, in which more changes may come. */
const PAUSE = 100;

/** A connection over standard input and output. It ends the process when the client says so, or goes away. */
export function connect(): Connection {
  // A `console.log` in a guard would otherwise land in the middle of the protocol.
  globalThis.console = new Console(process.stderr);
  return createConnection(process.stdin, process.stdout);
}

/** Gives a function that runs `work` once its calls have paused. */
export function whenPaused(work: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, PAUSE);
  };
}
