import { readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseGrammar } from "@cfg/core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { readStatements } from "../src/grammars/statements.js";
import { offsetIn, positionIn, startClient, textIn } from "./client.js";
import { GRAMMAR_SERVER, PATIENCE } from "./servers.js";

let client: Awaited<ReturnType<typeof startClient>>;
beforeAll(async () => {
  client = await startClient(GRAMMAR_SERVER);
});
afterAll(async () => expect(await client.stop()).toBe(0));

/** Each test has a folder of its own in the one workspace. */
let folder = 0;
const opened = new Map();
afterEach(async () => {
  for (const name of opened.keys()) await client.close(name);
  opened.clear();
  folder++;
});

const named = (name) => `${folder}/${name}`;
const save = (files) => Object.entries(files).map(([name, text]) => client.write(named(name), text));
const problems = (name) => expect.poll(() => client.diagnostics(named(name)), PATIENCE);

/** Opens a text, and gives what asks about the place of its `‸`. */
async function open(name, marked) {
  opened.set(named(name), marked.replace("‸", ""));
  await client.open(named(name), marked.replace("‸", ""));
  return (method, more = {}) => client.ask(method, named(name), { position: positionIn(marked), ...more });
}

const nameOf = (uri) => relative(join(client.cwd, String(folder)), fileURLToPath(uri));
const places = (locations) =>
  locations.map(({ uri, range: { start } }) => `${nameOf(uri)}:${start.line}:${start.character}`);

/** The texts that a rename gives, by file. */
async function renamed(ask, newName) {
  const { changes } = await ask("rename", { newName });
  const entries = Object.entries(changes).map(([uri, edits]) => {
    const before = opened.get(named(nameOf(uri))) ?? readFileSync(fileURLToPath(uri), "utf8").replace("\ufeff", "");
    const apply = (text, { range, newText }) =>
      text.slice(0, offsetIn(before, range.start)) + newText + text.slice(offsetIn(before, range.end));
    return [nameOf(uri), edits.reduceRight(apply, before)];
  });
  return Object.fromEntries(entries);
}

describe("diagnostics", () => {
  test("have their places, codes and remedies, and follow changes", async () => {
    await open("g.cfg", '\ufeffs = "a"\r  "😀" valeu ;\r\nvalue = "1" ;');
    await problems("g.cfg").toEqual(["1:7 valeu is not defined\ndid you mean value?"]);
    const range = { start: { line: 1, character: 7 }, end: { line: 1, character: 12 } };
    expect(client.report(named("g.cfg")).diagnostics).toMatchObject([{ range, severity: 1, code: "undefined-name" }]);
    await client.change(named("g.cfg"), { range, text: "" });
    await problems("g.cfg").toEqual([expect.stringMatching(/^2:0 the rule value is never used\n./)]);
    expect(client.report(named("g.cfg")).diagnostics).toMatchObject([{ severity: 2, tags: [1] }]);
  });

  test("go by the unsaved text of an imported file, and by the saved one when it is closed", async () => {
    save({ "lib.cfg": "N = /[0-9]+/ ;" });
    await open("g.cfg", '%import "./lib.cfg" ;\ns = N ;');
    await problems("g.cfg").toEqual([]);
    await open("lib.cfg", "NUMBER = /[0-9]+/ ;");
    await problems("g.cfg").toEqual([expect.stringMatching(/^1:4 N is not defined/)]);
    await client.close(named("lib.cfg"));
    await problems("g.cfg").toEqual([]);
  });

  test("of an imported file are those that it has as a part of its importers", async () => {
    save({ "g.cfg": '%import "./parts/lib.cfg" ; s = list ; item = "a" ;' });
    await open("parts/lib.cfg", "list = item* ; spare = item ;");
    await problems("parts/lib.cfg").toEqual([]);
  });

  test("tell of a missing import and of a broken one, until the importer is closed", async () => {
    save({ "lib.cfg": Buffer.from("\ufeffa = b ;", "utf16le") });
    await open("one.cfg", '%import "./gone.cfg" ; s = "a" ;');
    await open("g.cfg", '%import "./lib.cfg" ; s = a ;');
    await problems("one.cfg").toEqual([
      expect.stringMatching(/^0:8 cannot import "\.\/gone\.cfg": there is no such file/),
    ]);
    await problems("g.cfg").toEqual(["0:8 ./lib.cfg has an error: b is not defined"]);
    await problems("lib.cfg").toEqual([expect.stringMatching(/^0:4 b is not defined/)]);
    await client.close(named("g.cfg"));
    await problems("lib.cfg").toEqual([]);
  });

  test("say when a limit is met, and come for a text that is no file", async () => {
    await open("g.cfg", `s = ${"(".repeat(300)}"a"${")".repeat(300)} ;`);
    await problems("g.cfg").toEqual([
      expect.stringMatching(/^0:0 cannot check this grammar: the nesting of a rule passed/),
    ]);
    await client.open("untitled:1", "s = t ;");
    await expect.poll(() => client.diagnostics("untitled:1"), PATIENCE).toHaveLength(1);
    await client.close("untitled:1");
  });
});

describe("go to definition", () => {
  test("crosses imports both ways, cycles too, and ignores a byte-order mark on the disk", async () => {
    save({ "lib.cfg": '\ufeffN = /1/ ; %import "./g.cfg" ;', "top.cfg": '%import "./part.cfg" ;\nitem = "a" ;' });
    expect(places(await (await open("g.cfg", '%import "./lib.cfg" ; s = N‸ ;'))("definition"))).toEqual([
      "lib.cfg:0:0",
    ]);
    expect(places(await (await open("part.cfg", "list = it‸em* ;"))("definition"))).toEqual(["top.cfg:1:0"]);
    expect(places(await (await open("h.cfg", '%import "./l‸ib.cfg" ;'))("definition"))).toEqual(["lib.cfg:0:0"]);
  });

  test.each([
    ['X = "x" ;\nlist<X> = ‸X* ;', "1:5"],
    ['s = e<+‸In> ;\ne<In> = &In "in" ;', "1:2"],
    ["s = &‸ok ;\n%guard ok ;", "1:7"],
    ['s = "-" s %prec ‸NEG ;\n%right NEG ;', "1:7"],
    ["%left ‸OP ;\nOP = /x/ ;", "1:0"],
    ["s = ‸NL ;\n%indent IN OUT NL ;", "1:15"],
    ['text = "a" ; %mode main "a" -> push ‸text ;\n%mode text "b" -> pop ;', "1:6"],
    ["s = ( | ‸t ) ) ? : \nt = ( ;", "1:0"],
    ['s = ‸`a b` ;\n`a\\x20b` = "x" ;', "1:0"],
  ])("in %j", async (text, place) => {
    expect(places(await (await open("g.cfg", text))("definition"))).toEqual([`g.cfg:${place}`]);
  });

  test.each(['s = ‸s:"a" ;', 's = "a" -> ‸s ;', 's = "‸s" ; ', "s = ; // ‸s", "s = ‸t ;"])(
    "finds nothing in %j",
    async (text) => {
      expect(await (await open("g.cfg", text))("definition")).toEqual([]);
    },
  );
});

describe("references and rename", () => {
  test("reach every grammar that shares the name, open or not, and no other", async () => {
    save({
      "lib.cfg": "\ufeffN = /1/ ;\r\n%name N 'a number' ;",
      "deep/user.cfg": '%import "../lib.cfg" ; s = N ;',
      "stranger.cfg": "s = N ; N = /2/ ;",
    });
    const ask = await open("g.cfg", '%import "./lib.cfg" ;\ns = N:‸N -> N ; // N');
    const references = async (includeDeclaration) =>
      places(await ask("references", { context: { includeDeclaration } })).sort();
    expect(await references(false)).toEqual(["deep/user.cfg:0:27", "g.cfg:1:6", "lib.cfg:1:6"]);
    expect(await references(true)).toContain("lib.cfg:0:0");
    expect(await renamed(ask, "NUMBER")).toEqual({
      "g.cfg": '%import "./lib.cfg" ;\ns = N:NUMBER -> N ; // N',
      "lib.cfg": "NUMBER = /1/ ;\r\n%name NUMBER 'a number' ;",
      "deep/user.cfg": '%import "../lib.cfg" ; s = NUMBER ;',
    });
    expect(Object.keys(await renamed(await open("g.cfg", '%import "./lib.cfg" ; ‸s = N ;'), "t"))).toEqual(["g.cfg"]);
  });

  test.skipIf(process.platform === "win32")("take a file once, however it is reached", async () => {
    save({ "lib.cfg": "N = /1/ ;" });
    symlinkSync("lib.cfg", join(client.cwd, named("link.cfg")));
    const ask = await open("g.cfg", '%import "./lib.cfg" "./link.cfg" ; s = ‸N ;');
    expect(Object.keys(await renamed(ask, "M"))).toHaveLength(2);
  });

  test.each([
    [
      's = e<+In> f<~In> ; e<‸In> = &In "a" | f<In> ; f<In> = "b" ;',
      "On",
      's = e<+On> f<~In> ; e<On> = &On "a" | f<On> ; f<In> = "b" ;',
    ],
    ['s = ‸X l<X> ; l<X> = X ; X = "x" ;', "Y", 's = Y l<Y> ; l<X> = X ; Y = "x" ;'],
    ['s = ‸a ) a ( ; a = "x" a', "date-time", 's = `date-time` ) `date-time` ( ; `date-time` = "x" `date-time`'],
    ['s = `‸a b` ; `a b` = "x" ;', "`c`", 's = `c` ; `c` = "x" ;'],
  ])("in %j", async (text, name, result) => {
    expect(await renamed(await open("g.cfg", text), name)).toEqual({ "g.cfg": result });
  });

  test.each([
    ['s = ‸a b ;\na = "a" ;\nb = "b" ;', "b", "b is already in use, in line 3"],
    ['l<X> = X ‸a ; a = "a" ;', "X", "X is already in use"],
    ['l<‸X> = X a ; a = "a" ;', "a", "a is already in use"],
    ['%mode ‸main "a" ;', "first", "cannot be renamed"],
    ["‸s = ;", " ", "the new name is empty"],
  ])("refuse to change the meaning of %j", async (text, newName, message) => {
    await expect((await open("g.cfg", text))("rename", { newName })).rejects.toThrow(message);
  });

  test.each(["config-language/config.cfg", "pascal/pascal.cfg"])(
    "leave %s valid with every name changed",
    async (path) => {
      let text = readFileSync(new URL(`../../../examples/${path}`, import.meta.url), "utf8");
      const { rules, tokens } = parseGrammar(text);
      const names = [...rules, ...tokens].flatMap(({ name }) => name ?? []);
      for (const name of names) {
        const ask = await open("g.cfg", text.replace(new RegExp(`^${name} += `, "m"), "‸$&"));
        text = (await renamed(ask, `${name}2`))["g.cfg"];
      }
      const after = parseGrammar(text);
      expect([after.warnings, [...after.rules, ...after.tokens].flatMap(({ name }) => name ?? [])]).toEqual([
        [],
        names.map((name) => `${name}2`),
      ]);
    },
  );
});

test("every name in the JavaScript grammar, with its templates and switches, leads to one definition", () => {
  const text = readFileSync(new URL("../../../examples/javascript/javascript.cfg", import.meta.url), "utf8");
  const mentions = readStatements(text).flatMap((statement) => statement.mentions);
  const defined = mentions.filter(({ defines }) => defines);
  const count = ({ scope, name }) => defined.filter((one) => one.scope === scope && one.name === name).length;
  expect(mentions.filter((mention) => count(mention) !== 1).map(({ name }) => name)).toEqual([]);
  expect(mentions.length).toBeGreaterThan(1000);
});

test("a hover shows the definition with its comments, as text", async () => {
  save({ "lib.cfg": 'a = "a" ; // of a\r\n// far\r\n\r\n// A fence.\r\nfence = "```"\r\n  | a ; b = "b" ;' });
  const hover = async (text) => (await (await open("g.cfg", `%import "./lib.cfg" ; ${text}`))("hover"))?.contents.value;
  expect(await hover("s = ‸fence ;")).toBe('````cfg\n// lib.cfg\n// A fence.\nfence = "```"\n  | a ;\n````');
  expect(await hover("s = ‸b ;")).toBe('```cfg\n// lib.cfg\nb = "b" ;\n```');
  expect(await hover("s = ‸c ;")).toBeUndefined();
});

test("the outline lists what is defined, in a broken file too", async () => {
  const text = 'e = e "+" e -> add | ( ;\nlist<X> = X* ;\nN = /1/ ;\n%guard a b ;\n%left LOW ;\n%mode m N ;';
  const symbols = await (await open("g.cfg", text))("documentSymbol");
  expect(
    symbols.map(({ name, detail, range, children }) => [
      name,
      detail,
      textIn(text, range),
      ...children.map((one) => one.name),
    ]),
  ).toEqual([
    ["e", "rule", 'e = e "+" e -> add | ( ;', "add"],
    ["list", "template", "list<X> = X* ;"],
    ["N", "token", "N = /1/ ;"],
    ["a", "guard", "a"],
    ["b", "guard", "b"],
    ["m", "mode", "%mode m N ;"],
  ]);
});

test("names are completed from the whole grammar, but not in a literal or a comment", async () => {
  save({ "lib.cfg": "N = /1/ ; other<Y> = Y ;" });
  const offers = async (text) =>
    (await (await open("g.cfg", `%import "./lib.cfg" ; ${text}`))("completion")).map(({ label }) => label);
  expect(await offers("list<X> = ‸ ;")).toEqual(["list", "X", "N", "other"]);
  for (const text of ['s = "‸" ;', 's = "a‸', "s = ; // ‸", "s = /* ‸ */ ;"]) expect(await offers(text)).toEqual([]);
});

test("a grammar has semantic tokens", async () => {
  const text = '/* a\nb */ l<X> = key:X n "x" -> y ;\nn = /1/i ; %mode m n -> pop ; // c';
  await open("g.cfg", text);
  expect((await client.tokens(named("g.cfg"), text)).filter((one) => !one.endsWith(":operator")).join(" ")).toBe(
    '/* a:comment b */:comment l:function X:typeParameter key:property X:typeParameter n:type "x":string y:enumMember ' +
      "n:type /1/i:regexp %mode:keyword m:namespace n:type pop:keyword // c:comment",
  );
});
