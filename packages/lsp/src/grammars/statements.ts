import type { Span } from "@cfg/core";
import { type Lexeme, Lexemes, resolveLimits } from "@cfg/core/internal/compile";

/** What a mention can define. A name in `%left` and its like is a `level` only if nothing else defines it. */
export type Kind = "rule" | "template" | "token" | "guard" | "level" | "mode" | "parameter";

/** One place at which a name is written. */
export interface Mention extends Span {
  readonly name: string;
  /** Mentions of one name and one `scope` mean the same thing: `""` for rules and tokens, or else modes or a template's parameters. */
  readonly scope: string;
  readonly defines?: Kind;
  readonly statement: Statement;
}

/** A rule or a directive, with its `;`. */
export interface Statement extends Span {
  readonly lexemes: readonly Lexeme[];
  readonly mentions: Mention[];
  /** The names after `->` in a rule, and those before `:`. */
  readonly labels: Lexeme[];
  readonly fields: Lexeme[];
}

export const GLOBAL = "";
export const MODES = "modes";
const parametersOf = (template: string) => `parameters of ${template}`;

const UNLIMITED = resolveLimits({ grammarSize: Infinity });

const isSign = (lexeme: Lexeme | undefined, ...signs: string[]) =>
  lexeme?.kind === "sign" && signs.includes(lexeme.text);

/**
 * The statements of a `.cfg` text and the names in them. Core's reader drops the rest of a rule after a syntax error,
 * and an editor needs its names most just then. So this goes by the lexemes, and asks only what stands beside a name.
 */
export function readStatements(text: string): Statement[] {
  const input = new Lexemes(text, UNLIMITED);
  const statements: Statement[] = [];
  while (input.current.kind !== "end") {
    const lexemes = [input.take()];
    while (!isSign(lexemes.at(-1), ";") && !input.atStatement()) lexemes.push(input.take());
    const statement = { start: lexemes[0].place.start, end: input.end, lexemes, mentions: [], labels: [], fields: [] };
    if (lexemes[0].kind === "directive") readDirective(statement);
    else readRule(statement);
    statements.push(statement);
  }
  return statements;
}

function mention(statement: Statement, { text, place }: Lexeme, scope: string, defines?: Kind): void {
  statement.mentions.push({ name: text, start: place.start, end: place.end, scope, defines, statement });
}

function readRule(statement: Statement): void {
  const { lexemes } = statement;
  const [head, second, third] = lexemes;
  // What follows a `;` that was put too early has no head.
  const hasHead = head.kind === "name" && (lexemes.length === 1 || isSign(second, "=", "<", ":", "::="));
  const parameters = new Set<string>();
  let at = hasHead ? 1 : 0;
  if (hasHead) {
    const isToken = third?.kind === "pattern" && (lexemes.length === 3 || isSign(lexemes[3], ";"));
    mention(statement, head, GLOBAL, isSign(second, "<") ? "template" : isToken ? "token" : "rule");
    for (; isSign(second, "<") && at < lexemes.length && !isSign(lexemes[at], ">", "="); at++) {
      if (lexemes[at].kind !== "name") continue;
      parameters.add(lexemes[at].text);
      mention(statement, lexemes[at], parametersOf(head.text), "parameter");
    }
  }
  /** The templates whose arguments are open. */
  const open: string[] = [];
  for (; at < lexemes.length; at++) {
    const [lexeme, before] = [lexemes[at], lexemes[at - 1]];
    if (isSign(lexeme, "<")) open.push(before?.text ?? "");
    else if (isSign(lexeme, ">")) open.pop();
    if (lexeme.kind !== "name") continue;
    // `+In` names a parameter of the template that it is passed to.
    const isSwitch = open.length > 0 && isSign(before, "+", "~") && isSign(lexemes[at - 2], "<", ",");
    if (isSign(lexemes[at + 1], ":")) statement.fields.push(lexeme);
    else if (isSign(before, "->")) statement.labels.push(lexeme);
    else if (isSwitch) mention(statement, lexeme, parametersOf(open[open.length - 1]));
    else mention(statement, lexeme, parameters.has(lexeme.text) ? parametersOf(head.text) : GLOBAL);
  }
}

/** What the names in a directive are definitions of. */
const DEFINED: ReadonlyMap<string, Kind> = new Map([
  ["%guard", "guard"],
  ["%external", "token"],
  ["%left", "level"],
  ["%right", "level"],
  ["%nonassoc", "level"],
]);

/** `%indent` starts by defining this many tokens. */
const LAYOUT_TOKENS = 3;

function readDirective(statement: Statement): void {
  const { lexemes } = statement;
  const directive = lexemes[0].text;
  for (const [at, lexeme] of lexemes.entries()) {
    if (lexeme.kind !== "name") continue;
    const before = lexemes[at - 1];
    if (directive === "%mode") {
      const isTarget = isSign(lexemes[at - 2], "->") && (before.text === "push" || before.text === "switch");
      if (at === 1) mention(statement, lexeme, MODES, "mode");
      else if (!isSign(before, "->")) mention(statement, lexeme, isTarget ? MODES : GLOBAL);
    } else if (directive === "%allow") {
      if (at > 1) mention(statement, lexeme, lexemes[1].text.endsWith("-mode") ? MODES : GLOBAL);
    } else
      mention(
        statement,
        lexeme,
        GLOBAL,
        directive === "%indent" && at <= LAYOUT_TOKENS ? "token" : DEFINED.get(directive),
      );
  }
}
