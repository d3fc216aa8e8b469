import { intersection } from "@cfg/core/internal/compile";
import { type Element, type Repeat, walkElements } from "./read.js";
import { type AbnfRule, keyOf, type RuleSet } from "./rule-set.js";

/** What an element can match. */
interface Traits {
  /** There is a longest match, white space aside. */
  readonly bounded: boolean;
  /** Every match is one character. */
  readonly single: boolean;
  /** One of its alternatives is a lone letter or digit. */
  readonly wordy: boolean;
  /** It matches nothing but white space. */
  readonly blank: boolean;
  readonly nullable: boolean;
}

/** Of a rule that leads to recursion, nothing is assumed. */
const UNKNOWN: Traits = { bounded: false, single: false, wordy: false, blank: false, nullable: false };
const ALPHANUMERIC = [0x30, 0x3a, 0x41, 0x5b, 0x61, 0x7b];

/**
 * Decides which parts of a grammar are mere text in its trees. ABNF spells words and structure alike, so this goes by
 * their looks: terminals, core rules and *runs* are text, where a run repeats a character, or a choice between
 * ordinary characters and escapes such as `%20`.
 */
export class Leaves {
  readonly #rules: RuleSet;
  readonly #ruleTraits = new Map<string, Traits>();
  readonly #traits = new Map<Element, Traits>();

  constructor(rules: RuleSet) {
    this.#rules = rules;
    // Each rule is taken after those that it uses, which never happens to one that leads to recursion.
    const waiting = new Map([...rules].map(([key, { uses }]) => [key, uses.length]));
    const users = new Map([...rules.keys()].map((key): [string, string[]] => [key, []]));
    for (const [key, { uses }] of rules) for (const { text } of uses) users.get(keyOf(text))?.push(key);
    const ready = [...rules].filter(([, { uses }]) => uses.length === 0);
    for (const [key, { alternatives, place }] of ready) {
      this.#ruleTraits.set(key, this.#traitsOf({ kind: "choice", parts: alternatives, place }));
      for (const user of users.get(key) ?? []) {
        waiting.set(user, (waiting.get(user) ?? 0) - 1);
        if (waiting.get(user) === 0) ready.push([user, rules.get(user) as AbnfRule]);
      }
    }
  }

  /** A rule is a leaf if it is all text. Beside a run, rules for one character count as text, as in `quote *char quote`. */
  isLeaf({ core, alternatives }: AbnfRule): boolean {
    let hasRun = false;
    walkElements(alternatives, (element) => {
      hasRun ||= element.kind === "repeat" && this.#isRun(element);
    });
    return core || alternatives.every((element) => this.isText(element, hasRun));
  }

  isText(element: Element, characters = false): boolean {
    if (element.kind === "set") return true;
    if ("parts" in element) return element.parts.every((part) => this.isText(part, characters));
    if (element.kind === "repeat")
      return element.max === 0 || this.#isRun(element) || this.isText(element.body, characters);
    return this.#rules.get(keyOf(element.text))?.core || (characters && this.#traitsOf(element).single);
  }

  isNullable(element: Element): boolean {
    return this.#traitsOf(element).nullable;
  }

  #isRun({ body, max, list }: Repeat): boolean {
    if (max < 2 || list) return false;
    // The text of a mail header may be folded between any two characters: `*([FWS] qcontent)`.
    const isPadding = (part: Element) => this.#traitsOf(part).blank && this.isNullable(part);
    const solid = body.kind === "sequence" ? body.parts.filter((part) => !isPadding(part)) : [body];
    const { bounded, single, wordy } = solid.length === 1 ? this.#traitsOf(solid[0]) : UNKNOWN;
    return single || (bounded && wordy);
  }

  #traitsOf(element: Element): Traits {
    const traits = this.#traits.get(element) ?? this.#compute(element);
    this.#traits.set(element, traits);
    return traits;
  }

  #compute(element: Element): Traits {
    if (element.kind === "set") {
      const wordy = intersection(element.set, ALPHANUMERIC).length > 0;
      return {
        bounded: true,
        single: true,
        wordy,
        blank: element.set.every((bound) => bound <= 0x21),
        nullable: false,
      };
    }
    if ("text" in element) return this.#ruleTraits.get(keyOf(element.text)) ?? UNKNOWN;
    if (element.kind === "repeat") {
      if (element.max === 0) return { ...UNKNOWN, bounded: true, blank: true, nullable: true };
      const { bounded, blank, nullable } = this.#traitsOf(element.body);
      const { min, max, list } = element;
      return {
        ...UNKNOWN,
        bounded: bounded && (max < Infinity || blank) && !list,
        blank: blank && !list,
        nullable: min === 0 || (nullable && !list),
      };
    }
    const parts = element.parts.map((part) => this.#traitsOf(part));
    const all = (trait: keyof Traits) => parts.every((part) => part[trait]);
    const some = (trait: keyof Traits) => parts.some((part) => part[trait]);
    const common = { bounded: all("bounded"), blank: all("blank") };
    return element.kind === "choice"
      ? { ...common, single: all("single"), wordy: some("wordy"), nullable: some("nullable") }
      : { ...common, single: false, wordy: false, nullable: all("nullable") };
  }
}
