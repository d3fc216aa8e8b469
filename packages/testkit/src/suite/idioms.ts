import assert from "node:assert/strict";
import { parseGrammar } from "@cfg/core";
import type { Subject } from "./subject.js";

const WORDS = "ID = /[A-Za-z]+/ ; %skip /\\s+/ ;";

/** A grammar with no warnings; and by input, its tree without the tokens' names and quotes, or nothing for an error. */
type Idiom = readonly [title: string, grammar: string, trees: Readonly<Record<string, string | undefined>>];

const IDIOMS: readonly Idiom[] = [
  [
    "two adjacent signs are a shift, or close two lists",
    `s = ":" t | c ; t = ID ("<" t ">")? ; c = h | c ">" h ; h = ID | h ">" &%adjacent ">" ID ; %inline s c h t ; ${WORDS}`,
    {
      ":A<B<C>>": "(s : (t A < (t B < C >) >))",
      "a > b >> c": "(c a > (h b > > c))",
      "a > > b": undefined,
      "a >\n> b": undefined,
    },
  ],
  [
    "the same with precedence",
    `e = e ">" e | e ">" &%adjacent ">" e %prec SHIFT | ID ; %left ">" ; %left SHIFT ; %inline e ; ${WORDS}`,
    {
      "a > b >> c": "(e a > (e b > > c))",
      "a >> b > c": "(e (e a > > b) > c)",
      "a >> b >> c": "(e (e a > > b) > > c)",
      "a > > b": undefined,
    },
  ],
  [
    "a space tells application from indexing",
    `e = ID | e &%adjacent "[" e "]" -> index | e !%adjacent "[" e "]" -> apply ; %inline e ; ${WORDS}`,
    { "a[i]": "(index a [ i ])", "a [i][j]": "(index (apply a [ i ]) [ j ])" },
  ],
  [
    "a line break ends a statement that cannot go on",
    `p = s* ; s = "if" ID s | "return" (!%newline e !"+")? _end | e !"+" _end ; e = "+"? ID ++ ("+" | "=") ;
     _end = ";" | &%newline !";" | &%end ; %inline e ; ${WORDS}`,
    {
      "if a\nb = c\n+ d": "(p (s if a (s (e b = c + d))))",
      "return\na": "(p (s return) (s a))",
      "a\n;": "(p (s a ;))",
      "a b": undefined,
    },
  ],
  [
    "a last line break makes no empty row",
    `t = (!%end r ("\\n" !%end r)* "\\n"?)? ; r = F? ("," F?)* ; F = /[a-z]+/ ;`,
    { "a,,c\n": "(t (r a , , c) \\n)", "a\n\nb": "(t (r a) \\n (r) \\n (r b))", "": "(t)" },
  ],
  [
    "^ matches after a byte-order mark",
    `s = (H | W)* ; H = /^#!.*/ ; W = /\\S+/ ; %skip " " ;`,
    { "\ufeff#! b": "(s #! b)" },
  ],
  [
    "a named token may be soft",
    `s = "at" MUX | ID ID ; MUX = /m\\d+/ ; ID = /[a-z]\\w*/ ; %soft ID MUX ; %skip " " ;`,
    { "at m1": "(s at m1)", "m1 m2": "(s m1 m2)", "at x": undefined },
  ],
  [
    "look-ahead of one character is part of a token",
    `s = (F | I | "..")* ; F = /[0-9]+\\.(?!\\.)[0-9]*/ ; I = /(0|[1-9][0-9]*)(?![0-9])/ ;`,
    { "1..2": "(s 1 .. 2)", "1.2": "(s 1.2)", "01": undefined },
  ],
  [
    "a back-reference can be allowed",
    "s = LONG* ; LONG = /\\[(=*)\\[.*?\\]\\1\\]/s ; %allow slow-pattern LONG ;",
    { "[=[]]]=][[]]": "(s [=[]]]=] [[]])" },
  ],
  [
    "%contextual looks back past a token that has two uses",
    `s = "hex" "=" HEX | "dec" "=" DEC ; HEX = /[0-9a-f]+/ ; DEC = /[0-9]+/ ; %contextual HEX ; %skip " " ;`,
    { "dec = 10": "(s dec = 10)", "hex = 10": "(s hex = 10)", "dec = 1f": undefined },
  ],
  [
    "nothing is skipped inside a %token",
    `s = NUM ; NUM = D ("." D)? ; D = /[0-9]+/ ; %token NUM ; %skip " " ;`,
    { " 1.5": "(s 1.5)", "1 . 5": undefined },
  ],
  [
    "the parts of a %token may call their groups",
    `s = T* ; T = P "x"i P ; P = /(?<p>\\((a|\\g<p>)*\\))/i ; %token T ;`,
    { "((A)())X(a)": "(s ((A)())X(a))", "(()x()": undefined },
  ],
  ["case folds as in Unicode", `s = ("set"i | "ß"i)* ;`, { ſETẞ: "(s ſET ẞ)", ss: undefined }],
];

/** What real languages ask of tokens and guards. */
export function idiomTests(subject: Subject): void {
  for (const [title, grammar, trees] of IDIOMS) {
    subject.test(title, async () => {
      assert.deepEqual(parseGrammar(grammar).warnings, []);
      const parser = await subject.build(grammar);
      if (!parser) return;
      const plain = (text: string) => String(parser.parse(text)).replace(/\([A-Z]+ "(.*?)"\)|"(.*?)"/g, "$1$2");
      for (const [text, tree] of Object.entries(trees))
        assert.equal(parser.accepts(text) ? plain(text) : undefined, tree, text);
    });
  }
}
