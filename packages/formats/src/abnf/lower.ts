import type { Place } from "@cfg/core";
import {
  type CodePoints,
  type Expression,
  type Name,
  printExpression,
  type Rule,
  type TokenRule,
} from "@cfg/core/internal/compile";
import { group, name, sequence } from "../draft.js";
import { Characters, COMMA, SPACE_OR_TAB } from "./characters.js";
import { many, optional, repeated } from "./counts.js";
import { Leaves } from "./leaves.js";
import type { Element, Repeat } from "./read.js";
import { keyOf, type RuleSet } from "./rule-set.js";

/** Turns ABNF rules into core's. Every name must be defined. */
export function lowerAbnf(rules: RuleSet): { rules: Rule[]; tokens: TokenRule[]; text: Name[] } {
  return new Lowering(rules).run();
}

/** In its methods, `inText` says that what is lowered stands inside a `%text` rule, where nothing makes a node. */
class Lowering {
  readonly #source: RuleSet;
  readonly #characters: Characters;
  readonly #leaves: Leaves;
  readonly #helpers: Rule[] = [];
  /** The names of the helper rules, by their text. */
  readonly #helperNames = new Map<string, string>();
  readonly #text: Name[] = [];
  /** The name of the rule in hand. */
  #rule = "";

  constructor(rules: RuleSet) {
    this.#source = rules;
    this.#characters = new Characters(rules);
    this.#leaves = new Leaves(rules);
  }

  run() {
    const rules = [...this.#source.values()].map((rule): Rule => {
      const leaf = this.#leaves.isLeaf(rule);
      if (leaf) this.#text.push(name(rule.name, rule.place));
      this.#rule = rule.name;
      const alternatives = rule.alternatives.flatMap((element) =>
        choicesOf(this.#items(element, leaf)).map((items) => sequence(items, element.place)),
      );
      return { name: rule.name, hidden: false, alternatives, place: rule.place };
    });
    return { rules: [...rules, ...this.#helpers], tokens: this.#characters.tokens, text: this.#text };
  }

  #items(element: Element, inText: boolean): Expression[] {
    const { place } = element;
    if (!inText && this.#leaves.isText(element)) return this.#stretch([element]);
    switch (element.kind) {
      case "set":
        return [this.#set(element.set, place)];
      case "choice":
        return [
          group(
            element.parts.flatMap((part) => choicesOf(this.#items(part, inText))),
            place,
          ),
        ];
      case "sequence":
        return inText ? element.parts.flatMap((part) => this.#items(part, true)) : this.#sequence(element.parts);
      case "repeat":
        if (element.max === 0) return [];
        if (element.list) return this.#list(element, inText);
        return this.#repeated(this.#items(element.body, inText), element.min, element.max, place);
      default:
        return [name(this.#source.get(keyOf(element.text))?.name ?? element.text, place)];
    }
  }

  #set(set: CodePoints, place: Place): Expression {
    return group(
      this.#characters.atomsOf(set, place).map((atom) => [atom]),
      place,
    );
  }

  #sequence(parts: readonly Element[]): Expression[] {
    const pieces: Expression[][] = [];
    let stretch: Element[] = [];
    for (const part of parts) {
      if (this.#leaves.isText(part)) stretch.push(part);
      else {
        pieces.push(this.#stretch(stretch), this.#items(part, false));
        stretch = [];
      }
    }
    return [...pieces.flat(), ...this.#stretch(stretch)];
  }

  /** Text that stands between nodes becomes one leaf, or none where it is absent. */
  #stretch(elements: readonly Element[]): Expression[] {
    if (elements.length === 0) return [];
    const [first] = elements;
    if (elements.every((element) => this.#leaves.isNullable(element))) {
      if (elements.length > 1) return elements.flatMap((element) => this.#stretch([element]));
      if (first.kind === "sequence") return this.#stretch(first.parts);
      if (first.kind === "repeat" && first.max === 0) return [];
      if (first.kind === "repeat" && !first.list && !this.#leaves.isNullable(first.body)) {
        return [optional(this.#stretch([{ ...first, min: 1 }]), first.place)];
      }
    }
    return [
      this.#leaf(
        elements.flatMap((element) => this.#items(element, true)),
        { ...first.place, end: elements[elements.length - 1].place.end },
      ),
    ];
  }

  #leaf(items: readonly Expression[], place: Place): Expression {
    const isLiteral = (choice: readonly Expression[]) => choice.length === 1 && choice[0].kind === "literal";
    return choicesOf(items).every(isLiteral) ? items[0] : this.#helper(items, true, place);
  }

  #repeated(items: readonly Expression[], min: number, max: number, place: Place): Expression[] {
    return repeated(items, min, max, place, (some) => this.#abbreviate(some, place));
  }

  #abbreviate(items: readonly Expression[], place: Place): Expression {
    const atom = items.length === 1 && (items[0].kind === "name" || items[0].kind === "literal");
    return atom ? items[0] : this.#helper(items, false, place);
  }

  /** HTTP's `#` list as its recipient must read it: empty elements are allowed, and do not count. */
  #list({ body, min, max, place }: Repeat, inText: boolean): Expression[] {
    const space = many([this.#set(SPACE_OR_TAB, place)], 0, place);
    const commas = this.#helper([space, many([this.#set(COMMA, place), space], 1, place)], true, place);
    const item = this.#abbreviate(this.#items(body, inText), place);
    const rest = this.#repeated([commas, item], Math.max(0, min - 1), max - 1, place);
    const items = [item, ...rest, optional([commas], place)];
    return [optional([commas], place), ...(min === 0 ? [optional(items, place)] : items)];
  }

  /** A hidden rule. With `text` it makes a leaf that prints as a literal does. */
  #helper(items: readonly Expression[], text: boolean, place: Place): Name {
    const key = `${text} ${items.map(printExpression).join(" ")}`;
    const known = this.#helperNames.get(key);
    const use = name(known ?? `_${this.#rule.replaceAll("-", "_")}_${this.#helpers.length + 1}`, place);
    if (known) return use;
    this.#helperNames.set(key, use.name);
    const alternatives = choicesOf(items).map((choice) => sequence(choice, place));
    this.#helpers.push({ name: use.name, hidden: true, partOf: this.#rule, alternatives, place });
    if (text) this.#text.push(use);
    return use;
  }
}

/** A sequence as alternatives: those of its group, if that is all it has. */
function choicesOf(items: readonly Expression[]): (readonly Expression[])[] {
  const [only] = items;
  return items.length === 1 && only.kind === "group" ? only.alternatives.map((choice) => choice.items) : [items];
}
