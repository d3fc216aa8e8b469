import { tokenize } from "../../assembly/tokens.js";
import { checkOptions, describeValue } from "../../base/options.js";
import { listOf } from "../../base/printable.js";
import { seeded } from "../../base/random.js";
import { type GrammarError, grammarError } from "../../compile/diagnostics/grammar-error.js";
import { type ParserOptions, rulesFor } from "../../compile/load.js";
import type { Grammar } from "../../compile/notation/grammar.js";
import { chartStepper } from "../../compile/rewriting/dead-ends.js";
import type { Rules } from "../../compile/rules.js";
import { CODE_OPTIONS } from "../../program/caller-code.js";
import { END } from "../../program/tokens.js";
import { type Derivation, Deriver } from "./deriver.js";
import { type Speller, spellerOf } from "./speller.js";

/** Options of `sampleSentences`. */
export interface SampleOptions extends ParserOptions {
  /** Any whole number; the same seed gives the same sentences. 0 by default. */
  readonly seed?: number;
  /** How many sentences to make. 10 by default. */
  readonly count?: number;
}

const MOST_SENTENCES = 1_000_000;
/** Derivations that are tried for the first sentence, and for each later one before an old one is repeated. */
const FIRST_ATTEMPTS = 200;
const ATTEMPTS = 10;

/**
 * Random texts that the grammar accepts. They try out its alternatives one after another, and repeat only when no new
 * one turns up. A larger `count` gives the same sentences first. Throws a `GrammarError` if it finds none.
 */
export function sampleSentences(grammar: string | Grammar, options: SampleOptions = {}): string[] {
  return [...generateSentences(grammar, options)];
}

/** The sentences of `sampleSentences`, each as soon as it is made. */
export function* generateSentences(grammar: string | Grammar, options: SampleOptions): Generator<string> {
  const { seed, count, start, limits, resolve, context, guards, externals } = readOptions(options);
  // Lists that grow to the right leave each "one more?" open until the item before it has been written.
  const rules = rulesFor(grammar, { start, limits, resolve, context, guards, externals }, { lists: "right" });
  const speller = spellerOf(rules);
  const random = seeded(seed);
  const deriver = new Deriver(rules, speller, random);
  const order = rules.productions.map(random);
  const targets = [...order.keys()].sort((a, b) => order[a] - order[b]);
  const filtered = rules.productions.some(({ notBefore }) => notBefore.length > 0);

  const attempt = (): string | undefined => {
    let target = targets.pop();
    while (target !== undefined && deriver.uses[target] > 0) target = targets.pop();
    const derivation = deriver.derive(target);
    if (!derivation || !lexesBack(speller, derivation) || (filtered && !parses(rules, derivation))) return undefined;
    if (rules.code && (guards || externals) && !parsesWithCode(rules, derivation.text)) return undefined;
    for (const production of derivation.productions) deriver.uses[production]++;
    return derivation.text;
  };

  const sentences: string[] = [];
  const seen = new Set<string>();
  /** Sentences in a row that were not new. A small language is soon used up, and then trying harder is no use. */
  let repeats = 0;
  while (sentences.length < count) {
    let text: string | undefined;
    let attempts = seen.size === 0 ? FIRST_ATTEMPTS : repeats < ATTEMPTS ? ATTEMPTS : 1;
    while (attempts-- > 0 && (text === undefined || seen.has(text))) text = attempt() ?? text;
    if (text === undefined && seen.size === 0) throw noSample(rules, speller, deriver);
    text ??= sentences[Math.floor(random() * sentences.length)];
    repeats = seen.has(text) ? repeats + 1 : 0;
    seen.add(text);
    sentences.push(text);
    yield text;
  }
}

function readOptions(options: SampleOptions): SampleOptions & { seed: number; count: number } {
  const others = typeof options === "object" && options ? { ...options, seed: undefined, count: undefined } : options;
  checkOptions(others, {
    seed: "count",
    count: "count",
    start: "string",
    limits: "object",
    resolve: "function",
    ...CODE_OPTIONS,
  });
  const { seed = 0, count = 10 } = options;
  if (!Number.isSafeInteger(seed)) {
    throw new TypeError(`the option seed must be a whole number, not ${describeValue(seed)}`);
  }
  if (!Number.isInteger(count) || count < 0 || count > MOST_SENTENCES) {
    const range = `from 0 to ${MOST_SENTENCES.toLocaleString("en-US")}`;
    throw new TypeError(`the option count must be a whole number ${range}, not ${describeValue(count)}`);
  }
  return { ...options, seed, count };
}

function lexesBack(speller: Speller, { text, tokens }: Derivation): boolean {
  const lexed = speller.tokensOf(text, tokens);
  return lexed.length === tokens.length && lexed.every((token, index) => token === tokens[index]);
}

function parses(rules: Rules, { tokens }: Pick<Derivation, "tokens">): boolean {
  const stepper = chartStepper(rules);
  return [...tokens, END].every((token) => stepper.feed(token));
}

/** Whether the text is a sentence with the answers that the caller's code really gives. */
function parsesWithCode(rules: Rules, text: string): boolean {
  const { types, count, firstInvalid } = tokenize(rules, text);
  return firstInvalid < 0 && parses(rules, { tokens: [...types.subarray(0, count)] });
}

function noSample(rules: Rules, speller: Speller, { obstacle }: Deriver): GrammarError {
  const { grammar, tokens, productions, nonterminals, start } = rules;
  const used = new Set(productions.flatMap(({ rhs }) => rhs));
  const missing = tokens.filter((_, token) => used.has(token) && !speller.writable.has(token));
  const { rule, place } = nonterminals[start - tokens.length];
  let cause = "the lexer never gave back the tokens that a text was written for";
  let remedy = grammar.indentation
    ? `end every line with ${grammar.indentation.newline.name} in the rules, and close every block`
    : "check the patterns that have look-around or anchors against the tokens that the rules put beside them";
  if (obstacle) {
    const [previous, token] = obstacle;
    const where = previous === END ? "at the start" : `after ${tokens[previous].name}`;
    cause = `no text was found that is read as ${tokens[token].name} ${where}`;
    remedy = "add a %skip that can part two tokens, and check that each token is in the mode that is in force there";
  } else if (missing.length > 0) {
    cause = `no text is read as ${listOf([...new Set(missing.map(({ name }) => name))])}`;
    remedy = missing.some(({ external }) => external)
      ? "start from a rule that can do without tokens of %external, which cannot be sampled"
      : "fix the shadowed-token warnings of the grammar";
  } else if (rules.code && Object.values(rules.code).some((part) => part !== undefined)) {
    cause = "the code for %guard and %external ruled out every text that was tried";
    remedy = "sample without that code, and each guard may go either way";
  }
  const message = `no sentence of ${rule} could be made: ${cause}`;
  return grammarError(grammar.sources, [{ code: "no-sample", message, remedy, place }]);
}
