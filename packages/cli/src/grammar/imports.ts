import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { GrammarOptions } from "@cfg/core";
import { systemReason } from "../failure.js";
import { decode } from "../files/encoding.js";
import type { Encoding } from "../files/encodings.js";
import type { Session } from "../session.js";

/** Reads the file of an `%import`, relative to the importing one. What it throws becomes a diagnostic at the path. */
export function importResolver(session: Session, encoding: Encoding | undefined): GrammarOptions["resolve"] {
  /** By real path: the first name that a file was reached by, since links may give it several. */
  const names = new Map<string, string>();
  return (path, from = ".") => {
    const file = isAbsolute(path) ? path : join(dirname(from), path);
    session.imported.add(file);
    let real: string;
    let bytes: Uint8Array;
    try {
      real = realpathSync(resolve(session.io.cwd, file));
      // A device or a pipe might never end.
      if (!statSync(real).isFile()) throw new Error("it is not a file");
      bytes = readFileSync(real);
    } catch (error) {
      throw new Error(`${file}: ${systemReason(error)}`);
    }
    if (!names.has(real)) names.set(real, file);
    return { file: names.get(real) ?? file, text: decodeGrammar(bytes, file, encoding) };
  };
}

/** As for any grammar, `--encoding` applies only to a file that is not valid UTF-8. */
function decodeGrammar(bytes: Uint8Array, file: string, encoding: Encoding | undefined): string {
  try {
    return decode(bytes, file).text;
  } catch {
    return decode(bytes, file, encoding).text;
  }
}
