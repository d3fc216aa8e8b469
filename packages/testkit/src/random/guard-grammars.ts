import { type CallerCode, GrammarError, parseGrammar } from "@cfg/core";
import type { Oracle } from "../oracle/oracle.js";
import { Random, SEED } from "./random.js";

const TOKENS = ['"a"', '"b"', '"c"', '"d"'];
const WORDS = ["a", "b", "c", "d"];
const QUESTIONS = ["%newline", "%adjacent", "%linestart", "repeats"];

/** The code for these grammars. Its guard holds after two tokens of one type. */
export const GUARD_CODE: CallerCode = {
  guards: { repeats: ({ token }) => token(-1) !== undefined && token(-1)?.type === token(-2)?.type },
};

/**
 * A grammar with guards of every kind, anywhere in its alternatives. It asks at most two questions that are not about
 * the next token's type, so that the oracle's alphabet can hold it.
 */
export function guardGrammar(index: number, seed: string | number = SEED): string {
  const random = new Random(`${seed} guards ${index}`);
  for (;;) {
    const questions = random.shuffled(QUESTIONS).slice(0, 1 + random.below(2));
    const guard = () =>
      random.chance(70)
        ? random.pick(["&", "!"]) + random.pick(questions)
        : random.pick(["&", "!", "!"]) + random.pick([...TOKENS, "%end"]);
    const guarded = (items: readonly string[], percent: number) =>
      [...items, ""].flatMap((item) => [...(random.chance(percent) ? [guard()] : []), item]).join(" ");
    const rules = index % 3 === 2 ? operators(random, guarded) : plain(random, guard, guarded);
    const text = `${rules}\n${rules.includes("repeats") ? "%guard repeats ;\n" : ""}%skip /[ \\n]+/ ;`;
    try {
      parseGrammar(text);
      return text;
    } catch (error) {
      // A draft may be wrong by chance, such as with a guard that can never hold.
      if (!(error instanceof GrammarError)) throw error;
    }
  }
}

type Guarded = (items: readonly string[], percent: number) => string;

/** Rules with left recursion, empty alternatives, groups, and pairs of alternatives that only a guard tells apart. */
function plain(random: Random, guard: () => string, guarded: Guarded): string {
  const rules = ["S", "A", "B"].slice(0, 1 + random.below(3));
  const lines = rules.map((rule, at) => {
    const leads = random.shuffled(TOKENS);
    const later = rules.slice(at + 1);
    const item = (names: readonly string[]) => {
      if (random.chance(12)) return `(${random.pick(TOKENS)} | ${guard()} | ${guard()})`;
      if (random.chance(15)) return `(${guard()} ${random.pick(TOKENS)})${random.pick(["?", "*", "+"])}`;
      return random.pick(names.length > 0 && random.chance(40) ? names : TOKENS);
    };
    const first = [leads[0], ...random.some(0, 1, () => item(later))];
    if (later.length > 0) first.splice(random.below(first.length + 1), 0, later[0]);
    const deciding = guard().slice(1);
    const forms = [
      () => guarded([], 70),
      (lead: string) => guarded([lead, ...random.some(0, 2, () => item(rules))], 20),
      (lead: string) => guarded([rule, lead], 40),
      (lead: string) => guarded([random.pick(rules), lead], 30),
      (lead: string) => `&${deciding} ${lead} ${item(rules)} -> yes | !${deciding} ${lead} ${item(rules)} -> no`,
    ];
    const others = random.some(1, 2, (index) => random.pick(forms)(leads[index + 1]));
    return `${rule} = ${random.shuffled([guarded(first, 15), ...others]).join(" | ")} ;`;
  });
  return lines.join("\n");
}

/** Operators with precedence, which has to pass over the guards. */
function operators(random: Random, guarded: Guarded): string {
  const signs = TOKENS.slice(1, 3 + random.below(2));
  const forms = (sign: string) => [
    ["E", sign, "E"],
    ["E", sign, "E"],
    [sign, "E"],
    ["E", sign],
  ];
  const alternatives = signs.map((sign) => guarded(random.pick(forms(sign)), 25));
  const levels = random.shuffled(signs).map((sign) => `%${random.pick(["left", "right"])} ${sign} ;`);
  return [`E = ${[...alternatives, guarded(['"a"'], 10)].join(" | ")} ;`, ...levels].join("\n");
}

/** Inputs with every kind of gap between their tokens: all short starts of sentences, and random walks to longer ones. */
export function guardInputs(oracle: Oracle, short = 90, long = 12): string[] {
  const random = new Random(oracle.grammar.sources[0].text);
  const gaps = ["", " ", "\n", "\n "];
  const longer = (text: string) => WORDS.flatMap((word) => gaps.map((gap) => text + gap + word));
  const goesOn = (text: string) => oracle.expected(text).length > 0;
  const inputs = [""];
  for (let at = 0; at < inputs.length && inputs.length < short; at++) {
    if (goesOn(inputs[at])) inputs.push(...longer(inputs[at]));
  }
  for (let walk = 0; walk < long; walk++) {
    let text = "";
    for (let left = 2 + random.below(7); left > 0; left--) {
      text = random.shuffled(longer(text)).find(goesOn) ?? text;
      if (oracle.accepts(text)) inputs.push(text);
    }
    inputs.push(text + random.pick(gaps), random.pick(longer(text)), `${text}${random.pick(gaps)}§`);
  }
  return [...new Set(inputs)];
}
