import type { Parser } from "@cfg/core";
import { TreeFragment } from "@lezer/common";
import { atMost, bytes, duration, durationWithRange, type Target, table, targets } from "../harness/figures.js";
import { entriesOf, race, series, type Task } from "../harness/race.js";
import { Random } from "../inputs/random.js";
import { jsonText } from "../inputs/texts.js";
import { grammarOf } from "../languages.js";
import { type Engine, engine, offsetsByCursor, readText } from "../ours.js";
import { offsets } from "../peers/lezer.js";

const entry = entriesOf(import.meta.url);

/** What is typed, just after a match of `after`. In JavaScript, a new member is a statement in a block. */
interface Keystroke {
  readonly after: RegExp;
  readonly typed: string;
}

/** Scripts from our own dependencies. */
const SCRIPTS = [
  "moo/moo.js",
  "acorn/dist/acorn.js",
  "esbuild/lib/main.js",
  "peggy/lib/parser.js",
  "apg-js/dist/apg-lib-bundle.js",
];

/** As many whole scripts as make up `size` characters or more. */
function javascriptText(size: number): string {
  let text = "";
  for (const path of SCRIPTS) if (text.length < size) text += `${readText(`packages/bench/node_modules/${path}`)}\n;`;
  return Buffer.from(text).toString();
}

const LANGUAGES = {
  JSON: {
    size: 1e6,
    text: jsonText,
    ours: async (name: Engine): Promise<Parser> => (await engine(name))(grammarOf("json")),
    lezer: async () => (await import("@lezer/json")).parser,
    /** A kind of node that both trees have, by our name and by Lezer's. */
    landmark: ["NUMBER", "Number"],
    "a letter": { after: /"name": "/g, typed: "x" },
    "a new member": { after: /"id": \d+,/g, typed: ' "k": 1,' },
    mistake: (text: string) => text.replace('"name":', '"name"'),
  },
  JavaScript: {
    size: 5e5,
    text: javascriptText,
    async ours(name: Engine): Promise<Parser> {
      const { scriptCode } = await import("@cfg/example-javascript");
      const options = name === "ll-k" ? { ...scriptCode, k: 2 } : scriptCode;
      return (await engine(name))(readText("examples/javascript/javascript.cfg"), options);
    },
    lezer: async () => (await import("@lezer/javascript")).parser,
    landmark: ["ReturnStatement", "ReturnStatement"],
    "a letter": { after: /^ +(?:var|let|const) \w/gm, typed: "x" },
    "a new member": { after: /[;{]\n +(?=(?:var|let|const) \w)/g, typed: "k = 1; " },
    mistake: (text: string) => `f(1 2);\n${text}`,
  },
};

type Language = keyof typeof LANGUAGES;
type Typed = "a letter" | "a new member";
type Edit = readonly [from: number, to: number, inserted: string];

/** An endless series of keystrokes: something is typed at a random place and deleted again. */
function* edits(text: string, { after, typed }: Keystroke): Generator<Edit, never> {
  const places = [...text.matchAll(after)].map((match) => match.index + match[0].length);
  for (const random = new Random(6); ; ) {
    const at = random.pick(places);
    yield [at, at, typed];
    yield [at, at + typed.length, ""];
  }
}

function textOf(language: Language, afterError: boolean, size = LANGUAGES[language].size): string {
  const { text, mistake } = LANGUAGES[language];
  return afterError ? mistake(text(size)) : text(size);
}

/** By engine and language. A process needs the same one for all its cases. */
const parsers = new Map<string, Parser>();

/** Each run is one edit, and takes the new tree and errors. */
export async function ours(name: Engine, language: Language, typed: Typed, afterError: boolean, size?: number) {
  const { ours: parserOn, landmark, [typed]: keystroke } = LANGUAGES[language];
  const text = textOf(language, afterError, size);
  const parser = parsers.get(name + language) ?? (await parserOn(name));
  parsers.set(name + language, parser);
  const document = parser.open(text);
  const keys = edits(text, keystroke);
  const run = () => {
    const { tree, errors } = document.edit(...keys.next().value);
    if (errors.length !== Number(afterError)) throw new Error(`the text has ${errors.length} errors`);
    return tree;
  };
  return { median: true, run, digest: (tree) => offsetsByCursor(tree, landmark[0]) } satisfies Task<
    ReturnType<typeof run>
  >;
}

/** Lezer gets each version of the text ready made: joining a string of this size can take longer than its parse. */
export async function lezer(language: Language, typed: Typed, afterError: boolean, size?: number) {
  const { landmark, [typed]: keystroke } = LANGUAGES[language];
  const parser = await LANGUAGES[language].lezer();
  const text = textOf(language, afterError, size);
  let fragments = TreeFragment.addTree(parser.parse(text));
  const keys = edits(text, keystroke);
  const run = () => {
    const [from, to, inserted] = keys.next().value;
    const change = { fromA: from, toA: to, fromB: from, toB: from + inserted.length };
    fragments = TreeFragment.applyChanges(fragments, [change]);
    const tree = parser.parse(inputOf(text, from, inserted), fragments);
    fragments = TreeFragment.addTree(tree, fragments);
    return tree;
  };
  return { median: true, run, digest: (tree) => offsets(tree, landmark[1]) } satisfies Task<ReturnType<typeof run>>;
}

/** A text with an insertion, as an `Input` of Lezer's that copies nothing. */
function inputOf(text: string, at: number, inserted: string) {
  const end = at + inserted.length;
  const chunk = (from: number) =>
    from < at ? text.slice(from, at) : from < end ? inserted.slice(from - at) : text.slice(from - inserted.length);
  const read = (from: number, to: number): string => {
    const first = chunk(from).slice(0, to - from);
    return first && from + first.length < to ? first + read(from + first.length, to) : first;
  };
  return { length: text.length + inserted.length, lineChunks: false, chunk, read };
}

export async function whole(method: "open" | "recover", language: Language): Promise<Task> {
  const parser = await LANGUAGES[language].ours("ll-k");
  const text = textOf(language, false);
  return { run: () => parser[method](text), digest: () => "" };
}

/** The first new member in a process builds the tables for recovery, which count in its first keystroke. */
const CASES = [false, true].flatMap((afterError) =>
  (["a letter", "a new member"] as const).map((typed) => ({ typed, afterError })),
);

/** Keystrokes beside Lezer's incremental parse, and `open` beside `recover`. */
export async function report(): Promise<string[]> {
  const keystrokes: string[][] = [];
  const opening: string[][] = [];
  const goals: Target[] = [];
  for (const language of Object.keys(LANGUAGES) as Language[]) {
    const title = `${language}, ${bytes(textOf(language, false).length)}`;
    const roundLength = language === "JSON" ? 40 : 110;
    const results = await series(
      CASES.map(({ typed, afterError }) => ({
        "ll-k": entry(ours, "ll-k", language, typed, afterError),
        "gss-pruned": entry(ours, "gss-pruned", language, typed, afterError),
        Lezer: entry(lezer, language, typed, afterError),
      })),
      { roundLength, warmUps: CASES.map(({ typed }) => (typed === "a letter" ? 0 : 12 * roundLength)) },
    );
    for (const [number, { typed, afterError }] of CASES.entries()) {
      const timings = results[number];
      const what = `${title}: ${typed}${afterError ? " after an error" : ""}`;
      keystrokes.push([what, ...Object.values(timings).map(durationWithRange), duration(timings["ll-k"].cold)]);
      for (const name of ["ll-k", "gss-pruned"] as const) {
        goals.push(atMost(`${name} against Lezer, ${what}`, 3, timings[name].time / timings.Lezer.time));
      }
    }
    const { open, recover } = await race(
      { open: entry(whole, "open", language), recover: entry(whole, "recover", language) },
      { roundLength: 150 },
    );
    opening.push([title, ...[open, recover].map(durationWithRange), bytes(open.kept), bytes(recover.kept)]);
    goals.push(
      atMost(`time of open against recover, ${title}`, 2, open.time / recover.time),
      atMost(`memory kept by open against recover, ${title}`, 2, open.kept / recover.kept),
      atMost(`peak memory of open against recover, ${title}`, 2, open.peak / recover.peak),
    );
  }
  return [
    table(["Median keystroke", "ll-k", "gss-pruned", "Lezer", "ll-k, first keystroke in a document"], keystrokes),
    table(["ll-k", "`open`", "`recover`", "`open` keeps", "`recover` keeps"], opening),
    targets(...goals),
  ];
}
