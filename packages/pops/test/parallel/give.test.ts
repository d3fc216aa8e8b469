import { Random, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { giveAway } from "../../src/parallel/give.js";
import { unpackParcel } from "../../src/parallel/parcel.js";
import { runnable } from "../../src/prolog/board/procedures.js";
import { Run } from "../../src/prolog/board/run.js";
import { readQuestion } from "../../src/prolog/load/question.js";
import { loadProgram } from "../../src/prolog/program.js";
import { Store } from "../../src/prolog/terms/store.js";
import { ask, QUEENS } from "../prolog/ask.js";
import { randomDatalog } from "../prolog/datalog.js";

const PROGRAMS = Number(process.env.CFG_PROGRAMS ?? 30);
const SETTINGS = { limits: { work: 1e7, memory: 1e8 }, deadline: Infinity };

/** The answers of each of three workers. They take turns of so many steps, and an idle one is given work up to 30 times. */
function byWorker(text: string, goal: string, steps: () => number): string[][] {
  const { loaded, foreign } = loadProgram(text, {});
  const store = new Store(loaded.database.store);
  const question = readQuestion(loaded, store, goal);
  const shared = store.image();
  const runs = (["first", "other", "other"] as const).map(
    (worker) => new Run(runnable(loaded.database, foreign), new Store(shared), question, { ...SETTINGS, worker }),
  );
  for (let parcels = 0; runs.some(({ finished }) => !finished); ) {
    for (const run of runs) {
      run.advance(steps(), false);
      const idle = runs.find(({ finished }) => finished);
      const parcel = idle && parcels < 30 && giveAway(run, shared, 4000);
      if (!parcel) continue;
      parcels++;
      unpackParcel(structuredClone(parcel), idle);
    }
  }
  return runs.map(({ network: { board }, root, exporter }) =>
    Array.from(board.answersOf(root), (answer) => {
      const values = board.valuesOf(answer);
      return question.names.map((name, at) => `${name} = ${exporter.term(values[at])}`).join(", ") || "true";
    }),
  );
}

it("loses no answer of a random program, whenever work is given away", () => {
  const random = new Random(`${SEED} parcels`);
  let needed = 0;
  for (let index = 0; index < PROGRAMS; index++) {
    const { text, goals } = randomDatalog(random, 3 + (index % 4));
    for (const goal of goals) {
      const expected = ask(text, goal).sort();
      const longest = random.pick([10, 100]);
      const answers = byWorker(text, goal, () => 1 + random.below(longest));
      expect([...new Set(answers.flat())].sort(), `${text}\n?- ${goal}`).toEqual(expected);
      if (answers.every(({ length }) => length < expected.length)) needed++;
    }
  }
  expect(needed).toBeGreaterThan(PROGRAMS / 10);
});

it.each([
  ["on the board", QUEENS, "queens(8, Qs)"],
  ["board-less", `:- boardless place/3, safe/3. ${QUEENS}`, "queens(8, Qs)"],
  ["after a wide stage has narrowed", QUEENS, "between(1, 2000, _N), _N =:= 8, queens(_N, Qs)"],
  ["with a tabled test that cuts", `:- table first/2. ${QUEENS} first([Q|_], Q) :- !.`, "queens(8, Qs), first(Qs, _)"],
])("gives each worker its own part of a search: %s", (_, text, goal) => {
  const answers = byWorker(text, goal, () => 1000);
  expect(new Set(answers.flat()).size).toBe(92);
  expect(answers.flat().length).toBeLessThan(100);
  for (const own of answers) expect(own.length).toBeGreaterThan(10);
});
