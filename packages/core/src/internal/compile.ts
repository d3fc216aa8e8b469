// What the compiling half of an engine, the readers of other notations and the CLI may use. It is private to a release.

export { Costs, type Prices } from "../analysis/costs.js";
export type { ItemMove, ItemStack } from "../analysis/item-moves.js";
export type { Stepper } from "../analysis/stepper.js";
export { nullableSymbols, productionsByLhs } from "../analysis/symbols.js";
export { TokenClasses } from "../analysis/token-classes.js";
export { firstSets, followSets, type TokenSets } from "../analysis/token-sets.js";
export { shortestYields, type Yields } from "../analysis/yields.js";
export { parserOf } from "../assembly/parser.js";
export { buildTree, tokenize } from "../assembly/tokens.js";
export { type TopDownTrace, traceTable } from "../assembly/trace.js";
export { grown } from "../base/arrays.js";
export { TableBudget } from "../base/budget.js";
export { cached } from "../base/cached.js";
export { complement, intersection, partition, printClass, union } from "../base/code-points.js";
export { components } from "../base/components.js";
export { recognizeByName } from "../base/errors.js";
export { Heap } from "../base/heap.js";
export { installedName } from "../base/installed-name.js";
export { limitError, resolveLimits } from "../base/limits.js";
export { once } from "../base/once.js";
export { checkOptions, checkString, describeValue, type OptionType } from "../base/options.js";
export { displayWidth, Locator, type Position } from "../base/position.js";
export { dotString, listOf, printable, quote } from "../base/printable.js";
export { suggest, suggester } from "../base/suggest.js";
export {
  hasConflicts,
  type LrMethod,
  type LrState,
  lrAutomaton,
  type TokenBits,
  tokenBits,
  tokensIn,
} from "../compile/bottom-up/automaton.js";
export { checkGrammar } from "../compile/check.js";
export { describeApproach, GENERAL_ENGINE, quoteGrammar } from "../compile/diagnostics/conflict-words.js";
export { isError, locateProblems, type Problem } from "../compile/diagnostics/diagnostic.js";
export { grammarError } from "../compile/diagnostics/grammar-error.js";
export { otherNotation } from "../compile/diagnostics/other-notations.js";
export { standInCode } from "../compile/guards/stand-in-code.js";
export { isCharacterClass } from "../compile/lexer/character-classes.js";
export { tokenFollows } from "../compile/lexer/follows.js";
export { property } from "../compile/lexer/unicode.js";
export { type EngineSetup, rulesFor } from "../compile/load.js";
export type { ListForm } from "../compile/lowering/desugar.js";
export type {
  Alternative,
  Atom,
  Expression,
  Guard,
  Indentation,
  Literal,
  Mode,
  ModeEntry,
  Name,
  PrecedenceLevel,
  Rule,
  SoftKeywords,
  TokenRule,
} from "../compile/notation/grammar.js";
export { guardFields, guardsOf, isAtom, namesCode } from "../compile/notation/guards.js";
export { Lexemes } from "../compile/notation/lexemes.js";
export type { ModeAction } from "../compile/notation/mode-actions.js";
export {
  printAlternative,
  printExpression,
  printGrammar,
  printGuard,
  printHead,
  printName,
  printRuleName,
} from "../compile/notation/print.js";
export { productiveRules } from "../compile/notation/productive.js";
export { readGrammar } from "../compile/notation/read.js";
export type { Lexeme } from "../compile/notation/scan.js";
export { atomKey, type Token, type Vocabulary, vocabularyOf } from "../compile/notation/vocabulary.js";
export { walkExpressions } from "../compile/notation/walk.js";
export { compileOrder } from "../compile/order/choices.js";
export { compileOrdered } from "../compile/order/tables.js";
export { Spines } from "../compile/precedence/spines.js";
export { compileGeneral, compileProgram } from "../compile/program.js";
export { Advisor, LEVELS_AS_RULES, remedyOf } from "../compile/remedies/advice.js";
export type { FilterSite } from "../compile/remedies/guard-edits.js";
export { describeOwners } from "../compile/remedies/owners.js";
export { blameSecondUses, type ExplainedConflict } from "../compile/remedies/second-uses.js";
export type { ConflictSpot, FindConflicts } from "../compile/remedies/trials.js";
export { specialize } from "../compile/rewriting/copies.js";
export { chartStepper, withoutDeadEnds } from "../compile/rewriting/dead-ends.js";
export type { NodeShape, Nonterminal, Origin, Rules, Slot, Syntax } from "../compile/rules.js";
export { engineWarnings, orStrictly, strictGrammar } from "../compile/strict-fallback.js";
export { bnfOf, describeOrigin, reduceSyntax, symbolName } from "../compile/symbols.js";
export { type ConflictReport, conflictError, MOST_CONFLICTS } from "../compile/top-down/conflicts.js";
export { conflictInContext, type TopDownConflict } from "../compile/top-down/contexts.js";
export type { TopDownChoice } from "../compile/top-down/draft.js";
export { preferringConflicts } from "../compile/top-down/excerpts.js";
export type { FirstTokens } from "../compile/top-down/first-tokens.js";
export { itemTableOf, TopDownItems } from "../compile/top-down/items.js";
export { type Lookahead, LookaheadSets, type Prefixes, tokensOf } from "../compile/top-down/lookaheads.js";
export { describeProductions, distinctNames, type TopDownProduction } from "../compile/top-down/names.js";
export { packRows, type SparseRow } from "../compile/top-down/packing.js";
export { type TopDownSyntax, topDownSyntax } from "../compile/top-down/rewrite.js";
export type {
  Automaton,
  CodePoints,
  LayoutTokens,
  LexerFallback,
  LexerMode,
  LexerState,
} from "../program/automaton.js";
export type { Production } from "../program/bnf.js";
export { END, INVALID, namesMistake } from "../program/tokens.js";
export { type Diagnosis, type Engine, Reductions } from "../runtime/engine.js";
export type { Probe } from "../runtime/lexer/probe.js";
export { TokenBuffer } from "../runtime/lexer/token-buffer.js";
export { lookUp } from "../runtime/top-down/sparse-rows.js";
export type { TableRun } from "../runtime/top-down/table-run.js";
export { type CorpusCase, CorpusError, readCorpus, updateCorpus } from "../tools/corpus/corpus.js";
export { type Expectation, formatExpectation, meetsExpectation, outcomeOf } from "../tools/corpus/expectation.js";
export { generateSentences } from "../tools/sample/sentences.js";
export { shortestText } from "../tools/sample/shortest-text.js";
