import { type CallerCode, type Chunks, ParseError, type Parser, type Tree } from "@cfg/core";
import { expect } from "vitest";
import { Random } from "../random/random.js";
import type { Subject } from "./subject.js";

const WORDS = "ID = /[a-z]+/ ; N = /[0-9]+/ ; %skip /\\s+/ ;";

const describe = (tree: Tree) => JSON.stringify(tree.toJSON({ full: true }));
const placeOf = ({ offset, line, column }: ParseError) => `error at ${offset}, ${line}:${column}`;

/** The trees of a stream, and then its error, as text. */
async function outcome(parser: Parser, chunks: Chunks, show = describe, showError = placeOf): Promise<string[]> {
  const results: string[] = [];
  try {
    for await (const tree of parser.each(chunks)) results.push(show(tree));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    results.push(showError(error));
  }
  return results;
}

/** What `each` should give, from `prefix` on the rest of the text again and again. */
function byPrefixes(parser: Parser, text: string, isBlank: (rest: string) => boolean): string[] {
  const results: string[] = [];
  for (let at = 0; !isBlank(text.slice(at)); ) {
    try {
      const { tree, end } = parser.prefix(text.slice(at));
      results.push(describe(tree));
      at += end;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const offset = at + error.offset;
      const lines = text.slice(0, offset).split(/\r\n?|\n/);
      return [...results, `error at ${offset}, ${lines.length}:${[...lines[lines.length - 1]].length + 1}`];
    }
  }
  return results;
}

function cut<Whole extends string | Uint8Array>(whole: Whole, sizeOf: () => number): Whole[] {
  const chunks: Whole[] = [];
  for (let at = 0; at < whole.length; at += chunks[chunks.length - 1].length) {
    chunks.push(whole.slice(at, at + sizeOf()) as Whole);
  }
  return chunks;
}

interface Language {
  readonly grammar: string;
  readonly code?: CallerCode;
  /** Texts are made of these, and now and then of one that is `bad`. */
  readonly pieces: readonly string[];
  readonly bad: string;
}

const LANGUAGES: Readonly<Record<string, Language>> = {
  "tokens that begin alike, and characters of every width": {
    grammar: `v = "[" v* "]" | N | F | ".." | S | "😀" | "😀é€" ; F = /[0-9]+\\.[0-9]+/ ; S = /"[^"\\n]*"/ ;
      DOC = /\\/\\*([^*]|\\*[^\\/])*\\*\\// ; N = /[0-9]+/ ; %skip DOC /\\s+/ ;`,
    pieces: ["[1 [] 2.5]", "1..2 ", "12 ", '"é€😀\ufffd"', "😀", "😀é€", "\r\n", "\r", "/* a\r\n*/[]", "\n"],
    bad: '["😀',
  },
  "line breaks as tokens": {
    grammar: 'row = F ++ "," ("\\r\\n" | "\\r" | "\\n") ; F = /[^,\\r\\n]+/ ;',
    pieces: ["a,b\r\n", "😀\r", "cd\n", "e,f,g\r\n"],
    bad: ",,",
  },
  "assertions in patterns": {
    grammar: `s = F | I | "." | L -> last | W ; F = /[0-9]+\\.(?!\\.)/ ; I = /[0-9]+/ ; L = /[a-z]+$/m ; W = /[a-z]+/ ;
      %skip /\\s+/ ;`,
    pieces: ["1.", "1..", "ab", " ", "\r\n", "2"],
    bad: "@",
  },
  "patterns for JavaScript's matcher": {
    grammar: `s = CALL -> call | N | Q | "(" ; CALL = /[0-9]+(?=\\s*\\(\\()/ ; N = /[0-9]+/ ; Q = /(['"])[a-z'"]*?\\1/ ;
      %skip /\\s+/ ;`,
    pieces: ["12", "  ", "(", "((", `'a"b'`, `"a'"`],
    bad: "@",
  },
  "modes and contextual tokens": {
    grammar: `s = K "=" (V | '"' (T | "{" s "}")* '"') ; K = /[a-z]+/ ; V = /[a-z0-9]+/ ; T = /[^"{]+/ ; %contextual V ;
      %skip /\\s+/ ; %mode main '"' -> push text "}" -> pop ; %mode text T "{" -> push main '"' -> pop ;`,
    pieces: ["a=b1 ", 'a="x y{b = c}z"', "k = v\n"],
    bad: '="',
  },
  "guards at the end": {
    grammar: `s = ID ("+" ID | &%adjacent "(" ")")* (";" | &%newline | &%end) | N !"+" ; ${WORDS}`,
    pieces: ["a\n", "a\n+ b\r\n", "a();", "a;", "1 ", "a + b\n\n"],
    bad: "a ()",
  },
  "guards of the caller's that look ahead": {
    grammar: `s = &pair ID ID N -> pair | !pair ID -> one | N ; %guard pair ; ${WORDS}`,
    code: { guards: { pair: (at) => at.token(1)?.type === "ID" && at.token(2)?.text === "12" } },
    pieces: ["a ", "bc ", "12 ", "123 ", "1 "],
    bad: "@",
  },
  "tokens of the caller's": {
    grammar: `s = DOC | "<" | ID ; %external DOC ; ${WORDS}`,
    code: {
      externals: {
        DOC(text, at) {
          const close = text.indexOf(">>", at);
          return text.startsWith("<<", at) && close >= 0 ? close + 2 : undefined;
        },
      },
    },
    pieces: ["<<a\nb>>", "< ", "a ", "<<>>"],
    bad: "@",
  },
};

/** `each`: a stream of records. */
export function streamTests(subject: Subject): void {
  for (const [name, { grammar, code, pieces, bad }] of Object.entries(LANGUAGES)) {
    subject.test(`where chunks break never matters: ${name}`, async () => {
      const parser = await subject.build(grammar, undefined, code);
      if (!parser) return;
      const random = new Random(name);
      const isBlank = (rest: string) => (grammar.includes("%skip") ? rest.trim() : rest) === "";
      for (let trial = 0; trial < subject.scaled(8); trial++) {
        const text = Array.from({ length: 4 + 8 * trial }, () => (random.chance(2) ? bad : random.pick(pieces))).join(
          "",
        );
        expect(await outcome(parser, [text]), text).toEqual(byPrefixes(parser, text, isBlank));
        const inFull = (chunks: Chunks) => outcome(parser, chunks, describe, (error) => error.offset + error.message);
        const whole = await inFull([text]);
        for (const sizeOf of [() => 1, () => random.below(9)]) {
          expect(await inFull(cut(text, sizeOf)), text).toEqual(whole);
          expect(await inFull(cut(new TextEncoder().encode(text), sizeOf)), text).toEqual(whole);
        }
      }
    });
  }

  subject.test("a bad record is an error at its place in the stream, after the good ones", async () => {
    const parser = await subject.build(`s = "[" N* "]" ; ${WORDS}`);
    if (!parser) return;
    const text = `${"[1 2]\r\n".repeat(5000)}[] [3 x] [4]\n[5]\n`;
    const results = await outcome(
      parser,
      cut(text, () => 1000),
      String,
      (error) => `${error.offset} ${error.message}`,
    );
    expect([results.length, results[5000]]).toEqual([5002, '(s "[" "]")']);
    expect(results[5001]).toBe(
      '35006 5001:7: expected "]" or N, but found ID "x"\n  5001 | [] [3 x] [4]\n       |       ^',
    );
  });

  subject.test("each refuses %indent", async () => {
    const parser = await subject.build(
      "s = ID NEWLINE (INDENT s DEDENT)? ; ID = /a/ ; %indent INDENT DEDENT NEWLINE ;",
    );
    if (parser) expect(() => parser.each([])).toThrow("%indent");
  });
}
