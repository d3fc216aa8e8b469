import fc from "fast-check";
import { expect, test } from "vitest";
import { chartStepper, END } from "../../src/engine.js";
import { parseGrammar, sampleSentences } from "../../src/index.js";
import { lexing } from "./lexing.js";

const NUMBERS = "HEX = /[0-9a-f]+/ ; DEC = /[0-9]+/ ; %contextual HEX ; %skip / +/ ;";

function accepting(grammar) {
  const { rules, lexer, buffer } = lexing(grammar);
  return (text) => {
    lexer.tokenize(text, buffer);
    const stepper = chartStepper(rules);
    return (
      buffer.firstInvalid < 0 && [...buffer.types.subarray(0, buffer.count), END].every((type) => stepper.feed(type))
    );
  };
}

const sevenDots = '"." '.repeat(7);

test.each([
  [`s = "hex" "=" HEX | "dec" "=" DEC ; ${NUMBERS}`, ["dec = 10", "hex = 10", "hex = dec0"], ["dec = 1f"]],
  [`s = "hex" is HEX | "int" is DEC ; is = ":"? "=" | ; ${NUMBERS}`, ["int := 1", "int = 1", "int 1", "hex := 1"], []],
  [`s = "=" HEX | "int" "=" DEC ; ${NUMBERS}`, ["= 1", "int = 1"], []],
  [`s = "hex" ${sevenDots} HEX | "int" ${sevenDots} DEC ; ${NUMBERS}`, ["int.......1", "hex.......1"], []],
  [
    's = "text" "=" REST | "sum" "=" N "+" N ; N = /\\d+/ ; REST = /.+/ ; %contextual REST ; %skip / +/ ;',
    ["text = 1 + 2", "sum = 1 + 2"],
    [],
  ],
  [
    's = "on" "=" REST | "off" "=" ID ID? ; ID = /[a-z]+/ ; REST = /\\S.*/ ; %contextual REST ; %skip / +/ ;',
    ["off = on", "off = a b", "on = off"],
    [],
  ],
  [
    `s = "hex" NL IN HEX NL DE | "int" NL IN DEC NL DE ; %indent IN DE NL ; ${NUMBERS}`,
    ["int\n 10", "hex\n 10"],
    ["int\n a"],
  ],
])("%s", (grammar, good, bad) => {
  expect(parseGrammar(grammar).warnings).toEqual([]);
  const accepts = accepting(grammar);
  expect([...good, ...sampleSentences(grammar)].filter((text) => !accepts(text))).toEqual([]);
  expect(bad.filter(accepts)).toEqual([]);
});

test.each([
  `s = "hex" ${sevenDots} "=" HEX | "int" ${sevenDots} "=" DEC ; ${NUMBERS}`,
  `s = "hex" "."* "=" HEX | "int" "."* "=" DEC ";" ; ${NUMBERS}`,
  's = "if" "(" e ")" s | e ; e = t ++ "/" ; t = "x" | RE | "(" e ")" ; RE = /\\/[^\\/]+\\// ; %contextual RE ; %skip " " ;',
])("a warning shows an input that is lost: %s", (grammar) => {
  const { warnings } = parseGrammar(grammar);
  expect(warnings).toMatchObject([{ code: "lost-context", message: expect.stringContaining("looks back 8 tokens") }]);
  const [{ example, message }] = warnings;
  const { rules, numberOf } = lexing(grammar);
  const stepper = chartStepper(rules);
  expect([...example.map(numberOf), END].every((token) => stepper.feed(token))).toBe(true);
  expect(accepting(grammar)(message.split("\n")[1])).toBe(false);
});

test("a mode, as the warning advises, tells the places apart at any distance", () => {
  const grammar = `s = "hex" "."* "=" HEX | "int" "."* "=" DEC ; HEX = /[0-9a-f]+/ ; DEC = /[0-9]+/ ;
    %mode main "hex" -> push hex "." "=" ; %mode hex "." "=" HEX -> pop ;`;
  expect(["int..........=1", "hex..........=1"].every(accepting(grammar))).toBe(true);
});

test("in random grammars, a number is HEX exactly if that may follow the last eight tokens", () => {
  const item = fc.constantFrom('"x"', '"y"', '"z"', "HEX", "DEC", "next", "next", "next?");
  const alternative = fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(" "));
  const body = fc.array(alternative, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(" | "));
  fc.assert(
    fc.property(body, body, body, (s, a, b) => {
      const grammar = `s = ${s.replaceAll("next", "a")} | "x" b DEC ; a = ${a.replaceAll("next", "b")} | "y" b HEX ;
        b = ${b.replaceAll("next", '"z"')} ; ${NUMBERS}`;
      const { rules, lexer, buffer, numberOf } = lexing(grammar);
      const [hex, dec] = [numberOf("HEX"), numberOf("DEC")];
      // The language is finite, so every start of a sentence can be listed, with what may follow it.
      const starts = [{ tokens: [END], stepper: chartStepper(rules) }];
      const hexAfter = new Set();
      for (const { tokens, stepper } of starts) {
        fc.pre(starts.length < 400);
        for (const token of stepper.expected().filter((one) => one !== END)) {
          if (token === hex) hexAfter.add(tokens.slice(-8).join());
          const fork = stepper.fork();
          fork.feed(token);
          starts.push({ tokens: [...tokens, token], stepper: fork });
        }
      }
      for (const { tokens } of starts.filter((start) => [hex, dec].includes(start.tokens.at(-1)))) {
        const before = tokens.slice(1, -1);
        lexer.tokenize([...before.map((token) => rules.tokens[token].literal?.text ?? "1"), "1"].join(" "), buffer);
        if (before.some((token, index) => buffer.types[index] !== token)) continue;
        expect(buffer.types[before.length]).toBe(hexAfter.has(tokens.slice(0, -1).slice(-8).join()) ? hex : dec);
      }
    }),
    { seed: 3, numRuns: 60 },
  );
});
