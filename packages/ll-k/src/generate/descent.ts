import type { ParserPart } from "@cfg/core";
import type { TopDownSyntax } from "@cfg/core/internal/compile";
import { type Code, codeArgument, dataCode, type FastPath, indented } from "@cfg/core/internal/emit";
import { Kinds, type Program } from "@cfg/core/internal/runtime";
import type { Table } from "../compile/table.js";
import * as linkable from "../run/linkable.js";
import { functionsOf } from "./functions.js";
import { lexerCode } from "./lexer.js";
import { buildReducers } from "./reducers.js";
import { buildRoutines } from "./routines.js";
import { identifiersOf } from "./statements.js";
import { type Outputs, TokenSteps } from "./tokens.js";
import { withoutTwins } from "./twins.js";

/*
 * A generated ll-k parser reads right input by recursive descent, and leaves errors, recovery and deep nesting to the
 * table that `createParser` runs. The descent is written in five steps:
 *
 *   reducers.ts    for each origin, the function that makes its value or its entry in the tree
 *   routines.ts    for each row of the table, its operations, with the parser's stack turned into variables
 *   functions.ts   those as JavaScript, with tail calls as loops; tokens.ts has the steps that pass a token
 *   twins.ts       one function for all that have come out the same
 *   lexer.ts       `advance`, from the automaton as unrolled-automaton.ts spells it out
 *
 * All of that code reads and writes the variables of run/descent/session.ts.
 */

/** The recursive descent for a table, and the methods of `Parser` that try it first. */
export function descentFor(
  syntax: TopDownSyntax,
  table: Table,
  program: Program,
  without: readonly ParserPart[],
): FastPath {
  const { rules } = syntax;
  const hasTables = !without.includes("tables");
  const reducers = buildReducers(rules, program);
  const routines = buildRoutines(syntax, table, reducers);
  const values = !without.includes("actions");
  /** Some values are made from entries, whether or not the user gets trees. */
  const resumes =
    values && ([...reducers.values()].some(({ mayHalt }) => mayHalt) || routines.some(({ viaTree }) => viaTree));
  const outputs: Outputs = { values, trees: !without.includes("trees") || !values || resumes };
  const lexer = lexerCode(program, { peeks: table.k > 1, keepsTrivia: outputs.trees, mayHalt: hasTables });

  const steps = new TokenSteps(rules, program, outputs);
  const functions = functionsOf(routines, steps, outputs);
  const called = identifiersOf(functions.join("\n"));
  const reducing = [...reducers.values()].flatMap(({ name, code }) => (called.has(name) ? code(outputs) : []));
  const suffix = hasTables ? "WithTables" : "WithoutTables";
  const methods = ["accepts", ...(without.includes("trees") ? [] : ["parse"]), ...(values ? ["evaluate"] : [])];
  // The scope keeps these names apart from those of the runtime.
  const text = indented(`const byDescent = (() => {
    ${[lexer.text, ...withoutTwins([...functions, ...reducing]), ...steps.declarations()].join("\n")}
    const descent = { begin, root: row0 };
    return { ${methods.map((name) => `${name}: ${name}${suffix}(descent)`).join(", ")} };
  })();`);
  return {
    code: { text, uses: [...lexer.uses, ...[...identifiersOf(text)].filter((name) => name in linkable)] },
    methods: Object.fromEntries(methods.map((name) => [name, `byDescent.${name}`])),
    unused: resumes ? [] : ["resumeByDescent"],
    runtime: hasTables ? undefined : stagesCode(program, lexer.shared, outputs),
  };
}

/** A runtime with no engine, and with only as much of the other stages as the descent calls on. */
function stagesCode(program: Program, sharesLexer: boolean, { trees }: Outputs): Code {
  const around = (data: object, runtime: string, ...uses: string[]): Code => {
    const written = dataCode("program", data);
    return { text: `${written.text}\nconst runtime = ${runtime};`, uses: [...written.uses, ...uses] };
  };
  if (sharesLexer) {
    return around({ ...program, engine: undefined }, `createStages(program${codeArgument(program)})`, "createStages");
  }
  if (trees) {
    const tokens = program.tokens.map(({ name }) => ({ name }));
    const tree = { ...program.tree, reductions: undefined, roles: undefined };
    return around({ tokens, tree }, "{ builder: { kinds: new Kinds(program) } }", "Kinds");
  }
  // The names are all that it takes to check the actions.
  const { list, nodeless } = new Kinds(program);
  const types = [...new Set(list.map(({ type }) => type))];
  return around({ list: types.map((type) => ({ type })), nodeless }, "{ builder: { kinds: program } }");
}
