import assert from "node:assert/strict";
import { parseGrammar } from "@cfg/core";
import { formatExpectation, meetsExpectation, outcomeOf } from "@cfg/core/engine";
import { createOracle } from "../oracle/oracle.js";
import { compareWithOracle } from "./compare.js";
import type { Subject } from "./subject.js";

/** Whether the oracle's lexer is enough for a grammar. */
export function suitsOracle(text: string): boolean {
  const { contextual, modes, indentation } = parseGrammar(text);
  return contextual.length === 0 && modes.length === 0 && !indentation;
}

/** Every case of the corpus files; and on the same inputs, spans, fields and values against the oracle. */
export function corpusTests(subject: Subject): void {
  const { takes } = subject.options;
  for (const [name, { file, text, cases }] of subject.corpus) {
    subject.test(`${file}: ${name}`, async () => {
      for (const [start, group] of groupByStart(cases)) {
        const parser = await subject.build(text, start);
        if (!parser) continue;
        for (const { name, line, input, expectation } of group) {
          const outcome = outcomeOf(parser, input);
          if (meetsExpectation(outcome, expectation)) continue;
          const wanted = expectation ? formatExpectation(expectation) : "nothing yet";
          assert.fail(`${file}:${line}: ${name}\nexpected: ${wanted}\n  actual: ${formatExpectation(outcome)}`);
        }
        if (!suitsOracle(text)) continue;
        const inputs = group.map(({ input }) => input);
        compareWithOracle(parser, createOracle(text, { start }), inputs, {
          deterministic: takes !== "all",
        });
      }
    });
  }
}

function groupByStart<T extends { start?: string }>(cases: readonly T[]): [string | undefined, T[]][] {
  return [...new Set(cases.map(({ start }) => start))].map((start) => [
    start,
    cases.filter((one) => one.start === start),
  ]);
}
