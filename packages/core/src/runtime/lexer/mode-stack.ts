import { quote } from "../../base/printable.js";
import type { Automaton, LexerMode } from "../../program/automaton.js";
import type { TokenBuffer } from "./token-buffer.js";

type Action = LexerMode["actions"][number];

/** The lexer's mode, and those that `pop` goes back to. */
export class ModeStack {
  mode = 0;
  readonly #automaton: Automaton;
  readonly #actions: readonly ReadonlyMap<number, Action>[];
  #below: number[] = [];
  /** The outermost push by a skipped token that is still open. No parser can tell that its pop is missing. */
  #unclosed: { depth: number; mode: number; start: number; end: number } | undefined;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.#actions = automaton.modes.map(({ actions }) => new Map(actions.map((action) => [action.token, action])));
  }

  /** The mode is `main`, and not by a push. */
  get outermost(): boolean {
    return this.mode === 0 && this.#below.length === 0;
  }

  /** Every push has had its pop. */
  get closed(): boolean {
    return this.#below.length === 0;
  }

  reset(): void {
    this.mode = 0;
    this.#below = [];
    this.#unclosed = undefined;
  }

  /** Does what the token does in the current mode. A `pop` too many gives `main`, and is the parser's to refuse. */
  follow(token: number, start: number, end: number): void {
    const action = this.#actions[this.mode].get(token);
    if (!action) return;
    const below = this.#below;
    if (action.kind === "push") {
      const skipped = this.#automaton.fates[token] !== "parsed";
      if (skipped) this.#unclosed ??= { depth: below.length, mode: action.mode, start, end };
      below.push(this.mode);
    }
    if (action.kind === "pop") this.pop();
    else this.mode = action.mode;
  }

  pop(): void {
    this.mode = this.#below.pop() ?? 0;
    if (this.#unclosed?.depth === this.#below.length) this.#unclosed = undefined;
  }

  /** Reports input that ends inside something skipped, at its opening unless tokens have come since. */
  finish(text: string, out: TokenBuffer): void {
    if (!this.#unclosed) return;
    const { mode, start, end } = this.#unclosed;
    const { name } = this.#automaton.modes[mode];
    const reason = `the ${name} that ${quote(text.slice(start, end))} opens is never closed; close it before the end of the input`;
    if (out.count === 0 || out.ends[out.count - 1] <= start) out.pushFault(reason, start, end);
    else out.pushFault(reason, text.length, text.length);
  }
}
