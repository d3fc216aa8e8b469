import type { Grammar } from "@cfg/core";
import type { Mode, Rule } from "@cfg/core/internal/compile";
import { freshName, group, NOWHERE, name, type Reading, sequence, token } from "../draft.js";
import { type Effect, effectOf, modeName } from "./commands.js";
import { Patterns } from "./patterns.js";
import { type AntlrFile, type AntlrRule, DEFAULT_MODE } from "./read.js";

/** The lexer rules of a grammar, in core's terms. */
export interface Lexicon extends Pick<Grammar, "tokens" | "skip" | "modes"> {
  /** The names of the tokens that reach the parser. */
  readonly types: ReadonlySet<string>;
  /** The types that `type(…)` or `more` make out of several patterns. Each is to be a `%text` rule. */
  readonly joined: readonly Rule[];
  /** For the text of each lexer rule that is just a literal, its type. */
  readonly aliases: ReadonlyMap<string, string>;
}

interface Entry extends Effect {
  readonly rule: AntlrRule;
  readonly pattern: string;
}

/** @param taken - The names in use, to which it adds those that it makes up. */
export function lexiconOf(reading: Reading, file: AntlrFile, taken: Set<string>): Lexicon {
  const patterns = new Patterns(reading, file.lexerRules);
  const entries = file.lexerRules.flatMap((rule): Entry[] => {
    if (rule.fragment) return [];
    const effect = effectOf(reading, file, rule);
    const pattern = patterns.patternOf(rule);
    if (pattern !== undefined) return [{ ...effect, rule, pattern }];
    const message = `${rule.name} matches no character, so it cannot be a token`;
    reading.problems.push({
      code: "empty-token",
      message,
      remedy: "make it take at least one, or remove it",
      place: rule.place,
    });
    return [];
  });
  const { beginnings, skippedBeginnings } = followMore(reading, entries);

  const byType = new Map<string, Entry[]>();
  for (const entry of entries)
    if (entry.fate === "parsed" && !byType.get(entry.type)?.push(entry)) byType.set(entry.type, [entry]);
  const isPlain = ([only, ...others]: Entry[]) =>
    others.length === 0 && only.type === only.rule.name && !beginnings.has(only);
  const composite = new Map([...byType].filter(([, makers]) => !isPlain(makers)));
  const names = new Map(
    entries.map(({ rule }) => [rule, composite.has(rule.name) ? freshName(rule.name, taken) : rule.name]),
  );
  const use = ({ rule }: Entry) => name(names.get(rule) ?? rule.name, rule.place);

  const joined = [...composite].map(([type, makers]): Rule => {
    const alternatives = makers.map((maker) => {
      const { place } = maker.rule;
      const pieces = beginnings.get(maker)?.map((piece) => [use(piece)]);
      return sequence(
        pieces ? [{ kind: "repetition", body: group(pieces, place), min: 0, place }, use(maker)] : [use(maker)],
        place,
      );
    });
    return { name: type, hidden: false, alternatives, place: makers[0].rule.place };
  });
  const modes = [...new Map([[DEFAULT_MODE, NOWHERE], ...file.modes])].map(([mode, place]): Mode => {
    const listed = entries.filter(({ rule, action }) => rule.mode === mode && (action || mode !== DEFAULT_MODE));
    return {
      name: modeName(mode),
      entries: listed.map((entry) => ({ token: use(entry), ...(entry.action && { action: entry.action }) })),
      place,
    };
  });
  const aliases = entries.toReversed().flatMap(({ rule: { choices }, type }): [string, string][] => {
    const [only, ...others] = choices[0].elements;
    return choices.length === 1 && others.length === 0 && only.kind === "literal" ? [[only.text, type]] : [];
  });
  return {
    tokens: entries.map((entry) =>
      token(use(entry).name, entry.pattern, entry.rule.place, entry.rule.ignoreCase ? "i" : ""),
    ),
    skip: entries.filter((entry) => entry.fate === "skipped" || skippedBeginnings.has(entry)).map(use),
    modes: modes.filter((mode) => mode.name !== "main" || mode.entries.length > 0),
    types: new Set(byType.keys()),
    joined,
    aliases: new Map(aliases),
  };
}

/** For each token, the `more` rules that can be its beginning; and those that only ever begin what is skipped. */
function followMore({ problems }: Reading, entries: readonly Entry[]) {
  const beginnings = new Map<Entry, Entry[]>();
  const skippedBeginnings = new Set<Entry>();
  for (const piece of entries.filter(({ fate }) => fate === "more")) {
    const reached = new Set([piece]);
    for (const { fate, action, rule } of reached) {
      if (fate !== "more") continue;
      const mode = action?.kind === "pop" ? undefined : (action?.mode.name ?? modeName(rule.mode));
      for (const next of entries) if (mode === undefined || modeName(next.rule.mode) === mode) reached.add(next);
    }
    const [parsed, skipped] = ["parsed", "skipped"].map((fate) => [...reached].filter((entry) => entry.fate === fate));
    for (const end of parsed) beginnings.set(end, [...(beginnings.get(end) ?? []), piece]);
    if (parsed.length === 0) skippedBeginnings.add(piece);
    else if (skipped.length > 0) {
      const { name: own, place } = piece.rule;
      const message = `with more, ${own} can begin both the token ${parsed[0].rule.name} and the skipped ${skipped[0].rule.name}`;
      problems.push({
        code: "unsupported",
        message,
        remedy: "give each a mode of its own, or write each as one rule",
        place,
      });
    }
  }
  return { beginnings, skippedBeginnings };
}
