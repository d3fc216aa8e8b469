import { createParser as llK } from "@cfg/ll-k";
import { createParser as precedence } from "@cfg/precedence";
import { describe, expect, test } from "vitest";
import { project } from "./cli.js";
import { ENGINES, follow, lostBy, refusal, sentencesOf } from "./remedies.js";

const SKIP = ' %skip " " ;';
const CALLS = 'e = e "(" ")" | "-" e | "x" ; %right "-" ; %left "(" ;';

describe.each([
  ['s = "if" s | "if" s "else" s | "x" ;', "if if x else x else x"],
  ['s = "if" s ("else" s)? | "x" ;', "if if x else x else x"],
  ['s = "if" s ("else" s | ) | "x" ;', "if if x else x else x"],
  ['s = "if" s tail | "x" ; tail = "else" s | ;', "if if x else x else x"],
  ['s = "if" s tail? | "x" ; tail = "else" s ;', "if if x else x else x"],
  ['s = "if" yes:s ("else" no:s)? -> if | "x" ;', "if if x else x else x"],
  ['s = "if" s ("else" s)? | "for" s ("else" s)? | "x" ;', "for if x else x else x"],
  [`s = "if" "(" ")" s ("else" s)? | e ";" ; ${CALLS}`, "if()if()x;else x;else x;"],
  [`s = "if" "(" ")" s | "if" "(" ")" s "else" s | e ";" ; ${CALLS}`, "if()if()x;else x;else x;"],
  [`s = "if" "(" ")" s tail? | e ";" ; tail = "else" s ; ${CALLS}`, "if()if()x;else x;else x;"],
  ['s = "f" s ++ "," | "x" ;', "f f x, x, x"],
  ['s = "if" s tail | "x" ; tail = ("else" s)? ;', "if if x else x else x"],
  ['s = w+ ; w = "a"+ | "b" ;', "a a b a"],
])("the ambiguous %s", (rules, long) => {
  const grammar = rules + SKIP;
  test.each(ENGINES)("is fixed for %s by the filters advised, and keeps its language", (_, engine) => {
    let edited = grammar;
    for (let round = 0; round < 3 && refusal(engine, edited).length > 0; round++) {
      const edits = refusal(engine, edited).flatMap((one) => follow(edited, one));
      expect(edits, edited).not.toEqual([]);
      [edited] = edits;
    }
    expect(edited).not.toBe(grammar);
    expect(engine(edited).accepts(long)).toBe(true);
    expect(lostBy(edited, sentencesOf(grammar, 300))).toEqual([]);
  });
});

test.each([
  's = d* f* ; d = m* "var" ; f = m* "fun" ; m = "pub" ;',
  's = "[" "x" ("," "n"* "x")* ("," "n"*)? "]" ;',
  's = "{" d ** ";" ";"? "}" ; d = "k" ":" "v"+ ;',
  // These are ambiguous, and still the other reading is sometimes the only one.
  's = "f" s ** "," | "x" ;',
  's = "if" s ("else" s)? | "try" s "else" "y" | "x" ;',
  's = a ("," w)? ; a = "a" ("," "1")* ; w = "1" | "(" w ")" ;',
])("no filter is advised for %s, and the sentence that one would lose is real", (rules) => {
  const grammar = rules + SKIP;
  const diagnostics = ENGINES.flatMap(([, engine]) => refusal(engine, grammar));
  expect(diagnostics.flatMap((one) => follow(grammar, one))).toEqual([]);
  const lost = diagnostics.flatMap(({ remedy }) => /would lose sentences, such as (.*")\)/.exec(remedy)?.[1] ?? []);
  expect(lost).not.toEqual([]);
  const texts = lost.map((names) => names.replaceAll('"', ""));
  expect(lostBy(grammar, texts)).toEqual([]);
});

test.each(ENGINES)("%s offers both readings of a soft keyword", (_, engine) => {
  const grammar = 's = ID alias:ID? ("left"i? "join"i ID)* ; %soft ID "left"i ; ID = /[a-z]+/ ; %skip " " ;';
  const parsers = refusal(engine, grammar)
    .flatMap((one) => follow(grammar, one))
    .map(engine);
  expect(parsers.map((parser) => parser.parse("t LEFT JOIN u").root.field("alias")?.text)).toEqual(["LEFT", undefined]);
});

test("the keyword reading keeps every input where the engine looks far enough, and else says what it rejects", () => {
  const grammar = 's = ID ID? ("left"? "join" ID)* ; %soft ID "left" ; ID = /[a-z]+/ ; %skip " " ;';
  const [, keyword] = follow(grammar, refusal(llK, grammar)[0]);
  expect(["t left", "t left left join u", "t u join v"].map((text) => llK(keyword).accepts(text))).not.toContain(false);
  const [{ remedy }] = refusal((text) => llK(text, { k: 1 }), grammar);
  expect(remedy).toContain('write `(!"left" ID)?` for `ID?`, which rejects');
});

describe.each([
  'e = e e %prec CALL | e "-" e | "-" e %prec NEGATE | N ; %left "-" ; %right NEGATE ; %left CALL ;',
  'e = call | e "-" e | "-" e %prec NEGATE | N ; call = e e %prec CALL ; %left "-" ; %right NEGATE ; %left CALL ;',
  'e = e e | e "-" e | "-" e | N ;',
])("application by juxtaposition in %s", (rules) => {
  test.each(ENGINES)("is fixed for %s by the remedies", (_, engine) => {
    let grammar = `${rules} N = /[0-9]+/ ;${SKIP}`;
    for (let round = 0; round < 3 && refusal(engine, grammar).length > 0; round++) {
      [grammar] = refusal(engine, grammar).flatMap((one) => follow(grammar, one));
    }
    expect(
      engine(grammar)
        .parse("7-3 2")
        .root.children.map(({ text }) => text),
    ).toEqual(["7", "-", "3 2"]);
  });
});

test.each(ENGINES)("%s lists all the operators that need a level at once", (_, engine) => {
  const grammar = 'e = e "+" e | e op e | "-" e | e "?" e ":" e | "x" ; op = "*" | "/" ;';
  const edits = refusal(engine, grammar).flatMap((one) => follow(grammar, one));
  expect(edits.filter((edited) => refusal(engine, edited).length === 0)).not.toEqual([]);
});

const between = (
  low: string,
) => `e = e "or" e | e "and" e | e "between" ${low} "and" e %prec "between" | e "+" e | "x" ;
  %left "or" ; %left "and" ; %left "between" ; %left "+" ;`;

test.each(ENGINES)("%s blames the alternative that gives an operator a second use, once", (_, engine) => {
  const remedy = 'in `e = e "between" e "and" e %prec "between"`, put a narrower rule before "and"';
  expect(refusal(engine, between("e"))).toMatchObject([{ column: 28, remedy: expect.stringContaining(remedy) }]);
  expect(refusal(engine, `${between("low")} low = "x" | "(" e ")" ;`)).toEqual([]);
});

test.each(ENGINES)("%s asks for no precedence that is there already", (_, engine) => {
  const grammar = 'e = l "=" e | e "+" e | l ; l = "i" | e "." "i" ; %right "=" ; %left "+" ; %left "." ;';
  const diagnostics = refusal(engine, grammar);
  expect(diagnostics).not.toEqual([]);
  for (const { message, remedy } of diagnostics) expect(message + remedy).not.toMatch(/`l = "i"` around|%left/);
});

test("a list is quoted as it was written, and is not taken for the twin of an alternative", () => {
  const grammar = 'e = I | "(" e ")" | "(" I ** "," ")" "=>" e ; I = /[a-z]+/ ;';
  const [{ message, remedy }] = refusal(precedence, grammar);
  expect(message).toContain('ending `e = I` and ending `I ** ","` in `e`');
  expect(remedy).not.toContain("remove");
});

test("a part that several rules have is said to be in any of them", () => {
  const [{ message }] = refusal(llK, 's = "(" "a"* ")" t ; t = "a"* "a"* "." ;');
  expect(message).toContain('`"a"*` in `s` or `t`');
});

test.each(["ll-k", "semi-ll2", "precedence"])("%s puts no backticks around names in backticks", async (engine) => {
  const grammar = '`a sum` = `a sum` "+" `a sum` | `a name` ; `a name` = "x" ;';
  const { stdout, stderr } = await project({ "g.cfg": grammar }).cfg(`check g.cfg -e ${engine}`);
  expect(stdout + stderr).toMatch(/‘[^’]*`[^’]*’/);
  expect(stdout + stderr).not.toMatch(/``|`\(`/);
});

test("the search for an ambiguity goes on from the conflicts", async () => {
  const noise = Array.from({ length: 12 }, (_, at) => `| "f${at}" "(" e ")"`).join(" ");
  const grammar = `s = "select" e ("from" e)? ; ${between("e").replace('| "x"', `| "x" ${noise}`)} ${SKIP}`;
  const { stdout } = await project({ "g.cfg": grammar }).cfg("check g.cfg --json");
  expect(JSON.parse(stdout).ambiguity).toMatchObject({ sentence: "select x between x and x and x", count: "2" });
});
