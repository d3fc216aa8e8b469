import { expect } from "vitest";
import { parseErrorOf } from "./compare.js";
import type { Subject } from "./subject.js";

/** What `corpus/lexing.txt` cannot say. */
export function lexingTests(subject: Subject): void {
  subject.test("lexing: ^ matches after a byte-order mark, unless a rule asks for the mark", async () => {
    const { createParser } = subject.options;
    const script = await createParser("s = (H | W)* ; H = /^#!.*/ ; W = /\\S+/ ; %skip /\\s+/ ;");
    expect(String(script.parse("\ufeff#! b"))).toBe('(s (H "#! b"))');
    const marked = await createParser('s = "\\ufeff" "x" ;');
    expect([marked.accepts("\ufeffx"), marked.accepts("x")]).toEqual([true, false]);
  });

  subject.test("lexing: a token whose assertion fails is not called unfinished", async () => {
    const cases = [
      ["(?<=\\s)[a-z]+", "1a", ""],
      ["^#.*", "1\n#", ""],
      ["(?<=\\s\\s)[a-z]+;", "1a", ""],
      ["[a-z]+(?=\\()", "1 f", ""],
      ["([ab])\\1", "1 ab", ""],
      ["(?<=\\s)'[^']*'", "1 'a", "; the T that starts here is never finished"],
      ["(['\"]).*?\\1", "1 'a", "; the T that starts here is never finished"],
    ];
    for (const [pattern, text, hint] of cases) {
      const parser = await subject.options.createParser(`s = "1" T ; T = /${pattern}/ ; %skip /\\s+/ ;`);
      const { reason } = parseErrorOf(() => parser.parse(text));
      expect([pattern, /;.*/.exec(reason)?.[0] ?? ""]).toEqual([pattern, hint]);
    }
  });
}
