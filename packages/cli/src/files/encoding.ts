import { Locator } from "@cfg/core/internal/compile";
import { CliError } from "../failure.js";
import { BYTES, type Encoding, unicode } from "./encodings.js";

/** The text of a file, and how it was saved. */
export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly marked: boolean;
}

/** The longer marks come first, since that of UTF-32LE starts with that of UTF-16LE. */
const MARKS: readonly (readonly [encoding: "utf-8" | "utf-16le" | "utf-16be" | "utf-32", bytes: readonly number[]])[] =
  [
    ["utf-32", [0xff, 0xfe, 0, 0]],
    ["utf-32", [0, 0, 0xfe, 0xff]],
    ["utf-8", [0xef, 0xbb, 0xbf]],
    ["utf-16le", [0xff, 0xfe]],
    ["utf-16be", [0xfe, 0xff]],
  ];

const STRIDE = 1 << 16;

/** Whether more bytes could make these into a byte-order mark, or into a longer one. */
export const mayBeginMark = (bytes: Uint8Array): boolean =>
  MARKS.some(([, mark]) => bytes.length < mark.length && bytes.every((byte, at) => byte === mark[at]));

/** The encoding of a file that starts with these bytes: by its byte-order mark, else as `given`, else UTF-8. */
export function encodingOf(bytes: Uint8Array, file: string, given?: Encoding) {
  // `bytes` heeds no mark.
  const mark = given === BYTES ? undefined : MARKS.find(([, start]) => start.every((byte, at) => bytes[at] === byte));
  if (mark?.[0] === "utf-32") throw new CliError("this file is UTF-32; save it as UTF-8", file);
  const wide = mark || given ? undefined : unmarkedUtf16(bytes);
  if (wide) {
    const remedy = `add --encoding ${wide}, or --encoding utf-8 if its zero bytes are meant`;
    throw new CliError(`this file looks like UTF-16 without a byte-order mark; ${remedy}`, file);
  }
  return { encoding: mark ? unicode(mark[0]) : (given ?? unicode("utf-8")), markLength: mark?.[1].length ?? 0 };
}

/** Decodes a whole file. It never replaces a byte, and never guesses. */
export function decode(bytes: Uint8Array, file: string, given?: Encoding): Decoded {
  const { encoding, markLength } = encodingOf(bytes, file, given);
  const marked = markLength > 0;
  const body = bytes.subarray(markLength);
  try {
    return { text: encoding.decoder().decode(body), encoding, marked };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const before = validStart(body, encoding);
    const { line, column } = new Locator(before).position(before.length);
    const byte = encoding.name === "utf-8" ? body[Buffer.byteLength(before)].toString(16).toUpperCase() : undefined;
    const remedy = marked
      ? "the file's byte-order mark says that it is, so the file is damaged or was joined from several"
      : given
        ? "name the file's real encoding with --encoding"
        : "save the file as UTF-8, or name its encoding, as in --encoding windows-1252";
    const subject = byte ? `the byte 0x${byte} is` : "the bytes here are";
    throw new CliError(`${subject} not valid ${encoding.name.toUpperCase()}; ${remedy}`, `${file}:${line}:${column}`);
  }
}

/** The text before the first bad byte: found to within a stride, and then byte by byte. */
function validStart(bytes: Uint8Array, encoding: Encoding): string {
  let good = 0;
  let text = "";
  for (const step of [STRIDE, 1]) {
    const decoder = encoding.decoder();
    text = decoder.decode(bytes.subarray(0, good), { stream: true });
    try {
      for (; good < bytes.length; good += step)
        text += decoder.decode(bytes.subarray(good, good + step), { stream: true });
    } catch {
      // `good` and `text` stand where the fault is.
    }
  }
  return text;
}

/** Text in UTF-16 that is mostly ASCII has a zero in every other byte, which would pass for UTF-8. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length >> 1, 256);
  const zeros = [0, 0];
  for (let at = 0; at < 2 * pairs; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (pairs < 2 || bytes.length % 2 === 1 || Math.abs(zeros[0] - zeros[1]) * 3 < pairs * 2) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The bytes of a text, saved as another was. `undefined` if the encoding cannot be written, or cannot hold the text. */
export function encode(text: string, { encoding, marked }: Decoded): Uint8Array | undefined {
  const whole = marked ? `\uFEFF${text}` : text;
  if (encoding.name === "utf-8") return Buffer.from(whole);
  if (encoding.name === "utf-16le") return Buffer.from(whole, "utf16le");
  if (encoding.name === "utf-16be") return Buffer.from(whole, "utf16le").swap16();
  // Node has no encoder for code pages, so this one is the decoder turned round, for characters of one or two bytes.
  const codes = new Map<string, number[]>();
  /** Says whether the bytes are all of a character, or of none. */
  const learn = (code: number[]) => {
    try {
      const character = encoding.decoder().decode(Uint8Array.from(code), { stream: true });
      if (character !== "" && !codes.has(character)) codes.set(character, code);
      return character !== "";
    } catch {
      return true;
    }
  };
  const leads = Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => !learn([byte]));
  for (const lead of leads) for (let byte = 0x40; byte < 256; byte++) learn([lead, byte]);
  const bytes = Uint8Array.from([...text].flatMap((character) => codes.get(character) ?? []));
  return encoding.decoder().decode(bytes) === text ? bytes : undefined;
}
