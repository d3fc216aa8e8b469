import type { Grammar } from "@cfg/core";
import type { Mode, ModeEntry, Name, Rule } from "@cfg/core/internal/compile";
import { freshName, group, NOWHERE, name, type Reading, sequence, token } from "../draft.js";
import { type Effect, effectOf, modeName } from "./commands.js";
import { Patterns } from "./patterns.js";
import { type AntlrFile, type AntlrRule, DEFAULT_MODE } from "./read.js";
import { isNullable, NEVER, needsLongestMatch, nonEmpty, printTerm, type Term } from "./term.js";

/** The lexer rules of a grammar, in core's terms. */
export interface Lexicon extends Pick<Grammar, "tokens" | "skip" | "modes" | "displayNames"> {
  /** The names of the tokens that reach the parser. */
  readonly types: ReadonlySet<string>;
  /** The types that `type(…)` or `more` make out of several patterns. Each is to be a `%text` rule. */
  readonly joined: readonly Rule[];
  /** For the text of each lexer rule that is just a literal, its type. */
  readonly aliases: ReadonlyMap<string, string>;
}

/** A lexer rule that is no fragment. */
interface Entry extends Effect {
  readonly rule: AntlrRule;
  readonly term: Term;
}

/** What becomes of the rules with the command `more`. */
interface Prefixes {
  /** For each token, those that can only begin parsed tokens and can begin it. The parser joins these. */
  readonly parsed: ReadonlyMap<Entry, readonly Entry[]>;
  /** Those that can begin a skipped token. The lexer joins these. */
  readonly skipped: ReadonlySet<Entry>;
}

/** @param taken - The names in use, to which it adds those that it makes up. */
export function lexiconOf(reading: Reading, file: AntlrFile, taken: Set<string>): Lexicon {
  const entries = entriesOf(reading, file);
  const prefixes = followMore(entries);
  const byType = new Map<string, Entry[]>();
  for (const entry of entries.filter(({ destination }) => destination === "parsed")) {
    byType.set(entry.type, [...(byType.get(entry.type) ?? []), entry]);
  }
  const isPlain = ([only, ...others]: Entry[]) =>
    others.length === 0 && only.type === only.rule.name && !prefixes.parsed.has(only);
  const composite = new Map([...byType].filter(([, makers]) => !isPlain(makers)));

  // A type that is a rule takes its name from the token, and a skipped prefix is hidden, to stay out of `tree.skipped`.
  const nameOf = (entry: Entry): string => {
    const own = entry.rule.name;
    if (prefixes.skipped.has(entry)) return freshName(`_${own}`, taken);
    return composite.has(own) ? freshName(own, taken) : own;
  };
  const names = new Map(entries.map((entry) => [entry, nameOf(entry)]));
  const use = (entry: Entry): Name => name(names.get(entry) as string, entry.rule.place);
  // Syntax errors go on calling a renamed token what the grammar calls it.
  const renamed = entries.filter((entry) => entry.destination === "parsed" && use(entry).name !== entry.rule.name);

  return {
    ...(renamed.length > 0 && { displayNames: renamed.map((one) => ({ subject: use(one), text: one.rule.name })) }),
    tokens: entries.map((entry) => ({
      ...token(use(entry).name, printTerm(entry.term), entry.rule.place, needsLongestMatch(entry.term) ? "l" : ""),
      hidden: prefixes.skipped.has(entry),
    })),
    skip: entries.filter((entry) => entry.destination === "skipped" || prefixes.skipped.has(entry)).map(use),
    modes: modesOf(file, entries, prefixes, use),
    types: new Set(byType.keys()),
    joined: [...composite].map(([type, makers]) => joinedRule(type, makers, prefixes, use)),
    aliases: aliasesOf(entries),
  };
}

function entriesOf(reading: Reading, file: AntlrFile): Entry[] {
  const patterns = new Patterns(reading, file);
  return file.lexerRules.flatMap((rule) => {
    if (rule.fragment) return [];
    const effect = effectOf(reading, file, rule);
    const whole = patterns.termOf(rule);
    // An empty match that changes no mode would be repeated for ever, and one of EOF alone never happens.
    const term = effect.actions.length > 0 && isNullable(whole) ? whole : nonEmpty(whole);
    return term === NEVER ? [] : { ...effect, rule, term };
  });
}

function modesOf(file: AntlrFile, entries: readonly Entry[], prefixes: Prefixes, use: (entry: Entry) => Name): Mode[] {
  const entryOf = (entry: Entry): ModeEntry => {
    const [action, ...laterActions] = entry.actions;
    return {
      token: use(entry),
      ...(action && { action }),
      ...(laterActions.length > 0 && { laterActions }),
      ...(prefixes.skipped.has(entry) && { more: true }),
    };
  };
  const unseen = entries.filter((entry) => entry.destination === "skipped" || prefixes.skipped.has(entry));
  const pushedUnseen = new Set(
    unseen.flatMap(({ actions }) => actions.flatMap((one) => (one.kind === "push" ? one.mode.name : []))),
  );
  return [...new Map([[DEFAULT_MODE, NOWHERE], ...file.modes])].flatMap(([mode, place]) => {
    const own = entries.filter(({ rule }) => rule.mode === mode).map(entryOf);
    const listed = mode === DEFAULT_MODE ? own.filter(({ action, more }) => action ?? more) : own;
    // ANTLR lets the input end in any mode. Core objects only where a skipped token has pushed it.
    const mayEnd = pushedUnseen.has(modeName(mode));
    if (mode === DEFAULT_MODE && listed.length === 0 && !mayEnd) return [];
    return { name: modeName(mode), entries: listed, ...(mayEnd && { mayEnd }), place };
  });
}

/** `TYPE = prefix* MAKER | … ;` */
function joinedRule(type: string, makers: readonly Entry[], prefixes: Prefixes, use: (entry: Entry) => Name): Rule {
  const alternatives = makers.map((maker) => {
    const { place } = maker.rule;
    const pieces = prefixes.parsed.get(maker)?.map((piece) => [use(piece)]);
    if (!pieces) return sequence([use(maker)], place);
    return sequence([{ kind: "repetition", body: group(pieces, place), min: 0, place }, use(maker)], place);
  });
  return { name: type, hidden: false, alternatives, place: makers[0].rule.place };
}

function aliasesOf(entries: readonly Entry[]): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const { rule, type } of entries) {
    const [{ elements }, ...others] = rule.choices;
    const [only] = elements;
    const isLiteral = others.length === 0 && elements.length === 1 && only.kind === "literal";
    if (isLiteral && !aliases.has(only.text)) aliases.set(only.text, type);
  }
  return aliases;
}

/**
 * Finds the tokens that each `more` rule can begin. Where all prefixes lead to parsed tokens, they stay tokens that the
 * parser sees, so that sampling and completion know how such a token begins.
 */
function followMore(entries: readonly Entry[]): Prefixes {
  const pieces = entries.filter(({ destination }) => destination === "more");
  const reach = new Map(pieces.map((piece) => [piece, reachedFrom(piece, entries)]));
  const skipped = new Set<Entry>();
  for (const [piece, reached] of reach) {
    if (!reached.some(({ destination }) => destination === "skipped")) continue;
    // The lexer joins a prefix to the very next token, so whatever prefixes may follow this one go the same way.
    for (const next of [piece, ...reached]) if (next.destination === "more") skipped.add(next);
  }
  const parsed = new Map<Entry, Entry[]>();
  for (const [piece, reached] of reach) {
    const ends = skipped.has(piece) ? [] : reached.filter(({ destination }) => destination === "parsed");
    for (const end of ends) parsed.set(end, [...(parsed.get(end) ?? []), piece]);
  }
  return { parsed, skipped };
}

/** The rules that can match after a prefix, up to the one that ends the token. After a pop, any mode may be current. */
function reachedFrom(piece: Entry, entries: readonly Entry[]): Entry[] {
  const reached = new Set([piece]);
  for (const { destination, actions, rule } of reached) {
    if (destination !== "more") continue;
    const last = actions.at(-1);
    const mode = last?.kind === "pop" ? undefined : (last?.mode.name ?? modeName(rule.mode));
    for (const next of entries) if (mode === undefined || modeName(next.rule.mode) === mode) reached.add(next);
  }
  return [...reached];
}
