import assert from "node:assert/strict";
import { type CallerCode, type GuardPlace, type Parser, sampleSentences } from "@cfg/core";
import { createOracle } from "../oracle/oracle.js";
import { GUARD_CODE, guardGrammar, guardInputs } from "../random/guard-grammars.js";
import { SEED } from "../random/random.js";
import { compareWithOracle, onInput, parseErrorOf } from "./compare.js";
import type { Subject } from "./subject.js";

const GRAMMARS = 12;
const WORDS = "ID = /[A-Za-z]+/ ; %skip /\\s+/ ;";

const TYPEDEFS = `
  program = statement* ;
  statement = "typedef" ID ";" -> typedef | &isType ID "*" ID ";" -> pointer | !isType ID "*" ID ";" -> product ;
  %guard isType ; ${WORDS}`;

interface Types {
  readonly names: readonly string[];
  readonly declaring: boolean;
}

const typedefs: CallerCode<Types> = {
  context: {
    start: { names: [], declaring: false },
    next: ({ names, declaring }, { type, text }) => ({
      names: declaring ? [...names, text] : names,
      declaring: type === '"typedef"',
    }),
  },
  guards: { isType: ({ state, token }) => state.names.includes(token(0)?.text ?? "") },
};

const typesOf = (parser: Parser, text: string) => parser.parse(text).root.children.map(({ type }) => type);
const reasonOf = (parser: Parser, text: string) => parseErrorOf(() => parser.parse(text)).reason;

/** Guards, and the code that a caller supplies for `%guard` and `%external`. */
export function guardTests(subject: Subject): void {
  /** Declares a test of a grammar that every engine must take. */
  const test = (title: string, grammar: string, code: CallerCode | undefined, body: (parser: Parser) => void) =>
    subject.test(title, () => body(subject.options.createParser(grammar, code)));

  subject.test(`random grammars with guards, with CFG_SEED=${SEED}`, async () => {
    for (let index = 0; index < subject.scaled(GRAMMARS); index++) {
      const grammar = guardGrammar(index);
      const parser = await subject.build(grammar, undefined, GUARD_CODE);
      if (!parser) continue;
      const oracle = createOracle(grammar, GUARD_CODE);
      const inputs = guardInputs(oracle);
      compareWithOracle(parser, oracle, inputs, { deterministic: subject.options.takes !== "all" });
      for (const text of inputs.slice(-12)) onInput(oracle, text, () => checkRecovery(parser, text));
    }
  });

  test("a guard of the caller's decides by the state of the context", TYPEDEFS, typedefs, (parser) => {
    const text = "T * a; typedef T; T * b; a * b;";
    assert.deepEqual(typesOf(parser, text), ["product", "typedef", "pointer", "product"]);
    const { tree, errors } = parser.recover("typedef T; a * ; § T * b;");
    assert(errors.length > 0);
    assert.equal(tree.root.children.at(-1)?.type, "pointer");
  });

  const places: unknown[] = [];
  const note = ({ token, state }: GuardPlace) => places.push([-2, -1, 0, 1].map(token), state) > 0;
  const counting = { context: { start: 0, next: (count: number) => count + 1 }, guards: { note } };
  test("a guard sees the tokens around it", `s = ID &note "+" ; %guard note ; ${WORDS}`, counting, (parser) => {
    parser.parse("ab +");
    const [name, plus] = [
      { type: "ID", text: "ab", start: 0, end: 2 },
      { type: '"+"', text: "+", start: 3, end: 4 },
    ];
    assert.deepEqual(places.slice(0, 2), [[undefined, name, plus, undefined], 1]);
  });

  subject.test("the caller's code is told of line breaks", () => {
    const lines = { start: 1, next: (line: number, _: unknown, newline: boolean) => line + Number(newline) };
    const last = ({ newline, state }: GuardPlace<number>) => state === 2 && newline(1) && !newline(0) && !newline(9);
    const MARK = (_: string, offset: number, __: number, newline: boolean) => (newline ? offset + 1 : undefined);
    const grammar = `s = (ID | &last "+" | MARK)* ; %guard last ; %external MARK "#" ; ${WORDS}`;
    const parser = subject.options.createParser(grammar, { context: lines, guards: { last }, externals: { MARK } });
    const texts = ["\na\nb +\n#", "a +\nb", "a\nb + c", "a\nb\n+\nc", "a #", "\n#"];
    assert.deepEqual(texts.filter(parser.accepts), texts.slice(0, 1));
  });

  const isCall = ({ token }: GuardPlace) => token(1)?.type === '"("';
  const calls = `s = &isCall ID "(" ")" -> call | !isCall ID "=" ID -> set ; %guard isCall ; ${WORDS}`;
  test("a guard that looks at what is not typed yet may go either way", calls, { guards: { isCall } }, (parser) => {
    assert.deepEqual(parser.expected("f"), ['"("', '"="']);
    assert.deepEqual(parser.expected("f ("), ['")"']);
  });

  const gaps = `s = "a" &%adjacent "+" | "b" (";" | &%newline ID) | "c" !%newline | "d" &%linestart "+" | "e" &no ID ;`;
  const never = { guards: { no: () => false } };
  test("an error says what a guard asks for", `${gaps} %guard no ; ${WORDS}`, never, (parser) => {
    assert.deepEqual(
      ["a +", "b x", "b +", "c\n", "d\n +", "e x"].map((text) => reasonOf(parser, text)),
      [
        '"+" can stand here only with no space before it',
        'expected ";", but found ID "x", which can stand here only after a line break',
        'expected ";", but found "+"',
        "end of input can stand here only on the same line as the token before it",
        '"+" can stand here only at the start of a line',
        'ID "x" can stand here only if the guard no holds',
      ],
    );
  });

  const lines = `s = line* ; line = sum (";" | &%newline !";" | &%end) ; sum = e !"-" ;
    e = e "<" e | e "-" e | e "*" e | operand ; operand = ID | "-" ID ;
    %left "<" ; %left "-" ; %left "*" ; %inline sum e operand ; ${WORDS}`;
  test("precedence knows which tokens a guard keeps from following", lines, undefined, (parser) => {
    const texts = parser.parse("a * b\n- c; - d\ne").root.children.map(({ text }) => text);
    assert.deepEqual(texts, ["a * b\n- c;", "- d", "e"]);
  });

  subject.test("samples obey the guards", () => {
    const grammar = `s = ("a" &%adjacent "+" | "b" &%newline !%linestart ID | "c" &%linestart "+")+ &%newline ; ${WORDS}`;
    const parser = subject.options.createParser(grammar);
    const samples = sampleSentences(grammar, { count: 20 });
    assert(new Set(samples).size > 10);
    for (const text of samples) assert(parser.accepts(text), JSON.stringify(text));
  });

  externalTests(subject);
  faultyCodeTests(subject);
}

/** Whatever the text, `recover` starts with the error of `parse`, and its tree holds the tokens and nothing else. */
function checkRecovery(parser: Parser, text: string): void {
  const { tree, errors } = parser.recover(text);
  const first = parser.accepts(text) ? undefined : parseErrorOf(() => parser.parse(text));
  assert.equal(errors[0]?.message, first?.message);
  for (const { reason, found } of errors)
    assert(!/^expected (.*), but found/.exec(reason)?.[1].includes(found), reason);
  let leaves = "";
  tree.visit(({ type, children, text: own }) => {
    assert.notEqual(type, "end of input");
    if (children.length === 0) leaves += own;
  });
  assert.equal(leaves, text.replace(/\s/g, ""));
}

function externalTests({ test, options: { createParser } }: Subject): void {
  const nested = (text: string, offset: number) => {
    let depth = 0;
    for (let at = offset; text[offset] === "{" && at < text.length; at++) {
      depth += Number(text[at] === "{") - Number(text[at] === "}");
      if (depth === 0) return at + 1;
    }
    return undefined;
  };

  test("tokens of %external come before the automaton, in the order declared", () => {
    const first = (text: string, offset: number) => (text.startsWith("ab", offset) ? offset + 2 : undefined);
    const second = (text: string, offset: number) => (text[offset] === "a" ? offset + 1 : undefined);
    const grammar = `s = (A | B | ID)* ; %external B A NOTE ; %skip NOTE ; ${WORDS}`;
    const parser = createParser(grammar, { externals: { A: second, B: first, NOTE: nested } });
    const tree = parser.parse("abc {x{y}} acd xa");
    assert.equal(String(tree), '(s (B "ab") (ID "c") (A "a") (ID "cd") (ID "xa"))');
    assert.deepEqual(
      tree.skipped.map(({ text }) => text),
      ["{x{y}}"],
    );
  });

  test("a token of %external is tried only where its prefix stands", () => {
    const offsets: number[] = [];
    const CODE = (text: string, offset: number) => (offsets.push(offset) > 0 ? nested(text, offset) : undefined);
    const parser = createParser(`s = (CODE | ID | "{")* ; %external CODE "{{" ; ${WORDS}`, { externals: { CODE } });
    assert.equal(String(parser.parse("a { {{b}} c")), '(s (ID "a") "{" (CODE "{{b}}") (ID "c"))');
    assert.deepEqual([...new Set(offsets)], [4]);
  });

  test("%contextual and modes say where a token of %external is tried", () => {
    const externals = { CODE: nested };
    const contextual = createParser(`s = "do" CODE "{" "}" ; %external CODE ; %contextual CODE ; %skip " " ;`, {
      externals,
    });
    assert.equal(String(contextual.parse("do {{}} {}")), '(s "do" (CODE "{{}}") "{" "}")');
    const modes = `s = "{" "}" "<" CODE "{" "}" ; %external CODE ; %mode main "<" -> push code ; %mode code CODE -> pop ;`;
    assert.equal(String(createParser(modes, { externals }).parse("{}<{}{}")), '(s "{" "}" "<" (CODE "{}") "{" "}")');
  });

  test("the caller's code may parse, even with the parser that calls it", () => {
    const CODE = (text: string, offset: number) => {
      const end = nested(text, offset);
      return end !== undefined && parser.accepts(text.slice(offset + 1, end - 1)) ? end : undefined;
    };
    const short = ({ token }: GuardPlace) =>
      parser.accepts("") && words.accepts("x y z") && token(0)?.text.length === 1;
    const words = createParser(`s = ID* ; ${WORDS}`);
    const grammar = `s = (&short ID | "do" CODE)* ; %guard short ; %external CODE ; %contextual CODE ; ${WORDS}`;
    const parser: Parser = createParser(grammar, { guards: { short }, externals: { CODE } });
    assert.equal(
      String(parser.parse("a b do {c do {d} e} f g")),
      '(s (ID "a") (ID "b") "do" (CODE "{c do {d} e}") (ID "f") (ID "g"))',
    );
    assert(!parser.accepts("a do {long} b"));
  });
}

function faultyCodeTests({ test, options: { createParser } }: Subject): void {
  const grammar = `s = ID &isType ID X? ; %guard isType ; %external X ; ${WORDS}`;
  const sound = { guards: { isType: () => true }, externals: { X: () => undefined } };
  const parsing = (code: object) => () => createParser(grammar, { ...sound, ...code }).parse("a\n b");
  const cause = new RangeError("no luck");
  const fail = () => {
    throw cause;
  };

  test("missing code is an error that names it", () => {
    assert.throws(
      () => createParser(grammar),
      /^TypeError: the grammar has %guard isType, but the option guards lacks/,
    );
    assert.throws(parsing({ externals: {} }), /%external X, but the option externals lacks it; add externals: \{ X: /);
    assert.throws(parsing({ guards: { istype: () => true } }), /it has istype, which may be misspelt/);
    assert.throws(parsing({ guards: { isType: true } }), /the option guards.isType must be a function, not true/);
    assert.throws(parsing({ context: { start: 0 } }), /the option context.next must be a function/);
    assert.throws(() => createParser('s = &valueOf "a" ; %guard valueOf ;', { guards: {} }), /%guard valueOf/);
  });

  test("code that throws or returns nonsense gets an error with its name and place", () => {
    const threw = (what: string, place: string) => ({
      message: `${what} threw at ${place} of the input: no luck`,
      cause,
    });
    assert.throws(parsing({ guards: { isType: fail } }), threw("the guard isType", "1:1"));
    assert.throws(parsing({ externals: { X: fail } }), threw("the external token X", "1:1"));
    assert.throws(parsing({ context: { start: 0, next: fail } }), threw("context.next", "1:1"));
    assert.throws(parsing({ context: { start: 0, next() {} } }), /context.next returned undefined at 1:1/);
    assert.throws(
      parsing({ guards: { isType: async () => true } }),
      /returned an instance of Promise at .*true or false/,
    );
    for (const end of [0, -1, 1.5, 99, "1", null, Number.NaN]) {
      assert.throws(
        parsing({ externals: { X: () => end } }),
        /^TypeError: the external token X returned .* from 1 to 4/,
      );
    }
  });
}
