import { limitError } from "../../base/limits.js";
import type { Limits } from "../../program/limits.js";
import type { Place, Problem, Source } from "../diagnostics/diagnostic.js";
import type { Grammar, Literal, Name, Rule } from "./grammar.js";
import { Imports } from "./imports.js";
import { Lexemes } from "./lexemes.js";
import { printName } from "./print.js";
import { Declarations, readDirective } from "./read-directive.js";
import { BodyReader } from "./read-rule.js";
import { type BrokenRule, standInFor } from "./stand-ins.js";
import { expandTemplates } from "./templates.js";
import { spellTokens } from "./token-rules.js";

/**
 * Reads `.cfg` text, expands its templates and turns its `%token` rules into patterns. It reports every problem met on
 * the way and checks nothing else: names may be undefined and patterns wrong. If there are errors, the grammar is fit
 * only for finding further problems. An `%import` is such an error; `parseGrammar` follows those.
 * @beta
 */
export function readGrammar(source: Source, limits: Limits): { grammar: Grammar; problems: Problem[] } {
  return readFiles(new Imports(source, undefined), limits);
}

/** As `readGrammar`, for the first of some files and all that it imports. */
export function readFiles(imports: Imports, limits: Limits): { grammar: Grammar; problems: Problem[] } {
  const reader = new StatementReader(imports, limits);
  const { ordered } = reader.read(0);
  const { declared, definitions, problems } = reader;
  for (const failure of imports.failures) problems.push(failure);

  const rules = standInFor(definitions, declared, problems);
  const starts = [...new Map(declared.starts.map((use) => [use.name, use])).values()];
  const [start] = starts;
  const { tokens, skip, inline, text, precedence, soft, contextual, modes, indentation, tokenRules } = declared;
  let grammar: Grammar = {
    sources: imports.sources,
    start: start?.name ?? "",
    ...(start && { startPlace: start.place }),
    ...(starts.length > 1 && { starts }),
    ...(ordered && { ordered }),
    ...{ rules, tokens, skip, inline, text, precedence, soft, contextual },
    modes: [...modes.values()],
    ...(indentation && { indentation }),
    ...(declared.guards.length > 0 && { guards: declared.guards }),
    ...(declared.externals.length > 0 && { externals: declared.externals }),
    ...(declared.displayNames.length > 0 && { displayNames: declared.displayNames }),
    ...(declared.allowed.length > 0 && { allowed: declared.allowed }),
    warnings: [],
  };
  if (reader.needsWorkingOut) {
    grammar = { ...grammar, written: { rules, tokens, inline, text, tokenRules } };
    grammar = expandTemplates(grammar, limits, problems);
    grammar = spellTokens(grammar, reader.positions, limits, problems);
  }
  return { grammar: start ? grammar : { ...grammar, start: firstRule(grammar) }, problems };
}

/** Without `%start`, a grammar starts from its own first rule, even if an `%import` stands before that. */
function firstRule({ rules }: Grammar): string {
  const plain = ({ template }: Rule) => template === undefined;
  return (rules.find((rule) => plain(rule) && !rule.place.source) ?? rules.find(plain))?.name ?? "";
}

/** Reads the statements of a file and of those that it imports, as if all stood in one text. */
class StatementReader {
  readonly declared = new Declarations();
  readonly definitions: (Rule | BrokenRule)[] = [];
  readonly problems: Problem[] = [];
  /** By the place of a definition: how many came before it. Places alone do not tell, once there are imports. */
  readonly positions = new Map<Place, number>();
  /** Some file has templates or `%token` rules. */
  needsWorkingOut = false;
  readonly #imports: Imports;
  readonly #limits: Limits;
  /** The imports that are being read. */
  #depth = 0;

  constructor(imports: Imports, limits: Limits) {
    this.#imports = imports;
    this.#limits = limits;
  }

  read(source: number, importer?: Lexemes): Lexemes {
    const input = new Lexemes(this.#imports.sources[source].text, this.#limits, source, importer);
    const bodies = new BodyReader(input);
    const { declared } = this;
    while (input.current.kind !== "end") {
      input.failed = false;
      const { place } = input.current;
      const tokenCount = declared.tokens.length;
      if (input.current.kind === "directive") readDirective(input, declared);
      else if (input.current.kind === "name") {
        const rule = readDefinition(input, bodies, declared);
        if (rule) this.definitions.push(rule);
        this.needsWorkingOut ||= rule?.parameters !== undefined;
        this.positions.set(place, this.positions.size);
      } else if (input.at(";")) input.report("this ; ends nothing", "remove it", input.take().place);
      else {
        const remedy = input.at("|") ? "remove the ; before this alternative" : "a rule looks like name = a b | c ;";
        input.unexpected("a rule or a directive", remedy);
        passStatement(input);
      }
      for (const token of declared.tokens.slice(tokenCount)) {
        if (token.name === undefined) this.positions.set(token.place, this.positions.size);
      }
      for (const path of declared.imports.splice(0)) this.#import(path, input);
    }
    this.needsWorkingOut ||= input.hasTokenRules || bodies.hasArguments;
    for (const problem of input.problems) {
      this.problems.push(source === 0 ? problem : { ...problem, place: { ...problem.place, source } });
    }
    return input;
  }

  #import(path: Literal, importer: Lexemes): void {
    const source = this.#imports.open(path);
    if (source === undefined) return;
    if (++this.#depth > this.#limits.nesting) throw limitError("the nesting of imports", this.#limits, "nesting");
    // The file's own `%start` is for when it is used alone.
    const { length } = this.declared.starts;
    this.read(source, importer);
    this.declared.starts.length = length;
    this.#depth--;
  }
}

/** Reads `name = … ;`. A named token goes to `declared`; a rule is returned. */
function readDefinition(input: Lexemes, bodies: BodyReader, declared: Declarations): Rule | BrokenRule | undefined {
  const { text: name, flags: backtick, place } = input.take();
  const hidden = name[0] === "_" && !backtick;
  const shown = printName(name, hidden);
  const parameters = input.at("<") ? readParameters(input) : undefined;
  const head = parameters ? { name, hidden, parameters } : { name, hidden };
  if (input.atDefiner()) {
    const sign = input.take();
    input.definer = sign.text;
    if (sign.text !== "=")
      input.report(`a rule is defined with =, not ${sign.text}`, `write ${shown} = … ;`, sign.place);
  } else input.unexpected(`= after ${shown}`, "a rule looks like name = a b | c ;");

  const first = input.current;
  const token = first.kind === "pattern" || (first.kind === "broken" && first.text === "/");
  const mayGoOn = input.hasTokenRules && (parameters !== undefined || !input.followedBy(";"));
  if (first.kind === "pattern" && !input.failed && !mayGoOn && !parameters) {
    input.take();
    if (input.atStatementEnd()) {
      declared.tokens.push({ name, hidden, pattern: first.text, flags: first.flags, place, patternPlace: first.place });
      input.close(`the token ${shown}`);
      return undefined;
    }
    const remedy = input.at("->")
      ? `remove what follows it; to pass over the token write %skip ${shown} ; and to change mode use %mode`
      : `make it all one pattern, or declare %token ${shown} ; or name the pattern, as in NAME = /…/ ; and use the name here`;
    input.fail("a pattern must be the whole body of its rule", remedy, first.place, "pattern-in-rule");
  }

  const alternatives = input.failed ? [] : bodies.alternatives();
  if (!input.failed) {
    input.close(`the rule ${shown}`);
    return { ...head, alternatives, place };
  }
  passStatement(input);
  return { ...head, alternatives, place, token, body: input.text.slice(first.place.start, input.end) };
}

/** Reads `<A, B>`. */
function readParameters(input: Lexemes): Name[] {
  const example = "a template looks like pair<A, B> = A B ;";
  const parameters: Name[] = [];
  const names = new Set<string>();
  input.take();
  do {
    if (input.current.kind !== "name") input.unexpected("the name of a parameter", example);
    else {
      const { text: name, place } = input.take();
      parameters.push({ kind: "name", name, place });
      if (!names.has(name)) names.add(name);
      else input.report(`${printName(name, true)} is already a parameter`, "rename one", place, "duplicate-definition");
    }
  } while (!input.failed && input.eat(","));
  if (!input.eat(">")) input.unexpected(", or >", example);
  return parameters;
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
