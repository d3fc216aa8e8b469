import type { Limits } from "@cfg/core";
import { type Atom, atomKey, END, reduceSyntax, type Syntax } from "@cfg/core/internal/compile";
import { NOWHERE, name } from "../draft.js";
import type { YaccFile, YaccLevel, YaccProduction } from "./read.js";
import { END_NAME, isErrorToken, type Symbols } from "./symbols.js";

/** A yacc grammar over integers, without the rules that are of no use. */
export interface PlainGrammar {
  /** A production's origin is its index in `written`. A nonterminal's text is its name, or empty for an action. */
  readonly syntax: Syntax;
  /** Nothing for the empty production that stands for an action in mid-rule. */
  readonly written: readonly (YaccProduction | undefined)[];
  /** By token. */
  readonly atoms: readonly Atom[];
  readonly tokenLevels: readonly (RankedLevel | undefined)[];
  /** By origin: the level of its `%prec`, or else of its last token. */
  readonly productionLevels: readonly (RankedLevel | undefined)[];
}

/** A higher rank binds tighter. */
export interface RankedLevel {
  readonly rank: number;
  readonly associativity: YaccLevel["associativity"];
}

/**
 * Numbers a grammar in Bison's order. For Bison an action in mid-rule is an empty rule, and `error` is a token; both bear
 * on its conflicts, so they are kept if the grammar is wanted `whole`.
 */
export function plainGrammar(
  file: YaccFile,
  symbols: Symbols,
  start: string,
  limits: Limits,
  whole: boolean,
): PlainGrammar {
  const kept = file.productions.filter((production) => whole || !production.symbols.some(isErrorToken));
  const used = kept.flatMap((production) => production.symbols.map((symbol) => symbols.atomOf(symbol)));
  const distinct = (atoms: readonly Atom[]) => [...new Map(atoms.map((atom) => [atomKey(atom), atom])).values()];
  const atoms = distinct([name(END_NAME, NOWHERE), ...used.filter((atom) => !symbols.isRule(atom))]);
  const heads = file.productions.map(({ head }) => symbols.atomOf(head));
  const rules = distinct([...heads, ...used.filter((atom) => symbols.isRule(atom))]);
  const numbers = new Map([...atoms, ...rules].map((atom, number) => [atomKey(atom), number]));
  const numberOf = (atom: Atom) => numbers.get(atomKey(atom)) ?? END;
  const names = rules.map((atom) => (atom.kind === "name" ? atom.name : ""));

  const written: (YaccProduction | undefined)[] = [];
  const productions: Syntax["productions"][number][] = [];
  const add = (lhs: number, rhs: readonly number[], source?: YaccProduction) => {
    productions.push({ lhs, rhs, notBefore: [], origin: written.push(source) - 1 });
    return lhs;
  };
  for (const production of kept) {
    const rhs = production.symbols.map((symbol) => numberOf(symbols.atomOf(symbol)));
    for (const [earlier, at] of whole ? production.actions.entries() : []) {
      rhs.splice(at + earlier, 0, add(atoms.length + names.push("") - 1, []));
    }
    add(numberOf(symbols.atomOf(production.head)), rhs, production);
  }

  const levels = new Map(
    file.levels.flatMap(({ associativity, symbols: listed }, rank) =>
      listed.map((symbol) => [atomKey(symbols.atomOf(symbol)), { rank, associativity }]),
    ),
  );
  const levelOf = (atom: Atom | undefined) => atom && levels.get(atomKey(atom));
  const productionLevels = productions.map(({ rhs, origin }) => {
    const prec = written[origin]?.prec;
    if (prec) return levelOf(symbols.atomOf(prec));
    return file.explicitPrecedence ? undefined : levelOf(atoms[rhs.findLast((symbol) => symbol < atoms.length) ?? -1]);
  });
  const syntax = reduceSyntax<Syntax>({
    tokens: atoms.map((atom) => ({ ...PLAIN_TOKEN, name: atomKey(atom) })),
    nonterminals: names.map((text) => ({ kind: "rule", rule: text, text, place: NOWHERE })),
    productions,
    start: numberOf(name(start, NOWHERE)),
    limits,
  });
  return { syntax, written, atoms, tokenLevels: atoms.map(levelOf), productionLevels };
}

const PLAIN_TOKEN = { named: false, skipped: false, contextual: false, filtered: true, place: NOWHERE };
