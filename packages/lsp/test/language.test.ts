import { afterAll, beforeAll, expect, test } from "vitest";
import { positionIn, startClient, textIn } from "./client.js";
import { languageServer, PATIENCE } from "./servers.js";

const GRAMMAR = `
  program   = statement* ;
  statement = "let" &allowed NAME "=" value ";" | "{" statement* "}" ;
  value     = NAME | NUMBER | STRING | "[" value ** "," "]" ;
  NAME = /\\p{L}+/ ; NUMBER = /[0-9]+/ ; STRING = /"[^"]*"/ ;
  %guard allowed ;
  %skip /\\s+/ /\\/\\*.*?\\*\\//s ;`;
const CODE = `{ guards: { allowed(at) {
  console.log("asked");
  if (at.token(0)?.text === "crash") throw new Error("my own fault");
  return true;
} } }`;

let client: Awaited<ReturnType<typeof startClient>>;
beforeAll(async () => {
  const initializationOptions = { highlight: { "value/NAME": "label" } };
  client = await startClient(languageServer(GRAMMAR, CODE), {}, { initializationOptions });
});
afterAll(async () => expect(await client.stop()).toBe(0));

const errors = (name) => expect.poll(() => client.diagnostics(name), PATIENCE);
const range = (line, from, to = from, endLine = line) => ({
  start: { line, character: from },
  end: { line: endLine, character: to },
});

test.each([
  ["LF", "", "\n"],
  ["CR LF and a byte-order mark", "\ufeff", "\r\n"],
  ["CR", "", "\r"],
])("errors follow incremental changes, in UTF-16, with %s", async (name, mark, end) => {
  await client.open(name, `${mark}let a = 1;${end}let b = "😀" 2;${end}`);
  await errors(name).toEqual(['1:13 expected ";", but found NUMBER "2"']);
  await client.change(
    name,
    { range: range(1, 12, 14), text: "" },
    { range: range(0, mark.length + 8, mark.length + 9), text: "" },
  );
  await errors(name).toEqual([`0:${mark.length + 8} expected "[", NAME, NUMBER or STRING, but found ";"`]);
  await client.change(name, { range: range(0, 0, 0, 1), text: "" });
  await errors(name).toEqual([]);
  expect(await client.tokens(name, 'let b = "😀";')).toEqual([
    "let:keyword",
    "b:variable",
    "=:operator",
    '"😀":string',
  ]);
  await client.change(name, { text: "let" });
  await errors(name).toHaveLength(1);
  await client.close(name);
  await errors(name).toEqual([]);
});

test("completion offers keywords, signs and nearby names, in place of what has been typed", async () => {
  const offers = async (marked) => {
    const text = marked.replace("‸", "");
    await client.open("untitled:1", text);
    const items = await client.ask("completion", "untitled:1", { position: positionIn(marked) });
    return items.map(({ textEdit }) => `${textIn(text, textEdit.range)}→${textEdit.newText}`);
  };
  expect(await offers('let a = "😀";\r\nle‸')).toEqual(["le→let"]);
  expect(await offers("let size = 1; let b = ‸")).toEqual(["→[", "→size", "→b"]);
  expect(await offers("/* le‸ */")).toEqual([]);
});

const TEXT = ["/* one", "   two */", "{", "  let a = [", "    1, [b],", '    "x', 'y"', "  ];", "}"].join("\r\n");

test("brackets and comments fold, and the closing line stays in view", async () => {
  await client.open("folds", TEXT);
  expect(await client.ask("foldingRange", "folds")).toEqual([
    { startLine: 0, endLine: 1, kind: "comment" },
    { startLine: 2, endLine: 7 },
    { startLine: 3, endLine: 6 },
  ]);
});

test("a selection grows node by node", async () => {
  await client.open("grow", "{ let a = [1, [b]]; } ");
  const [inWord, atEnd] = await client.ask("selectionRange", "grow", {
    positions: [16, 22].map((character) => ({ line: 0, character })),
  });
  const texts = (selection) =>
    selection ? [textIn("{ let a = [1, [b]]; } ", selection.range), ...texts(selection.parent)] : [];
  expect(texts(inWord)).toEqual([
    "b",
    "[b]",
    "[1, [b]]",
    "let a = [1, [b]];",
    "{ let a = [1, [b]]; }",
    "{ let a = [1, [b]]; } ",
  ]);
  expect(texts(atEnd)).toEqual(["{ let a = [1, [b]]; } "]);
});

test("a very deep text gets its innermost selections, and its folds", async () => {
  await client.open("deep", `let a = ${"[\n".repeat(20_000)}${"]\n".repeat(20_000)};`);
  const [selection] = await client.ask("selectionRange", "deep", { positions: [{ line: 19_999, character: 0 }] });
  expect(selection.parent.range).toEqual(range(19_999, 0, 1, 20_000));
  expect(await client.ask("foldingRange", "deep")).toHaveLength(19_999);
});

test("semantic tokens are cut at line breaks, follow the client's map, and can be asked for a range", async () => {
  await client.open("tokens", TEXT);
  const inner = ["1:number", "b:label", '"x:string', 'y":string'];
  expect(await client.tokens("tokens", TEXT)).toEqual([
    "/* one:comment",
    "   two */:comment",
    "let:keyword",
    "a:variable",
    "=:operator",
    ...inner,
  ]);
  expect(await client.tokens("tokens", TEXT, range(4, 0, 0, 6))).toEqual(inner);
});

test("what the caller's code prints or throws does not harm the server", async () => {
  await client.open("code", "let crash = 1;");
  await errors("code").toEqual([expect.stringMatching(/^0:0 cannot parse this text: .*my own fault/)]);
  expect([await client.ask("foldingRange", "code"), await client.ask("foldingRange", "never opened")]).toEqual([
    [],
    null,
  ]);
  await client.change("code", { range: range(0, 4, 5), text: "" });
  await errors("code").toEqual([]);
  expect(client.log()).toContain("asked");
});

test("wrong settings are refused by name", async () => {
  const start = startClient(languageServer("s = ;"), {}, { initializationOptions: { folds: {} } });
  await expect(start).rejects.toThrow('initializationOptions: there is no option "folds"; did you mean fold?');
});
