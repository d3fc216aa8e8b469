import type { Rules } from "@cfg/core/internal/compile";
import { type Decision, NONE } from "../compile/decision.js";
import type { Table } from "../compile/table.js";
import type { Routine } from "./flow.js";
import type { Reducer } from "./reducers.js";
import { column, list, when } from "./source.js";

/** The table as data, and what runs it: for input nested too deeply for calls, and to find exactly what was expected. */
export function interpreterCode(
  { origins }: Rules,
  { k, tokenCount, rows }: Table,
  routines: readonly Routine[],
  reducers: ReadonlyMap<number, Reducer>,
): string {
  const reductions = new Map<string, number>();
  const reductionOf = (origin: number): number => {
    const reducer = reducers.get(origin);
    const given = reducer?.places.map((place) => `places[base${when(place > 0, ` + ${place}`)}]!`).join(", ");
    const call = reducer ? [`(${when(given, "places, base")}) => ${reducer.name}(${given})`] : [];
    const code = list([origins[origin].slots.length, ...call]);
    if (!reductions.has(code)) reductions.set(code, reductions.size);
    return ~(reductions.get(code) ?? 0);
  };
  const taken = new Set<number>();
  const firstRow = 2 * tokenCount;
  const rowCodes = rows.map(({ decision, alternatives }, row) => {
    const bodies = alternatives.map(({ steps, notBefore }, alternative) => {
      const tokens = routines[row].alternatives[alternative]
        .filter((operation) => operation.kind === "token")
        .reverse();
      const codes = steps.map((step): string | number => {
        if (step < 0) return reductionOf(~step);
        if (step >= tokenCount) return step + tokenCount;
        if (!tokens.pop()?.valued) return step;
        taken.add(step);
        return step + tokenCount;
      });
      return list([...codes, ...(notBefore.length > 0 ? [list(notBefore)] : [])].reverse());
    });
    return list([decisionCode(decision), ...bodies]);
  });
  const filters = rows.some(({ alternatives }) => alternatives.some(({ notBefore }) => notBefore.length > 0));
  const viaTree = routines.flatMap((routine, row) => (routine.viaTree ? row + firstRow : []));
  const step = `number${when(filters, " | number[]")}`;
  const lookahead = k === 1 ? "start" : `(peek(${k - 1}), queue[head + ${3 * k - 5}]!)`;

  return `
/**
 * Each row is a decision, then its alternatives with their steps in reverse. A step is a token, ${tokenCount} more for one
 * that has a value, ${firstRow} more than a row, the complement of a reduction, or a list of tokens that may not come next.
 */
const ROWS«: [Decision, ...Step[][]][]» = ${column(rowCodes)};
«type Step = ${step};
type Decision = (number | Decision)[];»

/** How many symbols each reduction takes, and what it does with their places. */
const REDUCTIONS«: [number, ((places: number[], base: number) => void)?][]» = ${column([...reductions.keys()])};

const TAKERS«: Record<number, () => void>» = { ${[...taken].map((token) => `${token}: take${token}`).join(", ")} };

const VIA_TREE = new Set(${list(viaTree)});

/** Parses a row without calls, so that no nesting is too deep. */
function descend(row«: number», places«: number[]») {
  interpret([row + ${firstRow}], places, Infinity);
}

/** Takes the steps on a stack, until a decision might see the offset "stop". Each symbol has two places. */
function interpret(stack«: Step[]», places«: number[]», stop«: number»)«: void» {
  while (stack.length > 0 && ${when(k > 1, "(stop === Infinity || ")}${lookahead} < stop${when(k > 1, ")")}) {
    const step = stack.pop()«!»;
    ${when(filters, `if (typeof step !== "number") {\nif (step.includes(token)) throw REJECTED;\ncontinue;\n}`)}
    if (step < 0) {
      const reduction = REDUCTIONS[~step]!;
      const base = places.length - 2 * reduction[0];
      if (base === places.length) places.push(start, top);
      if (stop === Infinity) reduction[1]?.(places, base);
      while (places.length > base + 2) places.pop();
    } else if (step < ${firstRow}) {
      if (token !== step % ${tokenCount}) throw REJECTED;
      places.push(start, top);
      (step < ${tokenCount} ? pass : TAKERS[token]!)();
    ${when(
      viaTree.length > 0,
      `} else if (evaluating && VIA_TREE.has(step)) {
      places.push(start, top);
      viaTree((row) => descend(row, []), step - ${firstRow});`,
    )}
    } else {
      const row = ROWS[step - ${firstRow}]!;
      ${k > 1 ? "let" : "const"} choice = valueAt(row[0], token);
      ${when(k > 1, 'for (let ahead = 1; typeof choice !== "number"; ahead++) choice = valueAt(choice, peek(ahead));')}
      if (choice === 0) throw REJECTED;
      for (const next of row[choice« as number»]« as Step[]») stack.push(next);
    }
  }
}

/**
 * Moves to the first token that no sentence can continue with, and gives those that could stand there. The parser had
 * come as far as the offset "stop". From just before that, this follows every alternative at once.
 */
function diagnose(stop«: number»)«: number[]» {
  «type Stack = [Step, Stack] | [];»
  const pushed = (steps«: Step[]», below«: Stack») => steps.reduce«<Stack>»((rest, step) => [step, rest], below);
  const steps«: Step[]» = [0, ${firstRow}];
  interpret(steps, [], stop);
  for (let stacks = [pushed(steps, [])]; ; advance()) {
    const expected = new Set«<number>»();
    const pending«: [Stack${when(filters, ", number[]")}][]» = stacks.map((stack) => [stack${when(filters, ", []")}]);
    stacks = [];
    for (let next; (next = pending.pop()); ) {
      const [[step, below]${when(filters, ", forbidden")}] = next« as [[Step, Stack]${when(filters, ", number[]")}]»;
      ${when(filters, `if (typeof step !== "number") {\npending.push([below, [...new Set([...forbidden, ...step])]]);\ncontinue;\n}`)}
      if (step < 0) pending.push([below${when(filters, ", forbidden")}]);
      else if (step >= ${firstRow}) {
        for (const body of ROWS[step - ${firstRow}]!.slice(1)) pending.push([pushed(body« as Step[]», below)${when(filters, ", forbidden")}]);
      } else ${when(filters, `if (!forbidden.includes(step % ${tokenCount})) `)}{
        expected.add(step % ${tokenCount});
        if (step % ${tokenCount} === token) stacks.push(below);
      }
    }
    if (stacks.length === 0) return [...expected].sort((a, b) => a - b);
  }
}
`;
}

/** A step function from tokens to further decisions or alternatives. Those count from 1 here, and 0 rejects. */
function decisionCode({ cases, otherwise }: Decision): string {
  const bounds = [...new Set([0, ...[...cases.keys()].flatMap((token) => [token, token + 1])])].sort((a, b) => a - b);
  let before: number | Decision = NONE;
  return list(
    bounds.flatMap((token) => {
      const outcome = cases.get(token) ?? otherwise;
      if (outcome === before) return [];
      before = outcome;
      return [token, typeof outcome === "number" ? outcome + 1 : decisionCode(outcome)];
    }),
  );
}
