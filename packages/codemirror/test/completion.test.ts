import { fromAntlr } from "@cfg/formats";
import { createParser } from "@cfg/gss-pruned";
import { CompletionContext } from "@codemirror/autocomplete";
import { expect, test } from "vitest";
import { SCRIPT, stateOf } from "./editing.js";

const QUERY = createParser(`
  query = ("from" table | "by" column | "as" ID)+ ; table = ID ; column = ID ;
  ID = /[a-z]+/ ; %skip " " ;`);

async function offers(parser, text, explicit, options?) {
  const state = stateOf(parser, text, options);
  const { head } = state.selection.main;
  const [source] = state.languageDataAt("autocomplete", head);
  const result = await source(new CompletionContext(state, head, explicit));
  return result && [state.sliceDoc(result.from, head), result.options.map(({ label }) => label).join(" ")];
}

test("on request, all that may follow is offered, with the names that are nearby", async () => {
  expect(await offers(SCRIPT, "let size = 1; let b = ‸; width;", true)).toEqual(["", "[ new true size b width"]);
  expect(await offers(SCRIPT, "let a ‸", true)).toEqual(["", ": ="]);
});

test("while a word is typed, the keywords that fit are offered, and never the word itself", async () => {
  expect(await offers(SCRIPT, "length; le‸", false)).toEqual(["le", "let length"]);
  expect(await offers(SCRIPT, "let a ‸", false)).toBe(null);
  for (const prose of ["// le‸", "/* a\nle‸ */", '"a\nle‸";']) expect(await offers(SCRIPT, prose, false)).toBe(null);
});

test("far into a long text, the parser is asked only on request", async () => {
  const text = `${"a;".repeat(26_000)} le‸`;
  expect([await offers(SCRIPT, text, false), await offers(SCRIPT, text, true)]).toEqual([null, ["le", "let a"]]);
});

test("the map gives the names for a rule or a token", async () => {
  const completions = { table: ["users", { label: "orders" }], column: async ({ pos }) => [`at${pos}`] };
  expect(await offers(QUERY, "as x from ‸", true, { completions })).toEqual(["", "users orders"]);
  expect(await offers(QUERY, "as x by ‸", true, { completions })).toEqual(["", "at8"]);
  expect(await offers(QUERY, "as x as ‸", true, { completions })).toEqual(["", "x"]);
  expect(await offers(QUERY, "as x as ‸", true, { completions: { ...completions, ID: ["any"] } })).toEqual(["", "any"]);
});

test("ANTLR's named keywords are offered by their texts, from a parser that answers later", async () => {
  const parser = createParser(fromAntlr("grammar G; s: K_GO | LP ; K_GO: [gG][oO] ; LP: '(' ;"));
  const later = { ...parser, complete: async (text, offset) => parser.complete(text, offset) };
  expect(await offers(later, "‸", true)).toEqual(["", "go ("]);
});
