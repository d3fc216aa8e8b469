import { quote } from "../../base/printable.js";
import type { Automaton, LexerMode } from "../../program/automaton.js";
import { INVALID } from "../../program/tokens.js";
import type { TokenBuffer } from "./token-buffer.js";

type Action = LexerMode["actions"][number];

/** The lexer's mode, and those that `pop` goes back to. */
export class ModeStack {
  mode = 0;
  /** Where the text starts that `-> more` has set aside for the next token, or -1. */
  prefixStart = -1;
  readonly #automaton: Automaton;
  readonly #actions: readonly ReadonlyMap<number, readonly Action[]>[];
  #below: number[] = [];
  /** The outermost push by a skipped token that is still open. No parser can tell that its pop is missing. */
  #unclosed: { depth: number; mode: number; start: number; end: number } | undefined;
  /** The offset of the last empty token, and how many more may stand there. */
  #emptyAt = -1;
  #emptiesLeft = 0;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.#actions = automaton.modes.map(({ actions }) => {
      const byToken = new Map<number, Action[]>();
      for (const action of actions) byToken.set(action.token, [...(byToken.get(action.token) ?? []), action]);
      return byToken;
    });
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
    this.prefixStart = this.#emptyAt = -1;
    this.#unclosed = undefined;
  }

  /** The modes, for `restore`. Nothing while more than those is pending at the offset `at`. */
  save(at: number): number[] | undefined {
    return this.prefixStart < 0 && !this.#unclosed && this.#emptyAt < at ? [...this.#below, this.mode] : undefined;
  }

  restore(saved: readonly number[]): void {
    this.#below = [...saved];
    this.pop();
  }

  /** Does what the token does in the current mode. A `pop` too many gives `main`, and is the parser's to refuse. */
  follow(token: number, start: number, end: number): void {
    const actions = this.#actions[this.mode].get(token);
    if (actions) for (const action of actions) this.#apply(action, start, end);
  }

  /** The mode's empty token, or `INVALID`. Empty tokens that lead round in a circle end in `INVALID` too. */
  emptyToken(at: number): number {
    const { modes } = this.#automaton;
    if (at !== this.#emptyAt) [this.#emptyAt, this.#emptiesLeft] = [at, (this.#below.length + 1) * modes.length];
    return this.#emptiesLeft-- > 0 ? (modes[this.mode].empty ?? INVALID) : INVALID;
  }

  /** Notes a token that has been matched from `start`. Gives where it starts together with the prefixes before it. */
  joinPrefixes(token: number, start: number): number {
    const joined = this.prefixStart < 0 ? start : this.prefixStart;
    this.prefixStart = this.#automaton.modes[this.mode].prefixes?.includes(token) ? joined : -1;
    return joined;
  }

  #apply(action: Action, start: number, end: number): void {
    const below = this.#below;
    if (action.kind === "push") {
      const skipped = this.#automaton.channels[action.token] !== "parser";
      if (skipped && !this.#automaton.modes[action.mode].mayEnd)
        this.#unclosed ??= { depth: below.length, mode: action.mode, start, end };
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
    if (this.prefixStart >= 0) {
      const reason = `the token that begins with ${quote(text.slice(this.prefixStart))} is never finished`;
      out.pushFault(reason, this.prefixStart, text.length);
      return;
    }
    if (!this.#unclosed) return;
    const { mode, start, end } = this.#unclosed;
    const { name } = this.#automaton.modes[mode];
    const reason = `the ${name} that ${quote(text.slice(start, end))} opens is never closed; close it before the end of the input`;
    if (out.count === 0 || out.ends[out.count - 1] <= start) out.pushFault(reason, start, end);
    else out.pushFault(reason, text.length, text.length);
  }
}
