import { Costs } from "../../analysis/costs.js";
import { productionsByLhs, symbolCount } from "../../analysis/symbols.js";
import { TokenClasses } from "../../analysis/token-classes.js";
import { limitError } from "../../base/limits.js";
import { pick, type Random } from "../../base/random.js";
import type { Rules } from "../../compile/rules.js";
import { BLANK, type Speller, type Spelling } from "./speller.js";

/** What a token adds to the cost of a derivation. A production adds 1, so that even an empty cycle is not free. */
const TOKEN_COST = 16;
/** Tokens that a sentence may have beyond those that it must. */
const MOST_SPARE = 48;
/** How often one derivation may go back, and how many tries it makes at a token before going one further. */
const MOST_RETREATS = 100;
const TRIES = 3;
/** Scales the weight of a production that is sure to fail, so that it is taken only if there is no other. */
const LAST_RESORT = 1e-9;

/** The way from the start rule to one production: take `production`, and go on in the symbol at `position`. */
interface Route {
  readonly production: number;
  readonly position: number;
  readonly rest?: Route;
}

/** A symbol still to be derived, between the classes of `Costs`, on a stack that never changes. */
interface Goal {
  readonly symbol: number;
  readonly next: number;
  readonly first: number;
  /** What it may cost beyond its least. */
  readonly spare: number;
  readonly route?: Route;
  /** In place of a symbol: a production ends here, with this filter. */
  readonly filter?: readonly number[];
  readonly below?: Goal;
}

/** A derivation just after a token. */
interface Checkpoint {
  readonly goals: Goal | undefined;
  readonly spelling: Spelling;
  /** Spare cost that earlier goals left unspent. */
  readonly carried: number;
  readonly steps: number;
}

/** A text, the tokens that it was written for, and the productions that gave them. */
export interface Derivation {
  readonly text: string;
  readonly tokens: readonly number[];
  readonly productions: readonly number[];
}

/** Makes random derivations from left to right, writing each token as it comes and going back where it cannot. */
export class Deriver {
  /** By production: how often it has been used. The less, the likelier it is. */
  readonly uses: Int32Array;
  /** The tokens at which the last derivation gave up: one that was written, and one that could not follow it. */
  obstacle: readonly [previous: number, token: number] | undefined;
  readonly #rules: Rules;
  readonly #speller: Speller;
  readonly #random: Random;
  readonly #costs: Costs;
  /** By production: the part of its filter that the costs leave out, and that is tested as tokens are written. */
  readonly #unplanned: readonly (readonly number[])[];
  readonly #byLhs: readonly (readonly number[])[];
  /** The tokens that those filters keep from coming next. */
  readonly #forbidden = new Set<number>();

  /** By nonterminal: its use that is nearest to the start rule. */
  readonly #entrances = new Map<number, Route | undefined>();

  constructor(rules: Rules, speller: Speller, random: Random) {
    const { productions, tokens, start } = rules;
    this.uses = new Int32Array(productions.length);
    this.#rules = rules;
    this.#speller = speller;
    this.#random = random;
    [this.#costs, this.#unplanned] = costsOf(rules, speller.writable);
    this.#byLhs = productionsByLhs(rules);
    for (const symbol of this.#entrances.set(start, undefined).keys()) {
      for (const production of this.#byLhs[symbol]) {
        for (const [position, child] of productions[production].rhs.entries()) {
          if (child >= tokens.length && !this.#entrances.has(child))
            this.#entrances.set(child, { production, position });
        }
      }
    }
  }

  /** A derivation that uses the production `target` if it can; none if it finds no way to write one. */
  derive(target?: number): Derivation | undefined {
    const { tokens: vocabulary, limits } = this.#rules;
    const root = this.#root(target);
    if (!root) return undefined;
    const checkpoints: Checkpoint[] = [{ goals: root, spelling: BLANK, carried: 0, steps: 0 }];
    const tokens: number[] = [];
    const productions: number[] = [];
    let { goals, spelling, carried } = checkpoints[0];
    let furthest = 0;
    this.#forbidden.clear();
    let tries = 0;
    for (let retreats = 0; goals; ) {
      if (productions.length > limits.tableSize) throw limitError("a sample's derivation", limits, "tableSize");
      if (goals.filter) {
        for (const token of goals.filter) this.#forbidden.add(token);
        goals = goals.below;
        continue;
      }
      if (goals.symbol >= vocabulary.length) {
        [goals, carried] = this.#expand(goals, goals.spare + carried, productions);
        continue;
      }
      const allowed = !this.#forbidden.has(goals.symbol);
      const longer = allowed && this.#speller.append(spelling, goals.symbol, true, this.#random);
      this.#forbidden.clear();
      if (longer) {
        if (tokens.push(goals.symbol) > furthest) [furthest, tries] = [tokens.length, 0];
        [goals, spelling] = [goals.below, longer];
        checkpoints.push({ goals, spelling, carried, steps: productions.length });
        continue;
      }
      this.obstacle = [spelling.previous, goals.symbol];
      if (++retreats > MOST_RETREATS) return undefined;
      tokens.length = Math.max(0, Math.min(tokens.length, furthest - Math.floor(tries++ / TRIES)));
      checkpoints.length = tokens.length + 1;
      ({ goals, spelling, carried } = checkpoints[tokens.length]);
      productions.length = checkpoints[tokens.length].steps;
      // With nothing to spare, the same cheapest choices would be made again.
      carried += Math.min(tries, MOST_SPARE) * TOKEN_COST;
    }
    return { text: spelling.text, tokens, productions };
  }

  #root(target: number | undefined): Goal | undefined {
    const { start, productions, limits } = this.#rules;
    const costs = this.#costs.classes.members.map((_, first) => this.#costs.ofSymbol(start, first, 0));
    const least = Math.min(...costs);
    if (least === Infinity) return undefined;
    // A few rules can make the shortest sentence exponentially long.
    if (least > limits.tableSize) throw limitError("the size of the shortest sentence", limits, "tableSize");
    const spare = this.#random() * MOST_SPARE * TOKEN_COST;
    let route: Route | undefined;
    for (let step = target === undefined ? undefined : { production: target, position: -1 }; step; ) {
      route = { ...step, rest: route };
      step = this.#entrances.get(productions[step.production].lhs);
    }
    return { symbol: start, next: 0, first: this.#afford(costs, least + spare), spare, route };
  }

  /** Puts a production's symbols in the place of a goal. Gives the new stack, and the spare cost that is left over. */
  #expand(goal: Goal, allowance: number, steps: number[]): [goals: Goal | undefined, carried: number] {
    const { tokens, productions } = this.#rules;
    const { symbol, next, route } = goal;
    const least = this.#costs.ofSymbol(symbol, goal.first, next);
    const costOf = (index: number) => this.#costs.ofRest(index, 0, goal.first, next);
    const grows = (index: number) => productions[index].rhs.some((child) => child >= tokens.length);
    // Room to spare would be wasted on a production of tokens alone.
    const weightOf = (index: number) =>
      costOf(index) > least + allowance
        ? 0
        : ((this.#forbidden.has(productions[index].rhs[0]) ? LAST_RESORT : 1) *
            (grows(index) ? 1 + allowance / TOKEN_COST / 4 : 1)) /
          (1 + this.uses[index]);
    const routed = route && costOf(route.production) < Infinity ? route : undefined;
    const production = routed?.production ?? this.#byLhs[symbol][pick(this.#byLhs[symbol].map(weightOf), this.#random)];
    steps.push(production);

    const { rhs } = productions[production];
    const restCost = (at: number, first: number) => this.#costs.ofRest(production, at, first, next);
    let spare = Math.max(0, least + allowance - costOf(production));
    const classes = [goal.first];
    for (const [at, child] of rhs.entries()) {
      const costs = this.#costs.classes.members.map(
        (_, middle) => this.#costs.ofSymbol(child, classes[at], middle) + restCost(at + 1, middle),
      );
      const middle = this.#afford(costs, restCost(at, classes[at]) + spare);
      spare = Math.max(0, spare - (costs[middle] - restCost(at, classes[at])));
      classes.push(middle);
    }
    const shares = rhs.map((child) => (child < tokens.length ? 0 : 0.1 + this.#random()));
    const whole = shares.reduce((sum, share) => sum + share, 0);
    const filter = this.#unplanned[production];
    const goals = rhs.reduceRight<Goal | undefined>(
      (below, child, at) => ({
        symbol: child,
        next: classes[at + 1],
        first: classes[at],
        spare: whole && (spare * shares[at]) / whole,
        route: routed?.position === at ? routed.rest : undefined,
        below,
      }),
      filter.length > 0 ? { ...goal, filter } : goal.below,
    );
    return [goals, whole ? 0 : spare];
  }

  /** Any one of the costs that is at most `most`. */
  #afford(costs: readonly number[], most: number): number {
    const weights = costs.map((cost) => (cost <= most ? 1 : 0));
    return costs.length === 1 ? 0 : pick(weights, this.#random);
  }
}

/**
 * The costs, and by production the filter that they leave out. Their table grows with the square of the classes that
 * filters make, so in a large grammar with many guards they leave out all. The filters that precedence adds are never
 * needed, since they only choose between trees of the same tokens.
 */
function costsOf(rules: Rules, writable: ReadonlySet<number>): [Costs, number[][]] {
  const { tokens, productions, limits } = rules;
  const filters = productions.map(({ notBefore }) => ({
    notBefore: notBefore.filter((token) => tokens[token].filtered),
  }));
  const prices = { production: 1, token: (one: number) => (writable.has(one) ? TOKEN_COST : Infinity) };
  const classes = new TokenClasses(tokens.length, filters);
  const rows = productions.reduce((sum, { rhs }) => sum + rhs.length + 1, symbolCount(rules));
  return rows * classes.members.length ** 2 <= limits.tableSize
    ? [new Costs(rules, classes, prices), filters.map(() => [])]
    : [new Costs(rules, new TokenClasses(tokens.length, []), prices), filters.map(({ notBefore }) => notBefore)];
}
