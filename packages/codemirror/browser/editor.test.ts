import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { build } from "rolldown";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { launchOptions } from "../../../scripts/chromium.mjs";

const example = (path) => readFileSync(new URL(`../../../examples/${path}`, import.meta.url), "utf8");
const JSON_GRAMMAR = example("json/json.cfg");
const PASCAL = example("pascal/pascal.cfg");

/** In CodeMirror's default theme. */
const [KEYWORD, STRING, COMMENT] = ["rgb(119, 0, 136)", "rgb(170, 17, 17)", "rgb(153, 68, 0)"];

let browser: Browser;
let page: Page;
const complaints = [];

beforeAll(async () => {
  const input = fileURLToPath(new URL("page.ts", import.meta.url));
  const { output } = await build({ input, write: false, output: { format: "iife" } });
  browser = await chromium.launch(launchOptions());
  page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => complaints.push(message.text()));
  await page.setContent("<!doctype html>");
  await page.addScriptTag({ content: output[0].code });
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

const show = (...given) => page.evaluate((all) => globalThis.show(...all), given);
const textOf = (selector) => expect.poll(async () => (await page.locator(selector).allTextContents()).join("|"));
const content = () => page.evaluate(() => globalThis.view.state.doc.toString());

const coloured = (colour) =>
  page
    .locator(".cm-line span")
    .evaluateAll(
      (spans, wanted) =>
        spans.filter((span) => getComputedStyle(span).color === wanted).map((span) => span.textContent),
      colour,
    );

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("a program is coloured and indented as it is typed, and its brackets match", async () => {
  await show(PASCAL, "");
  await page.keyboard.type("program p; (* hi *)\nbegin\nwriteln('end');\nend.");
  expect(await content()).toBe("program p; (* hi *)\nbegin\n  writeln('end');\nend.");
  expect(await Promise.all([KEYWORD, STRING, COMMENT].map(coloured))).toEqual([
    ["program", "begin", "end"],
    ["'end'"],
    ["(* hi *)"],
  ]);
  await press("ArrowLeft");
  await textOf(".cm-matchingBracket").toBe("begin|end");
});

test("a syntax error is marked, says what was expected, and goes with an undo", async () => {
  await show(JSON_GRAMMAR, '{"a": [1, 2]}');
  await press("End", "ArrowLeft", "ArrowLeft");
  await page.keyboard.type(" 33");
  await textOf(".cm-lintRange-error").toBe("33");
  await page.locator(".cm-lintRange-error").hover();
  await textOf(".cm-diagnosticText").toBe('expected "," or "]", but found NUMBER "33"');
  await press("Control+z");
  await textOf(".cm-lintRange-error").toBe("");
});

test("keywords and names are completed while typing, and signs on request", async () => {
  await show(PASCAL, "program p; var repaid: integer; begin ");
  await press("End");
  await page.keyboard.type("rep");
  await textOf(".cm-completionLabel").toBe("repaid|repeat");
  await page.locator(".cm-completionLabel", { hasText: "repaid" }).click();
  await press("Space", "Control+Space");
  await textOf(".cm-completionLabel").toContain(":=");
  expect(await content()).toMatch(/begin repaid $/);
});

test("the gutter folds, and a key toggles a comment", async () => {
  await show(example("config-language/config.cfg"), "a:\n  b = 1\n  c = 2\nd = 3\n");
  await page.locator('.cm-foldGutter [title="Fold line"]').click();
  await textOf(".cm-line").toBe("a:…|d = 3|");
  await page.locator(".cm-line", { hasText: "d = 3" }).click();
  await press("Control+/");
  expect(await coloured(COMMENT)).toEqual(["# d = 3"]);
});

test("the far end of a megabyte is coloured, and can be edited", async () => {
  const records = Array.from({ length: 25_000 }, (_, id) => ({ id, name: `n${id}` }));
  await show(JSON_GRAMMAR, JSON.stringify(records, null, 2));
  await press("Control+End");
  await expect.poll(() => coloured(STRING)).toContain('"n24999"');
  await textOf(".cm-matchingBracket").toBe("]");
  await press("ArrowUp", "End");
  await page.keyboard.type(',\n"last" 1');
  await textOf(".cm-lintRange-error").toBe("1");
  expect((await content()).split("\n").slice(-3)).toEqual(["  },", '  "last" 1', "]"]);
});
