import { productionsByLhs, productionsByUse } from "../analysis/symbols.js";
import { shortestYields, type Yields } from "../analysis/yields.js";
import { seeded } from "../base/random.js";
import type { Production } from "../program/bnf.js";
import type { Syntax } from "./rules.js";

/** Symbols, whose nonterminals are still to be spelled out. */
type Form = readonly number[];

/** Forms of more symbols or tokens than this are left out. */
const LONGEST = 120;
/** Different forms that are kept for one symbol. */
const FORMS_PER_SYMBOL = 24;
/** Different surroundings that are kept for one symbol. */
const CONTEXTS_PER_SYMBOL = 3;
const MOST_FORMS = 2000;
/** Turns after every form has been given. Each changes one form in one choice, and another in several. */
const TURNS = 500;

/**
 * Different runs of tokens that the productions derive, filters aside, with one of `ending` ending just before `token`. There
 * is a short one for each place where the two can meet. Among and after those come the same with other choices made.
 */
export function* trialSentences(syntax: Syntax, ending: readonly Production[], token: number): Iterable<number[]> {
  const seen = new Set<string>();
  for (const sentence of withRepeats(syntax, ending, token))
    if (seen.size < seen.add(sentence.join()).size) yield sentence;
}

function* withRepeats(syntax: Syntax, ending: readonly Production[], token: number): Iterable<number[]> {
  const yields = shortestYields(syntax);
  const length = (form: Form) => form.reduce((sum, symbol) => sum + yields.length(symbol), 0);
  const forms = meetings(syntax, yields, ending, token)
    .filter((form) => length(form) <= LONGEST)
    .sort((a, b) => length(a) - length(b));
  if (forms.length === 0) return;

  const byLhs = productionsByLhs(syntax).map((indices) => indices.map((index) => syntax.productions[index].rhs));
  const fits = (form: Form) => form.length <= LONGEST && length(form) <= LONGEST;
  const random = seeded(0);
  const oneOf = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)];
  const singles = singleChanges(forms, byLhs);
  for (let turn = 0; turn < forms.length + TURNS; turn++) {
    if (turn < forms.length) yield yields.tokens(forms[turn]);
    const single = singles.next();
    if (!single.done && fits(single.value)) yield yields.tokens(single.value);
    if (turn < forms.length) continue;
    let form = forms[turn % forms.length];
    for (let change = 0; change < 2 + (turn % 7); change++) {
      const open = form.flatMap((symbol, at) => (byLhs[symbol].length > 0 ? at : []));
      if (open.length === 0) break;
      const at = oneOf(open);
      form = form.toSpliced(at, 1, ...oneOf(byLhs[form[at]]));
    }
    if (fits(form)) yield yields.tokens(form);
  }
}

/** The forms with one nonterminal spelled out down to each production that it can reach, the nearest first. */
function* singleChanges(forms: readonly Form[], byLhs: readonly (readonly Form[])[]): Generator<Form> {
  const holes = forms.flatMap((form) => form.map((_, at) => ({ form, at, seen: new Set([form[at]]) })));
  for (const { form, at, seen } of holes) {
    const choices = [...byLhs[form[at]]];
    for (const rhs of choices) {
      const varied = form.toSpliced(at, 1, ...rhs);
      yield varied;
      for (const [offset, symbol] of rhs.entries()) {
        if (seen.size === seen.add(symbol).size) continue;
        // A unit production changes no token, so what lies under it is as near as it is.
        if (rhs.length === 1) for (const inner of byLhs[symbol]) choices.push(inner);
        else holes.push({ form: varied, at: at + offset, seen });
      }
    }
  }
}

/** A form of the start symbol for each way in which a production puts the two side by side. */
function meetings(syntax: Syntax, yields: Yields, ending: readonly Production[], token: number): Form[] {
  const { productions } = syntax;
  const seeds = ending.map(({ lhs, rhs }) => [lhs, rhs] as const);
  const ends = edgeForms(syntax, yields, seeds, "end");
  const starts = edgeForms(syntax, yields, [[token, [token]]], "start");
  const byLhs = productionsByLhs(syntax);
  const contexts: { lhs: number; before: Form; after: Form }[] = [{ lhs: syntax.start, before: [], after: [] }];
  const visits = new Map<number, number>();
  const forms: Form[] = [];
  for (const { lhs, before, after } of contexts) {
    if (forms.length > MOST_FORMS) break;
    for (const { rhs } of byLhs[lhs].map((index) => productions[index])) {
      if (before.length + rhs.length + after.length > LONGEST) continue;
      for (const [at, symbol] of rhs.entries()) {
        const left = [...before, ...rhs.slice(0, at)];
        const visit = visits.get(symbol) ?? 0;
        visits.set(symbol, visit + 1);
        if (visit < CONTEXTS_PER_SYMBOL)
          contexts.push({ lhs: symbol, before: left, after: [...rhs.slice(at + 1), ...after] });
        const tails = ends.get(symbol) ?? [];
        for (let next = at + 1; next < rhs.length && tails.length > 0; next++) {
          const heads = starts.get(rhs[next]) ?? [];
          const join = (tail: Form, head: Form) =>
            forms.push([...left, ...tail, ...head, ...rhs.slice(next + 1), ...after]);
          for (const head of heads) join(tails[0], head);
          if (heads.length > 0) for (const tail of tails.slice(1)) join(tail, heads[0]);
          if (yields.length(rhs[next]) > 0) break;
        }
      }
    }
  }
  return forms;
}

/** By symbol, some forms of it that have one of the seeds at one edge, the shallowest first. */
function edgeForms(
  syntax: Syntax,
  yields: Yields,
  seeds: readonly (readonly [symbol: number, form: Form])[],
  edge: "start" | "end",
): Map<number, Form[]> {
  const uses = productionsByUse(syntax);
  const forms = new Map<number, Form[]>();
  const pending = seeds.map(([symbol, form]) => ({ symbol, form, path: [] as readonly Production[] }));
  for (const { symbol, form, path } of pending) {
    const known = forms.get(symbol) ?? [];
    if (known.length >= FORMS_PER_SYMBOL || form.length > LONGEST) continue;
    forms.set(symbol, [...known, form]);
    const users =
      symbol < syntax.tokens.length
        ? syntax.productions.filter(({ rhs }) => rhs.includes(symbol))
        : [...new Set(uses[symbol])].map((index) => syntax.productions[index]);
    for (const user of users.filter((one) => !path.includes(one))) {
      const { lhs, rhs } = user;
      const step = edge === "start" ? 1 : -1;
      for (let at = edge === "start" ? 0 : rhs.length - 1; at >= 0 && at < rhs.length; at += step) {
        if (rhs[at] === symbol) {
          const longer = edge === "start" ? [...form, ...rhs.slice(at + 1)] : [...rhs.slice(0, at), ...form];
          pending.push({ symbol: lhs, form: longer, path: [...path, user] });
        }
        if (yields.length(rhs[at]) > 0) break;
      }
    }
  }
  return forms;
}
