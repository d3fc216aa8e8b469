import { generateSentences, printable } from "@cfg/core/internal/compile";
import { type Command, Option } from "commander";
import { wholeNumber } from "../flags.js";
import { GRAMMAR_HELP, type GrammarFlags, withGrammarFlags } from "../grammar/flags.js";
import { loadGrammar } from "../grammar/load.js";
import { jsonString } from "../render/json.js";
import type { Session } from "../session.js";

const FORMATS = ["text", "json", "corpus"] as const;
const MOST_SENTENCES = 1_000_000;
/** Sentences are made and printed so many at a time. */
const BATCH = 1000;

interface SampleFlags extends GrammarFlags {
  readonly count: number;
  readonly seed: number;
  readonly format: (typeof FORMATS)[number];
}

const EXAMPLES = `
Examples:
  cfg sample json.cfg --count 3 --seed 7
  cfg sample json.cfg --count 1 | cfg parse json.cfg
  cfg sample json.cfg -f corpus > cases.txt && cfg test json.cfg cases.txt --update`;

export function addSample(program: Command, session: Session): void {
  const format = "as they are, as a JSON string on each line, or as cases for cfg test";
  const command = program
    .command("sample")
    .summary("print random sentences of a grammar")
    .description("Print random texts that a grammar accepts. The same seed gives the same texts.")
    .argument("<grammar>", GRAMMAR_HELP)
    .option("-n, --count <n>", "how many", wholeNumber(0, MOST_SENTENCES), 10)
    .option("--seed <n>", "any whole number", wholeNumber(0), 0)
    .addOption(new Option("-f, --format <format>", format).choices(FORMATS).default("text"));
  withGrammarFlags(command)
    .addHelpText("after", EXAMPLES)
    .action((grammar: string, flags: SampleFlags) => sample(session, grammar, flags));
}

async function sample(session: Session, path: string, flags: SampleFlags): Promise<void> {
  const { grammar, options } = await loadGrammar(session, path, flags);
  const { count, seed, format, start } = flags;
  session.progress("making sentences");
  let printed = 0;
  /** From the first batch with a sentence of several lines on, an empty line sets sentences apart. */
  let spansLines = false;
  const show = (text: string): string => {
    printed++;
    if (format === "json") return jsonString(text);
    if (format === "corpus") return corpusCase(text, printed, start);
    // A file or a pipe gets the very text, which parses. A terminal is not to be steered by it.
    const shown = session.io.stdout.isTTY ? text.replace(/[^\n\t]+/g, printable) : text;
    return spansLines && printed > 1 ? `\n${shown}` : shown;
  };
  for (const batch of inBatches(generateSentences(grammar, { ...options, count, seed }))) {
    if (format === "text" && count > 1 && !spansLines && batch.some((text) => /[\r\n]/.test(text))) {
      spansLines = true;
      session.note("some sentences have several lines; --format json gives each on one");
    }
    await session.writeLines(batch.map(show));
  }
}

function* inBatches(sentences: Iterable<string>): Generator<string[]> {
  let batch: string[] = [];
  for (const sentence of sentences) {
    if (batch.push(sentence) < BATCH) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

function corpusCase(text: string, number: number, start?: string): string {
  const plain = text === printable(text).trim() && !/^(?:===|---)/.test(text);
  const rule = start === undefined ? "" : ` :start=${/^\w+$/.test(start) ? start : jsonString(start)}`;
  const input = plain ? text : (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map(jsonString).join("\n");
  return `=== sample ${number}${rule}${plain ? "" : " :quoted"}\n${input}\n---\n`;
}
