import type { Place } from "@cfg/core";
import { printClass, union } from "@cfg/core/internal/compile";
import { limitError } from "@cfg/core/internal/runtime";
import type { Reading } from "../draft.js";
import { escapePattern } from "../patterns.js";
import type { CharacterSet } from "./characters.js";
import type { AntlrRule } from "./read.js";
import type { Choice, Element } from "./read-body.js";
import {
  atom,
  cased,
  choice,
  longOpeningsFirst,
  loop,
  NEVER,
  nonEmpty,
  printTerm,
  sequence,
  type Term,
} from "./term.js";

/** A pattern cannot count, so a lexer rule that uses itself is written out: to the first of these depths that fits. */
const DEPTHS = [8, 4, 2];
const UNROLLED_SIZE = 2000;

/** Turns lexer rules into patterns, with the rules that they use written out. */
export class Patterns {
  readonly #reading: Reading;
  readonly #rules: ReadonlyMap<string, AntlrRule>;
  readonly #reported = new Set<Place>();
  /** The rules being written out, outermost first. */
  readonly #path: AntlrRule[] = [];
  #depth = 0;
  #nesting = 0;
  #size = 0;
  #cut = false;

  constructor(reading: Reading, rules: readonly AntlrRule[]) {
    this.#reading = reading;
    this.#rules = new Map(rules.map((rule) => [rule.name, rule]));
  }

  /** The pattern, to be run with the flag `i` if the rule ignores case; nothing if it matches no text. */
  patternOf(rule: AntlrRule): string | undefined {
    let term = NEVER;
    for (this.#depth of DEPTHS) {
      [this.#size, this.#cut] = [0, false];
      term = this.#rule(rule);
      if (!this.#overgrown) break;
    }
    if (this.#cut) {
      const message = `${rule.name} is recursive, and is matched only to a depth of ${this.#depth}`;
      const remedy = "for any depth, write it with pushMode and popMode";
      this.#reading.problems.push({ severity: "warning", code: "recursive-token", message, remedy, place: rule.place });
    }
    const solid = nonEmpty(term);
    return solid === NEVER ? undefined : printTerm(longOpeningsFirst(solid));
  }

  /** This depth makes the pattern too large, and there is a lesser one to try. */
  get #overgrown(): boolean {
    return this.#cut && this.#size > UNROLLED_SIZE && this.#depth !== DEPTHS.at(-1);
  }

  #rule(rule: AntlrRule): Term {
    if (this.#path.filter((outer) => outer === rule).length >= this.#depth) {
      this.#cut = true;
      return NEVER;
    }
    const user = this.#path.at(-1) ?? rule;
    this.#path.push(rule);
    const term = this.#choices(rule.choices);
    this.#path.pop();
    return user.ignoreCase === rule.ignoreCase ? term : cased(term, rule.ignoreCase);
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
    if (this.#overgrown) return NEVER;
    if (++this.#size > limits.lexerStates)
      throw limitError(`the pattern of ${this.#path[0].name}`, limits, "lexerStates");
    switch (element.kind) {
      case "literal":
        return sequence(Array.from(element.text, (character) => atom(escapePattern(character))));
      case "set":
        return atom(printSet(element.set, false));
      case "any":
        return atom("[^]");
      case "not":
        return atom(printSet(this.#setOf(element.body), true));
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
      return { codes: union(sets.map(({ codes }) => codes)), properties: sets.flatMap(({ properties }) => properties) };
    }
    const code = element.kind === "literal" && [...element.text].length === 1 ? element.text.codePointAt(0) : undefined;
    if (code !== undefined) return { codes: [code, code + 1], properties: [] };
    this.#error(
      "syntax",
      element.place,
      "~ applies only to single characters, ranges and sets",
      "list the characters, as in ~[a-z]",
    );
    return { codes: [], properties: [] };
  }

  #error(code: string, place: Place, message: string, remedy: string): void {
    if (!this.#reported.has(place)) this.#reading.problems.push({ code, message, remedy, place });
    this.#reported.add(place);
  }
}

/** The set keeps its own sign, since with the flag `i` a negated class is not the class of the other characters. */
function printSet({ codes, properties }: CharacterSet, negated: boolean): string {
  const ranges: string[] = [];
  for (let at = 0; at < codes.length; at += 2) ranges.push(printClass(codes.slice(at, at + 2)).slice(1, -1));
  return `[${negated ? "^" : ""}${ranges.join("")}${properties.join("")}]`;
}
