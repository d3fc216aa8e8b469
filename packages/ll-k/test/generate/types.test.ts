import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FAMILIES, Random, randomGrammar, SEED } from "@cfg/testkit";
import { expect, it, onTestFinished } from "vitest";
import { generate } from "../../src/generate.js";
import { referenceFor } from "./agreement.js";
import { lexicalGrammar, SPECIMENS } from "./grammars.js";
import { HOSTILE } from "./hostile.js";

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const JSON_GRAMMAR = readFileSync(pathOf("../../../../examples/json/json.cfg"), "utf8");
const CALC = `
  E = left:E op:("+" | "-") right:E -> binary | "(" E ")" | atom ;
  atom = N | call ;
  call = name:ID bang:"!"? "(" (args:E) ** "," ")" ;
  %inline atom ; %left "+" "-" ; N = /[0-9]+/ ; ID = /[a-z]+/ ; NOTE = /#.*/ ; %skip NOTE ;`;

const CODED = 'S = &isType ID BODY "+" ; ID = /[a-z]+/ ; %guard isType ; %external BODY ;';
const CODED_USAGE = `
  import { createParser } from "./coded";
  const externals = { BODY: (text: string, offset: number) => (text[offset] === "{" ? offset + 1 : undefined) };
  export const tree = createParser({
    context: { start: [""], next: (names, token) => (token.type === "ID" ? [...names, token.text] : names) },
    guards: { isType: (at) => at.state.includes(at.token(0)?.text ?? "") },
    externals,
  }).parse("");
  // @ts-expect-error: a guard is missing
  createParser({ guards: {}, externals });
  // @ts-expect-error: the grammar has no such token
  createParser({ guards: { isType: (at) => at.token(0)?.type === "+" }, externals });`;

const PARTS_USAGE = `
  import { parser as batch } from "./batch";
  import { parser as trees } from "./trees";
  import { parser as values } from "./values";
  trees.recover("").tree.root.missing satisfies boolean;
  values.evaluate("", { N: (_, span, text) => text.position(span.start) });
  trees.open("").edit(0, 0, "1").tree.root.missing satisfies boolean;
  trees.prefix("1 ?", { from: 0 }).tree.root.missing satisfies false;
  trees.each(["1"]) satisfies AsyncIterable<ReturnType<typeof trees.parse>>;
  batch.recover("") satisfies object;
  batch.prefix("") satisfies object;
  // @ts-expect-error
  batch.open("");
  // @ts-expect-error
  batch.each([""]);
  // @ts-expect-error
  values.prefix("");
  // @ts-expect-error
  trees.evaluate("");
  // @ts-expect-error
  trees.parse("").evaluate();
  // @ts-expect-error
  values.parse("");
  // @ts-expect-error
  values.complete("");
  // @ts-expect-error
  values.evaluate("", { N: (_, span, text) => text.skippedBefore(span) });`;

/** The product of two unions of its names has more members than the compiler allows. */
const LARGE = `${Array.from({ length: 400 }, (_, at) => `r${at} = "k${at}" r${at + 1}? "end" ;`).join("\n")} r400 = N ; N = /1/ ;`;
const LARGE_USAGE = `
  import { parser } from "./large";
  parser.evaluate("", { r0: (values) => values.length }) satisfies number;`;

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  erasableSyntaxOnly: true,
  declaration: true,
};

it("the compiler takes every module, and holds their users to the grammar", () => {
  const random = new Random(SEED);
  const grammars = [
    'S = "a" ;',
    "S = ;",
    "S = A* ; A = /a(?!b)/ ;",
    ...Object.values(SPECIMENS).map(({ grammar }) => grammar),
    ...FAMILIES.map((family) => randomGrammar(family, 0)).filter(referenceFor),
    ...Array.from({ length: 3 }, () => lexicalGrammar(random)).filter(referenceFor),
  ];
  const usage = readFileSync(pathOf("usage.ts.txt"), "utf8");
  const files = {
    ...Object.fromEntries(grammars.map((grammar, index) => [`grammar${index}.ts`, generate(grammar).code])),
    "calc.ts": generate(CALC).code,
    "starts.ts": generate('%start query test ; query = "?" test ; test = NAME "=" NAME ; NAME = /[a-z]+/ ;').code,
    "use-starts.ts": readFileSync(pathOf("start-usage.ts.txt"), "utf8"),
    "hostile.ts": generate(HOSTILE).code,
    "standalone.ts": generate(JSON_GRAMMAR).code,
    "declared.d.ts": generate(JSON_GRAMMAR, { language: "js" }).declarations,
    "values.d.ts": generate(CALC, { without: ["tables", "trees"] }).declarations,
    "batch.d.ts": generate(CALC, { without: ["editing", "streams"] }).declarations,
    "trees.d.ts": generate(CALC, { without: ["actions"] }).declarations,
    "large.d.ts": generate(LARGE).declarations,
    "use-large.ts": LARGE_USAGE,
    "use-parts.ts": PARTS_USAGE,
    "engine.ts": generate(JSON_GRAMMAR, { engine: "pops" }).code,
    "coded.ts": generate(CODED).code,
    "coded-engine.ts": generate(CODED, { engine: "pops" }).code,
    "use-coded.ts": CODED_USAGE,
    "pops.d.ts": 'declare module "@cfg/pops" { export function createParser(text: string, options: object): object; }',
    ...Object.fromEntries(
      ["standalone", "declared", "engine"].map((name) => [`use-${name}.ts`, usage.replace("MODULE", name)]),
    ),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...STRICT, target: "es2021", lib: ["es2021"], module: "preserve", types: [], noEmit: true },
    }),
  };
  const folder = mkdtempSync(join(tmpdir(), "cfg-types-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const compiler = pathOf("../../../../node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler], { cwd: folder, encoding: "utf8" });
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "", stderr: "" });
});
