import { CliError } from "../failure.js";

/** As the Encoding Standard's `TextDecoder`, which throws a `TypeError` at a byte that does not fit. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

/** A way to read bytes as text. */
export interface Encoding {
  /** As the Encoding Standard has it, or `bytes`. */
  readonly name: string;
  /** A fresh decoder, which keeps a byte-order mark as a character. */
  decoder(): Decoder;
}

const STRICT = { fatal: true, ignoreBOM: true };

export const unicode = (name: "utf-8" | "utf-16le" | "utf-16be"): Encoding => ({
  name,
  decoder: () => new TextDecoder(name, STRICT),
});

/** Each byte is the character with its number, for grammars of bytes. `latin1` is not that: it means windows-1252. */
export const BYTES: Encoding = {
  name: "bytes",
  decoder: () => ({ decode: (bytes = new Uint8Array()) => Buffer.from(bytes).toString("latin1") }),
};

/** The encoding for a label of the Encoding Standard, or for `bytes`. */
export async function encodingNamed(label: string): Promise<Encoding> {
  const plain = label.trim().toLowerCase();
  if (plain === "bytes" || plain === "binary") return BYTES;
  if (plain === "utf-8" || plain === "utf-16le" || plain === "utf-16be") return unicode(plain);
  // Node's own decoders for the older encodings depart from the standard, silently.
  const { TextDecoder: StandardDecoder } = await import("@exodus/bytes/encoding.js");
  try {
    const name = new StandardDecoder(label).encoding;
    return { name, decoder: () => new StandardDecoder(name, STRICT) };
  } catch {
    const known = "utf-8, utf-16le, windows-1252, shift_jis, gbk or bytes";
    throw new CliError(`--encoding does not know ${JSON.stringify(label)}; give an encoding such as ${known}`);
  }
}
