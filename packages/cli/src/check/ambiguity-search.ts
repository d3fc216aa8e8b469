import { ParseError } from "@cfg/core";
import { type Rules, shortestText, tokenize } from "@cfg/core/internal/compile";
import type { Forest, PopsParser } from "@cfg/pops";
import { completedExamples, continuedExamples, Enumeration, interleaved, randomSentences } from "./candidates.js";

/** A sentence with more than one derivation. */
export interface Witness {
  readonly text: string;
  readonly tokens: readonly number[];
  readonly forest: Forest;
}

/** For each random sentence, so many short ones are tried, since those cost less. */
const SHORT_PER_RANDOM = 4;
/** Before those, sentences that go on from the conflicts are tried: this many for each of the others. */
const CONFLICTS_SHARE = 0.25;
/** Tries that go into making a sentence shorter, once one is found. */
const SHRINKING_TRIES = 1500;
const SHORTER_TRIES = 200;

/** Looks for a short ambiguous sentence. It may be stopped at any moment: what it has found so far stays in its fields. */
export class AmbiguitySearch {
  witness: Witness | undefined;
  /** How many different sentences were found to have one tree. */
  tried = 0;
  readonly #rules: Rules;
  readonly #parser: PopsParser;
  readonly #enumeration: Enumeration;
  readonly #seen = new Set<string>();

  constructor(rules: Rules, parser: PopsParser) {
    this.#rules = rules;
    this.#parser = parser;
    this.#enumeration = new Enumeration(rules);
  }

  /** Every sentence of up to this many tokens has been tried; -1 for none, `Infinity` if there are no others. */
  get completeUpTo(): number {
    return this.#enumeration.complete;
  }

  /**
   * @param examples - The inputs at which deterministic engines had conflicts: every ambiguity is a conflict too.
   * @param most - How many candidates to try besides.
   */
  run(examples: readonly (readonly string[])[], start: string | undefined, most: number): void {
    const rules = this.#rules;
    // 1. The examples, finished as soon as they can be. 2. Inputs that go on from them. 3. Short and random sentences.
    for (const text of completedExamples(rules, examples)) if (this.#try(text)) break;
    let left = most * CONFLICTS_SHARE;
    for (const text of this.witness ? [] : continuedExamples(rules, examples)) {
      if (this.#try(text) || --left <= 0) break;
    }
    left = most;
    if (!this.witness) {
      for (const text of interleaved(this.#enumeration, randomSentences(rules, start), SHORT_PER_RANDOM)) {
        if (this.#try(text) || --left <= 0) break;
      }
    }
    if (!this.witness) return;
    // 4. Cut the witness down, and see whether a shorter one lies elsewhere.
    this.#shrink(this.witness);
    const short = new Enumeration(rules);
    left = SHORTER_TRIES;
    for (const text of short) {
      if (short.complete + 1 >= this.witness.tokens.length || --left < 0) break;
      this.#try(text);
    }
    this.witness = this.#spaced(this.witness);
  }

  /** The shortest text runs words together, as in `if 0then`. Spaces are put in if they change no token. */
  #spaced(witness: Witness): Witness {
    const { starts, ends } = tokenize(this.#rules, witness.text);
    if (/[\r\n]/.test(witness.text)) return witness;
    const text = witness.tokens.map((_, at) => witness.text.slice(starts[at], ends[at])).join(" ");
    const { types, count, firstInvalid } = tokenize(this.#rules, text);
    const same =
      firstInvalid < 0 && count === witness.tokens.length && witness.tokens.every((one, at) => one === types[at]);
    return same ? { ...witness, text, forest: this.#parser.forest(text) } : witness;
  }

  /** Drops runs of tokens, the longest first, as long as what is left is still ambiguous. */
  #shrink(witness: Witness): void {
    let { tokens } = witness;
    let tries = SHRINKING_TRIES;
    for (let size = tokens.length; size > 0; size = size > 12 ? Math.floor(size * 0.7) : size - 1) {
      for (let at = 0; at + size <= tokens.length && tries-- > 0; at += 1 + (size >> 3)) {
        const text = shortestText(this.#rules, tokens.toSpliced(at, size));
        if (text === undefined || !this.#try(text) || !this.witness) continue;
        tokens = this.witness.tokens;
        size = tokens.length + 1;
        break;
      }
    }
    const plain = shortestText(this.#rules, tokens);
    if (plain !== undefined) this.#try(plain);
  }

  /** Says whether the text is ambiguous and shorter than the witness so far, and if so makes it the witness. */
  #try(text: string): boolean {
    if (this.#seen.has(text)) return false;
    this.#seen.add(text);
    let forest: Forest;
    try {
      if (this.witness && !this.#parser.accepts(text)) return false;
      forest = this.#parser.forest(text);
    } catch (error) {
      if (error instanceof ParseError) return false;
      throw error;
    }
    if (forest.count() <= 1) {
      this.tried++;
      return false;
    }
    const { types, count } = tokenize(this.#rules, text);
    const old = this.witness;
    if (old && (count - old.tokens.length || text.length - old.text.length) >= 0) return false;
    this.witness = { text, tokens: [...types.subarray(0, count)], forest };
    return true;
  }
}
