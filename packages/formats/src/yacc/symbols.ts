import type { Place } from "@cfg/core";
import { type Atom, type Expression, printClass, type TokenRule, union } from "@cfg/core/internal/compile";
import { literal, NOWHERE, name, type Reading, token } from "../draft.js";
import { escapePattern } from "../patterns.js";
import type { YaccFile, YaccSymbol } from "./read.js";
import type { TokenFile } from "./token-file.js";

/** Bison's own name for the end of the input. */
export const END_NAME = "YYEOF";

/** Whether a symbol is one of the tokens that Bison keeps for errors, which no text matches. */
export const isErrorToken = ({ kind, text }: Pick<YaccSymbol, "kind" | "text">): boolean =>
  kind === "NAME" && ["error", "YYerror", "YYUNDEF"].includes(text);

/** The item for a symbol of a rule. A named reference makes it a field. */
export const itemOf = ({ reference, place }: YaccSymbol, body: Atom): Expression =>
  reference === undefined ? body : { kind: "field", name: reference, body, place };

/** What each symbol of a yacc grammar stands for, and which text each token matches. */
export class Symbols {
  readonly #reading: Reading;
  readonly #tokenFile: TokenFile | undefined;
  readonly #rules: ReadonlySet<string>;
  /** The tokens that the token file defines. */
  readonly #defined: ReadonlySet<string | undefined>;
  readonly #declared = new Map<string, { alias?: string; place: Place }>();
  readonly #byAlias = new Map<string, YaccSymbol>();
  readonly #ends = new Set([END_NAME]);
  /** Those of the rules, then those of the declared tokens. */
  readonly #names: readonly string[];
  readonly #undefined = new Set<string>();

  constructor(reading: Reading, file: YaccFile, tokenFile: TokenFile | undefined) {
    this.#reading = reading;
    this.#tokenFile = tokenFile;
    this.#rules = new Set([...file.productions.map(({ head }) => head), ...file.nonterminals].map(({ text }) => text));
    const { indent, dedent, newline } = tokenFile?.indentation ?? {};
    this.#defined = new Set([...(tokenFile?.tokens ?? []), indent, dedent, newline].map((one) => one?.name));
    // A name after %prec is a token, even if nothing declares it.
    for (const { prec } of file.productions) {
      if (prec?.kind === "NAME" && !this.#rules.has(prec.text)) this.#declared.set(prec.text, { place: prec.place });
    }
    for (const { symbol, alias, number } of file.tokens) {
      const { kind, text, place } = symbol;
      if (alias !== undefined) this.#byAlias.set(alias, symbol);
      if (kind !== "NAME") continue;
      if (number === 0) this.#ends.add(text);
      this.#declared.set(text, { alias: alias || this.#declared.get(text)?.alias, place });
      if (!this.#rules.has(text)) continue;
      const message = `${text} is declared as a token, but has rules`;
      reading.problems.push({
        code: "duplicate-definition",
        message,
        remedy: "remove it here, or rename the rule",
        place,
      });
    }
    this.#names = [...this.#rules, ...this.#declared.keys()];
  }

  isRule(atom: Atom): boolean {
    return atom.kind === "name" && this.#rules.has(atom.name);
  }

  atomOf(symbol: YaccSymbol): Atom {
    const { place } = symbol;
    const { kind, text } = (symbol.kind === "STRING" && this.#byAlias.get(symbol.text)) || symbol;
    if (kind !== "NAME") return literal(text, place);
    if (this.#ends.has(text)) return name(END_NAME, place);
    const alias = this.#declared.get(text)?.alias;
    return this.#tokenFile && alias !== undefined && !this.#defined.has(text)
      ? literal(alias, place)
      : name(text, place);
  }

  /** Reports a name in a rule that nothing defines, at its first use. */
  check({ kind, text, place }: YaccSymbol): void {
    if (text === "" && !this.#byAlias.has(text)) {
      const remedy = "remove it, or write %empty";
      this.#reading.problems.push({ code: "syntax", message: "a literal cannot be empty", remedy, place });
    }
    const known = [this.#rules, this.#declared, this.#defined, this.#ends, this.#undefined];
    if (kind !== "NAME" || known.some((names) => names.has(text))) return;
    this.#undefined.add(text);
    const near = this.#reading.suggest(text, this.#names);
    const remedy = near ? `did you mean ${near}?` : `give it a rule, or declare it with %token ${text}`;
    this.#reading.problems.push({ code: "undefined-name", message: `${text} is not defined`, remedy, place });
  }

  /** The token rules that the atoms in use need. A token without a pattern matches its own name, or its alias. */
  tokenRules(used: readonly Atom[]): TokenRule[] {
    const names = new Set(used.map((atom) => atom.kind === "name" && atom.name));
    const literals = new Set(used.flatMap((atom) => (atom.kind === "literal" ? atom.text : [])));
    const bare = [...this.#declared].filter(([text]) => names.has(text) && !this.#defined.has(text));
    const spellings = bare.map(([text, { alias }]) =>
      [...new Set([text, alias ?? text])].filter((one) => one === text || !(literals.has(one) || names.has(one))),
    );
    const rules = bare.map(([text, { place }], index) =>
      token(text, spellings[index].map(escapePattern).join("|"), place),
    );
    if (this.#tokenFile) {
      for (const [text, { place }] of bare) {
        const message = `the token file does not define ${text}, so it matches its own name`;
        const remedy = `add ${text} = /…/ ; or ${text} = "…" ; to the token file`;
        this.#reading.problems.push({ severity: "warning", code: "missing-token", message, remedy, place });
      }
      return [...rules, ...this.#tokenFile.tokens];
    }
    // A longer word is not a token and then some more, and white space that the rules mention is not skipped.
    const texts = [...spellings.flat(), ...literals];
    const words = texts.filter(
      (text) => /^\w{2,}$/.test(text) || (this.#declared.has(text) && names.has(text) && /^\w$/.test(text)),
    );
    const spaces = [9, 10, 13, 32].filter((code) => !texts.some((text) => text.charCodeAt(0) === code));
    return [
      ...rules,
      ...(words.length > 0 ? [token("unknown word", `(?:${words.join("|")})\\w+`, NOWHERE)] : []),
      ...(spaces.length > 0
        ? [token(undefined, `${printClass(union(spaces.map((code) => [code, code + 1])))}+`, NOWHERE)]
        : []),
    ];
  }
}
