import { type Grammar, GrammarError, ParseError, type Tree } from "@cfg/core";
import { printable, quote } from "@cfg/core/internal/compile";
import type { Decision, Forest } from "@cfg/pops";
import { type Command, Option } from "commander";
import { ENGINES, type EngineFlags, parserFor, withEngineFlags } from "../engines.js";
import { CliError, reportFailure, showParseError } from "../failure.js";
import { nameOf, readText, STDIN, type TextFile } from "../files/read.js";
import { wholeNumber } from "../flags.js";
import { GRAMMAR_HELP, type GrammarFlags, withGrammarFlags } from "../grammar/flags.js";
import { type LoadedGrammar, loadGrammar } from "../grammar/load.js";
import { ignoringFinalEnding, lineEndingHint, recoverIgnoringFinalEnding } from "../line-ending.js";
import { printRecords } from "../records.js";
import { decisionLines } from "../render/decisions.js";
import { jsonString } from "../render/json.js";
import { dot, json, outline, sexp } from "../render/tree.js";
import { byteSize, counted, grouped } from "../render/words.js";
import { OutputError, REJECTED, type Session } from "../session.js";

const FORMATS = ["tree", "sexp", "json", "dot", "none"] as const;

const GRAMMAR_NAME = /\.(?:cfg|abnf|y|g4)$/;

/** Without `--limit`: how many of infinitely many trees are printed, and how many ambiguities or decisions. */
const SAMPLE_OF_MANY = 10;

interface ParseFlags extends GrammarFlags, EngineFlags {
  readonly format: (typeof FORMATS)[number];
  readonly count?: boolean;
  readonly all?: boolean;
  readonly ambiguities?: boolean;
  readonly explain?: boolean;
  readonly limit?: number;
  readonly recover?: boolean;
  readonly each?: boolean;
  readonly full?: boolean;
}

/** One input, and how its results are shown. */
interface Job {
  readonly session: Session;
  readonly flags: ParseFlags;
  readonly file: TextFile;
  /** There are several files, so results say which they are of. */
  readonly named: boolean;
}

const EXAMPLES = `
Examples:
  cfg parse json.cfg data.json                    print the tree
  echo '1 + 2' | cfg parse calc.cfg -f sexp       read standard input, print one line
  cfg parse json.cfg *.json -f none --recover     only report errors, all of them
  tail -f log | cfg parse json.cfg --each         one tree for each record, as it comes
  cfg parse english.cfg sentence.txt --count      how many trees are there?
  cfg parse uri.abnf --start URI uri.txt          a grammar from an RFC`;

export function addParse(program: Command, session: Session): void {
  const ofForest = (flag: string, help: string, others: string[]) =>
    new Option(flag, `${help} (runs pops)`).conflicts(["recover", "each", "k", ...others]);
  const command = program
    .command("parse")
    .summary("parse files and print their trees")
    .description("Parse files with a grammar and print their trees. A file that is rejected does not stop the rest.")
    .argument("<grammar>", GRAMMAR_HELP)
    .argument("[file...]", "the texts to parse; none, or -, is standard input")
    .addOption(new Option("-f, --format <format>", "how to print a tree").choices(FORMATS).default("tree"))
    .addOption(
      new Option("--full", "print JSON with field names and skipped tokens")
        .implies({ format: "json" })
        .conflicts(["count", "ambiguities", "explain"]),
    )
    .option("--recover", "report every error, and print a tree with the repairs marked")
    .addOption(new Option("--each", "read a stream of records, and print each tree as it comes").conflicts("recover"))
    .addOption(ofForest("--count", "print the number of trees", ["all", "ambiguities", "limit"]))
    .addOption(ofForest("--all", "print every tree", ["ambiguities"]))
    .addOption(ofForest("--ambiguities", "list the stretches of text that can be read in several ways", ["format"]))
    .addOption(
      ofForest("--explain", "list the places where %ordered chose a reading", [
        "format",
        "count",
        "all",
        "ambiguities",
      ]),
    )
    .option("--limit <n>", "with --all, --ambiguities or --explain, print at most this many", wholeNumber());
  withGrammarFlags(withEngineFlags(command))
    .addHelpText("after", EXAMPLES)
    .action((grammar: string, files: string[], flags: ParseFlags) => parse(session, grammar, files, flags));
}

async function parse(session: Session, grammar: string, files: readonly string[], flags: ParseFlags): Promise<void> {
  if (flags.limit !== undefined && !flags.all && !flags.ambiguities && !flags.explain) {
    throw new CliError("--limit has no effect without --all, --ambiguities or --explain; add one, or leave it out");
  }
  if (flags.full && flags.format !== "json") {
    throw new CliError(`--full has no effect on --format ${flags.format}; use --format json, or leave it out`);
  }
  const loaded = await loadGrammar(session, grammar, flags).catch((error) => {
    const misplaced = GRAMMAR_NAME.test(grammar) ? undefined : files.find((file) => GRAMMAR_NAME.test(file));
    if (misplaced && error instanceof GrammarError) {
      throw new CliError(
        `this is no grammar; the grammar comes first, as in cfg parse ${misplaced} ${grammar}`,
        grammar,
      );
    }
    throw error;
  });
  const read = await (flags.each ? inRecords : asWhole)(session, loaded, flags);
  const paths = files.length > 0 ? files : [STDIN];
  const named = paths.length > 1;
  for (const [index, path] of paths.entries()) {
    try {
      if (path === STDIN) session.endProgress();
      await read(path, named, `${named ? `[${index + 1}/${paths.length}] ` : ""}parsing ${nameOf(path)}`);
    } catch (error) {
      if (error instanceof OutputError) throw error;
      reportFailure(session, error, nameOf(path));
    }
  }
}

/** Parses one input and prints the results. `activity` begins its line of progress. */
type Read = (path: string, named: boolean, activity: string) => Promise<void>;

async function asWhole(session: Session, loaded: LoadedGrammar, flags: ParseFlags): Promise<Read> {
  const work = await workFor(session, loaded, flags);
  return async (path, named, activity) => {
    const file = await readText(session, path, flags.encoding);
    session.progress(`${activity} (${byteSize(file.text.length)})`);
    await attempt({ session, flags, file, named }, work);
  };
}

async function inRecords(session: Session, loaded: LoadedGrammar, flags: ParseFlags): Promise<Read> {
  if (loaded.grammar.indentation) {
    throw new CliError("--each cannot read a grammar with %indent, whose blocks reach across records; leave it out");
  }
  const parser = await parserFor(session, loaded, flags);
  return (path, named, activity) => {
    const job = { session, flags, named, file: { name: nameOf(path) } };
    const show = (tree: Tree, index: number) => piecesOf(job, tree, index + 1);
    const { format, encoding } = flags;
    return printRecords(session, parser, { path, encoding, activity, show: format === "none" ? undefined : show });
  };
}

type Work = (job: Job) => Promise<void>;

/** Builds the parser, and gives what to do with each file. */
async function workFor(session: Session, loaded: LoadedGrammar, flags: ParseFlags): Promise<Work> {
  const forestFlag = (["count", "all", "ambiguities", "explain"] as const).find((flag) => flags[flag]);
  if (forestFlag) {
    if (flags.engine !== "auto" && flags.engine !== "pops") {
      throw new CliError(`--${forestFlag} needs every tree, and ${flags.engine} finds one; use --engine pops`);
    }
    if (flags.explain && !loaded.grammar.ordered) {
      throw new CliError("--explain needs a grammar with %ordered; add that directive, or use --ambiguities");
    }
    const { forest, explain } = (await ENGINES.pops()).createParser(loaded.grammar, loaded.options);
    if (forestFlag === "explain") {
      const oneMore = (text: string) => explain(text, { limit: (flags.limit ?? SAMPLE_OF_MANY) + 1 });
      return (job) => printDecisions(job, ignoringFinalEnding(job.file.text, oneMore), loaded.grammar);
    }
    const show = { count: printCount, all: printAll, ambiguities: printAmbiguities }[forestFlag];
    return (job) => show(job, ignoringFinalEnding(job.file.text, forest));
  }
  const parser = await parserFor(session, loaded, flags);
  if (!flags.recover) return (job) => printTree(job, ignoringFinalEnding(job.file.text, parser.parse));
  return async (job) => {
    const { tree, errors, truncated } = recoverIgnoringFinalEnding(parser, job.file.text);
    for (const error of errors) reject(job, error);
    if (truncated) {
      const shown = `only the first ${grouped(errors.length)} errors are shown, and the rest of the text is skipped`;
      session.complain(`${printable(job.file.name)}: ${shown}; --max-errors raises the limit`);
    }
    await printTree(job, tree);
  };
}

async function attempt(job: Job, work: Work): Promise<void> {
  try {
    await work(job);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    reject(job, error);
    if (job.flags.count) await job.session.write(`${prefix(job)}0\n`);
  }
}

function reject({ session, file }: Job, error: ParseError): void {
  session.fail(REJECTED);
  const hint = lineEndingHint(file.text, error);
  session.complain(showParseError(file.name, error, session.errorColors) + (hint ? `\n  ${hint}` : ""));
}

/** As much of a job as printing a tree needs. */
type Printing = Omit<Job, "file"> & { readonly file: Pick<TextFile, "name"> };

const prefix = ({ named, file }: Printing): string => (named ? `${printable(file.name)}: ` : "");

const printTree = (job: Job, tree: Tree, number?: number) => job.session.writeAll(piecesOf(job, tree, number));

/** @param number - Which of the file's trees this is, for `--all` and `--each`. */
function* piecesOf(job: Printing, tree: Tree, number?: number): Iterable<string> {
  const { session, flags, file, named } = job;
  const which = `${flags.each ? "record" : "tree"} ${number}`;
  const title = [...(named ? [printable(file.name)] : []), ...(number ? [which] : [])].join(", ");
  if (flags.format === "tree") {
    if (title) yield `${session.colors.dim(`==> ${title} <==`)}\n`;
    yield* outline(tree, session.colors);
  } else if (flags.format === "dot") {
    if (title) yield `// ${title}\n`;
    yield* dot(tree);
  } else if (flags.format === "sexp") {
    yield prefix(job);
    yield* sexp(tree);
    yield "\n";
  } else if (flags.format === "json") {
    if (named) yield `{"file":${jsonString(file.name)},"tree":`;
    yield* json(tree, title === "", flags.full);
    yield named ? "}\n" : "\n";
  }
}

function printCount(job: Job, forest: Forest): Promise<void> {
  return job.session.write(`${prefix(job)}${forest.count()}\n`);
}

async function printAll(job: Job, forest: Forest): Promise<void> {
  if (job.flags.format === "none") return;
  const count = forest.count();
  const limit = job.flags.limit ?? (count === Infinity ? SAMPLE_OF_MANY : Infinity);
  let number = 0;
  for (const tree of forest.trees()) {
    await printTree(job, tree, ++number);
    if (number === limit) break;
  }
  if (count <= number) return;
  const all = count === Infinity ? "infinitely many trees" : counted(count, "tree");
  job.session.note(`${prefix(job)}printed ${grouped(number)} of ${all}; --limit sets how many`);
}

async function printAmbiguities({ session, flags, file }: Job, forest: Forest): Promise<void> {
  const { limit = SAMPLE_OF_MANY } = flags;
  const found = forest.ambiguities({ limit: limit + 1 });
  await session.writeLines(
    found.slice(0, limit).flatMap(({ rule, start, end, line, column, readings, more }) => {
      const ways = `${more ? "more than " : ""}${readings.length} ways`;
      const head = `${file.name}:${line}:${column}: ${rule} reads ${quote(file.text.slice(start, end))} in ${ways}`;
      return [head, ...readings.map(({ text }) => `  ${text}`)].map(printable);
    }),
  );
  if (found.length === 0) session.note(`${file.name} has one tree`);
  if (found.length > limit) session.note(`${file.name} has more ambiguities; --limit sets how many are printed`);
}

async function printDecisions({ session, flags, file }: Job, found: Decision[], grammar: Grammar): Promise<void> {
  const { limit = SAMPLE_OF_MANY } = flags;
  await session.writeLines(decisionLines(found.slice(0, limit), file, grammar));
  if (found.length === 0) session.note(`${file.name} has one tree, so order decided nothing`);
  if (found.length > limit) session.note(`order decided more in ${file.name}; --limit sets how many are printed`);
}
