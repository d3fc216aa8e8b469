import { TableBudget } from "../../base/budget.js";
import type { Body, Draft } from "./draft.js";
import { findEquivalents } from "./equivalence.js";
import type { FirstTokens } from "./first-tokens.js";

/** Steps that inlining may handle for one set of alternatives, and for a whole grammar, beyond a share of its size. */
const WORK_PER_ATTEMPT = 50_000;
const WORK_IN_ALL = 1_000_000;
/** Rests within rests that need inlining. Alternatives that have not parted by then are taken never to part. */
const DEEPEST = 24;

/** Bodies that begin with the same step. */
type Group = Body[];

/**
 * Factors common prefixes: `A → x y | x z` becomes `A → x R; R → y | z`. Where alternatives begin with different
 * symbols but the same token, their first nonterminals are inlined until the common part shows. Sets of rests are
 * remembered, so two loops over the same tokens become one.
 *
 * Inlining need not end, so each attempt has a budget; one that runs out is undone and left to the lookahead.
 * `first` describes the draft as it is on entry, which must be free of left recursion.
 */
export function factorPrefixes(draft: Draft, first: FirstTokens): void {
  const factoring = new Factoring(draft, first);
  const reached = new Set([draft.rules.start]);
  const known = draft.symbolCount;
  for (const symbol of reached) {
    if (symbol < known) factoring.factor(symbol);
    for (const { steps } of draft.bodies(symbol)) {
      for (const step of steps) if (step >= draft.tokenCount) reached.add(step);
    }
  }
}

class Factoring {
  readonly #draft: Draft;
  readonly #first: FirstTokens;
  /** Steps that can stand in for one another have one leader, and are compared by it. */
  readonly #leaderOf: (step: number) => number;
  /** By symbol, the bodies from before any factoring. Only these are inlined, so `#first` covers every step. */
  readonly #written: (readonly Body[])[];
  /** By symbol, the longest chain of nonterminals that begin one another. */
  readonly #height: Int32Array;
  /** By symbol, whether a marker can come before its first token. */
  readonly #opensWithMarker: Uint8Array;
  readonly #workPerAttempt: number;
  /** The limit stops the work with an error, so that it never decides which grammars have conflicts. */
  readonly #budget: TableBudget;
  #workLeft: number;
  #attemptLeft = 0;

  constructor(draft: Draft, first: FirstTokens) {
    this.#draft = draft;
    this.#first = first;
    this.#leaderOf = findEquivalents(draft);
    this.#written = Array.from({ length: draft.symbolCount }, (_, symbol) => draft.bodies(symbol));
    this.#height = new Int32Array(draft.symbolCount);
    this.#opensWithMarker = new Uint8Array(draft.symbolCount);
    this.#workPerAttempt = WORK_PER_ATTEMPT + 8 * draft.size;
    this.#workLeft = WORK_IN_ALL + 16 * draft.size;
    this.#budget = new TableBudget("the search for common prefixes", draft.rules.limits);
    for (const symbol of first.order) {
      if (first.nullable(symbol)) this.#opensWithMarker[symbol] = 1;
      for (const { steps } of draft.bodies(symbol)) {
        for (const step of steps) {
          if (step < 0 || this.#opensWithMarker[step]) this.#opensWithMarker[symbol] = 1;
          if (step < 0) continue;
          this.#height[symbol] = Math.max(this.#height[symbol], this.#height[step] + 1);
          if (!first.nullable(step)) break;
        }
      }
    }
  }

  factor(symbol: number): void {
    const written = this.#written[symbol];
    if (written.length < 2) return;
    this.#attemptLeft = this.#workPerAttempt;
    const groups = this.#separate(written) ?? this.#group(written);
    const bodies = groups.map((group) => this.#join(symbol, group, true) ?? this.#join(symbol, group, false));
    this.#draft.define(
      symbol,
      bodies.flatMap((body) => body ?? []),
    );
  }

  /** One body for a group, with new nonterminals for its rests. With `inlining`, nothing if the budget runs out. */
  #join(like: number, group: Group, inlining: boolean): Body | undefined {
    if (group.length === 1) return group[0];
    this.#attemptLeft = this.#workPerAttempt;
    const rests = new Map<string, number>();
    const pending: { symbol: number; bodies: Body[]; depth: number }[] = [];
    const join = (members: Group, depth: number): Body => {
      if (members.length === 1) return members[0];
      const length = commonLength(members, this.#leaderOf);
      const bodies = members.map((body) => ({ ...body, steps: body.steps.slice(length) }));
      // Equal bodies stay apart, here and in the key: they are two derivations, and so a conflict.
      const key = bodies
        .map(({ steps }) => steps.map(this.#leaderOf).join())
        .sort()
        .join("|");
      let symbol = rests.get(key);
      if (symbol === undefined) {
        symbol = this.#draft.add(like);
        rests.set(key, symbol);
        pending.push({ symbol, bodies, depth });
      }
      return { steps: [...members[0].steps.slice(0, length), symbol], origins: members[0].origins, factored: true };
    };

    // Each rest is grouped in its turn. It counts as deeper only if that took inlining.
    const joined = join(group, 0);
    for (let rest = pending.pop(); rest; rest = pending.pop()) {
      const { symbol, bodies } = rest;
      const before = this.#attemptLeft;
      const groups = inlining ? this.#separate(bodies) : this.#group(bodies);
      const depth = rest.depth + (this.#attemptLeft < before ? 1 : 0);
      if (!groups || depth > DEEPEST) {
        for (const abandoned of rests.values()) this.#draft.define(abandoned, []);
        return undefined;
      }
      this.#draft.define(
        symbol,
        groups.map((members) => join(members, depth)),
      );
    }
    return joined;
  }

  /** Groups bodies, inlining while that may keep two groups from beginning with one token. Nothing if over budget. */
  #separate(bodies: readonly Body[]): Group[] | undefined {
    for (let groups = this.#group(bodies); ; ) {
      const { chosen, work } = this.#toInline(groups);
      if (chosen.size === 0) return groups;
      if (!this.#spend(work)) return undefined;
      const inlined: Body[] = [];
      for (const body of groups.flat()) {
        const at = this.#cornerAt(body);
        if (!chosen.has(body.steps[at])) {
          inlined.push(body);
          continue;
        }
        for (const inner of this.#written[body.steps[at]]) {
          const steps = body.steps.slice(0, at).concat(inner.steps, body.steps.slice(at + 1));
          if (!this.#spend(steps.length + body.origins.length)) return undefined;
          inlined.push({ steps, origins: body.origins.concat(inner.origins), factored: false });
        }
      }
      groups = this.#group(inlined);
    }
  }

  /**
   * The nonterminals to inline next. Of those that contend for a token only the highest are taken, since the others may
   * be what these begin with.
   */
  #toInline(groups: readonly Group[]): { chosen: Set<number>; work: number } {
    const chosen = new Set<number>();
    if (groups.length < 2) return { chosen, work: 0 };
    const contenders = new Map<number, Group[]>();
    let work = 0;
    for (const group of groups) {
      for (const { steps } of group) {
        this.#first.scan(steps, (token) => {
          work++;
          const known = contenders.get(token);
          if (!known) contenders.set(token, [group]);
          else if (known.at(-1) !== group) known.push(group);
        });
      }
    }
    for (const rivals of contenders.values()) {
      if (rivals.length < 2) continue;
      // A marker cannot be put off past a token, so a body that begins with one is joined only by the same marker.
      const unmarked = rivals.filter((group) => group[0].steps[0] >= 0);
      const corners = unmarked
        .flatMap((group) => group.map((body) => body.steps[this.#cornerAt(body)]))
        .filter((step) => step >= this.#draft.tokenCount && (unmarked.length > 1 || this.#opensWithMarker[step]));
      const highest = corners.reduce((most, step) => Math.max(most, this.#height[step]), 0);
      for (const step of corners) if (this.#height[step] === highest) chosen.add(step);
    }
    return { chosen, work };
  }

  #group(bodies: readonly Body[]): Group[] {
    const groups: Group[] = [];
    const byStep = new Map<number, Group>();
    for (const written of bodies) {
      const body = this.#settleGuards(written);
      if (!body) continue;
      const first = this.#leaderOf(body.steps[0]);
      const known = byStep.get(first);
      if (known) known.push(body);
      else {
        groups.push([body]);
        if (body.steps.length > 0) byStep.set(first, groups[groups.length - 1]);
      }
    }
    return groups;
  }

  /** Gets leading guards out of the way where it can. Nothing if they forbid the body. */
  #settleGuards(body: Body): Body | undefined {
    const at = this.#cornerAt(body);
    if (at <= 0) return body;
    const { steps } = body;
    const corner = steps[at];
    if (corner < 0) return { ...body, steps: [corner, ...steps.toSpliced(at, 1)] };
    const forbidden = steps.slice(0, at).flatMap((guard) => this.#draft.filter(guard) ?? []);
    if (forbidden.includes(corner)) return undefined;
    if (this.#first.nullable(corner) || forbidden.some((token) => this.#first.starts(corner).has(token))) return body;
    return { ...body, steps: steps.slice(at) };
  }

  /** The place of the first step that is no guard, or -1. */
  #cornerAt({ steps }: Body): number {
    return steps.findIndex((step) => !this.#draft.filter(step));
  }

  #spend(work: number): boolean {
    if (this.#workLeft < 0) return false;
    this.#budget.spend(work);
    this.#attemptLeft -= work;
    this.#workLeft -= work;
    return this.#attemptLeft >= 0 && this.#workLeft >= 0;
  }
}

/** How many steps some bodies have in common at their start, given that the first is one. */
function commonLength(bodies: readonly Body[], leaderOf: (step: number) => number): number {
  const model = bodies[0].steps.map(leaderOf);
  let length = 1;
  while (length < model.length && bodies.every(({ steps }) => leaderOf(steps[length]) === model[length])) length++;
  return length;
}
