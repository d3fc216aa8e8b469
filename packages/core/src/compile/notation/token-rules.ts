import { limitError } from "../../base/limits.js";
import type { Limits } from "../../program/limits.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import { literalSource, shiftReferences, withoutFlags } from "../lexer/pattern-parts.js";
import type { Alternative, Atom, Expression, Grammar, Name, Repetition, Rule, TokenRule } from "./grammar.js";
import { guardsOf } from "./guards.js";
import { printCount, printExpression, printHead, printRuleName } from "./print.js";
import { DEEPEST } from "./read-rule.js";
import { softAtoms } from "./soft.js";
import { namesIn } from "./walk.js";

/**
 * Turns each `%token` rule into a pattern, and drops the rules and tokens that only such rules use. Templates must have
 * been expanded. `positions` orders the definitions by their places: the new tokens win ties where their rules stood.
 */
export function spellTokens(
  grammar: Grammar,
  positions: ReadonlyMap<Place, number>,
  limits: Limits,
  problems: Problem[],
): Grammar {
  const listed = new Map(grammar.written?.tokenRules.map((use) => [use.name, use]));
  for (const template of grammar.written?.rules ?? []) {
    const use = template.parameters && listed.get(template.name);
    if (!use) continue;
    const remedy = `name an instance, as in NAME = ${printHead(template)} ; and list that name`;
    problems.push({
      code: "wrong-kind",
      message: `${use.name} is a template, but %token takes only rules`,
      remedy,
      place: use.place,
    });
  }

  const speller = new Speller(grammar, limits, problems);
  const spelled = grammar.rules.filter(({ name }) => listed.has(name)).map((rule) => speller.tokenOf(rule));
  const others = grammar.rules.filter(({ name }) => !listed.has(name));
  const needed = neededOutsideTokens(grammar, others, speller.parts);
  const stays = ({ name }: { name?: string }) =>
    name === undefined || !speller.parts.has(name) || needed.has(name) || listed.has(name);

  const position = ({ place }: TokenRule) => positions.get(place) ?? positions.size;
  return {
    ...grammar,
    rules: others.filter(stays).map((rule) => withoutPatterns(rule, problems)),
    tokens: [...grammar.tokens.filter(stays), ...spelled].sort((a, b) => position(a) - position(b)),
    inline: grammar.inline.filter(stays),
    text: grammar.text.filter(stays),
  };
}

/** The names that `%start` or a directive about tokens lists, or that a rule uses which is not just a part of a token. */
function neededOutsideTokens(grammar: Grammar, rules: readonly Rule[], parts: ReadonlySet<string>): Set<string> {
  const listed: Atom[] = [
    ...(grammar.starts ?? []),
    ...grammar.skip,
    ...grammar.contextual,
    ...grammar.soft.flatMap((soft) => [soft.token, ...softAtoms(soft)]),
    ...grammar.precedence.flatMap(({ operators }) => operators),
    ...grammar.modes.flatMap(({ entries }) => entries.map(({ token }) => token)),
    ...(grammar.indentation?.brackets.flat() ?? []),
  ];
  const needed = new Set([
    grammar.start,
    ...listed.flatMap((atom) => (atom.kind === "name" ? atom.name : [])),
    ...rules.flatMap(({ name }) => (parts.has(name) ? [] : name)),
  ]);
  const byName = new Map(rules.map((rule) => [rule.name, rule]));
  for (const name of needed) for (const use of namesIn(byName.get(name)?.alternatives ?? [])) needed.add(use.name);
  return needed;
}

/** Reports each pattern in a rule that is no token, and leaves out the alternatives that have one. */
function withoutPatterns(rule: Rule, problems: Problem[]): Rule {
  const patternsIn = (alternatives: readonly Alternative[]) => namesIn(alternatives).filter(({ pattern }) => pattern);
  const found = patternsIn(rule.alternatives);
  for (const { name, place } of found) {
    const remedy = `name it, as in NAME = ${name.length > 40 ? "/…/" : name} ; and use the name here`;
    problems.push({ code: "pattern-in-rule", message: "a pattern can stand only inside a %token rule", remedy, place });
  }
  if (found.length === 0) return rule;
  const sound = rule.alternatives.filter((alternative) => patternsIn([alternative]).length === 0);
  return { ...rule, alternatives: [...sound, { items: [], notBefore: [], place: rule.place }] };
}

/** A piece of a regular expression that needs no flags. */
interface Piece {
  readonly source: string;
  /** Its capturing groups. They are numbered from 1, and renumbered when pieces are joined. */
  readonly captures: number;
  /** It has a `|` outside all brackets. */
  readonly open: boolean;
}

/** Takes the place of a part that has an error. No other token matches it, so it causes no further reports. */
const faulty = ({ start }: Place): Piece => ({ source: `\\u{10ffff}\\x00${start}`, captures: 0, open: false });

class Speller {
  /** The names that tokens are spelled with. */
  readonly parts = new Set<string>();
  readonly #limits: Limits;
  readonly #problems: Problem[];
  readonly #definitions = new Map<string | undefined, Rule | TokenRule>();
  /** The names that are defined, but by nothing that a pattern could say. */
  readonly #unspelled: ReadonlySet<string>;
  readonly #known = new Map<Rule | TokenRule, Piece>();
  /** The rules being spelled, outermost first. */
  readonly #open = new Set<Rule>();
  #depth = 0;
  #size = 0;

  constructor(
    { rules, tokens, indentation, guards = [], externals = [] }: Grammar,
    limits: Limits,
    problems: Problem[],
  ) {
    this.#limits = limits;
    this.#problems = problems;
    for (const definition of [...rules, ...tokens]) this.#definitions.set(definition.name, definition);
    const layout = indentation ? [indentation.indent, indentation.dedent, indentation.newline] : [];
    this.#unspelled = new Set([...layout, ...guards, ...externals].map(({ name }) => name));
  }

  tokenOf(rule: Rule): TokenRule {
    const { name, hidden, alternatives, place } = rule;
    for (const { label, place } of alternatives) {
      if (label === undefined) continue;
      const message = `-> ${label} does nothing, since ${printRuleName(rule)} is one token`;
      this.#problems.push({ severity: "warning", code: "no-effect", message, remedy: "remove the label", place });
    }
    const patternPlace = { ...alternatives[0].place, end: alternatives[alternatives.length - 1].place.end };
    return { name, hidden, pattern: this.#definition(rule).source, flags: "", place, patternPlace };
  }

  #definition(definition: Rule | TokenRule): Piece {
    const piece =
      this.#known.get(definition) ?? ("pattern" in definition ? this.#pattern(definition) : this.#rule(definition));
    this.#known.set(definition, piece);
    return piece;
  }

  #rule(rule: Rule): Piece {
    this.#open.add(rule);
    const piece = this.#choice(rule.alternatives);
    this.#open.delete(rule);
    return piece;
  }

  #pattern(token: TokenRule): Piece {
    const plain = withoutFlags(token, this.#limits);
    if ("source" in plain) return plain;
    const message = `${token.name === undefined ? "this pattern" : `the pattern of ${token.name}`} cannot be read: ${plain.reason}`;
    return this.#report(token.patternPlace, message, plain.remedy, "bad-pattern");
  }

  #choice(alternatives: readonly Alternative[]): Piece {
    const pieces = alternatives.map((alternative) => {
      const [guard] = guardsOf(alternative);
      if (guard) {
        const remedy = "a guard looks at tokens; to look at characters, write a pattern such as /(?![a-z])/";
        return this.#report(guard.place, `${this.#subject()} cannot have a guard`, remedy);
      }
      return this.#join(
        alternative.items.map((item) => this.#expression(item)),
        "",
      );
    });
    return this.#join(pieces, "|");
  }

  #expression(expression: Expression): Piece {
    if (++this.#depth > Math.min(this.#limits.nesting, DEEPEST)) {
      throw limitError(`the nesting of ${this.#subject()}`, this.#limits, "nesting");
    }
    const piece = this.#spell(expression);
    this.#depth--;
    return piece;
  }

  #spell(expression: Expression): Piece {
    switch (expression.kind) {
      case "literal":
        if (expression.text !== "") return { source: literalSource(expression), captures: 0, open: false };
        return this.#report(expression.place, "a literal cannot be empty", "remove it", "empty-literal");
      case "name":
        return this.#use(expression);
      case "group":
        return this.#choice(expression.alternatives);
      case "field":
        return this.#expression(expression.body);
      case "option":
        return repeated(this.#expression(expression.body), expression.lazy ? "??" : "?");
      case "repetition":
        return this.#repetition(expression);
    }
  }

  #repetition({ body, min, separator, count, lazy }: Repetition): Piece {
    const item = this.#expression(body);
    if (!separator) return repeated(item, (count ? printCount(count) : min === 0 ? "*" : "+") + (lazy ? "?" : ""));
    const list = this.#join([item, repeated(this.#join([this.#expression(separator), item], ""), "*")], "");
    return min === 0 ? repeated(list, "?") : list;
  }

  #use(use: Name): Piece {
    if (use.pattern) return this.#definition(use.pattern);
    const definition = this.#definitions.get(use.name);
    const name = printExpression(use);
    if (this.#unspelled.has(use.name)) {
      return this.#report(use.place, `${this.#subject()} cannot use ${name}, which has no spelling`, "remove it here");
    }
    // An undefined name is reported by the check of names.
    if (!definition) return faulty(use.place);
    this.parts.add(use.name);
    if ("pattern" in definition || !this.#open.has(definition)) return this.#definition(definition);
    const remedy = "write the repetition with * or +; for text that nests, use a %mode or %external, or keep it a rule";
    return this.#report(use.place, `${this.#subject()} cannot recurse, but ${name} is used inside itself`, remedy);
  }

  /** Pieces one after another, or with `|` between them. */
  #join(pieces: readonly Piece[], sign: "" | "|"): Piece {
    if (pieces.length === 1) return pieces[0];
    let captures = 0;
    const sources = pieces.map((piece) => {
      const source = piece.captures > 0 ? shiftReferences(piece.source, captures) : piece.source;
      captures += piece.captures;
      this.#size += source.length;
      if (this.#size > this.#limits.grammarSize) throw limitError(this.#subject(), this.#limits, "grammarSize");
      return piece.open && sign === "" ? `(?:${source})` : source;
    });
    return { source: sources.join(sign), captures, open: sign === "|" };
  }

  #subject(): string {
    const [outermost] = this.#open;
    return `the %token ${printRuleName(outermost)}`;
  }

  #report(place: Place, message: string, remedy: string, code = "bad-token-rule"): Piece {
    this.#problems.push({ code, message, remedy, place });
    return faulty(place);
  }
}

function repeated({ source, captures }: Piece, suffix: string): Piece {
  return { source: `(?:${source})${suffix}`, captures, open: false };
}
