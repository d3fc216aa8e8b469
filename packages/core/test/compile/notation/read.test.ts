import { describe, expect, test } from "vitest";
import { LimitError } from "../../../src/base/errors.js";
import type { Expression } from "../../../src/compile/notation/grammar.js";
import { bare, problemsOf, read, TOUR } from "./reading.js";

function sound(text: string) {
  const { grammar, problems } = read(text);
  expect(problems).toEqual([]);
  return grammar;
}
const items = (body: string) => sound(`s = ${body} ;`).rules[0].alternatives[0].items;
const name = (name: string) => ({ kind: "name", name });
const literal = (text: string, ignoreCase = false) => ({ kind: "literal", text, ignoreCase });

function shape(e: Expression): string {
  if (e.kind === "name") return e.name;
  if (e.kind === "literal") return `'${e.text}'`;
  if (e.kind === "group") return `group(${e.alternatives.map(({ items }) => items.map(shape).join(" ")).join("|")})`;
  if (e.kind === "repetition") return `from${e.min}(${shape(e.body)}${e.separator ? `,${shape(e.separator)}` : ""})`;
  return `${e.kind === "field" ? e.name : "option"}(${shape(e.body)})`;
}

describe("rules", () => {
  test.each([
    ["a? b* c+", "option(a) from0(b) from1(c)"],
    ["a+? b* *", "option(from1(a)) from0(from0(b))"],
    ["(a b | ) ()", "group(a b|) group()"],
    ["a ** b c ++ (d | e)", "from0(a,b) from1(c,group(d|e))"],
    ["key:a* b", "key(from0(a)) b"],
    ['key:a ** ","', "key(from0(a,','))"],
    ['a? ++ ","?', "from1(option(a),option(','))"],
    ["a ++ op:b ** c", "from0(from1(a,op(b)),c)"],
    ["k:`l-m`:a", "k(l-m(a))"],
    ["a/* x */b // c\n größe 名前 𝒳", "a b größe 名前 𝒳"],
    ['"a"item "b" i', "'a' item 'b' i"],
  ])("%s", (body, expected) => expect(items(body).map(shape).join(" ")).toBe(expected));

  test("literals take JavaScript's escapes", () => {
    expect(bare(items(String.raw`"\n\r\t\b\f\v\0\x41\u00e9\u{1F600}\ud83d\ude00\\\"\'\/" '"'i`))).toEqual([
      literal("\n\r\t\b\f\v\0Aé😀😀\\\"'/"),
      literal('"', true),
    ]);
    expect(bare(items('"a\\\r\nb" `\\x41\\``'))).toEqual([literal("ab"), name("A`")]);
  });

  test.each(['-> l %prec P !"x" !Y', '!"x" %prec P !Y -> l', '%prec P !"x" -> `l` !Y'])("an ending: %s", (ending) => {
    expect(bare(sound(`s = a ${ending} | ;`).rules[0].alternatives)).toEqual([
      { items: [name("a")], label: "l", prec: name("P"), notBefore: [literal("x"), name("Y")] },
      { items: [], notBefore: [] },
    ]);
  });

  test("an underscore hides, except in backticks", () => {
    const { rules, tokens } = sound("_a = ; `_b` = ; c = ; _D = /d/ ; `_E` = /e/ ;");
    expect([...rules, ...tokens].map(({ hidden }) => hidden)).toEqual([true, false, false, true, false]);
  });

  test.each(["\n", "\r\n", "\r"])("places index the given text, with a byte-order mark and %j", (end) => {
    const text = `\ufeff// 𝄪${end}s = k:("a" | b)+ -> l${end} | ;${end}T = /t/i ;`;
    const { rules, tokens } = sound(text);
    const [first, second] = rules[0].alternatives;
    const places = [rules[0].place, first.items[0].place, first.place, second.place, tokens[0].patternPlace];
    const marked = places.map(({ start, end }) => text.slice(start, end));
    expect(marked).toEqual(["s", 'k:("a" | b)+', 'k:("a" | b)+ -> l', "", "/t/i"]);
  });
});

describe("tokens and directives", () => {
  test("a pattern ends at the first slash outside classes and escapes", () => {
    expect(bare(sound(String.raw`A = /[/\]]\/;\\/siu ; %skip A / +/ "x" /=/ ;`).tokens)).toEqual([
      { name: "A", hidden: false, pattern: "[/\\]]\\/;\\\\", flags: "si" },
      { hidden: false, pattern: " +", flags: "" },
      { hidden: false, pattern: "=", flags: "" },
    ]);
  });

  test("the start is %start, else the first rule that is no token", () => {
    const starts = ["A = /a/ ; b = ; c = ;", "b = ; c = ; %start c ;", "A = /a/ ; %skip A ;", ""];
    expect(starts.map((text) => sound(text).start)).toEqual(["b", "c", "", ""]);
  });

  test("every directive", () => {
    expect(problemsOf(TOUR)).toEqual([]);
    expect(bare(sound(TOUR))).toMatchObject({
      start: "program",
      skip: [name("NOTE"), literal("\t")],
      inline: [name("e")],
      text: [name("dotted-name")],
      precedence: [
        { associativity: "left", operators: [literal("+")] },
        { associativity: "right", operators: [name("NEGATE")] },
      ],
      soft: [{ token: name("NAME"), keywords: [literal("get")] }],
      contextual: [name("TEXT")],
      indentation: { indent: name("INDENT"), newline: name("NEWLINE"), brackets: [[literal("("), literal(")")]] },
    });
  });

  test("repeated directives add up", () => {
    const grammar = sound(`%mode a X -> pop pop ; %inline p ; %mode \`b-c\` Y ; %mode a "z" -> switch \`b-c\` ;
      %inline q ; %indent I D N "(" ")" ; %indent I D N "[" "]" ;`);
    expect(bare(grammar.modes)).toEqual([
      {
        name: "a",
        entries: [
          { token: name("X"), action: { kind: "pop" } },
          { token: name("pop") },
          { token: literal("z"), action: { kind: "switch", mode: name("b-c") } },
        ],
      },
      { name: "b-c", entries: [{ token: name("Y") }] },
    ]);
    expect([grammar.inline.length, grammar.indentation?.brackets.length]).toEqual([2, 2]);
  });
});

describe("one slip gives one problem, with its place and remedy", () => {
  test.each([
    ['s : b ; b = "x" ;', ":", "write s = … ;"],
    ['s = b ; b ::= "x" ;', "::=", "write b = … ;"],
    ['s -> "x" ;', "->", "write s = … ;"],
    ['s <- "x" ;', "<-", "write s = … ;"],
    ['s b ; b = "x" ;', "b", "expected = after s"],
    ['s = b\nb = "x" ;', "", "the rule s does not end with ;"],
    ["s = A ; A = /a/\n%skip / / ;", "", "the token A does not end with ;"],
    ['s = "x" ; ;', ";", "ends nothing"],
    ['s = "x" ; | "y" ;', "|", "remove the ;"],
    ['s = <b> ; b = "x" ;', "<b>", "write b"],
    ['s = [a-z;"]+ b ; b = "x" ;', '[a-z;"]', "LETTER = /[a-z]/"],
    ['s = [ b ] ; b = "x" ;', "[ b ]", "( … )?"],
    ['s = { b } ; b = "x" ;', "{ b }", "( … )*"],
    ['s = "x" {\n let a = "}";\n b = 1;\n} ;', '{\n let a = "}";\n b = 1;\n}', "actions"],
    ['s = "x"{,3} ;', "{,3}", "x{0,3}"],
    ['s = "x"{3,2} ;', "{3,2}", "write {2,3}"],
    ['s = "x"{1000000000} ;', "{1000000000}", "cannot be more than 1000"],
    ['s = "a".."z" ;', "..", "range"],
    ['s = "a", b ; b = "x" ;', ",", "only spaces"],
    ['s = "a" / b ; b = "x" ;', "/", "write |"],
    ['s = "a"/b ; b = "x" ;', "/", "write |"],
    ['s = "a" /[0-9]+/i ;', "/[0-9]+/i", "NAME = /[0-9]+/i ;"],
    ['s = "x" !A | A ; A = /a/ | /b/ ;', "/a/", "whole body"],
    ["s = A ; A = /a/ -> skip ;", "/a/", "%skip A ;"],
    ['s = "x" ; WS = [ \\t]+ ; %skip WS ;', "[ \\t]", "class of characters"],
    ["s = A ; A = /a/g ;", "g", "no flag g"],
    ["s = A ; A = /[a/ ;", "/[a/ ;", "close its ["],
    ["s = A ; A = /a ;\n%contextual A ;", "/a ;", "end it with /"],
    ['s = b "x ;\nb = "y" ;', '"x ;', "never closed"],
    ['s = "\\" ;', '"\\" ;', "a backslash is written \\\\"],
    ["s = `` ;", "``", "empty"],
    ['s = "x" ; /* b = "y" ;', "/*", "*/"],
    ['# it\'s a note\ns = "x" ;', "#", "write //"],
    ['(* a note *) s = "x" ;', "(*", "write /*"],
    ['s = "x" # Name ;', "#", "write ->"],
    ["s = “x” ;", "“x”", 'straight quotes: "x"'],
    ['s = a-b ; `a-b` = "x" ;', "a-b", "`a-b`"],
    ['s = "\\x4" ;', "\\x", "two hexadecimal digits"],
    ['s = "\\u12" ;', "\\u", "four hexadecimal digits"],
    ['s = "\\u{110000}" ;', "\\u{110000}", "highest"],
    ['s = "\\12" ;', "\\12", "hexadecimal"],
    ['s = "\\d" ;', "\\d", "just the letter d"],
    ['s = ("a" b ; b = "x" ;', "(", "never closed"],
    ['s = "a" b) ; b = "x" ;', ")", "closes no group"],
    ['s = "a" ** ;', ";", "a separator"],
    ["s = b ; b = key:\n%inline s ;", "", "missing item"],
    ['s = !"a"* "a" ;', "*", "a guard takes no *"],
    ['s = k:&"a" "a" ;', "&", "a guard is no item"],
    ['s = "a" %newline "b" ;', "%newline", "write &%newline"],
    ['s = "a" &%newlin "b" ;', "%newlin", "did you mean %newline?"],
    ['s = "a" !("b" | "c") ;', "(", "its own !"],
    ['s = "a" -> "b" ;', '"b"', "a name after ->"],
    ['s = "a" -> l -> m ;', "-> m", "already has a label"],
    ['s = ("a" -> l) ;', "-> l", "group cannot have a label"],
    ['s = ("a" %prec P) ;', "%prec P", "group cannot have a %prec"],
    ['s = "a" | %empty ;', "%empty", "may be empty"],
    ["%token A B\n%skip B ; s = A ;", "", "does not end with ;"],
    ["%token A ; s = A ;", "A", "a literal needs no declaration"],
    ['%%\ns = "x" ;', "%%", "remove it"],
    ['s = "x" %prec P ; %lef P ;', "%lef", "did you mean %left?"],
    ['s = "x" %prec P ; %left "x", P ;', ",", "only spaces"],
    ['s = "x" ; %left + - ;', "+", '%left "+" "-" ;'],
    ['s = "x" ; %skip ;', ";", "a pattern"],
    ['s = "x" ; %contextual /x/ ;', "/x/", "name it"],
    ["s = A ; A = /a/ ; %soft A get ;", "get", 'write "get"'],
    ['s = "x" ; %mode main "x" -> 1 ;', "1", "push, pop, switch or more"],
    ["s = I D ; %indent I D ;", ";", "end of a line"],
    ['s = I D N "(" ; %indent I D N "(" ;', ";", "closing bracket"],
    ["s = I D N M ; %indent I D N ; %indent I D M ;", "%indent", "already"],
    ['%start s t ; s = "s" ;', "t", "is not defined"],
    ['s = "s" ; %name s ;', ";", "its name in quotes"],
    ['s = "s" ; %name s "a" s "b" ;', "s", "another %name"],
    ["1 + 2", "1", "a rule or a directive"],
  ])("%j", (text, at, words) => {
    const problems = problemsOf(text);
    expect(problems.map((problem) => problem.at)).toEqual([at]);
    expect(`${problems[0].message} ${problems[0].remedy}`).toContain(words);
  });

  test("all problems come at once", () => {
    const text = 'a = b c ( d ;\nb : "x" e\nc = [0-9] ;\nd = valeu | [x] ; value = "" ;\ne = e "x" ;';
    expect(problemsOf(text).map(({ code, at }) => `${code} ${at}`)).toEqual([
      "syntax (",
      "syntax :",
      "syntax ",
      "syntax [0-9]",
      "undefined-name valeu",
      "syntax [x]",
      'empty-literal ""',
      "unproductive-rule e",
    ]);
  });

  test.each([":", "->"])("in a text that defines rules with %s, that sign also starts the next rule", (sign) => {
    expect(problemsOf(`a ${sign} b\nb ${sign} "x" ;`).map(({ at }) => at)).toEqual([sign, "", sign]);
  });
});

describe("limits", () => {
  const nestings = {
    groups: (n: number) => `${"(".repeat(n)}a${")".repeat(n)}`,
    options: (n: number) => `a${"?".repeat(n)}`,
    fields: (n: number) => `${"k:".repeat(n)}a`,
    lists: (n: number) => `a${" ** b".repeat(n)}`,
    "options after a group": (n: number) => `(a${"?".repeat(n - 2)} | b)?`,
    separators: (n: number) => `a ** b${"?".repeat(n - 1)}`,
  };
  test.each(Object.entries(nestings))("nesting of %s", (_, nest) => {
    expect(read(`s = ${nest(200)} ;`).problems).toEqual([]);
    expect(() => read(`s = ${nest(201)} ;`)).toThrow(/limits\.nesting/);
    expect(() => read(`s = ${nest(100_000)} ;`)).toThrow(LimitError);
    expect(read(`s = ${nest(500)} ;`, { nesting: 500 }).problems).toEqual([]);
    const { problems } = read(`s = ${nest(20_000)} ;`, { nesting: Infinity });
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("500 levels")]);
  });

  test("size", () => {
    expect(read(`s = ${"a ".repeat(99)};`, { grammarSize: 100 }).problems).toEqual([]);
    expect(() => read(`s = ${"a ".repeat(100)};`, { grammarSize: 100 })).toThrow(/limits\.grammarSize/);
    expect(() => read(`s = ${"|".repeat(100)};`, { grammarSize: 100 })).toThrow(LimitError);
  });
});
