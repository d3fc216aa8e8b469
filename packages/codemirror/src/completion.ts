import { isInProse, type Suggestion, suggestionsFor } from "@cfg/core/internal/editing";
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { type Snapshot, snapshotOf } from "./parse.js";

/** `complete` reads all the text before the cursor. Beyond this offset it is not called until the user asks for it. */
const LAST_AUTOMATIC = 50_000;

const WORD = /^[\p{L}\p{N}_]*$/u;

const optionOf = ({ text, kind }: Suggestion): Completion =>
  kind === "sign" ? { label: text, boost: -1 } : { label: text, type: kind === "name" ? "variable" : "keyword" };

/** The source of completions, for every language of ours. Signs are offered only to a user who has asked. */
export async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const snapshot = snapshotOf(state);
  if (!snapshot?.view || !(explicit || (pos <= LAST_AUTOMATIC && context.matchBefore(/[\p{L}\p{N}_]/u)))) return null;
  const { parser, presentation } = snapshot.dialect;
  const { from, tokens, rules } = await parser.complete(snapshot.text, pos);
  if (context.aborted || (!explicit && from === pos) || isInProse(snapshot.view.walker, from, pos)) return null;

  const { sources, rest } = divide(snapshot, tokens, rules);
  const lists = await Promise.all(
    [...sources].map((source) => (typeof source === "function" ? source(context) : source)),
  );
  const typed = state.sliceDoc(from, pos);
  const options = [
    ...lists.flat().map((option) => (typeof option === "string" ? { label: option } : option)),
    ...suggestionsFor({ from, tokens: rest }, presentation.spellings, snapshot.view.walker)
      .filter(({ kind }) => explicit || kind !== "sign")
      .map(optionOf),
  ];
  // The tokens were chosen to fit what has been typed, so they hold only while that grows.
  return { from, options, validFor: (text) => text.startsWith(typed) && WORD.test(text) };
}

/** The user's sources that apply, and the tokens that are left to the defaults. */
function divide({ dialect }: Snapshot, tokens: readonly string[], rules: Readonly<Record<string, readonly string[]>>) {
  const { completions, presentation } = dialect;
  const sources = new Set<NonNullable<ReturnType<typeof completions.get>>>();
  const rest = tokens.filter((token) => {
    if (presentation.spellings.ofType(token) !== undefined) return true;
    const own = completions.get(token);
    const found = rules[token].length > 0 ? rules[token].map((rule) => completions.get(rule) ?? own) : [own];
    for (const source of found) if (source) sources.add(source);
    return found.includes(undefined);
  });
  return { sources, rest };
}
