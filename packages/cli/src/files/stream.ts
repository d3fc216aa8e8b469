import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import { CliError, systemReason } from "../failure.js";
import type { Session } from "../session.js";
import { encodingOf, mayBeginMark } from "./encoding.js";
import type { Decoder, Encoding } from "./encodings.js";
import { nameOf, openStdin, STDIN } from "./read.js";

/**
 * A file or standard input in chunks, without its byte-order mark, in the encoding that `readText` would choose. UTF-8
 * stays bytes, for which `Parser.each` knows the place of a bad one.
 *
 * @param onRead - Gets the number of bytes so far, after each chunk.
 */
export async function* readChunks(
  session: Session,
  path: string,
  given: Encoding | undefined,
  onRead: (bytes: number) => void,
): AsyncIterable<string | Uint8Array> {
  const name = nameOf(path);
  let size = 0;
  let decode: ((bytes?: Uint8Array) => string | Uint8Array) | undefined;
  for await (let chunk of withWholeMark(bytesOf(session, path))) {
    size += chunk.length;
    onRead(size);
    if (!decode) {
      const { encoding, markLength } = encodingOf(chunk, name, given);
      const decoder = encoding.decoder();
      decode = (bytes) => (encoding.name === "utf-8" ? (bytes ?? "") : decodeChunk(decoder, bytes, encoding, name));
      chunk = chunk.subarray(markLength);
    }
    yield decode(chunk);
  }
  if (decode) yield decode();
}

/** Without `bytes`, it finishes the text. */
function decodeChunk(decoder: Decoder, bytes: Uint8Array | undefined, encoding: Encoding, file: string): string {
  try {
    return decoder.decode(bytes, { stream: bytes !== undefined });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const remedy = "without --each the message gives their place";
    throw new CliError(`it has bytes that are not valid ${encoding.name.toUpperCase()}; ${remedy}`, file);
  }
}

async function* bytesOf(session: Session, path: string): AsyncIterable<Uint8Array> {
  try {
    const stream = path === STDIN ? openStdin(session) : createReadStream(resolve(session.io.cwd, path));
    for await (const chunk of stream) yield typeof chunk === "string" ? Buffer.from(chunk) : chunk;
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(`cannot read it: ${systemReason(error)}`, nameOf(path));
  }
}

/** The same bytes, with all of any byte-order mark in the first chunk. */
async function* withWholeMark(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes: Uint8Array = head ? Buffer.concat([head, chunk]) : chunk;
    head = head && mayBeginMark(bytes) ? bytes : undefined;
    if (!head) yield bytes;
  }
  if (head) yield head;
}
