import type { Place } from "@cfg/core";
import type { Reading } from "../draft.js";
import { type Lexeme, Lexemes } from "../lexemes.js";
import { ANTLR } from "./notation.js";
import { BodyReader, type Choice, type Predicate, SAMPLE } from "./read-body.js";

/** A lexer rule or a parser rule. */
export interface AntlrRule {
  readonly name: string;
  readonly fragment: boolean;
  /** Its own option `caseInsensitive`. Without one, that of the importing grammar counts. */
  readonly ignoreCase: boolean | undefined;
  /** All that stand in it, however deep. */
  readonly predicates: readonly Predicate[];
  /** The lexer's mode that it stands in. */
  readonly mode: string;
  readonly choices: readonly Choice[];
  readonly place: Place;
}

/** What a `.g4` file says about its language. */
export interface AntlrFile {
  kind: "combined" | "lexer" | "parser";
  /** Its name, in the header. */
  name?: Lexeme;
  /** The value of the option `tokenVocab`. */
  vocabulary?: Lexeme;
  ignoreCase: boolean;
  readonly parserRules: AntlrRule[];
  readonly lexerRules: AntlrRule[];
  /** The names in `tokens { … }`. */
  readonly declaredTokens: Set<string>;
  readonly modes: Map<string, Place>;
  /** The names after `import`. */
  readonly imports: Lexeme[];
  /** The places of its code, predicates aside. */
  readonly actions: readonly Place[];
}

export const DEFAULT_MODE = "DEFAULT_MODE";

/** Reads the text at index `source`. */
export function readAntlr({ sources, limits, problems }: Reading, source: number): AntlrFile {
  const input = new Lexemes(ANTLR, sources[source].text, limits, problems, source);
  const bodies = new BodyReader(input);
  const reader = new Reader(input, bodies);
  input.statements(
    () => reader.statement(),
    () => input.kind(-1) === ";" && (input.kind(1) === ":" || input.at("fragment")),
  );
  return { ...reader.file, actions: bodies.actions };
}

class Reader {
  readonly file: AntlrFile = {
    kind: "combined",
    ignoreCase: false,
    parserRules: [],
    lexerRules: [],
    declaredTokens: new Set(),
    modes: new Map(),
    imports: [],
    actions: [],
  };
  readonly #input: Lexemes;
  readonly #bodies: BodyReader;
  #mode = DEFAULT_MODE;

  constructor(input: Lexemes, bodies: BodyReader) {
    this.#input = input;
    this.#bodies = bodies;
  }

  statement(): void {
    const input = this.#input;
    const bodies = this.#bodies;
    const { text } = input.peek();
    const keyword = input.kind(1) === "UPPER" || input.kind(1) === "LOWER" ? text : "";
    if (input.eat("BLOCK")) this.#block(text, bodies.block());
    else if (input.eat("ANNOTATION") || input.eat("catch") || input.eat("finally")) {
      bodies.code("[");
      if (!bodies.code("{")) input.unexpected(`code after ${text}`, "put it in braces");
    } else if (keyword === "grammar" || keyword === "lexer" || keyword === "parser") this.#header();
    else if (keyword === "mode") {
      input.take();
      const { text: mode, place } = input.take();
      input.expect(";", ";", `write it like mode ${mode};`);
      this.#mode = mode;
      this.file.modes.set(mode, place);
    } else if (keyword === "import") this.#import();
    else this.#rule();
  }

  #import(): void {
    const input = this.#input;
    const remedy = "write it like import Common, Other;";
    input.take();
    do {
      const first = this.#bodies.name("the name of a grammar", remedy);
      this.file.imports.push(input.eat("=") ? this.#bodies.name("the name of a grammar", remedy) : first);
    } while (input.eat(","));
    input.expect(";", ";", remedy);
  }

  #header(): void {
    const input = this.#input;
    const remedy = "write it like grammar Name; or lexer grammar Name; or parser grammar Name;";
    const { text } = input.take();
    if (text === "lexer" || text === "parser") {
      this.file.kind = text;
      if (input.peek().text !== "grammar") input.unexpected(`grammar after ${text}`, remedy);
      input.take();
    }
    this.file.name = this.#bodies.name("the grammar's name", remedy);
    input.expect(";", ";", remedy);
  }

  #block(opening: string, entries: ReadonlyMap<string, Lexeme>): void {
    const { file } = this;
    if (opening.startsWith("tokens")) for (const name of entries.keys()) file.declaredTokens.add(name);
    if (!opening.startsWith("options")) return;
    file.vocabulary ??= entries.get("tokenVocab");
    file.ignoreCase ||= entries.get("caseInsensitive")?.text === "true";
  }

  #rule(): void {
    const input = this.#input;
    const bodies = this.#bodies;
    const fragment = input.eat("fragment") !== undefined;
    const { kind, text: name, place } = bodies.name("a rule", SAMPLE);
    let caseOption: string | undefined;
    bodies.predicates = [];
    bodies.code("[");
    while (!input.eat(":")) {
      const { text } = input.peek();
      if (input.eat("BLOCK")) caseOption = bodies.block().get("caseInsensitive")?.text ?? caseOption;
      else if (input.eat("ANNOTATION")) bodies.code("{");
      else if ((text === "returns" || text === "locals") && input.take()) bodies.code("[");
      else if (text === "throws") while (!input.at(":", "BLOCK", "ANNOTATION", "[", "end")) input.take();
      else if (!bodies.code("[")) input.unexpected(`: after ${name}`, SAMPLE);
    }
    const choices = bodies.choices();
    input.expect(";", `; after the rule ${name}`, SAMPLE);
    const [command] = choices.flatMap(({ commands }) => commands);
    if (command && kind === "LOWER") {
      input.error(
        "syntax",
        command.name.place,
        `${name} is a parser rule, so it cannot have a command`,
        "start its name with a capital, or remove the command",
      );
    } else if (command && choices.length > 1) {
      input.error(
        "syntax",
        command.name.place,
        `a command applies to all of ${name}, which has several alternatives`,
        "put the alternatives in brackets, and the command after them",
      );
    }
    const rules = kind === "UPPER" ? this.file.lexerRules : this.file.parserRules;
    const ignoreCase = caseOption === undefined ? undefined : caseOption === "true";
    rules.push({
      name,
      fragment,
      ignoreCase,
      predicates: bodies.predicates.sort((a, b) => a.place.start - b.place.start),
      mode: this.#mode,
      choices,
      place,
    });
  }
}
