import type { Place } from "../diagnostics/diagnostic.js";
import type { Alternative, Atom, Grammar, Literal, TokenRule } from "./grammar.js";
import { guardsOf, isAtom } from "./guards.js";
import { softAtoms } from "./soft.js";
import { walkExpressions } from "./walk.js";

/** A kind of token. Its index in the vocabulary is its number everywhere. @beta */
export interface Token {
  /** As errors name it: `"+"`, `NUMBER`, `end of input`. */
  readonly name: string;
  /** A token has a literal or a rule, except `END`, the three of `%indent` and those of `%external`. */
  readonly literal?: Literal;
  readonly rule?: TokenRule;
  /** It is listed in `%external`. It always begins with its `prefix`, which may be empty. */
  readonly external?: { readonly prefix: string };
  /**
   * Set if guards split the token by more than its type: the token that the lexer gives, which is one of its own
   * variants, and some guards that hold before this variant. Only `Rules` have variants, after all other tokens.
   */
  readonly variant?: { readonly of: number; readonly guards: string };
  /** It prints as `(NAME "text")` and is never punctuation. */
  readonly named: boolean;
  readonly skipped: boolean;
  readonly contextual: boolean;
  /** Some guard may rule it out. */
  readonly filtered: boolean;
  readonly place: Place;
}

/** A grammar's tokens, numbered: `END`, the literals, the patterns in their order, those of `%indent`, then those of `%external`. @beta */
export interface Vocabulary {
  readonly tokens: readonly Token[];
  /** The token that an atom stands for, if it is one. */
  find(atom: Atom): number | undefined;
}

/** Equal for two atoms exactly when they stand for the same thing. @beta */
export function atomKey(atom: Atom): string {
  if (atom.kind === "name") return `n${atom.name}`;
  return atom.ignoreCase ? `i${atom.text.toLowerCase()}` : `l${atom.text}`;
}

/** Numbers the tokens of a grammar. The start rule makes no difference, and nor do undefined names. @beta */
export function vocabularyOf(grammar: Grammar): Vocabulary {
  const skipped = new Set(grammar.skip.map(atomKey));
  const contextual = new Set(grammar.contextual.map(atomKey));
  const place = { start: 0, end: 0 };
  const filtered = new Set<string>();
  const found: Omit<Token, "skipped" | "contextual" | "filtered">[] = [{ name: "end of input", named: false, place }];
  const numbers = new Map<string, number>();
  const add = (key: string, token: (typeof found)[number]): void => {
    if (numbers.has(key)) return;
    numbers.set(key, found.length);
    found.push(token);
  };
  const addLiteral = (atom: Atom): void => {
    if (atom.kind !== "literal") return;
    add(atomKey(atom), { name: JSON.stringify(atom.text), literal: atom, named: false, place: atom.place });
  };
  const addFilters = (alternatives: readonly Alternative[]): void => {
    for (const { condition } of alternatives.flatMap(guardsOf)) {
      if (!isAtom(condition)) continue;
      addLiteral(condition);
      filtered.add(atomKey(condition));
    }
  };

  for (const { alternatives } of grammar.rules) {
    walkExpressions(alternatives, (expression) => {
      if (expression.kind === "literal") addLiteral(expression);
      else if (expression.kind === "group") addFilters(expression.alternatives);
    });
    addFilters(alternatives);
  }
  grammar.skip.forEach(addLiteral);
  for (const soft of grammar.soft) {
    soft.keywords.forEach(addLiteral);
    if (filtered.has(atomKey(soft.token))) for (const keyword of softAtoms(soft)) filtered.add(atomKey(keyword));
  }
  for (const { entries } of grammar.modes) for (const { token } of entries) addLiteral(token);
  for (const [index, rule] of grammar.tokens.entries()) {
    const { name, hidden, pattern, flags, place } = rule;
    if (name === undefined) add(`s${index}`, { name: `/${pattern}/${flags}`, rule, named: false, place });
    else add(`n${name}`, { name, rule, named: !hidden, place });
  }
  if (grammar.indentation) {
    const { indent, dedent, newline } = grammar.indentation;
    for (const { name, place } of [indent, dedent, newline]) add(`n${name}`, { name, named: name[0] !== "_", place });
  }
  for (const { name, prefix = "", place } of grammar.externals ?? []) {
    add(`n${name}`, { name, external: { prefix }, named: name[0] !== "_", place });
  }

  // Written out, because spreading thousands of objects is slow.
  const tokens = ["", ...numbers.keys()].map((key, number): Token => {
    const { name, literal, rule, external, named, place } = found[number];
    return {
      name,
      literal,
      rule,
      external,
      named,
      skipped: key[0] === "s" || skipped.has(key),
      contextual: contextual.has(key),
      filtered: filtered.has(key),
      place,
    };
  });
  return { tokens, find: (atom) => numbers.get(atomKey(atom)) };
}
