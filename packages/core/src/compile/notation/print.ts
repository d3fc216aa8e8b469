import { writeEscape, writeQuoted } from "./escapes.js";
import type {
  Alternative,
  Expression,
  Grammar,
  Guard,
  ModeEntry,
  Name,
  Repetition,
  Rule,
  TokenRule,
} from "./grammar.js";
import { guardsOf, isAtom } from "./guards.js";
import { actionsOf } from "./mode-actions.js";
import { IDENTIFIER } from "./scan.js";
import { softAtoms } from "./soft.js";
import { startRulesOf } from "./walk.js";

const WIDTH = 100;
/** Neighbouring definitions have their `=` in one column, unless a name is longer than this. */
const ALIGNED_NAME = 24;
const PLAIN_NAME = new RegExp(`^${IDENTIFIER}$`, "u");
const UNSEEN = /[\p{Cc}\p{Cs}\p{Cf}\u2028\u2029]/u;

/** A name as its definition writes it: in backticks if it is no identifier, or starts with `_` and is not hidden. @beta */
export function printName(name: string, hidden: boolean): string {
  return PLAIN_NAME.test(name) && (hidden || name[0] !== "_") ? name : writeQuoted(name, "`");
}

/** What messages call a rule: its name as written, or for an instance of a template one like `list<NAME>`. @beta */
export function printRuleName({ name, hidden, template }: Rule): string {
  return template === undefined ? printName(name, hidden) : name;
}

/** A use of a name, a field, a label or a mode: there, a leading `_` hides nothing. */
const printUse = (name: string): string => printName(name, true);

/** An expression in `.cfg` notation, on one line. @beta */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "name":
      return printReference(expression);
    case "literal": {
      const { text, ignoreCase } = expression;
      return writeQuoted(text, text.includes('"') && !text.includes("'") ? "'" : '"') + (ignoreCase ? "i" : "");
    }
    case "group":
      return `(${expression.alternatives.map(printAlternative).join(" | ")})`;
    case "field":
      return `${printUse(expression.name)}:${printExpression(expression.body)}`;
    case "option":
      return printPostfix(expression.body, "?") + (expression.lazy ? "?" : "");
    case "repetition": {
      const { body, min, separator, count } = expression;
      const sign = count ? printCount(count) : min === 0 ? "*" : "+";
      if (!separator) return printPostfix(body, sign) + (expression.lazy ? "?" : "");
      return `${printOperand(body, body.kind === "field")} ${sign}${sign} ${printOperand(separator, isList(separator))}`;
    }
  }
}

function printReference({ name, template, arguments: list, on, pattern }: Name): string {
  if (template !== undefined || pattern) return name;
  if (on !== undefined) return (on ? "+" : "~") + printUse(name);
  return printUse(name) + (list ? `<${list.map(printArgument).join(", ")}>` : "");
}

/** Whether the alternatives of a group are only brackets around one item. */
export function isOneItem(alternatives: readonly Alternative[]): boolean {
  return alternatives.length === 1 && alternatives[0].items.length === 1 && guardsOf(alternatives[0]).length === 0;
}

/** An argument of a template. A group there needs no brackets, unless it would read back as something else. */
export function printArgument(argument: Expression): string {
  if (argument.kind !== "group" || isOneItem(argument.alternatives)) return printExpression(argument);
  const alternatives = argument.alternatives.map(printAlternative);
  return alternatives.includes("") ? `(${alternatives.join(" | ")})` : alternatives.join(" | ");
}

/** `{3}`, `{2,4}` or `{2,}`. */
export function printCount({ min, max }: NonNullable<Repetition["count"]>): string {
  return min === max ? `{${min}}` : `{${min},${max ?? ""}}`;
}

function isList(expression: Expression): boolean {
  if (expression.kind === "field") return isList(expression.body);
  return expression.kind === "repetition" && expression.separator !== undefined;
}

function printOperand(expression: Expression, bracketed: boolean): string {
  return bracketed ? `(${printExpression(expression)})` : printExpression(expression);
}

function printPostfix(body: Expression, sign: string): string {
  // Under `%ordered`, a `?` straight after another suffix would make that one lazy.
  const looksLazy = sign === "?" && (body.kind === "option" || body.kind === "repetition");
  const text = printOperand(body, looksLazy || body.kind === "field" || isList(body));
  return sign !== "?" && text.endsWith(sign) ? `${text} ${sign}` : text + sign;
}

/** An alternative with its guards, `%prec` and label, on one line; an empty text if it has nothing. @beta */
export function printAlternative(alternative: Alternative): string {
  return wordsOf(alternative).join(" ");
}

/** A guard with its sign: `!"else"`, `&%newline`. */
export function printGuard({ negated, condition }: Pick<Guard, "negated" | "condition">): string {
  return (negated ? "!" : "&") + (isAtom(condition) ? printExpression(condition) : `%${condition.kind}`);
}

function wordsOf(alternative: Alternative): string[] {
  const { items, prec, label } = alternative;
  const words = items.map(printExpression);
  // From the last to the first, so that the places of the others stay right.
  for (const guard of guardsOf(alternative).reverse()) words.splice(guard.at, 0, printGuard(guard));
  if (prec) words.push(`%prec ${printExpression(prec)}`);
  if (label !== undefined) words.push(`-> ${printUse(label)}`);
  return words;
}

/**
 * A grammar as `.cfg` text that reads back to the same grammar. Templates and `%token` rules stay as written, and what
 * was imported is written out. Comments are not part of a grammar.
 * @beta
 */
export function printGrammar(grammar: Grammar): string {
  const { indentation } = grammar;
  const { rules, tokens, inline, text } = grammar.written ?? grammar;
  const directive = (head: string, words: readonly string[]) => fill(head, [...words, ";"], 4);
  const list = (head: string, atoms: readonly Expression[]) =>
    atoms.length > 0 ? [directive(head, atoms.map(printExpression))] : [];
  const indents = indentation && [indentation.indent, indentation.dedent, indentation.newline];
  const tokenRules = new Map(grammar.written?.tokenRules.map((use) => [use.name, use]));
  const starts = startRulesOf(grammar);
  const isPlain = starts.length === 1 && starts[0] === (rules.find(({ parameters }) => !parameters)?.name ?? "");
  const sections = [
    isPlain ? [] : [directive("%start", starts.map(printUse))],
    grammar.ordered ? ["%ordered ;"] : [],
    printRules(rules.filter(({ name }) => !tokenRules.has(name))),
    [...list("%inline", inline), ...list("%text", text)],
    grammar.precedence.flatMap(({ associativity, operators }) => list(`%${associativity}`, operators)),
    [
      ...printTokens(grammar.written ? inOrderOfTies(grammar, tokens, rules) : tokens),
      ...list("%token", [...tokenRules.values()]),
      ...list("%external", grammar.externals?.flatMap(withPrefix) ?? []),
      ...list("%skip", grammar.skip),
    ],
    list("%guard", grammar.guards ?? []),
    (grammar.displayNames ?? []).map(({ subject, text }) =>
      directive("%name", [printExpression(subject), writeQuoted(text, '"')]),
    ),
    (grammar.allowed ?? []).flatMap(({ code, subject }) => list(`%allow ${code.name}`, [subject])),
    [
      ...grammar.soft.flatMap((soft) => list(`%soft ${printExpression(soft.token)}`, softAtoms(soft))),
      ...list("%contextual", grammar.contextual),
      ...grammar.modes.map(({ name, entries, mayEnd }) =>
        directive(`%mode ${printUse(name)}`, [...entries.map(printModeEntry), ...(mayEnd ? ["%end"] : [])]),
      ),
      ...list("%indent", indents ? [...indents, ...indentation.brackets.flat()] : []),
    ],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : [])).join("\n");
}

function withPrefix({ prefix: text, ...name }: NonNullable<Grammar["externals"]>[number]): Expression[] {
  return text === undefined ? [name] : [name, { kind: "literal", text, ignoreCase: false, place: name.place }];
}

function printModeEntry(entry: ModeEntry): string {
  const actions = actionsOf(entry).map((one) =>
    one.kind === "pop" ? "pop" : `${one.kind} ${printExpression(one.mode)}`,
  );
  return [printExpression(entry.token), ...(entry.more ? ["more"] : []), ...actions].join(" -> ");
}

/** What stands before the `=` of a rule: its name, and for a template its parameters. @beta */
export function printHead({ name, hidden, parameters }: Rule): string {
  return printName(name, hidden) + (parameters ? `<${parameters.map(printExpression).join(", ")}>` : "");
}

/** The words of each alternative. An empty first one gets a comment, without which it would be taken for a slip. */
function wordsOfRule({ alternatives }: Rule): string[][] {
  const words = alternatives.map(wordsOf);
  return words.length > 1 && words[0].length === 0 ? words.with(0, ["/* empty */"]) : words;
}

function printBody(alternatives: readonly string[][]): string {
  return [...alternatives.flatMap((words, index) => (index > 0 ? ["|", ...words] : words)), ";"].join(" ");
}

/** Rules that fit on a line stand together, aligned. Any other stands apart, with a line for each alternative. */
function printRules(rules: readonly Rule[]): string[] {
  const blocks: string[] = [];
  let run: [name: string, body: string][] = [];
  let nameWidth = 0;
  let bodyWidth = 0;
  const endRun = (): void => {
    if (run.length > 0) blocks.push(run.map(([name, body]) => `${name.padEnd(nameWidth)} = ${body}`).join("\n"));
    [run, nameWidth, bodyWidth] = [[], 0, 0];
  };
  for (const rule of rules) {
    const name = printHead(rule);
    const words = wordsOfRule(rule);
    const body = printBody(words);
    const labelled = words.length > 1 && rule.alternatives.some(({ label }) => label !== undefined);
    if (labelled || name.length + 3 + body.length > WIDTH) {
      endRun();
      blocks.push(printLongRule(name, words));
      continue;
    }
    const padding = name.length > ALIGNED_NAME ? 0 : name.length;
    if (Math.max(nameWidth, padding) + 3 + Math.max(bodyWidth, body.length) > WIDTH) endRun();
    run.push([name, body]);
    nameWidth = Math.max(nameWidth, padding);
    bodyWidth = Math.max(bodyWidth, body.length);
  }
  endRun();
  return blocks.length > 0 ? [blocks.join("\n\n")] : [];
}

function printLongRule(name: string, alternatives: readonly string[][]): string {
  const apart = name.length > ALIGNED_NAME;
  const margin = " ".repeat(apart ? 2 : name.length + 1);
  const opening = apart ? `${margin}=` : `${name} =`;
  const end = (index: number) => (index === alternatives.length - 1 ? [";"] : []);
  const words = alternatives.map((alternative, index) => [...alternative, ...end(index)]);
  // A long choice of single words, such as keywords, fills its lines.
  const packed = alternatives.length > 8 && words.every((some, index) => some.length === 1 + end(index).length);
  const lines = packed
    ? [
        fill(
          opening,
          words.map((some, index) => (index > 0 ? "| " : "") + some.join(" ")),
          margin.length,
        ),
      ]
    : words.map((some, index) => fill(index === 0 ? opening : `${margin}|`, some.flatMap(pieces), margin.length + 4));
  return (apart ? `${name}\n` : "") + lines.join("\n");
}

/** A word that is too long for a line, cut at its spaces outside quotes, but never before the `|` of `( |`. */
function pieces(word: string): string[] {
  if (word.length <= WIDTH - ALIGNED_NAME) return [word];
  return word.match(/(?:\| )?(?:\( \||"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|[^ ])+/g) ?? [word];
}

/** `head` and the words, wrapped; later lines are indented by `indent` spaces. */
function fill(head: string, words: readonly string[], indent: number): string {
  const lines: string[] = [];
  let line = head;
  for (const [index, word] of words.entries()) {
    if (index > 0 && word !== ";" && line.length + word.length + 3 > WIDTH) {
      lines.push(line);
      line = " ".repeat(indent) + word;
    } else line += ` ${word}`;
  }
  return [...lines, line].join("\n");
}

/** The definitions of tokens, `%token` rules among them, in the order that settles ties. Their parts come last. */
function inOrderOfTies(grammar: Grammar, tokens: readonly TokenRule[], rules: readonly Rule[]): (TokenRule | Rule)[] {
  const byName = new Map(rules.map((rule) => [rule.name, rule]));
  const whole = new Set(grammar.tokens);
  const definitions = grammar.tokens.map((token) => (token.name !== undefined && byName.get(token.name)) || token);
  return [...definitions, ...tokens.filter((token) => !whole.has(token))];
}

/** Unnamed `%skip` patterns keep their places among the named tokens, since the order settles ties. */
function printTokens(tokens: readonly (TokenRule | Rule)[]): string[] {
  const names = tokens.map(({ name, hidden }) => (name === undefined ? "" : printName(name, hidden)));
  const width = names.reduce((most, { length }) => (length > ALIGNED_NAME ? most : Math.max(most, length)), 0);
  return tokens.map((token, index) => {
    const head = names[index] ? `${names[index].padEnd(width)} =` : "%skip";
    if ("alternatives" in token) return `${head} ${printBody(wordsOfRule(token))}`;
    return `${head} /${printPattern(token.pattern)}/${token.flags} ;`;
  });
}

/** A pattern from another notation may hold slashes, line ends and control characters as they are. */
function printPattern(pattern: string): string {
  let inClass = false;
  const text = pattern.replace(/\\?./gsu, (part) => {
    const character = part.length > 1 && part[0] === "\\" ? part.slice(1) : part;
    if (character === "\b") return "\\x08";
    if (UNSEEN.test(character)) return writeEscape(character);
    if (part === "[" || part === "]") inClass = part === "[";
    return part === "/" && !inClass ? "\\/" : part;
  });
  return text || "(?:)";
}
