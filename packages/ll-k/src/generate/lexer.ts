import type { Automaton } from "@cfg/core/internal/compile";
import { INVALID } from "@cfg/core/internal/runtime";
import { canOverrun, fallbacksOf, isModal, MACHINES, machineCode, startsOf } from "./machine.js";
import { scannerCode } from "./scanner.js";
import { column, list, literal, when } from "./source.js";
import { MOST_STATES, STOP, StraightLexer, WIDE } from "./straight-lexer.js";
import type { Tags } from "./tags.js";

/** The bounds of a class that is no mere list of characters, such as a Unicode property. */
const LARGE_CLASS = 100;
const MOST_REMEMBERED = 1 << 22;

/**
 * The lexer, whose `advance` sets `token`, `start` and `end`. Straight code takes the common tokens, and a matcher
 * that reads the automaton as data takes the rest.
 */
export function lexerCode(automaton: Automaton, tags: Tags, k: number): string {
  const { states, fates, contextual, indentation } = automaton;
  /** Then a scanner has to see every token, the skipped ones too. */
  const scanned = indentation !== undefined || isModal(automaton);
  const skipping = scanned ? [] : [...fates.keys()].filter((token) => fates[token] !== "parsed");
  const skip = (token: number) =>
    `${when(fates[token] === "noted", `noted.push(${tags.ofToken(token)}, from, at);\n`)}continue tokens;`;
  const straight = new StraightLexer(automaton, (state) => {
    const [token, ...rivals] = states[state].accepts;
    if (rivals.length === 0) return skipping.includes(token) ? skip(token) : `type = ${token};\nbreak found;`;
    return [token, ...rivals].some((one) => skipping.includes(one))
      ? "break slow;"
      : `type = choose(TIES[${state}]!);\nbreak found;`;
  });
  const starts = startsOf(automaton);
  const context = contextual ? "CONTEXTS[previous]!" : "0";
  const entry = (table: string) => `${table}[${scanned ? "mode" : "0"}]![${context}]!`;
  const firstState = starts.length === 1 ? String(starts[0]) : entry("STARTS");
  const fast = straight.code(firstState);
  const body = `const from = at;
    let type«: number»;
    ${when(fast.includes("break found;"), "found: ")}{
      slow: ${when(canOverrun(automaton), "if (at >= horizon) ")}{
        ${fast}
      }
      type = match(from);
      at = offset;
      ${skipping.map((token) => `if (type === ${token}) {\n${skip(token)}\n}`).join("\n")}
    }`;
  const opening = `${when(fast.includes("bytes["), "const bytes = codes;")}\nlet at = offset | 0;`;
  const lexer = scanned
    ? `function lex()«: number» {\n${opening}\n${body}\noffset = at;\nreturn type;\n}`
    : `function ${k > 1 ? "lex" : "advance"}() {
        ${opening}
        ${when(k === 1, "last = end;")}
        ${when(skipping.length > 0, "tokens: ")}for (;;) {
          ${body}
          ${when(contextual, `if (type > 0) previous = type;`)}
          token = type;
          start = from;
          end = offset = at;
          return;
        }
      }`;
  const queued = scanned || k > 1;
  return [
    MACHINES,
    matcherCode(automaton, firstState, entry("FALLBACKS")),
    straight.tables(),
    ENCODING,
    when(queued, queueCode(scanned)),
    scanned ? scannerCode(automaton, tags, firstState) : "",
    lexer,
  ].join("\n\n");
}

function matcherCode(automaton: Automaton, firstState: string, ownFallbacks: string): string {
  const { classes, states, modes, fates, contextual } = automaton;
  const fallbacks = fallbacksOf(automaton);
  const overruns = canOverrun(automaton);
  const ties = states.flatMap(({ accepts }, state) => (accepts.length > 1 ? `${state}: ${list(accepts)}` : []));
  const tied = ties.length > 0;
  const byStart = (code: (start: Automaton["modes"][number]["starts"][number]) => string | number) =>
    column(modes.map(({ starts }) => list(starts.map(code))));
  // Where the matcher may get much of the text, it is worth the memory to remember what it looks up.
  const busy = overruns || states.length > MOST_STATES || classes.some((set) => set.length > LARGE_CLASS);
  const remembers = busy && states.length * classes.length <= MOST_REMEMBERED;
  const rivals = `${when(tied, "TIES[best] ?? ")}(best === 0 ? [] : [ACCEPTS[best]!])`;
  return `
const MACHINE«: number[][]» = ${machineCode(automaton)};

/** By state, the token that ends there, or 0. */
const ACCEPTS = ${list(states.map(({ accepts }) => accepts[0] ?? 0))};

/** The tokens that end in a state, best first, where there are several. */
const TIES«: Record<number, number[]>» = { ${ties.join(", ")} };

/** By mode and context, the state to begin in. */
const STARTS = ${byStart(({ state }) => state)};

/** By previous token, the context. */
const CONTEXTS = ${list(contextual?.after ?? [])};

const FOLLOWERS«: number[][]» = ${column((contextual?.followers ?? []).map(list))};

/** By token: 0 if it is parsed, 1 if it is dropped, 2 if it is noted as skipped. */
const FATES = ${list(fates.map((fate) => ["parsed", "dropped", "noted"].indexOf(fate)))};

/** By mode and context, the tokens that run on JavaScript's matcher. */
const FALLBACKS«: number[][][]» = ${byStart((start) => list(start.fallbacks.map(({ token }) => token)))};

const PATTERNS«: Record<number, RegExp>» = {
  ${fallbacks.map(({ token, source, flags }) => `${token}: new RegExp(${literal(source)}, ${literal(flags)}),`).join("\n")}
};

/** One more than the class of each code point of the basic plane, and than each move, once it has been looked up. */
const KNOWN = new Int32Array(${0x10000 + states.length * classes.length});

function followKnown(state«: number», code«: number»)«: number» {
  if (code > 0xffff || state === 0) return follow(MACHINE, state, code);
  const member = (KNOWN[code]! ||= valueAt(MACHINE[0]!, code) + 1) - 1;
  return (KNOWN[0x10000 + state * ${classes.length} + member]! ||= valueAt(MACHINE[state]!, member) + 1) - 1;
}

/** The end of a pattern's match, or -1 if there is none or it is empty. */
function patternEnd(pattern«: RegExp», from«: number», within«: string»)«: number» {
  pattern.lastIndex = from;
  try {
    return pattern.test(within) && pattern.lastIndex > from ? pattern.lastIndex : -1;
  } catch {
    const remedy = " is too long for JavaScript's matcher; write it without look-around, anchors and back-references";
    throw new RangeError("the match of the pattern /" + pattern.source + "/ at offset " + from + remedy);
  }
}

/** The winner among tokens that match the same text. */
function choose(rivals«: number[]»)«: number» {
  if (!rivals.some((type) => ${list(contextual?.tokens ?? [])}.includes(type))) return rivals[0]!;
  return rivals.find((type) => FATES[type] || FOLLOWERS[previous]!.includes(type)) ?? rivals[0]!;
}

/** Notes a visit. To come to the same state at the same offset again is to know that nothing more will match. */
function revisits(state«: number», at«: number»)«: boolean» {
  const visit = at * ${states.length} + state;
  visits ??= new Set();
  if (visits.has(visit)) return true;
  if (visits.add(visit).size > 1048576) {
    visits.clear();
    spacing *= 2;
  }
  return false;
}

/** The token at an offset, by all the rules: 0 at the end and ${INVALID} for none. Sets "offset" to its end. */
function match(from«: number»)«: number» {
  let best = 0;
  let at = from;
  offset = from;
  if (from === text.length) return 0;
  for (let state«: number» = ${firstState}; at < text.length; ) {
    const code = text.codePointAt(at)«!»;
    state = ${remembers ? "followKnown(state, code)" : "follow(MACHINE, state, code)"};
    if (state === 0) break;
    const size = code > 0xffff ? 2 : 1;
    at += size;
    if (ACCEPTS[state]) {
      best = state;
      offset = at;
    }${when(overruns, " else if (from < horizon && at % spacing < size && revisits(state, at)) break;")}
  }
  ${when(overruns, "horizon = Math.max(horizon, at);")}
  ${
    fallbacks.length === 0
      ? `return ${when(tied, "TIES[best] ? choose(TIES[best]!) : ")}ACCEPTS[best] || ${INVALID};`
      : `let rivals«: number[]» = ${rivals};
        for (const type of ${ownFallbacks}) {
          const to = patternEnd(PATTERNS[type]!, from, text);
          if (to < offset) continue;
          rivals = to > offset ? [type] : [...rivals.filter((one) => one < type), type, ...rivals.filter((one) => one > type)];
          offset = to;
        }
        return rivals.length === 0 ? ${INVALID} : ${contextual ? "choose(rivals)" : "rivals[0]!"};`
  }
}`;
}

const ENCODING = `
«declare const TextEncoder:
  undefined | (new () => { encodeInto(text: string, bytes: Uint8Array): { read: number; written: number } });»

const encoder = typeof TextEncoder === "undefined" ? undefined : new TextEncoder();

/** Copies the text into "codes", a byte for each code unit, since bytes are much faster to read than a string. */
function encode() {
  const source = text;
  const { length } = source;
  if (codes.length <= length) codes = new Uint8Array(length + 1024);
  const bytes = codes;
  for (let from = 0; from < length; from += 8192) {
    const part = source.slice(from, from + 8192);
    const done = part.length > 40 && encoder?.encodeInto(part, bytes.subarray(from));
    if (done && done.read === part.length && done.written === part.length) continue;
    for (let at = from, to = from + part.length; at < to; at++) bytes[at] = Math.min(source.charCodeAt(at), ${WIDE});
  }
  bytes[length] = ${STOP};
}`;

/** Tokens that have been cut but not passed wait in a queue, three numbers each. */
function queueCode(scanned: boolean): string {
  return `
function enqueue(type«: number», from«: number», to«: number») {
  queue[tail++] = type;
  queue[tail++] = from;
  queue[tail++] = to;
}

function scan() {
  const type = token, from = start, to = end;
  lex();
  enqueue(token, start, end);
  token = type;
  start = from;
  end = to;
}

/** The token that comes so many after the next. */
function peek(ahead«: number»)«: number» {
  while (tail - head < 3 * ahead) scan();
  return queue[head + 3 * ahead - 3]!;
}

function advance() {
  last = end;
  ${scanned ? "while (head === tail) scan();" : "if (head === tail) return lex();"}
  token = queue[head++]!;
  start = queue[head++]!;
  end = queue[head++]!;
  if (head === tail) head = tail = 0;
}`;
}
