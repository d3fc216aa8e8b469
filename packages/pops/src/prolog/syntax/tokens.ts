import { type Rules, rulesFor, type TokenBuffer, tokenize } from "@cfg/core/internal/compile";

const KINDS = [
  "PUNCTUATION",
  "NAME",
  "SYMBOL",
  "VARIABLE",
  "NUMBER",
  "QUOTED",
  "STRING",
  "CODES",
  "UNCLOSED",
  "OTHER",
] as const;

/** `END` is the full stop that ends a clause. */
export type Kind = (typeof KINDS)[number] | "END" | "EOF";

/** The letters of names. Those of Unicode make the lexer several times as slow to build, and few programs need them. */
const ASCII = { lower: "a-z", upper: "A-Z", other: "0-9" };
const UNICODE = { lower: "\\p{Ll}\\p{Lo}\\p{Lm}", upper: "\\p{Lu}\\p{Lt}", other: "\\p{N}\\p{M}" };

/** The tokens of Prolog. `UNCLOSED` and `OTHER` take what is wrong, so that every text can be read to its end. */
function tokenGrammar({ lower, upper, other }: typeof ASCII): string {
  const { raw } = String;
  const rest = `[${lower}${upper}${other}_]*`;
  const sign = raw`\-+\\^<>=~:.?@#&$`;
  const escaped = raw`\\(?:x[0-9a-fA-F]+\\|[0-7]+\\|\r\n|[^x0-7])`;
  const inside = (mark: string, barred = "") => raw`${mark}(?:[^${mark}\\${barred}]|${mark}${mark}|${escaped})*`;
  const atom = inside("'", raw`\r\n`);
  const comment = raw`\/\*(?:[^*]|\*+[^*\/])*`;
  const digits = "[0-9]+(?:_[0-9]+)*";
  const radix = "0x[0-9a-fA-F]+|0o[0-7]+|0b[01]+|[1-9][0-9]?'[0-9a-zA-Z]+";
  const character = raw`0'(?:[^'\\\r\n]|''|${escaped}|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8})`;
  return raw`
    text = (${KINDS.join(" | ")})* ;
    %skip /\s+/ /%[^\r\n]*/ /${comment}\*+\// ;
    PUNCTUATION = /[()\[\]{},|]/ ;
    NAME = /[${lower}]${rest}|[!;]/ ;
    SYMBOL = /[${sign}*][${sign}*\/]*|\/(?:[${sign}\/][${sign}*\/]*)?/ ;
    VARIABLE = /[${upper}_]${rest}/ ;
    NUMBER = /${digits}(?:\.[0-9]+)?(?:[eE][+\-]?[0-9]+)?|1\.0Inf|1\.5NaN|${radix}|${character}/ ;
    QUOTED = /${atom}'/ ;
    STRING = /${inside('"')}"/ ;
    CODES = /${inside("`")}${"`"}/ ;
    UNCLOSED = /${atom}|${inside('"', raw`\r\n`)}|${inside("`", raw`\r\n`)}|${comment}\**/ ;
    OTHER = /./s ;`;
}

const languages = new Map<typeof ASCII, { rules: Rules; kinds: Kind[] }>();

/** A cursor over the tokens of a Prolog text. */
export class Tokens {
  #index = 0;
  readonly #buffer: TokenBuffer;
  readonly #kinds: readonly Kind[];

  constructor(readonly source: string) {
    const letters = /[\u0080-\uffff]/.test(source) ? UNICODE : ASCII;
    let language = languages.get(letters);
    if (!language) {
      const rules = rulesFor(tokenGrammar(letters));

      language = { rules, kinds: rules.tokens.map(({ name }) => KINDS.find((kind) => kind === name) ?? "EOF") };
      languages.set(letters, language);
    }
    // A first line that starts with #! reads as a comment.
    this.#buffer = tokenize(language.rules, source.replace(/^(\ufeff?)#!/, "$1%!"));
    this.#kinds = language.kinds;
  }

  kind(ahead = 0): Kind {
    const kind = this.#kinds[this.#buffer.types[this.#index + ahead]];
    if (kind !== "SYMBOL" || this.text(ahead) !== ".") return kind;
    return /[^\s%]/.test(this.source.charAt(this.end(ahead))) ? kind : "END";
  }

  start(ahead = 0): number {
    return this.#buffer.starts[this.#index + ahead];
  }

  end(ahead = 0): number {
    return this.#buffer.ends[this.#index + ahead];
  }

  text(ahead = 0): string {
    return this.source.slice(this.start(ahead), this.end(ahead));
  }

  /** Whether the next token follows this one with no space between. */
  get touchesNext(): boolean {
    return this.end() === this.start(1);
  }

  /** Whether this token is followed at once by "(", which makes it the name of a compound. */
  get opensArguments(): boolean {
    return this.source[this.end()] === "(";
  }

  advance(): void {
    if (this.#index < this.#buffer.count) this.#index++;
  }
}
