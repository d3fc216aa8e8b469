import type { CallerCode } from "../program/caller-code.js";
import type { Program } from "../program/program.js";
import type { Engine } from "./engine.js";
import { guardedStages } from "./guards/stages.js";
import { Scanner } from "./lexer/scanner.js";
import { Builder } from "./tree/builder.js";
import { Kinds } from "./tree/kinds.js";

/** An engine that brings its own stepper, as every engine that runs a `Program` does. */
export type SteppingEngine = Engine & Required<Pick<Engine, "stepper">>;

/** The stages on either side of an engine: the lexer before it, the tree builder after. */
export interface Stages {
  readonly program: Program;
  readonly lexer: Scanner;
  readonly builder: Builder;
}

/** A program, ready to run. Each method of a `Parser` is a function of this, so a module holds only those it uses. */
export interface Runtime extends Stages {
  readonly engine: SteppingEngine;
}

export function createStages(program: Program, code: CallerCode = {}): Stages {
  if (program.guards) return guardedStages(program, program.guards, code);
  return { program, lexer: new Scanner(program.automaton), builder: new Builder(new Kinds(program), program.tree) };
}

export function createRuntime(program: Program, engine: SteppingEngine, code?: CallerCode): Runtime {
  return { ...createStages(program, code), engine };
}
