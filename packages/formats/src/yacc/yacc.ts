import type { Grammar } from "@cfg/core";
import type { Alternative, Expression, Rule } from "@cfg/core/internal/compile";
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
import { carryPrecedence } from "./precedence.js";
import { readYacc, type YaccFile, type YaccSymbol } from "./read.js";
import { END, Symbols } from "./symbols.js";
import { readTokenFile } from "./token-file.js";

/** Options of `fromYacc`. */
export interface YaccOptions extends FormatOptions {
  /** The text of a `.cfg` file of token rules, which does the work of the lexer. */
  readonly tokens?: string;
  /** The file name that diagnostics show for `tokens`. */
  readonly tokensFile?: string;
}

const REMEDIES = {
  "unused-rule": "use it in another rule, or remove it",
  "unused-token": null,
  "duplicate-operator": "keep one; for a second use, declare a name like UMINUS and write %prec UMINUS",
  "impossible-filter": "yacc could not end it there either: remove the alternative, or let another token follow it",
};

/** Reads a grammar for yacc or Bison, without its code. Without `tokens`, a token is its own name between spaces. */
export function fromYacc(text: string, options?: YaccOptions): Grammar {
  const reading = begin(text, options, { tokens: "string", tokensFile: "string" });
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
  const { rules, precedence } = carryPrecedence(file, symbols, withoutEndToken(alive, END), taken);
  const tokens = symbols.tokenRules(atomsIn(rules));
  return finish(reading, { ...tokenFile, start, rules, precedence, tokens }, REMEDIES);
}

function rulesOf(reading: Reading, file: YaccFile, symbols: Symbols): Rule[] {
  const rules = new Map<string, Rule & { alternatives: Alternative[] }>();
  const isError = ({ kind, text }: YaccSymbol) => kind === "NAME" && (text === "error" || text === "YYerror");
  const itemOf = (symbol: YaccSymbol): Expression => {
    symbols.check(symbol);
    const body = symbols.atomOf(symbol);
    return symbol.reference === undefined ? body : { kind: "field", name: symbol.reference, body, place: symbol.place };
  };
  for (const { head, symbols: body, prec, place } of file.productions) {
    const rule = rules.get(head.text) ?? { name: head.text, hidden: false, alternatives: [], place: head.place };
    rules.set(head.text, rule);
    const error = body.find(isError);
    if (error) {
      const message = `this alternative of ${head.text} is left out, since it is for error recovery`;
      const remedy = "remove it; recover() and --recover mend input without such rules";
      reading.problems.push({ severity: "warning", code: "dropped-error-rule", message, remedy, place: error.place });
    } else
      rule.alternatives.push({ ...sequence(body.map(itemOf), place), ...(prec && { prec: symbols.atomOf(prec) }) });
  }
  return [...rules.values()];
}
