import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Alternative, Atom, Expression, Grammar } from "../notation/grammar.js";
import { printAlternative, printExpression, printRuleName } from "../notation/print.js";
import { atomKey } from "../notation/vocabulary.js";
import { walkExpressions } from "../notation/walk.js";
import type { Nonterminal, Origin } from "../rules.js";

/** Where a `!` filter could go: at the end of an alternative, or on an option or a repetition. @beta */
export type FilterSite = Pick<Origin, "rule" | "text" | "place"> | Pick<Nonterminal, "kind" | "text">;

/** A grammar with a filter put in, and the words that tell its author to do the same. */
export interface FilterEdit {
  readonly grammar: Grammar;
  readonly words: string;
}

/** Forbids a site to end just before a token. Parts that are written alike are one to a parser, so all of them change. */
export function withFilter(grammar: Grammar, site: FilterSite, token: Atom): FilterEdit | undefined {
  const filter = `!${printExpression(token)}`;
  let words: ((each: string) => string) | undefined;
  let count = 0;
  /** Uses of a repetition that have the filter already. */
  let guarded = 0;

  const editAlternative = (alternative: Alternative, group?: Expression): Alternative => {
    const edited = { ...alternative, items: alternative.items.map(editExpression) };
    if ("kind" in site) {
      if (printAlternative(alternative).includes(`${site.text} (${filter})`) && !group) guarded++;
      return edited;
    }
    if (!isWritten(alternative, site) || alternative.notBefore.some((one) => atomKey(one) === atomKey(token)))
      return edited;
    if (!site.text) {
      words = () =>
        `put ${filter} in the empty alternative of ${quoteGrammar(group ? printExpression(group) : site.rule)}`;
    } else {
      const subject = group
        ? `${quoteGrammar(site.text)} in ${quoteGrammar(printExpression(group))}`
        : quoteGrammar(`${site.rule} = ${site.text}`);
      words = () => `put ${filter} at the end of ${subject}`;
    }
    return { ...edited, notBefore: [...alternative.notBefore, token] };
  };

  const editExpression = (expression: Expression): Expression => {
    if (expression.kind === "name" || expression.kind === "literal") return expression;
    if (expression.kind === "group") {
      return { ...expression, alternatives: expression.alternatives.map((one) => editAlternative(one, expression)) };
    }
    const isSite = "kind" in site && site.kind === expression.kind && site.text === printExpression(expression);
    if (!isSite) return { ...expression, body: editExpression(expression.body) };
    count++;
    const { place, body } = expression;
    const group = (...alternatives: Alternative[]): Expression => ({ kind: "group", alternatives, place });
    const sequence = (...items: Expression[]): Alternative => ({ items, notBefore: [], place });
    const guard: Alternative = { items: [], notBefore: [token], place };
    if (expression.kind === "repetition") {
      words = (each) => `put ${quoteGrammar(`(${filter})`)} after ${each}${quoteGrammar(site.text)}`;
      return group(sequence(expression, group(guard)));
    }
    // A filter on the whole alternative would also forbid the token after the option has been taken.
    const choice = group(...(body.kind === "group" ? body.alternatives : [sequence(body)]), guard);
    words = (each) => `write ${quoteGrammar(printExpression(choice))} for ${each}${quoteGrammar(site.text)}`;
    return choice;
  };

  const rules = grammar.rules.map((rule) => ({
    ...rule,
    alternatives: rule.alternatives.map((one) => editAlternative(one)),
  }));
  if (guarded > 0 && guarded >= count) return undefined;
  return words && { grammar: { ...grammar, rules }, words: words(count > 1 ? "each " : "") };
}

/** What an alternative ends with that is either empty or begins with a token. An engine may have written it out. */
export function optionalEnds(
  grammar: Grammar,
  origin: Pick<Origin, "rule" | "text" | "place">,
  token: Atom,
): FilterSite[] {
  const alternatives = grammar.rules.flatMap((rule) => rule.alternatives);
  walkExpressions([...alternatives], (one) => void (one.kind === "group" && alternatives.push(...one.alternatives)));
  const written = alternatives.filter((one) => isWritten(one, origin));
  const pending = written.flatMap(({ items }) => edgeOf(items.toReversed()));
  const options: FilterSite[] = [];
  const unopened = new Map(grammar.rules.map((rule) => [rule.name, rule]));
  for (const one of pending) {
    if (one.kind === "option" && canBegin(grammar, one, token))
      options.push({ kind: "option", text: printExpression(one) });
    if (one.kind === "option" || one.kind === "field") pending.push(one.body);
    const rule = one.kind === "name" ? unopened.get(one.name) : undefined;
    if (rule) unopened.delete(rule.name);
    for (const alternative of one.kind === "group" ? one.alternatives : (rule?.alternatives ?? [])) {
      const { items, place } = alternative;
      if (!rule || items.every(isOptional)) pending.push(...edgeOf(items.toReversed()));
      if (items.length > 0 || !canBegin(grammar, one, token)) continue;
      const owner = rule ? printRuleName(rule) : origin.rule;
      options.push({ rule: owner, text: printAlternative(alternative), place });
    }
  }
  return options;
}

function isWritten(alternative: Alternative, { place, text }: Pick<Origin, "text" | "place">): boolean {
  const { start, source } = alternative.place;
  return start === place.start && source === place.source && printAlternative(alternative) === text;
}

function isOptional(one: Expression): boolean {
  if (one.kind === "field") return isOptional(one.body);
  return one.kind === "option" || (one.kind === "repetition" && one.min === 0);
}

/** The items up to the first that is not written as optional. */
function edgeOf(items: readonly Expression[]): Expression[] {
  return items.slice(0, items.findIndex((one) => !isOptional(one)) + 1 || items.length);
}

function canBegin(grammar: Grammar, expression: Expression, token: Atom): boolean {
  const unopened = new Map(grammar.rules.map(({ name, alternatives }) => [name, alternatives]));
  const pending = [expression];
  const open = (alternatives: readonly Alternative[] = []) => {
    for (const { items } of alternatives) pending.push(...edgeOf(items));
  };
  for (const one of pending) {
    if (one.kind === "group") open(one.alternatives);
    else if ("body" in one) pending.push(one.body);
    else if (atomKey(one) === atomKey(token)) return true;
    else if (one.kind === "name") {
      open(unopened.get(one.name));
      unopened.delete(one.name);
    }
  }
  return false;
}
