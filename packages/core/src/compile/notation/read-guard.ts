import { suggest } from "../../base/suggest.js";
import type { Guard } from "./grammar.js";
import { builtInNamed } from "./guards.js";
import type { Lexemes } from "./lexemes.js";

const CONDITIONS = ["%end", "%newline", "%adjacent", "%linestart"];
const SUFFIXES = ["?", "*", "+", "**", "++"];

/** Whether a guard begins here, or a built-in condition that lacks its sign. */
export function atGuard(input: Lexemes): boolean {
  const { kind, text } = input.current;
  return input.at("&") || input.at("!") || (kind === "directive" && builtInNamed(text) !== undefined);
}

/** Reads `&g` or `!g`, which stands after `at` items, into `guards`. */
export function readGuard(input: Lexemes, at: number, guards: Guard[]): void {
  const { text: sign, kind, place } = input.take();
  if (kind === "directive") {
    input.report(`${sign} needs a sign`, `write &${sign} if it must hold here, or !${sign} if it must not`, place);
    return;
  }
  const condition = readCondition(input, sign);
  if (!condition) return;
  guards.push({ at, negated: sign === "!", condition, place: input.since(place.start) });
  if (SUFFIXES.some((suffix) => input.at(suffix))) {
    const remedy = 'remove it, or put the guard in a group with the item that it guards, like (!%newline "++")?';
    input.fail(`a guard takes no ${input.current.text}`, remedy, input.current.place);
  }
}

function readCondition(input: Lexemes, sign: string): Guard["condition"] | undefined {
  const { kind, text, place } = input.current;
  const builtIn = kind === "directive" ? builtInNamed(text) : undefined;
  if (builtIn) return { kind: builtIn, place: input.take().place };
  if (kind === "directive" && text !== "%prec" && place.start === input.end) {
    input.take();
    const near = suggest(text, CONDITIONS);
    const remedy = near
      ? `did you mean ${near}?`
      : `use one of ${CONDITIONS.join(", ")}, or declare your own with %guard`;
    return input.fail(`there is no guard ${text}`, remedy, place);
  }
  const remedy =
    sign === "!"
      ? 'give each token its own !, like !"a" !"b"'
      : 'a guard looks at one token; for a choice of them, write (&"a" | &"b")';
  return input.atom() ?? input.unexpected(`a token after ${sign}`, remedy);
}
