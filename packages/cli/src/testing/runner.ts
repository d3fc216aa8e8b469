import { GrammarError, ParseError, type Parser, parseGrammar } from "@cfg/core";
import {
  type CorpusCase,
  type Expectation,
  formatExpectation,
  Locator,
  meetsExpectation,
  outcomeOf,
  printable,
  readCorpus,
} from "@cfg/core/internal/compile";
import { type EngineFlags, parserFor } from "../engines.js";
import { reasonOf, reportFailure } from "../failure.js";
import { nameOf, readText, type TextFile } from "../files/read.js";
import type { GrammarFlags } from "../grammar/flags.js";
import { type LoadedGrammar, loadedGrammar } from "../grammar/load.js";
import { clip, columns, indented } from "../render/columns.js";
import { counted, grouped } from "../render/words.js";
import { OutputError, REJECTED, type Session } from "../session.js";
import { saveCorpus } from "./corpus-files.js";
import { Coverage } from "./coverage.js";
import { diffLines } from "./diff.js";

export interface TestFlags extends GrammarFlags, EngineFlags {
  readonly update?: boolean;
  readonly filter?: string;
  readonly coverage?: boolean;
}

/** Without `--coverage`. */
const SHOWN_UNREACHED = 10;

/** Runs corpus files against a grammar, and reports as it goes. */
export class Runner {
  readonly #session: Session;
  readonly #loaded: LoadedGrammar;
  readonly #flags: TestFlags;
  readonly #coverage: Coverage;
  /** By a grammar, or the `:grammar` section that holds it, and then by start rule. */
  readonly #parsers = new Map<object, Map<string | undefined, Promise<Parser>>>();
  readonly counts = { passed: 0, failed: 0, updated: 0 };

  constructor(session: Session, loaded: LoadedGrammar, flags: TestFlags) {
    this.#session = session;
    this.#loaded = loaded;
    this.#flags = flags;
    this.#coverage = new Coverage(loaded.grammar);
  }

  async run(paths: readonly string[]): Promise<void> {
    // A grammar that the engine refuses is one error, not a failure of every case.
    await this.#parser(this.#loaded, undefined, () => this.#loaded, false);
    for (const [index, path] of paths.entries()) {
      try {
        const file = await readText(this.#session, path, this.#flags.encoding);
        this.#session.progress(`[${index + 1}/${paths.length}] testing ${file.name}`);
        await this.#runFile(file);
      } catch (error) {
        if (error instanceof OutputError) throw error;
        reportFailure(this.#session, error, nameOf(path));
      }
    }
  }

  async #runFile(file: TextFile): Promise<void> {
    const { filter = "", update } = this.#flags;
    const { colors } = this.#session;
    const updates = new Map<CorpusCase, Expectation>();
    const updateReports: string[] = [];
    for (const one of readCorpus(file.text, { file: file.name })) {
      if (!one.name.toLowerCase().includes(filter.toLowerCase())) continue;
      const heading = (verdict: string) =>
        `${verdict} ${colors.bold(printable(`${file.name}:${one.line}: ${one.name}`))}`;
      let lines: string[];
      try {
        const parser = await this.#parserOf(one, file);
        const outcome = outcomeOf(parser, one.input);
        if (outcome.kind === "tree" && !one.grammar) await this.#cover(one, parser);
        if (meetsExpectation(outcome, one.expectation)) {
          this.counts.passed++;
          continue;
        }
        lines = diffLines(
          one.expectation ? formatExpectation(one.expectation) : "",
          formatExpectation(outcome),
          colors,
        );
        if (outcome.kind === "error") lines.push(...errorLines(parser, one.input));
        if (update) {
          updates.set(one, outcome);
          updateReports.push(heading(colors.yellow("UPDATED")), ...indented(lines), "");
          continue;
        }
        if (!one.expectation) lines.unshift('nothing stands under "---" yet; --update writes this there:');
      } catch (error) {
        lines = (error instanceof GrammarError ? error.message : printable(reasonOf(error))).split("\n");
      }
      this.counts.failed++;
      this.#session.fail(REJECTED);
      await this.#session.writeLines([heading(colors.red("FAIL")), ...indented(lines), ""]);
    }
    if (updates.size === 0) return;
    await saveCorpus(this.#session, file, updates).catch((error) => {
      this.counts.failed += updates.size;
      throw error;
    });
    this.counts.updated += updates.size;
    await this.#session.writeLines(updateReports);
  }

  #parserOf({ grammar: section, start }: CorpusCase, file: TextFile): Promise<Parser> {
    const loaded = this.#loaded;
    if (!section) return this.#parser(loaded, start, () => loaded);
    const { limits } = loaded.options;
    return this.#parser(section, start, () => {
      // The empty lines make diagnostics give the lines of the corpus file.
      const text = "\n".repeat(section.line) + section.text;
      return loadedGrammar(file.name, parseGrammar(text, { file: file.name, limits }), { limits });
    });
  }

  async #cover({ start, input }: CorpusCase, { grammar }: Parser): Promise<void> {
    const { name, options, grammar: main } = this.#loaded;
    const { probe } = this.#coverage;
    // Another notation is read anew for each start rule, which may then lie outside the grammar that is measured.
    const rule = grammar === main ? start : grammar.start;
    if (grammar !== main && !main.rules.some((one) => one.name === rule)) return;
    const parser = await this.#parser(probe, rule, () => loadedGrammar(name, probe, options));
    if (grammar === main || parser.accepts(input)) this.#coverage.add(parser.parse(input));
  }

  #parser(key: object, start: string | undefined, read: () => LoadedGrammar, silent = true): Promise<Parser> {
    const byStart = this.#parsers.get(key) ?? new Map<string | undefined, Promise<Parser>>();
    const build = async () =>
      parserFor(this.#session, start === undefined ? read() : read().startingAt(start), this.#flags, silent);
    const parser = byStart.get(start) ?? build();
    this.#parsers.set(key, byStart.set(start, parser));
    return parser;
  }

  /** The alternatives that no case reached, and the totals. */
  async summarize(): Promise<void> {
    const session = this.#session;
    const { colors } = session;
    const { passed, failed, updated } = this.counts;
    const parts = [
      `${grouped(passed)} passed`,
      ...(failed > 0 ? [colors.red(`${grouped(failed)} failed`)] : []),
      ...(updated > 0 ? [colors.yellow(`${grouped(updated)} updated`)] : []),
    ];
    if (this.#flags.filter !== undefined) return session.writeLines([parts.join(", ")]);

    const { reached, total } = this.#coverage.count();
    if (this.#flags.coverage && reached < total) session.fail(REJECTED);
    const reach = `${reached < total ? `${grouped(reached)} of` : "all"} ${counted(total, "alternative")} reached`;
    await session.writeLines([...this.#unreachedLines(), `${parts.join(", ")}; ${reach}`]);
  }

  #unreachedLines(): string[] {
    const unreached = this.#coverage.unreached();
    if (unreached.length === 0) return [];
    const { name, grammar } = this.#loaded;
    const locator = new Locator(grammar.sources[0].text);
    const shown = this.#flags.coverage ? unreached : unreached.slice(0, SHOWN_UNREACHED);
    const rows = shown.map(({ place, text }) => {
      const { line, column } = locator.position(place.start);
      return [`${name}:${line}:${column}:`, clip(text, 100)];
    });
    const more = unreached.length - shown.length;
    const rest = more > 0 ? [`… and ${grouped(more)} more; --coverage lists them all`] : [];
    return ["No case reaches:", ...indented([...columns(rows, " "), ...rest]), ""];
  }
}

/** An expectation has only the place and the expected tokens, but the whole message is what explains a failure. */
function errorLines(parser: Parser, input: string): string[] {
  try {
    parser.parse(input);
    return [];
  } catch (error) {
    if (error instanceof ParseError) return error.message.split("\n");
    throw error;
  }
}
