import type { Grammar, Node, Place, Tree } from "@cfg/core";
import {
  type Alternative,
  type Expression,
  printAlternative,
  printRuleName,
  type Rule,
  type Vocabulary,
  vocabularyOf,
  walkExpressions,
} from "@cfg/core/internal/compile";
import { choicesTaken } from "./choices.js";

/** An alternative that no tree has used. */
export interface Unreached {
  readonly place: Place;
  readonly text: string;
}

/** A reader of another notation may make several alternatives of one that the user wrote. They count as one. */
const keyOf = ({ place: { source = 0, start, end } }: { place: Place }): string => `${source} ${start} ${end}`;

/** Finds out which alternatives, of rules and of groups, some trees use. */
export class Coverage {
  /** The grammar whose trees `add` takes. It has the same derivations, but every alternative makes a node of its own. */
  readonly probe: Grammar;
  readonly #grammar: Grammar;
  readonly #vocabulary: Vocabulary;
  /** By the type of its node in the probe's trees. `choices` are the alternatives of its groups. */
  readonly #written = new Map<string, { rule: Rule; alternative: Alternative; choices: Alternative[] }>();
  /** By `keyOf`. */
  readonly #reached = new Set<string>();

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#vocabulary = vocabularyOf(grammar);
    const rules = grammar.rules.map((rule) => ({
      ...rule,
      alternatives: rule.alternatives.map((alternative) => {
        const label = `#${this.#written.size}`;
        this.#written.set(label, { rule, alternative, choices: choicesIn(alternative) });
        return { ...alternative, label };
      }),
    }));
    this.probe = { ...grammar, rules, text: [], inline: [] };
  }

  add(tree: Tree): void {
    const writtenOf = (node: Node) =>
      node.children.length > 0 || node.text === "" ? this.#written.get(node.type) : undefined;
    const pending = [tree.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      for (const child of node.children) pending.push(child);
      const written = writtenOf(node);
      if (!written) continue;
      this.#reached.add(keyOf(written.alternative));
      if (written.choices.every((choice) => this.#reached.has(keyOf(choice)))) continue;
      const { children } = node;
      const taken = choicesTaken(written.alternative, children.length, (atom, at) => {
        const token = this.#vocabulary.find(atom);
        if (token !== undefined) return this.#vocabulary.tokens[token].name === children[at].type;
        return atom.kind === "name" && writtenOf(children[at])?.rule.name === atom.name;
      });
      for (const choice of taken) this.#reached.add(keyOf(choice));
    }
  }

  /** Sources that are not imported hold what stands for tokens: ABNF's core rules, or a lexer grammar. */
  #isUsers({ place: { source } }: Alternative): boolean {
    return !source || this.#grammar.sources[source].imported === true;
  }

  count(): { reached: number; total: number } {
    const all = [...this.#written.values()].flatMap(({ alternative, choices }) => [alternative, ...choices]);
    const keys = [...new Set(all.filter((one) => this.#isUsers(one)).map(keyOf))];
    return { reached: keys.filter((key) => this.#reached.has(key)).length, total: keys.length };
  }

  /** In the order of the text. What lies within a rule or an alternative that is listed is not listed again. */
  unreached(): Unreached[] {
    const missed = (alternative: Alternative) => this.#isUsers(alternative) && !this.#reached.has(keyOf(alternative));
    const found = this.#grammar.rules.flatMap((one) => {
      const { alternatives, place } = one;
      const rule = printRuleName(one);
      if (alternatives.length > 1 && alternatives.every(missed)) return { place, text: `all of ${rule}` };
      const within = (outer: Alternative, show: (text: string) => string): Unreached[] => {
        if (missed(outer)) return [{ place: outer.place, text: show(printAlternative(outer) || "(empty)") }];
        return outer.items
          .flatMap(outermostChoices)
          .flatMap((choice) => within(choice, (text) => `${text} in ${rule}`));
      };
      return alternatives.flatMap((alternative) => within(alternative, (text) => `${rule} = ${text}`));
    });
    // The instances of a template share its places.
    const listed = new Set<string>();
    return found.filter((one) => listed.size < listed.add(keyOf(one)).size);
  }
}

function choicesIn(alternative: Alternative): Alternative[] {
  const groups: (readonly Alternative[])[] = [];
  walkExpressions([alternative], (part) => part.kind === "group" && groups.push(part.alternatives));
  return groups.filter((choices) => choices.length > 1).flat();
}

/** A group with one alternative is only brackets, and offers no choice. */
function outermostChoices(part: Expression): readonly Alternative[] {
  if (part.kind === "group") {
    return part.alternatives.length > 1 ? part.alternatives : part.alternatives[0].items.flatMap(outermostChoices);
  }
  if (!("body" in part)) return [];
  return [part.body, ...(part.kind === "repetition" && part.separator ? [part.separator] : [])].flatMap(
    outermostChoices,
  );
}
