import { expect, test } from "vitest";
import { printAlternative, printGrammar } from "../../../src/compile/notation/print.js";
import { LimitError, parseGrammar } from "../../../src/index.js";
import { bare, diagnosticsOf } from "./reading.js";

/** The rules after expansion, each on one line. */
const expanded = (text: string) =>
  parseGrammar(text).rules.map((rule) => `${rule.name} = ${rule.alternatives.map(printAlternative).join(" | ")}`);

test("uses with the same arguments share an instance, in recursion too", () => {
  expect(expanded('s = l<"a"> l<"b" | "c" "d"> l<"a"> ; l<X> = X l<X> | ";" ;')).toEqual([
    's = l<"a"> l<"b" | "c" "d"> l<"a">',
    'l<"a"> = "a" l<"a"> | ";"',
    'l<"b" | "c" "d"> = ("b" | "c" "d") l<"b" | "c" "d"> | ";"',
  ]);
});

test.each([
  ['s = p<"a", "b"> ; p<A, B> = A p<B, A> | ;', 3],
  ['s = two<two<"a">> ; two<X> = box<X X> ; box<X> = X ;', 5],
  ['s = f<"a"> ; f<X> = X | "(" f<"b" "c"> ;', 3],
  ['s = apply<box> ; apply<F> = F<"a"> ; box<X> = "[" X "]" ;', 3],
  ['s = f<"a", +On> ; f<X, On> = X | &On "-" f<X X, ~On> ;', 3],
])("%s is finite", (text, rules) => expect(expanded(text)).toHaveLength(rules));

test("a switch keeps or drops an alternative, and asks for no instance in one that it drops", () => {
  const text = `s = e<+In> ";" e<~In> ;
    e<In> = "x" (&In "in" tail<In>)? | !In "y" ;
    tail<On> = &On "z" ;`;
  expect(expanded(text).slice(1)).toEqual([
    'e<+In> = "x" ("in" tail<+On>)?',
    'e<~In> = "x" () | "y"',
    'tail<+On> = "z"',
  ]);
  expect(parseGrammar(text).warnings).toEqual([]);
});

test("guards and tokens can be passed, and tested", () => {
  expect(expanded('s = e<!"in"> "in" e<()> ; e<G> = "x" | e<G> G "in" "x" | e<G> G "+" ;').slice(1)).toEqual([
    'e<!"in"> = "x" | e<!"in"> !"in" "+"',
    'e<()> = "x" | e<()> "in" "x" | e<()> "+"',
  ]);
  expect(expanded('s = w<"a" | "b", !"c"> ("a" | "b" | "c")* ; w<T, G> = "w" !T !G ;')[1]).toMatch(
    /= "w" &"c" !"a" !"b"$/,
  );
});

test("an instance never takes the name of the author's own rule", () => {
  const [, own, instance] = parseGrammar('s = `f<A>` f<A> ; `f<A>` = "x" ; f<X> = X ; A = /a/ ;').rules;
  expect(instance.name).not.toBe(own.name);
});

test.each([
  ['s = f<"a"> ; f<X> = X | f<X X> ;', "endless-template", "X X"],
  ['s = f<"a"> ; f<X> = X | g<X> ; g<Y> = f<box<Y>> ; box<Z> = Z ;', "endless-template", "box<Y>"],
  ['s = f<"a", "b"> ; f<X> = X ;', "bad-argument", 'f<"a", "b">'],
  ["s = f ; f<X> = X ;", "bad-argument", "f"],
  ['s = t<"a"> ; t = "b" ;', "bad-argument", 't<"a">'],
  ['s = f<+B, ~A> ; f<A, B> = &A "a" | !B "b" ;', "bad-argument", "+B"],
  ["s = f<+A> ; f<A> = A ;", "bad-argument", "A"],
  ['s = f<~A> ; f<A> = &A "a" ;', "bad-argument", "f<~A>"],
  ['s = f<"a" "b"> ; f<A> = "x" !A ;', "bad-argument", '"a" "b"'],
  ['s = lst<"a"> ; list<X> = X ;', "undefined-name", 'lst<"a">'],
  ['s = f<"a"> f<"b"> ; f<X> = X oops ;', "undefined-name", "oops"],
  ['s = f<~A> ; f<A> = "a" | &A oops ;', "undefined-name", "oops"],
  ['s = f<"a"> f<"b"> ; f<X> = X f<X> ;', "unproductive-rule", "f"],
  ['s = f<"a"> ; f<X> = X ; f = "b" ;', "duplicate-definition", "f"],
  ['s = f<"a", "b"> ; f<X, X> = X ;', "duplicate-definition", "X"],
  ['%start f ; s = f<"a"> ; f<X> = X ;', "bad-start", "f"],
  ['s = "a" ; f<X> = X t ; t = "t" ;', "unused-rule", "f"],
  ['s = f<"a" ; f<X> = X ;', "syntax", "<"],
  ['s = "a" f<"b">\nf<X> = X ;', "syntax", ""],
])("%s", (text, code, at) => expect(diagnosticsOf(text)).toEqual([[code, at]]));

test("an expansion that is finite but huge meets a limit", () => {
  const chain = (body: (next: string) => string) =>
    `s = t0<"a"> ; ${Array.from({ length: 60 }, (_, n) => `t${n}<X> = ${body(`t${n + 1}`)} ;`).join("")} t60<X> = X ;`;
  for (const text of [chain((next) => `${next}<X X>`), chain((next) => `${next}<X "a"> ${next}<X "b">`)]) {
    expect(() => parseGrammar(text, { limits: { grammarSize: 50_000 } })).toThrow(LimitError);
  }
});

test("a printed grammar keeps its templates, counts and %token rules", () => {
  const text = `s          = list<N, "," | ";"> e<+In, !"x", (N)> "x"{2,} ;
list<X, S> = X ++ S ;
e<In, G, X> = &In X{0,2} G "y" ;

%inline list ;

W = /w/ ;
N = D /e[0-9]/i? ;
%skip / / ;
D = /[0-9]+/ ;
%token N ;

%allow unused-token W ;
`;
  const grammar = parseGrammar(text);
  expect(printGrammar(grammar).replace(/ +/g, " ")).toBe(text.replace(/ +/g, " "));
  expect(bare(parseGrammar(printGrammar(grammar)))).toEqual(bare(grammar));
});
