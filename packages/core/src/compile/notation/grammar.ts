import type { Diagnostic, Place, Source } from "../diagnostics/diagnostic.js";

/**
 * A grammar as plain data that has passed every check. Make one with `parseGrammar`; never change one. Its rules and
 * directives are for tools, and their types come from `@cfg/core/engine`. They are as written, except that imports are
 * read in, each use of a template is a rule of its own, and each `%token` is a pattern.
 */
export interface Grammar {
  /** The texts that places point into. */
  readonly sources: readonly Source[];
  /** The name of the start rule. */
  readonly start: string;
  // These are worked out when first read, so a program that only parses does not pay for them.
  readonly warnings: readonly Diagnostic[];
  /** `%ordered`: where an input has several trees, the order of the alternatives chooses one. */
  readonly ordered?: boolean;
  /**
   * True in the grammar of a deterministic parser that exists only because precedence may reject some input, as the
   * first warning then says. False makes such an engine refuse the grammar instead.
   * @beta
   */
  readonly strictPrecedence?: boolean;
  /** Its rules look little like its text, so messages quote the text at each place. @beta */
  readonly quotesSource?: boolean;
  /** The place of the name in `%start`, if there is one. @beta */
  readonly startPlace?: Place;
  /** What `%start` lists, if that is more than one rule. `start` is then the first. @beta */
  readonly starts?: readonly Name[];
  /** In the order of the text. @beta */
  readonly rules: readonly Rule[];
  /** Named tokens and unnamed `%skip` patterns, in the order in which they win ties. @beta */
  readonly tokens: readonly TokenRule[];
  /** The literals and named tokens that `%skip` lists. @beta */
  readonly skip: readonly Atom[];
  /** What `%inline` lists. @beta */
  readonly inline: readonly Name[];
  /** What `%text` lists. @beta */
  readonly text: readonly Name[];
  /** Loosest first. @beta */
  readonly precedence: readonly PrecedenceLevel[];
  /** One for each `%soft`. @beta */
  readonly soft: readonly SoftKeywords[];
  /** What `%contextual` lists. @beta */
  readonly contextual: readonly Atom[];
  /** The modes that `%mode` names. @beta */
  readonly modes: readonly Mode[];
  /** `%indent` @beta */
  readonly indentation?: Indentation;
  /** What `%guard` lists: the guards that the caller supplies. @beta */
  readonly guards?: readonly Name[];
  /**
   * What `%external` lists: the tokens that the caller's code finds, in the order in which they are tried. One with a
   * `prefix` is tried only where the text goes on with that.
   * @beta
   */
  readonly externals?: readonly (Name & { readonly prefix?: string })[];
  /** What `%name` lists: the words that syntax errors use for a token or a rule. @beta */
  readonly displayNames?: readonly { readonly subject: Atom; readonly text: string }[];
  /** What `%allow` lists: each accepts the warnings with that code about that subject. @beta */
  readonly allowed?: readonly { readonly code: Name; readonly subject: Atom }[];
  /**
   * In a grammar with templates or `%token`: the parts that working those out has replaced, for whatever shows the
   * grammar to its author. Only these rules have `parameters`, and only their names have `arguments`.
   * @beta
   */
  readonly written?: Pick<Grammar, "rules" | "tokens" | "inline" | "text"> & {
    /** What `%token` lists. */
    readonly tokenRules: readonly Name[];
  };
}

/** `name = a | b ;` @beta */
export interface Rule {
  readonly name: string;
  /** The name starts with `_` and was not written in backticks. */
  readonly hidden: boolean;
  /** A rule with parameters is a template: `list<X> = … ;` */
  readonly parameters?: readonly Name[];
  /** The template that this rule is an instance of. Its nodes have that name, while its own is like `list<NAME>`. */
  readonly template?: string;
  /** For a rule that the reader of another notation made up: the rule of the user's that it is a part of. */
  readonly partOf?: string;
  readonly alternatives: readonly Alternative[];
  /** The place of the name. */
  readonly place: Place;
}

/** `NAME = /pattern/flags ;`, or with no name `%skip /pattern/flags ;` @beta */
export interface TokenRule {
  readonly name?: string;
  /** A hidden token stands in trees and values as a literal does. */
  readonly hidden: boolean;
  /** The text between the slashes. */
  readonly pattern: string;
  readonly flags: string;
  /** The place of the name, or of the pattern if there is no name. */
  readonly place: Place;
  /** The place of the pattern, slashes and flags included. */
  readonly patternPlace: Place;
}

/** One alternative of a rule or a group. Only a rule's may have `label` or `prec`. @beta */
export interface Alternative {
  readonly items: readonly Expression[];
  /** `-> label` */
  readonly label?: string;
  /** `%prec NAME` */
  readonly prec?: Atom;
  /** `!"else"` after the last item: the tokens, or names of `%guard`, just before which this alternative may not end. */
  readonly notBefore: readonly Atom[];
  /** All its other guards, `&g` and `!g`, in the order of the text. Absent if there are none. */
  readonly guards?: readonly {
    /** How many items of the alternative stand before it. */
    readonly at: number;
    readonly negated: boolean;
    /** A token that comes next, a name of `%guard`, or `%end`, `%newline`, `%adjacent` or `%linestart`. */
    readonly condition: Atom | { readonly kind: "end" | "newline" | "adjacent" | "linestart"; readonly place: Place };
    readonly place: Place;
  }[];
  readonly place: Place;
}

/** One entry of `%name`. */
export type DisplayName = NonNullable<Grammar["displayNames"]>[number];

/** One entry of `%allow`. */
export type Allowance = NonNullable<Grammar["allowed"]>[number];

/** `x*`, `x+`, `x{2,4}`, or a list with a separator. */
export type Repetition = Extract<Expression, { kind: "repetition" }>;

/** `&g`, or if `negated` `!g`. It is no item: it reads nothing, and makes no node or value. */
export type Guard = NonNullable<Alternative["guards"]>[number];

/** What a guard of the notation's own asks. */
export type BuiltInCondition = Exclude<Guard["condition"], Atom>;

/** One part of an alternative. @beta */
export type Expression =
  | Atom
  | { readonly kind: "group"; readonly alternatives: readonly Alternative[]; readonly place: Place }
  | {
      readonly kind: "option";
      readonly body: Expression;
      /** `x??`: under `%ordered`, leaving the body out comes first. */
      readonly lazy?: boolean;
      readonly place: Place;
    }
  | {
      readonly kind: "repetition";
      readonly body: Expression;
      readonly min: 0 | 1;
      readonly separator?: Expression;
      /** `x{2,4}`, which has no separator. `x{2,}` has no `max`. The `min` above is then 1 unless this one is 0. */
      readonly count?: { readonly min: number; readonly max?: number };
      /** `x*?` or `x+?`: under `%ordered`, stopping comes before one more. A list with a separator is never lazy. */
      readonly lazy?: boolean;
      readonly place: Place;
    }
  | { readonly kind: "field"; readonly name: string; readonly body: Expression; readonly place: Place };

/** A name or a literal. @beta */
export type Atom = Name | Literal;

/** A use of a rule, a named token or a precedence level. @beta */
export interface Name {
  readonly kind: "name";
  readonly name: string;
  /** It names an instance of this template. */
  readonly template?: string;
  /** For a rule that the reader of another notation made up: the rule of the user's that it is a part of. */
  readonly partOf?: string;
  /** Only in `Grammar.written`: the arguments of a template. */
  readonly arguments?: readonly Expression[];
  /** Only in `Grammar.written`: the argument `+name` turns a switch on, and `~name` turns it off. */
  readonly on?: boolean;
  /** Only in `Grammar.written`: a pattern inside a `%token` rule. `name` is then the pattern with its slashes. */
  readonly pattern?: TokenRule;
  readonly place: Place;
}

/** `"if"`, or with `ignoreCase` `"if"i` @beta */
export interface Literal {
  readonly kind: "literal";
  readonly text: string;
  readonly ignoreCase: boolean;
  readonly place: Place;
}

/** One `%left`, `%right` or `%nonassoc` line. A name that is no token names the level, for `%prec`. @beta */
export interface PrecedenceLevel {
  readonly associativity: "left" | "right" | "nonassoc";
  readonly operators: readonly Atom[];
}

/** `%soft NAME "get" "set" ;` @beta */
export interface SoftKeywords {
  readonly token: Name;
  readonly keywords: readonly Literal[];
  /** The named tokens that it lists, which stand in for `token` as the keywords do. */
  readonly tokens?: readonly Name[];
}

/**
 * `%mode string TEXT "${" -> push main '"' -> pop ;` The lexer starts in `main`, which holds the tokens that it lists
 * and those that no mode lists. Any other mode holds only what it lists.
 * @beta
 */
export interface Mode {
  readonly name: string;
  readonly entries: readonly ModeEntry[];
  /** It lists `%end`: the input may end before a skipped token that pushed this mode has had its pop. */
  readonly mayEnd?: boolean;
  readonly place: Place;
}

/** A token of a mode, and what matching it there does to the stack of modes. @beta */
export interface ModeEntry {
  readonly token: Atom;
  readonly action?: { readonly kind: "pop" } | { readonly kind: "push" | "switch"; readonly mode: Name };
  /** `-> pop -> push other`: what it does after `action`, in order. */
  readonly laterActions?: readonly NonNullable<ModeEntry["action"]>[];
  /** `-> more`: its text is the beginning of the next token. */
  readonly more?: boolean;
}

/** `%indent INDENT DEDENT NEWLINE "(" ")" "[" "]" ;` declares three tokens, then pairs of brackets that join lines. @beta */
export interface Indentation {
  readonly indent: Name;
  readonly dedent: Name;
  readonly newline: Name;
  readonly brackets: readonly (readonly [open: Atom, close: Atom])[];
}
