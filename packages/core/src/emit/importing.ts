import { installedName } from "../base/installed-name.js";
import { namesCode } from "../compile/notation/guards.js";
import { printGrammar } from "../compile/notation/print.js";
import type { Rules } from "../compile/rules.js";
import { CODE } from "./caller-code.js";
import { type GeneratedModule, isCommonJs, moduleOf } from "./module.js";
import type { GenerateOptions } from "./options.js";
import { column, literal } from "./source.js";
import { startsOf } from "./starts.js";

/** A module that holds the grammar's text, and has an installed engine build its parser when it is loaded. */
export function importingModule(rules: Rules, engine: string, options: GenerateOptions = {}): GeneratedModule {
  const { start = rules.grammar.start, limits = {} } = options;
  const from = literal(installedName(engine));
  const [create, code] = namesCode(rules.grammar) ? ["createEngineParser", `...${CODE}, `] : ["createParser", ""];
  const load = isCommonJs(options)
    ? `const { createParser${code && `: ${create}`} } = require(${from});`
    : `import { createParser${code && ` as ${create}`} } from ${from};`;
  const lines = printGrammar(rules.grammar).trimEnd().split("\n").map(literal);
  const raised = Object.entries(limits).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`));
  const settings = `start: ${literal(start)}${raised.length > 0 ? `, limits: { ${raised.sort().join(", ")} }` : ""}`;
  return moduleOf(
    startsOf(rules, options),
    [load],
    `${create}(${column(lines)}.join("\\n"), { ${code}${settings} })`,
    options,
  );
}
