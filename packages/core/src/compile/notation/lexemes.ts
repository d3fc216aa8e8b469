import { limitError } from "../../base/limits.js";
import { quote } from "../../base/printable.js";
import type { Limits } from "../../program/limits.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import { adviceOn } from "./foreign-syntax.js";
import type { Atom } from "./grammar.js";
import { builtInNamed } from "./guards.js";
import { printName } from "./print.js";
import { type Lexeme, placeIn, Scanner } from "./scan.js";

/** What other notations put between a rule's name and its body. */
const DEFINERS = new Set([":", "::=", ":=", "->", "<-", "=>", "→", "←"]);

/** Whether the directive stands in the text, other than in a comment, a literal or a pattern. */
function hasDirective(text: string, directive: string): boolean {
  if (!text.includes(directive)) return false;
  const scanner = new Scanner(text, []);
  for (let lexeme = scanner.next(); lexeme.kind !== "end"; lexeme = scanner.next()) {
    if (lexeme.kind === "directive" && lexeme.text === directive) return true;
  }
  return false;
}

/** The lexemes of a grammar with one of look-ahead, and the problems met in them. */
export class Lexemes {
  readonly problems: Problem[] = [];
  readonly limits: Limits;
  /** The text has `%ordered` somewhere. That changes what `x*?` means, in earlier rules too. */
  readonly ordered: boolean;
  /** The same of the file that does the importing, whose word counts for the whole grammar. */
  readonly rootOrdered: boolean;
  /** The text, or one that imports it, has `%token`. Only then may a pattern stand inside a rule. */
  readonly hasTokenRules: boolean;
  readonly text: string;
  /** The index of the text among the grammar's sources. */
  readonly source: number;
  current: Lexeme;
  following: Lexeme;
  /** Where the last lexeme taken ends. */
  end = 0;
  /** The statement in hand has had a syntax error, so that any other would be its echo. */
  failed = false;
  /** The sign that the last rule was defined with. */
  definer = "=";
  readonly #scanner: Scanner;
  #size = 0;

  constructor(text: string, limits: Limits, source = 0, importer?: Lexemes) {
    this.limits = limits;
    this.ordered = hasDirective(text, "%ordered");
    this.rootOrdered = importer?.rootOrdered ?? this.ordered;
    this.hasTokenRules = importer?.hasTokenRules || hasDirective(text, "%token");
    this.text = text;
    this.source = source;
    this.#scanner = new Scanner(text, this.problems, source);
    this.current = this.#scanner.next();
    this.following = this.#scanner.next();
  }

  take(): Lexeme {
    const taken = this.current;
    if (taken.problems && !this.failed) for (const problem of taken.problems) this.problems.push(problem);
    if (taken.kind !== "sign" || taken.text === "|") this.#count();
    this.end = taken.place.end;
    this.current = this.following;
    this.following = this.#scanner.next();
    return taken;
  }

  #count(): void {
    if (++this.#size > this.limits.grammarSize) throw limitError("the grammar's size", this.limits, "grammarSize");
  }

  at(sign: string): boolean {
    return this.current.text === sign && this.current.kind === "sign";
  }

  followedBy(sign: string): boolean {
    return this.following.text === sign && this.following.kind === "sign";
  }

  eat(sign: string): boolean {
    if (!this.at(sign)) return false;
    this.take();
    return true;
  }

  /** Takes a name or a literal, unless it begins the next rule. */
  atom(): Atom | undefined {
    const { kind, text, flags, place } = this.current;
    if (kind !== "literal" && (kind !== "name" || this.atStatement())) return undefined;
    this.take();
    return kind === "name" ? { kind, name: text, place } : { kind, text, ignoreCase: flags === "i", place };
  }

  /** The current lexeme is `=` or stands in for it. */
  atDefiner(): boolean {
    return this.current.kind === "sign" && (this.current.text === "=" || DEFINERS.has(this.current.text));
  }

  /** A rule or a directive begins here, or the text ends. */
  atStatement(): boolean {
    const { kind, text, startsLine } = this.current;
    if (kind === "directive") return text !== "%prec" && text !== "%empty" && !builtInNamed(text);
    if (kind !== "name" || this.following.kind !== "sign") return kind === "end";
    const sign = this.following.text;
    // `:` and `->` have uses inside a rule, so they begin one only in a text that has been using them so.
    if (sign === ":" || sign === "->") return startsLine && sign === this.definer;
    if (sign === "<") return this.following.flags === "=";
    return sign === "=" || DEFINERS.has(sign);
  }

  atStatementEnd(): boolean {
    return this.at(";") || this.atStatement();
  }

  /** Takes the `;` after `what`. */
  close(what: string): void {
    if (this.eat(";") || this.failed) return;
    const { kind, text, place, startsLine } = this.current;
    const field = kind === "name" && !startsLine && this.following.place.start === place.end;
    const remedy = field ? `add ; here, or for a field write ${printName(text, true)}:x` : "add ; here";
    this.report(`${what} does not end with ;`, remedy, { start: this.end, end: this.end });
  }

  /** From `start` to the end of the last lexeme taken. */
  since(start: number): Place {
    return placeIn(this.source, start, Math.max(start, this.end));
  }

  /** Reports a slip after which reading goes on as usual. */
  report(message: string, remedy: string, place: Place, code = "syntax"): void {
    if (!this.failed) this.problems.push({ code, message, remedy, place });
  }

  /** Reports what is allowed, but is probably a slip. */
  warn(message: string, remedy: string, place: Place, code: string): void {
    if (!this.failed) this.problems.push({ severity: "warning", code, message, remedy, place });
  }

  /** Reports an error after which the rest of the statement cannot be trusted. */
  fail(message: string, remedy: string, place: Place, code = "syntax"): undefined {
    this.report(message, remedy, place, code);
    this.failed = true;
  }

  /** Fails because the current lexeme is not `wanted`. */
  unexpected(wanted: string, remedy: string): undefined {
    const { kind, place, problems } = this.current;
    if (kind === "broken" && problems) return this.fail(problems[0].message, problems[0].remedy, place);
    if (this.atStatement()) return this.fail(`expected ${wanted} here`, remedy, { start: this.end, end: this.end });
    const written = this.text.slice(place.start, place.end);
    const found = kind === "literal" ? `the literal ${quote(this.current.text)}` : quote(written);
    return this.fail(`expected ${wanted}, but found ${found}`, adviceOn(this.current) ?? remedy, place);
  }
}
