import { LimitError, type Place } from "@cfg/core";
import { type Alternative, atomKey, END, type Production, type Rule, Spines } from "@cfg/core/internal/compile";
import { freshName, name, sequence } from "../draft.js";
import type { PlainGrammar } from "./plain.js";
import type { YaccFile } from "./read.js";
import { outcomeOf, type ResolvedState, resolvedAutomaton } from "./resolution.js";
import { ShiftProofs, type Use } from "./shift-proof.js";

/*
 * Precedence in a `.cfg` grammar is about operators. In yacc any alternative can have a level, and so give way to a
 * token: `statement: if_chain %prec LOW`. Such a choice is carried over where it is proved to lose no input.
 */

/** Changes to the alternatives of a grammar, each known by its place. */
export interface SafeShifts {
  /** The rules with those choices made. */
  apply(rules: readonly Rule[], taken: Set<string>): Rule[];
  /** The operators that must give way to every token, since a filter makes the choice before their level is asked. */
  readonly yielding: ReadonlySet<Place>;
}

/** Finds the conflicts that Bison's levels decide for the shift, of productions that are no operators. */
export function findSafeShifts(grammar: PlainGrammar, file: YaccFile): SafeShifts {
  const shifts = new Shifts(grammar);
  try {
    if (shifts.areWanted()) shifts.prove(resolvedAutomaton(grammar, file));
  } catch (error) {
    // The conflicts of a grammar that is too large for this stay open, like those that no proof settles.
    if (!(error instanceof LimitError)) throw error;
  }
  return shifts;
}

class Shifts implements SafeShifts {
  readonly yielding = new Set<Place>();
  readonly #grammar: PlainGrammar;
  readonly #spines: Spines;
  /** By alternative: the tokens before which it may not end. */
  readonly #filters = new Map<Place, number[]>();
  /** By use of a rule: the alternatives of that rule which may not stand there. */
  readonly #exclusions = new Map<Place, Set<Place>>();

  constructor(grammar: PlainGrammar) {
    this.#grammar = grammar;
    this.#spines = new Spines(grammar.syntax);
  }

  areWanted(): boolean {
    const { syntax, productionLevels } = this.#grammar;
    return syntax.productions.some((one) => productionLevels[one.origin] && !this.#endsWithOperand(one));
  }

  prove(states: readonly ResolvedState[]): void {
    const { productions } = this.#grammar.syntax;
    const proofs = new ShiftProofs(this.#grammar.syntax);
    const decided = states.flatMap((state) => state.decided);
    const winners = new Set(decided.flatMap((one) => (one.outcome === "shift" ? [] : productions[one.production])));
    for (const { production, token, outcome } of new Map(
      decided.map((one) => [`${one.production} ${one.token}`, one]),
    ).values()) {
      const loser = productions[production];
      if (outcome !== "shift" || token === END || this.#endsWithOperand(loser)) continue;
      const rivals = this.#rivals(loser, token);
      if (rivals.some((rival) => winners.has(rival))) continue;
      const meetings = proofs.meetings(loser.lhs, token);
      if (meetings.every((meeting) => proofs.canShift(loser, meeting))) {
        this.#filter(loser, token);
        for (const rival of rivals) this.yielding.add(this.#placeOf(rival));
      } else if (loser.rhs.length === 0) this.#proveAtMarkers(proofs, loser, token);
      else this.#proveAtMeetings(proofs, loser, token, meetings);
    }
  }

  /** An empty rule that only carries a level may serve many alternatives. Those that it ends get the filter instead. */
  #proveAtMarkers(proofs: ShiftProofs, marker: Production, token: number): void {
    if (this.#grammar.syntax.productions.some((other) => other.lhs === marker.lhs && other !== marker)) return;
    for (const { user, at } of proofs.lastUses(marker.lhs)) {
      if (at === 0 || at < user.rhs.length - 1) continue;
      const handle = { lhs: user.lhs, rhs: user.rhs.slice(0, at) };
      if (proofs.meetings(user.lhs, token).every((meeting) => proofs.canShift(handle, meeting)))
        this.#filter(user, token);
    }
  }

  /** Keeps the loser from being the whole of a symbol that is written just before the token. */
  #proveAtMeetings(proofs: ShiftProofs, loser: Production, token: number, meetings: readonly Use[]): void {
    if (this.#spines.fits(loser.lhs, loser.rhs[0])) return;
    for (const meeting of meetings) {
      const { user, at } = meeting;
      if (at === 0 || user.rhs[at] !== loser.lhs || user.rhs[at + 1] !== token || !proofs.canReplace(loser, meeting))
        continue;
      const use = this.#grammar.written[user.origin]?.symbols[at].place as Place;
      this.#exclusions.set(use, (this.#exclusions.get(use) ?? new Set<Place>()).add(this.#placeOf(loser)));
    }
  }

  /**
   * For a unit production whose symbol is also a left operand: the operators that would take that operand from the token.
   * They need the production to end before the token, so with its filter both ways would be ruled out.
   */
  #rivals({ lhs, rhs }: Production, token: number): Production[] {
    const { syntax, productionLevels, tokenLevels } = this.#grammar;
    const isLeftOperand = (other: Production) =>
      other.rhs.length > 1 && other.rhs[0] === rhs[0] && this.#spines.fits(other.lhs, rhs[0]);
    if (rhs.length !== 1 || !syntax.productions.some(isLeftOperand)) return [];
    return syntax.productions.filter(
      (other) =>
        this.#endsWithOperand(other) &&
        this.#spines.fits(lhs, other.rhs[other.rhs.length - 1]) &&
        (outcomeOf(productionLevels[other.origin], tokenLevels[token]) ?? "shift") !== "shift",
    );
  }

  #endsWithOperand({ lhs, rhs }: Production): boolean {
    return rhs.length > 1 && this.#spines.fits(lhs, rhs[rhs.length - 1]);
  }

  #filter(production: Production, token: number): void {
    const place = this.#placeOf(production);
    this.#filters.set(place, [...(this.#filters.get(place) ?? []), token]);
  }

  #placeOf({ origin }: Production): Place {
    return this.#grammar.written[origin]?.place as Place;
  }

  apply(rules: readonly Rule[], taken: Set<string>): Rule[] {
    const filtered = (alternative: Alternative): Alternative => {
      const added = (this.#filters.get(alternative.place) ?? []).map((token) => this.#grammar.atoms[token]);
      const notBefore = new Map([...added, ...alternative.notBefore].map((atom) => [atomKey(atom), atom]));
      return added.length > 0 ? { ...alternative, notBefore: [...notBefore.values()] } : alternative;
    };
    return withExclusions(
      rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(filtered) })),
      this.#exclusions,
      taken,
    );
  }
}

/**
 * Gives each use that excludes some alternatives a narrower rule, which makes the same nodes. The alternatives that no
 * use excludes move to a hidden rule that both share, so that they remain operators of the original rule:
 *
 *     e = q | _e ;   e_2 = _e -> e ;   _e = e "+" e | "(" e_2 ")" ;
 */
function withExclusions(
  rules: readonly Rule[],
  exclusions: ReadonlyMap<Place, ReadonlySet<Place>>,
  taken: Set<string>,
): Rule[] {
  const narrowNames = new Map<Place, string>();
  const split = rules.flatMap((rule): Rule[] => {
    const uses = [...exclusions].filter(([, excluded]) => rule.alternatives.some(({ place }) => excluded.has(place)));
    const apart = rule.alternatives.filter(({ place }) => uses.some(([, excluded]) => excluded.has(place)));
    if (uses.length === 0 || apart.length === rule.alternatives.length) return [rule];
    const alternatives = rule.alternatives.filter((one) => !apart.includes(one));
    const shared = { ...rule, name: freshName(`_${rule.name}`, taken), hidden: true, alternatives };
    const whole = [...apart, sequence([name(shared.name, rule.place)], rule.place)];
    const narrower = uses.map(([use, excluded]) => {
      const left = whole.filter(({ place }) => !excluded.has(place)).map((one) => ({ ...one, label: rule.name }));
      const narrow = { ...rule, name: freshName(rule.name, taken), alternatives: left };
      narrowNames.set(use, narrow.name);
      return narrow;
    });
    return [{ ...rule, alternatives: whole }, ...narrower, shared];
  });
  const renamed = (item: Alternative["items"][number]): Alternative["items"][number] => {
    const narrow = narrowNames.get(item.place);
    if (narrow === undefined) return item;
    return item.kind === "field" ? { ...item, body: name(narrow, item.place) } : name(narrow, item.place);
  };
  return split.map((rule) => ({
    ...rule,
    alternatives: rule.alternatives.map((one) => ({ ...one, items: one.items.map(renamed) })),
  }));
}
