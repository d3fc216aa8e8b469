import { listOf } from "../../base/printable.js";
import { suggest } from "../../base/suggest.js";
import { FOREIGN_DIRECTIVES } from "./foreign-syntax.js";
import type {
  Allowance,
  Atom,
  DisplayName,
  Indentation,
  Literal,
  Mode,
  ModeEntry,
  Name,
  PrecedenceLevel,
  SoftKeywords,
  TokenRule,
} from "./grammar.js";
import type { Lexemes } from "./lexemes.js";
import type { ModeAction } from "./mode-actions.js";
import type { Lexeme } from "./scan.js";

/** What the directives have said so far. */
export class Declarations {
  readonly starts: Name[] = [];
  readonly tokens: TokenRule[] = [];
  readonly skip: Atom[] = [];
  readonly inline: Name[] = [];
  readonly text: Name[] = [];
  readonly precedence: PrecedenceLevel[] = [];
  readonly soft: SoftKeywords[] = [];
  readonly contextual: Atom[] = [];
  readonly modes = new Map<string, Mode & { entries: ModeEntry[]; mayEnd?: boolean }>();
  indentation: Indentation | undefined;
  readonly guards: Name[] = [];
  readonly externals: (Name & { prefix?: string })[] = [];
  readonly tokenRules: Name[] = [];
  readonly displayNames: DisplayName[] = [];
  readonly allowed: Allowance[] = [];
  /** The paths of the `%import` that was just read. The reader takes them out before it goes on. */
  readonly imports: Literal[] = [];
  /** The names that a directive with an error meant to define. */
  readonly promised: Name[] = [];
}

/** Every directive that begins a statement, as it might be written. */
const EXAMPLES: Record<string, string> = {
  "%start": "%start program ;",
  "%skip": "%skip /\\s+/ COMMENT ;",
  "%inline": "%inline term factor ;",
  "%text": "%text path version ;",
  "%left": '%left "+" "-" ;',
  "%right": '%right "^" ;',
  "%nonassoc": '%nonassoc "==" "<" ;',
  "%ordered": "%ordered ;",
  "%token": "%token NUMBER ;",
  "%import": '%import "./common.cfg" ;',
  "%name": '%name value "a value" ;',
  "%allow": "%allow slow-pattern STRING ;",
  "%soft": '%soft NAME "get" "set" ;',
  "%guard": "%guard isType ;",
  "%external": '%external COMMENT HEREDOC "<<" ;',
  "%contextual": "%contextual VALUE ;",
  "%mode": `%mode string TEXT "{" -> push main '"' -> pop ;`,
  "%indent": '%indent INDENT DEDENT NEWLINE "(" ")" ;',
};

const DIRECTIVES = Object.keys(EXAMPLES);

/** Reads one directive, with its `;`, into `declared`. A wrong entry is reported and the others are kept. */
export function readDirective(input: Lexemes, declared: Declarations): void {
  const head = input.take();
  let directive = head.text;
  if (!DIRECTIVES.includes(directive)) {
    const near =
      directive === "%ignore" ? "%skip" : directive === "%precedence" ? "%nonassoc" : suggest(directive, DIRECTIVES);
    const message = directive === "%prec" ? "%prec stands outside a rule" : `there is no directive ${directive}`;
    const guess = near ? `did you mean ${near}?` : `use ${listOf(DIRECTIVES, "or", Infinity)}`;
    input.fail(message, FOREIGN_DIRECTIVES.get(directive) ?? guess, head.place, "unknown-directive");
    // Reading on as the directive that was probably meant keeps its names from being reported as well.
    directive = near ?? directive;
  }
  new DirectiveReader(input, head, directive).read(declared);
  input.close(directive);
}

/** Reads what follows the word of one directive. */
class DirectiveReader {
  readonly #in: Lexemes;
  readonly #head: Lexeme;
  readonly #directive: string;

  constructor(input: Lexemes, head: Lexeme, directive: string) {
    this.#in = input;
    this.#head = head;
    this.#directive = directive;
  }

  read(declared: Declarations): void {
    const directive = this.#directive;
    if (directive === "%start") this.#list(() => this.#name("the name of a rule"), declared.starts);
    else if (directive === "%skip") this.#each(() => this.#skip(declared));
    else if (directive === "%inline") this.#list(() => this.#name("the name of a rule"), declared.inline);
    else if (directive === "%text") this.#list(() => this.#name("the name of a rule"), declared.text);
    else if (directive === "%contextual") this.#list(() => this.#atom(), declared.contextual);
    else if (directive === "%guard") this.#list(() => this.#name("a name for the guard"), declared.guards);
    else if (directive === "%external") this.#list(() => this.#external(), declared.externals);
    else if (directive === "%token") this.#tokenRules(declared);
    else if (directive === "%import") this.#list(() => this.#literal("a path in quotes"), declared.imports);
    else if (directive === "%name") this.#each(() => this.#displayName(declared));
    else if (directive === "%allow") this.#allow(declared);
    else if (directive === "%soft") this.#soft(declared);
    else if (directive === "%mode") this.#mode(declared);
    else if (directive === "%indent") this.#indent(declared);
    else if (directive === "%left" || directive === "%right" || directive === "%nonassoc") {
      const associativity = directive === "%left" ? "left" : directive === "%right" ? "right" : "nonassoc";
      declared.precedence.push({ associativity, operators: this.#list(() => this.#atom()) });
    }
    while (!this.#in.atStatementEnd()) this.#unexpected(";");
  }

  #displayName(declared: Declarations): void {
    const subject = this.#in.atom() ?? this.#unexpected("a rule or a token");
    const words = subject && this.#literal("its name in quotes");
    if (words?.text === "")
      this.#in.report("a %name cannot be empty", "give the words that errors should use", words.place);
    else if (subject && words) declared.displayNames.push({ subject, text: words.text });
  }

  #skip(declared: Declarations): void {
    if (this.#in.current.kind === "pattern") {
      const { text: pattern, flags, place } = this.#in.take();
      declared.tokens.push({ hidden: false, pattern, flags, place, patternPlace: place });
      return;
    }
    const atom = this.#in.atom() ?? this.#unexpected("a pattern, a literal or the name of a token");
    if (atom) declared.skip.push(atom);
  }

  /** A name, and perhaps the text that each such token begins with. */
  #external(): Declarations["externals"][number] | undefined {
    const name = this.#name("a name for the token");
    const prefix = name && this.#in.current.kind === "literal" ? this.#in.atom() : undefined;
    if (!name || prefix?.kind !== "literal") return name;
    if (prefix.ignoreCase) {
      const remedy = "remove the i, or leave the prefix out and have the token tried everywhere";
      this.#in.report("the prefix of an external token cannot ignore case", remedy, prefix.place);
    }
    return { ...name, prefix: prefix.text };
  }

  #soft(declared: Declarations): void {
    const token = this.#name("the name of a token");
    const atoms = this.#list(() => this.#in.atom() ?? this.#unexpected("a keyword in quotes, or the name of a token"));
    const keywords = atoms.filter((atom) => atom.kind === "literal");
    const tokens = atoms.filter((atom) => atom.kind === "name");
    if (token) declared.soft.push({ token, keywords, ...(tokens.length > 0 && { tokens }) });
  }

  #tokenRules(declared: Declarations): void {
    const names = this.#list(() => this.#name("the name of a rule"));
    // Without its `;` this is probably yacc's `%token`, which defines the names.
    for (const name of names) (this.#in.at(";") ? declared.tokenRules : declared.promised).push(name);
  }

  #allow(declared: Declarations): void {
    const code = this.#name("the code of a warning");
    for (const subject of this.#list(() => this.#in.atom() ?? this.#unexpected("the name that the warning is about"))) {
      if (code) declared.allowed.push({ code, subject });
    }
  }

  #mode(declared: Declarations): void {
    const name = this.#name("the name of a mode");
    if (!name) return;
    const mode = declared.modes.get(name.name) ?? { name: name.name, entries: [], place: name.place };
    declared.modes.set(name.name, mode);
    while (this.#in.current.text === "%end" || !this.#in.atStatementEnd()) {
      if (this.#in.current.kind === "directive") {
        this.#in.take();
        mode.mayEnd = true;
        continue;
      }
      const token = this.#atom();
      if (token) mode.entries.push({ token, ...this.#effects() });
    }
  }

  /** Any number of `-> action` and `-> more`. */
  #effects(): Omit<ModeEntry, "token"> {
    const actions: ModeAction[] = [];
    let more = false;
    while (this.#in.eat("->")) {
      if (this.#in.current.kind === "name" && this.#in.current.text === "more") {
        this.#in.take();
        more = true;
        continue;
      }
      const action = this.#action();
      if (action) actions.push(action);
    }
    const [action, ...laterActions] = actions;
    return { ...(action && { action }), ...(laterActions.length > 0 && { laterActions }), ...(more && { more }) };
  }

  #action(): ModeEntry["action"] {
    const { kind: found, text: kind } = this.#in.current;
    if (found !== "name" || (kind !== "pop" && kind !== "push" && kind !== "switch")) {
      return this.#unexpected("push, pop, switch or more");
    }
    this.#in.take();
    if (kind === "pop") return { kind };
    const mode = this.#name(`the name of a mode after ${kind}`);
    return mode && { kind, mode };
  }

  #indent(declared: Declarations): void {
    const input = this.#in;
    const [indent, dedent, newline] = ["an indent", "a dedent", "the end of a line"].map((what) =>
      this.#name(`a name for the token that marks ${what}`),
    );
    const brackets: [Atom, Atom][] = [];
    while (!input.atStatementEnd()) {
      const open = this.#atom();
      const close = open && (input.atom() ?? this.#unexpected("the closing bracket of the pair"));
      if (open && close) brackets.push([open, close]);
    }
    const earlier = declared.indentation;
    if (indent && dedent && newline) {
      if (!earlier) {
        declared.indentation = { indent, dedent, newline, brackets };
        return;
      }
      if (
        earlier.indent.name === indent.name &&
        earlier.dedent.name === dedent.name &&
        earlier.newline.name === newline.name
      ) {
        declared.indentation = { ...earlier, brackets: earlier.brackets.concat(brackets) };
        return;
      }
      const message = "the grammar already has a %indent with other tokens";
      input.report(message, "keep one of the two", this.#head.place, "conflicting-directives");
    }
    for (const name of [indent, dedent, newline]) if (name) declared.promised.push(name);
  }

  /** Calls `entry` once, and again until the directive ends. */
  #each(entry: () => void): void {
    do entry();
    while (!this.#in.atStatementEnd());
  }

  #list<Entry>(read: () => Entry | undefined, entries: Entry[] = []): Entry[] {
    this.#each(() => {
      const entry = read();
      if (entry) entries.push(entry);
    });
    return entries;
  }

  #name(wanted: string): Name | undefined {
    const atom = this.#in.current.kind === "name" ? this.#in.atom() : undefined;
    return atom?.kind === "name" ? atom : this.#unexpected(wanted);
  }

  #literal(wanted: string): Literal | undefined {
    const atom = this.#in.current.kind === "literal" ? this.#in.atom() : undefined;
    return atom?.kind === "literal" ? atom : this.#unexpected(wanted);
  }

  #atom(): Atom | undefined {
    const input = this.#in;
    if (input.current.kind === "pattern") {
      const remedy = "name it, as in NAME = /…/ ; and use the name here";
      input.fail(`a pattern cannot stand in ${this.#directive}`, remedy, input.current.place, "pattern-in-rule");
    }
    return input.atom() ?? this.#unexpected("a literal or the name of a token");
  }

  /** Reports the current lexeme and passes over it, unless it ends the directive. */
  #unexpected(wanted: string): undefined {
    this.#in.unexpected(wanted, `write it like ${EXAMPLES[this.#directive]}`);
    if (!this.#in.atStatementEnd()) this.#in.take();
  }
}
