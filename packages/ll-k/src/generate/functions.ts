import { literal } from "@cfg/core/internal/emit";
import { type Decision, NONE } from "../compile/decision.js";
import { DEEPEST } from "../run/descent/session.js";
import { placeName } from "./reducers.js";
import { type Operation, parametersOf, placesRead, type Routine } from "./routines.js";
import { type Case, switchCode, when } from "./statements.js";
import { type Outputs, type TokenSteps, valueCode } from "./tokens.js";

/** The longest chain of calls in which none checks the depth. */
const UNCHECKED_CALLS = 32;
/** How many rows are written into one function, and how deeply. */
const MOST_INLINED = 24;
const DEEPEST_INLINED = 6;

/** The recursive-descent parser: a function for each row that is not written into its caller. `row0` starts it. */
export function functionsOf(routines: readonly Routine[], steps: TokenSteps, outputs: Outputs): string[] {
  const uses = routines.map(() => 0);
  for (const [row, { alternatives }] of routines.entries()) {
    for (const operation of alternatives.flat()) {
      if (operation.kind === "call" && operation.row !== row) uses[operation.row]++;
    }
  }
  const functions = new Map<number, { body: string; callees: ReadonlySet<number> }>();
  const reached = new Set([0]);
  for (const row of reached) {
    const writer = new FunctionWriter(routines, uses, steps);
    functions.set(row, { body: writer.write(row), callees: writer.callees });
    for (const callee of writer.callees) reached.add(callee);
  }

  const checking = rowsThatCheckDepth(functions);
  return [...functions].map(([row, { body }]) => {
    const routine = routines[row];
    return `function row${row}(${["depth", ...parametersOf(routine).map(placeName)].join(", ")}) {
      // ${literal(routine.name.slice(0, 100))}
      ${when(outputs.values && routine.viaTree, subtreeCode(row, routine.leaf))}
      ${when(checking.has(row), `if (depth > ${DEEPEST}) throw NEEDS_TABLE;`)}
      ${body}
    }`;
  });
}

/** Evaluates a rule by way of its subtree. That of a `%text` rule is one `leaf`, inside which no action runs. */
function subtreeCode(row: number, leaf: string | undefined): string {
  if (leaf === undefined) return `if (evaluating) return evaluateSubtree(row${row}, depth);`;
  return `if (evaluating) {
    buildSubtree(row${row}, depth);
    const word = text.slice(entries[1], entries[2]);
    ${valueCode(leaf, "top++", "word", ["entries[1]", "entries[2]"])}
    return;
  }`;
}

/** Enough functions that every cycle of calls has one, and every long chain. */
function rowsThatCheckDepth(functions: ReadonlyMap<number, { callees: ReadonlySet<number> }>): Set<number> {
  const checking = new Set<number>();
  /** By row, the longest chain of unchecked calls from it; -1 while it is on the path. */
  const heights = new Map([[0, -1]]);
  const calleesOf = (row: number) => [...(functions.get(row)?.callees ?? [])];
  const path = [{ row: 0, left: calleesOf(0) }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const callee = top.left.pop();
    if (callee === undefined) {
      const height = calleesOf(top.row).reduce((most, row) => Math.max(most, heights.get(row) ?? 0), 0) + 1;
      if (height > UNCHECKED_CALLS) checking.add(top.row);
      heights.set(top.row, checking.has(top.row) ? 0 : height);
      path.pop();
    } else if (heights.get(callee) === -1) checking.add(callee);
    else if (!heights.has(callee)) {
      heights.set(callee, -1);
      path.push({ row: callee, left: calleesOf(callee) });
    }
  }
  return checking;
}

/** A row that is being written. A tail call of it with the same arguments goes round again. */
interface Frame {
  readonly row: number;
  /** The variables of the given symbols are those of these points. */
  readonly points: readonly number[];
  readonly label: string;
  loops: boolean;
}

/** The tokens that the next one is known to be among, if it is known. */
type Known = readonly number[] | undefined;

/** Writes the body of one function. Rows that only it calls, or that make a loop with it, are written in place. */
class FunctionWriter {
  readonly callees = new Set<number>();
  readonly #routines: readonly Routine[];
  /** By row, how many calls of it there are in other rows. */
  readonly #uses: readonly number[];
  readonly #steps: TokenSteps;
  /** The rows that are being written, outermost first. */
  readonly #open: number[] = [];
  /** How many points and frames have been numbered, for the names of variables and labels. */
  #points = 0;
  #frames = 0;

  constructor(routines: readonly Routine[], uses: readonly number[], steps: TokenSteps) {
    this.#steps = steps;
    this.#routines = routines;
    this.#uses = uses;
  }

  write(row: number): string {
    const points = Array.from({ length: this.#routines[row].given }, () => this.#points++);
    return this.#row(row, points, []);
  }

  /** `tails` are the frames that end when this row does. */
  #row(row: number, points: readonly number[], tails: readonly Frame[]): string {
    const { decision, alternatives } = this.#routines[row];
    const frame = { row, points, label: `loop${this.#frames++}`, loops: false };
    const take = (alternative: number, known: Known) =>
      alternative === NONE ? "throw REJECTED;" : this.#alternative(alternatives[alternative], [...tails, frame], known);
    this.#open.push(row);
    const code = decide(decision, take);
    this.#open.pop();
    return frame.loops ? `${frame.label}: for (;;) {\n${code}\nbreak;\n}` : code;
  }

  #alternative(operations: readonly Operation[], tails: readonly Frame[], first: Known): string {
    const points = [...tails[tails.length - 1].points];
    const read = new Set(operations.flatMap((operation) => placesRead(operation, this.#routines)));
    const variable = (place: number) => placeName(2 * points[place >> 1] + (place & 1));
    let known = first;
    const lines = operations.map((operation, at) => {
      const given = placesRead(operation, this.#routines).map(variable);
      switch (operation.kind) {
        case "save": {
          points[operation.point] = this.#points++;
          const saved = ["start", "top"].flatMap((value, bit) => {
            const place = 2 * operation.point + bit;
            return read.has(place) ? `${variable(place)} = ${value}` : [];
          });
          return when(saved.length > 0, `const ${saved.join(", ")};`);
        }
        case "token": {
          const check = when(
            known?.length !== 1 || known[0] !== operation.token,
            `if (token !== ${operation.token}) throw REJECTED;\n`,
          );
          known = undefined;
          return `${check}${this.#steps.step(operation.token, operation.valued)}`;
        }
        case "reduce":
          return `${operation.reducer.name}(${given.join(", ")});`;
        case "forbid":
          return `if (${operation.tokens.map((token) => `token === ${token}`).join(" || ")}) throw REJECTED;`;
        default: {
          known = undefined;
          const passed = operation.points.map((point) => points[point]);
          return this.#call(operation.row, passed, given, at === operations.length - 1 ? tails : []);
        }
      }
    });
    return lines.filter((line) => line !== "").join("\n");
  }

  #call(row: number, points: readonly number[], given: readonly string[], tails: readonly Frame[]): string {
    const { isRule, viaTree } = this.#routines[row];
    const loop = tails.find((frame) => frame.row === row && frame.points.join() === points.join());
    if (loop) {
      loop.loops = true;
      return `continue ${loop.label};`;
    }
    const hasRoom = this.#frames < MOST_INLINED && this.#open.length < DEEPEST_INLINED && !this.#open.includes(row);
    if (hasRoom && !isRule && !viaTree && (this.#uses[row] === 1 || this.#leadsBack(row, tails))) {
      return this.#row(row, points, tails);
    }
    this.callees.add(row);
    return `row${row}(${["depth + 1", ...given].join(", ")});`;
  }

  /** Whether a few tail calls lead from the row to one of the frames, so that together they are a loop. */
  #leadsBack(row: number, tails: readonly Frame[]): boolean {
    const reached = new Set([row]);
    for (const next of reached) {
      if (tails.some((frame) => frame.row === next)) return true;
      if (reached.size > MOST_INLINED) break;
      for (const operations of this.#routines[next].alternatives) {
        const final = operations.at(-1);
        if (final?.kind === "call") reached.add(final.row);
      }
    }
    return false;
  }
}

/** Code that takes an alternative, with each written once. */
function decide(decision: Decision, take: (alternative: number, known: Known) => string): string {
  const groups = groupCases(decision);
  if (groups.size === 0) return take(decision.otherwise, undefined);
  const branches = new Map<number, number[]>();
  const byOneToken = [...groups.keys()].every((outcome) => typeof outcome === "number");
  for (const [outcome, tokens] of groups) if (typeof outcome === "number") branches.set(outcome, tokens);
  if (byOneToken) {
    const cases = [...branches].map(([alternative, tokens]): Case => [tokens, take(alternative, tokens)]);
    return switchCode("token", cases, take(decision.otherwise, undefined));
  }
  const leaves = new Set<number>();
  const chosen = choiceCode(decision, 0, leaves);
  leaves.delete(NONE);
  const cases = [...leaves].sort((a, b) => a - b).map((one): Case => [[one], take(one, undefined)]);
  return `{\nlet choice;\n${chosen}\n${switchCode("choice", cases, take(NONE, undefined))}\n}`;
}

/** Code that sets `choice` by several tokens. */
function choiceCode(outcome: number | Decision, ahead: number, leaves: Set<number>): string {
  if (typeof outcome === "number") {
    leaves.add(outcome);
    return `choice = ${outcome};`;
  }
  const cases = [...groupCases(outcome)].map(([inner, tokens]): Case => [tokens, choiceCode(inner, ahead + 1, leaves)]);
  return switchCode(ahead === 0 ? "token" : `peek(${ahead})`, cases, choiceCode(outcome.otherwise, ahead, leaves));
}

/** The tokens that lead to each outcome, apart from the default one. */
function groupCases({ cases, otherwise }: Decision): Map<number | Decision, number[]> {
  const groups = new Map<number | Decision, number[]>();
  for (const [token, outcome] of cases) {
    if (outcome === otherwise) continue;
    const tokens = groups.get(outcome) ?? [];
    groups.set(outcome, tokens);
    tokens.push(token);
  }
  return groups;
}
