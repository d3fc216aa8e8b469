import { limitError } from "../../base/limits.js";
import type { Place } from "../diagnostics/diagnostic.js";
import type { Alternative, Atom, Expression, Guard, Name } from "./grammar.js";
import { guardFields } from "./guards.js";
import type { Lexemes } from "./lexemes.js";
import { isOneItem } from "./print.js";
import { atCount, readCount } from "./read-count.js";
import { atGuard, readGuard } from "./read-guard.js";

/** Whatever walks a rule recurses on its nesting, so a raised limit must still leave room on the stack. */
export const DEEPEST = 500;

const ITEM = "a name, a literal or (";

/** Reads the bodies of rules. After a syntax error each method returns at once, with `lexemes.failed` set. */
export class BodyReader {
  /** Some name has had arguments. */
  hasArguments = false;
  readonly #in: Lexemes;
  /** The groups and fields that are open. */
  #depth = 0;
  /** The levels of nesting in what was read last. Postfix operators add levels that `#depth` never sees. */
  #height = 0;
  /** The lists of arguments that are open. Inside one, `,` and `>` end an alternative. */
  #argumentLists = 0;

  constructor(lexemes: Lexemes) {
    this.#in = lexemes;
  }

  /** The alternatives up to the end of the rule or group, less the one that holds a syntax error. */
  alternatives(): Alternative[] {
    const alternatives: Alternative[] = [];
    let height = 0;
    this.#checkLeadingBar();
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

  /**
   * Other tools let a rule be laid out with a `|` before each alternative; here that adds an empty one. A comment in
   * its place shows that it is meant, and so does a group on one line, like `(| "a")`.
   */
  #checkLeadingBar(): void {
    const input = this.#in;
    const { place, startsLine } = input.current;
    if (!input.at("|") || (this.#depth > 0 && !startsLine)) return;
    if (input.text.slice(input.end, place.start).includes("/*")) return;
    const message = `the first alternative is empty, so this ${this.#depth > 0 ? "group" : "rule"} also matches nothing at all`;
    input.warn(message, "remove this |, or if that is meant, write /* empty */ before it", place, "empty-alternative");
  }

  #atEnd(): boolean {
    const input = this.#in;
    if (this.#argumentLists > 0 && (input.at(",") || input.at(">"))) return true;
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

  /** From loosest to tightest: `key:`, then `**` and `++` if `lists` allows them, then `?`, `*`, `+` and counts. */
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
    while (body && !input.failed && (input.at("?") || input.at("*") || input.at("+") || atCount(input))) {
      const count = atCount(input) ? readCount(input) : undefined;
      const sign = count ? "{" : input.take().text;
      // Without `%ordered`, a further `?` is an option around the whole.
      const lazy = input.ordered && input.eat("?") && input.rootOrdered;
      const rest: { body: Expression; lazy?: boolean; place: Place } = {
        body,
        ...(lazy && { lazy }),
        place: input.since(start),
      };
      this.#check(++this.#height);
      if (sign === "?") body = { kind: "option", ...rest };
      else if (count) body = { kind: "repetition", min: count.min === 0 ? 0 : 1, count, ...rest };
      else body = { kind: "repetition", min: sign === "*" ? 0 : 1, ...rest };
    }
    return body;
  }

  #primary(): Expression | undefined {
    const input = this.#in;
    this.#height = 0;
    const atom = input.atom();
    if (atom) return atom.kind === "name" && input.at("<") ? this.#withArguments(atom) : atom;
    const { kind, text, flags, place } = input.current;
    if (kind === "pattern" && input.hasTokenRules) {
      input.take();
      const pattern = { hidden: false, pattern: text, flags, place, patternPlace: place };
      return { kind: "name", name: `/${text}/${flags}`, pattern, place };
    }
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

  /** Reads `<a, b c, +In>` after the name of a template. */
  #withArguments(template: Name): Name | undefined {
    const input = this.#in;
    const open = input.take().place;
    const list: Expression[] = [];
    let height = 0;
    this.#check(++this.#depth);
    this.#argumentLists++;
    this.hasArguments = true;
    do {
      const argument = this.#argument();
      if (argument) list.push(argument);
      height = Math.max(height, this.#height);
    } while (!input.failed && input.eat(","));
    this.#argumentLists--;
    this.#depth--;
    if (input.failed || !input.eat(">")) {
      return input.fail("this < is never closed", "add > after the last argument", open);
    }
    this.#height = height + 1;
    this.#check(this.#height);
    return { ...template, arguments: list, place: input.since(template.place.start) };
  }

  /** An argument is a switch, or whatever a group may hold. If that is not one item, it becomes a group. */
  #argument(): Expression | undefined {
    const input = this.#in;
    const { start } = input.current.place;
    if (input.following.kind === "name" && (input.at("+") || input.at("~"))) {
      const on = input.take().text === "+";
      return { kind: "name", name: input.take().text, on, place: input.since(start) };
    }
    if (input.at("?")) return input.unexpected("an argument", "to pass a parameter on, write just its name");
    if (this.#atEnd() && !input.at("|")) return input.unexpected("an argument", "write () for an empty one");
    const alternatives = this.alternatives();
    if (isOneItem(alternatives)) return alternatives[0].items[0];
    this.#height++;
    return { kind: "group", alternatives, place: input.since(start) };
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
