import type { Grammar } from "@cfg/core";
import type { Alternative, Expression, Rule } from "@cfg/core/engine";
import { type Lexeme, Lexicon } from "./lexicon.js";
import { Shapes } from "./shapes.js";
import { printLeaf, type Setting } from "./tree.js";

/** One way to read something: where it ends, and its nodes as a tree prints them. */
interface Match {
  readonly end: number;
  readonly printed: readonly string[];
}
type Matches = Generator<Match, void, undefined>;

/**
 * What an alternative must begin with while a left-recursive rule is read: the rule that has been `read` so far or, for
 * a seed, none of the `family` of rules that recurse through each other.
 */
interface Lead {
  readonly family: ReadonlySet<Rule>;
  readonly read?: { readonly rule: Rule; readonly match: Match };
}

type Repetition = Extract<Expression, { kind: "repetition" }>;
type Guard = Pick<NonNullable<Alternative["guards"]>[number], "negated" | "condition">;

/** Thrown when an input takes the backtracker too many steps. */
class TooSlow extends Error {}
const MOST_STEPS = 20_000;

/**
 * The first tree of a sentence that a backtracking parser finds, as it prints: the definition of `%ordered`, on the
 * grammar as written. Precedence is left to `allows`. Gives nothing if the search takes too long.
 */
export function leastTree(grammar: Grammar, text: string, allows: (tree: string) => boolean): string | undefined {
  const lexicon = new Lexicon(grammar);
  const lexemes = lexicon.tokenize(text);
  const backtracker = new Backtracker(grammar, { text, lexemes, lexicon, shapes: new Shapes(grammar, lexicon) });
  try {
    for (const { end, printed } of backtracker.start()) {
      if (end === lexemes.length && allows(printed[0])) return printed[0];
    }
  } catch (error) {
    if (error instanceof TooSlow) return undefined;
    throw error;
  }
  throw new Error(`backtracking finds no tree for ${JSON.stringify(text)} in\n${grammar.sources[0].text}`);
}

const then = (first: Match, second: Match): Match => ({
  end: second.end,
  printed: [...first.printed, ...second.printed],
});

/** A group with nothing but guards in it is passed over in deciding what an alternative begins with. */
const isBlank = (item: Expression): boolean =>
  item.kind === "field"
    ? isBlank(item.body)
    : item.kind === "group" && item.alternatives.every(({ items }) => items.length === 0);

class Backtracker {
  readonly #grammar: Grammar;
  readonly #setting: Setting;
  /** How often each rule is being read at each position, to stop recursion that hides behind something empty. */
  readonly #open = new Map<string, number>();
  #steps = 0;

  constructor(grammar: Grammar, setting: Setting) {
    this.#grammar = grammar;
    this.#setting = setting;
  }

  start(): Matches {
    return this.#rule(this.#ruleNamed(this.#grammar.start) as Rule, 0, true);
  }

  #ruleNamed(name: string): Rule | undefined {
    return this.#grammar.rules.find((rule) => rule.name === name);
  }

  /** The rules that a rule can begin with, directly or not. */
  #corners(rule: Rule): Set<Rule> {
    const found = new Set<Rule>();
    const enter = (alternatives: readonly Alternative[]): void => {
      for (const { items } of alternatives) visit(items.find((item) => !isBlank(item)));
    };
    const visit = (item: Expression | undefined): void => {
      const named = item?.kind === "name" ? this.#ruleNamed(item.name) : undefined;
      if (named && !found.has(named)) {
        found.add(named);
        enter(named.alternatives);
      } else if (item?.kind === "group") enter(item.alternatives);
      else if (item?.kind === "field" || item?.kind === "option") visit(item.body);
      else if (item?.kind === "repetition" && item.count?.min) visit(item.body);
    };
    enter(rule.alternatives);
    return found;
  }

  *#rule(goal: Rule, from: number, root = false): Matches {
    const corners = this.#corners(goal);
    const family = new Set(
      this.#grammar.rules.filter((rule) => rule === goal || (corners.has(rule) && this.#corners(rule).has(goal))),
    );
    const key = `${from} ${goal.name}`;
    const count = (change: number) => this.#open.set(key, (this.#open.get(key) ?? 0) + change);
    // Each further level must read a token of its own.
    if ((this.#open.get(key) ?? 0) > this.#setting.lexemes.length - from) return;
    count(1);
    for (const match of this.#grow(goal, from, root, { family })) {
      count(-1);
      yield match;
      count(1);
    }
    count(-1);
  }

  /** Takes a seed, or one more step outward from what has been read; then goes on growing, and stops last. */
  *#grow(goal: Rule, from: number, root: boolean, lead: Lead): Matches {
    for (const rule of lead.family) {
      for (const alternative of rule.alternatives) {
        for (const children of this.#alternative(alternative, from, lead)) {
          const match = this.#node(rule, alternative, from, children, false);
          yield* this.#grow(goal, from, root, { family: lead.family, read: { rule, match } });
          if (rule === goal) yield this.#node(rule, alternative, from, children, root);
        }
      }
    }
  }

  #node(rule: Rule, alternative: Alternative, from: number, children: Match, root: boolean): Match {
    const { end, printed } = children;
    const node = this.#setting.shapes.nodeOf({ rule, alternative, root });
    if (!node || (node.inline && printed.length === 1)) return children;
    if (node.text) return { end, printed: [printLeaf(this.#setting, { ...node, from, to: end })] };
    return { end, printed: [`(${[node.type, ...printed].join(" ")})`] };
  }

  *#alternative(alternative: Alternative, from: number, lead?: Lead, index = 0): Matches {
    const { items, guards = [], notBefore } = alternative;
    const last = index === items.length;
    const here = [
      ...guards.filter(({ at }) => at === index),
      ...(last ? notBefore.map((condition) => ({ negated: true, condition })) : []),
    ];
    if (!here.every((guard) => this.#holds(guard, from) !== guard.negated)) return;
    if (last) {
      if (!lead?.read) yield { end: from, printed: [] };
      return;
    }
    const [own, later] = isBlank(items[index]) ? [undefined, lead] : [lead, undefined];
    for (const first of this.#item(items[index], from, own)) {
      for (const rest of this.#alternative(alternative, first.end, later, index + 1)) yield then(first, rest);
    }
  }

  *#item(item: Expression, from: number, lead?: Lead): Matches {
    if (++this.#steps > MOST_STEPS) throw new TooSlow();
    const rule = item.kind === "name" ? this.#ruleNamed(item.name) : undefined;
    if (item.kind === "field") yield* this.#item(item.body, from, lead);
    else if (item.kind === "group") for (const one of item.alternatives) yield* this.#alternative(one, from, lead);
    else if (item.kind === "option") {
      const nothing = lead?.read ? [] : [{ end: from, printed: [] }];
      if (item.lazy) yield* nothing;
      yield* this.#item(item.body, from, lead);
      if (!item.lazy) yield* nothing;
    } else if (item.kind === "repetition" && item.count?.min) yield* this.#rounds(item, from, 0, lead);
    else if (lead?.read) {
      if (rule === lead.read.rule) yield lead.read.match;
    } else if (item.kind === "repetition") yield* this.#rounds(item, from, 0);
    else if (rule) {
      if (!lead?.family.has(rule)) yield* this.#rule(rule, from);
    } else if (this.#isToken(item, this.#setting.lexemes[from])) {
      const { name, named } = this.#setting.lexicon.terminals[this.#setting.lexicon.find(item) ?? 0];
      yield { end: from + 1, printed: [printLeaf(this.#setting, { type: name, named, from, to: from + 1 })] };
    }
  }

  *#rounds(list: Repetition, from: number, taken: number, lead?: Lead): Matches {
    const { min, max = Infinity }: NonNullable<Repetition["count"]> = list.count ?? { min: list.min };
    const stop = taken >= min ? [{ end: from, printed: [] }] : [];
    if (list.lazy) yield* stop;
    const separators = taken > 0 && list.separator ? this.#item(list.separator, from) : [{ end: from, printed: [] }];
    for (const separator of taken < max ? separators : []) {
      for (const body of this.#item(list.body, separator.end, lead)) {
        // A round that is not needed must read something. A list's first item need not, if a separator follows.
        const idle = taken >= min && body.end === from;
        if (idle && (taken > 0 || !list.separator)) continue;
        for (const rest of this.#rounds(list, body.end, taken + 1)) {
          if (!idle || rest.end > from) yield then(then(separator, body), rest);
        }
      }
    }
    if (!list.lazy) yield* stop;
  }

  #isToken(atom: Extract<Expression, { kind: "name" | "literal" }>, lexeme: Lexeme | undefined): boolean {
    const { lexicon } = this.#setting;
    const token = lexicon.find(atom);
    const keywords = this.#grammar.soft.flatMap((soft) =>
      lexicon.find(soft.token) === token ? [...soft.keywords, ...(soft.tokens ?? [])] : [],
    );
    return lexeme !== undefined && [atom, ...keywords].some((one) => lexicon.find(one) === lexeme.terminal);
  }

  #holds({ condition }: Guard, at: number): boolean {
    const { text, lexemes } = this.#setting;
    const start = lexemes[at]?.start ?? text.length;
    const gap = at > 0 ? text.slice(lexemes[at - 1].end, start) : undefined;
    switch (condition.kind) {
      case "name":
      case "literal":
        return this.#isToken(condition, lexemes[at]);
      case "end":
        return at === lexemes.length;
      case "newline":
        return gap?.includes("\n") ?? false;
      case "adjacent":
        return gap === "";
      case "linestart":
        return at < lexemes.length && (start === 0 || text[start - 1] === "\n");
    }
  }
}
