import type { Random } from "@cfg/testkit";

/** A grammar, and pieces of text from which inputs for it are put together. */
export interface Specimen {
  readonly grammar: string;
  readonly samples: readonly string[];
  readonly pieces: readonly string[];
}

const WORDS = "N = /[0-9]+/ ; ID = /[a-z]+/ ; %skip / +/ ;";
const specimen = (grammar: string, ...samples: string[]): Specimen => ({
  grammar,
  samples,
  pieces: samples.flatMap((sample) => sample.match(/[a-z]+|\r\n|./gsu) ?? []),
});

/** Between them, these use every part of the notation and every way that the generator has of making a value. */
export const SPECIMENS: Record<string, Specimen> = {
  "fields in groups and hidden rules": specimen(
    `S = x:ID "(" (y:N "=" x:S?) ** "," ")" _tail ; _tail = ("!" y:ID | x:"?")? ; ${WORDS}`,
    "f(1=g()?, 2=) ! a",
  ),
  "a field around its own recursion": specimen(`S = _list ; _list = x:(N y:_list?) | y:ID ; ${WORDS}`, "1 2 3 a", "1"),
  "inline rules with punctuation": specimen(
    `S = call ("+" call)* ; call = atom ("(" S? ")")* ; atom = "[" N? | ID ; %inline S call atom ; ${WORDS}`,
    "f()(a + [) + [ 1",
    "a",
  ),
  "a shared prefix that may be text": specimen(
    `S = (name ";" | call)* ; name = ID ++ "." ; call = ID "(" S ")" ; %text name ; ${WORDS}`,
    "a . b ; f ( c ; g ( ) )",
  ),
  "a shared literal that may have a value": specimen(
    `S = (x:"-" y:N | "-" ID | ("-" | "+") "!" | "<"+ ">")* ; ${WORDS}`,
    "- 1 - a - ! + ! < < >",
  ),
  "soft keywords": specimen(
    `S = ("get"i ID ";" | ID "=" N | "if" N)* ; %soft ID "get"i ; ${WORDS}`,
    "GET get ; get = 1 a = 2 if 3",
  ),
  "a soft pattern": specimen(
    `S = (MUX "!" | ID "?" | "(" ID ")")* ; MUX = /m[0-9]/ ; %soft ID MUX ; ${WORDS}`,
    "m1 ! m2 ? a ? ( m3 )",
  ),
  "empty nodes at the end of their parents": specimen(
    `S = (ID tail | "if" empty ("else" empty)? | "(" empty _more ")")* ; tail = "!"? inner ; inner = ; empty = ;
     _more = (N empty)* ; ${WORDS}`,
    " a  b !  if  if  else  (  1  2  ) c  ",
  ),
  guards: specimen(
    String.raw`S = (call (";" | &%newline | &%end))* ; call = x:ID (&%adjacent y:"(" call? ")" | "-" | "+" N)? ;
      %soft ID "get" ; N = /[0-9]+/ ; ID = /[a-z]+/ ; %skip /\s+/ ;`,
    "f(get(x)) ; a\nget -\nb + 1 ",
  ),
  "tokens that back up": specimen(
    String.raw`S = (N | REAL | ".." | "(" | "*" | CHAR)* ; N = /[0-9]+/ ; REAL = /[0-9]+\.[0-9]+(?:e-?[0-9])?/ ;
      CHAR = /'.'/ ; NOTE = /\(\*[^*]*\*\)|#(?:##)?/ ; %skip NOTE " " ;`,
    "1..2 1.5e-1 (* é *) ## '😀' 'é' (* 1 2",
  ),
  "three tokens of lookahead": specimen(
    `S = (A ID ID "!" | B ID ID "?")* ; A = ; B = ; ${WORDS} COMMENT = /#[^#]*#/ ; %skip COMMENT ;`,
    "a b ! c #note# d ? #end#",
  ),
  "operators and filters": specimen(
    `S = "if" E S "else" S | "if" E S !"else" | E ";" ; E = x:E "+" y:E | E "^" E | "-" E | E "==" E | N ;
     %nonassoc "==" ; %left "+" ; %right "-" "^" ; ${WORDS}`,
    "if 1 == 2 if - 3 ^ 4 ^ 5 6 + 7 + 8 ; else 9 ;",
  ),
  "text beyond ASCII": specimen(
    String.raw`S = (ID "→" TEXT)* ; ID = /\p{L}[\p{L}0-9]*/ ; TEXT = /"(?:[^"\\\n]|\\.)*"/ ; %skip /\s+/ ;`,
    '\ufeffaé𝒳1 → "漢字\\"😀"\r\n\tb\u00a0→ "e\u0301\ud800\u202e"',
    'größe→"é"\rx → ""',
  ),
  "overlapping tokens": specimen(
    String.raw`S = (K "=" V "\n" | "=>" K)* ; K = /[a-z]+/ ; V = /[^\n]+/ ; %contextual V ;`,
    "key=two words\n=>a",
  ),
  "a token that takes another's text": specimen(
    `S = (K "=" V | "<" K)* ; K = /[a-z]+/ ; V = /[<a-z]+[0-9]/ ; %skip " " ;`,
    "a = b1 < c d = <e2",
  ),
  "character classes": specimen(
    'S = (`[a-f]` | "x"i)+ ("-" `[^a-z-]`)* "end"? ; `[a-f]` = /[a-f]/ ; `[^a-z-]` = /[^a-z-]/ ;',
    "aXf-1-😀end",
  ),
  "modes and indentation": specimen(
    String.raw`S = line* ; line = x:ID (":" _NEWLINE INDENT y:line+ DEDENT | "=" y:value _NEWLINE) ;
      value = N | PATH | "[" value ** "," "]" | '"' (TEXT | "{" value "}")* '"' ;
      N = /[0-9]+/ ; ID = /[a-z]+/ ; PATH = /[a-z\/]+/ ; TEXT = /[^"{]+/ ; NOTE = /#[^\r\n]*/ ; INSIDE = /[^()]+/ ;
      %contextual PATH ; %skip /[ \t]+/ /\\\n/ NOTE "(" ")" INSIDE ; %indent INDENT DEDENT _NEWLINE "[" "]" ;
      %mode main '"' -> push string "}" -> pop "(" -> push remark ;
      %mode string TEXT "{" -> push main '"' -> pop ;
      %mode remark INSIDE "(" -> push remark ")" -> pop ;`,
    'a:\n  b = [1,\n 2] # note\n\n  c:\r\n\t  d = "x{\n1}y" (a (b)\n c)\ne = \\\n usr/bin',
    "a:\n    b:\n        c = 1\n    d = x\n",
  ),
  "indentation in skipped space": specimen(
    String.raw`S = (ID NEWLINE (INDENT S DEDENT)?)+ ; ID = /[a-z]+/ ; %skip /\s+/ /#.*\n/ /\{[^}]*\}/ ;
      %indent INDENT DEDENT NEWLINE ;`,
    "a # note\n  b {\n}\r\n    c\n\n  d\ne",
  ),
};

/** The samples, and copies of them with a few pieces added, cut or both. */
export function mutations({ samples, pieces }: Specimen, random: Random, count: number): string[] {
  const mutate = (text: string) => {
    const at = random.below(text.length + 1);
    const rest = random.chance(10) ? "" : text.slice(at + random.pick([0, 0, 1, 2, 5]));
    return text.slice(0, at) + (random.chance(65) ? random.pick([...pieces, "§"]) : "") + rest;
  };
  const changed = () => random.some(1, 2, () => mutate).reduce((text, change) => change(text), random.pick(samples));
  return [...samples, ...Array.from({ length: count }, changed)];
}

export const LETTERS = ["a", "b", "c", "é", "😀", " ", "\n"];

/** Tokens that overlap in every way, some of them contextual, in modes or beyond the automaton. */
export function lexicalGrammar(random: Random): string {
  const atom = (depth: number): string =>
    depth > 0 && random.chance(25)
      ? `(?:${random.some(1, 2, () => run(depth - 1)).join("|")})`
      : random.pick(["a", "b", "c", "é", "😀", "[ab]", "[^a]", "[b-é]", "."]);
  const run = (depth: number) =>
    random.some(1, 3, () => atom(depth) + random.pick(["", "", "", "*", "+", "?", "*?"])).join("");
  const names = ["A", "B", "C"];
  const lines = names.map((name) => `${name} = /${atom(0)}${run(1)}${random.chance(12) ? "(?!b)" : ""}/ ;`);
  const word = random.pick(['"a"', '"ab"i', '"é"', '"c😀"']);
  lines.unshift(`S = (A | B C? | ${word} ${random.pick(["", "C", "A?", "B"])})* ;`);
  lines.push(random.pick(["", '%skip " " ;', String.raw`%skip /\s+/ ;`, "D = / [^c]*c/ ; %skip D ;"]));
  if (random.chance(40)) lines.push(`%contextual ${random.pick(["C", "B C"])} ;`);
  if (random.chance(30))
    lines.push(`%mode main B -> ${random.pick(["push", "switch"])} other ; %mode other B C A -> pop ;`);
  return lines.join("\n");
}
