import { type Bnf, END, grown, INVALID, type Reductions, type TableRun } from "@cfg/core/internal/runtime";
import { stepsOf } from "./steps.js";
import { NONE } from "./tables.js";

/** A table, in either layout. */
export interface Chooser {
  /** The production for `top` when `a` and `b` are next and `below` lies under it, or `NONE`. */
  choose(top: number, a: number, b: number, below: number): number;
}

/** The parser of the paper, which makes one expansion for each look-up. */
export class StepwiseDriver {
  readonly #bnf: Bnf;
  /** By production, where its steps start in `#steps`; one more ends the last. */
  readonly #starts: Int32Array;
  /** What each production pushes, one after another. */
  readonly #steps: Int32Array;

  constructor(bnf: Bnf) {
    const starts = [0];
    const steps: number[] = [];
    for (const [index, production] of bnf.productions.entries()) {
      for (const step of stepsOf(production, index)) steps.push(step);
      starts.push(steps.length);
    }
    this.#bnf = bnf;
    this.#starts = Int32Array.from(starts);
    this.#steps = Int32Array.from(steps);
  }

  get bytes(): number {
    return this.#starts.byteLength + this.#steps.byteLength;
  }

  /** Parses; `derivation` gets the index of each production that is expanded. */
  run(table: Chooser, types: Int32Array, out?: Reductions, derivation?: number[]): TableRun {
    const { tokens, productions, start } = this.#bnf;
    const starts = this.#starts;
    const steps = this.#steps;
    // Pairs of a step and the topmost symbol at or under it, which is the step itself unless that is a report or a check.
    let stack = new Int32Array(16);
    stack.set([END, END, start, start]);
    let height = 4;
    let position = 0;
    for (;;) {
      height -= 2;
      const top = stack[height];
      const a = types[position];
      if (top < 0) {
        // A report or a check, spelled out for speed: see `Step`.
        if ((~top & 1) === 0) out?.push(~top >> 1, position);
        else if (productions[~top >> 1].notBefore.includes(a)) return { accepted: false, position };
      } else if (top < tokens.length) {
        // Pop a token, or accept at the end of the input.
        if (top !== a || a === END) return { accepted: top === a, position };
        position++;
      } else {
        // Expand a nonterminal by the entry for two tokens and the symbol below.
        const b = types[position + 1];
        let below = stack[height - 1];
        const production = a === INVALID || b === INVALID ? NONE : table.choose(top, a, b, below);
        if (production === NONE) return { accepted: false, position };
        derivation?.push(production);
        const end = starts[production + 1];
        stack = grown(stack, height + 2 * (end - starts[production]));
        for (let at = starts[production]; at < end; at++) {
          if (steps[at] >= 0) below = steps[at];
          stack[height++] = steps[at];
          stack[height++] = below;
        }
      }
    }
  }
}
