import type { Grammar } from "@cfg/core";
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
import { lexiconOf } from "./lexicon.js";
import { END, lowerRules } from "./lower.js";
import { rankOperators } from "./precedence.js";
import { type AntlrFile, readAntlr } from "./read.js";

/** Options of `fromAntlr`. */
export interface AntlrOptions extends FormatOptions {
  /** For a `parser grammar`: the text of its `lexer grammar`. */
  readonly lexer?: string;
  /** The file name that diagnostics show for `lexer`. */
  readonly lexerFile?: string;
}

const REMEDIES = {
  // A grammar often has several rules to start from, and tokens that are only there to be refused.
  "unused-rule": null,
  "unused-token": null,
  "shadowed-token": "move it before the rules that take its text, or make it a fragment",
  "slow-pattern": "leave EOF out of the rule, if you can: a token may always end where the input does",
  "unused-mode": "enter it with pushMode or mode, or remove it",
  "empty-mode": "give it a rule that is not a fragment",
  "impossible-filter": "remove what has to come after EOF",
};

/** Reads an ANTLR 4 grammar, without its code: a combined one, or a parser grammar together with its `lexer`. */
export function fromAntlr(text: string, options?: AntlrOptions): Grammar {
  const reading = begin(text, options, { lexer: "string", lexerFile: "string" });
  const parser = readAntlr(reading, 0);
  const lexer =
    options?.lexer === undefined
      ? parser
      : readAntlr(reading, reading.sources.push(sourceOf(options.lexer, options.lexerFile)) - 1);
  checkPair(reading, parser, lexer);
  const taken = namesOf(reading, parser, lexer);
  stopOnErrors(reading);

  const lexicon = lexiconOf(reading, lexer, taken);
  stopOnErrors(reading);
  const written = lowerRules(reading, parser, lexer, lexicon);
  const names = written.map((rule) => rule.name);
  const start = checkStart(reading, names, "greeting : 'hello' ;", options?.start ?? usualStart(written));
  stopOnErrors(reading);

  const used = new Set(atomsIn(written).map((atom) => atom.kind === "name" && atom.name));
  const joined = lexicon.joined.filter((rule) => used.has(rule.name));
  const visible = [...lexicon.types, ...atomsIn(joined).flatMap((atom) => (atom.kind === "name" ? atom.name : []))];
  const alive = prune(reading, [...written, ...joined], new Set([END, ...visible]), start);
  const right = parser.parserRules.flatMap(({ choices }) =>
    choices.filter((one) => one.right).map(({ place }) => place),
  );
  const ranked = rankOperators(reading, withoutEndToken(alive, END), new Set(right), taken);
  const rules = settleDangling(ranked.rules, (dangling) => !dangling.isContested());
  const { tokens, skip, modes } = lexicon;
  const leaves = joined.map((rule) => name(rule.name, rule.place));
  return finish(reading, { start, rules, precedence: ranked.precedence, text: leaves, tokens, skip, modes }, REMEDIES);
}

/** The lexer grammar that a `parser grammar` names in its option `tokenVocab`: its file is that name and `.g4`. */
export function antlrLexerName(text: string): string | undefined {
  const { kind, vocabulary } = readAntlr(begin(text, { limits: { nesting: 500 } }), 0);
  return kind === "parser" ? /^'?([\p{L}\p{N}_]+)'?$/u.exec(vocabulary?.text ?? "")?.[1] : undefined;
}

function checkPair({ problems }: Reading, parser: AntlrFile, lexer: AntlrFile): void {
  const refuse = (message: string, remedy: string, place = parser.name?.place ?? NOWHERE) =>
    void problems.push({ code: "unpaired-grammar", message, remedy, place });
  if (parser.kind === "lexer") {
    refuse("this is a lexer grammar, which has no rule to start from", "load the parser grammar that uses it");
  } else if (parser === lexer) {
    const { text = "", place } = parser.vocabulary ?? {};
    const remedy = text
      ? `give the text of ${text}.g4 as the option lexer`
      : "name it, as in options { tokenVocab = MyLexer; }";
    if (parser.kind === "parser") refuse("this parser grammar needs its lexer grammar", remedy, place);
  } else if (parser.lexerRules.length > 0) {
    refuse(
      "this grammar has lexer rules, and so cannot take a lexer grammar",
      "move them there, or give no lexer",
      parser.lexerRules[0].place,
    );
  } else if (lexer.parserRules.length > 0) {
    refuse("a lexer grammar cannot have parser rules", "move them to the parser grammar", lexer.parserRules[0].place);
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
