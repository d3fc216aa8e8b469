import { parseGrammar } from "@cfg/core";
import { readPublished } from "../antlr/compare.js";
import { atMost, duration, figure, speedWithRange, type Target, table, targets } from "../harness/figures.js";
import { entriesOf, race, type Task } from "../harness/race.js";
import { CHECKOUT, javaTexts, NO_CHECKOUT, published } from "../inputs/published.js";
import { jsonText } from "../inputs/texts.js";
import { grammarOf } from "../languages.js";
import { type Engine, engine } from "../ours.js";

const entry = entriesOf(import.meta.url);
const GENERAL = ["gss-pruned", "pops"] as const;

/** A task whose result is where each tree ends. Without `%ordered` the trees may be others, so no more must agree. */
const parsingAll = (parse: (text: string) => { root: { end: number } }, texts: readonly string[]): Task => ({
  size: texts.join("").length,
  run: () => texts.map((text) => parse(text).root.end),
});

export async function json(name: Engine, ordered: boolean): Promise<Task> {
  const grammar = parseGrammar(`${ordered ? "%ordered ;" : ""}${grammarOf("json")}`);
  return parsingAll((await engine(name))(grammar).parse, [jsonText(1e6)]);
}

export async function java(name: Engine, ordered: boolean): Promise<Task> {
  const grammar = readPublished(published("java/java8"));
  return parsingAll((await engine(name))(ordered ? grammar : { ...grammar, ordered: undefined }).parse, javaTexts());
}

/** Lists that can divide a run of `x` between them in many ways. */
const LISTS = ['s = a b ; a = "x"* ; b = "x"* ;', 's = a b ; a = "x"*? ; b = "x"* ;', 's = a* ; a = "x"+ ;'] as const;
const LETTERS = 5000;

export async function list(name: Engine, rules: string, times: number): Promise<Task> {
  return parsingAll((await engine(name))(`%ordered ; ${rules}`).parse, ["x".repeat(LETTERS * times)]);
}

/** One Java file that holds the classes of the shortest sample so many times over. */
export async function longJava(name: Engine, times: number): Promise<Task> {
  const [text] = javaTexts().sort((a, b) => a.length - b.length);
  const body = text.indexOf("\n", text.lastIndexOf("\nimport ") + 1);
  const { parse } = (await engine(name))(readPublished(published("java/java8")));
  return parsingAll(parse, [text.slice(0, body) + text.slice(body).repeat(times)]);
}

/** What `%ordered` costs the general engines, and how their time grows with it. */
export async function report(): Promise<string[]> {
  const goals: Target[] = [];
  const costs: string[][] = [];
  const growth: string[][] = [];
  const languages = [{ title: "JSON", task: json, goal: 1.2 }];
  if (CHECKOUT) languages.push({ title: "Java", task: java, goal: 1.5 });

  for (const name of GENERAL) {
    for (const { title, task, goal } of languages) {
      const entries = { plain: entry(task, name, false), ordered: entry(task, name, true) };
      const { plain, ordered } = await race(entries, { roundLength: 300 });
      costs.push([`${title}, ${name}`, speedWithRange(plain), speedWithRange(ordered)]);
      goals.push(atMost(`${title}, ${name}: time with %ordered against without`, goal, ordered.time / plain.time));
    }
    const inputs = LISTS.map((rules) => ({ title: `\`${rules}\``, at: (n: number) => entry(list, name, rules, n) }));
    if (CHECKOUT) inputs.push({ title: "Java", at: (times) => entry(longJava, name, times) });
    for (const { title, at } of inputs) {
      const { one, ten } = await race({ one: at(1), ten: at(10) }, { agree: false, processes: 1 });
      growth.push([`${title}, ${name}`, duration(one.time), duration(ten.time), figure(ten.time / one.time)]);
      goals.push(atMost(`${title}, ${name}: time for ten times the input`, 15, ten.time / one.time));
    }
  }
  return [
    table(["To a tree, MB/s", "Without `%ordered`", "With"], costs),
    table(["With `%ordered`", "Time", "Ten times the input", "Ratio"], growth),
    ...(CHECKOUT ? [] : [`Java was not run. ${NO_CHECKOUT}`]),
    targets(...goals),
  ];
}
