import type { ListForm } from "../compile/lowering/desugar.js";
import { namesCode } from "../compile/notation/guards.js";
import { compileProgram } from "../compile/program.js";
import type { Rules } from "../compile/rules.js";
import type { Program } from "../program/program.js";
import { codeArgument } from "./caller-code.js";
import { dataCode } from "./data.js";
import { unusedFeatures } from "./features.js";
import { type Code, type Library, link } from "./link.js";
import { type MethodName, methodsWithout } from "./methods.js";
import { type GeneratedModule, moduleOf } from "./module.js";
import type { GenerateOptions } from "./options.js";
import { dropTables, type ParserPart, standInsFor } from "./parts.js";
import { indented, literal } from "./source.js";
import { startsOf } from "./starts.js";

/** What an engine gives to a module. */
export interface EngineCode {
  /** It declares `createEngine`, which takes the tables. */
  readonly library: Library;
  /** For `Program.engine`. */
  readonly tables: unknown;
  /** The rules that the tables are for, if the engine has lowered the grammar anew. */
  readonly rules?: Rules;
  /** Declarations of the library that these tables never reach. Its `run/linkable.ts` must export them. */
  readonly unused?: readonly string[];
  fastPath?(program: Program): FastPath | undefined;
}

/** Code that was written for one grammar, and does the work of some methods faster than the tables do. */
export interface FastPath {
  readonly code: Code;
  /** Expressions for the functions to call in place of each `Method.run`. */
  readonly methods: Readonly<Partial<Record<MethodName, string>>>;
  /** Declarations of the library that it never reaches. */
  readonly unused: readonly string[];
  /** For a module without tables: declares a `runtime` that has only what those functions need. */
  readonly runtime?: Code;
}

/**
 * A module that imports nothing: a program for each start rule, and as much of the runtime as those need. `rules` are
 * those of the default start rule, and `lists` is the form that they were lowered with.
 */
export function standaloneModule(
  rules: Rules,
  engineFor: (rules: Rules, start: string) => EngineCode,
  options: GenerateOptions = {},
  lists?: ListForm,
): GeneratedModule {
  const { without = [] } = options;
  const starts = startsOf(rules, options, lists);
  const parsers = [...starts].map(([start, own]) => {
    const engine = engineFor(own, start);
    return { start, library: engine.library, ...parserCode(engine.rules ?? own, engine, without) };
  });
  const [main] = parsers;
  const several = parsers.length > 1;
  const roots = [...parsers.flatMap(({ uses }) => uses), ...(several ? ["joinStartRules", "once"] : [])];
  const unused = main.unused.filter((name) => parsers.every((parser) => parser.unused.includes(name)));
  const absent = new Map([...unused.map((name) => [name, undefined] as const), ...standInsFor(without)]);
  const library = link(main.library, roots, absent).join("\n");
  /** If the grammar names code, each call of `createParser` makes its `own` declarations anew, around that code. */
  const moduleWith = (own: readonly string[], shared: readonly string[], parser: string) =>
    namesCode(rules.grammar)
      ? moduleOf(starts, [library, ...shared], `{\n${own.join("\n")}\nreturn ${parser};\n}`, options)
      : moduleOf(starts, [library, ...own, ...shared], parser, options);
  if (!several) return moduleWith(main.declarations.slice(0, 1), main.declarations.slice(1), main.object);

  // Each parser's declarations get a scope of their own, which is entered when its start rule is first used.
  const makers = parsers.map(({ declarations, object }, index) => {
    return `const parser${index} = once(() => {\n${declarations.join("\n\n")}\n\nreturn ${indented(object)};\n});`;
  });
  const entries = parsers.map(({ start }, index) => `[${literal(start)}, parser${index}]`);
  return moduleWith(makers, [], `joinStartRules(new Map([${entries.join(", ")}]))`);
}

/** The parser for one start rule. */
interface ParserCode {
  /** JavaScript; the first declares `runtime`. */
  readonly declarations: readonly string[];
  /** An object literal of its methods. */
  readonly object: string;
  /** The names in the library that it refers to, and those that it never reaches even so. */
  readonly uses: readonly string[];
  readonly unused: readonly string[];
}

function parserCode(rules: Rules, engine: EngineCode, without: readonly ParserPart[]): ParserCode {
  const program = compileProgram(rules, engine.tables);
  dropTables(program, without);
  const fastPath = engine.fastPath?.(program);
  if (without.includes("tables") && !fastPath?.runtime) {
    throw new TypeError("only a recursive-descent parser, from the engine ll-k, can do without tables");
  }
  const runtime = fastPath?.runtime ?? runtimeCode(program);
  const written = fastPath ? [runtime, fastPath.code] : [runtime];
  const calls = methodsWithout(without).map(([name, { run }]) => [name, fastPath?.methods[name] ?? run]);
  const members = calls.map(([name, run]) => `${name}: (...given) => ${run}(runtime, ...given),`);
  return {
    declarations: written.map(({ text }) => text),
    object: `{\n${members.join("\n")}\n}`,
    uses: [...written.flatMap(({ uses }) => uses), ...calls.map(([, run]) => run)],
    unused: [...unusedFeatures(program), ...(engine.unused ?? []), ...(fastPath?.unused ?? [])],
  };
}

function runtimeCode(program: Program): Code {
  const { text, uses } = dataCode("program", program);
  return {
    text: `${text}\nconst runtime = createRuntime(program, createEngine(program.engine)${codeArgument(program)});`,
    uses: [...uses, "createRuntime", "createEngine"],
  };
}
