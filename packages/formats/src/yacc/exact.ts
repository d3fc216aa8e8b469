import {
  type Alternative,
  cached,
  END,
  type Expression,
  type Guard,
  grammarError,
  guardFields,
  type Production,
  type Rule,
  reduceSyntax,
  type Syntax,
  specialize,
  type TokenBits,
  tokensIn,
  withoutDeadEnds,
} from "@cfg/core/internal/compile";
import { freshName, name, type Reading } from "../draft.js";
import type { PlainGrammar } from "./plain.js";
import type { YaccFile, YaccProduction } from "./read.js";
import { type ResolvedState, resolvedAutomaton } from "./resolution.js";
import { isErrorToken, itemOf, type Symbols } from "./symbols.js";

/*
 * A tree is Bison's if its parser would take every step of it. A rule that begins in a known state goes through known
 * states, so each rule is copied for each state in which it can begin. A copy leaves out the alternatives with a token
 * that is not shifted there, and gives the others a filter against the tokens before which they are not reduced. Copies
 * that come out alike are merged, so a rule that no conflict bears on stays as it is.
 */

/** Rules with exactly the language and the trees of Bison's parser. A copy of a rule makes nodes of that rule's type. */
export function exactRules(
  reading: Reading,
  file: YaccFile,
  symbols: Symbols,
  grammar: PlainGrammar,
  taken: Set<string>,
): Rule[] {
  const syntax = withoutImpossible(copiesByState(grammar, resolvedAutomaton(grammar, file)));
  if (syntax.productions.length > 0) return new Writer(grammar, symbols, syntax, taken).rules();
  const { text } = syntax.nonterminals[0];
  const problem = {
    code: "unproductive-rule",
    message: `the start rule ${text} can never match: Bison resolves its conflicts so that no input is accepted`,
    remedy: "fix the conflicts that `bison -Wcounterexamples` shows, or read the grammar without resolving them",
    place: (file.productions.find(({ head }) => head.text === text) ?? file.productions[0]).head.place,
  };
  throw grammarError(reading.sources, [...reading.problems, problem]);
}

function copiesByState({ syntax, written }: PlainGrammar, states: readonly ResolvedState[]): Syntax {
  const { productions } = syntax;
  const isRecovery = written.map((production) => production?.symbols.some(isErrorToken));
  // A token that a production loses in some states and wins in none can be in the filter of every copy.
  const won = productions.map(() => 0n);
  const lost = productions.map(() => 0n);
  for (const state of states) {
    for (const [index, tokens] of state.reductions) won[index] |= tokens;
    for (const [index, tokens] of state.lost) lost[index] |= tokens;
  }
  const listed = cached((tokens: TokenBits) => tokensIn(tokens));
  const after = (state: number | undefined, symbol: number) =>
    state === undefined ? undefined : states[state].moves.get(symbol);

  return specialize<Syntax, number>(syntax, {
    what: "the grammar with Bison's choices worked in",
    start: (copyOf) => copyOf(syntax.start, "0", 0),
    narrow(index, from, copyOf) {
      const { rhs, origin } = productions[index];
      if (isRecovery[origin] || rhs.reduce(after, from) === undefined) return undefined;
      let state = from;
      return rhs.map((symbol) => {
        const copy = copyOf(symbol, `${state}`, state);
        state = after(state, symbol) as number;
        return copy;
      });
    },
    filter(index, from) {
      const end = states[productions[index].rhs.reduce(after, from) as number];
      return listed((end.lost.get(index) ?? 0n) | (lost[index] & ~won[index]));
    },
  });
}

/** Leaves out the productions that Bison never reduces, which in a `.cfg` grammar would be errors. */
function withoutImpossible(syntax: Syntax): Syntax {
  const { tokens, nonterminals, productions } = syntax;
  // Where a rule mentions the end of the input, it reads nothing and no token may follow.
  const end = tokens.length + nonterminals.length;
  const numbered = productions.map(({ lhs, rhs, notBefore }, origin) => {
    return { lhs, rhs: rhs.map((symbol) => (symbol === END ? end : symbol)), notBefore, origin };
  });
  const atEnd = { lhs: end, rhs: [], notBefore: [...tokens.keys()].filter((token) => token !== END), origin: -1 };
  const exact = withoutDeadEnds({
    ...syntax,
    nonterminals: [...nonterminals, { ...nonterminals[0] }],
    productions: [...numbered, atEnd],
  });
  const possible = new Set(exact.productions.map(({ origin }) => origin));
  return reduceSyntax({ ...syntax, productions: productions.filter((_, index) => possible.has(index)) });
}

/** Writes numbered copies as rules. The first copy of a rule keeps its name. */
class Writer {
  readonly #grammar: PlainGrammar;
  readonly #symbols: Symbols;
  readonly #syntax: Syntax;
  /** By nonterminal: its name, which is empty for an action, and its productions. */
  readonly #names: readonly string[];
  readonly #productions: Production[][];

  constructor(grammar: PlainGrammar, symbols: Symbols, syntax: Syntax, taken: Set<string>) {
    this.#grammar = grammar;
    this.#symbols = symbols;
    this.#syntax = syntax;
    const named = new Set<string>();
    this.#names = syntax.nonterminals.map(({ text }) =>
      text === "" || named.size < named.add(text).size ? text : freshName(text, taken),
    );
    this.#productions = syntax.nonterminals.map(() => []);
    for (const production of syntax.productions)
      this.#productions[production.lhs - syntax.tokens.length].push(production);
  }

  rules(): Rule[] {
    const rules = this.#names.flatMap((ruleName, nonterminal) => {
      if (ruleName === "") return [];
      const productions = this.#productions[nonterminal];
      const { text, place } = this.#sourceOf(productions[0]).head;
      const alternatives = productions.map((one) => ({
        ...this.#alternative(one),
        ...(ruleName !== text && { label: text }),
      }));
      return { name: ruleName, hidden: false, alternatives, place };
    });
    return rules.sort((a, b) => a.place.start - b.place.start);
  }

  #alternative(production: Production): Alternative {
    const { symbols: written, place } = this.#sourceOf(production);
    const unread = written.toReversed();
    const items: Expression[] = [];
    const guards: Guard[] = [];
    const guard = (token: number, negated: boolean) => {
      const atom = this.#grammar.atoms[token];
      if (atom.kind === "name" && isErrorToken({ kind: "NAME", text: atom.name })) return;
      guards.push({
        at: items.length,
        negated,
        condition: token === END ? { kind: "end", place } : { ...atom, place },
        place,
      });
    };
    for (const symbol of production.rhs) {
      const nonterminal = symbol - this.#syntax.tokens.length;
      const ruleName: string | undefined = this.#names[nonterminal];
      // An action is an empty rule, so all that is left of it is its filter.
      if (ruleName === "") {
        for (const token of this.#productions[nonterminal][0].notBefore) guard(token, true);
        continue;
      }
      const source = unread.pop() as (typeof written)[number];
      if (symbol === END) guard(END, false);
      else items.push(itemOf(source, ruleName ? name(ruleName, source.place) : this.#symbols.atomOf(source)));
    }
    for (const token of production.notBefore) guard(token, true);
    return { items, ...guardFields(guards, items.length), place };
  }

  #sourceOf({ origin }: Production): YaccProduction {
    return this.#grammar.written[origin] as YaccProduction;
  }
}
