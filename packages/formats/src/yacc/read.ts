import type { Place } from "@cfg/core";
import { type PrecedenceLevel, quote, suggest } from "@cfg/core/internal/compile";
import type { Reading } from "../draft.js";
import { type Lexeme, Lexemes, notation } from "../lexemes.js";

/** An identifier, a character in single quotes or a string, the last two with their escapes read. */
export interface YaccSymbol {
  readonly kind: "NAME" | "CHARACTER" | "STRING";
  readonly text: string;
  /** `exp[left]` */
  readonly reference?: string;
  readonly place: Place;
}

/** One alternative of a rule, without its actions. */
export interface YaccProduction {
  readonly head: YaccSymbol;
  readonly symbols: readonly YaccSymbol[];
  /** For each action in mid-rule: how many symbols come before it. */
  readonly actions: readonly number[];
  readonly prec?: YaccSymbol;
  readonly place: Place;
}

/** One line of `%left`, `%right`, `%nonassoc` or `%precedence`. */
export interface YaccLevel {
  readonly associativity: PrecedenceLevel["associativity"] | "precedence";
  readonly symbols: YaccSymbol[];
}

/** What a `.y` file says about its language. */
export interface YaccFile {
  readonly productions: YaccProduction[];
  /** A symbol is here once for each declaration. The number 0 makes it the end of the input. */
  readonly tokens: { readonly symbol: YaccSymbol; readonly alias?: string; readonly number?: number }[];
  /** Loosest first. */
  readonly levels: YaccLevel[];
  /** What `%nterm` lists. These need no rules, and then match nothing. */
  readonly nonterminals: YaccSymbol[];
  start?: YaccSymbol;
  /** `%glr-parser`: conflicts that precedence leaves open are not settled. */
  general: boolean;
  /** `%no-default-prec`: only `%prec` gives a production a level. */
  explicitPrecedence: boolean;
  /** `%define lr.type` asks for the choices of canonical LR(1), and not those of LALR(1). */
  canonical: boolean;
}

// Code and types are skipped in modes of their own, so that all that is left of one is its two outer brackets.
const YACC = notation(String.raw`
  NAME      = /[A-Za-z_.][\w.-]*/ ;
  CHARACTER = /'(?:[^'\\\r\n]|\\.)*'/ ;
  STRING    = /"(?:[^"\\\r\n]|\\.)*"/ ;
  NUMBER    = /[0-9]+|0[xX][0-9a-fA-F]+/ ;
  DIRECTIVE = /%[A-Za-z][\w-]*/ ;
  REFERENCE = /\[(?:\s|\/\*[^*]*\*+(?:[^*\/][^*]*\*+)*\/|\/\/[^\n]*\n)*[A-Za-z_.][\w.-]*(?:\s|\/\*[^*]*\*+(?:[^*\/][^*]*\*+)*\/|\/\/[^\n]*\n)*\]/ ;
  UNCLOSED  = /["']|\/\*/ ;
  signs     = ":" "|" ";" "%%" "%?" "%{" "%}" "{" "}" "_(" ")" "<" ">" ;
  SPACE     = /[\s,]+/ ;
  COMMENT   = /\/\/(?:[^\r\n\\]|\\\r?\n|\\)*|\/\*[^*]*\*+(?:[^*\/][^*]*\*+)*\/|#line [^\r\n]*/ ;
  OPEN      = /\{/ ;
  CLOSE     = /\}/ ;
  CODE      = /"(?:[^"\\\r\n]|\\\r?\n|\\.)*"|'(?:[^'\\\r\n]|\\.){1,10}'|[0-9][\w.]*(?:'\w+)*|\w+|\s+|./s ;
  RAW       = /R"\(.*?\)"/s ;
  TYPE      = /->|[^<>]/ ;
  INNER     = /</ ;
  OUTER     = />/ ;
  OTHER     = /./s ;
  %skip SPACE COMMENT OPEN CLOSE CODE RAW TYPE INNER OUTER ;
  %mode main     COMMENT "{" -> push action "%{" -> push prologue "<" -> push tag ;
  %mode tag      TYPE INNER -> push angles ">" -> pop ;
  %mode angles   TYPE INNER -> push angles OUTER -> pop ;
  %mode action   COMMENT CODE RAW OPEN -> push braces "}" -> pop ;
  %mode braces   COMMENT CODE RAW OPEN -> push braces CLOSE -> pop ;
  %mode prologue COMMENT CODE RAW "%}" -> pop ;
`);

const SAMPLE = "a rule looks like list: %empty | list item ;";
const ASSOCIATIVITIES = new Map<string, YaccLevel["associativity"]>([
  ["%left", "left"],
  ["%right", "right"],
  ["%nonassoc", "nonassoc"],
  ["%binary", "nonassoc"],
  ["%precedence", "precedence"],
]);
const IGNORED = `%code %debug %default-prec %define %defines %destructor %error-verbose %expect %expect-rr
  %file-prefix %fixed-output-files %glr-parser %header %ident %initial-action %language %lex-param %locations
  %name-prefix %no-default-prec %no-lines %nondeterministic-parser %nterm %output %param %parse-param %printer
  %pure-parser %require %skeleton %token-table %type %union %verbose %yacc`.split(/\s+/);
const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Reads the declarations and the rules. What follows a second `%%` is code. */
export function readYacc({ sources, limits, problems }: Reading): YaccFile {
  const input = new Lexemes(YACC, sources[0].text, limits, problems);
  const reader = new Reader(input);
  input.statements(
    () => reader.statement(),
    () => (input.at("%%", "DIRECTIVE") ? !/^%(?:prec|empty)$/.test(input.peek().text) : reader.atRule()),
  );
  return reader.file;
}

class Reader {
  readonly file: YaccFile = {
    productions: [],
    tokens: [],
    levels: [],
    nonterminals: [],
    general: false,
    canonical: false,
    explicitPrecedence: false,
  };
  readonly #input: Lexemes;
  /** How many `%%` have been passed. */
  #separators = 0;

  constructor(input: Lexemes) {
    this.#input = input;
  }

  /** The `;` after a rule is optional, so a rule is known by its colon. */
  atRule(): boolean {
    const input = this.#input;
    return input.at("NAME") && input.kind(input.kind(1) === "REFERENCE" ? 2 : 1) === ":";
  }

  statement(): void {
    const input = this.#input;
    if (input.eat(";") || this.#code("%{", "%}")) return;
    if (input.at("DIRECTIVE")) this.#declaration(input.take());
    else if (this.atRule()) this.#rule();
    else if (!input.eat("%%")) input.unexpected("a rule or a declaration", SAMPLE);
    else if (++this.#separators > 1 || this.file.productions.length > 0) while (!input.at("end")) input.take();
  }

  #code(opener = "{", closer = "}"): boolean {
    const input = this.#input;
    const open = input.eat(opener);
    if (open && !input.eat(closer))
      input.fail(open.place, `this ${opener} is never closed`, `end the code with ${closer}`);
    return open !== undefined;
  }

  #tag(): boolean {
    const input = this.#input;
    const open = input.eat("<");
    if (open && !input.eat(">")) input.fail(open.place, "this < is never closed", "end the type with >");
    return open !== undefined;
  }

  #declaration(lexeme: Lexeme): void {
    const input = this.#input;
    const { file } = this;
    const directive = lexeme.text.replaceAll("_", "-");
    const associativity = ASSOCIATIVITIES.get(directive);
    if (associativity) file.levels.push({ associativity, symbols: this.#tokens(false) });
    else if (directive === "%token" || directive === "%term") this.#tokens(true);
    else if (directive === "%nterm")
      for (let one = this.#tagged(); one; one = this.#tagged()) file.nonterminals.push(one);
    else if (directive === "%start") {
      const symbol = this.#symbol() ?? input.unexpected("a rule's name after %start", "write it like %start program");
      file.start ??= symbol;
      while (this.#symbol());
    } else if (directive === "%prec" || directive === "%empty") {
      input.fail(lexeme.place, `${lexeme.text} stands outside a rule`, "move it into its alternative");
    } else this.#setting(directive, lexeme);
  }

  /** A directive that declares no symbols. A few of them bear on conflicts. */
  #setting(directive: string, { text, place }: Lexeme): void {
    const input = this.#input;
    const { file } = this;
    if (!IGNORED.includes(directive)) {
      const near = suggest(directive, [...ASSOCIATIVITIES.keys(), "%token", "%start", ...IGNORED]);
      input.warn(
        "unknown-directive",
        place,
        `${text} is not one of Bison's directives, and is ignored`,
        near ? `did you mean ${near}?` : "remove it, if it says nothing about the language",
      );
    }
    const words: string[] = [];
    while (!input.at("DIRECTIVE", "%%", "%{", ";", "UNCLOSED", "end") && !this.atRule()) {
      if (!this.#code() && !this.#tag()) words.push(input.take().text.replaceAll('"', ""));
    }
    if (directive === "%glr-parser") file.general = true;
    if (directive.endsWith("default-prec")) file.explicitPrecedence = directive === "%no-default-prec";
    if (directive === "%define" && words[0] === "lr.type") file.canonical = words[1] !== "lalr";
  }

  /** After `%token`, a string is the alias of the name before it; after `%left`, it is a symbol of its own. */
  #tokens(aliases: boolean): YaccSymbol[] {
    const input = this.#input;
    const symbols: YaccSymbol[] = [];
    for (;;) {
      const symbol = this.#tagged();
      if (!symbol) return symbols;
      const number = input.at("NUMBER") ? Number(input.take().text) : undefined;
      const translated = input.eat("_(");
      const alias = aliases && input.at("STRING") ? this.#symbol()?.text : undefined;
      if (translated) input.expect(")", ") after the alias", 'write it like _("number")');
      symbols.push(symbol);
      this.file.tokens.push({ symbol, alias, number });
    }
  }

  /** The next symbol of a declaration, after any types. */
  #tagged(): YaccSymbol | undefined {
    while (this.#tag());
    return this.#symbol();
  }

  #symbol(): YaccSymbol | undefined {
    const input = this.#input;
    const kind = input.kind();
    if ((kind !== "NAME" && kind !== "CHARACTER" && kind !== "STRING") || this.atRule()) return undefined;
    const { text: written, place } = input.take();
    const text = kind === "NAME" ? written : this.#unescape(written.slice(1, -1), place);
    if (kind === "CHARACTER" && text === "")
      input.fail(place, "a literal cannot be empty", "remove it, or write %empty");
    if (kind === "CHARACTER" && [...text].length > 1) {
      input.fail(place, `${written} holds more than one character`, "put longer text in double quotes");
    }
    return { kind, text, place };
  }

  #unescape(text: string, place: Place): string {
    return text.replace(/\\(x[0-9a-fA-F]+|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[0-7]{1,3}|.)/g, (written, body: string) => {
      if (Object.hasOwn(ESCAPES, body)) return ESCAPES[body];
      if (`\\'"?`.includes(body)) return body;
      const code = /^[xuU]/.test(body) ? Number.parseInt(body.slice(1), 16) : Number.parseInt(body, 8);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      return this.#input.fail(
        place,
        `${quote(written)} is not an escape`,
        "use one of C's escapes, or \\\\ for a backslash",
      );
    });
  }

  #rule(): void {
    const input = this.#input;
    const { text, place } = input.take();
    input.eat("REFERENCE");
    input.take();
    do {
      this.#production({ kind: "NAME", text, place });
      while (input.eat(";"));
    } while (input.eat("|"));
  }

  #production(head: YaccSymbol): void {
    const input = this.#input;
    const symbols: YaccSymbol[] = [];
    const actions: number[] = [];
    let prec: YaccSymbol | undefined;
    let empty: Place | undefined;
    while (!input.at("|", ";", "%%", "end") && !this.atRule()) {
      const symbol = this.#symbol();
      if (symbol) symbols.push({ ...symbol, reference: this.#reference() });
      else if (this.#code()) {
        actions.push(symbols.length);
        this.#reference();
      } else if (!this.#tag()) {
        const { text, place } = this.#annotation(head);
        if (text === "%prec")
          prec = this.#symbol() ?? input.unexpected("a token after %prec", "write it like %prec UMINUS");
        else if (text === "%empty") empty = place;
        else input.eat("NUMBER");
      }
    }
    // The action at the very end runs when the alternative is reduced, and needs no rule of its own.
    if (actions.at(-1) === symbols.length) actions.pop();
    if (empty && symbols.length > 0) input.fail(empty, "%empty marks an alternative that is not empty", "remove it");
    const start = symbols[0]?.place.start ?? empty?.start ?? input.end;
    const place = input.place(start, symbols.at(-1)?.place.end ?? empty?.end ?? start);
    this.file.productions.push({ head, symbols, actions, prec, place });
  }

  /** The name in `[left]`, without the comments around it. */
  #reference(): string | undefined {
    return this.#input
      .eat("REFERENCE")
      ?.text.slice(1, -1)
      .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "")
      .trim();
  }

  /** Takes what stands in an alternative and is no symbol, action or type. */
  #annotation(head: YaccSymbol): Lexeme {
    const input = this.#input;
    const { text, place } = input.peek();
    if (text === "%?") {
      const message = `${head.text} has a predicate, which is code and cannot be run`;
      input.error("semantic-predicate", place, message, "remove it, and check the condition on the tree");
    } else if (!/^%(?:prec|empty|dprec|merge|expect(?:[-_]rr)?)$/.test(text)) {
      // Old yacc writes `= { action }`.
      if (text !== "=" || input.kind(1) !== "{") input.unexpected("a symbol, an action, | or ;", SAMPLE);
    }
    return input.take();
  }
}
