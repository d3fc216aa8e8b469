import type { CallerCode } from "../../program/caller-code.js";
import type { GuardTables } from "../../program/guards.js";
import type { Program } from "../../program/program.js";
import { END } from "../../program/tokens.js";
import { Builder } from "../tree/builder.js";
import { Kinds } from "../tree/kinds.js";
import { checkCode } from "./code-errors.js";
import { EndDroppingBuilder } from "./end-dropping-builder.js";
import { GuardedScanner } from "./guarded-scanner.js";

/** The `Stages` of a program with `guards`. */
export function guardedStages(program: Program, tables: GuardTables, code: CallerCode) {
  checkCode(program, code);
  const TreeBuilder = tables.roots[END] === ~END ? Builder : EndDroppingBuilder;
  return {
    program,
    lexer: new GuardedScanner(program, tables, code),
    builder: new TreeBuilder(new Kinds(program), program.tree),
  };
}
