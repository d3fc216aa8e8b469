import { type CallerCode, type Grammar, parseGrammar } from "@cfg/core";
import { expand } from "./expansion.js";
import { countDerivations, derivationsOf, forestOf } from "./forest.js";
import { Letters } from "./letters.js";
import { Lexicon } from "./lexicon.js";
import { forestPrints } from "./membership.js";
import { Shapes } from "./shapes.js";
import { Table } from "./table.js";
import { type OracleTree, treeOf } from "./tree.js";

/** What is true of one input. */
export type Verdict = Acceptance | Rejection;

/** The input is a sentence. */
export interface Acceptance {
  readonly accepted: true;
  /** Its derivations: a bigint, or `Infinity`. */
  readonly count: bigint | number;
  /** One tree for each derivation, so some may be alike. It throws above 100,000. */
  trees(): OracleTree[];
  /** Whether some derivation prints like this, however many there are. */
  hasTree(printed: string): boolean;
}

/** The input is no sentence. */
export interface Rejection {
  readonly accepted: false;
  /** The index of the first token that no sentence can continue with. */
  readonly index: number;
  readonly offset: number;
  readonly found: string;
  readonly expected: readonly string[];
}

/** The answers that every engine must give, found by brute force. It suits inputs of up to some dozens of tokens. */
export interface Oracle {
  readonly grammar: Grammar;
  judge(text: string): Verdict;
  accepts(text: string): boolean;
  /** The tokens that may follow the whole text. */
  expected(text: string): string[];
  /** The tokens of a text, up to the first character that starts none. */
  tokens(text: string): { readonly name: string; readonly start: number; readonly end: number }[];
}

/** The oracle knows no `%external`, and its guards get no state. */
export interface OracleOptions extends Pick<CallerCode, "guards"> {
  readonly start?: string;
}

const MOST_TREES = 100_000;

/** An oracle for a grammar as written. Of core it uses only the grammar reader. */
export function createOracle(source: string | Grammar, options: OracleOptions = {}): Oracle {
  const grammar = typeof source === "string" ? parseGrammar(source) : source;
  const lexicon = new Lexicon(grammar);
  const { terminals } = lexicon;
  const letters = new Letters(grammar, lexicon, options.guards);
  const { terms, root } = expand(grammar, lexicon, letters, options.start ?? grammar.start);
  const table = new Table(
    terms,
    letters.count,
    letters.of(0).reduce((mask, end) => mask | (1 << end), 0),
  );
  const shapes = new Shapes(grammar, lexicon);

  // A character that starts no token is written as 0, which no term derives.
  const read = (text: string) => {
    const lexemes = lexicon.tokenize(text);
    const all = letters.read(text, lexemes);
    return { lexemes, tokens: String.fromCharCode(...all.slice(0, -1)), end: all[lexemes.length] };
  };
  const expectedAfter = (tokens: string): string[] =>
    terminals
      .filter((_, next) =>
        letters
          .of(next)
          .some((one) =>
            next ? table.begins(root, tokens + String.fromCharCode(one)) : table.derives(root, tokens, one),
          ),
      )
      .map(({ name }) => name)
      .sort();

  const judge = (text: string): Verdict => {
    const { lexemes, tokens, end } = read(text);
    if (table.derives(root, tokens, end)) {
      const setting = { text, lexemes, lexicon, shapes };
      const items = forestOf(terms, table, root, tokens, end);
      const count = countDerivations(items);
      const trees = () => {
        if (count > MOST_TREES) throw new RangeError(`there are ${count} derivations, too many to list`);
        return derivationsOf(items[items.length - 1]).map(([derivation]) => treeOf(setting, derivation));
      };
      return { accepted: true, count, trees, hasTree: (printed) => forestPrints(setting, items, printed) };
    }
    let index = 0;
    while (index < tokens.length && table.begins(root, tokens.slice(0, index + 1))) index++;
    const { terminal, start: offset } = lexemes[index] ?? { terminal: 0, start: text.length };
    const found = terminals[terminal]?.name ?? JSON.stringify([...text.slice(offset, offset + 2)][0]);
    return { accepted: false, index, offset, found, expected: expectedAfter(tokens.slice(0, index)) };
  };

  return {
    grammar,
    judge,
    accepts: (text) => {
      const { tokens, end } = read(text);
      return table.derives(root, tokens, end);
    },
    expected: (text) => expectedAfter(read(text).tokens),
    tokens: (text) =>
      read(text).lexemes.flatMap(({ terminal, ...span }) =>
        terminal < 0 ? [] : { name: terminals[terminal].name, ...span },
      ),
  };
}
