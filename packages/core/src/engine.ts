// Making a parser: the rules to build tables from, and the seams to plug them into.

export type { Stepper } from "./analysis/stepper.js";
export { buildTree, tokenize } from "./assembly/tokens.js";
export { grown } from "./base/arrays.js";
export { checkGrammar } from "./compile/check.js";
export { tokenFollows } from "./compile/lexer/follows.js";
export { type EngineSetup, rulesFor } from "./compile/load.js";
export type { ListForm } from "./compile/lowering/desugar.js";
export { atomKey, type Token, type Vocabulary, vocabularyOf } from "./compile/notation/vocabulary.js";
export { chartStepper } from "./compile/rewriting/dead-ends.js";
export type { NodeShape, Nonterminal, Origin, Rules, Slot, Syntax } from "./compile/rules.js";
export { assembleParser, topDownStepper } from "./facade/parser.js";
export type { Production } from "./program/bnf.js";
export { END, INVALID, namesMistake } from "./program/tokens.js";
export { type Diagnosis, type Engine, Reductions } from "./runtime/engine.js";
export { TokenBuffer } from "./runtime/lexer/token-buffer.js";

// Analyses of the rules.

export type { Prices } from "./analysis/costs.js";
export { TokenClasses } from "./analysis/token-classes.js";
export type { Yields } from "./analysis/yields.js";
export { components } from "./base/components.js";
export { Heap } from "./base/heap.js";
export { withoutDeadEnds } from "./compile/rewriting/dead-ends.js";
export { describeOrigin, symbolName } from "./compile/symbols.js";
export {
  Costs,
  firstSets,
  followSets,
  nullableSymbols,
  productionsByLhs,
  shortestYields,
  type TokenSets,
} from "./facade/analyses.js";

// Problems, limits and the wording of messages.

export { limitError, resolveLimits } from "./base/limits.js";
export { checkOptions, checkString, type OptionType } from "./base/options.js";
export { displayWidth, Locator, type Position } from "./base/position.js";
export { dotString, listOf, printable, quote } from "./base/printable.js";
export { suggest, suggester } from "./base/suggest.js";
export { describeApproach, quoteGrammar } from "./compile/diagnostics/conflict-words.js";
export { locateProblems, type Problem } from "./compile/diagnostics/diagnostic.js";
export { grammarError } from "./compile/diagnostics/grammar-error.js";
export { LEVELS_AS_RULES } from "./compile/remedies/advice.js";
export type { FilterSite } from "./compile/remedies/guard-edits.js";
export { describeOwners } from "./compile/remedies/owners.js";
export { blameSecondUses, type ExplainedConflict } from "./compile/remedies/second-uses.js";
export { conflictError, FilterTrials } from "./facade/conflicts.js";
export { GENERAL_ENGINE } from "./facade/words.js";

// What top-down engines share.

export type { ItemMove, ItemStack } from "./analysis/item-moves.js";
export { type TopDownTrace, traceTable } from "./assembly/trace.js";
export { TableBudget } from "./base/budget.js";
export { type ConflictReport, MOST_CONFLICTS } from "./compile/top-down/conflicts.js";
export { conflictInContext, type TopDownConflict } from "./compile/top-down/contexts.js";
export type { TopDownChoice } from "./compile/top-down/draft.js";
export { preferringConflicts } from "./compile/top-down/excerpts.js";
export type { FirstTokens } from "./compile/top-down/first-tokens.js";
export { TopDownItems } from "./compile/top-down/items.js";
export { type Lookahead, LookaheadSets, type Prefixes, tokensOf } from "./compile/top-down/lookaheads.js";
export { describeProductions, distinctNames, type TopDownProduction } from "./compile/top-down/names.js";
export { packRows, type SparseRow } from "./compile/top-down/packing.js";
export { type TopDownSyntax, topDownSyntax } from "./compile/top-down/rewrite.js";
export { lookUp } from "./runtime/top-down/sparse-rows.js";
export type { TableRun } from "./runtime/top-down/table-run.js";

// A grammar as written, for readers of other notations and for tools.

export type {
  Alternative,
  Atom,
  Expression,
  Indentation,
  Literal,
  Mode,
  ModeEntry,
  Name,
  PrecedenceLevel,
  Rule,
  SoftKeywords,
  TokenRule,
} from "./compile/notation/grammar.js";
export { printAlternative, printExpression, printGrammar, printName } from "./compile/notation/print.js";
export { productiveRules } from "./compile/notation/productive.js";
export { readGrammar } from "./compile/notation/read.js";
export { walkExpressions } from "./compile/notation/walk.js";

// The lexer as data, for code generators.

export { intersection, partition, printClass, union } from "./base/code-points.js";
export { isCharacterClass } from "./compile/lexer/character-classes.js";
export type { Follows } from "./compile/lexer/follows.js";
export { type Automaton, createLexer, type Lexer, type LexerContexts, tokenAutomaton } from "./facade/lexer.js";
export type {
  CodePoints,
  LayoutTokens,
  LexerFallback,
  LexerMode,
  LexerState,
} from "./program/automaton.js";
export type { Probe } from "./runtime/lexer/probe.js";

// Corpus files and example texts, for test runners.

export { type CorpusCase, CorpusError, readCorpus, updateCorpus } from "./tools/corpus/corpus.js";
export { type Expectation, formatExpectation, meetsExpectation, outcomeOf } from "./tools/corpus/expectation.js";
export { shortestText } from "./tools/sample/shortest-text.js";
