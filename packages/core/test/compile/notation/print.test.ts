import fc from "fast-check";
import { expect, test } from "vitest";
import type { Alternative, Expression, Grammar } from "../../../src/compile/notation/grammar.js";
import { printAlternative, printExpression, printGrammar, printName } from "../../../src/compile/notation/print.js";
import { bare, read, TOUR } from "./reading.js";

const nowhere = { start: 0, end: 0 };
const place = fc.constant(nowhere);
const character = fc.constantFrom(..."ai_1é𝒳 -|;:*/\\\"'`\n\r\0\x1b\u2028\u202e\u00a0\ufeff", "\ud800");
const text = fc.string({ unit: character, minLength: 1, maxLength: 6 });
const word = fc.oneof(fc.constantFrom("a", "i", "_b", "pop", "push", "a_name_that_is_much_too_long_to_align"), text);
const name = fc.record({ kind: fc.constant("name" as const), name: word, place });
const literal = fc.record({ kind: fc.constant("literal" as const), text, ignoreCase: fc.boolean(), place });
const atom = fc.oneof(name, literal);
const some = <T>(item: fc.Arbitrary<T>, minLength = 0, maxLength = 3) => fc.array(item, { minLength, maxLength });
const maybe = <T>(item: fc.Arbitrary<T>) => fc.option(item, { nil: undefined, freq: 2 });
const min = fc.constantFrom(0 as const, 1 as const);

/** Expressions as the reader makes them: an operand that binds more loosely than its operator is in a group. */
function expression(depth: number): fc.Arbitrary<Expression> {
  if (depth === 0) return atom;
  const inner = fc.record({ items: some(expression(depth - 1)), notBefore: some(atom, 0, 1), place });
  const primary = fc.oneof(
    atom,
    fc.record({ kind: fc.constant("group" as const), alternatives: some(inner, 1), place }),
  );
  const repetition = { kind: fc.constant("repetition" as const), min, place };
  const repeated = (body: fc.Arbitrary<Expression>) => fc.oneof(body, fc.record({ ...repetition, body }));
  const option = fc.record({ kind: fc.constant("option" as const), body: primary, place });
  const field = (body: fc.Arbitrary<Expression>) =>
    fc.oneof(body, fc.record({ kind: fc.constant("field" as const), name: word, body, place }));
  const tight = repeated(fc.oneof(option, repeated(primary)));
  const list = (body: fc.Arbitrary<Expression>) =>
    fc.oneof(body, fc.record({ ...repetition, body, separator: field(tight) }));
  return field(list(list(tight)));
}

const alternative: fc.Arbitrary<Alternative> = fc.oneof(
  fc.record({ items: some(expression(1)), label: maybe(word), prec: maybe(atom), notBefore: some(atom), place }),
  fc.record({ items: some(expression(2), 0, 1), notBefore: fc.constant([]), place }),
);
const keyword = fc.record({ items: some(literal, 1, 1), notBefore: fc.constant([]), place });
const defined = fc.oneof(
  fc.record({ name: word, hidden: fc.constant(false) }),
  fc.constant({ name: "_h", hidden: true }),
);
const pattern = fc.record({
  pattern: fc.constantFrom("a", " +", "[/]", "\\/;", "'\""),
  flags: fc.constantFrom("", "i", "is"),
});
const action = fc.oneof(
  fc.constant({ kind: "pop" as const }),
  fc.record({ kind: fc.constantFrom("push" as const, "switch" as const), mode: name }),
);
const grammar: fc.Arbitrary<Grammar> = fc.record({
  sources: fc.constant([]),
  start: word,
  rules: some(
    fc
      .tuple(defined, fc.oneof(some(alternative, 1), some(keyword, 1, 30)))
      .map(([head, alternatives]) => ({ ...head, alternatives, place: nowhere })),
  ),
  tokens: some(
    fc
      .tuple(maybe(defined), pattern)
      .map(([head, body]) => ({ hidden: false, ...head, ...body, place: nowhere, patternPlace: nowhere })),
  ),
  skip: some(atom),
  inline: some(name),
  text: some(name),
  precedence: some(
    fc.record({
      associativity: fc.constantFrom("left" as const, "right" as const, "nonassoc" as const),
      operators: some(atom, 1),
    }),
  ),
  soft: some(fc.record({ token: name, keywords: some(literal, 1) })),
  contextual: some(atom),
  modes: fc.uniqueArray(
    fc.record({ name: word, entries: some(fc.record({ token: atom, action: maybe(action) })), place }),
    {
      selector: (mode) => mode.name,
      maxLength: 2,
    },
  ),
  indentation: maybe(fc.record({ indent: name, dedent: name, newline: name, brackets: some(fc.tuple(atom, atom)) })),
  warnings: fc.constant([]),
});

test("a printed grammar reads back the same, and has no character that cannot be seen", () => {
  const property = fc.property(grammar, (given) => {
    const printed = printGrammar(given);
    const { grammar, problems } = read(printed);
    expect(problems).toEqual([]);
    expect(bare(grammar)).toEqual(bare(given));
    expect(printed).not.toMatch(/[^\P{C}\n]|[^\P{Z} ]| $/mu);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("the layout", () => {
  expect(`\n${printGrammar(read(TOUR).grammar)}`).toMatchInlineSnapshot(`
    "
    %start program ;

    _body   = statement+ ;
    program = _body? ;

    statement = "if"i test:e ":" NEWLINE INDENT _body DEDENT !"else" -> if
              | "else" (key:NAME "=" e | "get") ++ ("," | ";") NEWLINE
              | ;

    e = e "+" e
      | "-" e %prec NEGATE -> \`unary-minus\`
      | "(" e ** "," ")"
      | \`dotted-name\`
      | '"' (TEXT | "{" e "}")* '"' ;

    \`dotted-name\` = NAME ("." NAME !"(")* ;

    %inline e ;
    %text \`dotted-name\` ;

    %left "+" ;
    %right NEGATE ;

    NAME = /[a-z/]+/i ;
    TEXT = /[^"{]+/ ;
    NOTE = /#.*?\\//s ;
    %skip /[ \\n]+/ ;
    %skip NOTE "\\t" ;

    %soft NAME "get" ;
    %contextual TEXT ;
    %mode main '"' -> push string "}" -> pop ;
    %mode string TEXT "{" -> push main '"' -> pop ;
    %indent INDENT DEDENT NEWLINE "(" ")" ;
    "
  `);
});

test("long rules and directives wrap", () => {
  const words = Array.from({ length: 60 }, (_, i) => `"word ${i}"`);
  const text = `a = ${words.join("|")}; b = ${words.join(" ")}; c = (${words.join("|")})*; %left ${words.join(" ")};`;
  const lines = printGrammar(read(text).grammar).split("\n");
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(100);
  expect(lines.length).toBeLessThan(40);
});

test("names", () => {
  const printed = [printName("a", false), printName("_a", true), printName("_a", false), printName("1`\n", false)];
  expect(printed).toEqual(["a", "_a", "`_a`", "`1\\`\\n`"]);
});

test("alternatives", () => {
  const { alternatives } = read(`s = a -> l !'x'i %prec P | ;`).grammar.rules[0];
  expect(alternatives.map(printAlternative)).toEqual(['a !"x"i %prec P -> l', ""]);
});

test("data that has no group where the notation needs one gets brackets", () => {
  const [field, list] = read("s = k:a b ++ c ;").grammar.rules[0].alternatives[0].items;
  expect(printExpression({ kind: "option", body: list, place: nowhere })).toBe("(b ++ c)?");
  expect(printExpression({ kind: "repetition", body: field, min: 0, separator: list, place: nowhere })).toBe(
    "(k:a) ** (b ++ c)",
  );
});

test("slashes and control characters in a pattern from elsewhere are escaped", () => {
  const { grammar } = read("A = /a/ ;");
  const tokens = [{ ...grammar.tokens[0], pattern: "/[/\b]\n\\\t\\/" }];
  expect(printGrammar({ ...grammar, tokens })).toBe("A = /\\/[/\\x08]\\n\\t\\// ;\n");
});
