import type { Grammar } from "@cfg/core";
import { printExpression } from "@cfg/core/engine";
import { clip } from "./clip.js";
import { load, type Source } from "./grammar.js";
import { PAGE_RULES, pageOf } from "./sheet.js";
import { box, choice, diagram, loop, sequence, type Track } from "./track.js";

const MOST_BOXES = 300;

type Alternative = Grammar["rules"][number]["alternatives"][number];
type Expression = Alternative["items"][number];

/** A page of rules, each with its diagram unless that is too large to take in. */
export function railroads(request: Source & { readonly page: number }) {
  const { grammar } = load(request);
  // Templates and `%token` rules are drawn as their author wrote them.
  const { rules } = grammar.written ?? grammar;
  const ruleNames = new Set(rules.map(({ name }) => name));
  const { page, items } = pageOf(rules, request.page, PAGE_RULES);
  const drawn = items.map(({ name, parameters, place, alternatives }) => {
    const head = parameters ? `${name}<${parameters.map(printExpression).join(", ")}>` : name;
    const whole = diagram(trackOf(alternatives, ruleNames));
    return { name: clip(head, 80), place, diagram: whole.boxes.length <= MOST_BOXES ? whole : undefined };
  });
  return { page, ruleCount: rules.length, rules: drawn };
}

function timesOf({ min, max }: { readonly min: number; readonly max?: number }): string {
  return max === undefined ? `${min} or more times` : min === max ? `${min} times` : `${min} to ${max} times`;
}

/** It recurses on groups, which a grammar nests no deeper than `limits.nesting`. */
function trackOf(top: readonly Alternative[], ruleNames: ReadonlySet<string>): Track {
  const straight = sequence([]);
  const spell = (atom: Alternative["notBefore"][number]) =>
    clip(atom.kind === "name" && !atom.arguments ? atom.name : printExpression(atom), 40);

  const ofAlternatives = (alternatives: readonly Alternative[], backwards: boolean): Track =>
    choice(
      alternatives.map(({ items, notBefore, guards = [] }) => {
        const guardsAt = (index: number) =>
          guards.flatMap(({ at, negated, condition }) => {
            const word =
              condition.kind === "name" || condition.kind === "literal" ? spell(condition) : `%${condition.kind}`;
            return at === index ? box("note", (negated ? "!" : "&") + word) : [];
          });
        const tracks = items.flatMap((item, index) => [...guardsAt(index), ofExpression(item, backwards)]);
        tracks.push(...guardsAt(items.length));
        if (notBefore.length > 0) tracks.push(box("note", clip(`not before ${notBefore.map(spell).join(" ")}`, 60)));
        return sequence(backwards ? tracks.reverse() : tracks);
      }),
    );

  const ofExpression = (expression: Expression, backwards: boolean): Track => {
    switch (expression.kind) {
      case "literal":
        return box("literal", spell(expression));
      case "name":
        return box(ruleNames.has(expression.name) ? "rule" : "token", spell(expression));
      case "field":
        return ofExpression(expression.body, backwards);
      case "group":
        return ofAlternatives(expression.alternatives, backwards);
      case "option":
        return choice([ofExpression(expression.body, backwards), straight]);
      case "repetition": {
        const { body, separator, min, count } = expression;
        const wayBack = separator
          ? ofExpression(separator, !backwards)
          : count
            ? box("note", timesOf(count))
            : straight;
        const once = loop(ofExpression(body, backwards), wayBack);
        return min === 1 ? once : choice([once, straight]);
      }
    }
  };
  return ofAlternatives(top, false);
}
