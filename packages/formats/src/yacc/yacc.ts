import type { Grammar } from "@cfg/core";
import { type Alternative, type Atom, guardsOf, isAtom, type Rule } from "@cfg/core/internal/compile";
import {
  atomsIn,
  begin,
  checkStart,
  type FormatOptions,
  finish,
  type Reading,
  sequence,
  sourceOf,
  stopOnErrors,
} from "../draft.js";
import { withoutEndToken } from "../end-of-input.js";
import { prune } from "../prune.js";
import { exactRules } from "./exact.js";
import { plainGrammar } from "./plain.js";
import { carryPrecedence } from "./precedence.js";
import { readYacc, type YaccFile } from "./read.js";
import { findSafeShifts } from "./safe-shifts.js";
import { END_NAME, isErrorToken, itemOf, Symbols } from "./symbols.js";
import { readTokenFile } from "./token-file.js";

/** Options of `fromYacc`. */
export interface YaccOptions extends FormatOptions {
  /** The text of a `.cfg` file of token rules, which does the work of the lexer. */
  readonly tokens?: string;
  /** The file name that diagnostics show for `tokens`. */
  readonly tokensFile?: string;
  /**
   * `"bison"` resolves every conflict as Bison does, which gives exactly its language and its trees. Without it, a choice
   * that might reject an input of the rules is left open.
   */
  readonly conflicts?: "bison";
}

const REMEDIES = {
  "unused-rule": "use it in another rule, or remove it",
  "unused-token": null,
  "duplicate-operator": "keep one; for a second use, declare a name like UMINUS and write %prec UMINUS",
  "impossible-filter": "yacc could not end it there either: remove the alternative, or let another token follow it",
};

/** Reads a grammar for yacc or Bison, without its code. Without `tokens`, a token is its own name between spaces. */
export function fromYacc(text: string, options?: YaccOptions): Grammar {
  const reading = begin(text, options, { tokens: "string", tokensFile: "string", conflicts: ["bison"] });
  const file = readYacc(reading);
  const tokenFile =
    options?.tokens === undefined
      ? undefined
      : readTokenFile(reading, reading.sources.push(sourceOf(options.tokens, options.tokensFile)) - 1);
  stopOnErrors(reading);

  const symbols = new Symbols(reading, file, tokenFile);
  const written = rulesOf(reading, file, symbols);
  const names = written.map((rule) => rule.name);
  const declared = options?.start === undefined ? file.start : undefined;
  const start = checkStart(reading, names, "greeting: HELLO ;", options?.start ?? declared?.text, declared?.place);
  stopOnErrors(reading);

  const tokenNames = new Set(
    atomsIn(written).flatMap((atom) => (atom.kind === "name" && !symbols.isRule(atom) ? atom.name : [])),
  );
  const alive = prune(reading, written, tokenNames, start);
  const taken = new Set([...names, ...tokenNames, ...file.tokens.map(({ symbol }) => symbol.text)]);
  const exact = options?.conflicts === "bison";
  const plain = plainGrammar(file, symbols, start, reading.limits, exact);
  const withoutEnd = () => withoutEndToken(reading, alive, tokenNames, start, END_NAME);
  const { rules, precedence } = exact
    ? { rules: exactRules(reading, file, symbols, plain, taken), precedence: [] }
    : carryPrecedence(file, symbols, withoutEnd(), findSafeShifts(plain, file), taken);
  const tokens = symbols.tokenRules([...atomsIn(rules), ...guardedAtoms(rules)]);
  return finish(reading, { ...tokenFile, start, rules, precedence, tokens }, REMEDIES);
}

/** A token that Bison never shifts may be left in guards alone. */
const guardedAtoms = (rules: readonly Rule[]): Atom[] =>
  rules.flatMap(({ alternatives }) => alternatives.flatMap(guardsOf).map(({ condition }) => condition)).filter(isAtom);

function rulesOf(reading: Reading, file: YaccFile, symbols: Symbols): Rule[] {
  const rules = new Map<string, Rule & { alternatives: Alternative[] }>();
  for (const { head, symbols: body, prec, place } of file.productions) {
    const rule = rules.get(head.text) ?? { name: head.text, hidden: false, alternatives: [], place: head.place };
    rules.set(head.text, rule);
    const error = body.find(isErrorToken);
    if (error) {
      const message = `this alternative of ${head.text} is left out, since it is for error recovery`;
      const remedy = "remove it; recover() and --recover repair syntax errors without such rules";
      reading.problems.push({ severity: "warning", code: "dropped-error-rule", message, remedy, place: error.place });
      continue;
    }
    for (const symbol of body) symbols.check(symbol);
    const items = body.map((symbol) => itemOf(symbol, symbols.atomOf(symbol)));
    rule.alternatives.push({ ...sequence(items, place), ...(prec && { prec: symbols.atomOf(prec) }) });
  }
  return [...rules.values()];
}
