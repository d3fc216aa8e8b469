// Sentences that the lexer misreads because what tells two places apart lies further back than `%contextual` looks.

import { longestHistory } from "../../analysis/histories.js";
import type { Stepper } from "../../analysis/stepper.js";
import { TieBreaker } from "../../analysis/ties.js";
import { printable, quote } from "../../base/printable.js";
import { END } from "../../program/tokens.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { chartStepper } from "../rewriting/dead-ends.js";
import type { BuiltLexer } from "./automaton.js";
import type { Undecided } from "./contexts.js";
import { shortestTexts } from "./examples.js";
import { type Follows, rulesBehind } from "./follows.js";
import { extend, type History, openDisputes } from "./histories.js";
import { isContextual, nameOf } from "./lexicon.js";
import { modesOf } from "./modes.js";
import { tryTokens } from "./trials.js";

/** The steps that the search for examples may take in one grammar, and the starts of sentences that it may try. */
const MOST_STEPS = 200_000;
const MOST_TRIES = 40;

/** The start of a sentence, after which `wanted` may stand and `other` may not. */
interface Place {
  readonly opening: readonly number[];
  readonly wanted: number;
  readonly other: number;
}

/** One warning for each contextual token that is shown to lose a sentence. */
export function findLostSentences(built: BuiltLexer, follows: Follows): Problem[] {
  const rules = rulesBehind(follows);
  if (!rules || built.undecided.length === 0) return [];
  const { tokens } = built.lexicon;
  const misread = misreader(built);
  const problems = new Map<number, Problem>();
  for (const undecided of built.undecided) {
    const share = MOST_STEPS / built.undecided.length;
    for (const place of placesBeyond(undecided, share)) {
      const { opening, wanted, other } = place;
      const blamed = isContextual(tokens[other]) ? other : wanted;
      if (problems.has(blamed)) continue;
      const stepper = chartStepper(rules);
      if (![...opening, wanted].every((token) => stepper.feed(token))) continue;
      for (const ending of endings(stepper, wanted)) {
        const lost = misread(place, ending);
        if (!lost) continue;
        const { length } = undecided.histories[0].tokens;
        const reach = length === 1 ? "1 token" : `${length} tokens`;
        const [wantedName, otherName] = [wanted, other].map((token) => nameOf(tokens[token]));
        problems.set(blamed, {
          severity: "warning",
          code: "lost-context",
          message:
            `%contextual looks back ${reach} here, too few to tell where ${wantedName} stands from where ${otherName} does, ` +
            `so it loses this input, in which ${quote(lost.taken)} is read as ${otherName}:\n${printable(lost.text)}`,
          remedy: `put ${nameOf(tokens[blamed])} in a %mode that the telling token enters, or use one token for both`,
          example: [...opening, wanted, ...ending].map((token) => tokens[token].name),
          place: tokens[blamed].place,
        });
        break;
      }
    }
  }
  return [...problems.values()];
}

/** Reads further back from the undecided histories, breadth first, to where one side of a dispute is ruled out. */
function* placesBeyond({ parser, disputes, histories }: Undecided, steps: number): Generator<Place> {
  const deadline = parser.steps + steps;
  const keyOf = ({ charts }: History) => Array.from(charts, ([token, { id }]) => `${token}:${id}`).join();
  const queue = new Map(histories.map((history) => [keyOf(history), history]));
  let tries = 0;
  for (const history of queue.values()) {
    const open = openDisputes(history, disputes);
    const sides = open.flatMap(([a, b]) => [
      { wanted: b, other: a },
      { wanted: a, other: b },
    ]);
    if (open.length === 0) continue;
    for (const token of new Set([...history.charts.values()].flatMap((chart) => parser.tokensBefore(chart)))) {
      if (parser.steps > deadline) return;
      const longer = extend(parser, history, token);
      if (queue.has(keyOf(longer))) continue;
      queue.set(keyOf(longer), longer);
      for (const { wanted, other } of sides) {
        const chart = longer.charts.get(wanted);
        if (!chart || longer.charts.has(other)) continue;
        if (tries++ === MOST_TRIES) return;
        yield { opening: [...parser.opening(chart), ...longer.tokens.filter((one) => one !== END)], wanted, other };
      }
    }
  }
}

/** Ways to finish a sentence: the shortest, and one with `token` again, as it takes two `/` to look like a pattern. */
function* endings(stepper: Stepper, token: number): Generator<number[]> {
  yield stepper.finish();
  for (const between of stepper.expected().sort((a, b) => a - b)) {
    const fork = stepper.fork();
    if (between !== END && fork.feed(between) && fork.feed(token)) return yield [between, token, ...fork.finish()];
  }
}

/** Gives a function that writes a sentence out, and says what is read as the other token at the place, if anything. */
function misreader({ lexicon, automaton, machine }: BuiltLexer) {
  const { tokens } = lexicon;
  const { contextual } = automaton;
  const modes = modesOf(lexicon);
  const breaker = new TieBreaker(automaton);
  const starts = automaton.modes.flatMap((mode) => mode.starts.map(({ state }) => state));
  const plainTexts = shortestTexts(automaton, starts, (rivals) => rivals.slice(0, 1));
  const anyTexts = shortestTexts(automaton, starts, (rivals) => rivals);
  const textOf = (token: number) => plainTexts.get(token) ?? anyTexts.get(token) ?? tokens[token].name;

  return ({ opening, wanted, other }: Place, ending: readonly number[]) => {
    const mode = modes.findIndex((one) => one.tokens.includes(wanted) && one.tokens.includes(other));
    if (mode < 0 || !contextual) return undefined;
    const held = modes[mode].tokens;
    const gap = tokens[
      tryTokens(
        lexicon,
        held.filter((token) => !isContextual(tokens[token])),
        " ",
      ).winner
    ]?.skipped
      ? " "
      : "";
    const disputed = machine.rivals.get(other)?.get(wanted) ?? machine.rivals.get(wanted)?.get(other) ?? textOf(wanted);
    const before = opening.map((token) => textOf(token) + gap).join("");
    const text = before + [disputed, ...ending.map(textOf)].join(gap);

    const previous = opening.at(-1) ?? END;
    const history = contextual.lookback
      ? longestHistory(contextual.lookback, previous, opening, opening.length)
      : previous;
    const tried = held.filter((token) => !isContextual(tokens[token]) || token === wanted || token === other);
    // The other token may take the gap as well.
    for (const at of new Set([before.length - gap.length, before.length])) {
      const found = tryTokens(lexicon, tried, text, at);
      const isLost = found.tokens.includes(other) && breaker.choose(found.tokens, history) === other;
      if (isLost) return { text, taken: text.slice(at, found.end) };
    }
    return undefined;
  };
}
