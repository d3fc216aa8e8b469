import type { Grammar } from "@cfg/core";
import { type Atom, walkExpressions } from "@cfg/core/engine";

/** A kind of token. Its index in the lexicon is its number; 0 is the end of the input. */
export interface Terminal {
  readonly name: string;
  /** It prints as `(NAME "text")` and always has a value. */
  readonly named: boolean;
  readonly skipped: boolean;
  readonly matcher?: RegExp;
}

/** A token of a text. `terminal` is -1 for a character that starts no token. */
export interface Lexeme {
  readonly terminal: number;
  readonly start: number;
  readonly end: number;
}

/** A grammar's tokens. A pattern matches what it does in JavaScript, which for simple ones is the longest match. */
export class Lexicon {
  readonly terminals: Terminal[] = [{ name: "end of input", named: false, skipped: false }];
  readonly #numbers = new Map<string, number>();

  constructor(grammar: Grammar) {
    if (grammar.contextual.length > 0 || grammar.modes.length > 0 || grammar.indentation) {
      throw new RangeError("the oracle does not know %contextual, %mode or %indent");
    }
    const skipped = new Set(grammar.skip.map(keyOf));
    const addLiteral = (atom: Atom) => {
      if (atom.kind !== "literal" || this.#numbers.has(keyOf(atom))) return;
      const matcher = new RegExp(atom.text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&"), atom.ignoreCase ? "iuy" : "uy");
      this.#numbers.set(keyOf(atom), this.terminals.length);
      this.terminals.push({
        name: JSON.stringify(atom.text),
        named: false,
        skipped: skipped.has(keyOf(atom)),
        matcher,
      });
    };
    for (const rule of grammar.rules) {
      const alternatives = [...rule.alternatives];
      walkExpressions(rule.alternatives, (expression) => {
        if (expression.kind === "literal") addLiteral(expression);
        if (expression.kind === "group") alternatives.push(...expression.alternatives);
      });
      for (const { notBefore, guards = [] } of alternatives) {
        for (const one of [...notBefore, ...guards.map(({ condition }) => condition)]) {
          if (one.kind === "literal") addLiteral(one);
        }
      }
    }
    [...grammar.skip, ...grammar.soft.flatMap(({ keywords }) => keywords)].forEach(addLiteral);
    for (const { name, hidden, pattern, flags } of grammar.tokens) {
      if (name !== undefined) this.#numbers.set(`name ${name}`, this.terminals.length);
      this.terminals.push({
        name: name ?? pattern,
        named: !hidden,
        skipped: name === undefined || skipped.has(`name ${name}`),
        matcher: new RegExp(pattern, flags.includes("v") ? `${flags}y` : `${flags.replace("u", "")}uy`),
      });
    }
    if (this.terminals.length > 32) throw new RangeError("the oracle takes at most 31 kinds of token");
  }

  find(atom: Atom): number | undefined {
    return this.#numbers.get(keyOf(atom));
  }

  /** The tokens that are not skipped, up to and including the first character that starts none. */
  tokenize(text: string): Lexeme[] {
    const lexemes: Lexeme[] = [];
    for (let start = text[0] === "\uFEFF" ? 1 : 0; start < text.length; ) {
      let best = { terminal: -1, start, end: start };
      for (const [terminal, { matcher }] of this.terminals.entries()) {
        if (!matcher) continue;
        matcher.lastIndex = start;
        if (matcher.test(text) && matcher.lastIndex > best.end) best = { terminal, start, end: matcher.lastIndex };
      }
      if (best.terminal < 0) return [...lexemes, best];
      if (!this.terminals[best.terminal].skipped) lexemes.push(best);
      start = best.end;
    }
    return lexemes;
  }
}

/** Equal for two atoms that stand for the same thing. */
export function keyOf(atom: Atom): string {
  if (atom.kind === "name") return `name ${atom.name}`;
  return atom.ignoreCase ? `folded ${atom.text.toLowerCase()}` : `literal ${atom.text}`;
}
