import type { Place } from "@cfg/core";
import {
  type Alternative,
  type Atom,
  atomKey,
  type Expression,
  quote,
  type Rule,
  type TokenRule,
} from "@cfg/core/internal/compile";
import { group, literal, name, type Reading, sequence, token } from "../draft.js";
import { foldsAsLiteral } from "./case.js";
import type { NamedGuard } from "./code.js";
import type { Lexicon } from "./lexicon.js";
import { literalTerm } from "./patterns.js";
import type { AntlrFile } from "./read.js";
import { type Choice, type Element, isTokenName, leavesOf, type Predicate } from "./read-body.js";
import { printTerm } from "./term.js";

export const END = "EOF";

/**
 * Turns parser rules into core's, alternative for alternative. `EOF` stays, as a token. `tokens` are the literals that
 * have to be patterns, to ignore case as ANTLR does.
 */
export function lowerRules(
  reading: Reading,
  parser: AntlrFile,
  lexer: AntlrFile,
  lexicon: Lexicon,
  guards: ReadonlyMap<Predicate, NamedGuard>,
): { rules: Rule[]; tokens: TokenRule[] } {
  const rules = new Set(parser.parserRules.map((rule) => rule.name));
  const reported = new Set<string>();
  const literals = new Set<string>();
  for (const leaf of leavesOf(parser.parserRules)) {
    if (leaf.kind === "literal" && !lexicon.aliases.has(leaf.text)) literals.add(leaf.text);
  }

  const patterns = new Map<string, TokenRule>();
  function implicitToken(text: string, place: Place): Atom {
    if (!lexer.ignoreCase || foldsAsLiteral(text)) return literal(text, place, lexer.ignoreCase);
    const pattern = printTerm(literalTerm(text, true));
    // Hidden, and named as the literal would be, it stands in trees and messages as the literal would.
    const rule = patterns.get(pattern) ?? { ...token(JSON.stringify(text), pattern, place), hidden: true };
    patterns.set(pattern, rule);
    return name(rule.name as string, place);
  }

  function report(
    severity: "error" | "warning",
    code: string,
    { place }: Element,
    message: string,
    remedy: () => string,
  ) {
    if (!reported.has(message)) reading.problems.push({ severity, code, message, remedy: remedy(), place });
    reported.add(message);
  }

  function atomOf(element: Element & { text: string }): Atom {
    const { place } = element;
    const text = element.kind === "name" ? element.text : lexicon.aliases.get(element.text);
    if (text === undefined) {
      const remedy = () => "add a rule for it to the lexer grammar";
      if (parser !== lexer)
        report("error", "undefined-name", element, `no lexer rule is just ${quote(element.text)}`, remedy);
      return implicitToken(element.text, place);
    }
    if (rules.has(text) || lexicon.types.has(text) || text === END) return name(text, place);
    const mend = (names: Iterable<string>, otherwise: string) => () => {
      const near = reading.suggest(text, names);
      return near ? `did you mean ${near}?` : otherwise;
    };
    if (!isTokenName(text))
      report("error", "undefined-name", element, `${text} is not defined`, mend(rules, "give it a rule"));
    else {
      const rule = lexer.lexerRules.find((one) => one.name === text);
      const declared = parser.declaredTokens.has(text) || lexer.declaredTokens.has(text);
      const [cause, remedy] = rule?.fragment
        ? ["is a fragment", () => "remove the word fragment from its rule"]
        : rule
          ? ["never reaches the parser", () => "remove it here, or the command from its rule"]
          : [
              "has no lexer rule",
              mend(declared ? [] : lexicon.types, "give it one; tokens that only code makes cannot occur"),
            ];
      report("warning", "missing-token", element, `${text} ${cause}, so what needs it can never match`, remedy);
    }
    return name(text, place);
  }

  /** The keys of the tokens after a `~`. */
  function excluded(element: Element): string[] {
    if (element.kind === "block" && element.choices.every(({ elements }) => elements.length === 1)) {
      return element.choices.flatMap(({ elements }) => excluded(elements[0]));
    }
    if ("text" in element && !(element.kind === "name" && rules.has(element.text))) return [atomKey(atomOf(element))];
    report(
      "error",
      "syntax",
      element,
      "in a parser rule, ~ applies only to tokens",
      () => "list them, as in ~(A | ';')",
    );
    return [];
  }

  function expressionOf(element: Element): Expression {
    const { place } = element;
    switch (element.kind) {
      case "name":
      case "literal":
        return atomOf(element);
      case "block":
        return element.choices.length === 1 &&
          element.choices[0].elements.length === 1 &&
          !element.choices[0].predicates.some((one) => guards.has(one))
          ? expressionOf(element.choices[0].elements[0])
          : { kind: "group", alternatives: element.choices.map(alternativeOf), place };
      case "label":
        return { kind: "field", name: element.name, body: expressionOf(element.body), place };
      case "loop": {
        const body = expressionOf(element.body);
        const lazy = element.lazy && { lazy: true };
        return element.sign === "?"
          ? { kind: "option", body, ...lazy, place }
          : { kind: "repetition", body, min: element.sign === "+" ? 1 : 0, ...lazy, place };
      }
      default: {
        if (element.kind === "set") {
          report(
            "error",
            "syntax",
            element,
            "a range of characters cannot stand in a parser rule",
            () => "give it a lexer rule",
          );
        }
        const keys = new Set(element.kind === "not" ? excluded(element.body) : []);
        const all = [
          ...[...lexicon.types].map((type) => name(type, place)),
          ...[...literals].map((text) => implicitToken(text, place)),
        ];
        const tokens = new Map(all.map((one) => [atomKey(one), one]));
        return group(
          [...tokens].filter(([key]) => !keys.has(key)).map(([, one]) => [one]),
          place,
        );
      }
    }
  }

  function alternativeOf({ elements, predicates, place }: Choice): Alternative {
    const own = predicates.flatMap((predicate) => {
      const named = guards.get(predicate);
      return named ? { at: predicate.at, negated: named.negated, condition: named.guard, place: predicate.place } : [];
    });
    return { ...sequence(elements.map(expressionOf), place), ...(own.length > 0 && { guards: own }) };
  }

  const lowered = parser.parserRules.map(({ name: own, choices, place }) => {
    const alternatives = choices.map((one) => ({ ...alternativeOf(one), ...(one.label && { label: one.label }) }));
    return { name: own, hidden: false, alternatives, place };
  });
  return { rules: lowered, tokens: [...patterns.values()] };
}
