import fc from "fast-check";
import { expect, test } from "vitest";
import { chartStepper, rulesFor } from "../../../src/engine.js";
import { GrammarError, parseGrammar } from "../../../src/index.js";

const RULES = ["e", "t", "u"];
const rule = fc.constantFrom(...RULES);
const operator = fc.constantFrom('"+"', '"-"', '"*"', '"/"');
const words = (...parts) => fc.tuple(...parts).map((some) => some.join(" "));
const owned = (alternative) => fc.tuple(rule, alternative).map((one) => [one]);

/** One or two alternatives, each with the rule that it belongs to. */
const construct = fc.oneof(
  { weight: 4, arbitrary: owned(words(rule, operator, rule)) },
  { weight: 2, arbitrary: owned(words(operator, rule)) },
  { weight: 2, arbitrary: owned(words(rule, operator)) },
  owned(words(rule, operator, rule, operator, rule)),
  owned(words(operator, rule, fc.constant('"m"?'))),
  fc.tuple(rule, rule, words(operator, rule), words(operator, rule)).map(([a, b, short, tail]) => [
    [a, short],
    [b, `${short} ${tail}`],
  ]),
);

/** Grammars whose operators reach their rule through other rules, and their declarations apart. */
const indirectOperators = fc
  .record({
    start: fc.oneof(fc.constant("e"), rule, words(rule, operator, fc.constant('"q"'))),
    bases: fc.tuple(fc.constantFrom("t", 't | "x"', "t | u"), fc.constantFrom("u", 'u | "y"', '"y"')),
    constructs: fc.array(construct, { minLength: 1, maxLength: 3 }),
    order: fc.shuffledSubarray(['"+"', '"-"', '"*"', '"/"'], { minLength: 4 }),
    levels: fc.array(fc.constantFrom("", "; %left", "; %right"), { minLength: 4, maxLength: 4 }),
  })
  .map(({ start, bases, constructs, order, levels }) => {
    const own = (name) => constructs.flat().flatMap(([owner, text]) => (owner === name ? text : []));
    const lines = RULES.map((name, at) => `${name} = ${[bases[at] ?? '"z"', ...new Set(own(name))].join(" | ")} ;`);
    const declarations = `%left LOW ${order.map((token, at) => `${levels[at]} ${token}`).join(" ")} ;`;
    return { rules: `s = ${start} ; ${lines.join(" ")}`, declarations };
  });

/** The first sentence, among those with the shortest few hundred beginnings, that only the first grammar has. */
function lostSentence(plain, declared) {
  const starts = [{ text: "", steppers: [plain, declared].map(chartStepper) }];
  for (const { text, steppers } of starts) {
    for (const token of steppers[0].expected()) {
      const forks = steppers.map((stepper) => stepper.fork());
      const longer = `${text} ${plain.tokens[token].name}`;
      if (!forks.every((fork) => fork.feed(token))) return longer;
      if (token !== 0 && starts.length < 200) starts.push({ text: longer, steppers: forks });
    }
  }
  return undefined;
}

test("precedence loses no sentence, wherever the operators stand", () => {
  fc.assert(
    fc.property(indirectOperators, ({ rules, declarations }) => {
      const tokens = 'reserved = "+" "-" "*" "/" ;';
      const [plain, declared] = ["", declarations].map((more) => rulesFor(`${rules} ${tokens} ${more}`));
      expect(lostSentence(plain, declared)).toBeUndefined();
    }),
    { seed: 1, numRuns: 250 },
  );
});

const losses = (grammar) => parseGrammar(grammar).warnings.filter(({ code }) => code === "guard-against-precedence");

test.each([
  ['e = "-" e !"+" | e "+" e | "1" ; %left "+" ; %right "-" ;', '"-" "1" "+" "1"'],
  ['e = "-" e (!"+") | e "+" e | "1" ; %left "+" ; %right "-" ;', '"-" "1" "+" "1"'],
  ['e = neg !"+" | e "+" e | "1" ; neg = "-" e ; %left "+" ; %right "-" ;', '"-" "1" "+" "1"'],
  ['e = e "+" e | !"2" e "*" e | "1" | "2" ; %left "+" ; %left "*" ;', '"1" "+" "2" "*" "1"'],
  ['e = e "+" e | &"1" e "!" | "1" | "2" ; %left "+" ; %left "!" ;', '"1" "+" "2" "!"'],
])("a guard that works against precedence in %s gets a warning", (grammar, lost) => {
  expect(losses(grammar).map(({ example }) => example?.join(" "))).toEqual([lost]);
});

test.each([
  'e = "-" e !"+" | e "+" e | "1" ; %right "-" ; %left "+" ;',
  'e = e !"-" e %prec CALL | e "-" e | "-" e | "1" ; %left "-" ; %left CALL ;',
  'e = "if" e !"else" | "if" e "else" e | e "+" e | "1" ; %right "if" "else" ; %left "+" ;',
  'e = e "<" e !"<" | "1" ; %nonassoc "<" ;',
])("%s gets none", (grammar) => {
  expect(losses(grammar)).toEqual([]);
});

function loads(grammar) {
  try {
    return parseGrammar(grammar) !== undefined;
  } catch (error) {
    if (error instanceof GrammarError) return false;
    throw error;
  }
}

test("where a guard on an operator and precedence lose a short sentence, there is a warning", () => {
  // Every operator that ends with an operand gets a guard against a token that the rules use.
  const guarded = fc.tuple(indirectOperators, fc.nat()).map(([{ rules, declarations }, choice]) => {
    const used = rules.match(/"[-+*/]"/g);
    const edited = rules.replace(/" [etu](?= [|;])/g, `$& !${used[choice % used.length]}`);
    return { rules: `${edited} reserved = "+" "-" "*" "/" ;`, declarations };
  });
  let warned = 0;
  fc.assert(
    fc.property(guarded, ({ rules, declarations }) => {
      fc.pre(loads(rules));
      const [plain, declared] = ["", declarations].map((more) => rulesFor(`${rules} ${more}`));
      const warnings = declared.grammar.warnings.filter(({ code }) => code === "guard-against-precedence");
      if (lostSentence(plain, declared) !== undefined) expect(warnings).not.toEqual([]);
      warned += warnings.length;
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(warned).toBeGreaterThan(2);
});
