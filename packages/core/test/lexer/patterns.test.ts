import fc from "fast-check";
import { expect, test } from "vitest";
import { lexing } from "./lexing.js";

const ATOMS = ["a", "b", "k", "[ab]", "[^a]", ".", "\\w", "\\W", "\\s", "\\d", "é", "😀", "[a-é]", "\\p{Lu}", "\\n"];
const LETTERS = ["a", "a", "a", "b", "b", "A", "k", "\u212a", "1", " ", "\n", "é", "É", "€", "😀", "\ufffd"];
const GREEDY = ["*", "+", "?", "{2}", "{0,2}", "{1,}"];

const ASSERTIONS = [
  ...["^", "$", "\\b", "\\B", "(?=a)", "(?!b)", "(?<=a)", "(?<![ab])", "(?<=😀)", "(?!\\p{Lu})"],
  ...["(?=\\s|$)", "(?<!^|é)", "(?![^\\n])", "(?!\\d+)"],
];
/** These run on JavaScript's matcher. */
const LONG_ASSERTIONS = ["(?=ab)", "(?<!a.)"];

const withoutAssertions = (source) =>
  [...ASSERTIONS.toReversed(), ...LONG_ASSERTIONS].reduce(
    (rest, one) => rest.replaceAll(one === "^" ? /(?<!\[)\^/g : one, "(?:)"),
    source,
  );

const sources = (quantifiers, atoms = ATOMS) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.constantFrom(...atoms),
      fc.tuple(tie("term"), tie("term")).map(([a, b]) => `${a}${b}`),
      fc.tuple(tie("term"), fc.option(tie("term"), { nil: "" })).map(([a, b]) => `(?:${a}|${b})`),
      fc.tuple(tie("term"), fc.constantFrom(...quantifiers)).map(([a, quantifier]) => `(?:${a})${quantifier}`),
    ),
  })).term;
const patterns = (source) =>
  fc.record({ source, flags: fc.constantFrom("", "", "i", "s", "is", "m", "im") }).map(({ source, flags }) => ({
    source: new RegExp(`^${withoutAssertions(source)}$`, "u").test("") ? `${source}[ab]` : source,
    flags,
  }));
const texts = fc.array(
  fc.array(fc.constantFrom(...LETTERS), { maxLength: 9 }).map((letters) => letters.join("")),
  { minLength: 12, maxLength: 12 },
);

/** The end of a pattern's match by JavaScript's matcher: the longest, unless it is lazy or looks around. */
function matchEnd({ source, flags }, text, start) {
  if (/[*+?}]\?|\(\?<?[=!]|\\[bB]|\$|(?<!\[)\^/.test(source)) {
    const sticky = new RegExp(source, `${flags}uy`);
    sticky.lastIndex = start;
    return sticky.test(text) ? sticky.lastIndex : start;
  }
  const whole = new RegExp(`^(?:${source})$`, `${flags.replace("m", "")}u`);
  const rest = [...text.slice(start)];
  while (rest.length > 0 && !whole.test(rest.join(""))) rest.pop();
  return start + rest.join("").length;
}

/** Bad text is one character. After a mark it may be an unfinished token, so there it is as `found`, within its line. */
function endOfBadText(text, at, found) {
  const [first] = text.slice(at);
  if (/[\p{L}\p{N}]/u.test(first)) return at + first.length;
  const [, , end = 0] = found.find(([name, from, to]) => name === "!" && from <= at && at < to) ?? [];
  return Math.max(at + first.length, Math.min(end, `${text}\n`.indexOf("\n", at)));
}

function expectedSpans(tokens, text, found) {
  const spans = [];
  for (let at = 0; at < text.length; ) {
    const ends = tokens.map((token) => matchEnd(token, text, at));
    const longest = Math.max(...ends);
    const end = longest > at ? longest : endOfBadText(text, at, found);
    const name = longest > at ? `T${ends.indexOf(longest)}` : "!";
    if (name === "!" && spans.at(-1)?.[0] === "!") spans.at(-1)[2] = end;
    else spans.push([name, at, end]);
    at = end;
  }
  return spans;
}

const lookingAround = fc
  .tuple(fc.constantFrom("", "(?<=a)", "(?<!b)", "\\b"), sources(GREEDY), fc.constantFrom("", "(?=b)", "(?!a)", "\\b"))
  .map(([before, source, after]) => `${before}[abé]${source}${after}`);

test.each([
  ["greedy", sources(GREEDY)],
  ["lazy", sources([...GREEDY, "*?", "+?", "??", "{1,2}?"], ["a", "b", "[ab]", "."])],
  ["look-around", fc.oneof(lookingAround, sources(GREEDY))],
  ["asserting", sources([...GREEDY, "*?", "??"], [...ASSERTIONS, ...ATOMS])],
  ["densely asserting", sources([...GREEDY, "+?"], [...ASSERTIONS, ...LONG_ASSERTIONS, ".", "[^]", "\\w", "a"])],
])("random %s patterns cut texts as RegExp does", (_, source) => {
  fc.assert(
    fc.property(fc.array(patterns(source), { minLength: 1, maxLength: 3 }), texts, (tokens, inputs) => {
      const definitions = tokens.map(({ source, flags }, i) => `T${i} = /${source}/${flags} ;`);
      const { spans } = lexing(`s = (${tokens.map((_, i) => `T${i}`).join(" | ")})* ; ${definitions.join(" ")}`);
      for (const text of inputs) {
        const found = spans(text, true);
        const expected = expectedSpans(tokens, text, found);
        expect(found).toEqual(expected);
        expect(spans(text)).toEqual(
          expected
            .slice(0, expected.findIndex(([name]) => name === "!") + 1 || undefined)
            .map(([name, start, end]) => [name, start, name === "!" ? start + [...text.slice(start)][0].length : end]),
        );
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each([
  ["\\p{L}", ""],
  ["\\P{Nd}", ""],
  ["\\p{Script=Greek}", "i"],
  ["[^\\p{Ll}\\d]", "i"],
  ["\\P{Lu}", "i"],
  ["\\p{Cn}", ""],
  ["\\s", ""],
  ["\\W", "i"],
  ["[ß-ǅ𐐀]", "i"],
  [".", ""],
  ["[\\p{L}--[a-z]]", "v"],
  ["[[\\p{L}&&\\p{Script=Greek}]\\d]", "v"],
  ["[^[^\\w--\\d]--é]", "v"],
  ["\\P{Lu}", "iv"],
])("/%s/%s holds the code points that RegExp says", (source, flags) => {
  const { spans } = lexing(`s = T* ; T = /${source}/${flags} ;`);
  const expression = new RegExp(source, flags.includes("v") ? flags : `${flags}u`);
  const wrong = [];
  for (let code = 0; code < 0x110000; code += code < 0x2200 ? 1 : code < 0x20000 ? 7 : 1021) {
    const text = String.fromCodePoint(code);
    if (code !== 0xfeff && (spans(text)[0][0] === "T") !== expression.test(text)) wrong.push(code);
  }
  expect(wrong).toEqual([]);
});

test.each([
  ["[\\w-.]+", "a-b.c"],
  ["\\-\\#\\ ", "-# "],
  ["a{b}]", "a{b}]"],
  ["(['x]).*?\\1", "'ab'"],
  ["\\u{1F600}\\ud83d\\ude00", "😀😀"],
  ["\\ud800", "\ud800"],
])("/%s/ matches %j", (source, text) => {
  expect(lexing(`s = T ; T = /${source}/ ;`).spans(text)).toEqual([["T", 0, text.length]]);
});

test.each([
  ["[\\q{ab|abc|x}a]", "v", "abcabxa", "abc ab x a"],
  ["[\\q{ab|abc}a]\\B", "v", "abcab", "abc a !"],
  ["[\\q{ab|cd|e}--\\q{cd}]", "v", "abecd", "ab e !"],
  ["[\\q{ab|cd}&&\\q{CD}]", "iv", "cDab", "cD !"],
  ["x[\\q{}a]", "v", "xxa", "x xa"],
  ["[\\w-.]+", "v", "a-b.", "a-b."],
  ["[\\w--\\d]+", "v", "ab1", "ab !"],
  ["[\\p{RGI_Emoji}--\\q{😀}]", "v", "👍🏽🇸🇪😀", "👍🏽 🇸🇪 !"],
])("/%s/%s cuts %j", (source, flags, text, pieces) => {
  const spans = lexing(`s = T* ; T = /${source}/${flags} ;`).spans(text);
  expect(spans.map(([name, start, end]) => (name === "T" ? text.slice(start, end) : name)).join(" ")).toBe(pieces);
});
