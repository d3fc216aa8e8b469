import type { Limits } from "../../program/limits.js";
import type { Problem, Source } from "../diagnostics/diagnostic.js";
import type { Grammar, Rule } from "./grammar.js";
import { Lexemes } from "./lexemes.js";
import { printName } from "./print.js";
import { Declarations, readDirective } from "./read-directive.js";
import { BodyReader } from "./read-rule.js";
import { type BrokenRule, standInFor } from "./stand-ins.js";

/**
 * Reads `.cfg` text. It reports every syntax error and checks nothing else: names may be undefined and patterns wrong.
 * If there are errors, the grammar is fit only for finding further problems.
 * @beta
 */
export function readGrammar(source: Source, limits: Limits): { grammar: Grammar; problems: Problem[] } {
  const input = new Lexemes(source.text, limits);
  const bodies = new BodyReader(input);
  const declared = new Declarations();
  const definitions: (Rule | BrokenRule)[] = [];

  while (input.current.kind !== "end") {
    input.failed = false;
    if (input.current.kind === "directive") readDirective(input, declared);
    else if (input.current.kind === "name") {
      const rule = readDefinition(input, bodies, declared, source.text);
      if (rule) definitions.push(rule);
    } else if (input.at(";")) input.report("this ; ends nothing", "remove it", input.take().place);
    else {
      const remedy = input.at("|") ? "remove the ; before this alternative" : "a rule looks like name = a b | c ;";
      input.unexpected("a rule or a directive", remedy);
      passStatement(input);
    }
  }

  const rules = standInFor(definitions, declared, input.problems);
  const { start, tokens, skip, inline, text, precedence, soft, contextual, modes, indentation } = declared;
  const grammar: Grammar = {
    sources: [source],
    start: start?.name ?? rules[0]?.name ?? "",
    ...(start && { startPlace: start.place }),
    ...(input.ordered && { ordered: true }),
    ...{ rules, tokens, skip, inline, text, precedence, soft, contextual },
    modes: [...modes.values()],
    ...(indentation && { indentation }),
    ...(declared.guards.length > 0 && { guards: declared.guards }),
    ...(declared.externals.length > 0 && { externals: declared.externals }),
    warnings: [],
  };
  return { grammar, problems: input.problems };
}

/** Reads `name = … ;`. A named token goes to `declared`; a rule is returned. */
function readDefinition(
  input: Lexemes,
  bodies: BodyReader,
  declared: Declarations,
  text: string,
): Rule | BrokenRule | undefined {
  const { text: name, flags: backtick, place } = input.take();
  const hidden = name[0] === "_" && !backtick;
  const shown = printName(name, hidden);
  if (input.atDefiner()) {
    const sign = input.take();
    input.definer = sign.text;
    if (sign.text !== "=")
      input.report(`a rule is defined with =, not ${sign.text}`, `write ${shown} = … ;`, sign.place);
  } else input.unexpected(`= after ${shown}`, "a rule looks like name = a b | c ;");

  const first = input.current;
  const token = first.kind === "pattern" || (first.kind === "broken" && first.text === "/");
  if (first.kind === "pattern" && !input.failed) {
    input.take();
    if (input.atStatementEnd()) {
      declared.tokens.push({ name, hidden, pattern: first.text, flags: first.flags, place, patternPlace: first.place });
      input.close(`the token ${shown}`);
      return undefined;
    }
    const remedy = input.at("->")
      ? `remove what follows it; to pass over the token write %skip ${shown} ; and to change mode use %mode`
      : "make it all one pattern, or name the pattern, as in NAME = /…/ ; and use the name here";
    input.fail("a pattern must be the whole body of its rule", remedy, first.place, "pattern-in-rule");
  }

  const alternatives = input.failed ? [] : bodies.alternatives();
  if (!input.failed) {
    input.close(`the rule ${shown}`);
    return { name, hidden, alternatives, place };
  }
  passStatement(input);
  return { name, hidden, alternatives, place, token, body: text.slice(first.place.start, input.end) };
}

/** Passes over what is left of a statement after a syntax error. */
function passStatement(input: Lexemes): void {
  while (!input.atStatement()) {
    // A `;` in the middle of a line may be a piece of whatever went wrong.
    const last = input.at(";") && input.following.startsLine && input.following.kind === "name";
    input.take();
    if (last) return;
  }
}
