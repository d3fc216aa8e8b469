import { DECISION, type GuardTables, QUESTIONS } from "../program/guards.js";
import type { Gap } from "./gaps.js";

/** One way through a token's decision tree. */
export interface GuardPath {
  readonly variant: number;
  /** By question, for those that are asked on the way. */
  readonly answers: ReadonlyMap<number, boolean>;
}

/** Every way through the tree of a token of the lexer. The compiler bounds their number. */
export function guardPaths({ roots, nodes }: GuardTables, token: number): GuardPath[] {
  const paths: GuardPath[] = [];
  const pending = [{ link: roots[token], answers: new Map<number, boolean>() }];
  for (const { link, answers } of pending) {
    if (link < 0) paths.push({ variant: ~link, answers });
    for (const answer of link < 0 ? [] : [false, true]) {
      pending.push({
        link: nodes[link + (answer ? DECISION.IF_YES : DECISION.IF_NO)],
        answers: new Map(answers).set(nodes[link + DECISION.QUESTION], answer),
      });
    }
  }
  return paths;
}

/** Whether a path agrees with what lies before a token. The caller's guards may go either way. */
export function fitsGap({ answers }: GuardPath, gap: Gap): boolean {
  return [...answers].every(([question, answer]) => question >= QUESTIONS.CALLER || gap[question] === answer);
}
