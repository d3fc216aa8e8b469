import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileProgram } from "../../src/compile/program.js";
import { END, TokenBuffer } from "../../src/engine.js";
import { LimitError } from "../../src/index.js";
import { Scanner } from "../../src/runtime/lexer/scanner.js";
import { thrown, WORDS } from "../exhaustive.js";
import { lexing } from "./lexing.js";

describe("which token wins", () => {
  test.each([
    [`s = ("import" | ID)* ; ${WORDS}`, "import imports", "import ID(imports)"],
    [`s = ("." | "..." | ID)* ; ${WORDS}`, "a..b....c", "ID(a) . . ID(b) ... . ID(c)"],
    ["s = (B | A)* ; A = /[a-c]/ ; B = /[b-d]/ ;", "bd", "A(b) B(d)"],
    ["s = A* ; A = /a|ab/ ;", "ab", "A(ab)"],
    [`s = ("if"i | ID)* ; ${WORDS}`, "IF iF iff", "IF iF ID(iff)"],
    [`s = ID* ; %skip /\\/\\*.*?\\*\\//s ; ${WORDS}`, "/* a\n*/ b /* c */", "ID(b)"],
    [`s = ("f" | CALL | ID | "(")* ; CALL = /[a-z]+(?=\\()/ ; ${WORDS}`, "g( g f(", "CALL(g) ( ID(g) f ("],
    ['s = "a" ;', "\ufeffa", "a"],
    ['s = "a"* ;', "a\ufeff", "a !(\ufeff)"],
    ["s = C* ; C = /[#𝄪]/ ;", "𝄪#𝄫#", "C(𝄪) C(#) !(𝄫)"],
  ])("%s on %j", (grammar, text, tokens) => {
    expect(lexing(grammar).show(text)).toBe(tokens);
  });
});

describe("%contextual", () => {
  test.each([
    [
      's = (K "=" V)* ; K = /[a-z]+/ ; V = /[^\\n]+/ ; %skip "\\n" ; %contextual V ;',
      "key=two words\nb=c\nd==",
      "K(key) = V(two words) K(b) = V(c) K(d) = V(=)",
    ],
    [
      `e = t ++ "/" ; t = ID | RE | "(" e ")" ; RE = /\\/[^\\/]+\\// ; %contextual RE ; ${WORDS}`,
      "/x/ / a / b / (/ y/)",
      "RE(/x/) / ID(a) / ID(b) / ( RE(/ y/) )",
    ],
    [
      `s = ("import" ID "from" N ";")* ; %contextual "from" ; ${WORDS}`,
      "import from from 1;",
      "import ID(from) from N(1) ;",
    ],
    [`s = (ID ":" V)* ; V = /[a-z]+(?!:)/ ; %contextual V ; ${WORDS}`, "a:b c:d", "ID(a) : V(b) ID(c) : V(d)"],
  ])("%s", (grammar, text, tokens) => {
    expect(lexing(grammar).show(text)).toBe(tokens);
  });
});

describe("the buffer", () => {
  const { show, buffer, numberOf } = lexing(`s = ID* ; NOTE = /#.*/ ; %skip NOTE ; ${WORDS}`);

  test("ends with END twice, and keeps named skipped tokens apart", () => {
    expect(show("a #x\nb #é")).toBe("ID(a) ID(b)");
    expect([...buffer.types.subarray(2, 4), ...buffer.starts.subarray(2, 4)]).toEqual([END, END, 9, 9]);
    expect([...buffer.skipped.subarray(0, buffer.skippedLength)]).toEqual([
      numberOf("NOTE"),
      2,
      4,
      numberOf("NOTE"),
      7,
      9,
    ]);
  });

  test("stops at bad text, or with recover makes one token of each run", () => {
    expect([show("a @@ b ?"), buffer.firstInvalid]).toEqual(["ID(a) !(@)", 1]);
    expect([show("a @😀 b ?", true), buffer.firstInvalid]).toEqual(["ID(a) !(@😀) ID(b) !(?)", 1]);
    expect([show(""), buffer.firstInvalid]).toEqual(["", -1]);
  });
});

test("long texts of any characters are cut as RegExp cuts them", () => {
  const { spans } = lexing(
    `s = (W | Q | N | ".")* ; W = /[\\p{L}😀]+/ ; Q = /"[^"]*"/ ; N = /\\d+(\\.\\d+)?/ ; %skip /\\s+/ ;`,
  );
  const pieces = ["word", "é", "漢字", "😀", '"\ud800 \udc00\ufffd"', " ", "\n    ", "\u2003", "12", ".", "1.5"];
  const piece = fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom(...pieces) },
    fc.constantFrom("a", "😀", "é", " ").map((letter) => letter.repeat(1001)),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1500, maxLength: 1500 }), (parts) => {
      const text = parts.join("");
      const matches = text.matchAll(/[\p{L}😀]+|"[^"]*"|\d+(\.\d+)?|\./gu);
      const expected = Array.from(matches, (match) => `${match.index}-${match.index + match[0].length}`);
      expect(
        spans(text)
          .map(([, start, end]) => `${start}-${end}`)
          .join(),
      ).toBe(expected.join());
    }),
    { seed: 2, numRuns: 12, endOnFailure: true },
  );
});

describe("time is linear", () => {
  test.each([
    ['s = (A | "a")* ; A = /a*b/ ;', "a", 1],
    ['s = (A | "a" | "b")* ; A = /(ab)*c/ ;', "ab", 2],
    ['s = (A | "a")* ; A = /(aaa)*b|(aaaaa)*c/ ;', "a", 1],
    ['s = (A | "😀")* ; A = /😀*b/ ;', "😀", 1],
    ['s = ("/" | "*")* ; %skip /\\/\\*.*?\\*\\//s " " ;', "/* ", 2],
    ['s = (A | "x")* ; A = /q[^>]*>/ ;', "qx", 2],
    ['s = (A | "x")* ; A = /@[^>]*>/ ; %skip "\\n" ;', "@x\n", 1],
    ['s = (A | "a")* ; A = /(a+)+b/ ; %contextual A ;', "a", 1],
    ['s = (A | "a")* ; A = /a+(?=b)/ ;', "a", 1],
    ['s = (A | "a")* ; A = /(?<=a)(a+\\B)+b/ ;', "a", 1],
  ])("%s on %j again and again", (grammar, unit, tokensEach) => {
    const scanner = new Scanner(compileProgram(lexing(grammar).rules, undefined).automaton);
    const out = new TokenBuffer();
    const steps = [10_000, 40_000].map((times) => {
      scanner.tokenize(unit.repeat(times), out, true);
      expect(out.count).toBe(times * tokensEach);
      return scanner.matcher.steps;
    });
    expect(steps[1] / steps[0]).toBeLessThan(4.1);
  });
});

describe("the automaton", () => {
  test("is minimal", () => {
    // The textbook's four states, and the dead one.
    expect(lexing("s = A ; A = /(a|b)*abb/ ;").lexer.automaton.states).toHaveLength(5);
    expect(lexing("s = A ; A = /ax+|bxx*|c(x|xx)+/ ;").lexer.automaton.states).toHaveLength(4);
  });

  test("is plain data, without contexts or layout unless the grammar has them", () => {
    const { automaton } = lexing(`s = ID* ; ${WORDS}`).lexer;
    expect(JSON.parse(JSON.stringify(automaton))).toEqual(automaton);
    expect(Object.keys(automaton)).toEqual(["classes", "states", "modes", "fates"]);
  });

  test("makes one set of the one-character alternatives of a choice", () => {
    const letters = Array.from({ length: 2000 }, (_, i) => String.fromCodePoint(0x4e00 + 2 * i)).join("|");
    const { lexer } = lexing(`s = A ; A = /(?:_x|(${letters}))(?:${letters}|\\d)*/ ;`, { lexerStates: 100 });
    expect(lexer.automaton.classes).toHaveLength(5);
  });

  test("takes thousands of literals, whatever limits.lexerStates says", () => {
    const words = Array.from(
      { length: 3000 },
      (_, i) => `${String.fromCodePoint(i % 2 ? 97 : 0x4e00 + i)}${(i * 7919).toString(36)}`,
    );
    const grammar = `s = (${words.map((word) => `"${word}"`).join(" | ")} | ID)* ; ID = /[a-z]\\w*/ ; %skip " " ;`;
    expect(lexing(grammar, { lexerStates: 100 }).show(`${words.join(" ")} a_`)).toBe(`${words.join(" ")} ID(a_)`);
  });

  test.each([
    ["/[ab]*a[ab]{12}/", { lexerStates: 1000 }, "limits.lexerStates"],
    ["/((a{1000}){1000}){1000}/", {}, "limits.lexerStates"],
    [`/${"(".repeat(5000)}a${")".repeat(5000)}/`, {}, "limits.nesting"],
  ])("stops at a limit (%#)", (pattern, limits, option) => {
    const error = thrown(() => lexing(`s = A ; A = ${pattern} ;`, limits));
    expect([error instanceof LimitError, error.option]).toEqual([true, option]);
  });
});

test.each([
  ["Q", 'x "ab" y', 6, 6],
  ["Q", 'x "ab', -1, 5],
  ["Q", 'x "a\nb"', -1, 4],
  ["ID", "x while1", 7, 7],
  ['"while"', "x whim", -1, 5],
  ["CALL", "x ab(", 4, 4],
  ["CALL", "x ab ", -1, 4],
  ["N", "x y", -1, 2],
])("probe of %s on %j", (name, text, end, reach) => {
  const { lexer, numberOf } = lexing(
    `s = Q | "while" | CALL | ID | N ; Q = /".*?"/ ; CALL = /[a-z]+(?=\\()/ ; ${WORDS}`,
  );
  expect(lexer.probe(text, 2, numberOf(name))).toEqual({ end, reach });
});
