import { Fault } from "../fault.js";
import { type Cell, EMPTY, struct } from "../terms/cell.js";
import { codeOf } from "./characters.js";
import type { Context } from "./context.js";
import { evaluate, numberCell } from "./evaluate.js";
import type { Value } from "./functions.js";
import { spelling } from "./text.js";

/** A tilde, an optional argument (a number, `*`, or a backquote and a character) and a letter; or plain text. */
const PIECE = /~(\d+|\*|`.)?(.?)|[^~]+/gsu;
const MOST_DIGITS = 100;

function formatFault(message: string, reason = message): Fault {
  const remedy = "give one argument for each of ~w ~p ~q ~a ~s ~c ~d ~D ~f ~e ~g ~r ~i, and write ~~ for a tilde";
  return new Fault("wrong-type", message, remedy).as(struct("format", [reason]));
}

/** An integer with a point before its last `decimals` digits, and with or without commas between its thousands. */
function fixedPoint(value: bigint, decimals: number, commas: boolean): string {
  const digits = String(value < 0n ? -value : value).padStart(decimals + 1, "0");
  const whole = digits.slice(0, digits.length - decimals);
  const grouped = commas ? BigInt(whole).toLocaleString("en-US") : whole;
  return `${value < 0n ? "-" : ""}${grouped}${decimals > 0 ? "." : ""}${digits.slice(whole.length)}`;
}

/** A number with so many decimals. Like C's `printf`, and unlike `toFixed`, it rounds an exact half to the even digit. */
function decimal(value: Value, digits: number): string {
  if (typeof value === "bigint" || Number.isInteger(value)) {
    return fixedPoint(BigInt(value) * 10n ** BigInt(digits), digits, false);
  }
  const exact = value.toFixed(MOST_DIGITS);
  const kept = exact.slice(0, exact.length - MOST_DIGITS + digits).replace(/\.$/, "");
  const roundsDown = /^\.?50*$/.test(exact.slice(kept.length)) && /[02468]$/.test(kept);
  return roundsDown ? kept : value.toFixed(digits);
}

/** `~e`, `~f` or `~g`, as in C. The last has `digits` digits in all, less the zeros at its end. */
function real(value: Value, letter: string, digits: number): string {
  if (typeof value === "number" && !Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
  if (letter === "f") return decimal(value, digits);
  const decimals = letter === "e" ? digits : Math.max(0, digits - 1);
  const scientific = Number(value).toExponential(decimals);
  const power = Number(scientific.split("e")[1]);
  const plain = letter === "g" && power >= -4 && power <= decimals;
  const text = plain
    ? decimal(value, Math.min(decimals - power, MOST_DIGITS))
    : scientific.replace(/(?<=e.)\d$/, "0$&");
  return letter === "g" ? text.replace(/(?:\.0*|(\.\d*[1-9])0*)(?=e|$)/, "$1") : text;
}

/** The text of a directive that takes a term. `count` is the number between its tilde and its letter. */
function directive(letter: string, count: number | undefined, next: () => Cell, context: Context): string {
  const digits = Math.min(count ?? 6, MOST_DIGITS);
  switch (letter) {
    case "w":
      return context.write(next(), "plain");
    case "p":
    case "q":
      return context.write(next(), "quoted");
    case "k":
      return context.write(next(), "canonical");
    case "a":
    case "s":
      return spelling(next(), context);
    case "c":
      return String.fromCodePoint(codeOf(next(), context)).repeat(count ?? 1);
    case "d":
    case "D": {
      const value = numberCell(evaluate(next(), context));
      return fixedPoint(BigInt(context.integer(value)), count ?? 0, letter === "D");
    }
    case "e":
    case "f":
    case "g":
      return real(evaluate(next(), context), letter, digits);
    case "r":
    case "R": {
      if (!count || count < 2 || count > 36)
        throw formatFault(`~${letter} needs a base from 2 to 36, as in ~16${letter}`);
      const text = context.integer(next()).toString(count);
      return letter === "R" ? text.toUpperCase() : text;
    }
    case "i":
      next();
      return "";
  }
  throw formatFault(`${context.show(`~${letter}`)} is not a directive of format`);
}

/** The column at which output stands after a text that began at `column`. */
export function columnAfter(text: string, column: number): number {
  const start = text.lastIndexOf("\n") + 1;
  // The second half of a surrogate pair takes no column.
  return (start > 0 ? 0 : column) + text.slice(start).replace(/[\udc00-\udfff]/g, "").length;
}

/** What `format/2` writes when the output stands at `start`. */
export function format(template: Cell, given: Cell, start: number, context: Context): string {
  const { items, tail } = context.unlist(given);
  const args = (tail === EMPTY ? items : [given]).reverse();
  const next = () => {
    if (args.length === 0) throw formatFault("format has too few arguments", "not enough arguments");
    return args.pop() as Cell;
  };
  // `done` ends at the last column stop. `open` follows it, and padding goes in at each of its `fills`.
  let done = "";
  let open = "";
  let fills: { at: number; filler: string }[] = [];
  let stop = start;
  for (const [text, argument, letter] of spelling(template, context).matchAll(PIECE)) {
    const literal = argument?.[0] === "`" ? argument.codePointAt(1) : argument && Number(argument);
    const count = argument === "*" ? Number(context.natural(next())) : (literal as number | undefined);
    context.reserve(count ?? 0, 8);
    if (letter === undefined) open += text;
    else if (letter === "~") open += "~";
    else if (letter === "n") open += "\n".repeat(count ?? 1);
    else if (letter === "N") open += columnAfter(open, stop) > 0 ? "\n" : "";
    else if (letter === "t")
      fills.push({ at: open.length, filler: String.fromCodePoint(codeOf(count ?? 32, context)) });
    else if (letter !== "|" && letter !== "+") open += directive(letter, count, next, context);
    else {
      const column = columnAfter(open, stop);
      const target = letter === "|" ? (count ?? column) : (open.includes("\n") ? 0 : stop) + (count ?? 8);
      let padding = Math.max(0, target - column);
      stop = column + padding;
      if (fills.length === 0) fills.push({ at: open.length, filler: " " });
      for (let left = fills.length; left > 0; left--) {
        const { at, filler } = fills[left - 1];
        const share = Math.ceil(padding / left);
        open = open.slice(0, at) + filler.repeat(share) + open.slice(at);
        padding -= share;
      }
      done += open;
      open = "";
      fills = [];
    }
    context.meter.check(8 * (done.length + open.length));
  }
  if (args.length > 0) throw formatFault("format has too many arguments", "too many arguments");
  return done + open;
}
