// The part of the runtime that a generated module names. With an engine's `run/engine.ts`, this file is where
// scripts/runtime-library.mjs starts; whatever these use comes along.

export { FilteredYields } from "../analysis/filtered-yields.js";
export { longestHistory } from "../analysis/histories.js";
export { TieBreaker } from "../analysis/ties.js";
export { ParseError } from "../base/errors.js";
export { once } from "../base/once.js";
export { CodePass } from "../runtime/document/code-pass.js";
export { openDocument } from "../runtime/document/document.js";
export { firstErrorOf, mendingOf } from "../runtime/document/open-brackets.js";
export { Prober, probesHold } from "../runtime/document/probes.js";
export { WatchedCode } from "../runtime/document/watched-code.js";
export { mergeCharacters } from "../runtime/errors/character-classes.js";
export { nameExpected } from "../runtime/errors/display-names.js";
export { withoutSoftKeywords } from "../runtime/errors/soft-keywords.js";
export { expectedEitherWay } from "../runtime/guards/either-way.js";
export { explainGuards } from "../runtime/guards/explain.js";
export { guardedStages } from "../runtime/guards/stages.js";
export { Layout } from "../runtime/lexer/layout.js";
export { Lookaround } from "../runtime/lexer/lookaround.js";
export { MachineMatcher } from "../runtime/lexer/machine-matcher.js";
export { stickyEnd } from "../runtime/lexer/matcher.js";
export { ModeStack } from "../runtime/lexer/mode-stack.js";
export { accepts, evaluateText, parse } from "../runtime/parse.js";
export { EndGuardCheck } from "../runtime/prefix/end-guards.js";
export { prefix } from "../runtime/prefix/prefix.js";
export { WindowGuards } from "../runtime/prefix/window.js";
export { complete } from "../runtime/recovery/complete.js";
export { expected } from "../runtime/recovery/expected.js";
export { recover } from "../runtime/recovery/recover.js";
export { createRuntime } from "../runtime/runtime.js";
export { joinStartRules } from "../runtime/start-rules.js";
export { each } from "../runtime/stream/each.js";
export { othersMayChange } from "../runtime/stream/so-far.js";
export { unpackIntegers, unpackLists, unpackRows } from "../runtime/unpack.js";
