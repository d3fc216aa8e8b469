import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Alternative, Atom, Expression, Grammar, Guard } from "../notation/grammar.js";
import { printAlternative, printExpression } from "../notation/print.js";
import { atomKey } from "../notation/vocabulary.js";
import type { Nonterminal, Origin } from "../rules.js";
import type { Edit } from "./trials.js";

/** An alternative of a rule or of a group, as the user wrote it. */
export type AlternativeSite = Pick<Origin, "rule" | "text" | "place">;

/** An option or a repetition. Those that are written alike are one to a parser, so an edit changes all of them. */
export type PartSite = Pick<Nonterminal, "kind" | "text">;

/** Where a `!` filter could go: at the end of an alternative, or on an option or a repetition. @beta */
export type FilterSite = Pick<Origin, "rule" | "text" | "place"> | Pick<Nonterminal, "kind" | "text">;

type Part = Extract<Expression, { kind: "option" | "repetition" }>;

/** Forbids a site to end just before a token. */
export function guardEnd(grammar: Grammar, site: FilterSite, token: Atom): Edit | undefined {
  return "kind" in site ? guardEndOfPart(grammar, site, token) : guardEndOfAlternative(grammar, site, token);
}

function guardEndOfAlternative(grammar: Grammar, site: AlternativeSite, token: Atom): Edit | undefined {
  const guard = `!${printExpression(token)}`;
  return editAlternative(grammar, site, (alternative, group) => {
    if (alternative.notBefore.some((one) => atomKey(one) === atomKey(token))) return undefined;
    const owner = quoteGrammar(group ? printExpression(group) : site.rule);
    const subject = group ? `${quoteGrammar(site.text)} in ${owner}` : quoteGrammar(`${site.rule} = ${site.text}`);
    const words = site.text
      ? `put ${guard} at the end of ${subject}`
      : `put ${guard} in the empty alternative of ${owner}`;
    return { words, edited: { ...alternative, notBefore: [...alternative.notBefore, token] } };
  });
}

function guardEndOfPart(grammar: Grammar, site: PartSite, token: Atom): Edit | undefined {
  return editPart(grammar, site, (part, each) => {
    const guard: Alternative = { items: [], notBefore: [token], place: part.place };
    if (part.kind === "repetition") {
      const words = `put ${quoteGrammar(printExpression(groupOf(guard)))} after ${each}${quoteGrammar(site.text)}`;
      return { words, edited: groupOf(sequenceOf(part, groupOf(guard))) };
    }
    // A guard on the whole alternative would also forbid the token after the option has been taken.
    const edited = groupOf(...alternativesOf(part.body), guard);
    return { words: `write ${quoteGrammar(printExpression(edited))} for ${each}${quoteGrammar(site.text)}`, edited };
  });
}

/** Forbids the item `at` of an alternative to begin with a token: `e !"-" e`. */
export function guardItem(grammar: Grammar, site: AlternativeSite, at: number, token: Atom): Edit | undefined {
  return editAlternative(grammar, site, (alternative) => {
    const edited = withGuard(alternative, at, token);
    const [before, after, rule] = [site.text, printAlternative(edited), site.rule].map(quoteGrammar);
    return { words: `write ${after} for ${before} in ${rule}`, edited };
  });
}

/**
 * Forbids what is inside an option or a repetition to begin with a token: `(!"left" ID)?`. With `onlyBefore`, it still
 * may unless that other token comes after it: `(!"left" ID | &"left" ID !"join")?`.
 */
export function guardBody(grammar: Grammar, site: PartSite, token: Atom, onlyBefore?: Atom): Edit | undefined {
  return editPart(grammar, site, (part, each) => {
    const alternatives = alternativesOf(part.body);
    const others = alternatives.map((one) => withGuard(one, 0, token));
    if (onlyBefore && alternatives.length > 1) return undefined;
    const [only] = alternatives;
    const spared = onlyBefore
      ? [{ ...withGuard(only, 0, token, false), notBefore: [...only.notBefore, onlyBefore] }]
      : [];
    const edited = { ...part, body: groupOf(...others, ...spared) };
    return { words: `write ${quoteGrammar(printExpression(edited))} for ${each}${quoteGrammar(site.text)}`, edited };
  });
}

const sequenceOf = (...items: Expression[]): Alternative => ({ items, notBefore: [], place: items[0].place });
const groupOf = (...alternatives: Alternative[]): Expression => ({
  kind: "group",
  alternatives,
  place: alternatives[0].place,
});
const alternativesOf = (body: Expression) => (body.kind === "group" ? body.alternatives : [sequenceOf(body)]);

function withGuard(alternative: Alternative, at: number, condition: Atom, negated = true): Alternative {
  const guard: Guard = { at, negated, condition, place: alternative.place };
  return { ...alternative, guards: [...(alternative.guards ?? []), guard].sort((a, b) => a.at - b.at) };
}

/** What replaces a piece of a grammar, and the words that tell its author to do the same. */
interface Replacement<Piece> {
  readonly edited: Piece;
  readonly words: string;
}

/** Whether an alternative is the one at a site. */
export function isAt(alternative: Alternative, { place, text }: Pick<AlternativeSite, "text" | "place">): boolean {
  const { start, source } = alternative.place;
  return start === place.start && source === place.source && printAlternative(alternative) === text;
}

function editAlternative(
  grammar: Grammar,
  site: AlternativeSite,
  replace: (alternative: Alternative, group?: Expression) => Replacement<Alternative> | undefined,
): Edit | undefined {
  let words: string | undefined;
  const edited = rewritten(grammar, {
    alternative(alternative, group) {
      const replacement = isAt(alternative, site) ? replace(alternative, group) : undefined;
      words ??= replacement?.words;
      return replacement?.edited;
    },
  });
  return words === undefined ? undefined : { grammar: edited, words };
}

/** `replace` gets the word "each" for its message if the part is written more than once. */
function editPart(
  grammar: Grammar,
  site: PartSite,
  replace: (part: Part, each: string) => Replacement<Expression> | undefined,
): Edit | undefined {
  const uses: Part[] = [];
  const edited = rewritten(grammar, {
    part(part) {
      if (part.kind !== site.kind || printExpression(part) !== site.text) return undefined;
      uses.push(part);
      return replace(part, "")?.edited;
    },
  });
  const words = uses.length > 0 ? replace(uses[0], uses.length > 1 ? "each " : "")?.words : undefined;
  return words === undefined ? undefined : { grammar: edited, words };
}

/** Each function gives what replaces a piece, or nothing to go on into it. */
interface Rewriter {
  alternative?(alternative: Alternative, group?: Expression): Alternative | undefined;
  part?(part: Part): Expression | undefined;
}

function rewritten(grammar: Grammar, rewriter: Rewriter): Grammar {
  const alternative = (one: Alternative, group?: Expression): Alternative =>
    rewriter.alternative?.(one, group) ?? { ...one, items: one.items.map(expression) };
  const expression = (one: Expression): Expression => {
    if (one.kind === "name" || one.kind === "literal") return one;
    if (one.kind === "group") return { ...one, alternatives: one.alternatives.map((inner) => alternative(inner, one)) };
    return (one.kind !== "field" && rewriter.part?.(one)) || { ...one, body: expression(one.body) };
  };
  const rules = grammar.rules.map((rule) => ({
    ...rule,
    alternatives: rule.alternatives.map((one) => alternative(one)),
  }));
  return { ...grammar, rules };
}
