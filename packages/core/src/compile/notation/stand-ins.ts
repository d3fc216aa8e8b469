import { isError, type Problem } from "../diagnostics/diagnostic.js";
import type { Alternative, Atom, Expression, Name, Rule } from "./grammar.js";
import { guardsOf, isAtom } from "./guards.js";
import type { Declarations } from "./read-directive.js";
import { IDENTIFIER } from "./scan.js";
import { walkExpressions } from "./walk.js";

/** A definition with a syntax error. Its alternatives are those before the error. */
export interface BrokenRule extends Rule {
  /** It begins with a pattern. */
  readonly token: boolean;
  /** All the text after the `=`. */
  readonly body: string;
}

const WORD = new RegExp(`(${IDENTIFIER})|\`([^\`\\\\]{1,200})\`|"([^"\\\\]{1,200})"|'([^'\\\\]{1,200})'`, "gu");

/**
 * The rules, with a harmless stand-in for each broken definition, so that later checks do not report the same slip
 * again. A stand-in is a token (added to `declared`) if the grammar uses it as one. Otherwise it is a rule that
 * derives something and mentions whatever its text seems to.
 */
export function standInFor(
  definitions: readonly (Rule | BrokenRule)[],
  declared: Declarations,
  problems: readonly Problem[],
): readonly Rule[] {
  if (!problems.some(isError)) return definitions;
  const { indentation, tokens } = declared;
  const indents = indentation ? [indentation.indent, indentation.dedent, indentation.newline] : [];
  const defined = new Set([...definitions, ...tokens, ...indents, ...declared.externals].map(({ name }) => name));
  const parametersOf = new Map(definitions.map(({ name, parameters }) => [name, parameters]));
  const asTokens = namesUsedAsTokens(definitions, declared);
  const asRules = new Set([...declared.starts, ...declared.inline, ...declared.text].map((use) => use.name));
  const skipped = new Set(declared.skip.map((atom) => (atom.kind === "name" ? atom.name : atom.text)));
  const addToken = ({ name, place }: Pick<Name, "name" | "place">): void => {
    // No other token matches this, so it neither wins nor loses against any.
    tokens.push({
      name,
      hidden: false,
      pattern: `\\u{10ffff}\\x00${place.start}`,
      flags: "",
      place,
      patternPlace: place,
    });
    defined.add(name);
  };
  for (const name of declared.promised) if (!defined.has(name.name)) addToken(name);

  const rules = definitions.flatMap((rule): Rule[] => {
    if (!("body" in rule)) return [rule];
    const { name, hidden, parameters, place } = rule;
    if (!parameters && (asTokens.has(name) || (rule.token && !asRules.has(name)))) {
      addToken(rule);
      return [];
    }
    const empty: Alternative = { items: [], notBefore: [], place };
    const items = [...rule.body.matchAll(WORD)].flatMap(([, plain, backticked, double, single]): Atom[] => {
      const text = double ?? single;
      const used = plain ?? backticked;
      if (skipped.has(text ?? used)) return [];
      if (text !== undefined) return [{ kind: "literal", text, ignoreCase: false, place }];
      if (!defined.has(used)) return [];
      const list = parametersOf.get(used)?.map((): Expression => ({ kind: "group", alternatives: [empty], place }));
      return [{ kind: "name", name: used, ...(list && { arguments: list }), place }];
    });
    const alternatives = [...rule.alternatives, { ...empty, items }, empty];
    return [{ name, hidden, ...(parameters && { parameters }), alternatives, place }];
  });
  if (rules.length > 0) return rules;
  // The rules may be in the text that could not be read.
  const place = { start: 0, end: 0 };
  const [start] = declared.starts;
  const name = start && !defined.has(start.name) ? start.name : "";
  return [{ name, hidden: false, alternatives: [{ items: [], notBefore: [], place }], place }];
}

function namesUsedAsTokens(rules: readonly Rule[], declared: Declarations): Set<string> {
  const names = new Set<string>();
  const add = (atom: Atom): void => {
    if (atom.kind === "name") names.add(atom.name);
  };
  const addGuards = (alternatives: readonly Alternative[]): void => {
    for (const { condition } of alternatives.flatMap(guardsOf)) if (isAtom(condition)) add(condition);
  };
  declared.skip.forEach(add);
  declared.contextual.forEach(add);
  declared.indentation?.brackets.flat().forEach(add);
  for (const { token, tokens = [] } of declared.soft) [token, ...tokens].forEach(add);
  for (const { operators } of declared.precedence) operators.forEach(add);
  for (const { entries } of declared.modes.values()) for (const { token } of entries) add(token);
  for (const { alternatives } of rules) {
    addGuards(alternatives);
    walkExpressions(alternatives, (expression) => {
      if (expression.kind === "group") addGuards(expression.alternatives);
    });
  }
  return names;
}
