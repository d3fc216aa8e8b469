import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "./cli.js";

const ABNF = 'pair = key "=" 1*DIGIT ; a comment\r\nkey = 1*ALPHA\r\n';
const NLTK = "# greetings\nS -> 'hello' NAME\nNAME -> 'you' | 'all'\n";
const YACC = "%token NUM\n%left '+'\n%%\nsum: sum '+' sum { $$ = $1 + $3; } | NUM ;\n";
const FILES = {
  "pair.abnf": ABNF,
  "rfc.txt": ABNF,
  "words.cfg": NLTK,
  "sum.y": YACC,
  "Both.g4": "grammar Both;\nlist : NUM (',' NUM)* EOF ;\nNUM : [0-9]+ ;\n",
  "g/ListParser.g4": "parser grammar ListParser;\noptions { tokenVocab = ListLexer; }\nlist : NUM+ EOF ;\n",
  "g/ListLexer.g4": "lexer grammar ListLexer;\nNUM : [0-9]+ ;\nWS : ' ' -> skip ;\n",
  "Other.g4": "lexer grammar ListLexer;\nNUM : [a-f] ;\n",
  "tokens.cfg": 'NUM = /[0-9]+/ ;\n%skip " " ;\n',
};

describe.each([
  ["pair.abnf", "Ab=12", "Ab="],
  ["rfc.txt", "Ab=12", "=1"],
  ["pair.abnf --start KEY", "Ab", "Ab=12"],
  ["words.cfg", "hello all", "hello there"],
  ["Both.g4", "1,2", "1,"],
  ["g/ListParser.g4", "1 2", "ab"],
  ["g/ListParser.g4 --tokens Other.g4", "ab", "1 2"],
  ["sum.y", "NUM + NUM", "1 + 2"],
  ["sum.y --tokens tokens.cfg", "1 + 2", "NUM + NUM"],
])("%s", (grammar, good, bad) => {
  test("parses, and converts to a grammar that gives the same tree", async () => {
    const { cfg } = project(FILES);
    expect((await cfg(`convert ${grammar} -o out.cfg`)).status).toBe(0);
    const parsed = await cfg(`parse ${grammar} -q`, { stdin: `${good}\n` });
    expect(parsed.status).toBe(0);
    expect(await cfg("parse out.cfg -q", { stdin: `${good}\n` })).toEqual(parsed);
    for (const one of [grammar, "out.cfg"]) expect((await cfg(`parse ${one}`, { stdin: bad })).status).toBe(1);
  });

  test("is taken by check, tables, sample and test", async () => {
    const { stdout } = await project(FILES).cfg(`sample ${grammar} -f corpus`);
    const { cfg } = project({ ...FILES, "c.txt": stdout });
    expect((await cfg(`check ${grammar} --budget 1`)).stdout).toContain("Use @cfg/");
    expect((await cfg(`tables ${grammar} -e gss-pruned`)).stdout).toContain("Waiting for");
    const { status, stdout: report } = await cfg(`test ${grammar} c.txt -u`);
    expect([status, /error/.test(report)]).toEqual([0, false]);
  });
});

test("--from overrides the guess, and diagnostics point into the file", async () => {
  const { cfg } = project({ "wrong.y": ABNF, "bad.abnf": "a = b\n" });
  expect((await cfg("check wrong.y")).status).toBe(2);
  expect((await cfg("check wrong.y --from abnf")).status).toBe(0);
  expect((await cfg("check bad.abnf")).stderr).toMatch(/^bad\.abnf:1:5: /);
});

test("Latin-1 bytes do no harm in an NLTK comment, but are an error in a word", async () => {
  const latin1 = (text: string) => Buffer.from(text, "latin1");
  const { cfg } = project({ "a.cfg": latin1(`# André's\n${NLTK}`), "b.cfg": latin1("# é\nS -> '#é'\n") });
  expect((await cfg("parse a.cfg", { stdin: "hello you" })).status).toBe(0);
  expect((await cfg("parse b.cfg")).stderr).toMatch(/^b\.cfg:2:8: the byte 0xE9/);
  expect((await cfg("parse b.cfg --encoding latin1", { stdin: latin1("#é") })).status).toBe(0);
});

test("convert does not replace its own input, nor write when it fails", async () => {
  const { cfg, cwd } = project({ ...FILES, "bad.abnf": "a = b\n" });
  expect((await cfg("convert words.cfg -o ./words.cfg")).status).toBe(2);
  expect((await cfg("convert bad.abnf -o words.cfg")).status).toBe(2);
  expect(readFileSync(join(cwd, "words.cfg"), "utf8")).toBe(NLTK);
  expect((await cfg("convert words.cfg -o no/such.cfg")).stderr).toMatch(/^no\/such\.cfg: cannot write it/);
});

test("a parser grammar without its lexer names the flag", async () => {
  const { status, stderr } = await project({ "P.g4": FILES["g/ListParser.g4"] }).cfg("check P.g4");
  expect([status, stderr]).toEqual([2, expect.stringContaining("--tokens")]);
});

test("a case may start at a rule that the grammar's own start rule never uses", async () => {
  const corpus = "=== a :start=Other\n?\n---\n=== b :start=key\nab\n---\n";
  const { cfg } = project({ "g.abnf": `${ABNF}other = "?"\n`, "c.txt": corpus });
  expect((await cfg("test g.abnf c.txt -u")).stdout).toMatch(/\(other "\?"\).*\(key "ab"\).*2 updated/s);
});

test("coverage counts the alternatives that the user wrote, not the classes of characters made of them", async () => {
  const { cfg } = project({ "g.abnf": 'a = "0" %x30-39 / ALPHA / "55"\n', "c.txt": "=== a\n07\n---\n=== b\nq\n---\n" });
  expect((await cfg("test g.abnf c.txt -u")).stdout).toMatch(/No case reaches:\n {2}g\.abnf:1:27: .*\n\n/);
});

test("an ANTLR grammar's lexer and imports are found beside it, or in --imports", async () => {
  const { cfg } = project({
    "P.g4": "parser grammar P; options { tokenVocab = L; } import Rules; s : {ok()}? word ;",
    "Rules.g4": "parser grammar Rules; word : ID ;",
    "lib/L.g4": "lexer grammar L; import Words;",
    "lib/Words.g4": "lexer grammar Words; ID : [a-z]+ ;",
  });
  const { stdout } = await cfg("parse P.g4 --imports lib --predicates assume -f sexp", { stdin: "ab" });
  expect(stdout).toBe('(s (word (ID "ab")))\n');
  expect((await cfg("check P.g4 --imports lib")).stderr).toContain("--predicates");
});

test("convert leaves out precedence that decides nothing", async () => {
  const { cfg } = project({ "g.y": "%left ','\n%left '+'\n%%\ns: e | s ',' e ;\ne: 'n' | e '+' e ;" });
  const { stdout } = await cfg("convert g.y");
  expect(stdout.match(/%left.*/g)).toEqual(['%left "+" ;']);
});
