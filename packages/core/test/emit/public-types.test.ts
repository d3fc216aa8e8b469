import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rulesFor } from "../../src/compile/load.js";
import { declarationsOf } from "../../src/emit/declarations.js";

const SOURCE = new URL("../../src/", import.meta.url);
const core = ["assembly/", "base/", "runtime/"]
  .flatMap((folder) => readdirSync(new URL(folder, SOURCE), { recursive: true }).map((path) => folder + path))
  .filter((path) => path.endsWith(".ts"))
  .map((path) => readFileSync(new URL(path.replaceAll("\\", "/"), SOURCE), "utf8"))
  .join("\n");
const starts = new Map([["S", rulesFor('S = "a" ;')]]);
const generated = declarationsOf(starts, []);

/** The names of the members of an interface or a class, which is formatted as our source is. */
function membersOf(code: string, type: string): string[] {
  const body = new RegExp(`^(?:export )?(?:interface|class) ${type}\\b.*\\{\\n([^]*?)^\\}`, "m").exec(code)?.[1] ?? "";
  const members = body.matchAll(/^ {2}(?:(?:declare|override|readonly|get) )*(\w+)\??[:(<]/gm);
  return [...members].map(([, name]) => name).filter((name) => name !== "constructor");
}

test.each(["Parser", "Tree", "Node", "Cursor", "ParseError", "NodeJson", "Span", "Recovery", "Completion", "Prefix"])(
  "the generated type %s has every member of core's",
  (type) => {
    const wanted = membersOf(core, type).filter((name) => name !== "grammar");
    expect(wanted.length).toBeGreaterThan(1);
    const written = membersOf(generated, type === "Node" ? "NodeOf" : type);
    expect(
      wanted.filter((name) => !written.includes(name)),
      "add these to emit/public-types.ts",
    ).toEqual([]);
  },
);

test("the type of a parser lacks the methods that are left out", () => {
  const methods = membersOf(declarationsOf(starts, ["recovery", "completion"]), "Parser");
  expect(methods).toEqual(expect.arrayContaining(["parse", "accepts", "evaluate"]));
  for (const name of ["recover", "expected", "complete"]) expect(methods).not.toContain(name);
});
