import { constants } from "node:buffer";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { CliError, systemReason } from "../failure.js";
import type { Session } from "../session.js";
import { type Decoded, decode } from "./encoding.js";
import type { Encoding } from "./encodings.js";

/** The path that stands for standard input. */
export const STDIN = "-";

/** A file that has been read. */
export interface TextFile extends Decoded {
  /** What messages call it. */
  readonly name: string;
}

export const nameOf = (path: string): string => (path === STDIN ? "<stdin>" : path);

/** Reads a file or standard input. A byte-order mark decides the encoding, else `encoding`, else it is UTF-8. */
export async function readText(session: Session, path: string, encoding?: Encoding): Promise<TextFile> {
  const name = nameOf(path);
  return { name, ...decode(await readBytes(session, path), name, encoding) };
}

export async function readBytes(session: Session, path: string): Promise<Uint8Array> {
  try {
    if (path === STDIN) return await collect(openStdin(session), STDIN);
    const full = resolve(session.io.cwd, path);
    const stats = await stat(full);
    if (!stats.isFile()) return await collect(createReadStream(full), path);
    checkSize(stats.size, path);
    return await readFile(full);
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(`cannot read it: ${systemReason(error)}`, nameOf(path));
  }
}

type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

const drained = new WeakSet<Session>();

export function openStdin(session: Session): Pieces {
  if (drained.has(session)) throw new CliError("standard input can be read only once; name a file instead");
  drained.add(session);
  const { stdin = "" } = session.io;
  if (typeof stdin === "string" || stdin instanceof Uint8Array) return [stdin];
  if (stdin.isTTY) session.note(`reading standard input; end it with Ctrl-${process.platform === "win32" ? "Z" : "D"}`);
  return stdin;
}

async function collect(stream: Pieces, path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(typeof chunk === "string" ? Buffer.from(chunk) : chunk);
    size += chunk.length;
    checkSize(size, path);
  }
  return Buffer.concat(chunks);
}

function checkSize(bytes: number, path: string): void {
  if (bytes <= constants.MAX_STRING_LENGTH) return;
  const most = Math.floor(constants.MAX_STRING_LENGTH / 1e6);
  throw new CliError(
    `it has more than the ${most} MB that a JavaScript string can hold; split it, or parse it with --each`,
    nameOf(path),
  );
}
