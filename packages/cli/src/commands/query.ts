import type { Answer, Term } from "@cfg/pops";
import { type Command, Option } from "commander";
import { CliError, showDiagnostics } from "../failure.js";
import type { Encoding } from "../files/encodings.js";
import { readText } from "../files/read.js";
import { encodingOption, wholeNumber } from "../flags.js";
import { columns } from "../render/columns.js";
import { Transcript } from "../render/transcript.js";
import { FAILED, REJECTED, type Session } from "../session.js";

const MOST_WORKERS = 256;

interface QueryFlags {
  readonly limit?: number;
  readonly workers?: number;
  readonly proofs?: boolean;
  readonly count?: boolean;
  readonly trace?: boolean;
  readonly explain?: boolean;
  readonly encoding?: Encoding;
  readonly timeout?: number;
  readonly maxWork?: number;
  readonly maxMemory?: number;
}

const EXAMPLES = `
Examples:
  cfg query family.pl 'ancestor(X, ann)'
  cfg query english.pl 'phrase(sentence(Meaning), Words)' --limit 10
  cfg query queens.pl 'queens(10, Qs)' --workers 4 --count
  cfg query csv.pl --explain`;

export function addQuery(program: Command, session: Session): void {
  const workers = new Option("-w, --workers <n>", "run on this many threads").argParser(wholeNumber(1, MOST_WORKERS));
  program
    .command("query")
    .summary("print the answers to a Prolog goal")
    .description("Load a Prolog program and print the answers to a goal, one on each line, as they are found.")
    .argument("<program>", "a Prolog file, or - for standard input")
    .argument("[goal]", "the goal; put it in quotes, so that the shell leaves it alone")
    .option("-n, --limit <n>", "stop after this many answers", wholeNumber())
    .addOption(new Option("--count", "print only the number of answers").conflicts("limit"))
    .option("--proofs", "give an answer once for each of its proofs")
    .option("--trace", "print every process and message on standard error")
    .option("--explain", "say which predicates get tabling and workers, and run nothing")
    .addOption(workers.conflicts(["proofs", "trace"]))
    .addOption(encodingOption())
    .helpOption("-h, --help", "print this help")
    .optionsGroup("Limits:")
    .option("--timeout <ms>", "milliseconds that the query may take", wholeNumber())
    .option("--max-work <n>", "steps of the query (default: 200,000,000)", wholeNumber())
    .option("--max-memory <n>", "bytes of the query (default: 1,000,000,000)", wholeNumber())
    .addHelpText("after", EXAMPLES)
    .action((path: string, goal: string | undefined, flags: QueryFlags, command: Command) => {
      if (flags.explain) return explain(session, path, goal, flags);
      return goal === undefined
        ? command.error("error: missing required argument 'goal'")
        : query(session, path, goal, flags);
    });
}

async function explain(session: Session, path: string, goal: string | undefined, flags: QueryFlags): Promise<void> {
  const { name: file, text } = await readText(session, path, flags.encoding);
  const { createProgram } = await import("@cfg/pops");
  const rows = createProgram(text, { file })
    .explain(goal)
    .map(({ predicate, method, workers, reason }) => [predicate, method, workers ? "yes" : "no", `it ${reason}`]);
  const tint = (cell: string, row: number) => (row === 0 ? session.colors.bold(cell) : cell);
  await session.writeLines(columns([["predicate", "runs", "workers", "because"], ...rows], "  ", tint));
}

async function query(session: Session, path: string, goal: string, flags: QueryFlags): Promise<void> {
  const { name: file, text } = await readText(session, path, flags.encoding);
  const { createProgram, QueryError } = await import("@cfg/pops");
  const { workers, timeout, limit = Infinity } = flags;
  const transcript = new Transcript(session);
  const options = {
    timeout,
    signal: transcript.closed,
    limits: { work: flags.maxWork, memory: flags.maxMemory },
    output: (written: string) => transcript.add(written),
  };
  try {
    let total: bigint | number = 0;
    try {
      if (workers === undefined) {
        const answers = createProgram(text, { file }).query(goal, {
          ...options,
          answers: flags.proofs ? "proofs" : "distinct",
          trace: flags.trace
            ? ({ type, process, channel, term }) => session.complain(`process ${process} ${type} #${channel} ${term}`)
            : undefined,
        });
        total = flags.count ? answers.count() : await print(transcript, answers, limit);
      } else {
        const { createParallelProgram } = await import("@cfg/pops/parallel");
        const answers = (await createParallelProgram(text, { file, workers })).query(goal, options);
        if (flags.count) for await (const _ of answers) total++;
        else total = await print(transcript, answers, limit);
      }
      if (flags.count) await transcript.addLine(String(total));
    } finally {
      await transcript.end();
    }
    if (!flags.count && total === 0) session.complain("no answer");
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

/** Gives the number of answers. */
async function print(transcript: Transcript, answers: AsyncIterable<Answer>, limit: number): Promise<number> {
  let total = 0;
  for await (const answer of answers) {
    await transcript.addLine(showAnswer(answer));
    if (++total === limit) break;
  }
  return total;
}

/** The standard operators that bind no tighter than `=`. */
const LOOSE = new Set(
  String.raw`:- --> => ?- ; | -> *-> , \+ = \= == \== @< @> @=< @>= =.. =@= \=@= is =:= =\= < > =< >= as`.split(" "),
);
const showValue = (term: Term) => (term.type === "compound" && LOOSE.has(term.name) ? `(${term})` : String(term));

function showAnswer(answer: Answer): string {
  const equations = Object.entries(answer).map(([name, term]) => `${name} = ${showValue(term)}`);
  return equations.join(", ") || "true";
}
