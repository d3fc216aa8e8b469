import { cached } from "../../base/cached.js";
import { once } from "../../base/once.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Atom, Grammar } from "../notation/grammar.js";
import { softAtoms } from "../notation/soft.js";
import { vocabularyOf } from "../notation/vocabulary.js";
import { walkExpressions } from "../notation/walk.js";
import type { Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";
import { type FilterSite, guardBody, guardEnd, guardItem } from "./guard-edits.js";
import { GuardSites } from "./guard-sites.js";
import { declareAll, declareOne, Operators } from "./level-edits.js";
import { type ConflictSpot, type Edit, type FindConflicts, Trials } from "./trials.js";

/** The remedy where precedence cannot say how operators group. @beta */
export const LEVELS_AS_RULES =
  "say how it groups by giving each level a rule of its own, as in `call = call atom | atom`";

/** What an engine knows about a conflict. */
export interface Conflict extends ConflictSpot {
  /** The user's rules in which its two sides stand. */
  readonly rules: readonly string[];
  /** What one side ends here, where the other takes the next token. */
  readonly endings: readonly FilterSite[];
}

/** The result of the search for an edit. */
export interface Advice {
  /** The edits that settle the conflict, in words. */
  readonly remedy?: string;
  /** If there is none: a sentence that the obvious guard would lose. */
  readonly lost?: readonly string[];
  /** If there is none: why the declared precedence is not enough, in words. */
  readonly undecided?: string;
}

/** Guesses that are tried for one token and one reading. */
const MOST_GUESSES = 3;
/** Guessing looks through the grammar once for each token. It may look through so many productions in all. */
const GUESSING_IN_ALL = 1500;
/** An engine can notice a conflict after the token that causes it. So many tokens before the choice are suspected. */
const TOKENS_BACK = 2;

/** The remedy that was found; or else `otherwise`, and why precedence or a guard will not do. */
export function remedyOf({ remedy, lost, undecided }: Advice, otherwise: string): string {
  if (!remedy && undecided)
    return `${undecided}: let all their operands be the same rule, or give each level a rule of its own`;
  return remedy ?? (lost ? `${otherwise} (a ! filter would lose sentences, such as ${lost.join(" ")})` : otherwise);
}

/** Finds the edits to a grammar that settle a conflict: levels for its operators, or a guard. Each is tried first. */
export class Advisor {
  readonly #grammar: Grammar;
  readonly #trials: Trials;
  readonly #atoms = once(() => atomsByName(this.#grammar));
  readonly #sites = cached((token: Atom) => new GuardSites(this.#grammar, token));
  /** The names of the tokens against which guards have been guessed. */
  readonly #guessed = new Set<string>();
  readonly #operators = once(() => {
    const rules = this.#trials.withoutPrecedence();
    return rules && new Operators(this.#grammar, rules, this.#atoms());
  });

  /** Without `findConflicts`, or for a large grammar, only the obvious edits are advised, if they keep the language. */
  constructor(rules: Rules, findConflicts?: FindConflicts) {
    this.#grammar = rules.grammar;
    this.#trials = new Trials(rules, findConflicts);
  }

  advise(conflict: Conflict): Advice {
    if (!this.#trials.canTry) return {};
    const levels = this.#adviseLevels(conflict);
    if (levels) return { remedy: levels };

    const { before, ahead } = conflict;
    const input = [...before, ...ahead];
    const obvious = this.#adviseEnding(conflict);
    if (obvious.remedy && !this.#mayGuess(ahead[0])) return obvious;
    for (let at = before.length; at >= Math.max(0, before.length - TOKENS_BACK); at--) {
      const [name, after] = input.slice(at);
      if (!this.#mayGuess(name)) continue;
      const taking = (at === before.length && obvious.remedy) || this.#guessTaking(conflict, name);
      const remedies = [taking ?? [], this.#guessLeaving(conflict, name, after) ?? []].flat();
      if (remedies.length > 0) return { remedy: remedies.join("; ") };
    }
    return { ...obvious, undecided: this.#undecided(conflict) };
  }

  /** For a conflict at an operator: the alternatives of its rules that precedence has to leave both ways to group. */
  #undecided({ rules, ahead }: Conflict): string | undefined {
    const pair = this.#trials.spared.find((origins) => origins.some(({ rule }) => rules.includes(rule)));
    if (!pair || !this.#operators()?.goOnWith(rules, ahead[0])) return undefined;
    const subject = [...new Set(pair.map((origin) => quoteGrammar(describeOrigin(origin))))].join(" and ");
    return `precedence cannot always group ${subject} as declared, since some input fits the rules only the other way`;
  }

  /** A guess is worth making only if the engine can confirm it. */
  #mayGuess(name: string): boolean {
    const { size } = this.#trials;
    if (!this.#atoms().has(name) || !this.#trials.canRerun) return false;
    if ((this.#guessed.size + 1) * size <= GUESSING_IN_ALL) this.#guessed.add(name);
    return this.#guessed.has(name);
  }

  /** A level for the next token if that is enough, and else for all the operators around it that lack one. */
  #adviseLevels(conflict: Conflict): string | undefined {
    const [next] = conflict.ahead;
    const missing = next === undefined ? undefined : this.#operators()?.missingLevels(conflict.rules, next);
    const count = missing ? missing.tokens.length + missing.tokenless.length : 0;
    if (!missing || count === 0) return undefined;
    const isHarmless = (edit: Edit) => this.#trials.effectOfLevels(edit).harmless;

    const token = missing.tokens.find((one) => one === this.#atoms().get(next));
    const ways = (token ? (["left", "right"] as const) : [])
      .map((associativity) => declareOne(this.#grammar, token as Atom, associativity))
      .filter((edit) => isHarmless(edit) && (this.#trials.settles(edit, conflict) ?? count === 1));
    if (ways.length > 0) return `say how ${next} groups, with ${ways.map(({ words }) => words).join(" or ")}`;

    const all = declareAll(this.#grammar, missing);
    if (!isHarmless(all) || this.#trials.settles(all, conflict) === false) return undefined;
    const [only, second] = missing.alternatives;
    const subject = second ? "each operator" : quoteGrammar(describeOrigin(only));
    const too = this.#grammar.precedence.length > 0 && !second ? " too" : "";
    const remedy = `give ${subject} a precedence${too}: ${all.words} (a later level binds tighter)`;
    return missing.tokenless.length > 0 ? `${remedy}; or ${LEVELS_AS_RULES}` : remedy;
  }

  /** A guard that keeps what the engine has named from ending before the next token. */
  #adviseEnding(conflict: Conflict): Advice {
    const [next] = conflict.ahead;
    const token = this.#atoms().get(next);
    if (!token) return {};
    const sites = conflict.endings.flatMap((site) =>
      "kind" in site ? site : [...this.#sites(token).optionalEnds(site), site],
    );
    let lost: Advice["lost"];
    for (const site of sites) {
      const edit = this.#trials.canTry && guardEnd(this.#grammar, site, token);
      if (!edit) continue;
      const effect = this.#trials.effectOfGuard(edit, token, next);
      if (effect.harmless && this.#trials.settles(edit, conflict) !== false) return { remedy: takingIt(next, edit) };
      lost ??= effect.lost;
    }
    return { lost };
  }

  /** Another guard by which the earlier of two rivals gets a token. */
  #guessTaking(conflict: Conflict, name: string): string | undefined {
    const token = this.#atoms().get(name) as Atom;
    const sites = this.#sites(token);
    const edit = this.#firstToSettle(conflict, name, [
      ...sites.rivalItems().map(
        ({ site, at }) =>
          () =>
            guardItem(this.#grammar, site, at, token),
      ),
      ...sites.partsIn(conflict.rules).map((site) => () => guardEnd(this.#grammar, site, token)),
    ]);
    return edit && takingIt(name, edit);
  }

  /** A guard by which an optional part leaves a token to what follows. `after` is the token after that in the example. */
  #guessLeaving(conflict: Conflict, name: string, after: string | undefined): string | undefined {
    const token = this.#atoms().get(name) as Atom;
    const sites = this.#sites(token);
    const parts = sites.partsIn(conflict.rules).filter(({ hasOtherStarts }) => hasOtherStarts);
    const always = [
      ...parts.map((site) => () => guardBody(this.#grammar, site, token)),
      ...sites.optionalAlternativesIn(conflict.rules).map((site) => () => guardItem(this.#grammar, site, 0, token)),
    ];
    const leaving = `if ${name} should be left for what follows`;
    const simple = this.#firstToSettle(conflict, name, always);
    if (simple) return `${leaving}, ${simple.words}`;
    if (!sites.isSoft) return undefined;

    // A soft keyword is often a name unless a certain token follows. If not, its author may be glad to reserve it here.
    const second = after === undefined ? undefined : this.#atoms().get(after);
    const sometimes = second ? parts.map((site) => () => guardBody(this.#grammar, site, token, second)) : [];
    const exact = this.#firstToSettle(conflict, name, sometimes);
    if (exact) return `${leaving} when ${after} comes next, ${exact.words}`;
    for (const edit of always.slice(0, MOST_GUESSES).flatMap((guess) => guess() ?? [])) {
      const { lost } = this.#trials.effectOfGuard(edit, token, name);
      if (lost && this.#trials.settles(edit, conflict))
        return `${leaving}, ${edit.words}, which rejects ${lost.join(" ")}`;
    }
    return undefined;
  }

  /** The first of some guards against a token that keeps the language, and is seen to settle the conflict. */
  #firstToSettle(conflict: Conflict, name: string, guesses: readonly (() => Edit | undefined)[]): Edit | undefined {
    const token = this.#atoms().get(name) as Atom;
    for (const guess of guesses.slice(0, MOST_GUESSES)) {
      const edit = guess();
      if (edit && this.#trials.effectOfGuard(edit, token, name).harmless && this.#trials.settles(edit, conflict))
        return edit;
    }
    return undefined;
  }
}

const takingIt = (name: string, { words }: Edit) => `if ${name} should be taken here whenever it can be, ${words}`;

/** By the name that messages give a token: the token as some rule or `%soft` line writes it. */
function atomsByName(grammar: Grammar): Map<string, Atom> {
  const vocabulary = vocabularyOf(grammar);
  const atoms = new Map<string, Atom>();
  const add = (atom: Atom) => {
    const name = vocabulary.tokens[vocabulary.find(atom) ?? -1]?.name;
    if (name !== undefined && !atoms.has(name)) atoms.set(name, atom);
  };
  for (const soft of grammar.soft) softAtoms(soft).forEach(add);
  for (const { alternatives } of grammar.rules) {
    walkExpressions(alternatives, (one) => void ((one.kind === "name" || one.kind === "literal") && add(one)));
  }
  return atoms;
}
