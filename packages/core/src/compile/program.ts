import type { GeneralTables } from "../program/bnf.js";
import type { Program } from "../program/program.js";
import { compileDisplayNames } from "./display-names.js";
import { compileEndGuards } from "./guards/end-guards.js";
import { compileGuards } from "./guards/program.js";
import { buildAutomaton } from "./lexer/automaton.js";
import { tokenFollows } from "./lexer/follows.js";
import { lexiconOf } from "./lexer/lexicon.js";
import { compileTokens } from "./lexer/token-info.js";
import type { Rules } from "./rules.js";
import { compileSoftKeywords } from "./soft-keywords.js";
import { compileSyntax, sharedBnf } from "./syntax.js";
import { compileTree } from "./tree-tables.js";

/** The program for some rules, around the tables that an engine has built from them. */
export function compileProgram<Tables>(rules: Rules, engine: Tables): Program<Tables> {
  const lexicon = lexiconOf(rules.grammar, rules.limits);
  const { automaton } = buildAutomaton(lexicon, tokenFollows(rules));
  const displayNames = compileDisplayNames(rules);
  return {
    limits: rules.limits,
    ...compileGuards(rules, compileTokens(lexicon)),
    automaton,
    tree: compileTree(rules),
    ...(displayNames && { displayNames }),
    soft: compileSoftKeywords(rules),
    engine,
    get syntax() {
      return compileSyntax(rules);
    },
    get endGuards() {
      return compileEndGuards(rules);
    },
  };
}

/** The tables of a general engine. The form without dead ends is worked out at the first error. */
export function compileGeneral(rules: Rules): GeneralTables {
  return {
    bnf: sharedBnf(rules),
    get exact() {
      return compileSyntax(rules).bnf;
    },
    silent: Uint8Array.from(rules.origins, ({ silent }) => (silent ? 1 : 0)),
  };
}
