import { createRequire } from "node:module";
import { atLeast, atMost, bytes, duration, exponent, table, targets } from "../harness/figures.js";
import { entriesOf, race, type Task } from "../harness/race.js";
import { LIST_BUILDERS, ORDERED, SEARCHES } from "../inputs/prolog-programs.js";

const entry = entriesOf(import.meta.url);
const RING = 500;
const LENGTHS = [100_000, 400_000] as const;
const tokens = Array.from({ length: 10_001 }, (_, at) => (at % 2 === 0 ? at % 9 : at % 6 === 1 ? "*" : "+"));

interface Work {
  readonly goal: string;
  readonly program: string;
  readonly forPeer?: string;
}

const WORKS: Readonly<Record<string, Work>> = {
  "Transitive closure of a ring, 250,000 answers": {
    goal: "path(X, Y)",
    program: `:- table path/2.
      path(X, Y) :- path(X, Z), edge(Z, Y).
      path(X, Y) :- edge(X, Y).
      ${Array.from({ length: RING }, (_, at) => `edge(${at}, ${(at + 1) % RING}).`).join("\n")}`,
  },
  "A left-recursive DCG on 10,001 tokens": {
    goal: "value(X)",
    program: `:- table sum//1, term//1.
      sum(V) --> sum(A), [+], term(B), { V is A + B }.
      sum(V) --> term(V).
      term(V) --> term(A), [*], factor(B), { V is A * B }.
      term(V) --> factor(V).
      factor(N) --> [N], { integer(N) }.
      value(V) :- tokens(Tokens), phrase(sum(V), Tokens).
      tokens([${tokens}]).`,
    // SWI-Prolog copies the rest of the list into every table, and runs out of table space. So it gets positions.
    forPeer: `:- table sum/3, term/3.
      sum(V, I, L) :- sum(A, I, J), token(J, +, K), term(B, K, L), V is A + B.
      sum(V, I, J) :- term(V, I, J).
      term(V, I, L) :- term(A, I, J), token(J, *, K), factor(B, K, L), V is A * B.
      term(V, I, J) :- factor(V, I, J).
      factor(N, I, J) :- token(I, N, J), integer(N).
      value(V) :- sum(V, 0, ${tokens.length}).
      ${tokens.map((token, at) => `token(${at}, ${token}, ${at + 1}).`).join("\n")}`,
  },
  ...Object.fromEntries(Object.entries(ORDERED).map(([name, program]) => [name, { goal: "result(X)", program }])),
};

/** Each contender sums `X` over all answers. */
export async function pops(work: string): Promise<Task> {
  const { program, goal } = WORKS[work];
  const loaded = (await import("@cfg/pops")).createProgram(program);
  return {
    run() {
      let sum = 0;
      for (const { X } of loaded.query(goal)) sum += Number(X.toJS());
      return sum;
    },
  };
}

/** The little of swipl-wasm that is used here. */
type Swipl = (options: object) => Promise<{
  prolog: { load_string(text: string): Promise<void>; query(goal: string): { once(): { Sum: number } } };
}>;

/** It sums inside Prolog, and so pays nothing to hand answers to JavaScript. */
export async function swipl(work: string): Promise<Task> {
  const { program, forPeer = program, goal } = WORKS[work];
  const start: Swipl = createRequire(import.meta.url)("swipl-wasm");
  const { prolog } = await start({ arguments: ["-q"] });
  const total = `total(Sum) :- abolish_all_tables, aggregate_all(sum(X), ${goal}, Sum).`;
  await prolog.load_string(`:- style_check(-singleton).\n${forPeer}\n${total}`);
  return { run: () => prolog.query("total(Sum)").once().Sum };
}

export async function search(kind: keyof typeof SEARCHES, workers: number): Promise<Task> {
  const { createParallelProgram } = await import("@cfg/pops/parallel");
  const program = await createParallelProgram(SEARCHES[kind], { workers });
  return {
    async run() {
      const answers: string[] = [];
      for await (const { X } of program.query("search(X)")) answers.push(String(X));
      return answers.sort();
    },
  };
}

/** What the machine gains from a second thread at best: the whole search twice at once, with nothing shared. */
export async function searchTwice(kind: keyof typeof SEARCHES): Promise<Task> {
  const tasks = [await search(kind, 1), await search(kind, 1)];
  return { run: async () => (await Promise.all(tasks.map((task) => task.run())))[0] };
}

export async function buildList(kind: keyof typeof LIST_BUILDERS, length: number): Promise<Task> {
  const program = (await import("@cfg/pops")).createProgram(LIST_BUILDERS[kind]);
  const goal = "atom_codes(Text, _Codes), phrase(all(_List), _Codes), length(_List, N)";
  const bindings = { Text: `${"a".repeat(length)};` };
  return { run: () => Array.from(program.query(goal, { bindings }), ({ N }) => N.toJS()) };
}

/** Tabled and depth-first Prolog beside SWI-Prolog, and on worker threads. */
export async function report(): Promise<string[]> {
  const rows = [];
  for (const work of Object.keys(WORKS)) {
    rows.push({ work, ...(await race({ ours: entry(pops, work), peer: entry(swipl, work) })) });
  }
  const searches = [];
  for (const kind of Object.keys(SEARCHES) as (keyof typeof SEARCHES)[]) {
    const entries = { one: entry(search, kind, 1), two: entry(search, kind, 2), twice: entry(searchTwice, kind) };
    searches.push({ kind, ...(await race(entries)) });
  }
  const lists = [];
  for (const kind of Object.keys(LIST_BUILDERS) as (keyof typeof LIST_BUILDERS)[]) {
    const [short, long] = LENGTHS.map((length) => entry(buildList, kind, length));
    lists.push({ kind, ...(await race({ short, long }, { agree: false, brief: true })) });
  }
  return [
    table(
      ["", "pops", "SWI-Prolog"],
      rows.map(({ work, ours, peer }) => [work, duration(ours.time), duration(peer.time)]),
    ),
    table(
      ["A DCG that builds a list", "100,000 codes", "memory", "400,000 codes", "memory"],
      lists.map(({ kind, short, long }) => [
        kind,
        ...[short, long].flatMap(({ time, peak }) => [duration(time), bytes(peak)]),
      ]),
    ),
    table(
      ["All solutions", "One worker", "Two workers", "Two such queries at once, a worker each"],
      searches.map(({ kind, one, two, twice }) => [kind, ...[one, two, twice].map(({ time }) => duration(time))]),
    ),
    targets(
      ...rows.map(({ work, ours, peer }) => atLeast(`${work}, against SWI-Prolog`, 1, peer.time / ours.time)),
      ...lists.map(({ kind, short, long }) =>
        atMost(`Growth exponent of a DCG ${kind}`, 1.2, exponent(LENGTHS, [short.time, long.time]), (power) =>
          power.toFixed(2),
        ),
      ),
      ...searches.flatMap(({ kind, one, two, twice }) => [
        atLeast(`Two workers against one: ${kind}`, 1.5, one.time / two.time),
        atLeast(`Two workers against one beside another query: ${kind}`, 1.5, twice.time / two.time),
      ]),
    ),
  ];
}
