import type { Place } from "@cfg/core";
import { type Atom, type CodePoints, partition, printClass, type TokenRule } from "@cfg/core/internal/compile";
import { literal, name, token } from "../draft.js";
import { walkElements } from "./read.js";
import type { RuleSet } from "./rule-set.js";

export const COMMA: CodePoints = [0x2c, 0x2d];
export const SPACE_OR_TAB: CodePoints = [0x09, 0x0a, 0x20, 0x21];

/**
 * The tokens of an ABNF grammar. Its terminals overlap, as `"a"` and `ALPHA` do, so the characters are cut into the
 * fewest classes that no terminal divides. A class of one character is a literal; any other is named by its pattern.
 */
export class Characters {
  readonly tokens: TokenRule[] = [];
  readonly #classes: readonly CodePoints[];
  /** The classes of each terminal, by its bounds. */
  readonly #members: ReadonlyMap<string, readonly number[]>;
  readonly #defined = new Set<number>();

  constructor(rules: RuleSet) {
    const sets = new Map<string, CodePoints>();
    const add = (set: CodePoints) => sets.set(set.join(), set);
    for (const { alternatives } of rules.values()) {
      walkElements(alternatives, (element) => {
        if (element.kind === "set") add(element.set);
        else if (element.kind === "repeat" && element.list) [COMMA, SPACE_OR_TAB].forEach(add);
      });
    }
    const { classes, members } = partition([...sets.values()]);
    this.#classes = classes.map((bounds) =>
      bounds.filter((bound, at) => bound !== bounds[at - 1] && bound !== bounds[at + 1]),
    );
    this.#members = new Map([...sets.keys()].map((key, index) => [key, members[index]]));
  }

  /** The tokens that together match a terminal. */
  atomsOf(set: CodePoints, place: Place): Atom[] {
    return (this.#members.get(set.join()) ?? []).map((number) => {
      const bounds = this.#classes[number];
      if (bounds.length === 2 && bounds[1] === bounds[0] + 1) return literal(String.fromCodePoint(bounds[0]), place);
      const pattern = printClass(bounds);
      if (!this.#defined.has(number)) this.tokens.push(token(pattern, pattern, place));
      this.#defined.add(number);
      return name(pattern, place);
    });
  }
}
