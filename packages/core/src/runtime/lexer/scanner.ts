import type { Automaton } from "../../program/automaton.js";
import { END, INVALID } from "../../program/tokens.js";
import { FastScanner } from "./fast-scanner.js";
import { isBreak, Layout } from "./layout.js";
import { Matcher } from "./matcher.js";
import { ModeStack } from "./mode-stack.js";
import type { TokenBuffer } from "./token-buffer.js";

const BOM = 0xfeff;

/** Runs an automaton over texts: the fast scanner for as long as it can go, then the matcher for one token, and so on. */
export class Scanner {
  readonly matcher: Matcher;
  readonly #automaton: Automaton;
  readonly #fastScanner: FastScanner;
  readonly #stack: ModeStack | undefined;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.matcher = new Matcher(automaton);
    this.#fastScanner = new FastScanner(automaton, this.matcher.transitions);
    this.#stack = automaton.modes.some(({ actions, prefixes }) => actions.length > 0 || prefixes)
      ? new ModeStack(automaton)
      : undefined;
  }

  /**
   * Empties and fills `out`. It stops after the first `INVALID` token; with `recover` it goes on, and makes one such
   * token of each run of bad text, and a line break that a pushed mode has no token for pops that mode.
   *
   * Under `%indent`, a bracket that is never closed would join all later lines. If the text has one, then after the
   * offset `mendFrom` brackets and modes end before a line that starts with a word and is indented no deeper.
   */
  tokenize(text: string, out: TokenBuffer, recover = false, mendFrom = Infinity): void {
    const layout = this.#scan(text, out, recover, Infinity);
    if (layout?.joined && mendFrom < text.length) this.#scan(text, out, recover, mendFrom);
    out.push(END, text.length, text.length);
    out.push(END, text.length, text.length);
    out.count -= 2;
  }

  /** Gives the layout as the text leaves it. */
  #scan(text: string, out: TokenBuffer, recover: boolean, mendFrom: number): Layout | undefined {
    const { modes, fates, contextual, indentation } = this.#automaton;
    const { matcher } = this;
    const stack = this.#stack;
    const { length } = text;
    out.clear();
    this.#fastScanner.reset();
    stack?.reset();
    matcher.reset();
    let at = length > 0 && text.charCodeAt(0) === BOM ? 1 : 0;
    const layout = indentation && new Layout(this.#automaton, indentation, stack, text, at, out);
    if (layout) layout.mendFrom = mendFrom;
    let previous = END;
    while (at < length) {
      const mode = stack ? stack.mode : 0;
      const { count } = out;
      // Behind the horizon only the matcher keeps time linear.
      const plain = !stack || stack.prefixStart < 0;
      if (plain && at >= matcher.horizon && !contextual?.after[previous] && (!layout || layout.lineIsOpen)) {
        if (layout && mode === 0) at = layout.passBreaks(at);
        if (at < length && (!layout || layout.lineIsOpen)) at = this.#fastScanner.run(text, at, mode, out);
      }
      if (layout && mode === 0) at = layout.passBreaks(at);
      if (at === length) break;
      if (out.count > count) previous = out.types[out.count - 1];

      const before = layout ? layout.before(previous) : previous;
      let token = matcher.match(text, at, mode, before);
      let start = at;
      if (token !== INVALID) at = matcher.end;
      else if (stack) token = stack.emptyToken(at);
      if (token === INVALID) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
      else if (stack) start = stack.joinPrefixes(token, start);
      if (token === INVALID || fates[token] === "parsed") {
        if (layout && !layout.lineIsOpen && !layout.openLine(start, recover)) return layout;
        if (token === INVALID) {
          // A pushed mode that has no place for a line break is most likely a string that was not closed.
          if (recover && stack && !stack.closed && isBreak(text.charCodeAt(start))) {
            stack.pop();
            at = start;
          }
          appendInvalid(out, start, at);
          if (!recover) return layout;
          previous = before;
          continue;
        }
        out.push(token, start, at);
        previous = token;
      } else {
        if (fates[token] === "noted") out.noteSkipped(token, start, at);
        if (layout && mode === 0) {
          const { state } = modes[0].starts[contextual ? contextual.after[before] : 0];
          const kept = out.count;
          layout.passSkipped(start, at, state, matcher.transitions);
          if (out.count > kept) previous = out.types[kept];
        }
      }
      const outermost = stack ? stack.outermost : true;
      stack?.follow(token, start, at);
      layout?.follow(token, outermost);
    }
    if (!stack || (stack.closed && stack.prefixStart < 0)) layout?.finish();
    else stack.finish(text, out);
    return layout;
  }
}

/** Bad text that touches earlier bad text joins it. */
function appendInvalid(out: TokenBuffer, start: number, end: number): void {
  const last = out.count - 1;
  const joins = last >= 0 && out.types[last] === INVALID && out.ends[last] === start && !out.faults.has(last);
  if (joins) out.ends[last] = end;
  else out.push(INVALID, start, end);
}
