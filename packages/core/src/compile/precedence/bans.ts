import { unionOf } from "../guards/extension.js";
import { type Copying, type CopyOf, specialize } from "../rewriting/copies.js";
import { type Contest, type Dangling, placesOf } from "./contests.js";
import type { OperandFilter } from "./operator-filters.js";
import type { OperatorRules } from "./operators.js";
import type { Side, Spines } from "./spines.js";

/** A production whose tree stands where `place` is written. If that is absent, any of its operands could stand there. */
interface Host {
  readonly lhs: number;
  readonly place?: number;
}

/**
 * When a ban applies to a production: always, since its contest is firm; if the ban's conditions hold; or, for a donor,
 * if they hold once the tree is seen to go against a declaration. Without that, nothing prefers the other tree.
 */
type Force = "firm" | "conditional" | "donor";

/** What is kept off one edge of an operand, however deep. Equal bans are one object. */
interface Ban {
  readonly id: number;
  readonly losers: ReadonlyMap<number, Force>;
  /** Those of the losers that are only donors so far. */
  readonly donors: readonly number[];
  /** The winner's operand. A loser is banned only if its own operand would fit there, so that the winner can take it. */
  readonly operand?: number;
  /** Instead, for a dangling else: the long form. A loser is banned only if that would fit in its place. */
  readonly long?: number;
  /**
   * The winner, and the operators that would move with it. The ban holds if the operand's core fits the place of one of
   * them. So this is settled at that core, and absent below it.
   */
  readonly hosts?: readonly Host[];
  /** By edge and symbol, as far as it has been asked for: the part of the ban that can matter there. */
  readonly relevant: Record<Side, Map<number, Ban | undefined>>;
  /** Likewise: the ban with donors among its conditional losers, by the inner ban that picks them. */
  readonly widened: Map<Ban | undefined, Ban | undefined>;
}

type Loser = readonly [production: number, force: Force];
type Conditions = Pick<Ban, "operand" | "long" | "hosts">;

/** What a copy of a nonterminal knows about where it stands. */
interface Context {
  /** The bans on its two edges. */
  readonly left?: Ban;
  readonly right?: Ban;
  /** The symbol that is written there, if that makes a difference. */
  readonly place?: number;
  /** If that is an operand and a narrow place: the operators that it is this operand of, from the inside out. */
  readonly around?: { readonly side: Side; readonly hosts: readonly Host[] };
  /** It is the operand of a loser, which is spared only if this has a core that does not fit `unlike`. */
  readonly unlike?: number;
  /** It is the operand of a loser, and gets these filters as soon as it is seen to fit their places. */
  readonly filters?: readonly OperandFilter[];
}

/** What filters on whole productions have left to be done. */
export interface Unsettled {
  readonly contests: readonly Contest[];
  readonly danglings: readonly Dangling[];
  /** By loser. */
  readonly operandFilters: ReadonlyMap<number, readonly OperandFilter[]>;
}

/** Copies rules so that the losers of contests, and the short forms of danglings, cannot stand where they lose. */
export function withBans(rules: OperatorRules, spines: Spines, unsettled: Unsettled): OperatorRules {
  const { contests, danglings, operandFilters } = unsettled;
  if (contests.length + danglings.length + operandFilters.size === 0) return rules;
  return specialize(rules, new Copier(rules, spines, unsettled));
}

class Copier implements Copying<Context> {
  readonly what = "the grammar with its precedence worked in";
  readonly #rules: OperatorRules;
  readonly #spines: Spines;
  /** By side and production: the index of its first or last symbol. */
  readonly #edges: Record<Side, readonly number[]>;
  /** By side and winner: the ban on the near edge of that operand. */
  readonly #won: Record<Side, ReadonlyMap<number, Ban | undefined>>;
  readonly #operandFilters: Unsettled["operandFilters"];
  /** By long form. */
  readonly #danglings = new Map<number, Dangling[]>();
  /** The places that cannot hold all that a winner in them might have to give way to. */
  readonly #narrow: ReadonlySet<number>;
  /** The places that make a difference, so that a context has to remember them. */
  readonly #remembered: ReadonlySet<number>;
  readonly #bans = new Map<string, Ban>();

  constructor(rules: OperatorRules, spines: Spines, { contests, danglings, operandFilters }: Unsettled) {
    this.#rules = rules;
    this.#spines = spines;
    this.#operandFilters = operandFilters;
    const edges = (side: Side) => rules.productions.map(({ rhs }) => spines.edgeAt(rhs, side));
    this.#edges = { left: edges("left"), right: edges("right") };
    this.#won = { left: this.#bansByWinner(contests, "left"), right: this.#bansByWinner(contests, "right") };
    for (const one of danglings) if (!this.#danglings.get(one.long)?.push(one)) this.#danglings.set(one.long, [one]);
    this.#narrow = new Set(contests.flatMap(({ narrow }) => narrow));
    this.#remembered = new Set([...this.#narrow, ...this.#placesAroundNarrow(), ...this.#placesForOneForm(danglings)]);
  }

  #bansByWinner(contests: readonly Contest[], side: Side): Map<number, Ban | undefined> {
    const losers = new Map<number, Map<number, Force>>();
    const enter = (winner: number, loser: number, force: Force) => {
      const beaten = losers.get(winner) ?? new Map<number, Force>();
      if (force !== "donor" || !beaten.has(loser)) losers.set(winner, beaten.set(loser, force));
    };
    for (const contest of contests) {
      const { winner, loser, firm, donors, takers } = contest;
      if (contest.side === side) {
        enter(winner, loser, firm ? "firm" : "conditional");
        for (const donor of donors) enter(winner, donor, "donor");
      } else for (const taker of takers) enter(taker, loser, "donor");
    }
    return new Map(
      [...losers].map(([winner, beaten]) => [winner, this.#ban([...beaten], { operand: this.#operand(winner, side) })]),
    );
  }

  /** The places of the operators that have a narrow operand: a rotation inside that may have to reach out to them. */
  #placesAroundNarrow(): number[] {
    return this.#rules.productions.flatMap((operator, index) => {
      const isNarrow = (side: Side) => operator[side] && this.#narrow.has(this.#operand(index, side));
      return isNarrow("left") || isNarrow("right") ? [...this.#spines.being(operator.lhs)] : [];
    });
  }

  /** The places that can hold only one of a short and a long form. */
  #placesForOneForm(danglings: readonly Dangling[]): number[] {
    const canHold = (place: number, index: number) => this.#spines.fits(this.#rules.productions[index].lhs, place);
    return [...placesOf(this.#rules, this.#spines)].filter((place) =>
      danglings.some(({ short, long }) => canHold(place, short) !== canHold(place, long)),
    );
  }

  start(copyOf: CopyOf<Context>): number {
    return this.#copy(copyOf, this.#rules.start, { place: this.#placeOf(this.#rules.start) });
  }

  /** The right side of a production in a context, or nothing if it is banned there. */
  narrow(index: number, context: Context, copyOf: CopyOf<Context>): number[] | undefined {
    const { rhs } = this.#rules.productions[index];
    const [first, last] = [this.#edges.left[index], this.#edges.right[index]];
    if (context.unlike !== undefined && this.#fitsAlways(index, context.unlike)) return undefined;
    if (this.#isUnit(index)) {
      const filters = context.filters?.filter(({ place }) => !this.#fitsAlways(index, place));
      return rhs.map((symbol, at) => this.#copy(copyOf, symbol, at === first ? { ...context, filters } : {}));
    }

    const left = this.#operandContext(index, context, "left");
    const right = this.#operandContext(index, context, "right");
    if (!left || !right) return undefined;
    return rhs.map((symbol, at) => {
      if (symbol < this.#rules.tokens.length) return symbol;
      const inner = at === first ? left : at === last ? right : this.#innerContext(index, at, context);
      return this.#copy(copyOf, symbol, inner);
    });
  }

  /** The filter of a production in a context. */
  filter(index: number, { filters }: Context): readonly number[] {
    const { notBefore } = this.#rules.productions[index];
    if (!filters) return notBefore;
    const more = filters.flatMap(({ place, tokens }) => (this.#fitsAlways(index, place) ? tokens : []));
    return more.length > 0 ? unionOf(notBefore, more) : notBefore;
  }

  /** The context of a production's first or last symbol; nothing if the ban on that edge rules the production out. */
  #operandContext(index: number, context: Context, side: Side): Context | undefined {
    const spines = this.#spines;
    const { lhs, [side]: level } = this.#rules.productions[index];
    const symbol = this.#operand(index, side);
    let inherited = this.#settled(context[side], lhs, side);
    const force = inherited?.losers.get(index);
    if (force === "firm") return undefined;
    let unlike: number | undefined;
    if (inherited && force === "conditional") {
      const { operand, long } = inherited;
      if (operand !== undefined && spines.alwaysFits(symbol, operand)) return undefined;
      if (long !== undefined && this.#canHold(context.place, long)) return undefined;
      unlike = operand;
      inherited = this.#withDonors(inherited);
    }

    const { place, around } = context;
    const hosts: Host[] =
      place === undefined ? [{ lhs }] : [{ lhs, place }, ...(around?.side === side ? around.hosts : [])];
    const own = this.#won[side].get(index);
    if (inherited && own) inherited = this.#withDonors(inherited, own);
    const near =
      own?.operand !== undefined && place !== undefined ? this.#ban([...own.losers], { ...own, hosts }) : own;
    // Moving up to another place of the same kind gains nothing.
    const wider = level && this.#narrow.has(symbol) ? hosts.filter((host) => host.place !== symbol) : [];
    return {
      left: side === "left" ? inherited : near,
      right: side === "left" ? near : inherited,
      place: this.#placeOf(symbol),
      around: wider.length > 0 ? { side, hosts: wider } : undefined,
      unlike,
      filters: side === "right" ? this.#filtersOnOperand(index, context) : undefined,
    };
  }

  /** A ban that applies to its donors too: to all, below a loser that it spares; or to those that `inner` may spare. */
  #withDonors(ban: Ban, inner?: Ban): Ban | undefined {
    if (ban.donors.length === 0) return ban;
    if (!ban.widened.has(inner)) {
      const losers = new Map(ban.losers);
      const donors = ban.donors.filter((donor) => !inner || inner.losers.get(donor) === "conditional");
      for (const donor of donors) losers.set(donor, "conditional");
      ban.widened.set(inner, donors.length > 0 ? this.#ban([...losers], ban) : ban);
    }
    return ban.widened.get(inner);
  }

  /** The filters on a production's right operand: its own as a loser, and those that it hands on as a donor. */
  #filtersOnOperand(index: number, { filters }: Context): Context["filters"] {
    const own = this.#operandFilters.get(index);
    const handed = filters?.filter(({ donors }) => donors.includes(index));
    return handed?.length ? [...new Set([...(own ?? []), ...handed])] : own;
  }

  /** The context of a symbol in the middle. Only that before the tail of a long form has a ban. */
  #innerContext(index: number, at: number, { place }: Context): Context {
    const { productions } = this.#rules;
    const { lhs, rhs } = productions[index];
    const danglings = this.#danglings.get(index);
    if (!danglings) return { place: this.#placeOf(rhs[at]) };
    const shorts = danglings
      .map(({ short }) => short)
      .filter((short) => productions[short].rhs.length === at + 1 && this.#canHold(place, productions[short].lhs));
    return {
      right: this.#ban(
        shorts.map((short) => [short, "conditional"]),
        { long: lhs },
      ),
      place: this.#placeOf(rhs[at]),
    };
  }

  /** What is left of a ban on the `edge` of an operand, once the operand's core is known. */
  #settled(ban: Ban | undefined, core: number, edge: Side): Ban | undefined {
    if (!ban?.hosts) return ban;
    const movable = ban.hosts.filter(({ place }) => this.#canHold(place, core));
    const losers = [...ban.losers].filter(
      ([loser, force]) =>
        force === "firm" || movable.some(({ lhs }) => this.#spines.fits(lhs, this.#operand(loser, edge))),
    );
    return this.#ban(losers, { operand: ban.operand });
  }

  #copy(copyOf: CopyOf<Context>, symbol: number, context: Context): number {
    if (symbol < this.#rules.tokens.length) return symbol;
    const { place, around, unlike, filters } = context;
    const left = this.#relevantPart(context.left, symbol, "left");
    const right = this.#relevantPart(context.right, symbol, "right");
    // Most symbols have nothing to do with operators, and their key stays empty.
    let key = left || right ? `${left?.id} ${right?.id}` : "";
    if (place !== undefined || unlike !== undefined) key += ` at ${place} unlike ${unlike}`;
    if (around) key += ` ${around.side} of ${describeHosts(around.hosts)}`;
    if (filters) for (const filter of filters) key += ` ${filter.place}!${filter.tokens}/${filter.donors}`;
    return copyOf(symbol, key, { left, right, place, around, unlike, filters });
  }

  /** A ban without the losers that cannot stand on that edge of a symbol anyway. */
  #relevantPart(ban: Ban | undefined, symbol: number, edge: Side): Ban | undefined {
    if (!ban) return undefined;
    const known = ban.relevant[edge];
    if (!known.has(symbol)) {
      const canStand = ([loser]: Loser) => this.#spines.having[edge](this.#rules.productions[loser].lhs).has(symbol);
      known.set(symbol, this.#ban([...ban.losers].filter(canStand), ban));
    }
    return known.get(symbol);
  }

  #ban(losers: readonly Loser[], conditions: Conditions): Ban | undefined {
    if (losers.length === 0) return undefined;
    const { operand, long, hosts }: Conditions = losers.every(([, force]) => force === "firm") ? {} : conditions;
    const key = `${losers} ${operand} ${long} ${describeHosts(hosts)}`;
    let ban = this.#bans.get(key);
    if (!ban) {
      const relevant = { left: new Map(), right: new Map() };
      const donors = losers.filter(([, force]) => force === "donor").map(([donor]) => donor);
      ban = {
        id: this.#bans.size,
        losers: new Map(losers),
        donors,
        operand,
        long,
        hosts,
        relevant,
        widened: new Map(),
      };
      this.#bans.set(key, ban);
    }
    return ban;
  }

  #isUnit(index: number): boolean {
    return this.#edges.left[index] >= 0 && this.#edges.left[index] === this.#edges.right[index];
  }

  /** Whether every tree of a production fits a place. If a unit production does not, some of its trees still may. */
  #fitsAlways(index: number, place: number): boolean {
    return this.#spines.fits(
      this.#isUnit(index) ? this.#operand(index, "left") : this.#rules.productions[index].lhs,
      place,
    );
  }

  #operand(index: number, side: Side): number {
    return this.#rules.productions[index].rhs[this.#edges[side][index]];
  }

  #placeOf(symbol: number): number | undefined {
    return this.#remembered.has(symbol) ? symbol : undefined;
  }

  #canHold(place: number | undefined, symbol: number): boolean {
    return place === undefined || this.#spines.fits(symbol, place);
  }
}

/** The same for the same hosts in any order. */
function describeHosts(hosts: readonly Host[] | undefined): string {
  return hosts ? `${[...new Set(hosts.map(({ lhs, place }) => `${lhs}@${place}`))].sort()}` : "";
}
