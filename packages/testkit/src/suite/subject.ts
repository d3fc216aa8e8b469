import type { CallerCode, Grammar, Parser, ParserOptions } from "@cfg/core";
import type { Family } from "../random/grammars.js";
import { corpusGrammars } from "./corpus-files.js";
import { checkRefusal } from "./refusal.js";

/** What a deterministic engine promises to take. */
export interface Takes {
  /** For each family, the least number of its grammars, with the fixed seed. A second run of an engine may leave it out. */
  readonly random?: Readonly<Partial<Record<Family, number>>>;
  /** The names of the corpus grammars that it may refuse. */
  readonly refuses: readonly string[];
}

/** How to run the suite on an engine. */
export interface SuiteOptions {
  /** The title of the tests. An engine named exactly `ll-k` must take the pitfalls that are marked for it. */
  readonly name: string;
  /** `"all"` for a general engine. The test that checks it prints the actual values. */
  readonly takes: "all" | Takes;
  /** Multiplies the number of random grammars and the size of the large inputs. 1 by default. */
  readonly scale?: number;
  /** The parser comes from a generated module, so it has the methods of `Parser` and nothing else. */
  readonly standalone?: boolean;
  /** The engine keeps every reading, so no test bounds its work under `%ordered`. */
  readonly unpruned?: boolean;
  createParser(grammar: string | Grammar, options?: ParserOptions): Parser;
}

/** Declares a test: vitest's `it`, or a stand-in when the suite is itself under test. */
export type Declare = (title: string, body: () => void | Promise<void>) => void;

/** The engine under test, and a record of which grammars it took. */
export class Subject {
  readonly corpus = corpusGrammars();
  readonly #taken = new Map<string, boolean>();

  constructor(
    readonly options: SuiteOptions,
    readonly test: Declare,
  ) {}

  scaled(size: number): number {
    return Math.ceil(size * (this.options.scale ?? 1));
  }

  /** A parser, or nothing if the engine may refuse grammars and did so properly. */
  async build(grammar: string, start?: string, code?: CallerCode): Promise<Parser | undefined> {
    let parser: Parser | undefined;
    try {
      parser = this.options.createParser(grammar, start === undefined ? code : { ...code, start });
    } catch (error) {
      if (this.options.takes === "all") throw new Error(`a general engine must take\n${grammar}`, { cause: error });
      checkRefusal(error, grammar);
    }
    this.#taken.set(`${start} ${grammar}`, parser !== undefined);
    return parser;
  }

  async takes(grammar: string, start?: string): Promise<boolean> {
    return this.#taken.get(`${start} ${grammar}`) ?? (await this.build(grammar, start)) !== undefined;
  }

  grammar(name: string): string {
    const grammar = this.corpus.get(name);
    if (!grammar) throw new Error(`the corpus has no grammar named ${name}`);
    return grammar.text;
  }

  /** Declares a test of the parser for a corpus grammar. If the engine refuses it, the refusal is what is tested. */
  testWith(name: string, title: string, body: (parser: Parser, grammar: string) => void | Promise<void>): void {
    this.test(title, async () => {
      const parser = await this.build(this.grammar(name));
      if (parser) await body(parser, this.grammar(name));
    });
  }
}
