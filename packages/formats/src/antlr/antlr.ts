import type { Grammar, Source } from "@cfg/core";
import type { Rule } from "@cfg/core/internal/compile";
import { settleDangling } from "../dangling.js";
import {
  atomsIn,
  begin,
  checkStart,
  type FormatOptions,
  finish,
  NOWHERE,
  name,
  type Reading,
  sourceOf,
  stopOnErrors,
} from "../draft.js";
import { withoutEndToken } from "../end-of-input.js";
import { prune } from "../prune.js";
import { type NamedGuard, nameGuards, reportCode } from "./code.js";
import { withImports } from "./imports.js";
import { lexiconOf } from "./lexicon.js";
import { END, lowerRules } from "./lower.js";
import { rankOperators } from "./precedence.js";
import { type AntlrFile, readAntlr } from "./read.js";
import { type Element, isTokenName, leavesOf, type Predicate } from "./read-body.js";

/** Options of `fromAntlr`. */
export interface AntlrOptions extends FormatOptions {
  /** For a `parser grammar`: the text of its `lexer grammar`. */
  readonly lexer?: string;
  /** The file name that diagnostics show for `lexer`. */
  readonly lexerFile?: string;
  /** Gives the text of a grammar that `import` names, or that with its file's name; nothing if there is none. */
  readonly imports?: (name: string) => string | Source | undefined;
  /**
   * What becomes of a predicate `{…}?`, which is otherwise an error: `"assume"` takes each as true, and `"guards"` makes
   * each in a parser rule a guard that you supply.
   */
  readonly predicates?: "assume" | "guards";
}

const OPTION_TYPES = {
  lexer: "string",
  lexerFile: "string",
  imports: "function",
  predicates: ["assume", "guards"],
} as const;

const REMEDIES = {
  // A grammar often has several rules to start from, and tokens that are only there to be refused.
  "unused-rule": null,
  "unused-token": null,
  // ANTLR cuts such text in the same way, and has no look-ahead to prevent it with.
  "split-word": null,
  "swallowed-token": null,
  // Labels mean nothing to ANTLR's tree, so their lists were never meant to line up.
  "misaligned-fields": null,
  "shadowed-token": "move it before the rules that take its text, or make it a fragment",
  "slow-pattern": "leave EOF out of the rule, if you can: a token may always end where the input does",
  "unused-mode": "enter it with pushMode or mode, or remove it",
  "empty-mode": "give it a rule that is not a fragment",
  "impossible-filter": "remove what has to come after EOF",
};

/** Reads an ANTLR 4 grammar, without its code: a combined one, or a parser grammar together with its `lexer`. */
export function fromAntlr(text: string, options?: AntlrOptions): Grammar {
  const reading = begin(text, options, OPTION_TYPES);
  const { parser, lexer } = readPair(reading, options ?? {});
  const taken = namesOf(reading, parser, lexer);
  const guardOf = options?.predicates === "guards" ? nameGuards(parser, taken) : new Map<Predicate, NamedGuard>();
  const guards = [...new Set([...guardOf.values()].map(({ guard }) => guard))];
  reportCode(reading, parser, lexer, options?.predicates, guards);
  stopOnErrors(reading);

  const lexicon = lexiconOf(reading, lexer, taken);
  stopOnErrors(reading);
  const { rules: written, tokens: implicit } = lowerRules(reading, parser, lexer, lexicon, guardOf);
  const names = written.map((rule) => rule.name);
  const start = checkStart(reading, names, "greeting : 'hello' ;", options?.start ?? usualStart(written));
  stopOnErrors(reading);

  const used = new Set(atomsIn(written).map((atom) => atom.kind === "name" && atom.name));
  const joined = lexicon.joined.filter((rule) => used.has(rule.name));
  const tokens = [...implicit, ...lexicon.tokens];
  const pieces = atomsIn(joined).flatMap((atom) => (atom.kind === "name" ? atom.name : []));
  const visible = new Set([END, ...lexicon.types, ...pieces, ...implicit.flatMap((token) => token.name ?? [])]);
  const alive = withoutEndToken(reading, prune(reading, [...written, ...joined], visible, start), visible, start, END);
  const right = parser.parserRules.flatMap(({ choices }) =>
    choices.filter((one) => one.right).map(({ place }) => place),
  );
  const { rules: ranked, precedence } = rankOperators(alive, new Set(right), taken);
  // The order settles a dangling else anyway. A filter that says the same lets deterministic engines take the grammar.
  const rules = settleDangling(ranked, (dangling) => dangling.nearestFirst && !dangling.isContested());
  const { skip, modes, displayNames } = lexicon;
  const leaves = joined.map((rule) => name(rule.name, rule.place));
  const parts = { start, ordered: true, rules, precedence, text: leaves, tokens, skip, modes };
  const optional = { ...(guards.length > 0 && { guards }), ...(displayNames && { displayNames }) };
  return finish(reading, { ...parts, ...optional }, REMEDIES);
}

/** The parser grammar and the lexer grammar with all that they import. For a combined grammar they are the same. */
function readPair(reading: Reading, options: AntlrOptions): { parser: AntlrFile; lexer: AntlrFile } {
  const read = (source: number) => withImports(reading, readAntlr(reading, source), options.imports);
  const lexerSource =
    options.lexer === undefined ? 0 : reading.sources.push(sourceOf(options.lexer, options.lexerFile)) - 1;
  const parser = read(0);
  const lexer = lexerSource === 0 ? parser : read(lexerSource);
  checkPair(reading, parser, lexer);
  return { parser, lexer };
}

/** The lexer grammar that a parser grammar names in its option `tokenVocab`: its file is that name and `.g4`. */
export function antlrLexerName(text: string): string | undefined {
  const file = readAntlr(begin(text, { limits: { nesting: 500 } }), 0);
  // The lexer rules of a combined grammar may all stand in the grammars that it imports.
  if (!needsLexer(file) || (file.kind === "combined" && file.imports.length > 0)) return undefined;
  return /^'?([\p{L}\p{N}_]+)'?$/u.exec(file.vocabulary?.text ?? "")?.[1];
}

/** Whether it is a parser grammar. ANTLR lets one leave out the word `parser`, if it has `tokenVocab`. */
function needsLexer({ kind, vocabulary, lexerRules, parserRules }: AntlrFile): boolean {
  if (kind !== "combined") return kind === "parser";
  const isToken = (atom: Element) => atom.kind === "name" && atom.text !== END && isTokenName(atom.text);
  return vocabulary !== undefined && lexerRules.length === 0 && leavesOf(parserRules).some(isToken);
}

function checkPair({ problems }: Reading, parser: AntlrFile, lexer: AntlrFile): void {
  const report = (message: string, remedy: string, place = parser.name?.place ?? NOWHERE, severity?: "warning") =>
    void problems.push({ severity, code: "unpaired-grammar", message, remedy, place });
  if (parser.kind === "lexer") {
    report("this is a lexer grammar, which has no rule to start from", "load the parser grammar that uses it");
  } else if (parser === lexer) {
    const { text = "", place } = parser.vocabulary ?? {};
    const remedy = text
      ? `give the text of ${text}.g4 as the option lexer`
      : "name it, as in options { tokenVocab = MyLexer; }";
    // One whose header says that it is combined can run on its literals alone.
    const severity = parser.kind === "combined" ? "warning" : undefined;
    if (needsLexer(parser)) report("this parser grammar needs its lexer grammar", remedy, place, severity);
  } else if (parser.lexerRules.length > 0) {
    report(
      "this grammar has lexer rules, and so cannot take a lexer grammar",
      "move them there, or give no lexer",
      parser.lexerRules[0].place,
    );
  } else if (lexer.parserRules.length > 0) {
    report("a lexer grammar cannot have parser rules", "move them to the parser grammar", lexer.parserRules[0].place);
  }
}

/** The names that the grammar defines. Reports any that it defines twice. */
function namesOf({ problems }: Reading, parser: AntlrFile, lexer: AntlrFile): Set<string> {
  const names = new Set([END]);
  for (const { name: own, place } of [...parser.parserRules, ...lexer.lexerRules]) {
    const remedy = own === END ? "rename it" : "join the two rules with |, or rename one of them";
    if (names.has(own))
      problems.push({ code: "duplicate-definition", message: `${own} is already defined`, remedy, place });
    names.add(own);
  }
  return new Set([...names, ...parser.declaredTokens, ...lexer.declaredTokens]);
}

/** ANTLR has no start rule. The likeliest is the first that mentions `EOF` and that no rule uses. */
function usualStart(rules: readonly Rule[]): string | undefined {
  const uses = (some: readonly Rule[]) => new Set(atomsIn(some).map((atom) => atom.kind === "name" && atom.name));
  const used = uses(rules);
  return rules.find((rule) => !used.has(rule.name) && uses([rule]).has(END))?.name;
}
