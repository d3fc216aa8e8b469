/** Lets `instanceof` hold for the errors of generated parsers, and of the CommonJS or any other copy of a package. */
export function recognizeByName(type: abstract new (...args: never[]) => Error, name: string, mark: string): void {
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: { prototype: object }, value: unknown) {
      if (this !== type) return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
      return value instanceof Error && value.name === name && mark in value;
    },
  });
}

/** A copy whose strings share nothing. In V8 a slice keeps the whole of its source alive, which may be megabytes. */
const detached = <Data>(data: Data): Data => JSON.parse(JSON.stringify(data));

/** A syntax error. It holds no part of the input but what it shows. The message is `line:column: reason`, then the code frame. */
export class ParseError extends Error {
  override readonly name = "ParseError";
  /** The UTF-16 offset of the first token that no sentence can continue with. */
  declare readonly offset: number;
  /** The offset at which that token ends. */
  declare readonly end: number;
  /** From 1. LF, CR LF and CR end a line. */
  declare readonly line: number;
  /** From 1, in code points. */
  declare readonly column: number;
  /** The name of that token, or the JSON string of a character that starts no token. */
  declare readonly found: string;
  /** The names of exactly the tokens that could stand there, sorted by code unit. */
  declare readonly expected: readonly string[];
  /** The message without its position and code frame. */
  declare readonly reason: string;
  /** The line of input, with a mark under the token. */
  declare readonly frame: string;
  /** For the grammar's author: a change to the grammar that may make it take this input. It is not in the message. */
  declare readonly advice?: string;

  constructor(facts: Omit<ParseError, keyof Error>) {
    super(detached(`${facts.line}:${facts.column}: ${facts.reason}\n${facts.frame}`));
    Object.assign(this, facts, detached({ found: facts.found, reason: facts.reason, frame: facts.frame }));
    // Until the stack is first read, V8 holds on to the functions in it, and so to the text that they were parsing.
    void this.stack;
  }
}
recognizeByName(ParseError, "ParseError", "expected");

/** Work was stopped before it could use up the memory or the user's patience. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  /** The option that raises the limit, such as `limits.work`. A few limits have none. */
  readonly option: string | undefined;
  /** The value that was in force. */
  readonly limit: number;

  /**
   * @param what - What grew too large, as the subject of a sentence: "the lexer's automaton".
   * @param otherwise - What to do if there is no `option`.
   */
  constructor(what: string, option: string | undefined, limit: number, otherwise = "split the grammar") {
    const remedy = option ? `raise it with the option ${option}` : `no option raises it, so ${otherwise}`;
    super(`${what} passed the limit of ${limit.toLocaleString("en-US")}; ${remedy}`);
    this.option = option;
    this.limit = limit;
  }
}
recognizeByName(LimitError, "LimitError", "limit");
