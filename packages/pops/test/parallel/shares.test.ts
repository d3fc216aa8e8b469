import { Random, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { divide } from "../../src/parallel/shares.js";
import { readQuestion } from "../../src/prolog/load/question.js";
import { runnable } from "../../src/prolog/machine/procedures.js";
import { Run } from "../../src/prolog/machine/run.js";
import { loadProgram } from "../../src/prolog/program.js";
import { Store } from "../../src/prolog/terms/store.js";
import { ask, QUEENS } from "../prolog/ask.js";
import { randomDatalog } from "../prolog/datalog.js";

const PROGRAMS = Number(process.env.CFG_PROGRAMS ?? 30);
const SETTINGS = { limits: { work: 1e7, memory: 1e8 }, deadline: Infinity };

/** The answers of each of three workers that divide the work after so many steps, and claim shares at random. */
function byWorker(text: string, goal: string, steps: number, seed: string): string[][] {
  const { loaded, foreign } = loadProgram(text, {});
  return [0, 1, 2].map((worker) => {
    const random = new Random(seed);
    const store = new Store(loaded.database.store);
    const question = readQuestion(loaded, store, goal);
    const run = new Run(runnable(loaded.database, foreign), store, question, SETTINGS);
    run.machine.run(steps, false);
    const shares = divide(run);
    for (let share = shares.next(); !share.done; share = shares.next()) {
      if (random.below(3) !== worker) continue;
      run.network.agenda.pushApart(run.network.admit(share.value));
      run.machine.run(worker === 0 ? 3 : Infinity, false);
    }
    run.machine.run(Infinity, false);
    const answers: string[] = [];
    for (let answer = run.take(); answer !== 0; answer = run.take()) {
      const values = run.network.board.valuesOf(answer);
      answers.push(question.names.map((name, at) => `${name} = ${run.exporter.term(values[at])}`).join(", ") || "true");
    }
    return answers;
  });
}

it("loses no answer of a random program, wherever the work is divided", () => {
  const random = new Random(`${SEED} shares`);
  let needed = 0;
  for (let index = 0; index < PROGRAMS; index++) {
    const { text, goals } = randomDatalog(random, 3 + (index % 4));
    for (const goal of goals) {
      const expected = ask(text, goal).sort();
      const answers = byWorker(text, goal, 1 + random.below(random.pick([30, 300])), `${index}`);
      expect([...new Set(answers.flat())].sort(), `${text}\n?- ${goal}`).toEqual(expected);
      if (answers.every(({ length }) => length < expected.length)) needed++;
    }
  }
  expect(needed).toBeGreaterThan(PROGRAMS / 10);
});

it.each(["", ":- boardless place/3, safe/3."])("gives each worker its own part of a search: %s", (declaration) => {
  const answers = byWorker(declaration + QUEENS, "queens(8, Qs)", 2000, "queens");
  expect(new Set(answers.flat()).size).toBe(92);
  expect(answers.flat().length).toBeLessThan(100);
  for (const own of answers) expect(own.length).toBeGreaterThan(10);
});
