import { sampleSentences } from "@cfg/core";
import { rulesFor } from "@cfg/core/engine";
import { createParser } from "@cfg/pops";
import { createOracle, FAMILIES, randomGrammar } from "@cfg/testkit";
import { expect, test } from "vitest";
import { AmbiguitySearch } from "../src/check/ambiguity-search.js";
import { Budget, OutOfTime } from "../src/check/budget.js";
import { project } from "./cli.js";
import { LIST, SUMS } from "./grammars.js";

const check = (grammar: string, flags = "") => project({ "g.cfg": grammar }).cfg(`check g.cfg${flags}`);
const findingsOf = async (grammar: string, flags = "") => JSON.parse((await check(grammar, ` --json${flags}`)).stdout);

test("a grammar that every engine runs", async () => {
  const { status, stdout, stderr } = await check(LIST);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /^g\.cfg: 2 rules, 6 tokens, starting at list; no problems\n\n {2}ll-k +yes +k = 1, [\d.]+ K?B/,
  );
  expect(stdout.match(/ yes /g)).toHaveLength(5);
  expect(stdout).toMatch(/Unambiguous: .*\nUse @cfg\/ll-k: .*\n$/);
});

test("an ambiguous grammar gets its conflicts and two trees side by side, on one screen", async () => {
  const { status, stdout } = await check(SUMS);
  expect(status).toBe(0);
  expect(stdout.match(/^Why not [\w-]+/gm)).toEqual(["Why not ll-k", "Why not semi-ll2", "Why not precedence"]);
  expect(stdout).toContain('Ambiguous: "n+n+n" has 2 derivations');
  expect(stdout).toMatch(/^ {4}E +│ {4}E "n"$|^ {4}E "n" +│ {4}E$/m);
  expect(stdout).toContain("Use @cfg/gss-pruned");
  expect(stdout.split("\n").length).toBeLessThan(40);
});

test("%ordered is offered to an ambiguous grammar only where it works", async () => {
  const remedyFor = async (grammar) => (await findingsOf(grammar)).ambiguity.remedy;
  expect((await check(SUMS)).stdout).toContain("or add %ordered ; to always get the first tree");
  expect(await remedyFor('S = S | "a" ;')).toBeUndefined();
  expect(await remedyFor('S = "a"+? "a"* ;')).toContain("first write any x+? as (x+)?");
});

test("an ordered grammar gets its first tree, and the alternatives that are never chosen", async () => {
  const grammar = '%ordered ; s = b | a ; a = "x" ; b = "x" ;';
  const { ambiguity, diagnostics } = await findingsOf(grammar);
  expect(ambiguity).toMatchObject({ ordered: true, trees: ['(s (b "x"))', '(s (a "x"))'] });
  expect(diagnostics).toMatchObject([{ code: "never-chosen", column: 20 }]);
  expect((await check(grammar)).stdout).toContain("%ordered takes the first.");
});

test("derivations that give the same tree are shown by their boundaries", async () => {
  const { stdout } = await check('S = "a"* "a"*;');
  expect(stdout).toContain('Ambiguous: "a" has 2 derivations, which give the same tree');
  expect(stdout).toContain('{"a"*: "a"} {"a"*:}');
});

test.each([
  ['S = "if" S "else" S | "if" S | "x"; %skip " ";', "if if x else x", "2"],
  ['S = "a" W W "b"; W = " "*;', "a b", "2"],
  ['S = (A+)*; A = "x" | ;', "", "Infinity"],
  ['S = A*; A = "a" | "a" "a";', "aa", "2"],
  ['S = L C | A R; L = "a" L "b" | "a" "b"; R = "b" R "c" | "b" "c"; A = "a"+; C = "c"+;', "abc", "2"],
  ['S = A "." | B "."; A = "x" "x" "x" A | "x" "x" "x"; B = "x" "x" "x" "x" "x" B?;', `${"x".repeat(15)}.`, "2"],
  ['S = (A | B)*; A = NAME ":" ; B = NAME ":" | "1"; NAME = /[a-z]{3}/;', "aaa:", "2"],
])("the shortest ambiguous sentence of %s is found", async (grammar, sentence, count) => {
  const { ambiguity } = await findingsOf(grammar);
  expect(ambiguity).toMatchObject({ verdict: "ambiguous", sentence, count });
  expect(ambiguity.trees).toHaveLength(2);
});

test("palindromes are unambiguous, but not called so, since no deterministic engine takes them", async () => {
  const { ambiguity } = await findingsOf('S = "a" S "a" | "b" S "b" | ;', " --budget 3");
  expect(ambiguity.verdict).toBe("undecided");
  expect(ambiguity.completeUpTo).toBeGreaterThanOrEqual(4);
});

test("the search tries every sentence of a small language, and knows that it has", () => {
  const grammar = 'S = A A "x" | B B "y"; A = "a" | "b"; B = "a" | "c" | "d";';
  const search = new AmbiguitySearch(rulesFor(grammar), createParser(grammar));
  search.run([], undefined, 1000);
  expect([search.witness, search.tried, search.completeUpTo]).toEqual([undefined, 4 + 9, Infinity]);
});

test("--json has every conflict with its example and remedy", async () => {
  const { ok, engines, recommendation } = await findingsOf(SUMS);
  expect([ok, recommendation.engine]).toEqual([true, "gss-pruned"]);
  expect(engines.map(({ runs }: { runs: string }) => runs)).toEqual(["no", "no", "no", "yes", "yes"]);
  expect(engines[0].conflicts[0]).toMatchObject({ line: 1, remedy: expect.stringContaining("%left") });
  expect(engines[0].conflicts[0].example.slice(0, 4)).toEqual(['"n"', '"+"', '"n"', '"+"']);
});

test("errors give status 2, as text or as JSON; warnings do not", async () => {
  expect(await check("S = x;")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^g\.cfg:1:5: /),
  });
  expect(await findingsOf("S = x;")).toMatchObject({ ok: false, diagnostics: [{ code: "undefined-name", column: 5 }] });
  const { status, stdout, stderr } = await check('S = "a"; T = "b";');
  expect([status, /; 1 warning\n/.test(stdout), /^g\.cfg:1:10: warning/.test(stderr)]).toEqual([0, true, true]);
});

test("--engine fails unless that engine runs the grammar", async () => {
  expect((await check(SUMS, " --engine ll-k")).status).toBe(1);
  expect((await check(SUMS, " --engine pops")).status).toBe(0);
});

test("what a limit or the budget stops is undecided, and names the flag", async () => {
  const limited = await findingsOf(LIST, " --max-table-size 3");
  expect(limited.engines[0]).toMatchObject({ runs: "undecided", reason: expect.stringContaining("--max-table-size") });
  const { status, stdout } = await check(LIST, " --budget 0.0001");
  expect([status, stdout.match(/ undecided +its time ran out/g)?.length]).toEqual([0, 5]);
  expect(stdout).toContain("Ambiguity undecided: no sentence was tried");
});

test("the budget stops a step that never returns", () => {
  const forever = () => {
    for (;;);
  };
  expect(() => new Budget(0.05).spend(1, forever)).toThrow(OutOfTime);
});

test("on random grammars, the oracle bears out every claim about ambiguity", async () => {
  const verdicts = new Set<string>();
  for (const grammar of FAMILIES.flatMap((family) =>
    Array.from({ length: 3 }, (_, index) => randomGrammar(family, index)),
  )) {
    const { ambiguity } = await findingsOf(grammar, " --budget 2");
    const oracle = createOracle(grammar);
    verdicts.add(ambiguity.verdict);
    if (ambiguity.verdict === "ambiguous") {
      const verdict = oracle.judge(ambiguity.sentence);
      expect(verdict.accepted && String(verdict.count), grammar).toBe(ambiguity.count);
      expect(ambiguity.count).not.toBe("1");
      for (const tree of ambiguity.trees) expect(verdict.accepted && verdict.hasTree(tree), grammar).toBe(true);
      continue;
    }
    const bound = ambiguity.verdict === "unambiguous" || ambiguity.completeUpTo === "all" ? 12 : ambiguity.completeUpTo;
    for (const text of sampleSentences(grammar).filter((one) => oracle.tokens(one).length <= bound)) {
      expect(oracle.judge(text), grammar).toMatchObject({ count: 1n });
    }
  }
  expect([...verdicts]).toEqual(expect.arrayContaining(["ambiguous", "unambiguous"]));
});

test("a sentence whose trees are too large to build does not lose the rest of the report", async () => {
  const doubling = Array.from({ length: 40 }, (_, at) => `A${at} = A${at + 1} A${at + 1};`).join(" ");
  const { status, stdout } = await check(
    `S = A0 "x" | A0 X; X = "x"; ${doubling} A40 = ;`,
    " --max-work 1e5 --budget 2",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/gss-pruned +yes.*Ambiguity undecided.*--max-work/s);
});

test.each([
  // The first is LALR(1). In the second, only canonical LR(1) keeps the states after "a" and "b" apart.
  's = "a" "(" e "c" | "a" "(" f "d" | "b" "(" g "c" ; e = "e" e | "e" ; f = "e" f | "e" ; g = "e" g | "e" ;',
  's = "a" "(" e "c" | "a" "(" f "d" | "b" "(" f "c" | "b" "(" e "d" ; e = "e" e | "e" ; f = "e" f | "e" ;',
])("an LR(1) automaton shows that %s is unambiguous", async (grammar) => {
  const { stdout } = await project({ "g.cfg": grammar }).cfg("check g.cfg --json --budget 4");
  expect(JSON.parse(stdout).ambiguity).toEqual({ verdict: "unambiguous", provedBy: "LR(1)" });
});
