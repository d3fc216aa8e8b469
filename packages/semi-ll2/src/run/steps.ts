import type { Production } from "@cfg/core/internal/runtime";

/**
 * What a parser has yet to do, as one number on its stack. The paper has only the first kind.
 *
 * - A symbol, from 0: match or expand it.
 * - A *report*, `~(2 * origin)`: tell the tree that the origin ends here.
 * - A *check*, `~(2 * production + 1)`: fail if that production's filter forbids the next token.
 */
export type Step = number;

/** For a step that is no symbol: whether it is a check, and not a report. */
export const isCheck = (step: Step): boolean => (~step & 1) === 1;

/** The origin of a report, or the production of a check. */
export const subjectOf = (step: Step): number => ~step >> 1;

/** What expanding a production pushes, bottom first. Its markers, which are `~origin`, become reports. */
export function stepsOf({ rhs, notBefore }: Production, production: number): Step[] {
  const steps = rhs.map((symbol) => (symbol < 0 ? ~(2 * ~symbol) : symbol)).reverse();
  return notBefore.length > 0 ? [~(2 * production + 1), ...steps] : steps;
}
