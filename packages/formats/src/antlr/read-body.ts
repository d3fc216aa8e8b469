import type { Place } from "@cfg/core";
import type { Lexeme, Lexemes } from "../lexemes.js";
import { type CharacterSet, readSet, readString } from "./characters.js";

/** A part of a lexer rule or a parser rule. */
export type Element = { readonly place: Place } & (
  | { readonly kind: "name" | "literal"; readonly text: string }
  | { readonly kind: "set"; readonly set: CharacterSet }
  | { readonly kind: "any" }
  | { readonly kind: "not"; readonly body: Element }
  | { readonly kind: "block"; readonly choices: readonly Choice[] }
  | { readonly kind: "loop"; readonly body: Element; readonly sign: string; readonly lazy: boolean }
  | { readonly kind: "label"; readonly name: string; readonly body: Element }
);

/** `{code}?` */
export interface Predicate {
  /** What stands between the braces. */
  readonly code: string;
  /** How many elements of its alternative stand before it. */
  readonly at: number;
  readonly place: Place;
}

/** An alternative, without its actions. */
export interface Choice {
  readonly elements: readonly Element[];
  readonly predicates: readonly Predicate[];
  /** `<assoc=right>` */
  readonly right: boolean;
  /** `# Label` */
  readonly label?: string;
  readonly commands: readonly Command[];
  readonly place: Place;
}

/** `-> skip`, `-> pushMode(TAG)` */
export interface Command {
  readonly name: Lexeme;
  readonly argument?: Lexeme;
}

/** The name of a token starts with a capital, and that of a parser rule does not. */
export const isTokenName = (name: string): boolean => /^\p{Lu}/u.test(name);

/** The names, literals, sets and wildcards in some rules or blocks, in order. */
export function leavesOf(holders: readonly { readonly choices: readonly Choice[] }[]): Element[] {
  const within = (element: Element): Element[] =>
    element.kind === "block" ? leavesOf([element]) : "body" in element ? within(element.body) : [element];
  return holders.flatMap(({ choices }) => choices.flatMap(({ elements }) => elements.flatMap(within)));
}

export const SAMPLE = "a rule looks like list : item (',' item)* ;";

/** Reads what stands inside rules, and the code and the options that also stand between them. */
export class BodyReader {
  /** The places of the code that has been passed over. */
  readonly actions: Place[] = [];
  /** The predicates in the rule that is being read. */
  predicates: Predicate[] = [];
  readonly #input: Lexemes;

  constructor(input: Lexemes) {
    this.#input = input;
  }

  name(wanted: string, remedy: string): Lexeme {
    const input = this.#input;
    return input.at("UPPER", "LOWER") ? input.take() : input.unexpected(wanted, remedy);
  }

  /** Passes over an action, or with `[` arguments. */
  code(opener: "{" | "["): boolean {
    const input = this.#input;
    const open = input.eat(opener);
    if (!open) return false;
    const closer = opener === "{" ? "}" : "]";
    if (!input.eat(closer)) input.fail(open.place, `this ${opener} is never closed`, `end the code with ${closer}`);
    if (!(opener === "{" && input.at("?"))) this.actions.push(input.since(open.place));
    return true;
  }

  /** The rest of `options { a = b; }`, `tokens { A, B }` or `channels { A, B }`: each name with its value, if any. */
  block(): Map<string, Lexeme> {
    const input = this.#input;
    const remedy = "write it like options { name = value; } or tokens { A, B }";
    const entries = new Map<string, Lexeme>();
    while (!input.eat("}")) {
      const name = this.name("a name or }", remedy);
      entries.set(name.text, input.eat("=") ? this.#value(remedy) : name);
      if (!input.eat(";") && !input.eat(",") && !input.at("}")) input.unexpected("; or , or }", remedy);
    }
    return entries;
  }

  #value(remedy: string): Lexeme {
    const input = this.#input;
    const value = input.peek();
    if (this.code("{") || input.eat("STRING") || input.eat("NUMBER")) return value;
    do this.name("a value", remedy);
    while (input.eat("."));
    return value;
  }

  /** `<assoc=right, fail='…'>`; says whether the first is there. */
  #elementOptions(): boolean {
    const input = this.#input;
    const remedy = "write it like <assoc=right>";
    if (!input.eat("<")) return false;
    let right = false;
    do {
      const { text } = this.name("an option", remedy);
      if (input.eat("=") && this.#value(remedy).text === "right") right ||= text === "assoc";
    } while (input.eat(","));
    input.expect(">", ">", remedy);
    return right;
  }

  choices(): Choice[] {
    const choices = [this.#choice()];
    while (this.#input.eat("|")) choices.push(this.#choice());
    return choices;
  }

  #choice(): Choice {
    const input = this.#input;
    const right = this.#elementOptions();
    const elements: Element[] = [];
    const predicates: Predicate[] = [];
    while (!input.at("|", ";", ")", "#", "->")) {
      const first = input.peek().place;
      if (!this.code("{")) {
        elements.push(this.#element());
        continue;
      }
      const code = input.text.slice(first.end, input.end - 1);
      if (input.eat("?")) predicates.push({ code, at: elements.length, place: input.since(first) });
      this.#elementOptions();
    }
    this.predicates.push(...predicates);
    const place = input.since(elements[0]?.place ?? input.place(input.end, input.end));
    const label = input.eat("#") && this.name("a label after #", "write it like # Add").text;
    const commands: Command[] = [];
    if (input.eat("->")) {
      const remedy = "write it like -> skip or -> channel(HIDDEN)";
      do {
        const name = this.name("a command", remedy);
        const argument = input.eat("(") && (input.eat("NUMBER") ?? this.name("a name", remedy));
        if (argument) input.expect(")", ")", remedy);
        commands.push({ name, argument });
      } while (input.eat(","));
    }
    return { elements, predicates, right, label, commands, place };
  }

  #element(): Element {
    const input = this.#input;
    const first = input.peek();
    const named = input.at("UPPER", "LOWER");
    if (named && input.kind(1) === ":") {
      input.fail(input.place(input.end, input.end), `the rule before ${first.text} does not end with ;`, "add ; here");
    }
    const labelled = named && (input.kind(1) === "=" || input.kind(1) === "+=") && input.take() && input.take();
    let element = this.#atom();
    this.#elementOptions();
    if (labelled) element = { kind: "label", name: first.text, body: element, place: input.since(first.place) };
    if (!input.at("?", "*", "+")) return element;
    const sign = input.take().text;
    const lazy = input.eat("?") !== undefined;
    return { kind: "loop", body: element, sign, lazy, place: input.since(first.place) };
  }

  #atom(): Element {
    const input = this.#input;
    if (!input.at("UPPER", "LOWER", "STRING", "SET", ".", "~", "(")) {
      const remedy = input.peek().text === '"' ? "write a literal in single quotes" : SAMPLE;
      input.unexpected("a name, a literal, | or ;", remedy);
    }
    const lexeme = input.take();
    const { kind, text, place } = lexeme;
    if (kind === "STRING") return this.#literal(lexeme);
    if (kind === "SET") return { kind: "set", set: readSet(input, lexeme), place };
    if (kind === ".") return { kind: "any", place };
    if (kind === "~") return { kind: "not", body: input.nested(() => this.#atom()), place: input.since(place) };
    if (kind !== "(") {
      if (input.at("[") && kind === "UPPER")
        input.fail(input.peek().place, "a set of characters cannot stand in a parser rule", "give it a lexer rule");
      this.code("[");
      return { kind: "name", text, place };
    }
    if (input.eat("BLOCK")) this.block();
    while (input.eat("ANNOTATION")) this.code("{");
    input.eat(":");
    const choices = input.nested(() => this.choices());
    input.expect(")", ")", "close the ( with )");
    const [misplaced] = choices.flatMap(({ commands }) => commands);
    if (misplaced)
      input.fail(misplaced.name.place, "a command cannot stand inside brackets", "move it to the end of the rule");
    return { kind: "block", choices, place: input.since(place) };
  }

  /** `'if'`, or the range `'a'..'z'`. */
  #literal(lexeme: Lexeme): Element {
    const input = this.#input;
    const text = readString(input, lexeme);
    if (!input.eat("..")) return { kind: "literal", text, place: lexeme.place };
    const remedy = "write a range like 'a'..'z', with the lower character first";
    const ends = [text, readString(input, input.expect("STRING", "a character after ..", remedy))];
    const [first, last] = ends.map((end) => ([...end].length === 1 && end.codePointAt(0)) ?? false);
    const place = input.since(lexeme.place);
    if (first === false || last === false || first > last)
      return input.fail(place, "this is not a range of characters", remedy);
    return { kind: "set", set: { ranges: [[first, last]], properties: [] }, place };
  }
}
