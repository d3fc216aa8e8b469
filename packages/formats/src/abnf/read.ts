import type { Place } from "@cfg/core";
import { type CodePoints, quote } from "@cfg/core/internal/compile";
import type { Reading } from "../draft.js";
import { type Lexeme, Lexemes, notation } from "../lexemes.js";

/** A part of an ABNF rule. A string is a sequence of sets. */
export type Element =
  | { readonly kind: "set"; readonly set: CodePoints; readonly place: Place }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Element[]; readonly place: Place }
  | Repeat
  | Use;

/** `2*5x`, `[x]`, or with `list` `2#5x`. */
export interface Repeat {
  readonly kind: "repeat";
  readonly body: Element;
  readonly min: number;
  readonly max: number;
  readonly list: boolean;
  readonly place: Place;
}

/** The name of a rule, or a prose value with its angle brackets. */
export interface Use {
  readonly kind: "name" | "prose";
  readonly text: string;
  readonly place: Place;
}

/** `name = a / b`, or if it `extends` an earlier one `name =/ a / b`. */
export interface Definition {
  readonly name: string;
  readonly extends: boolean;
  readonly alternatives: readonly Element[];
  readonly place: Place;
}

// The last three patterns to skip are the footer and the headers between the pages of an RFC or a draft.
const ABNF = notation(String.raw`
  NAME     = /[A-Za-z][\w-]*/ ;
  STRING   = /(?:%[si])?"[^"\r\n]*"/i ;
  NUMBER   = /%[a-z][0-9a-z.-]*/i ;
  PROSE    = /<[^>]*>/ ;
  UNCLOSED = /(?:%[si])?"|</i ;
  REPEAT   = /[0-9]+|[0-9]*[*#][0-9]*/ ;
  signs    = "=" "=/" "/" "(" ")" "[" "]" ;
  %skip /\s+|;[^\r\n]*/ /[^\s=;"][^\r\n=;"]{0,100}\[page [0-9ivx]+\]/i /(?:RFC ?[0-9]+|Internet[ -]Draft)[ \t][^\r\n=;"]*[0-9]{4}/i ;
  %skip /RFC [0-9]+  [^\r\n]*/ ;
  OTHER    = /./s ;
`);

const SAMPLE = 'a rule looks like name = other / "text"';
const STARTERS = ["NAME", "STRING", "NUMBER", "PROSE", "REPEAT", "(", "["];
const HABITS: Readonly<Record<string, string>> = {
  "|": "separate alternatives with /",
  "'": "write text in double quotes, or as %x27 for the apostrophe itself",
  "+": "write 1*x for one or more",
  "?": "write [x] for an option",
  "=": "start each rule on a line of its own",
};
const BASES: Readonly<Record<string, readonly [radix: number, digits: RegExp]>> = {
  b: [2, /^[01]+$/],
  d: [10, /^[0-9]+$/],
  x: [16, /^[0-9a-f]+$/],
};

/** Reads the definitions in the text at index `source`. */
export function readAbnf({ sources, limits, problems }: Reading, source: number): Definition[] {
  const input = new Lexemes(ABNF, sources[source].text, limits, problems, source);
  const reader = new Reader(input);
  const definitions: Definition[] = [];
  input.statements(
    () => void definitions.push(reader.definition()),
    () => reader.atDefinition(),
  );
  return definitions;
}

class Reader {
  readonly #input: Lexemes;
  /** The indentation of the rule in hand. */
  #margin = 0;

  constructor(input: Lexemes) {
    this.#input = input;
  }

  /** `=` never stands inside a rule, so this does not depend on how the text is indented. */
  atDefinition(): boolean {
    const input = this.#input;
    return input.at("NAME") && (input.kind(1) === "=" || input.kind(1) === "=/") && this.#indentation() !== undefined;
  }

  /** The indentation of the current lexeme, if it is the first on its line. */
  #indentation(): number | undefined {
    const input = this.#input;
    const gap = input.text.slice(input.end, input.peek().place.start);
    const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
    if (lineStart === 0 && input.end > 0) return undefined;
    return gap.slice(lineStart).replace("\ufeff", "").replaceAll("\t", "        ").length;
  }

  definition(): Definition {
    const input = this.#input;
    this.#margin = this.#indentation() ?? 0;
    const { text, place } = input.expect("NAME", "a rule", `${SAMPLE}, and its further lines are indented`);
    const sign =
      input.eat("=/") ?? input.expect("=", `= after ${text}`, `${SAMPLE}, and its further lines are indented`);
    const alternatives = this.#alternatives(true);
    if (!input.at("end") && this.#indentation() === undefined) this.#unexpected("an element, / or the end of the rule");
    return { name: text, extends: sign.kind === "=/", alternatives, place };
  }

  #unexpected(wanted: string, remedy = SAMPLE): never {
    const input = this.#input;
    if (this.atDefinition()) input.fail(input.place(input.end, input.end), `expected ${wanted} here`, remedy);
    const { text } = input.peek();
    return input.unexpected(wanted, Object.hasOwn(HABITS, text) ? HABITS[text] : remedy);
  }

  #alternatives(outermost: boolean): Element[] {
    const input = this.#input;
    const goesOn = () =>
      input.at(...STARTERS) &&
      !this.atDefinition() &&
      !(outermost && (this.#indentation() ?? Infinity) <= this.#margin);
    const alternatives: Element[] = [];
    do {
      const parts = [this.#repetition()];
      while (goesOn()) parts.push(this.#repetition());
      alternatives.push(
        parts.length === 1 ? parts[0] : { kind: "sequence", parts, place: input.since(parts[0].place) },
      );
    } while (input.eat("/"));
    return alternatives;
  }

  #repetition(): Element {
    const input = this.#input;
    const count = input.eat("REPEAT");
    if (!count) return this.#element("an element", SAMPLE);
    const body = this.#element(
      `an element after ${count.text}`,
      "a count stands before what it repeats, as in 1*DIGIT",
    );
    const [least, most = least] = count.text.split(/[*#]/);
    const [min, max] = [Number(least), most === "" ? Infinity : Number(most)];
    if (min > max)
      input.fail(
        count.place,
        `${count.text} asks for at least ${min} and at most ${max}`,
        "put the smaller count first",
      );
    if (!Number.isSafeInteger(min) || (most !== "" && !Number.isSafeInteger(max))) {
      input.fail(count.place, "this count is too large", "leave out the upper count, as in 1*x, for any number");
    }
    return { kind: "repeat", body, min, max, list: count.text.includes("#"), place: input.since(count.place) };
  }

  #element(wanted: string, remedy: string): Element {
    const input = this.#input;
    if (!input.at(...STARTERS) || input.at("REPEAT") || this.atDefinition()) this.#unexpected(wanted, remedy);
    const lexeme = input.take();
    const { kind, text } = lexeme;
    if (kind === "NAME" || kind === "PROSE")
      return { kind: kind === "NAME" ? "name" : "prose", text, place: lexeme.place };
    if (kind === "STRING") return this.#string(lexeme);
    if (kind === "NUMBER") return this.#number(lexeme);

    const parts = input.nested(() => this.#alternatives(false));
    const closer = kind === "(" ? ")" : "]";
    if (!input.eat(closer)) this.#unexpected(closer, `close the ${kind} with ${closer}`);
    const place = input.since(lexeme.place);
    const body: Element = parts.length === 1 ? parts[0] : { kind: "choice", parts, place };
    return kind === "(" ? body : { kind: "repeat", body, min: 0, max: 1, list: false, place };
  }

  /** Only the letters of ASCII have two cases. */
  #string({ text, place }: Lexeme): Element {
    const exact = /^%s/i.test(text);
    const sets = Array.from(text.slice(text.indexOf('"') + 1, -1), (character) => {
      const code = character.codePointAt(0) ?? 0;
      if (exact || !/[A-Za-z]/.test(character)) return [code, code + 1];
      return [code & ~32, (code & ~32) + 1, code | 32, (code | 32) + 1];
    });
    return sequenceOf(sets, place);
  }

  #number({ text, place }: Lexeme): Element {
    const input = this.#input;
    const [radix, digits] = BASES[text[1].toLowerCase()] ?? [];
    const range = text.includes("-");
    const values = text
      .slice(2)
      .toLowerCase()
      .split(range ? "-" : ".");
    if (!digits || !values.every((value) => digits.test(value)) || (range && values.length > 2)) {
      const remedy = "write a value like %x41, %d65 or %b1000001, a range like %x41-5A, or a sequence like %x0D.0A";
      input.fail(place, `${quote(text)} is not a numeric value`, remedy);
    }
    const codes = values.map((value) => Number.parseInt(value, radix));
    // Older RFCs let a range run to the end of 31 bits.
    if (range && codes[0] <= 0x10ffff) codes[1] = Math.min(codes[1], 0x10ffff);
    if (codes.some((code) => code > 0x10ffff))
      input.fail(place, "there is no character with this number", "the highest is %x10FFFF");
    if (range && codes[0] > codes[1]) input.fail(place, `the range ${text} is empty`, "put the lower value first");
    return sequenceOf(range ? [[codes[0], codes[1] + 1]] : codes.map((code) => [code, code + 1]), place);
  }
}

function sequenceOf(sets: readonly CodePoints[], place: Place): Element {
  const parts = sets.map((set): Element => ({ kind: "set", set, place }));
  return parts.length === 1 ? parts[0] : { kind: "sequence", parts, place };
}

/** Calls `visit` for each element that can take part in a match, which nothing under a count of 0 can. */
export function walkElements(elements: readonly Element[], visit: (element: Element) => void): void {
  for (const element of elements) {
    visit(element);
    if ("parts" in element) walkElements(element.parts, visit);
    else if (element.kind === "repeat" && element.max > 0) walkElements([element.body], visit);
  }
}
