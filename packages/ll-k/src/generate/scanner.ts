import type { Automaton, LayoutTokens } from "@cfg/core/internal/compile";
import { END, INVALID } from "@cfg/core/internal/runtime";
import { isModal } from "./machine.js";
import { column, list, literal, when } from "./source.js";
import type { Tags } from "./tags.js";

/** For a grammar with modes or indentation, the `scan` that stands between the lexer and the queue. */
export function scannerCode(automaton: Automaton, tags: Tags, firstState: string): string {
  const { modes, fates, contextual, indentation } = automaton;
  const modal = isModal(automaton);
  const outermost = modal ? "mode === 0 && suspended.length === 0" : "true";
  const inMain = when(modal, "if (mode === 0) ");
  const isAmong = (tokens: readonly number[]) => tokens.map((token) => `type === ${token}`).join(" || ");
  const noted = [...fates.keys()].filter((token) => fates[token] === "noted");
  const moves = modes.map(({ actions }) => {
    const entries = actions.map(({ token, kind, mode }) => `${token}: [${literal(kind)}, ${mode}]`);
    return `{ ${entries.join(", ")} }`;
  });
  return `
${indentation ? layoutCode(indentation, contextual !== undefined) : ""}

/** By mode and token, what it does to the stack of modes. */
const MODE_MOVES«: Record<number, [string, number]>[]» = ${column(moves)};

const MODE_NAMES = ${list(modes.map(({ name }) => literal(name)))};

function changeMode([kind, target]«: [string, number]», type«: number», from«: number») {
  if (kind === "push") {
    if (FATES[type]) unclosed ??= [suspended.length, target, from, offset];
    suspended.push(mode);
  }
  mode = kind === "pop" ? (suspended.pop() ?? 0) : target;
  if (unclosed?.[0] === suspended.length) unclosed = undefined;
}

function emit(type«: number», from«: number», to«: number») {
  enqueue(type, from, to);
  emitted = to;
  ${when(contextual, "previous = type;")}
}

/** Ends the tokens with one that is invalid. The reason is empty if it is only that no token starts there. */
function halt(reason«: string», from«: number», to«: number») {
  fault = [reason, from, to];
  enqueue(${INVALID}, from, to);
}

/** Adds the tokens, if any, that the next piece of text gives. */
function scan()«: void» {
  if (fault) return enqueue(${INVALID}, fault[1], fault[2]);
  ${when(indentation, `const outermost = ${outermost};\n${inMain}passBreaks(outermost);`)}
  const from = offset;
  if (from === text.length) return finish();
  ${when(indentation && contextual, "const before = previous;\nprevious = tokenBefore();")}
  ${when(indentation, `const state = ${firstState};`)}
  const type = lex();
  ${when(indentation && contextual, "previous = before;")}
  if (type < 0 || FATES[type] === 0) {
    ${when(indentation, "if (!lineIsOpen) openLine(from);\nif (fault) return;")}
    if (type < 0) return halt("", from, from);
    emit(type, from, offset);
  }${when(indentation, ` else ${inMain}passSkipped(from, state, outermost);`)}
  ${noted.map((token) => `if (type === ${token}) noted.push(${tags.ofToken(token)}, from, offset);`).join("\n")}
  ${when(modal, "const move = MODE_MOVES[mode]![type];\nif (move) changeMode(move, type, from);")}
  ${
    indentation?.opening.length
      ? `if (brackets > 0 && ${when(modal, `${outermost} && `)}(${isAmong(indentation.closing)})) brackets--;
        else if (outermost && (${isAmong(indentation.opening)})) brackets++;`
      : ""
  }
}

function finish()«: void» {
  const { length } = text;
  ${when(
    modal,
    `if (unclosed) {
      const [, target, from, to] = unclosed;
      const opened = "the " + MODE_NAMES[target] + " that " + quote(text.slice(from, to)) + " opens";
      const reason = opened + " is never closed; close it before the end of the input";
      return emitted <= from ? halt(reason, from, to) : halt(reason, length, length);
    }`,
  )}
  ${when(
    indentation,
    `if (brackets === 0${when(modal, " && suspended.length === 0")}) {
      if (lineIsOpen) emit(${indentation?.newline}, length, length);
      lineIsOpen = false;
      closeBlocks(0);
    }`,
  )}
  enqueue(${END}, length, length);
}`;
}

/** Python's rules. A level of indentation is measured twice: with tab stops 8 apart, and with a tab as one blank. */
function layoutCode({ indent, dedent, newline }: LayoutTokens, contextual: boolean): string {
  return `
function measure(at«: number») {
  width = blanks = 0;
  for (let code = codes[at]; code === 32 || code === 9 || code === 12; code = codes[++at]) {
    width = code === 32 ? width + 1 : code === 9 ? width + 8 - (width % 8) : 0;
    blanks = code === 12 ? 0 : blanks + 1;
  }
  margin = at;
}

function breakLine(at«: number», outermost«: boolean») {
  const to = codes[at] === 13 && codes[at + 1] === 10 ? at + 2 : at + 1;
  if (lineIsOpen && outermost && brackets === 0) {
    emit(${newline}, at, to);
    lineIsOpen = false;
  }
  measure(to);
}

/** Passes over line breaks and indentation, which the grammar need not skip. */
function passBreaks(outermost«: boolean») {
  if (margin < 0) measure(offset);
  offset = Math.max(offset, margin);
  for (; codes[offset] === 10 || codes[offset] === 13; offset = margin) breakLine(offset, outermost);
}

/** A break in a skipped token ends a line if the token could have stopped before it, or if it closes free text. */
function passSkipped(from«: number», state«: number», outermost«: boolean») {
  let at = from;
  while (at < offset && codes[at] !== 10 && codes[at] !== 13) at++;
  if (at === offset) return;
  const skips = (reached«: number») => ${contextual ? "(TIES[reached] ?? [ACCEPTS[reached]!]).some((type) => FATES[type])" : "FATES[ACCEPTS[reached]!]"};
  let blank = true;
  for (at = from; at < offset; ) {
    const code = text.codePointAt(at)«!»;
    const next = follow(MACHINE, state, code);
    if (code !== 10 && code !== 13) blank &&= code === 32 || code === 9 || code === 12;
    else if (code === 13 || at === from || codes[at - 1] !== 13) {
      const free = follow(MACHINE, state, 120) !== 0;
      const after = code === 13 && codes[at + 1] === 10 ? follow(MACHINE, next, 10) : next;
      if ((blank || skips(state) || (free && skips(after))) && at >= margin) breakLine(at, outermost);
    }
    state = next;
    at += code > 0xffff ? 2 : 1;
  }
}

/** The token that will stand just before the next one that the lexer cuts. */
function tokenBefore()«: number» {
  const [open] = levels[levels.length - 1]!;
  return lineIsOpen || width === open ? previous : width > open ? ${indent} : ${dedent};
}

function closeBlocks(level«: number») {
  for (; levels.length > level + 1; levels.pop()) emit(${dedent}, emitted, emitted);
}

/** Opens and closes blocks for a line whose first token is at an offset. */
function openLine(from«: number»)«: void» {
  lineIsOpen = true;
  let level = levels.length - 1;
  while (levels[level]![0] > width) level--;
  const [open, openBlanks] = levels[level]!;
  if (width > open && level < levels.length - 1) {
    const remedy = "indent it by " + listOf(levels.map(([one]) => String(one)));
    return halt("this line is indented by " + width + ", which lines up with no enclosing block; " + remedy, from, from);
  }
  if (Math.sign(blanks - openBlanks) !== Math.sign(width - open)) {
    const cause = "this line mixes tabs and spaces differently from the lines above, ";
    return halt(cause + "so its depth depends on the width of a tab; indent it the way they are", from, from);
  }
  closeBlocks(level);
  if (width === open) return;
  levels.push([width, blanks]);
  emit(${indent}, from, from);
}`;
}
