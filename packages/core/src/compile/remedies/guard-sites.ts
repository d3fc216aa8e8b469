import type { Alternative, Atom, Expression, Grammar, Rule } from "../notation/grammar.js";
import { printAlternative, printExpression, printRuleName } from "../notation/print.js";
import { softAtoms } from "../notation/soft.js";
import { atomKey } from "../notation/vocabulary.js";
import { walkExpressions } from "../notation/walk.js";
import { type AlternativeSite, type FilterSite, isAt, type PartSite } from "./guard-edits.js";

/** An alternative of a rule or of a group in it. */
interface Written {
  readonly rule: Rule;
  readonly alternative: Alternative;
  /** All those of its rule or group, itself included. */
  readonly siblings: readonly Alternative[];
}

/**
 * The places in a grammar's text where a guard against one token might settle a conflict. These are guesses from the
 * shape of the rules; a guard is advised only after a trial.
 */
export class GuardSites {
  readonly #rules: ReadonlyMap<string, Rule>;
  readonly #written: Written[] = [];
  /** The key of the token, and of each named token of which it is a `%soft` keyword. */
  readonly #keys: ReadonlySet<string>;
  /** Whether an item can begin with the token, and whether it can begin with any other. */
  readonly #starts = this.#onceForEachRule((item) => this.#findStarts(item));
  readonly #goesOn = this.#onceForEachRule((item) => this.#findGoesOn(item));

  constructor(grammar: Grammar, token: Atom) {
    this.#rules = new Map(grammar.rules.map((rule) => [rule.name, rule]));
    const softFor = grammar.soft.filter((soft) => softAtoms(soft).some((one) => atomKey(one) === atomKey(token)));
    this.#keys = new Set([token, ...softFor.map((soft) => soft.token)].map(atomKey));
    for (const rule of grammar.rules) {
      const add = (siblings: readonly Alternative[]) => {
        for (const alternative of siblings) this.#written.push({ rule, alternative, siblings });
      };
      add(rule.alternatives);
      walkExpressions(rule.alternatives, (one) => void (one.kind === "group" && add(one.alternatives)));
    }
  }

  /** Whether the token is a `%soft` keyword, and so can stand for a name too. */
  get isSoft(): boolean {
    return this.#keys.size > 1;
  }

  /** What an alternative ends with that is either empty or begins with the token. An engine may have written it out. */
  optionalEnds(site: AlternativeSite): FilterSite[] {
    const written = this.#written.filter(({ alternative }) => isAt(alternative, site));
    const pending = written.flatMap(({ alternative }) => edgeOf(alternative.items.toReversed()));
    const opened = new Set<Rule | undefined>();
    const sites: FilterSite[] = [];
    for (const one of pending) {
      if (one.kind === "option" && this.#starts(one).token) sites.push(partSite(one));
      if (one.kind === "option" || one.kind === "field") pending.push(one.body);
      const rule = this.#ruleOf(one);
      if (rule && opened.has(rule)) continue;
      opened.add(rule);
      for (const alternative of this.#choicesOf(one)) {
        const { items, place } = alternative;
        if (!rule || items.every(isOptional)) pending.push(...edgeOf(items.toReversed()));
        if (items.length > 0 || !this.#starts(one).token) continue;
        sites.push({ rule: rule ? printRuleName(rule) : site.rule, text: printAlternative(alternative), place });
      }
    }
    return sites;
  }

  /** The options and repetitions in some rules whose body can begin with the token, and whether with others too. */
  partsIn(rules: readonly string[]): (PartSite & { readonly hasOtherStarts: boolean })[] {
    return this.#written
      .filter(({ rule }) => rules.includes(printRuleName(rule)))
      .flatMap(({ alternative }) => alternative.items.map(withoutField))
      .filter((item) => (item.kind === "option" || item.kind === "repetition") && this.#starts(item).token)
      .map((part) => ({ ...partSite(part), hasOtherStarts: this.#starts(part).other }));
  }

  /** The alternatives in some rules that can begin with the token or with others, and have an empty one beside them. */
  optionalAlternativesIn(rules: readonly string[]): AlternativeSite[] {
    return this.#written
      .filter(({ rule }) => rules.includes(printRuleName(rule)))
      .filter(({ siblings }) => siblings.some(({ items }) => items.length === 0))
      .filter(({ alternative: { items } }) => items.length > 0 && this.#isMixed(items[0]))
      .map(alternativeSite);
  }

  /** The items that can begin with the token or with others, after one that can go on with it: the second `e` of `e e`. */
  rivalItems(): { readonly site: AlternativeSite; readonly at: number }[] {
    return this.#written.flatMap((written) =>
      written.alternative.items.flatMap((item, at, items) =>
        at > 0 && this.#isMixed(item) && this.#goesOn(items[at - 1]) ? { site: alternativeSite(written), at } : [],
      ),
    );
  }

  #isMixed(item: Expression): boolean {
    const { token, other } = this.#starts(item);
    return token && other;
  }

  #findStarts(item: Expression): { token: boolean; other: boolean } {
    const starts = { token: false, other: false };
    const [own] = this.#keys;
    for (const one of this.#edge(item, (items) => items)) {
      if ((one.kind !== "name" && one.kind !== "literal") || this.#ruleOf(one)) continue;
      starts.token ||= this.#keys.has(atomKey(one));
      starts.other ||= atomKey(one) !== own;
    }
    return starts;
  }

  /** Whether an item that is complete can still take the token: by an optional end, or as an operator's left operand. */
  #findGoesOn(item: Expression): boolean {
    const edge = [...this.#edge(item, (items) => items.toReversed())];
    const rules = new Set(edge.flatMap((one) => this.#ruleOf(one) ?? []));
    const isOperator = ({ items: [first, ...rest] }: Alternative) =>
      rest.length > 0 &&
      rules.has(this.#ruleOf(withoutField(first)) as Rule) &&
      edgeOf(rest).some((next) => this.#starts(next).token);
    return edge.some(
      (one) =>
        ((one.kind === "option" || one.kind === "repetition") && this.#starts(one).token) ||
        this.#choicesOf(one).some(isOperator),
    );
  }

  /** An item and all that can stand on one of its edges. `fromEdge` puts a sequence in order from that edge. */
  #edge(item: Expression, fromEdge: (items: readonly Expression[]) => readonly Expression[]): Set<Expression> {
    const found = new Set([item]);
    for (const one of found) {
      if ("body" in one) found.add(one.body);
      for (const { items } of this.#choicesOf(one)) for (const inner of edgeOf(fromEdge(items))) found.add(inner);
    }
    return found;
  }

  /** Each answer takes a walk through the grammar, so all the uses of a rule share one. */
  #onceForEachRule<Answer>(find: (item: Expression) => Answer): (item: Expression) => Answer {
    const known = new Map<Rule | Expression, Answer>();
    return (item) => {
      const key = this.#ruleOf(item) ?? item;
      return known.get(key) ?? (known.set(key, find(item)).get(key) as Answer);
    };
  }

  #ruleOf(item: Expression): Rule | undefined {
    return item.kind === "name" ? this.#rules.get(item.name) : undefined;
  }

  /** The alternatives of a group, or of the rule that a name stands for. */
  #choicesOf(item: Expression): readonly Alternative[] {
    return (item.kind === "group" ? item : this.#ruleOf(item))?.alternatives ?? [];
  }
}

const withoutField = (item: Expression): Expression => (item.kind === "field" ? withoutField(item.body) : item);

const partSite = (part: Expression): PartSite => ({
  kind: part.kind === "option" ? "option" : "repetition",
  text: printExpression(part),
});

const alternativeSite = ({ rule, alternative }: Written): AlternativeSite => ({
  rule: printRuleName(rule),
  text: printAlternative(alternative),
  place: alternative.place,
});

function isOptional(item: Expression): boolean {
  const bare = withoutField(item);
  return bare.kind === "option" || (bare.kind === "repetition" && bare.min === 0);
}

/** The items up to the first that is not written as optional. */
function edgeOf(items: readonly Expression[]): Expression[] {
  return items.slice(0, items.findIndex((one) => !isOptional(one)) + 1 || items.length);
}
