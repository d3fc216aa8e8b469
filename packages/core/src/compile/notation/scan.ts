import type { Place, Problem } from "../diagnostics/diagnostic.js";
import { readEscapes, writeQuoted } from "./escapes.js";

/** A word of grammar text. */
export interface Lexeme {
  /** A `sign` is anything else, whether or not the notation has it; `broken` is a literal or pattern with no end. */
  readonly kind: "name" | "literal" | "pattern" | "directive" | "sign" | "broken" | "end";
  /** A name or literal with its escapes read, the body of a pattern, or the text as written. */
  readonly text: string;
  /** The flags of a literal or a pattern; a backtick for a name written in them; `=` for a `<` before parameters. */
  readonly flags: string;
  readonly place: Place;
  /** Nothing but space and comments comes before it on its line. */
  readonly startsLine: boolean;
  /** What is wrong inside it. The reader reports these only if it gets this far without an error. */
  readonly problems?: readonly Problem[];
}

/** The source of a pattern for a name without backticks. */
export const IDENTIFIER = "[\\p{ID_Start}_]\\p{ID_Continue}*";

const SINGLE_SIGNS = ";|()?!";
const NAME = new RegExp(IDENTIFIER, "uy");
const HYPHENATED = /(?:-\p{ID_Continue}+)+/uy;
const IGNORE_CASE = /i(?!\p{ID_Continue})/uy;
const FLAGS = /[A-Za-z]*/y;
const DIRECTIVE = /%[A-Za-z][\w-]*(?<!-)/y;
const SPACE = /\s/;
const REST_OF_LINE = /[^\n\r]*/y;
/** `<A, B> =`, which tells the definition of a template from a use. */
const PARAMETERS = /<[\p{ID_Continue}\s,`-]{0,1000}>\s*=/uy;

// Much of what follows is not of this notation. It is recognised so that an error can say how the same is written here.

/** `<name>`, as in BNF. */
const ANGLED = /<\p{ID_Start}[\p{ID_Continue} -]{0,200}>/uy;
/** `# label` at the end of an alternative, as in ANTLR. */
const HASH_LABEL = /#(?=[ \t]*\w+[ \t]*[;|])/y;
const CURLY_QUOTED = /[“”„][^“”"\n\r]{0,200}[“”"]|[‘’][^‘’'\n\r]{0,200}[‘’']/y;
/** Brackets of other notations are one sign with all they hold, so that a quote or a `;` inside misleads nobody. */
const SIGN = /\*\*|\+\+|->|::=|:=|<-|=>|%%|\.\.+|[0-9]+|\[(?:[^\]\\\n\r]|\\.){0,200}\]|./suy;
/** In an action in braces: a brace, or a string, whose braces do not count. */
const CODE_PART = /[{}]|"(?:[^"\\\n]|\\.){0,200}"|'(?:[^'\\\n]|\\.){0,200}'/g;

const FLAG_ADVICE =
  "the flags are i (ignore case), m (^ and $ match at line ends), s (a dot matches line ends), v (set operations) and l (lazy quantifiers as in ANTLR); for a slash in the pattern, write \\/";

/** A place in one of a grammar's sources. Those in the first do not say so. */
export const placeIn = (source: number, start: number, end: number): Place =>
  source === 0 ? { start, end } : { start, end, source };

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const BLANK = 0x20;
const LAST_ASCII = 0x7f;

const endsLine = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;

/** Cuts grammar text into lexemes. It never fails, and takes linear time. */
export class Scanner {
  readonly #text: string;
  readonly #problems: Problem[];
  readonly #source: number;
  #at = 0;
  #startsLine = true;
  #last: Lexeme | undefined;
  /** The scanner is inside a `%skip`, where a pattern may follow a name. */
  #inSkip = false;
  /** The closers that were once sought in vain, so that the rest of the text is not searched again. */
  readonly #unclosed = new Set<string>();

  /**
   * @param problems - Takes the problems that lie between lexemes.
   * @param source - The index of the text among the grammar's sources, for the places of lexemes.
   */
  constructor(text: string, problems: Problem[], source = 0) {
    this.#source = source;
    this.#text = text;
    this.#problems = problems;
  }

  next(): Lexeme {
    this.#passSpace();
    this.#last = this.#scan(this.#at);
    this.#startsLine = false;
    return this.#last;
  }

  #scan(start: number): Lexeme {
    const first = this.#text[start];
    if (first === undefined) return this.#lexeme("end", start, "");
    if (first === '"' || first === "'" || first === "`") return this.#quoted(start, first);
    if (first === "/") return this.#pattern(start);
    if (SINGLE_SIGNS.includes(first)) return this.#lexeme("sign", this.#at++, first);
    if (this.#take(NAME)) return this.#name(start);
    if (first === "%" && this.#take(DIRECTIVE)) return this.#lexeme("directive", start);
    if (first === "#") {
      this.#at++;
      return this.#misspelt("sign", start, "->", "# does not name an alternative", "write -> before the name");
    }
    if (first === "<" && this.#touchesName(start)) {
      PARAMETERS.lastIndex = this.#at++;
      return this.#lexeme("sign", start, first, PARAMETERS.test(this.#text) ? "=" : "");
    }
    if (first === "<" && this.#take(ANGLED)) {
      const name = this.#text.slice(start + 1, this.#at - 1);
      const template = this.#last?.kind === "name" && !this.#last.problems?.length && !this.#startsLine;
      const otherwise = template ? `, or if ${this.#last?.text} is a template, remove the space before <` : "";
      const remedy = `write ${/[ -]/.test(name) ? `\`${name}\`` : name}${otherwise}`;
      return this.#misspelt("name", start, name, "a name takes no angle brackets", remedy);
    }
    if (first.charCodeAt(0) > LAST_ASCII && this.#take(CURLY_QUOTED)) {
      const text = this.#text.slice(start + 1, this.#at - 1);
      const remedy = `use straight quotes: ${writeQuoted(text, '"')}`;
      return this.#misspelt("literal", start, text, "this literal is in curly quotes", remedy);
    }
    if (first !== "{" || !this.#takeBraces()) this.#take(SIGN);
    return this.#lexeme("sign", start);
  }

  #passSpace(): void {
    const text = this.#text;
    while (this.#at < text.length) {
      const start = this.#at;
      const code = text.charCodeAt(start);
      if (code === BLANK || code === TAB || (code > LAST_ASCII && SPACE.test(text[start]))) this.#at++;
      else if (code >= LINE_FEED && code <= CARRIAGE_RETURN) {
        this.#startsLine = true;
        this.#at++;
      } else if (text.startsWith("//", start)) this.#take(REST_OF_LINE);
      else if (text.startsWith("/*", start)) {
        if (this.#passTo("*/")) continue;
        this.#at = text.length;
        this.#report(start, 2, "this comment is never closed", "end it with */");
      } else if (text[start] === "#") {
        HASH_LABEL.lastIndex = start;
        if (!this.#startsLine && !this.#follows(";") && HASH_LABEL.test(text)) return;
        this.#take(REST_OF_LINE);
        this.#report(start, 1, "# does not start a comment", "write // before a comment, or -> before a label");
      } else if (text.startsWith("(*", start) && this.#passTo("*)")) {
        this.#report(start, 2, "(* does not start a comment", "write /* and */ around a comment");
      } else return;
    }
  }

  /** Moves past the next `closer` after the two characters of an opener, if there is one. */
  #passTo(closer: string): boolean {
    const end = this.#unclosed.has(closer) ? -1 : this.#text.indexOf(closer, this.#at + 2);
    if (end < 0) this.#unclosed.add(closer);
    else this.#at = end + closer.length;
    return end >= 0;
  }

  /** Takes a count or a block of code, up to the matching brace, if there is one. */
  #takeBraces(): boolean {
    if (this.#unclosed.has("}")) return false;
    CODE_PART.lastIndex = this.#at;
    let depth = 0;
    for (let part = CODE_PART.exec(this.#text); part; part = CODE_PART.exec(this.#text)) {
      if (part[0] === "{") depth++;
      else if (part[0] === "}" && --depth === 0) {
        this.#at = CODE_PART.lastIndex;
        return true;
      }
    }
    this.#unclosed.add("}");
    return false;
  }

  #name(start: number): Lexeme {
    if (this.#text[this.#at] !== "-" || !this.#take(HYPHENATED)) return this.#lexeme("name", start);
    // The codes of warnings have hyphens.
    if (this.#last?.kind === "directive" && this.#last.text === "%allow") return this.#lexeme("name", start);
    const name = this.#text.slice(start, this.#at);
    const remedy = `write \`${name}\` or ${name.replaceAll("-", "_")}`;
    return this.#misspelt("name", start, name, "a name with a hyphen needs backticks", remedy);
  }

  /** A literal, or a name in backticks. */
  #quoted(start: number, mark: string): Lexeme {
    const text = this.#text;
    let at = start + 1;
    while (at < text.length && text[at] !== mark && !endsLine(text.charCodeAt(at))) {
      at += text[at] !== "\\" ? 1 : text.startsWith("\r\n", at + 1) ? 3 : 2;
    }
    if (text[at] !== mark) {
      this.#at = Math.min(at, text.length);
      const escaped = text.slice(start, at).includes(`\\${mark}`);
      const remedy = `end it with ${mark} on the same line${escaped ? "; a backslash is written \\\\" : ""}`;
      return this.#misspelt("broken", start, mark, `this ${mark === "`" ? "name" : "literal"} is never closed`, remedy);
    }
    this.#at = at + 1;
    const problems: Problem[] = [];
    const raw = text.slice(start + 1, at);
    const value = raw.includes("\\") ? readEscapes(raw, start + 1, problems) : raw;
    if (mark !== "`") return this.#lexeme("literal", start, value, this.#take(IGNORE_CASE) ? "i" : "", problems);
    if (value === "")
      return this.#misspelt("broken", start, mark, "this name is empty", "write one between the backticks");
    return this.#lexeme("name", start, value, mark, problems);
  }

  #pattern(start: number): Lexeme {
    const text = this.#text;
    const last = this.#last;
    const afterItem = last?.kind === "name" || last?.kind === "literal" || this.#follows(")", "?", "*", "+");
    // Between items, a slash that touches the item before it, or has a space after it, is another notation's choice.
    if (afterItem && !this.#inSkip && (last?.place.end === start || SPACE.test(text[start + 1] ?? " "))) {
      this.#at = start + 1;
      const remedy = "write |; the order of alternatives means nothing";
      return this.#misspelt("sign", start, "|", "/ does not separate alternatives", remedy);
    }
    let at = start + 1;
    let inClass = false;
    for (; at < text.length && !endsLine(text.charCodeAt(at)) && (inClass || text[at] !== "/"); at++) {
      if (text[at] === "\\" && !endsLine(text.charCodeAt(at + 1))) at++;
      else if (text[at] === "[") inClass = true;
      else if (text[at] === "]") inClass = false;
    }
    if (text[at] !== "/") {
      this.#at = Math.min(at, text.length);
      const remedy = inClass ? "close its [ with ], or write \\[ for a bracket" : "end it with / on the same line";
      return this.#misspelt("broken", start, "/", "this pattern is never closed", remedy);
    }
    this.#at = at + 1;
    this.#take(FLAGS);
    const written = text.slice(at + 1, this.#at);
    const flags = [...new Set(written.replace(/[^limsv]/g, ""))].join("");
    const wrong = /[^limsuv]/.exec(written)?.[0];
    const place = { start: at + 1, end: this.#at };
    const problems = wrong
      ? [{ code: "bad-flag", message: `a pattern has no flag ${wrong}`, remedy: FLAG_ADVICE, place }]
      : [];
    return this.#lexeme("pattern", start, text.slice(start + 1, at), flags, problems);
  }

  /** A name ends right here, so a `<` opens its arguments. One in the angle brackets of BNF does not count. */
  #touchesName(offset: number): boolean {
    return this.#last?.kind === "name" && this.#last.place.end === offset && this.#text[offset - 1] !== ">";
  }

  #follows(...signs: string[]): boolean {
    return this.#last?.kind === "sign" && signs.includes(this.#last.text);
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #lexeme(kind: Lexeme["kind"], start: number, value?: string, flags = "", problems?: Problem[]): Lexeme {
    const text = value ?? this.#text.slice(start, this.#at);
    if (kind === "directive" || kind === "sign") this.#inSkip = text === "%skip";
    return { kind, text, flags, place: placeIn(this.#source, start, this.#at), startsLine: this.#startsLine, problems };
  }

  /** The lexeme that the writer probably meant, with the problem of how it was written. */
  #misspelt(kind: Lexeme["kind"], start: number, text: string, message: string, remedy: string): Lexeme {
    return this.#lexeme(kind, start, text, "", [{ code: "syntax", message, remedy, place: { start, end: this.#at } }]);
  }

  #report(start: number, length: number, message: string, remedy: string): void {
    this.#problems.push({ code: "syntax", message, remedy, place: { start, end: start + length } });
  }
}
