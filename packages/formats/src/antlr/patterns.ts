import type { Place } from "@cfg/core";
import { printClass, union } from "@cfg/core/internal/compile";
import { limitError, once } from "@cfg/core/internal/runtime";
import type { Reading } from "../draft.js";
import { escapePattern } from "../patterns.js";
import { inBothCases } from "./case.js";
import type { CharacterSet } from "./characters.js";
import { classMembers } from "./properties.js";
import type { AntlrFile, AntlrRule } from "./read.js";
import type { Choice, Element } from "./read-body.js";
import { atom, choice, loop, sequence, type Term } from "./term.js";

/** Turns lexer rules into terms, with the rules that they use written out. */
export class Patterns {
  readonly #reading: Reading;
  readonly #rules: ReadonlyMap<string, AntlrRule>;
  readonly #ignoreCase: boolean;
  readonly #reported = new Set<Place>();
  /** The rules being written out, outermost first. */
  readonly #path: AntlrRule[] = [];
  /** The rules that the current token has been found to use recursively, each with the name of its group. */
  readonly #groups = new Map<AntlrRule, string>();
  #nesting = 0;
  #size = 0;

  constructor(reading: Reading, { lexerRules, ignoreCase }: AntlrFile) {
    this.#reading = reading;
    this.#rules = new Map(lexerRules.map((rule) => [rule.name, rule]));
    this.#ignoreCase = ignoreCase;
  }

  termOf(rule: AntlrRule): Term {
    this.#size = 0;
    this.#groups.clear();
    return this.#rule(rule);
  }

  #rule(rule: AntlrRule): Term {
    const groups = this.#groups;
    if (this.#path.includes(rule) && !groups.has(rule)) {
      groups.set(rule, /^\w+$/.test(rule.name) ? rule.name : `$${groups.size}`);
    }
    const called = groups.get(rule);
    if (called !== undefined) return { kind: "call", name: called };
    this.#path.push(rule);
    const body = this.#choices(rule.choices);
    this.#path.pop();
    const name = groups.get(rule);
    return name === undefined ? body : { kind: "group", name, body };
  }

  #choices(choices: readonly Choice[]): Term {
    const { limits } = this.#reading;
    if (++this.#nesting > limits.nesting) throw limitError(`the nesting of ${this.#path[0].name}`, limits, "nesting");
    const term = choice(choices.map(({ elements }) => sequence(elements.map((element) => this.#term(element)))));
    this.#nesting--;
    return term;
  }

  #term(element: Element): Term {
    const { limits } = this.#reading;
    if (++this.#size > limits.lexerStates)
      throw limitError(`the pattern of ${this.#path[0].name}`, limits, "lexerStates");
    const ignoreCase = this.#path[this.#path.length - 1].ignoreCase ?? this.#ignoreCase;
    switch (element.kind) {
      case "literal":
        return literalTerm(element.text, ignoreCase);
      case "set":
        return atom(printSet(element.set, false, ignoreCase));
      case "any":
        return atom("[^]");
      case "not":
        return atom(printSet(this.#setOf(element.body), true, ignoreCase));
      case "block":
        return this.#choices(element.choices);
      case "loop":
        return loop(this.#term(element.body), element.sign, element.lazy);
      case "label":
        return this.#term(element.body);
      case "name": {
        const rule = this.#rules.get(element.text);
        if (rule) return this.#rule(rule);
        if (element.text === "EOF") return atom("$");
        const near = this.#reading.suggest(element.text, this.#rules.keys());
        const remedy = near
          ? `did you mean ${near}?`
          : "define it as a fragment; a lexer rule cannot use a parser rule";
        this.#error("undefined-name", element.place, `${element.text} is not a lexer rule`, remedy);
        return atom("[^]");
      }
    }
  }

  /** The characters after a `~`. */
  #setOf(element: Element): CharacterSet {
    if (element.kind === "set") return element.set;
    if (element.kind === "block" && element.choices.every(({ elements }) => elements.length === 1)) {
      const sets = element.choices.map(({ elements }) => this.#setOf(elements[0]));
      return { ranges: sets.flatMap(({ ranges }) => ranges), properties: sets.flatMap(({ properties }) => properties) };
    }
    const code = element.kind === "literal" && [...element.text].length === 1 ? element.text.codePointAt(0) : undefined;
    if (code !== undefined) return { ranges: [[code, code]], properties: [] };
    this.#error(
      "syntax",
      element.place,
      "~ applies only to single characters, ranges and sets",
      "list the characters, as in ~[a-z]",
    );
    return { ranges: [], properties: [] };
  }

  #error(code: string, place: Place, message: string, remedy: string): void {
    if (!this.#reported.has(place)) this.#reading.problems.push({ code, message, remedy, place });
    this.#reported.add(place);
  }
}

export function literalTerm(text: string, ignoreCase: boolean): Term {
  return sequence(
    Array.from(
      text,
      (character) => ASCII_TERMS[Number(ignoreCase)]()[character.charCodeAt(0)] ?? characterTerm(character, ignoreCase),
    ),
  );
}

/** By whether case is ignored, and then by code. Thousands of keywords share these. */
const ASCII_TERMS = [false, true].map((ignoreCase) =>
  once(() => Array.from({ length: 0x80 }, (_, code) => characterTerm(String.fromCharCode(code), ignoreCase))),
);

function characterTerm(character: string, ignoreCase: boolean): Term {
  const set = ignoreCase ? inBothCases(character.codePointAt(0) ?? 0) : [];
  return atom(set.length > 2 || set[1] > set[0] + 1 ? printClass(set) : escapePattern(character));
}

function printSet({ ranges, properties }: CharacterSet, negated: boolean, ignoreCase: boolean): string {
  const codes = union(ranges.map(([first, last]) => (ignoreCase ? inBothCases(first, last) : [first, last + 1])));
  return `[${negated ? "^" : ""}${classMembers(codes)}${properties.join("")}]`;
}
