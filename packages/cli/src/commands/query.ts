import type { Answer, Term } from "@cfg/pops";
import { type Command, Option } from "commander";
import { CliError, showDiagnostics } from "../failure.js";
import type { Encoding } from "../files/encodings.js";
import { readText } from "../files/read.js";
import { encodingOption, wholeNumber } from "../flags.js";
import { FAILED, REJECTED, type Session } from "../session.js";

const MOST_WORKERS = 256;
/** Answers are written in pieces of this many code units, or after this many milliseconds if the next is slow to come. */
const CHUNK = 1 << 16;
const LONGEST_DELAY = 20;

interface QueryFlags {
  readonly limit?: number;
  readonly workers?: number;
  readonly proofs?: boolean;
  readonly count?: boolean;
  readonly trace?: boolean;
  readonly encoding?: Encoding;
  readonly timeout?: number;
  readonly maxWork?: number;
  readonly maxMemory?: number;
}

const EXAMPLES = `
Examples:
  cfg query family.pl 'ancestor(X, ann)'
  cfg query english.pl 'phrase(sentence(Meaning), Words)' --limit 10
  cfg query queens.pl 'queens(10, Qs)' --workers 4 --count`;

export function addQuery(program: Command, session: Session): void {
  const workers = new Option("-w, --workers <n>", "run on this many threads").argParser(wholeNumber(1, MOST_WORKERS));
  program
    .command("query")
    .summary("print the answers to a Prolog goal")
    .description("Load a Prolog program and print the answers to a goal, one on each line, as they are found.")
    .argument("<program>", "a Prolog file, or - for standard input")
    .argument("<goal>", "the goal; put it in quotes, so that the shell leaves it alone")
    .option("-n, --limit <n>", "stop after this many answers", wholeNumber())
    .addOption(new Option("--count", "print only the number of answers").conflicts("limit"))
    .option("--proofs", "give an answer once for each of its proofs")
    .option("--trace", "print every process and message on standard error")
    .addOption(workers.conflicts(["proofs", "trace"]))
    .addOption(encodingOption())
    .helpOption("-h, --help", "print this help")
    .optionsGroup("Limits:")
    .option("--timeout <ms>", "milliseconds that the query may take", wholeNumber())
    .option("--max-work <n>", "steps of the query (default: 200,000,000)", wholeNumber())
    .option("--max-memory <n>", "bytes of the query (default: 1,000,000,000)", wholeNumber())
    .addHelpText("after", EXAMPLES)
    .action((path: string, goal: string, flags: QueryFlags) => query(session, path, goal, flags));
}

async function query(session: Session, path: string, goal: string, flags: QueryFlags): Promise<void> {
  const { name: file, text } = await readText(session, path, flags.encoding);
  const { createProgram, QueryError } = await import("@cfg/pops");
  const { workers, timeout, limit = Infinity } = flags;
  const stop = new AbortController();
  const options = { timeout, signal: stop.signal, limits: { work: flags.maxWork, memory: flags.maxMemory } };
  try {
    let total: bigint | number = 0;
    if (workers === undefined) {
      const answers = createProgram(text, { file }).query(goal, {
        ...options,
        answers: flags.proofs ? "proofs" : "distinct",
        trace: flags.trace
          ? ({ type, process, channel, term }) => session.complain(`process ${process} ${type} #${channel} ${term}`)
          : undefined,
      });
      total = flags.count ? answers.count() : await print(session, answers, limit, stop);
    } else {
      const { createParallelProgram } = await import("@cfg/pops/parallel");
      const answers = (await createParallelProgram(text, { file, workers })).query(goal, options);
      if (flags.count) for await (const _ of answers) total++;
      else total = await print(session, answers, limit, stop);
    }
    if (flags.count) await session.write(`${total}\n`);
    else if (total === 0) session.complain("no answer");
    if (Number(total) === 0) session.fail(REJECTED);
  } catch (error) {
    if (error instanceof Error && "option" in error && error.option === "timeout") {
      throw new CliError(error.message.replace("the option timeout", "--timeout"));
    }
    if (!(error instanceof QueryError)) throw error;
    session.complain(showDiagnostics([error.diagnostic], session.errorColors));
    session.fail(FAILED);
  }
}

/** Gives the number of answers. If the output closes while the query is busy, that stops it. */
async function print(session: Session, answers: AsyncIterable<Answer>, limit: number, stop: AbortController) {
  let chunk = "";
  const flush = async () => {
    const text = chunk;
    chunk = "";
    if (text !== "") await session.write(text);
  };
  const timer = setInterval(() => flush().catch((error) => stop.abort(error)), LONGEST_DELAY);
  let total = 0;
  try {
    for await (const answer of answers) {
      chunk += `${showAnswer(answer)}\n`;
      if (++total === limit) break;
      if (chunk.length >= CHUNK) await flush();
    }
  } finally {
    clearInterval(timer);
    await flush();
  }
  return total;
}

/** The standard operators that bind no tighter than `=`. */
const LOOSE = new Set(
  String.raw`:- --> => ?- ; | -> *-> , \+ = \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >= as`.split(" "),
);
const showValue = (term: Term) => (term.type === "compound" && LOOSE.has(term.name) ? `(${term})` : String(term));

function showAnswer(answer: Answer): string {
  const equations = Object.entries(answer).map(([name, term]) => `${name} = ${showValue(term)}`);
  return equations.join(", ") || "true";
}
