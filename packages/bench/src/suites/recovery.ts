import { readdirSync } from "node:fs";
import { createParser } from "@cfg/ll-k";
import { readPublished } from "../antlr/compare.js";
import { atMost, bytes, duration, exponent, type Target, table, targets } from "../harness/figures.js";
import { entriesOf, race, settings, type Task } from "../harness/race.js";
import { type Recovering, tokensOf, withMistakes } from "../inputs/damage.js";
import { PASCAL, pascalText } from "../inputs/pascal.js";
import { CHECKOUT, javaTexts, NO_CHECKOUT, published } from "../inputs/published.js";
import { Random } from "../inputs/random.js";
import { jsonText } from "../inputs/texts.js";
import { grammarOf } from "../languages.js";
import { ENGINES, type Engine, engine, ROOT, readText } from "../ours.js";

const entry = entriesOf(import.meta.url);

const LANGUAGES = {
  JSON: { grammar: grammarOf("json"), text: jsonText },
  Pascal: { grammar: PASCAL, text: pascalText },
};

type Language = keyof typeof LANGUAGES;

export function recovering(language: Language, mistakes: number): Task {
  const parser = createParser(LANGUAGES[language].grammar);
  const clean = LANGUAGES[language].text(1e6);
  const text = withMistakes(parser, clean, tokensOf(parser, clean), mistakes, new Random(3));
  return { run: () => parser.recover(text).errors.length };
}

/** The tokens of a sentence, drawn at random. */
export function garbage(language: Language, size: number): Task {
  const parser = createParser(LANGUAGES[language].grammar);
  const source = LANGUAGES[language].text(20_000);
  const words = tokensOf(parser, source).map(({ start, end }) => source.slice(start, end));
  const random = new Random(4);
  const text = Array.from({ length: size }, () => random.pick(words)).join(" ");
  return { run: () => parser.recover(text).errors.length };
}

/** What errors cost on ll-k. */
async function costs(): Promise<[string, Target[]]> {
  const rows: string[][] = [];
  const goals: Target[] = [];
  for (const language of ["JSON", "Pascal"] as const) {
    const entries = {
      clean: entry(recovering, language, 0),
      broken: entry(recovering, language, 100),
      little: entry(garbage, language, 20_000),
      much: entry(garbage, language, 200_000),
    };
    const { clean, broken, little, much } = await race(entries, { agree: false });
    const growth = exponent([1, 10], [little.time, much.time]);
    rows.push([language, ...[clean, broken, little, much].map(({ time }) => duration(time))]);
    goals.push(
      atMost(`${language}: 100 mistakes against clean`, 10, broken.time / clean.time),
      atMost(`${language}: exponent on garbage`, 1.2, growth, (value) => value.toFixed(2)),
    );
  }
  return [
    table(["", "1 MB, clean", "1 MB, 100 mistakes", "20,000 random tokens", "200,000 random tokens"], rows),
    goals,
  ];
}

const LISTS = { left: 'l = l "," ID | ID ;', right: 'l = ID "," l | ID ;' };

/** A list that lacks one comma in ten. */
export async function brokenList(name: Engine, side: keyof typeof LISTS, mistakes: number): Promise<Task> {
  const parser = (await engine(name))(`${LISTS[side]} ID = /[a-z]+/ ; %skip " " ;`);
  const text = `${"a,a,a,a,a,a,a,a,a,a a,".repeat(mistakes)}a`;
  return {
    run() {
      const recovery = parser.recover(text);
      if (recovery.errors.length !== mistakes)
        throw new Error(`${recovery.errors.length} errors for ${mistakes} mistakes`);
      return recovery;
    },
    digest: ({ errors }: { errors: unknown[] }) => errors.length,
  };
}

/** Ten times the input with errors at the same rate, on every engine. */
async function growth(): Promise<[string, Target[]]> {
  const rows: string[][] = [];
  const goals: Target[] = [];
  for (const name of ENGINES) {
    for (const side of ["left", "right"] as const) {
      const entries = { one: entry(brokenList, name, side, 900), ten: entry(brokenList, name, side, 9000) };
      const { one, ten } = await race(entries, { agree: false, processes: 1 });
      const what = `${name}, ${side} recursion`;
      rows.push([what, duration(one.time), duration(ten.time), bytes(one.peak), bytes(ten.peak)]);
      goals.push(
        atMost(`${what}: time at ten times the input`, 12, ten.time / one.time),
        atMost(`${what}: peak memory at ten times the input`, 12, ten.peak / one.peak),
      );
    }
  }
  return [table(["A list", "900 mistakes", "9,000 mistakes", "Memory, 900", "Memory, 9,000"], rows), goals];
}

/** A parser, and files that it accepts. */
type Corpus = readonly [parser: Recovering, texts: readonly string[]];

const example = (path: string) => readText(`examples/${path}`);

const CORPORA: Record<string, () => Promise<Corpus | undefined>> = {
  JSON: async () => [createParser(grammarOf("json")), [jsonText(600), jsonText(5000)]],
  Pascal: async () => [
    createParser(PASCAL),
    ["queens", "quicksort", "shapes"].map((name) => example(`pascal/programs/${name}.pas`)),
  ],
  "config-language": async () => [
    createParser(example("config-language/config.cfg")),
    [example("config-language/service.conf")],
  ],
  async JavaScript() {
    const { moduleParser } = await import("@cfg/example-javascript");
    const options = { start: "Module" } as const;
    const parser: Recovering = {
      parse: (text) => moduleParser.parse(text, options),
      accepts: (text) => moduleParser.accepts(text, options),
      recover: (text) => moduleParser.recover(text, options),
    };
    // One of our own packages, as the compiler leaves it.
    const folder = "packages/pops/dist/";
    const paths = readdirSync(new URL(folder, ROOT), { recursive: true, encoding: "utf8" }).sort();
    const texts = paths.filter((path) => path.endsWith(".js")).map((path) => readText(folder + path));
    return [parser, texts.filter(({ length }) => length > 2000)];
  },
  // Each trial parses a whole file, so the longest are left out.
  Java: async () =>
    CHECKOUT
      ? [
          (await engine("gss-pruned"))(readPublished(published("java/java8"))),
          javaTexts().filter(({ length }) => length < 100_000),
        ]
      : undefined,
};

/** The share of files with one damaged token that get exactly one error. */
function singleErrors([parser, texts]: Corpus, trials: number): number {
  const files = texts.map((text) => ({ text, tokens: tokensOf(parser, text) }));
  const random = new Random(5);
  let singles = 0;
  for (let trial = 0; trial < trials; trial++) {
    const { text, tokens } = random.pick(files);
    if (parser.recover(withMistakes(parser, text, tokens, 1, random)).errors.length === 1) singles++;
  }
  return singles / trials;
}

async function quality(): Promise<[string, Target[]]> {
  const goals: Target[] = [];
  const rows: string[][] = [];
  for (const [language, load] of Object.entries(CORPORA)) {
    const corpus = await load();
    if (!corpus) {
      console.log(`${language} is left out. ${NO_CHECKOUT}`);
      continue;
    }
    const share = singleErrors(corpus, settings.quick ? 200 : 1000);
    const shown = `${(100 * share).toFixed(1)}%`;
    rows.push([language, shown]);
    goals.push([`${language}: files with exactly one error`, "≥ 95%", shown, share >= 0.95 ? "met" : "**missed**"]);
  }
  return [table(["One mistake", "Gives exactly one error"], rows), goals];
}

/** `recover`: how well it repairs, what that costs, and how the cost grows. */
export async function report(): Promise<string[]> {
  const parts = [await quality(), await costs(), await growth()];
  return [...parts.map(([shown]) => shown), targets(...parts.flatMap(([, goals]) => goals))];
}
