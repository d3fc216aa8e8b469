import { productionsByLhs } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { Atom, PrecedenceLevel } from "../notation/grammar.js";
import { atomKey, vocabularyOf } from "../notation/vocabulary.js";
import type { Origin, Rules } from "../rules.js";
import { reduceSyntax, sizeMeter } from "../symbols.js";
import { unitAncestry } from "./ancestry.js";
import { covered, type Desugared, isSilent, type Part } from "./desugar.js";

/** An entry of `%left`, `%right` or `%nonassoc`. A higher rank binds tighter. */
export interface Level {
  readonly rank: number;
  readonly associativity: PrecedenceLevel["associativity"];
  readonly atom: Atom;
}

/** A production that begins or ends with an operand: a symbol that can be the production's own rule. */
export interface Operator extends Production {
  /** With a left operand: the level at which it competes for that operand. */
  readonly left?: Level;
  /** With a right operand: likewise. */
  readonly right?: Level;
  /** The declarations that it draws on. */
  readonly levels?: readonly Level[];
  /** Its `%prec`, if that decides either level. */
  readonly prec?: Atom;
}

/** Rules in which each production has one level on either side. */
export interface OperatorRules extends Rules {
  readonly productions: readonly Operator[];
  /** By token. */
  readonly levels: ReadonlyMap<number, Level>;
}

/** How deep operators are looked for inside groups and rules of tokens. */
const DEPTH = 8;

/** A symbol, or the part of a rule of tokens whose alternatives agree on the levels of their first and last tokens. */
interface Variant {
  readonly symbol: number;
  readonly first?: Level;
  readonly last?: Level;
  readonly levels: readonly Level[];
}

interface Spelling {
  readonly parts: readonly Part[];
  readonly notBefore: readonly number[];
  readonly combines: NonNullable<Origin["combines"]>;
}

/** Finds the operators, and splits each whose levels depend on a choice, as in `E ("+" | "*") E`. */
export function findOperators(draft: Desugared): OperatorRules {
  const tokenCount = draft.tokens.length;
  const byLhs = productionsByLhs(draft).map((indices) => indices.map((index) => draft.productions[index]));
  const unitAncestors = unitAncestry(draft);
  const grow = sizeMeter(draft, "the grammar with its operators written out");
  const nonterminals = [...draft.nonterminals];
  const origins = [...draft.origins];
  const productions: Operator[] = [];

  const vocabulary = vocabularyOf(draft.grammar);
  const declared = new Map<string, Level>();
  const levels = new Map<number, Level>();
  for (const [rank, { associativity, operators }] of draft.grammar.precedence.entries()) {
    for (const atom of operators) {
      const level = { rank, associativity, atom };
      declared.set(atomKey(atom), level);
      const token = vocabulary.find(atom);
      if (token !== undefined) levels.set(token, level);
    }
  }

  for (const [token, { variant }] of draft.tokens.entries()) {
    const level = variant && levels.get(variant.of);
    if (level) levels.set(token, level);
  }

  const kindOf = (symbol: number) => draft.nonterminals[symbol - tokenCount]?.kind;
  const isChoice = (symbol: number) => kindOf(symbol) === "group" || kindOf(symbol) === "option";
  const partsOf = ({ rhs, origin }: Production) =>
    rhs.map((symbol, at) => ({ symbol, slot: origins[origin].slots[at] }));

  const knownVariants = new Map<number, readonly Variant[] | undefined>();
  /** The variants of a token or of a rule made of tokens alone, such as `op = "+" | "*"`. */
  function variantsOf(symbol: number, depth: number): readonly Variant[] | undefined {
    if (symbol < tokenCount) {
      const level = levels.get(symbol);
      return [{ symbol, first: level, last: level, levels: level ? [level] : [] }];
    }
    if (knownVariants.has(symbol) || depth === 0) return knownVariants.get(symbol);
    knownVariants.set(symbol, undefined);
    const groups = new Map<string, { production: Production; chosen: Variant[] }[]>();
    for (const production of byLhs[symbol]) {
      const choices = production.rhs.map((child) => variantsOf(child, depth - 1));
      if (!choices.every((choice) => choice !== undefined)) return undefined;
      if (choices.length > 1 && choices.some((choice) => choice.length > 1)) return undefined;
      for (const chosen of product(choices)) {
        const key = `${chosen[0]?.first?.rank} ${lastLevel(chosen)?.rank}`;
        const group = groups.get(key) ?? [];
        groups.set(key, group);
        group.push({ production, chosen });
      }
    }
    const variants = [...groups.values()].map((group) => {
      const lhs = groups.size === 1 ? symbol : tokenCount + nonterminals.push(nonterminals[symbol - tokenCount]) - 1;
      for (const { production, chosen } of lhs === symbol ? [] : group) {
        productions.push({ ...production, lhs, rhs: chosen.map((variant) => variant.symbol) });
      }
      const { chosen } = group[0];
      const used = group.flatMap((member) => member.chosen.flatMap((variant) => variant.levels));
      return { symbol: lhs, first: chosen[0]?.first, last: lastLevel(chosen), levels: [...new Set(used)] };
    });
    knownVariants.set(symbol, variants);
    return variants;
  }

  function* product(choices: readonly (readonly Variant[])[]): Generator<Variant[]> {
    const count = choices.reduce((total, choice) => total * choice.length, 1);
    for (let number = 0; number < count; number++) {
      let rest = number;
      const chosen = choices.map((choice) => {
        const variant = choice[rest % choice.length];
        rest = Math.floor(rest / choice.length);
        return variant;
      });
      grow(chosen.map((variant) => variant.symbol));
      yield chosen;
    }
  }

  const holdsLevel = (symbol: number): boolean =>
    isChoice(symbol)
      ? byLhs[symbol].some(({ rhs }) => rhs.some(holdsLevel))
      : (variantsOf(symbol, DEPTH)?.some((variant) => variant.levels.length > 0) ?? false);

  /** Writes out the groups and options that hold a declared token, or that hide an operand at an edge. */
  function spellings(production: Production, isOperand: (symbol: number) => boolean): Spelling[] {
    const hasEdge = (symbol: number | undefined, edge: 0 | -1): boolean =>
      symbol !== undefined &&
      (isOperand(symbol) || (isChoice(symbol) && byLhs[symbol].some(({ rhs }) => hasEdge(rhs.at(edge), edge))));
    const done: Spelling[] = [];
    const pending: Spelling[] = [
      { parts: partsOf(production), notBefore: production.notBefore, combines: [{ origin: production.origin, at: 0 }] },
    ];
    for (let spelling = pending.pop(); spelling; spelling = pending.pop()) {
      const { parts, notBefore, combines } = spelling;
      const last = parts.length - 1;
      const open = hasEdge(parts[0]?.symbol, 0) || hasEdge(parts[last]?.symbol, -1);
      const at = parts.findIndex(({ symbol }, index) => {
        if (!open || !isChoice(symbol) || isOperand(symbol)) return false;
        if (index < last && byLhs[symbol].some((inner) => inner.notBefore.length > 0)) return false;
        return (index === 0 && hasEdge(symbol, 0)) || (index === last && hasEdge(symbol, -1)) || holdsLevel(symbol);
      });
      if (at < 0) done.push(spelling);
      for (const inner of at < 0 ? [] : byLhs[parts[at].symbol].toReversed()) {
        const within = partsOf(inner).map(({ symbol, slot }) => ({
          symbol,
          slot: covered(slot, parts[at].slot.fields),
        }));
        const longer = parts.toSpliced(at, 1, ...within);
        grow(longer.map(({ symbol }) => symbol));
        pending.push({
          parts: longer,
          notBefore: [...new Set([...notBefore, ...inner.notBefore])].sort((a, b) => a - b),
          combines: [
            ...combines.filter((one) => one.at <= at),
            { origin: inner.origin, at },
            ...combines.filter((one) => one.at > at).map((one) => ({ ...one, at: one.at + within.length - 1 })),
          ],
        });
      }
    }
    return done;
  }

  for (const production of draft.productions) {
    const { lhs } = production;
    const prec = draft.alternatives.get(production.origin)?.prec;
    const mayHaveLevel = prec !== undefined || production.rhs.some(holdsLevel);
    if (!mayHaveLevel || production.rhs.every((symbol) => symbol < tokenCount)) {
      productions.push(production);
      continue;
    }
    const isOperand = (symbol: number) => unitAncestors(lhs).has(symbol);
    const spelled = spellings(production, isOperand);
    for (const { parts, notBefore, combines } of spelled) {
      let { origin } = production;
      if (spelled.length > 1) {
        const slots = parts.map(({ slot }) => slot);
        const silent = !origins[origin].node && isSilent(slots);
        origin = origins.push({ ...origins[origin], slots, silent, combines }) - 1;
      }
      const rhs = parts.map(({ symbol }) => symbol);
      const [hasLeft, hasRight] = [rhs[0], rhs[rhs.length - 1]].map((edge) => rhs.length > 1 && isOperand(edge));
      if (!hasLeft && !hasRight) {
        productions.push(spelled.length > 1 ? { lhs, rhs, notBefore, origin } : production);
        continue;
      }
      for (const chosen of product(rhs.map((symbol) => variantsOf(symbol, DEPTH) ?? [{ symbol, levels: [] }]))) {
        const level = prec ? declared.get(atomKey(prec)) : lastLevel(chosen);
        // As in yacc, the token after the left operand decides whether that operand is taken.
        // Where guards tell the operator from others that begin with that token, only its %prec can.
        const sign = chosen.find(({ symbol }, at) => at > 0 && !draft.nonterminals[symbol - tokenCount]?.guard);
        const guarded = [production, ...(byLhs[rhs[1]] ?? [])].some(({ origin }) => draft.guards.has(origin));
        const left = hasLeft ? ((prec && guarded ? undefined : sign?.first) ?? level) : undefined;
        const right = hasRight ? level : undefined;
        productions.push({
          lhs,
          rhs: chosen.map(({ symbol }) => symbol),
          notBefore,
          origin,
          left,
          right,
          levels: [...chosen.flatMap((variant) => variant.levels), ...(level ? [level] : [])],
          prec: (right ?? left)?.rank === level?.rank ? prec : undefined,
        });
      }
    }
  }
  return reduceSyntax({ ...draft, nonterminals, productions, origins, levels });
}

const lastLevel = (chosen: readonly Variant[]) => chosen.findLast((variant) => variant.last)?.last;
