import {
  createLexer,
  preferringConflicts,
  type Rules,
  TopDownItems,
  tokenFollows,
  topDownSyntax,
} from "@cfg/core/internal/compile";
import { buildTable } from "../compile/table.js";
import type { Contents } from "./contents.js";
import { descentCode } from "./descent.js";
import { errorCode } from "./errors.js";
import { buildRoutines } from "./flow.js";
import { interpreterCode } from "./interpreter.js";
import { lexerCode } from "./lexer.js";
import { Library } from "./library.js";
import { isModal } from "./machine.js";
import { buildReducers, takerCode } from "./reducers.js";
import { MESSAGES } from "./runtime/messages.js";
import { REDUCING } from "./runtime/reducing.js";
import { parserCode, sessionCode, VARIABLES, variableCode } from "./runtime/session.js";
import { treeCode } from "./runtime/tree.js";
import { Tags } from "./tags.js";

/** The declarations of a parser that imports nothing. Throws a `GrammarError` if the rules are not LL(k). */
export function standaloneCode(rules: Rules, contents: Contents, k: number): string[] {
  const { grammar, limits, tokens, origins } = rules;
  const tableOf = (some: Rules) => {
    const syntax = topDownSyntax(some);
    return { syntax, table: buildTable(new TopDownItems(syntax), k) };
  };
  const { syntax, table } = preferringConflicts(rules, () => tableOf(rules), tableOf);
  const { automaton } = createLexer(grammar, limits, tokenFollows(rules));
  const tags = new Tags(rules);
  const reducers = buildReducers(rules, contents, tags);
  const routines = buildRoutines(syntax, table, reducers);
  const hasFaults = automaton.indentation !== undefined || isModal(automaton);
  const types = new Set([...contents.origins.keys()].map((origin) => origins[origin].node?.type));
  const names = grammar.rules.flatMap(({ name, alternatives }) => [
    name,
    ...alternatives.flatMap(({ label }) => label ?? []),
  ]);

  const library = new Library();
  for (const code of [
    tags.code(),
    ...VARIABLES.map(variableCode),
    lexerCode(automaton, tags, table.k),
    ...descentCode(routines),
    ...tokens.map((_, token) => takerCode(rules, tags, token)),
    ...[...reducers.values()].map((reducer) => reducer.code),
    REDUCING,
    interpreterCode(rules, table, routines, reducers),
    treeCode(automaton.fates.includes("noted")),
    MESSAGES,
    errorCode(rules, automaton, hasFaults),
    sessionCode([]),
    parserCode([...new Set(names)].filter((name) => !types.has(name))),
  ]) {
    library.add(code);
  }
  const used = library.neededBy("parser");
  library.add(sessionCode(VARIABLES.filter(([name]) => used.has(name))));
  return [...library.neededBy("parser").values()];
}
