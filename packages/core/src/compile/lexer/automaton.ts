import { LimitError } from "../../base/errors.js";
import type { Automaton, LayoutTokens } from "../../program/automaton.js";
import { END } from "../../program/tokens.js";
import type { Atom } from "../notation/grammar.js";
import { readsByteOrderMark } from "./byte-order-mark.js";
import { buildContexts, type ContextualLexer } from "./contexts.js";
import type { Follows } from "./follows.js";
import { isContextual, type Lexicon, withoutLookaround } from "./lexicon.js";
import { machineOf } from "./machine.js";

/** An automaton, and what the checks need to know of how it came about. */
export interface BuiltLexer extends ContextualLexer {
  readonly automaton: Automaton;
  /** The lexicon given; or that without look-around, if its assertions would pass the limit on states. */
  readonly lexicon: Lexicon;
}

/** For a lexicon whose assertions have proved too much for the automaton: the one to use instead. */
const substitutes = new WeakMap<Lexicon, Lexicon>();

/** Builds the lexer of a grammar. `follows` is called only for `%contextual` and for a byte-order mark. */
export function buildAutomaton(lexicon: Lexicon, follows: Follows): BuiltLexer {
  try {
    return build(substitutes.get(lexicon) ?? lexicon, follows);
  } catch (error) {
    const substitute = error instanceof LimitError ? withoutLookaround(lexicon) : lexicon;
    if (substitute === lexicon || substitutes.has(lexicon)) throw error;
    substitutes.set(lexicon, substitute);
    return build(substitute, follows);
  }
}

function build(lexicon: Lexicon, follows: Follows): BuiltLexer {
  const { tokens } = lexicon;
  const parts: ContextualLexer = tokens.some(isContextual)
    ? buildContexts(lexicon, follows)
    : { machine: machineOf(lexicon, [[]]), undecided: [] };
  const { classes, states, modes, lookaround } = parts.machine;
  const indentation = layoutTokensOf(lexicon);
  const automaton: Automaton = {
    classes,
    states,
    modes,
    channels: tokens.map(({ skipped, named }) => (!skipped ? "parser" : named ? "trivia" : "discard")),
    ...(lookaround && { lookaround }),
    ...(parts.contextual && { contextual: parts.contextual }),
    ...(indentation && { indentation }),
    ...(readsByteOrderMark(lexicon, follows) && { readsByteOrderMark: true }),
  };
  return { ...parts, automaton, lexicon };
}

function layoutTokensOf(lexicon: Lexicon): LayoutTokens | undefined {
  const { indentation } = lexicon.grammar;
  const find = (atom: Atom) => lexicon.find(atom) ?? END;
  return (
    indentation && {
      indent: find(indentation.indent),
      dedent: find(indentation.dedent),
      newline: find(indentation.newline),
      opening: indentation.brackets.map(([open]) => find(open)),
      closing: indentation.brackets.map(([, close]) => find(close)),
    }
  );
}
