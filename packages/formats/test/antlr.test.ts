import { printGrammar } from "@cfg/core/engine";
import { createParser } from "@cfg/pops";
import { describe, expect, test } from "vitest";
import { antlrLexerName, fromAntlr } from "../src/index.js";
import { accepted, diagnosticsOf, expectConvertible, shapeOf, treeOf } from "./checks.js";
import { ANTLR, ANTLR_LEXER, ANTLR_PARSER } from "./samples.js";

const small = fromAntlr(ANTLR);
const read = (rules: string) => fromAntlr(`grammar G;\n${rules}`);

test("starts from the rule with EOF, names nodes by their labels, and keeps hidden tokens aside", () => {
  const text = 'a, é1 = "x\\"" /* b */ + 1; /* c */';
  expect(treeOf(small, text)).toBe(
    '(program (Assign (ID "a") "," (ID "é1") "=" (e (e (STRING "\\"x\\\\\\"\\"")) (PLUS "+") (e (INT "1"))) ";"))',
  );
  const tree = createParser(small).parse(text);
  expect(tree.root.children[0].fields("names").map((node) => node.text)).toEqual(["a", "é1"]);
  expect(tree.skipped.filter(({ type }) => type === "COMMENT")).toHaveLength(2);
});

describe("the language", () => {
  test.each([
    [String.raw`s : A ; A : [\]\-a-c\u{1F600}^-] ;`, ["]", "-", "b", "😀", "^"], ["d", "\\"]],
    [String.raw`s : A ; A : [\p{greek}\p{Nd}]+ ;`, ["α٣"], ["a"]],
    [String.raw`s : A ; A : ~('a' | 'c'..'e' | [\n]) ;`, ["b", "😀"], ["a", "d", "\n"]],
    [String.raw`s : A ; A : '\'' . '\\' '/' ;`, ["'\n\\/"], ["'\\/"]],
    ["s : A B ; A : 'a' | 'ab' ; B : 'c' ;", ["ac", "abc"], ["ab"]],
    ["s : A+ ; A : '<' .+? '>' ;", ["<a><>>"], ["<a>b>"]],
    [
      `s : A ; A : 'r'? (S | L) ; fragment S : '"' ~'"'* '"' ; fragment L : '"""' .*? '"""' ;`,
      ['""', 'r"""a"b"""'],
      ['"""a'],
    ],
    ["s : A 'x' ; A : '<' .*? '>' | '<' .*? EOF ;", ["<a>x"], ["<ax"]],
    ["s : A ; A : 'a'? 'b'* ;", ["a", "ab", "bb"], [""]],
    ["s : ID ; IF : 'if' ; ID : [a-z]+ ;", ["iff"], ["if"]],
    ["s : 'a' ; NOTE : '#' ~'\\n'* ('\\n' | EOF) -> skip ;", ["a#x", "#x\na"], ["#a"]],
    ["s : A ; A : '(' (A | 'x')* ')' ;", ["(x(()x))"], ["(()"]],
    ["options { caseInsensitive = true; } s : 'go' A ; A : ~[a-y] ;", ["GOz", "goZ"], ["goA"]],
    [
      "options { caseInsensitive = true; } s : A ; A : 'a' B ; fragment B options { caseInsensitive = false; } : 'b' ;",
      ["Ab"],
      ["aB"],
    ],
    ["s : ~('a' | B) . ; t : 'c' ; B : 'b' ; D : 'd' ;", ["ca", "db"], ["ac", "bc", "c"]],
    ["s : line 'b' ; line : 'a' (';' | EOF) ;", ["a;b"], ["a", "ab"]],
    ["s : line+ ; line : 'a' (';' | EOF) ;", ["a;a", "a;"], ["aa"]],
    [
      "s : t[1, x[2]] ; t[int a] throws E locals [int b] : ( options { greedy = true; } : 'a' )*? ; catch [E e] { } finally { }",
      ["aa"],
      ["b"],
    ],
  ])("of %j", (rules, good, bad) => {
    expect(accepted(read(rules), [...good, ...bad])).toEqual(good);
    expectConvertible(read(rules));
  });

  test("a final EOF is left out", () => {
    expect(printGrammar(read("top : s ; s : 'a' EOF ;"))).toBe('%ordered ;\n\ntop = s ;\ns   = "a" ;\n');
  });
});

describe("a pair of grammars", () => {
  const pair = fromAntlr(ANTLR_PARSER, { lexer: ANTLR_LEXER });

  test("has modes, more and type", () => {
    expect(pair.warnings).toEqual([]);
    expect(treeOf(pair, 'a b<p x=1 y="<"><!<i>!>')).toBe(
      '(page (TEXT "a b") (tag (OPEN "<") (NAME "p") (NAME "x") (EQUALS "=") (VALUE "1") ' +
        '(NAME "y") (EQUALS "=") (VALUE "\\"<\\"") (CLOSE ">")) (NOTE "<!<i>!>"))',
    );
    expectConvertible(pair);
  });

  test("skips the beginning of what is skipped", () => {
    const lexer = ANTLR_LEXER.replace("'!>' -> popMode", "'!>' -> popMode, skip");
    const grammar = fromAntlr(ANTLR_PARSER.replace("| NOTE", ""), { lexer });
    expect(treeOf(grammar, "a<!b!>c")).toBe('(page (TEXT "a") (TEXT "c"))');
  });

  test("names its lexer", () => {
    expect([ANTLR_PARSER, ANTLR_LEXER, ANTLR, "{"].map(antlrLexerName)).toEqual([
      "TagLexer",
      undefined,
      undefined,
      undefined,
    ]);
    expect(antlrLexerName("parser grammar P; options { tokenVocab = '../L'; }")).toBeUndefined();
  });

  test("a grammar with tokenVocab and no lexer rules is a parser grammar, though it does not say so", () => {
    const text = "grammar P; options { tokenVocab = L; } s : (WORD | '!')+ EOF ;";
    const lexer = "lexer grammar L; WORD : [a-z]+ ; BANG : '!' ; SPACE : ' ' -> skip ;";
    expect(antlrLexerName(text)).toBe("L");
    expect(String(createParser(fromAntlr(text, { lexer })).parse("hi !"))).toBe('(s (WORD "hi") (BANG "!"))');
    expect(diagnosticsOf(() => fromAntlr(text, { file: "P" }))).toEqual([
      "warning unpaired-grammar P:1:35",
      "warning missing-token P:1:45",
    ]);
  });

  test.each([
    ["literals alone", "s : 'a' EOF ;"],
    ["a lexer rule", "s : A EOF ; A : 'a' ;"],
    ["an imported lexer rule", "import Words; s : A EOF ;"],
  ])("a combined grammar with tokenVocab and %s needs no lexer", (_, rules) => {
    const text = `grammar P; options { tokenVocab = L; } ${rules}`;
    expect(antlrLexerName(text)).toBeUndefined();
    expect(createParser(fromAntlr(text, { imports: () => "lexer grammar Words; A : 'a' ;" })).accepts("a")).toBe(true);
  });

  test.each([
    [ANTLR_PARSER, undefined, "unpaired-grammar P:2:24"],
    [ANTLR_LEXER, undefined, "unpaired-grammar P:1:15"],
    [ANTLR_PARSER.replace("'='", "':'"), ANTLR_LEXER, "undefined-name P:4:22"],
    [ANTLR_PARSER, ANTLR_LEXER.replace("(TAG)", "(TAGS)"), "undefined-mode L:3:24"],
  ])("reports in the right file, case %#", (text, lexer, expected) => {
    expect(diagnosticsOf(() => fromAntlr(text, { file: "P", lexer, lexerFile: "L" }))).toEqual([expected]);
  });
});

describe("operators", () => {
  test.each([
    ["1-2+3*4", "((1 - 2) + (3 * 4))"],
    ["1^2^3", "(1 ^ (2 ^ 3))"],
    ["-1^-2*3", "((- (1 ^ (- 2))) * 3)"],
  ])("bind by their order in %s", (text, shape) => {
    expect(shapeOf(fromAntlr(ANTLR, { start: "e" }), text)).toBe(shape);
  });

  test.each([
    ["e : e '+' e | e '!' | 'n' ;", "n+n!", "((n + n) !)"],
    ["e : e '+' e | <assoc=right> e '?' e ':' e | 'n' ;", "n?n:n?n:n+n", "(n ? n : (n ? n : (n + n)))"],
    ["e : e e | e '+' e | 'n' ;", "nnn+n", "(((n n) n) + n)"],
    ["e : f | e '+' e | 'n' ; f : '^' body ; body : e | ';' ;", "n+^n+n", "(n + (^ (n + n)))"],
    ["e : e '+' e | e '=' value | 'n' ; value : e ;", "n=n=n+n", "(n = (n = (n + n)))"],
  ])("in %j", (rules, text, shape) => {
    expect(shapeOf(read(rules), text)).toBe(shape);
    expect(expectConvertible(read(rules)).warnings).toEqual([]);
  });

  test.each([
    ["e : p | e '!' e ; p : 'n' | p e ;", "nn!n", "(e (p (p) (e (e (p)) (e (p)))))"],
    ["e : p ; p : 'n' | p e | p '+' p ;", "nn+n", "(e (p (p) (e (p (p) (p)))))"],
  ])("an operand under another name takes all that it can in %j", (rules, text, rulesOnly) => {
    const tree = createParser(read(rules)).parse(text);
    expect(String(tree).replace(/ "."/g, "")).toBe(rulesOnly);
  });
});

describe("the dangling else", () => {
  test.each([
    ["s : 'i' s ('e' s)? | 'x' ;", "(i (i x e x))"],
    ["s : 'i' a=s ('e' b=s | ) | 'x' ;", "(i (i x e x))"],
    ["s : 'i' s | 'i' s 'e' s | 'x' ;", "(i (i x e x))"],
    ["s : t | 'x' ; t : 'i' s rest? ; rest : 'e' s ;", "(i (i x (e x)))"],
  ])("goes to the nearest if in %j", (rules, shape) => {
    expect(shapeOf(read(rules), "iixex")).toBe(shape);
    expect(printGrammar(read(rules))).toContain('!"e"');
  });

  test("is left open where the token has another use", () => {
    expect(accepted(read("s : 'i' s ('e' s)? | '[' s 'e' ']' | 'x' ;"), ["[ixe]"])).toHaveLength(1);
  });
});

test.each([
  ["s : 'a' { one(); } 'b' { two(); } ;", ["warning dropped-action 2:9"]],
  ["s : {ready()}? 'a' ; A : 'b' {x}?<fail='no'> ;", ["semantic-predicate 2:5", "semantic-predicate 2:30"]],
  [
    "tokens { INDENT } s : 'a' | INDENT | F ; fragment F : 'f' ;",
    ["warning missing-token 2:29", "warning missing-token 2:38"],
  ],
  ["s : A ; A : A 'a' | 'b' ;", ["bad-pattern 2:9"]],
  ["s : t ;", ["undefined-name 2:5"]],
  ["s : A ; A : B ;", ["undefined-name 2:13"]],
  ["s : 'a' ; s : 'b' ;", ["duplicate-definition 2:11"]],
  ["import Common; s : 'a' ;", ["missing-import 2:8"]],
  ["s : A | 'b' ; A : EOF ;", ["warning missing-token 2:5"]],
  [
    "s : 'a'\nt : 'b' ;\nu : ('c' ;\nA : [z-a] ;\nB : 'a' | 'b' -> skip ;\nC : '\\q' ;",
    ["syntax 2:8", "syntax 4:10", "syntax 5:5", "syntax 6:18", "syntax 7:5"],
  ],
  ["A : 'a' ;", ["no-rules 1:1"]],
])("reports on %j", (rules, expected) => {
  expect(diagnosticsOf(() => read(rules))).toEqual(expected);
});

test("a predicate's error names it", () => {
  expect(() => read("s : {ready()}? 'a' ;")).toThrow('the semantic predicate "{ready()}?"');
});

test("converts", () => {
  expect(expectConvertible(small).warnings).toEqual([]);
});
