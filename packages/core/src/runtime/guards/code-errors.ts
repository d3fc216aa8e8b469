import { describeValue } from "../../base/options.js";
import { Locator } from "../../base/position.js";
import { printable } from "../../base/printable.js";
import { suggest } from "../../base/suggest.js";
import type { CallerCode } from "../../program/caller-code.js";
import type { Program } from "../../program/program.js";

/** Throws a `TypeError` unless the code has a function for each name in the program. Others may be there too. */
export function checkCode({ guards, tokens }: Program, code: CallerCode): void {
  const { context } = code;
  if (context !== undefined && typeof context?.next !== "function") {
    throw new TypeError(`the option context.next must be a function, not ${describeValue(context?.next)}`);
  }
  const externals = tokens.flatMap(({ name, external }) => (external ? name : []));
  checkNames("%guard", "guards", guards?.names ?? [], code.guards ?? {}, "(at) => boolean");
  checkNames("%external", "externals", externals, code.externals ?? {}, "(text, offset, state) => end");
}

function checkNames(directive: string, option: string, names: readonly string[], given: object, shape: string): void {
  for (const name of names) {
    const value: unknown = Reflect.get(given, name);
    const inherited = value === Reflect.get(Object.prototype, name);
    if (typeof value === "function" && !inherited) continue;
    const shown = printable(name);
    if (!inherited)
      throw new TypeError(`the option ${option}.${shown} must be a function, not ${describeValue(value)}`);
    const strangers = Object.keys(given).filter((key) => !names.includes(key));
    const near = suggest(name, strangers);
    const remedy = near ? `it has ${printable(near)}, which may be misspelt` : `add ${option}: { ${shown}: ${shape} }`;
    throw new TypeError(`the grammar has ${directive} ${shown}, but the option ${option} lacks it; ${remedy}`);
  }
}

/** Where in a text some code was called, for a message. */
function placeOf(text: string, offset: number): string {
  const { line, column } = new Locator(text).position(offset);
  return `at ${line}:${column} of the input`;
}

/** The error for code that threw. `what` names that code. */
export function threw(what: string, text: string, offset: number, cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : describeValue(cause);
  return Object.assign(new Error(`${printable(what)} threw ${placeOf(text, offset)}: ${reason}`), { cause });
}

/** The error for code that gave something else than what is `wanted`. */
export function wrongResult(what: string, text: string, offset: number, result: unknown, wanted: string): TypeError {
  const given = `${printable(what)} returned ${describeValue(result)} ${placeOf(text, offset)}`;
  return new TypeError(`${given}; it must return ${wanted}`);
}
