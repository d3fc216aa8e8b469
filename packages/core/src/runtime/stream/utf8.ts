declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

const NO_BYTES = new Uint8Array(0);
const REPLACEMENT_CHARACTER = "\ufffd";

/** Decodes UTF-8 in chunks. Unlike a streaming `TextDecoder`, it gives all the text up to a bad byte. */
export class Utf8Decoder {
  /** The byte at which decoding has stopped for good, if any. */
  badByte: number | undefined;
  // A byte-order mark stays in the text, so that offsets are those of the same stream as strings.
  readonly #strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  /** The start of a character that the last chunk broke off in. */
  #held = NO_BYTES;

  decode(chunk: Uint8Array): string {
    let bytes = chunk;
    if (this.#held.length > 0) {
      bytes = new Uint8Array(this.#held.length + chunk.length);
      bytes.set(this.#held);
      bytes.set(chunk, this.#held.length);
    }
    const whole = wholeCharacters(bytes);
    // A copy, since the source may use its buffer again.
    this.#held = whole === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(whole));
    try {
      return this.#strict.decode(bytes.subarray(0, whole));
    } catch (error) {
      if ((error as Error).name !== "TypeError") throw error;
      return this.#validStart(bytes);
    }
  }

  /** To be called where the bytes end. */
  finish(): void {
    this.badByte ??= this.#held[0];
  }

  /** A lenient decoder replaces bad bytes, so they lie at the first replacement that the bytes do not spell out. */
  #validStart(bytes: Uint8Array): string {
    const pieces = new TextDecoder("utf-8", { fatal: false, ignoreBOM: true })
      .decode(bytes)
      .split(REPLACEMENT_CHARACTER);
    const encoder = new TextEncoder();
    const spelling = encoder.encode(REPLACEMENT_CHARACTER);
    let count = 1;
    let at = encoder.encode(pieces[0]).length;
    while (spelling.every((byte, index) => bytes[at + index] === byte)) {
      at += spelling.length + encoder.encode(pieces[count++]).length;
    }
    this.badByte = bytes[at];
    return pieces.slice(0, count).join(REPLACEMENT_CHARACTER);
  }
}

/** How many bytes come before a last character that lacks some. Its first byte has as many leading ones as it needs. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    const ones = Math.clz32(~(bytes[at] << 24));
    if (ones !== 1) return at + ones > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}
