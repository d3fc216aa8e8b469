import { type Command, InvalidArgumentError, Option } from "commander";
import { encodingNamed } from "./files/encodings.js";

/** Reads a flag's value as a whole number from `least`. `1,000`, `1_000` and `1e3` are all a thousand. */
export function wholeNumber(least = 1, most = Infinity): (text: string) => number {
  return (text) => {
    const value = /^\d+(?:[,_]\d{3})*(?:e\d+)?$/i.test(text) ? Number(text.replace(/[,_]/g, "")) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `Give a whole number from ${least}${most < Infinity ? ` to ${most.toLocaleString("en-US")}` : ""}.`,
    );
  };
}

/** `--encoding`. By the time that a command runs, its value is an `Encoding`. */
export function encodingOption(): Option {
  const help =
    "how to read files that are not UTF-8 and have no byte-order mark, such as windows-1252, shift_jis or bytes";
  return new Option("--encoding <name>", help);
}

/** Looks up the encoding that the flag names, which may take loading its tables. */
export async function resolveEncoding(command: Command): Promise<void> {
  const label: unknown = command.getOptionValue("encoding");
  if (typeof label === "string") command.setOptionValue("encoding", await encodingNamed(label));
}
