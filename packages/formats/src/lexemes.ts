import type { Limits, Place } from "@cfg/core";
import { type Problem, quote, type Rules, rulesFor, type TokenBuffer, tokenize } from "@cfg/core/internal/compile";
import { INVALID, limitError } from "@cfg/core/internal/runtime";

/** The tokens of a notation, built when they are first needed. They must cover every character. */
export type Notation = () => Rules;

/** @param tokens - Token rules in `.cfg` notation. */
export function notation(tokens: string): Notation {
  let rules: Rules | undefined;
  return () => {
    rules ??= rulesFor(`start = ;\n${tokens}`);
    return rules;
  };
}

/** A word of grammar text. */
export interface Lexeme {
  /** The name of its token, the text of a literal token, or `"end"`. */
  readonly kind: string;
  readonly text: string;
  readonly place: Place;
}

/** Unwinds from a syntax error to the statement that holds it. */
const ABANDONED = new Error("the statement was abandoned");

/** A cursor over the lexemes of a text, which collects the problems met in them. */
export class Lexemes {
  readonly text: string;
  readonly problems: Problem[];
  readonly #limits: Limits;
  readonly #source: Pick<Place, "source">;
  readonly #tokens: TokenBuffer;
  readonly #kinds: readonly string[];
  #index = 0;
  #depth = 0;

  /** @param source - The index of the text among the grammar's sources. */
  constructor(notation: Notation, text: string, limits: Limits, problems: Problem[], source = 0) {
    const rules = notation();
    this.text = text;
    this.problems = problems;
    this.#limits = limits;
    this.#source = source === 0 ? {} : { source };
    this.#tokens = tokenize(rules, text);
    this.#kinds = rules.tokens.map(({ name, literal, rule }) => literal?.text ?? (rule ? name : "end"));
  }

  /** The kind of the current lexeme, or of the one so far ahead. */
  kind(ahead = 0): string {
    const index = this.#index + ahead;
    const type = this.#tokens.types[index];
    return index >= this.#tokens.count || type === INVALID ? "end" : this.#kinds[type];
  }

  at(...kinds: string[]): boolean {
    return kinds.includes(this.kind());
  }

  peek(): Lexeme {
    const kind = this.kind();
    const start = kind === "end" ? this.end : this.#tokens.starts[this.#index];
    const end = kind === "end" ? start : this.#tokens.ends[this.#index];
    return { kind, text: this.text.slice(start, end), place: this.place(start, end) };
  }

  take(): Lexeme {
    const lexeme = this.peek();
    if (lexeme.kind !== "end") this.#index++;
    return lexeme;
  }

  eat(kind: string): Lexeme | undefined {
    return this.kind() === kind ? this.take() : undefined;
  }

  expect(kind: string, wanted: string, remedy: string): Lexeme {
    return this.eat(kind) ?? this.unexpected(wanted, remedy);
  }

  /** Where the last lexeme taken ends. */
  get end(): number {
    return this.#index === 0 ? 0 : this.#tokens.ends[this.#index - 1];
  }

  place(start: number, end: number): Place {
    return { start, end, ...this.#source };
  }

  /** From the start of `first` to the end of the last lexeme taken. */
  since(first: Place): Place {
    return this.place(first.start, Math.max(first.start, this.end));
  }

  error(code: string, place: Place, message: string, remedy: string): void {
    this.problems.push({ code, message, remedy, place });
  }

  warn(code: string, place: Place, message: string, remedy: string): void {
    this.problems.push({ severity: "warning", code, message, remedy, place });
  }

  /** Reports a syntax error and abandons the statement. */
  fail(place: Place, message: string, remedy: string): never {
    this.error("syntax", place, message, remedy);
    throw ABANDONED;
  }

  /** Fails at the current lexeme. Every notation has a token `UNCLOSED` for the opening of what has no end. */
  unexpected(wanted: string, remedy: string): never {
    const { kind, text, place } = this.peek();
    if (kind === "UNCLOSED") this.fail(place, `${quote(text)} is never closed`, "add its closing mark");
    const found = kind === "end" ? "the end of the text" : /^[\r\n]/.test(text) ? "the end of the line" : quote(text);
    this.fail(place, `expected ${wanted}, but found ${found}`, remedy);
  }

  /** Reads statements up to the end. After one that fails, it passes over lexemes until one can `resume`. */
  statements(read: () => void, resume: () => boolean): void {
    while (this.kind() !== "end") {
      const first = this.#index;
      try {
        read();
      } catch (error) {
        if (error !== ABANDONED) throw error;
        this.#depth = 0;
        if (this.#index === first) this.take();
        while (this.kind() !== "end" && !resume()) this.take();
      }
    }
  }

  /** Reads something that stands inside brackets. */
  nested<T>(read: () => T): T {
    if (++this.#depth > this.#limits.nesting) throw limitError("the nesting of groups", this.#limits, "nesting");
    const result = read();
    this.#depth--;
    return result;
  }
}
