import { limitError } from "../../base/limits.js";
import type { Place } from "../diagnostics/diagnostic.js";
import type { Alternative, Atom, Expression, Guard } from "./grammar.js";
import { guardFields } from "./guards.js";
import type { Lexemes } from "./lexemes.js";
import { atGuard, readGuard } from "./read-guard.js";

/** Whatever walks a rule recurses on its nesting, so a raised limit must still leave room on the stack. */
const DEEPEST = 500;

const ITEM = "a name, a literal or (";

/** Reads the bodies of rules. After a syntax error each method returns at once, with `lexemes.failed` set. */
export class BodyReader {
  readonly #in: Lexemes;
  /** The groups and fields that are open. */
  #depth = 0;
  /** The levels of nesting in what was read last. Postfix operators add levels that `#depth` never sees. */
  #height = 0;

  constructor(lexemes: Lexemes) {
    this.#in = lexemes;
  }

  /** The alternatives up to the end of the rule or group, less the one that holds a syntax error. */
  alternatives(): Alternative[] {
    const alternatives: Alternative[] = [];
    let height = 0;
    do {
      const alternative = this.#alternative();
      if (this.#in.failed) break;
      alternatives.push(alternative);
      height = Math.max(height, this.#height);
    } while (this.#in.eat("|"));
    this.#height = height;
    // Here and for items, a copy drops the spare room of a grown array, which would outweigh the grammar itself.
    return alternatives.slice();
  }

  #atEnd(): boolean {
    const input = this.#in;
    return input.failed || input.at("|") || (this.#depth > 0 && input.at(")")) || input.atStatementEnd();
  }

  #atEnding(): boolean {
    const input = this.#in;
    return input.at("->") || (input.current.kind === "directive" && input.current.text === "%prec");
  }

  #alternative(): Alternative {
    const input = this.#in;
    const start = this.#atEnd() ? input.end : input.current.place.start;
    const items: Expression[] = [];
    const guards: Guard[] = [];
    let height = 0;
    while (!this.#atEnd() && !this.#atEnding()) {
      if (atGuard(input)) {
        readGuard(input, items.length, guards);
        continue;
      }
      if (input.current.kind === "directive") {
        input.report("there is no %empty", "remove it: an alternative may be empty", input.take().place);
        continue;
      }
      const item = this.#item(true);
      if (item) items.push(item);
      height = Math.max(height, this.#height);
    }
    this.#height = height;
    return this.#ending(items.slice(), guards, start);
  }

  /** Reads `-> label`, `%prec X` and guards, in any order, to complete the alternative that began at `start`. */
  #ending(items: readonly Expression[], guards: Guard[], start: number): Alternative {
    const input = this.#in;
    let label: string | undefined;
    let prec: Atom | undefined;
    while (!input.failed && this.#atEnding()) {
      const { text: sign, place } = input.take();
      const what = sign === "->" ? "label" : sign;
      const atom = sign === "->" && input.current.kind !== "name" ? undefined : input.atom();
      if (!atom) {
        if (sign === "->") input.unexpected("a name after ->", "name the alternative's node, like -> add");
        else input.unexpected("an operator after %prec", "name one that %left, %right or %nonassoc declares");
      } else if (this.#depth > 0) {
        const remedy = "move it to the end of the rule's alternative, or make the group a rule";
        input.report(`an alternative of a group cannot have a ${what}`, remedy, input.since(place.start));
      } else if (sign === "->" ? label !== undefined : prec) {
        input.report(`this alternative already has a ${what}`, "remove one of the two", input.since(place.start));
      } else if (sign === "%prec") prec = atom;
      else if (atom.kind === "name") label = atom.name;

      const written = input.since(place.start);
      while (!input.failed && atGuard(input)) readGuard(input, items.length, guards);
      if (this.#atEnd() || this.#atEnding()) continue;
      const remedy = "move it after the alternative's last item";
      if (input.current.kind === "name" || input.current.kind === "literal" || input.at("(")) {
        input.fail(`${sign} must come at the end of an alternative`, remedy, written);
      } else input.unexpected("the end of the alternative", "add | or ; here");
    }
    const alternative: { -readonly [Key in keyof Alternative]: Alternative[Key] } = {
      items,
      ...guardFields(guards, items.length),
      place: input.since(start),
    };
    if (label !== undefined) alternative.label = label;
    if (prec) alternative.prec = prec;
    return alternative;
  }

  /** From loosest to tightest: `key:`, then `**` and `++` if `lists` allows them, then `?`, `*` and `+`. */
  #item(lists: boolean): Expression | undefined {
    const input = this.#in;
    if (input.failed) return undefined;
    const { start } = input.current.place;
    if (input.current.kind === "name" && input.followedBy(":") && !input.atStatement()) {
      const name = input.take().text;
      input.take();
      this.#check(++this.#depth);
      const body = this.#item(lists);
      this.#depth--;
      this.#check(++this.#height);
      return body && { kind: "field", name, body, place: input.since(start) };
    }
    let body = this.#postfixed();
    while (body && lists && (input.at("**") || input.at("++"))) {
      const height = this.#height;
      const sign = input.take().text;
      if (this.#atEnd() || this.#atEnding()) {
        return input.unexpected(
          `a separator after ${sign}`,
          `write x ${sign} "," for a list, or x${sign[0]} without one`,
        );
      }
      const separator = this.#item(false);
      this.#height = Math.max(height, this.#height) + 1;
      this.#check(this.#height);
      const min = sign === "**" ? 0 : 1;
      body = separator && { kind: "repetition", body, min, separator, place: input.since(start) };
    }
    return body;
  }

  #postfixed(): Expression | undefined {
    const input = this.#in;
    const { start } = input.current.place;
    let body = this.#primary();
    while (body && !input.failed && (input.at("?") || input.at("*") || input.at("+"))) {
      const sign = input.take().text;
      // Without `%ordered`, a further `?` is an option around the whole.
      const lazy = input.ordered && input.eat("?");
      const rest: { body: Expression; lazy?: boolean; place: Place } = {
        body,
        ...(lazy && { lazy }),
        place: input.since(start),
      };
      this.#check(++this.#height);
      body = sign === "?" ? { kind: "option", ...rest } : { kind: "repetition", min: sign === "*" ? 0 : 1, ...rest };
    }
    return body;
  }

  #primary(): Expression | undefined {
    const input = this.#in;
    this.#height = 0;
    const atom = input.atom();
    if (atom) return atom;
    const { kind, text, flags, place } = input.current;
    if (kind === "pattern") {
      const remedy = `name it, as in NAME = /${text.length > 40 ? "…" : text}/${flags} ; and use the name here`;
      return input.fail("a pattern cannot stand inside a rule", remedy, place, "pattern-in-rule");
    }
    if (atGuard(input)) {
      const remedy = 'put it in a group with the item that it guards, like (&%adjacent ",")';
      return input.fail("a guard is no item, so it cannot be a field or a separator", remedy, place);
    }
    if (input.at(")") && this.#depth === 0) {
      return input.fail("this ) closes no group", 'remove it, or write ")" for a bracket in the input', place);
    }
    if (!input.eat("(")) {
      return input.unexpected(ITEM, this.#atEnd() ? "add the missing item" : "put text of the input in quotes");
    }
    this.#check(++this.#depth);
    const alternatives = this.alternatives();
    this.#depth--;
    if (input.failed || !input.eat(")")) {
      return input.fail(
        "this ( is never closed",
        'add ) after the group, or write "(" for a bracket in the input',
        place,
      );
    }
    this.#check(++this.#height);
    return { kind: "group", alternatives, place: input.since(place.start) };
  }

  #check(levels: number): void {
    const { limits } = this.#in;
    if (levels > limits.nesting) throw limitError("the nesting of a rule", limits, "nesting");
    if (levels > DEEPEST) {
      const message = `a rule cannot nest more than ${DEEPEST} levels deep, whatever limits.nesting says`;
      this.#in.fail(message, "make the inner part a rule of its own", this.#in.current.place);
    }
  }
}
