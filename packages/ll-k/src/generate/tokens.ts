import type { Rules, Token } from "@cfg/core/internal/compile";
import { literal } from "@cfg/core/internal/emit";
import { END, Kinds, LAYOUT, type Program } from "@cfg/core/internal/runtime";
import { when } from "./statements.js";

const { KIND_SHIFT, VALUED } = LAYOUT;

/** What a descent can make. If it can make both, `evaluating` says which it is making. */
export interface Outputs {
  readonly values: boolean;
  readonly trees: boolean;
}

/** Statements that do one thing for a value and another for a tree. */
export function eitherCode({ values, trees }: Outputs, forValue: string, forTree: string): string {
  if (!values || !trees) return values ? forValue : forTree;
  return forValue ? `if (evaluating) {\n${forValue}\n} else {\n${forTree}\n}` : `if (!evaluating) {\n${forTree}\n}`;
}

/** Whether a type of node has an action. */
export const actionTest = (type: string): string =>
  type in Object.prototype ? `hasAction(${literal(type)})` : `typeof actions[${literal(type)}] === "function"`;

/**
 * Statements that give a node or token its value, at `values[slot]`: what its action makes of `input`, or else
 * `otherwise`. Each call has a site of its own, so V8 can inline the action.
 */
export function valueCode(
  type: string,
  slot: string,
  input: string,
  span: readonly string[],
  otherwise = input,
): string {
  const given = `${input}, { start: spanStart = ${span[0]}, end: spanEnd = ${span[1]} }, parsed`;
  return `values[${slot}] = ${actionTest(type)} ? actions[${literal(type)}](${given}) : ${otherwise};\nmade++;\n`;
}

/** Statements that push the value of a token with this span. */
export function pushTokenCode({ name, literal: written }: Token, from: string, to: string): string {
  const text = written && !written.ignoreCase ? literal(written.text) : `text.slice(${from}, ${to})`;
  return `const word = ${text};\n${valueCode(name, "top++", "word", [from, to])}`;
}

/** The functions that pass a token: `pass` for all punctuation, and one for each token that has a value. */
export class TokenSteps {
  readonly #rules: Rules;
  readonly #program: Program;
  readonly #tags: Int32Array;
  readonly #outputs: Outputs;
  readonly #declared = new Map<string, string>();

  constructor(rules: Rules, program: Program, outputs: Outputs) {
    this.#rules = rules;
    this.#program = program;
    this.#tags = new Kinds(program).tokenTags;
    this.#outputs = outputs;
  }

  /** The statement that passes the next token, which is known to be this one. */
  step(token: number, valued: boolean): string {
    // A variant of the end of the input is there only for guards.
    const isEnd = this.#program.tokens[token].variantOf === END;
    if (isEnd || (!valued && !this.#outputs.trees)) return "advance();";
    const name = valued ? `take${token}` : "pass";
    const tag = valued ? this.#tags[token] | VALUED : `token << ${KIND_SHIFT}`;
    const value = when(valued, pushTokenCode(this.#rules.tokens[token], "start", "end"));
    const body = eitherCode(this.#outputs, value, `addEntry(${tag}, start, end);`);
    this.#declared.set(name, `function ${name}() {\n${body}\nadvance();\n}`);
    return `${name}();`;
  }

  /** The functions that the steps so far call. */
  declarations(): string[] {
    return [...this.#declared.values()];
  }
}
