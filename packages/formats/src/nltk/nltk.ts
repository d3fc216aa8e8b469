import type { Grammar, Place } from "@cfg/core";
import type { Alternative, Atom, Name, Rule } from "@cfg/core/internal/compile";
import { installedName } from "@cfg/core/internal/compile";
import {
  begin,
  checkStart,
  type FormatOptions,
  finish,
  literal,
  NOWHERE,
  name,
  sequence,
  stopOnErrors,
  token,
} from "../draft.js";
import { Lexemes, notation } from "../lexemes.js";
import { prune } from "../prune.js";

const NLTK = notation(String.raw`
  NAME        = /(?:[\w\/]|[^\s\x00-\x7f])(?:[\w\/^<>-]|[^\s\x00-\x7f])*/ ;
  TERMINAL    = /"(?:[^"\r\n]|\\[ \t]*(?:\r\n?|\n))*"|'(?:[^'\r\n]|\\[ \t]*(?:\r\n?|\n))*'/ ;
  UNCLOSED    = /["']/ ;
  PROBABILITY = /\[[0-9.]+(?:e-?[0-9]+)?\]/ ;
  NEWLINE     = /[\r\n]\s*/ ;
  signs       = "->" "|" "%" ;
  %skip /[^\S\r\n]+|#[^\r\n]*|\\[ \t]*(?:\r\n?|\n|$)/ ;
  OTHER       = /./s ;
`);

/** A backslash at the end of a line joins the next to it, inside quotes too. */
const CONTINUATION = /\\[ \t]*[\r\n]/g;

const SAMPLE = "S -> NP VP | 'yes'";

/** Reads a grammar written for NLTK's `CFG.fromstring`. Its input is words between white space. */
export function fromNltk(text: string, options?: FormatOptions): Grammar {
  const reading = begin(text, options);
  const input = new Lexemes(NLTK, text, reading.limits, reading.problems);
  const reader = new Reader(input);
  input.statements(
    () => reader.line(),
    () => input.at("NEWLINE"),
  );
  stopOnErrors(reading);

  const rules = [...reader.rules.values()].map(
    ({ head, bodies }): Rule => ({
      name: head.name,
      hidden: false,
      alternatives: [...bodies.values()],
      place: head.place,
    }),
  );
  const names = rules.map((rule) => rule.name);
  const declared = options?.start === undefined ? reader.start : undefined;
  const start = checkStart(reading, names, SAMPLE, options?.start ?? declared?.name, declared?.place);
  const missing = [...reader.uses].filter(([used]) => !reader.rules.has(used));
  for (const [used, place] of missing) {
    const near = reading.suggest(used, names);
    const remedy = near ? `did you mean ${near}?` : `give it a production, or write '${used}' for the word itself`;
    input.warn("undefined-nonterminal", place, `${used} has no productions, so it derives nothing`, remedy);
  }

  // The longest match wins, so a known word cannot be the mere beginning of a word of the input.
  const tokens = [token(undefined, "\\s+", NOWHERE), token("unknown word", "\\S+", NOWHERE)];
  return finish(reading, { start, rules: prune(reading, rules, new Set(), start), tokens }, { "unused-rule": null });
}

class Reader {
  /** `bodies` are keyed by their symbols, since NLTK takes a production that is given twice as one. */
  readonly rules = new Map<string, { head: Name; bodies: Map<string, Alternative> }>();
  /** The first use of each nonterminal. */
  readonly uses = new Map<string, Place>();
  start: Name | undefined;
  readonly #input: Lexemes;
  #weighted = false;

  constructor(input: Lexemes) {
    this.#input = input;
  }

  line(): void {
    const input = this.#input;
    if (input.eat("NEWLINE")) return;
    if (input.eat("%")) this.#directive();
    else this.#production();
    if (input.at("NEWLINE", "end")) return;
    const { text } = input.peek();
    const remedy =
      text === "["
        ? "remove the features: only plain context-free grammars are read"
        : text === "->"
          ? "start each production on a line of its own"
          : "put a word in quotes, and separate alternatives with |";
    input.unexpected("a nonterminal, a quoted word or the end of the line", remedy);
  }

  #directive(): void {
    const input = this.#input;
    if (input.peek().text !== "start") input.unexpected("start after %", "the only directive is %start S");
    input.take();
    const { text, place } = input.expect("NAME", "a nonterminal after %start", "write it like %start S");
    this.start = name(text, place);
  }

  #production(): void {
    const input = this.#input;
    const { text, place } = input.expect("NAME", "a production", `a production looks like ${SAMPLE}, on one line`);
    if (!input.eat("->")) {
      if (text.includes("->"))
        input.fail(place, "this -> is read as part of a name", "put a space on either side of it");
      const features = input.peek().text === "[";
      input.unexpected(
        `-> after ${text}`,
        features
          ? "remove the features: only plain context-free grammars are read"
          : `a production looks like ${SAMPLE}`,
      );
    }
    const rule = this.rules.get(text) ?? { head: name(text, place), bodies: new Map() };
    this.rules.set(text, rule);
    do this.#body(rule.bodies);
    while (input.eat("|"));
  }

  #body(bodies: Map<string, Alternative>): void {
    const input = this.#input;
    const items: Atom[] = [];
    let key = "";
    while (input.at("NAME", "TERMINAL", "PROBABILITY")) {
      const { kind, text, place } = input.take();
      if (kind === "NAME") {
        items.push(name(text, place));
        key += ` ${text}`;
        if (!this.uses.has(text)) this.uses.set(text, place);
      } else if (kind === "TERMINAL") {
        for (const word of text.slice(1, -1).replace(CONTINUATION, " ").match(/\S+/g) ?? []) {
          items.push(literal(word, place));
          key += ` "${word}`;
        }
      } else if (!this.#weighted) {
        this.#weighted = true;
        const remedy = `remove them, or rank the trees of forest() in ${installedName("pops")} yourself`;
        input.warn("dropped-probability", place, "probabilities are ignored, so they choose no tree", remedy);
      }
    }
    const place = items.length > 0 ? input.since(items[0].place) : input.place(input.end, input.end);
    if (!bodies.has(key)) bodies.set(key, sequence(items, place));
  }
}
