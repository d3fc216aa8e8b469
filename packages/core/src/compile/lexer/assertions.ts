// Anchors and look-around as tests of one neighbouring character, which an automaton can make.

import { complement, LINE_BREAKS, union } from "../../base/code-points.js";
import type { CodePoints } from "../../program/automaton.js";
import { type Assertion, END_OF_TEXT, type Term } from "./term.js";

type Side = Assertion["side"];

const negated = (test: Assertion): Assertion => ({ ...test, set: complement(test.set), boundary: !test.boundary });

/** `^` looks behind, and `$` ahead. */
export function anchor(side: Side, multiline: boolean): Term {
  if (side === "ahead" && !multiline) return END_OF_TEXT;
  return { kind: "assertion", side, set: multiline ? LINE_BREAKS : [], boundary: true };
}

/** `\b`, or with `negate` `\B`: a word character is on just one side, or on both or neither. */
export function wordBoundary(word: CodePoints, negate: boolean): Term {
  const behind: Assertion = { kind: "assertion", side: "behind", set: word, boundary: false };
  const ahead: Assertion = { ...behind, side: "ahead" };
  const parts: Term[] = [
    { kind: "sequence", parts: [behind, negate ? ahead : negated(ahead)] },
    { kind: "sequence", parts: [negated(behind), negate ? negated(ahead) : ahead] },
  ];
  return { kind: "choice", parts };
}

/** Look-around as a test, if its body asks about one character alone, as `(?=[ ,]|$)` does. */
export function lookaround(side: Side, negate: boolean, body: Term): Assertion | undefined {
  const test = testOf(side, body);
  return test && negate ? negated(test) : test;
}

function testOf(side: Side, term: Term): Assertion | undefined {
  switch (term.kind) {
    case "set":
      return { kind: "assertion", side, set: term.set, boundary: false };
    case "assertion":
      return term.side === side ? term : undefined;
    case "capture":
      return testOf(side, term.body);
    case "repeat":
      // One round is enough to pass, so `(?!\d+)` is `(?!\d)`.
      return term.min === 1 && term.body.kind === "set" ? testOf(side, term.body) : undefined;
    case "choice": {
      const tests = term.parts.flatMap((part) => testOf(side, part) ?? []);
      if (tests.length < term.parts.length) return undefined;
      const boundary = tests.some((test) => test.boundary);
      return { kind: "assertion", side, set: union(tests.map(({ set }) => set)), boundary };
    }
    default:
      return undefined;
  }
}
