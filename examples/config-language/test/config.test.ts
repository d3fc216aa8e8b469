// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the texts are of a language with the same syntax
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { sampleSentences } from "@cfg/core";
import { expect, test } from "vitest";
import { run } from "../src/command.js";
import { completeConfig } from "../src/complete.js";
import { describeConfig } from "../src/describe.js";
import { parser } from "../src/parser.js";
import { readConfig } from "../src/read.js";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const service = readFileSync(path("service.conf"), "utf8");
const mistakesOf = (text) =>
  readConfig(text).mistakes.map(({ line, column, reason }) => `${line}:${column}: ${reason}`);

test("the grammar has no warnings", () => {
  expect(parser.grammar.warnings).toEqual([]);
});

test.each([
  ["as it is", service],
  ["with CR LF", service.replaceAll("\n", "\r\n")],
  ["with tabs and no final line break", service.replaceAll("  ", "\t").trimEnd()],
])("the sample file, %s", (_, text) => {
  expect(readConfig(text).settings).toEqual({
    name: "shop",
    server: {
      host: "localhost",
      port: 8080,
      url: "http://localhost:8080/shop",
      limits: { compress: true, types: ["text/html", "application/json"] },
    },
    banner: "Serving <http://localhost:8080/shop> for $0",
  });
});

test("the nearest setting wins, escapes are read, and any word is a key", () => {
  const { settings } = readConfig('a = 1\ns:\n a = [2] + [a]\n __proto__ = a\nt = "\\${a}\\n# /* ${a}"');
  expect(JSON.stringify(settings)).toBe('{"a":1,"s":{"a":[2,1],"__proto__":[2,1]},"t":"${a}\\n# /* 1"}');
});

test("each mistake of syntax is reported once, in one run", () => {
  const { status, output } = run([path("broken.conf")]);
  expect([status, output.match(/(?<=conf:)\d+:\d+/g)]).toEqual([1, ["1:6", "4:3", "5:26", "6:31"]]);
});

test.each([
  ['a = "open\nb = 2\nc = [1 2]\n', ["1:10", "3:8"]],
  ["a = [1, 2\nb = 2\nc = 3\nd = 4 4\n", ["2:1", "4:7"]],
  ['s:\n  a = "${b\n  c = 1\n  d = 2\ne = [\n  1\n]\nf 3\n', ["3:3", "8:3"]],
  ["a 1\ns:\n  b = [1\nt:\n  c = 2\n", ["1:3", "3:9"]],
  ["a = 1\n/* open\nb = 2\n", ["2:1"]],
])("%j has one error for each mistake", (text, places) => {
  expect(mistakesOf(text).map((mistake) => mistake.split(": ")[0])).toEqual(places);
});

test("each mistake of meaning is reported once", () => {
  expect(mistakesOf('a = b\nc = a + 1\nc = 1 + "x"\ns:\n  d = s\n')).toEqual([
    "1:5: b is not set; set it above this line, or put it in quotes",
    "3:5: + needs all numbers, all strings or all lists",
    "3:1: c is already set in this section; remove one of the two",
    "5:7: s is a section; name one of its settings",
  ]);
});

test("a key that is set twice is marked in a code frame", () => {
  expect(readConfig("s:\n  port = 1\n  port = 2\n").mistakes.map(({ message }) => message)).toEqual([
    "3:3: port is already set in this section; remove one of the two\n  3 |   port = 2\n    |   ^^^^",
  ]);
});

test("a doc comment belongs to the entry after it, wherever blocks open and close", () => {
  const text =
    "## one\ns:\n  ## two\n  # plain\n  /* c */\n  a = [ ## nobody's\n 1]\n  t:\n    b = 1\n## three\nc = 2\n## last";
  expect(describeConfig(text)).toEqual([
    { path: "s", line: 2, text: "one" },
    { path: "s.a", line: 6, text: "two" },
    { path: "c", line: 11, text: "three" },
  ]);
  expect(run([path("service.conf"), "--describe"]).output).toBe(
    "server (line 5): Where the shop is served.\nserver.port (line 9): Ports below 1024 need more rights.",
  );
});

test.each([
  ["title = 1\nb = t|", ["title", "true"]],
  ["a = 1\ns:\n  b = 2\n  c = |\nd = 3", ["b", "a", "[", '"', "false", "true"]],
  ['s:\n  host = 1\n  port = 2\nu = "x${s.h|}"', ["s.host"]],
  ["s:\n  host = 1\nu = [1,\n  s.|", ["s.host"]],
  ["first 1\nfast = 2\nb = f|", ["first", "fast", "false"]],
  ["key |", [":", "="]],
  ["a = 1 # t|", []],
  ["a = 1 /* t| */", []],
])("completion of %j", (marked, words) => {
  expect(completeConfig(marked.replace("|", ""), marked.indexOf("|")).words).toEqual(words);
});

test("random files parse, and completion copes with every offset in them", () => {
  for (const text of sampleSentences(parser.grammar, { count: 15 })) {
    expect(parser.recover(text).errors).toEqual([]);
    for (let offset = 0; offset <= text.length; offset++) {
      expect(completeConfig(text, offset).from).toBeLessThanOrEqual(offset);
    }
  }
});

test("the command", () => {
  expect(JSON.parse(run([path("service.conf")]).output).server.port).toBe(8080);
  expect(run([path("service.conf"), "10:20"])).toEqual({ status: 0, output: "host" });
  for (const args of [[], [path("none.conf")], [path("service.conf"), "x"], [path("service.conf"), "2:99"]]) {
    expect(run(args).status).toBe(2);
  }
});
