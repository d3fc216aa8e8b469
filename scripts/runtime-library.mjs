// Makes an engine's library: its running code and core's, as the top-level declarations that `generate` links into a
// module. Run after the compiler, it writes over the empty library in dist/: of the engines named, or else of all.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { analyze } from "eslint-scope";
import { rolldown } from "rolldown";
import { parseSync } from "rolldown/utils";

const PACKAGES = fileURLToPath(new URL("../packages/", import.meta.url));
const sourceOf = (folder, path) => `${PACKAGES}${folder}/src/${path}`;

/** The text of the module that stands in for `src/library.ts` of an engine. */
export async function libraryModule(engine) {
  const own = ["run/engine.ts", "run/linkable.ts"].map((path) => sourceOf(engine, path)).filter(existsSync);
  const code = await hoist([sourceOf("core", "emit/linkable.ts"), ...own]);
  return `export const LIBRARY = ${JSON.stringify(split(code), null, 1)};\n`;
}

/** Some modules and all that they import, as JavaScript in one scope. */
async function hoist(files) {
  const entry = "\0entry";
  const bundle = await rolldown({
    input: entry,
    resolve: { alias: { "@cfg/core/internal/runtime": sourceOf("core", "internal/runtime.ts") } },
    // Generated code assigns to variables that look constant from here.
    optimization: { inlineConst: false },
    experimental: { attachDebugInfo: "none" },
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? files.map((file) => `export * from ${JSON.stringify(file)};`).join("\n") : null),
      },
    ],
  });
  const { output } = await bundle.generate({ format: "es", comments: false, minify: false });
  await bundle.close();
  return output[0].code;
}

/** The declarations of hoisted code, in the layout of core's `Library`. */
function split(code) {
  const { program } = parseSync("library.js", code, { range: true });
  const { variables } = analyze(program, { ecmaVersion: 2022, sourceType: "module" }).acquire(program, true);
  const declarations = [];
  for (const statement of program.body) {
    if (statement.type === "ExportNamedDeclaration") {
      checkExports(statement);
      continue;
    }
    const holds = ({ start }) => statement.start <= start && start < statement.end;
    const namesOf = (some) => some.map(({ name }) => name);
    const names = namesOf(variables.filter(({ identifiers }) => identifiers.some(holds)));
    const uses = namesOf(variables.filter(({ references }) => references.some(({ identifier }) => holds(identifier))));
    // The bundler turns a class into a `var`, which V8 cannot take for a constant.
    const text = code.slice(statement.start, statement.end).replace(/^var (?=\S+ = class\b)/, "const ");
    if (names.length > 0) {
      declarations.push({ names, uses: uses.filter((name) => !names.includes(name)), code: text });
      continue;
    }
    // Any other statement finishes the declaration before it, as `recognizeByName` does a class of errors.
    const last = declarations.at(-1);
    if (!last.names.some((name) => uses.includes(name))) throw new Error(`running code has a side effect: ${text}`);
    last.uses = [...new Set([...last.uses, ...uses])].filter((name) => !last.names.includes(name));
    last.code += `\n${text}`;
  }
  return declarations;
}

/** Generated code calls the exports by their own names. */
function checkExports({ specifiers }) {
  for (const { local, exported } of specifiers) {
    if (local.name !== exported.name) throw new Error(`running code has two things named ${exported.name}; rename one`);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const named = process.argv.slice(2);
  const all = readdirSync(PACKAGES).filter((folder) => existsSync(sourceOf(folder, "run/engine.ts")));
  for (const engine of named.length > 0 ? named : all) {
    const [path, text] = [`${PACKAGES}${engine}/dist/library.js`, await libraryModule(engine)];
    // Another package's tests may be reading it.
    if (readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  }
}
