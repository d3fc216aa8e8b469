import { type Diagnostic, formatDiagnostic, GrammarError, LimitError, type ParseError } from "@cfg/core";
import { CorpusError, printable } from "@cfg/core/internal/compile";
import { type Colors, FAILED, OutputError, type Session } from "./session.js";

/** Beyond this many problems, only `cfg check --json` has them all. */
const SHOWN_DIAGNOSTICS = 20;

/** Something that the user can mend. The message gives the cause and the remedy. */
export class CliError extends Error {
  override readonly name = "CliError";
  /** What it is about: `file` or `file:line:column`. */
  readonly place: string | undefined;

  constructor(message: string, place?: string) {
    super(message);
    this.place = place;
  }
}

/** Says what went wrong, never with a stack trace, and sets the exit status. `file` is what was being worked on. */
export function reportFailure(session: Session, error: unknown, file?: string): void {
  if (error instanceof OutputError && codeOf(error.cause) === "EPIPE") return;
  session.fail(FAILED);
  const colors = session.errorColors;
  if (error instanceof GrammarError || error instanceof CorpusError) {
    session.complain(showDiagnostics(error.diagnostics, colors));
    return;
  }
  const place = (error instanceof CliError ? error.place : undefined) ?? file ?? "cfg";
  session.complain(`${colors.bold(`${printable(place)}:`)} ${colors.red(printable(reasonOf(error)))}`);
}

/** What an error says, on one line. */
export function reasonOf(error: unknown): string {
  if (error instanceof CliError) return error.message;
  if (error instanceof LimitError) return withFlags(error.message);
  if (error instanceof OutputError) return `${error.message}: ${systemReason(error.cause)}`;
  const message = error instanceof Error ? error.message : String(error);
  const lacking = /^the grammar has (%\w+) (.*), but the option (\w+) lacks it; (it has .*)?/.exec(message);
  if (lacking) {
    const [, directive, name, part, misspelt] = lacking;
    return `the grammar has ${directive} ${name}; give --with a module that exports ${part}.${name}${misspelt ? ` (${misspelt})` : ""}`;
  }
  // The code of `--with` is at fault.
  if (/^(the guard|the external token|context\.next) /.test(message)) return message;
  if (/^the option (context|guards|externals)\./.test(message)) return message.replace("the option", "the export");
  // Where the libraries meet a bound of JavaScript itself, they give the cause and then the remedy.
  if (error instanceof RangeError && /^[a-z].*; /.test(message)) return message;
  if (/allocation failed|invalid (string|typed array|array buffer) length/i.test(message)) {
    return "this takes more memory than there is; split the input, or use a machine with more";
  }
  return `internal error: ${message}; please report this with the command and its files`;
}

/** The library's messages name its options, for which the command has flags. */
export function withFlags(message: string): string {
  const dashed = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return message
    .replace(/\bthe option limits\.(\w+)/g, (_, name) => `--max-${dashed(name)}`)
    .replace(/\bgive the text of (.*) as the option lexer\b/, "put $1 beside it, or name that file with --tokens")
    .replace(/\bthe option (k|table|layout|start|tokens)\b/g, "--$1");
}

export const codeOf = (error: unknown): unknown =>
  typeof error === "object" && error !== null && "code" in error ? error.code : undefined;

const SYSTEM_REASONS = new Map<unknown, string>([
  ["ENOENT", "there is no such file or directory"],
  ["ENOTDIR", "part of the path is not a directory"],
  ["EISDIR", "it is a directory; name the files in it"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["ENOSPC", "the disk is full"],
  ["EROFS", "the file system is read-only"],
  ["ENAMETOOLONG", "the name is too long for a file"],
  ["ELOOP", "its symbolic links form a loop"],
]);

/** Why a call to the operating system failed. */
export function systemReason(error: unknown): string {
  return SYSTEM_REASONS.get(codeOf(error)) ?? (error instanceof Error ? error.message : String(error));
}

export function showDiagnostics(diagnostics: readonly Diagnostic[], colors: Colors, most = SHOWN_DIAGNOSTICS): string {
  const shown = diagnostics.slice(0, most).map((diagnostic) => {
    const message = diagnostic.message.replace("the option rewrite: false", "--no-rewrite");
    const text = formatDiagnostic({ ...diagnostic, message, remedy: withFlags(diagnostic.remedy) });
    return paint(text, colors, diagnostic.severity === "warning" ? colors.yellow : colors.red);
  });
  const more = diagnostics.length - most;
  if (more > 0) shown.push(`… and ${more.toLocaleString("en-US")} more; cfg check --json lists them all`);
  return shown.join("\n\n");
}

export function showParseError(file: string, error: ParseError, colors: Colors): string {
  const advice = error.advice ? `\n  ${error.advice}` : "";
  return paint(`${printable(file)}:${error.message}`, colors, colors.red) + advice;
}

/** Colours the place, the message and the mark of the code frame. */
function paint(text: string, colors: Colors, tint: (text: string) => string): string {
  return text
    .replace(/^(.*?\d+:\d+:) (.*)/, (_, place, message) => `${colors.bold(place)} ${tint(message)}`)
    .replace(/^( +\| +)(\^+)$/m, (_, gutter, mark) => gutter + tint(mark));
}

/** Shows warnings, unless the command is to be quiet. */
export function warn(session: Session, warnings: readonly Diagnostic[]): void {
  if (warnings.length > 0 && !session.quiet) session.complain(showDiagnostics(warnings, session.errorColors));
}
