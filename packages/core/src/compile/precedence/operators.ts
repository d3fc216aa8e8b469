import { productionsByLhs } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import { unionOf } from "../guards/extension.js";
import { covered, type Desugared, isSilent, type Part } from "../lowering/desugar.js";
import type { Atom } from "../notation/grammar.js";
import type { Origin, Rules } from "../rules.js";
import { reduceSyntax, sizeMeter } from "../symbols.js";
import { isChoice, type Level, Levels, lastLevel } from "./levels.js";
import { type Side, Spines } from "./spines.js";

/** A production that may begin or end with an operand: a symbol that can be the production's own rule. */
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

/** A production with some of its groups and options written out. */
interface Spelling {
  readonly parts: readonly Part[];
  readonly notBefore: readonly number[];
  readonly combines: NonNullable<Origin["combines"]>;
}

/** Finds the operators, and splits each whose levels depend on a choice, as in `e ("+" | "*") e`. */
export function findOperators(draft: Desugared): OperatorRules {
  return new OperatorSearch(draft).run();
}

class OperatorSearch {
  readonly #draft: Desugared;
  readonly #byLhs: readonly (readonly Production[])[];
  readonly #spines: Spines;
  readonly #levels: Levels;
  readonly #grow: (rhs: readonly number[]) => void;
  /** Those of the draft, and then one for each spelling. */
  readonly #origins: Origin[];

  constructor(draft: Desugared) {
    this.#draft = draft;
    this.#byLhs = productionsByLhs(draft).map((indices) => indices.map((index) => draft.productions[index]));
    this.#spines = new Spines(draft);
    this.#grow = sizeMeter(draft, "the grammar with its operators written out");
    this.#levels = new Levels(draft, this.#grow);
    this.#origins = [...draft.origins];
  }

  run(): OperatorRules {
    const draft = this.#draft;
    const levels = this.#levels;
    const productions = draft.productions.flatMap((production): Operator[] => {
      const { rhs, origin } = production;
      const prec = draft.alternatives.get(origin)?.prec;
      if (rhs.every((symbol) => symbol < draft.tokens.length)) return [production];
      if (!prec && !rhs.some((symbol) => levels.holdsLevel(symbol))) return [production];
      return this.#writtenOut(production).flatMap((one) => this.#withLevels(one, prec));
    });
    return reduceSyntax({
      ...draft,
      nonterminals: levels.nonterminals,
      productions: [...productions, ...levels.productions],
      origins: this.#origins,
      levels: levels.byToken,
    });
  }

  /** Writes out the groups and options that hold a declared token, or that hide an operand at an edge. */
  #writtenOut(production: Production): Production[] {
    const { lhs, notBefore, origin } = production;
    const done: Spelling[] = [];
    const pending: Spelling[] = [{ parts: this.#partsOf(production), notBefore, combines: [{ origin, at: 0 }] }];
    for (let spelling = pending.pop(); spelling; spelling = pending.pop()) {
      const at = this.#choiceToOpen(lhs, symbolsOf(spelling));
      if (at < 0) done.push(spelling);
      else
        for (const inner of this.#byLhs[spelling.parts[at].symbol].toReversed())
          pending.push(this.#opened(spelling, at, inner));
    }
    return done.map((spelling) => ({
      lhs,
      rhs: symbolsOf(spelling),
      notBefore: spelling.notBefore,
      origin: spelling.combines.length > 1 ? this.#addOrigin(this.#origins[origin], spelling) : origin,
    }));
  }

  /** The index of the first choice that has to be written out, or -1. */
  #choiceToOpen(lhs: number, rhs: readonly number[]): number {
    const spines = this.#spines;
    const [first, last] = [spines.edgeAt(rhs, "left"), spines.edgeAt(rhs, "right")];
    const [opensLeft, opensRight] = [this.#hasOperand(lhs, rhs, "left"), this.#hasOperand(lhs, rhs, "right")];
    if (!opensLeft && !opensRight) return -1;
    return rhs.findIndex((symbol, at) => {
      if (!isChoice(this.#draft, symbol) || spines.fits(lhs, symbol)) return false;
      // A production has one filter, at its end, so a choice with a filter can be written out only there.
      if (at < rhs.length - 1 && this.#byLhs[symbol].some(({ notBefore }) => notBefore.length > 0)) return false;
      return (at === first && opensLeft) || (at === last && opensRight) || this.#levels.holdsLevel(symbol);
    });
  }

  /** Whether an operand of `lhs` stands on that edge, or can stand there inside groups and options. */
  #hasOperand(lhs: number, rhs: readonly number[], side: Side): boolean {
    const at = this.#spines.edgeAt(rhs, side);
    if (at < 0) return false;
    if (this.#spines.fits(lhs, rhs[at])) return true;
    return isChoice(this.#draft, rhs[at]) && this.#byLhs[rhs[at]].some((one) => this.#hasOperand(lhs, one.rhs, side));
  }

  /** A spelling with the production `inner` in place of the choice at `at`. */
  #opened({ parts, notBefore, combines }: Spelling, at: number, inner: Production): Spelling {
    const { fields } = parts[at].slot;
    const within = this.#partsOf(inner).map(({ symbol, slot }) => ({ symbol, slot: covered(slot, fields) }));
    const opened = {
      parts: parts.toSpliced(at, 1, ...within),
      notBefore: unionOf(notBefore, inner.notBefore),
      combines: [
        ...combines.filter((one) => one.at <= at),
        { origin: inner.origin, at },
        ...combines.filter((one) => one.at > at).map((one) => ({ ...one, at: one.at + within.length - 1 })),
      ],
    };
    this.#grow(symbolsOf(opened));
    return opened;
  }

  #partsOf({ rhs, origin }: Production): Part[] {
    return rhs.map((symbol, at) => ({ symbol, slot: this.#origins[origin].slots[at] }));
  }

  #addOrigin(written: Origin, { parts, combines }: Spelling): number {
    const slots = parts.map(({ slot }) => slot);
    return this.#origins.push({ ...written, slots, silent: !written.node && isSilent(slots), combines }) - 1;
  }

  /** The production once for each choice of levels that its rules of tokens leave, if it has an operand. */
  #withLevels(production: Production, prec: Atom | undefined): Operator[] {
    const spines = this.#spines;
    const { lhs, rhs } = production;
    const [first, last] = [spines.edgeAt(rhs, "left"), spines.edgeAt(rhs, "right")];
    const [hasLeft, hasRight] = [first, last].map((at) => first < last && spines.fits(lhs, rhs[at]));
    if (!hasLeft && !hasRight) return [production];
    const second = rhs.findIndex((symbol, at) => at > first && !spines.guard(symbol));
    const guarded = [production, ...this.#byLhs[rhs[first + 1]]].some(({ origin }) => this.#draft.guards.has(origin));
    return Array.from(this.#levels.split(rhs), (chosen) => {
      const level = prec ? this.#levels.named(prec) : lastLevel(chosen);
      // As in yacc, the token after the left operand decides whether that operand is taken.
      // Where guards tell the operator from others that begin with that token, only its %prec can.
      const left = hasLeft ? ((prec && guarded ? undefined : chosen[second].first) ?? level) : undefined;
      const right = hasRight ? level : undefined;
      return {
        ...production,
        rhs: chosen.map(({ symbol }) => symbol),
        left,
        right,
        levels: [...chosen.flatMap(({ levels }) => levels), ...(level ? [level] : [])],
        prec: (right ?? left)?.rank === level?.rank ? prec : undefined,
      };
    });
  }
}

const symbolsOf = ({ parts }: Spelling): number[] => parts.map(({ symbol }) => symbol);
