import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { encodeLink } from "../src/state/link.js";
import { BLANK } from "../src/state/state.js";
import { FROZEN_LINK } from "../test/frozen-link.js";
import { startSite } from "./site.js";

const VIEWS = ["Tree", "Readings", "Railroad", "LL(k)", "Semi-LL(2)", "Precedence", "Stack", "Forest"];
const LOOP = 'loop = "while" NAME ("do" | "repeat") NAME ; NAME = /[a-z]+/ ; %skip " " ;';

let site: Awaited<ReturnType<typeof startSite>>;
let page: Page;
let complaints = [];

/** One page serves every test, as it serves a user who follows one link after another. */
beforeAll(async () => {
  site = await startSite();
  page = await site.browser.newPage({
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => request.url().startsWith(site.address) || complaints.push(request.url()));
  await page.clock.install();
  await page.goto(site.address);
});
afterEach(() => {
  const seen = complaints;
  complaints = [];
  expect(seen).toEqual([]);
});
afterAll(() => site?.close());

const textOf = (selector) => expect.poll(async () => (await page.locator(selector).allTextContents()).join("|"));
const editor = (name) => page.getByRole("textbox", { name, exact: true });
const button = (name) => page.getByRole("button", { name, exact: true });
const idle = () => page.waitForSelector('.stop[data-activity="ready"]');
const focused = () =>
  page.evaluate(() => document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent);

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function follow(state) {
  await page.goto(`${site.address}#${await encodeLink({ ...BLANK, ...state })}`);
  await textOf(".editor .cm-content").toContain((state.grammar ?? state.program).split("\n")[0].slice(0, 20));
}

async function open(state) {
  await follow(state);
  await idle();
}

async function show(name) {
  await page.getByRole("tab", { name, exact: true }).click();
  await idle();
}

test("all five engines take the first example and give the same tree", async () => {
  await textOf(".engine .detail").toMatch(/^(parses in [\d.]+ [µm]s · same tree\nbuilt in [^|]+\|?){5}$/);
  await page.getByRole("treeitem", { name: /^add/ }).hover();
  await textOf(".spotlight").toSatisfy((text) => text.replaceAll("|", "") === "r + 0.5");
});

test("errors are underlined in both editors as they are typed, and go when they are mended", async () => {
  await open({ grammar: LOOP, input: "while a do b" });
  await editor("Input").fill("while a do b do");
  await textOf(".input .cm-lintRange-error").toBe("do");
  await textOf(".input .problems").toContain("1:14expected end of input");
  await editor("Grammar").fill('S = valeu ; value = "1" ;');
  await textOf(".grammar .cm-lintRange-error").toBe("valeu");
  await editor("Grammar").fill(LOOP.replace(") NAME", ') NAME "do"'));
  await textOf(".pane > header .badge").toBe("1 rule|accepted");
  await textOf(".cm-lintRange-error").toBe("");
});

test("the input completes from the grammar", async () => {
  await open({ grammar: LOOP, input: "while a " });
  await editor("Input").focus();
  await press("End", "Control+Space");
  await textOf(".cm-completionLabel").toBe("do|repeat");
  await page.clock.runFor(100);
  await press("ArrowDown", "ArrowDown", "Enter");
  await textOf(".input .cm-content").toBe("while a repeat");
});

test("both editors colour, match, indent and fold by their grammars", async () => {
  const grammar = 'list\n  = "[" (list | N | "nil")* "]" ;\nN = /[0-9]+/ ; %skip /\\s+/ /#.*/ ;';
  await open({ grammar, input: "[1 # [\n  nil]" });
  await textOf(".grammar .cm-content .ink-keyword").toBe("%skip");
  await textOf(".input .cm-content .ink-comment").toBe("# [");
  await editor("Input").focus();
  await press("Control+End");
  await textOf(".input .cm-matchingBracket").toBe("[|]");
  await press("ArrowLeft", "Enter", "2");
  await textOf(".input .cm-content .ink-pattern").toBe("1|2");
  for (const name of ["Input", "Grammar"]) {
    await editor(name).focus();
    await press("Control+Home", "Control+Shift+BracketLeft");
  }
  await textOf(".input .cm-line").toBe("[…]");
  await textOf(".grammar .cm-line").toMatch(/^list… ;\|N = /);
});

test("the gallery opens an example, an engine says why it refuses, and Back returns", async () => {
  await open({ grammar: LOOP, input: "while mine do it" });
  await button("Examples").click();
  await page.getByRole("button", { name: /^Every parse/ }).click();
  await textOf(".engine .badge").toBe("refuses it|refuses it|refuses it|takes it|takes it");
  await expect.poll(() => page.locator(".graph img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
  await page.locator('[data-engine="ll-k"]').click();
  await textOf(".refusal").toContain("%left");
  await page.goBack();
  await textOf(".input .cm-content").toBe("while mine do it");
});

test("an old link opens, and a copied link brings back what was changed", async () => {
  await page.goto(`${site.address}#${FROZEN_LINK}`);
  await textOf(".bar .pager").toContain("reading 2 of 2");
  await idle();
  const second = await page.getByRole("tree").textContent();
  await button("Previous reading").click();
  await textOf("[role=tree]").not.toBe(second);
  await button("Copy link").click();
  await button("Copied").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await textOf(".bar .pager").toContain("reading 1 of 2");
  await show("Prolog");
  await textOf(".answers td").toBe("1|2");
  await editor("Goal").fill("p(X), X > 1");
  await textOf(".answers td").toBe("2");
});

test("a damaged or newer link says so, and what was open stays", async () => {
  await open({ grammar: LOOP, input: "while it stays" });
  await page.goto(`${site.address}#${FROZEN_LINK.slice(0, -9)}`);
  await textOf("[role=alert]").toContain("this link is damaged");
  await page.goto(`${site.address}#v2.abc`);
  await textOf("[role=alert]").toContain("a newer playground");
  await textOf(".input .cm-content").toBe("while it stays");
});

test("markup from a link stays text in every view, and every view fits a phone", async () => {
  const markup = "</text><b id='made'>&amp;</b>";
  await page.setViewportSize({ width: 360, height: 740 });
  await open({ grammar: `\`${markup}\` = "${markup}" ;`, input: markup, program: `p("${markup}").`, goal: "p(X)" });
  for (const name of [...VIEWS, "Prolog"]) {
    await show(name);
    const shown = await page.locator("#view, .answers").evaluate((panel) => {
      const image = panel.querySelector("img");
      const picture =
        image && new DOMParser().parseFromString(decodeURIComponent(image.src.split(",")[1]), "image/svg+xml");
      return picture ? [...picture.querySelectorAll("text")].map((text) => text.textContent).join() : panel.textContent;
    });
    expect(shown, name).toContain("</text><b id='made'>&amp;");
    expect(await page.locator("#made").count(), name).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
  }
  await page.setViewportSize({ width: 1366, height: 768 });
});

test("the keyboard passes through the editors, the tabs and the tree", async () => {
  await open({ grammar: LOOP, input: "while a do b" });
  await editor("Grammar").focus();
  const stops = [];
  for (let count = 0; count < 4; count++) {
    await press("Tab");
    stops.push(await focused());
  }
  expect(stops).toEqual(["Width of the grammar", "Input", "Height of the input", "Tree"]);
  await press("ArrowRight");
  await textOf('.view-tabs [aria-selected="true"]').toBe("Readings");
  await press("Home");
  await idle();
  await press("Tab", "Tab", "Home", "ArrowRight", "ArrowDown");
  await textOf(".spotlight").toBe("a");
  await press("ArrowLeft", "ArrowLeft");
  await textOf("[role=treeitem]").toBe("loop while a do b 0–12");
  await press(" ", "End", "Enter");
  expect([await focused(), await page.evaluate(() => getSelection().toString())]).toEqual(["Input", "b"]);
});

test("a very deep tree has few rows in the document, and can be walked to its end", async () => {
  await open({ grammar: 'S = "a" S | "b" ;', input: `${"a".repeat(30_000)}b` });
  await textOf(".bar strong").toBe("60,002 nodes");
  await page.getByRole("tree").press("End");
  const last = page.locator('[role=treeitem][aria-level="30002"] .leaf');
  await expect.poll(async () => (await last.boundingBox()).y).toBeLessThan(768);
  expect((await last.boundingBox()).x).toBeLessThan(1366);
  expect(await page.getByRole("treeitem").count()).toBeLessThan(60);
});

test("a grammar that never finishes can be stopped, times out by itself, and leaves the page working", async () => {
  // A look-ahead runs on JavaScript's own matcher, which tries every way to divide the letters.
  await follow({ grammar: "S = A ; A = /(?=(a+)+b)a/ ;", input: "a".repeat(60) });
  await textOf(".grammar .badge").toBe("1 warning");
  await button("Stop").click();
  await textOf(".input .excuse").toBe("stopped before it was done");
  await textOf(".engine .badge").toBe("stopped|stopped|stopped|stopped|stopped");

  await editor("Input").fill("a".repeat(61));
  await expect
    .poll(async () => {
      await page.clock.fastForward(5000);
      return page.locator(".input .excuse").textContent();
    })
    .toContain("stopped after 10 seconds");

  // The engines may have timed out by now, or may still be at work.
  await page.locator(".stop").evaluate((stop) => stop.textContent === "Stop" && stop.click());
  await button("Run again").click();
  await page.waitForSelector('.stop[data-activity="working"]');

  await editor("Grammar").fill('S = "a"+ ;');
  await textOf(".engine .badge").toBe("takes it|takes it|takes it|takes it|takes it");
});
