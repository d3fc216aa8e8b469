import { loadModule, throughModule } from "@cfg/testkit";
import { generate } from "../../src/generate.js";
import { DEEPEST } from "../../src/run/descent/session.js";

/** The parser of a generated module. */
export const loadGenerated = throughModule(generate);

/** The same, but its descent halts at a small depth, so that ordinary texts pass from it to the table midway. */
export function loadShallow(grammar: string, depth: number) {
  const { code } = generate(grammar, { language: "js", module: "commonjs" });
  return loadModule(code.replaceAll(`depth > ${DEEPEST}`, `depth > ${depth}`)).parser;
}
