import type { Automaton } from "@cfg/core/internal/compile";
import { type Code, dataCode } from "@cfg/core/internal/emit";
import { components, END, INVALID, type Program } from "@cfg/core/internal/runtime";
import { END_OF_TEXT, FIRST_WIDE } from "../run/descent/encode.js";
import { ByPreviousToken } from "./contextual.js";
import { when } from "./statements.js";
import { targetsOf, UnrolledAutomaton, wideClassesOf } from "./unrolled-automaton.js";

/** V8 optimises no function beyond a certain size, and core's lexer is faster than one that it does not. */
const MOST_STATES = 400;
/** Reading more than this in vain may happen again at every token. Only core's lexer stays linear then. */
const LONGEST_OVERRUN = 64;

/** From this length on, a text keeps the lexer busy for long enough that V8 optimises it on the way. */
const LONG_TEXT = 50_000;

/** What the lexer of a descent must do. */
export interface LexerNeeds {
  /** Decisions look at more tokens than the next. */
  readonly peeks: boolean;
  /** Trees are built, and hold the named tokens that are skipped. */
  readonly keepsTrivia: boolean;
  /** The table is there to take over. */
  readonly mayHalt: boolean;
}

/**
 * Declares `begin` as `Descent` has it; `advance`, which sets `token`, `start`, `end` and `last`; and `peek(n)`, which
 * gives the token that comes n after the next.
 */
export interface LexerCode extends Code {
  /** It reads the tokens that core's lexer cuts. */
  readonly shared: boolean;
}

export function lexerCode({ automaton, guards }: Program, needs: LexerNeeds): LexerCode {
  if (guards || !canUnroll(automaton)) return SHARED_LEXER;
  const overruns = canOverrun(automaton);
  return overruns && !needs.mayHalt ? SHARED_LEXER : unrolledLexer(automaton, needs, overruns);
}

const SHARED_LEXER: LexerCode = {
  shared: true,
  uses: [],
  text: `const advance = advanceInBuffer, peek = peekInBuffer;
    function begin({ lexer }) {
      lexer.tokenize(text, clearTokens());
      advance();
    }`,
};

/** Whether a record has nothing but these. A feature of the lexer that this file does not know keeps it from unrolling. */
const hasOnly = (record: object, ...keys: string[]): boolean =>
  Object.entries(record).every(([key, value]) => value === undefined || keys.includes(key));

/** Whether the lexer is one small automaton, and only the longest match and the previous token decide a token. */
function canUnroll(automaton: Automaton): boolean {
  const { states, modes, contextual } = automaton;
  const [{ actions, starts }] = modes;
  return (
    hasOnly(automaton, "classes", "states", "modes", "channels", "contextual", "readsByteOrderMark") &&
    hasOnly(modes[0], "name", "starts", "actions") &&
    hasOnly(contextual ?? {}, "tokens", "after", "followers") &&
    starts.every((start) => hasOnly(start, "state", "fallbacks") && start.fallbacks.length === 0) &&
    actions.length === 0 &&
    states.length <= MOST_STATES &&
    FIRST_WIDE + wideClassesOf(automaton).length <= 256
  );
}

function unrolledLexer(automaton: Automaton, needs: LexerNeeds, overruns: boolean): LexerCode {
  const { channels, readsByteOrderMark } = automaton;
  const skipped = [...channels.keys()].filter((token) => channels[token] !== "parser");
  const isNoted = (token: number) => needs.keepsTrivia && channels[token] === "trivia";
  const notes = skipped.some(isNoted);
  const skip = (token: number) =>
    `${when(isNoted(token), `space.tokens.noteSkipped(${token}, from, at);\n`)}continue next;`;
  /** Ends a token whose `type` is known only at run time. It is one of `possible`. */
  const endEither = (possible: readonly number[]) => {
    const skips = possible.filter((token) => skipped.includes(token));
    return `${skips.map((token) => `if (type === ${token}) {\n${skip(token)}\n}\n`).join("")}break found;`;
  };
  const byPrevious = new ByPreviousToken(automaton);
  /** The tokens that it may back up to. */
  const backing = new Set<number>();
  const unrolled = new UnrolledAutomaton(automaton, {
    backUp(accepts) {
      for (const token of accepts) backing.add(token);
      return byPrevious.winner(accepts);
    },
    accept(accepts) {
      if (accepts.length === 1 && skipped.includes(accepts[0])) return skip(accepts[0]);
      return `type = ${byPrevious.winner(accepts)};\n${endEither(accepts)}`;
    },
  });
  const automatonCode = unrolled.code(() => byPrevious.start());
  const blanks = unrolled.blanksCode((token) => skipped.includes(token) && !isNoted(token));
  const backUp = `if (backTo > from) {
      ${when(overruns, `if (at - backTo > ${LONGEST_OVERRUN}) throw NEEDS_TABLE;`)}
      at = backTo;
      type = backType;
      ${endEither([...backing])}
    }`;
  const backsUp = backing.size > 0;
  const wide = dataCode("WIDE_RUNS", unrolled.wideRuns());
  // A module without tables is to be as small as can be.
  const rehearsal = needs.mayHalt ? rehearsalCode(unrolled, notes) : { text: "", uses: [] };
  const text = `${[wide.text, ...unrolled.tables(), ...byPrevious.tables()].join("\n")}
    function advance() {
      const bytes = codes;
      let at = end | 0${when(backsUp, ", backTo = 0, backType = 0")};
      last = at;
      next: for (;;) {
        let code;
        ${blanks}
        const from = at;
        let type;
        found: {
          stuck: {
            ${automatonCode}
          }
          ${when(backsUp, backUp)}
          at = from;
          type = from === text.length ? ${END} : ${INVALID};
        }
        token = type;
        start = from;
        end = at;
        return;
      }
    }
    ${when(needs.peeks, peekCode(notes))}
    ${rehearsal.text}
    function begin() {
      ${when(rehearsal.text, `if (!rehearsed && text.length > ${LONG_TEXT}) rehearse();`)}
      codes = encode(text, space, WIDE_RUNS);
      ${when(notes, "clearTokens();")}
      ${when(!readsByteOrderMark, 'if (text[0] === "\\ufeff") end = 1;')}
      advance();
    }`;
  return { text, uses: [...wide.uses, ...rehearsal.uses], shared: false };
}

/**
 * Declares `rehearse`, which runs every branch of `advance`. V8 optimises only the branches that it has seen, and starts
 * over at each new one: the first escape in a string, the first exponent. That would take up most of a first long parse.
 * V8 takes no notes during a function's first calls, so the tour is made twice.
 */
function rehearsalCode(unrolled: UnrolledAutomaton, notes: boolean): Code {
  const tour = dataCode(
    "tour",
    unrolled.tour().flatMap((bytes) => [...bytes, END_OF_TEXT]),
  );
  const text = `let rehearsed = false;
    function rehearse() {
      ${tour.text}
      rehearsed = true;
      codes = new Uint8Array([...tour, ...tour]);
      ${when(notes, "clearTokens();")}
      for (let from = 0; from < codes.length; from = codes.indexOf(${END_OF_TEXT}, from) + 1) {
        end = from;
        advance();
      }
      token = end = 0;
    }`;
  return { text, uses: tour.uses };
}

/** Few decisions look further than the next token, so those tokens are cut again rather than kept in a queue. */
const peekCode = (notes: boolean) => `function peek(ahead) {
    const type = token, from = start, to = end, before = last${when(notes, ", noted = space.tokens.skippedLength")};
    while (ahead-- > 0) advance();
    const found = token;
    token = type;
    start = from;
    end = to;
    last = before;
    ${when(notes, "space.tokens.skippedLength = noted;")}
    return found;
  }`;

/** Whether the automaton can read any amount of text in vain and lexing still go on, as with `a` and `a*b`. */
function canOverrun(automaton: Automaton): boolean {
  const { states } = automaton;
  const beyond = new Set([...states.keys()].filter((state) => states[state].accepts.length > 0));
  for (const state of beyond) for (const target of targetsOf(automaton, state)) beyond.add(target);
  // It can if, once a token has matched, it can go round a cycle of states that accept nothing.
  const edges = states.map(({ accepts }, state) =>
    beyond.has(state) && accepts.length === 0 ? targetsOf(automaton, state) : [],
  );
  return components(edges).some((members) => members.length > 1 || edges[members[0]].includes(members[0]));
}
