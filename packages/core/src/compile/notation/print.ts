import { writeEscape, writeQuoted } from "./escapes.js";
import type { Alternative, Expression, Grammar, Guard, ModeEntry, Rule, TokenRule } from "./grammar.js";
import { guardsOf, isAtom } from "./guards.js";
import { IDENTIFIER } from "./scan.js";

const WIDTH = 100;
/** Neighbouring definitions have their `=` in one column, unless a name is longer than this. */
const ALIGNED_NAME = 24;
const PLAIN_NAME = new RegExp(`^${IDENTIFIER}$`, "u");
const UNSEEN = /[\p{Cc}\p{Cs}\p{Cf}\u2028\u2029]/u;

/** A name as its definition writes it: in backticks if it is no identifier, or starts with `_` and is not hidden. @beta */
export function printName(name: string, hidden: boolean): string {
  return PLAIN_NAME.test(name) && (hidden || name[0] !== "_") ? name : writeQuoted(name, "`");
}

/** A use of a name, a field, a label or a mode: there, a leading `_` hides nothing. */
const printUse = (name: string): string => printName(name, true);

/** An expression in `.cfg` notation, on one line. @beta */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "name":
      return printUse(expression.name);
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
      const { body, min, separator } = expression;
      const sign = min === 0 ? "*" : "+";
      if (!separator) return printPostfix(body, sign) + (expression.lazy ? "?" : "");
      return `${printOperand(body, body.kind === "field")} ${sign}${sign} ${printOperand(separator, isList(separator))}`;
    }
  }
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
  const words = items.map((item) => [printExpression(item)]).concat([[]]);
  for (const guard of guardsOf(alternative).reverse()) words[guard.at].unshift(printGuard(guard));
  return [
    ...words.flat(),
    ...(prec ? [`%prec ${printExpression(prec)}`] : []),
    ...(label === undefined ? [] : [`-> ${printUse(label)}`]),
  ];
}

/** A grammar as `.cfg` text that reads back to the same grammar. Comments are not part of a grammar. @beta */
export function printGrammar(grammar: Grammar): string {
  const { start, rules, tokens, indentation } = grammar;
  const directive = (head: string, words: readonly string[]) => fill(head, [...words, ";"], 4);
  const list = (head: string, atoms: readonly Expression[]) =>
    atoms.length > 0 ? [directive(head, atoms.map(printExpression))] : [];
  const indents = indentation && [indentation.indent, indentation.dedent, indentation.newline];
  const sections = [
    start === (rules[0]?.name ?? "") ? [] : [directive("%start", [printUse(start)])],
    grammar.ordered ? ["%ordered ;"] : [],
    printRules(rules),
    [...list("%inline", grammar.inline), ...list("%text", grammar.text)],
    grammar.precedence.flatMap(({ associativity, operators }) => list(`%${associativity}`, operators)),
    [...printTokens(tokens), ...list("%external", grammar.externals ?? []), ...list("%skip", grammar.skip)],
    list("%guard", grammar.guards ?? []),
    [
      ...grammar.soft.flatMap(({ token, keywords }) => list(`%soft ${printExpression(token)}`, keywords)),
      ...list("%contextual", grammar.contextual),
      ...grammar.modes.map(({ name, entries }) => directive(`%mode ${printUse(name)}`, entries.map(printModeEntry))),
      ...list("%indent", indents ? [...indents, ...indentation.brackets.flat()] : []),
    ],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : [])).join("\n");
}

function printModeEntry({ token, action }: ModeEntry): string {
  if (!action) return printExpression(token);
  return `${printExpression(token)} -> ${action.kind}${action.kind === "pop" ? "" : ` ${printExpression(action.mode)}`}`;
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
    const name = printName(rule.name, rule.hidden);
    const words = rule.alternatives.map(wordsOf);
    const body = [...words.flatMap((some, index) => (index > 0 ? ["|", ...some] : some)), ";"].join(" ");
    const labelled = words.length > 1 && rule.alternatives.some(({ label }) => label !== undefined);
    if (labelled || name.length + 3 + body.length > WIDTH) {
      endRun();
      blocks.push(printLongRule(name, rule.alternatives));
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

function printLongRule(name: string, alternatives: readonly Alternative[]): string {
  const apart = name.length > ALIGNED_NAME;
  const margin = " ".repeat(apart ? 2 : name.length + 1);
  const opening = apart ? `${margin}=` : `${name} =`;
  const end = (index: number) => (index === alternatives.length - 1 ? [";"] : []);
  const words = alternatives.map((alternative, index) => [...wordsOf(alternative), ...end(index)]);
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

/** A word that is too long for a line, cut at its spaces outside quotes. */
function pieces(word: string): string[] {
  if (word.length <= WIDTH - ALIGNED_NAME) return [word];
  return word.match(/(?:\| )?(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|[^ ])+/g) ?? [word];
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

/** Unnamed `%skip` patterns keep their places among the named tokens, since the order settles ties. */
function printTokens(tokens: readonly TokenRule[]): string[] {
  const names = tokens.map(({ name, hidden }) => (name === undefined ? "" : printName(name, hidden)));
  const width = names.reduce((most, { length }) => (length > ALIGNED_NAME ? most : Math.max(most, length)), 0);
  return tokens.map(({ pattern, flags }, index) => {
    const head = names[index] ? `${names[index].padEnd(width)} =` : "%skip";
    return `${head} /${printPattern(pattern)}/${flags} ;`;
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
