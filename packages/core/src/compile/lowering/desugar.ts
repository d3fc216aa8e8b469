import type { Production } from "../../program/bnf.js";
import type { Limits } from "../../program/limits.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { filterOf } from "../guards/token-filter.js";
import type { Alternative, Atom, Expression, Grammar, Guard, Repetition, Rule } from "../notation/grammar.js";
import { guardsOf } from "../notation/guards.js";
import { printAlternative, printExpression, printGuard, printRuleName } from "../notation/print.js";
import { softAtoms } from "../notation/soft.js";
import { type Vocabulary, vocabularyOf } from "../notation/vocabulary.js";
import type { Nonterminal, Origin, Rules, Slot } from "../rules.js";
import { sizeMeter } from "../symbols.js";
import { withSourceTexts } from "./source-texts.js";

/** Whether repetitions recurse on the left or on the right. Trees and counts are the same either way. @beta */
export type ListForm = "left" | "right" | ((list: Nonterminal) => "left" | "right");

/** Rules whose nodes have no shapes yet and whose precedence is not worked in. */
export interface Desugared extends Rules {
  /** For each origin that is an alternative of a rule, that alternative. */
  readonly alternatives: ReadonlyMap<number, Alternative>;
  /**
   * For each origin with a guard that is more than a trailing `!` before a token: the guards at its end. Its filter has
   * what these say about the type of the next token, and `lowerGuards` adds the rest.
   */
  readonly guards: ReadonlyMap<number, readonly Guard[]>;
}

/** A symbol of a production, with the part that it plays. */
export interface Part {
  readonly symbol: number;
  readonly slot: Slot;
}

/** Whether reporting a production that makes no node would change nothing. */
export const isSilent = (slots: readonly Slot[]): boolean =>
  slots.length === 1 && !slots[0].valued && slots[0].fields.length === 0;

/** The slot with more fields covering it. */
export const covered = (slot: Slot, fields: readonly string[]): Slot =>
  fields.length === 0 ? slot : { ...slot, fields: [...new Set([...fields, ...slot.fields])] };

const NO_FIELDS: readonly string[] = [];
const spliced = (symbol: number): Part => ({
  symbol,
  slot: { token: -1, spliced: true, valued: false, fields: NO_FIELDS },
});

/** In place of a rule to start from: any that `%start` lists, for checks and types that must hold for all of them. */
export const ANY_START = "";

/** Turns groups, options, repetitions and `%soft` into plain productions. Every name must be defined. */
export function desugar(grammar: Grammar, start: string, limits: Limits, lists: ListForm): Desugared {
  const rules = new Desugaring(grammar, limits, lists).run(start);
  return grammar.quotesSource ? withSourceTexts(rules) : rules;
}

/** One pass over the rules. Each group, option and list becomes a helper nonterminal, whose children are spliced. */
class Desugaring {
  readonly #grammar: Grammar;
  readonly #limits: Limits;
  readonly #lists: ListForm;
  readonly #vocabulary: Vocabulary;
  readonly #grow: (rhs: readonly number[]) => void;
  readonly #texts: ReadonlySet<string>;
  readonly #rules = new Map<string, { symbol: number; rule: Rule }>();
  /** The `%soft` keywords of each named token that has any. */
  readonly #keywords = new Map<number, Set<number>>();
  /** Helper nonterminals by their text, so that identical groups share one. */
  readonly #helpers = new Map<string, number>();
  readonly #nonterminals: Nonterminal[] = [];
  readonly #productions: Production[] = [];
  readonly #origins: Origin[] = [];
  readonly #guards = new Map<number, readonly Guard[]>();
  /** The rule being worked on, as printed. */
  #rule = "";

  constructor(grammar: Grammar, limits: Limits, lists: ListForm) {
    this.#grammar = grammar;
    this.#limits = limits;
    this.#lists = lists;
    this.#vocabulary = vocabularyOf(grammar);
    this.#grow = sizeMeter({ limits }, "the grammar");
    this.#texts = new Set(grammar.text.map(({ name }) => name));
    for (const rule of grammar.rules) {
      const name = printRuleName(rule);
      this.#rules.set(rule.name, {
        rule,
        symbol: this.#declare({ kind: "rule", rule: name, text: name, place: rule.place }),
      });
    }
    for (const soft of grammar.soft) {
      const token = this.#token(soft.token);
      const keywords = softAtoms(soft).map((keyword) => this.#token(keyword));
      this.#keywords.set(token, new Set([...(this.#keywords.get(token) ?? []), ...keywords]));
    }
  }

  run(start: string): Desugared {
    const inline = new Set(this.#grammar.inline.map(({ name }) => name));
    const alternatives = new Map<number, Alternative>();
    const startNames = new Set(start === ANY_START ? this.#grammar.starts?.map(({ name }) => name) : [start]);
    const roots: number[] = [];
    for (const { symbol, rule } of this.#rules.values()) {
      this.#rule = printRuleName(rule);
      const text = this.#texts.has(rule.name);
      const shape = (label?: string): Origin["node"] => ({
        type: label ?? rule.template ?? rule.name,
        named: label !== undefined || !(rule.hidden && text),
        inline: label === undefined && inline.has(rule.name),
        value: text ? "text" : "array",
        fields: [],
      });
      for (const alternative of rule.alternatives) {
        const { label } = alternative;
        const node = label !== undefined || text || !rule.hidden ? shape(label) : undefined;
        alternatives.set(this.#addAlternative(symbol, alternative, node), alternative);
      }
      if (!startNames.has(rule.name)) continue;
      // A tree needs a root, so a hidden rule makes a node where it is the start.
      roots.push(rule.hidden && !text ? this.#wrap([symbol], rule.place, shape()) : symbol);
    }
    const root = roots.length === 1 ? roots[0] : this.#wrap(roots, { start: 0, end: 0 });
    return {
      grammar: this.#grammar,
      limits: this.#limits,
      tokens: this.#vocabulary.tokens,
      nonterminals: this.#nonterminals,
      productions: this.#productions,
      origins: this.#origins,
      start: root,
      alternatives,
      guards: this.#guards,
    };
  }

  /** A new nonterminal that is any one of some others. */
  #wrap(symbols: readonly number[], place: Place, node?: Origin["node"]): number {
    const text = this.#rule;
    const wrapper = this.#declare({ kind: "rule", rule: text, text, place });
    for (const symbol of symbols) this.#add(wrapper, [spliced(symbol)], { text, place, node });
    return wrapper;
  }

  #token(atom: Atom): number {
    return this.#vocabulary.find(atom) as number;
  }

  #declare(nonterminal: Nonterminal): number {
    return this.#vocabulary.tokens.length + this.#nonterminals.push(nonterminal) - 1;
  }

  #add(
    lhs: number,
    parts: readonly Part[],
    facts: Pick<Origin, "text" | "place" | "node" | "becomes">,
    notBefore: readonly number[] = [],
  ): number {
    const { text, place, node, becomes } = facts;
    const rhs = parts.map(({ symbol }) => symbol);
    const slots = parts.map(({ slot }) => slot);
    const silent = !node && becomes === undefined && isSilent(slots);
    const origin = this.#origins.push({ rule: this.#rule, text, place, slots, node, becomes, silent }) - 1;
    this.#grow(rhs);
    this.#productions.push({ lhs, rhs, notBefore, origin });
    return origin;
  }

  #addAlternative(lhs: number, alternative: Alternative, node?: Origin["node"]): number {
    const last = guardsOf(alternative).filter(({ at }) => at === alternative.items.length);
    const facts = { text: printAlternative(alternative), place: alternative.place, node };
    const origin = this.#add(lhs, this.#sequence(alternative), facts, filterOf(last, this.#vocabulary, this.#keywords));
    const asksCaller = alternative.notBefore.some((atom) => this.#vocabulary.find(atom) === undefined);
    if (alternative.guards || asksCaller) this.#guards.set(origin, last);
    return origin;
  }

  /** The items of an alternative, and the guards that stand before one. */
  #sequence({ items, guards = [] }: Alternative): Part[] {
    const parts: Part[] = [];
    for (let index = 0; index < items.length; index++) {
      const before = guards.filter(({ at }) => at === index);
      if (before.length > 0) parts.push(this.#guard(before));
      for (const part of this.#parts(items[index], items.length === 1)) parts.push(part);
    }
    return parts;
  }

  /** Guards that stand side by side are one nonterminal, with one production: an empty one with their filter. */
  #guard(guards: readonly Guard[]): Part {
    const text = guards.map(printGuard).join(" ");
    const place = { ...guards[0].place, end: guards[guards.length - 1].place.end };
    return this.#helper("group", text, place, (symbol) => {
      const filter = filterOf(guards, this.#vocabulary, this.#keywords);
      this.#guards.set(this.#add(symbol, [], { text, place }, filter), guards);
    });
  }

  /** A literal that is `alone` in an alternative, option, repetition or field has a value. */
  #parts(expression: Expression, alone: boolean): Part[] {
    const { place } = expression;
    switch (expression.kind) {
      case "name":
      case "literal":
        return [this.#atom(expression, alone)];
      case "field":
        return this.#parts(expression.body, true).map(({ symbol, slot }) => ({
          symbol,
          slot: covered(slot, [expression.name]),
        }));
      case "group": {
        const { alternatives } = expression;
        const [only] = alternatives;
        if (alternatives.length === 1 && guardsOf(only).every(({ at }) => at < only.items.length)) {
          return this.#sequence(only);
        }
        const fill = (symbol: number) => {
          for (const alternative of alternatives) this.#addAlternative(symbol, alternative);
        };
        return [this.#helper("group", printExpression(expression), place, fill)];
      }
      case "option": {
        const fill = (symbol: number) => {
          if (expression.lazy) this.#add(symbol, [], { text: "", place });
          this.#add(symbol, this.#parts(expression.body, true), { text: printExpression(expression.body), place });
          if (!expression.lazy) this.#add(symbol, [], { text: "", place });
        };
        return [this.#helper("option", printExpression(expression), place, fill)];
      }
      case "repetition":
        return expression.count ? this.#counted(expression, expression.count) : [this.#repetition(expression)];
    }
  }

  /** A rule or a token. A token with `%soft` keywords is a choice of them all, in which each becomes that token. */
  #atom(atom: Atom, alone: boolean): Part {
    const known = atom.kind === "name" ? this.#rules.get(atom.name) : undefined;
    if (known) {
      const spliced = known.rule.hidden && !this.#texts.has(known.rule.name);
      return { symbol: known.symbol, slot: { token: -1, spliced, valued: false, fields: NO_FIELDS } };
    }
    const token = this.#token(atom);
    const { name, named } = this.#vocabulary.tokens[token];
    const slot = { token, spliced: false, valued: alone && !named, fields: NO_FIELDS };
    const keywords = this.#keywords.get(token);
    if (!keywords) return { symbol: token, slot };
    const { symbol } = this.#helper("soft", name, atom.place, (lhs) => {
      for (const one of [token, ...keywords]) {
        const part = { symbol: one, slot: { token: one, spliced: false, valued: false, fields: NO_FIELDS } };
        const becomes = one === token ? undefined : token;
        this.#add(lhs, [part], { text: this.#vocabulary.tokens[one].name, place: atom.place, becomes });
      }
    });
    return { symbol, slot };
  }

  /**
   * With `more` for an item and the separator before it, a list `L` becomes
   *
   *                left                     right
   *     x*         L = L x | ε              L = x L | ε
   *     x+, ++     L = L more | x           L = x T,      T = more T | ε
   *     **         L = (x ++ s) | ε         L = x T | ε,  T = more T | ε
   */
  #repetition(list: Repetition): Part {
    const { body, min, separator, place } = list;
    const text = printExpression(list);
    return this.#helper("repetition", text, place, (symbol, nonterminal) => {
      if (list.lazy) Object.assign(nonterminal, { lazy: true });
      const form = typeof this.#lists === "function" ? this.#lists(nonterminal) : this.#lists;
      const item = this.#parts(body, true);
      const more = separator ? [...this.#parts(separator, false), ...item] : item;
      const itemText = printExpression(body);
      const moreText = separator ? `${printExpression(separator)} ${itemText}` : itemText;
      const loop = (self: number) => {
        const parts = form === "left" ? [spliced(self), ...more] : [...more, spliced(self)];
        this.#add(self, parts, { text: moreText, place });
      };
      const stop = (self: number) => void this.#add(self, [], { text: "", place });

      if (min === 0 && !separator) loop(symbol);
      else if (form === "right") {
        const tail = this.#helper("repetition", text, place, (self) => [loop(self), stop(self)], `${text} tail`);
        this.#add(symbol, [...item, tail], { text: itemText, place });
      } else if (min === 1) {
        loop(symbol);
        this.#add(symbol, item, { text: itemText, place });
      } else this.#add(symbol, [this.#repetition({ ...list, min: 1 })], { text: itemText, place });
      if (min === 0) stop(symbol);
    });
  }

  /**
   * `x{2,4}` is `x x` and then `x{0,2}`, where `x{0,n}` is `x x{0,n-1}` or nothing. So each number of items has one
   * derivation, one token of lookahead decides each step, and the size is linear in the count.
   */
  #counted(list: Repetition, { min, max }: NonNullable<Repetition["count"]>): Part[] {
    const { body, lazy, place } = list;
    const [text, itemText] = [printExpression(list), printExpression(body)];
    let item = this.#parts(body, true);
    // A longer item is named once, so that the sizes of nested counts add up and do not multiply.
    if (item.length > 1) {
      const parts = item;
      item = [this.#helper("group", itemText, place, (self) => this.#add(self, parts, { text: itemText, place }))];
    }
    const needed = Array.from({ length: min }, () => item).flat();
    if (max === undefined) return [...needed, this.#repetition({ kind: "repetition", body, min: 0, lazy, place })];

    let rest: Part[] = [];
    for (let left = 1; left <= max - min; left++) {
      const more = [...item, ...rest];
      const fill = (self: number) => {
        for (const parts of lazy ? [[], more] : [more, []]) {
          this.#add(self, parts, { text: parts === more ? itemText : "", place });
        }
      };
      rest = [this.#helper("repetition", text, place, fill, `${left} more of ${lazy} ${itemText}`)];
    }
    return [...needed, ...rest];
  }

  /** The nonterminal for a part of a rule. `fill` gives it its productions, unless a part written alike has one. */
  #helper(
    kind: Nonterminal["kind"],
    text: string,
    place: Place,
    fill: (symbol: number, nonterminal: Nonterminal) => void,
    identity = text,
  ): Part {
    const key = `${kind} ${identity}`;
    let symbol = this.#helpers.get(key);
    if (symbol === undefined) {
      const nonterminal = { kind, rule: this.#rule, text, place };
      symbol = this.#declare(nonterminal);
      this.#helpers.set(key, symbol);
      fill(symbol, nonterminal);
    }
    return spliced(symbol);
  }
}
