import type { Grammar } from "@cfg/core";
import { type FormatOptions, fromAbnf, fromNltk, fromYacc } from "@cfg/formats";
import type { Session } from "../session.js";
import { antlrReader } from "./antlr.js";
import type { GrammarFlags, Notation } from "./flags.js";
import { type GrammarSource, readSource } from "./source.js";

/** Reads the other file that a grammar may need, and gives what makes a `Grammar` of the two. */
export async function readerFor(
  session: Session,
  notation: Exclude<Notation, "cfg">,
  { file, text }: GrammarSource,
  flags: GrammarFlags,
): Promise<(options: FormatOptions) => Grammar> {
  if (notation === "abnf") return (options) => fromAbnf(text, options);
  if (notation === "nltk") return (options) => fromNltk(text, options);
  if (notation === "antlr") return antlrReader(session, { file, text }, flags);
  const path = flags.tokens;
  const other = path === undefined ? undefined : await readSource(session, path, flags);
  return (options) =>
    fromYacc(text, { ...options, tokens: other?.text, tokensFile: other?.file, conflicts: flags.conflicts });
}
