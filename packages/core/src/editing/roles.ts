import { KEYWORD, type Spellings } from "./spellings.js";
import type { Ancestor, Walker } from "./walker.js";

/** What a token is for, as far as its colour goes. */
export type Role =
  | "keyword"
  | "constant"
  | "operator"
  | "punctuation"
  | "string"
  | "regexp"
  | "number"
  | "comment"
  | "variable"
  | "property"
  | "function"
  | "type";

/** The words in the name of a token, a rule or a field that hint at a role. Of several, the first here counts. */
const HINTS: readonly (readonly [Role, RegExp])[] = [
  ["comment", /\b(comment|doc)\b/],
  ["regexp", /\b(regexp?|regular)\b/],
  ["string", /\b(string|str|heredoc|escape|template)\b/],
  ["number", /\b(number|num|int|integer|float|real|decimal|hex|digits?)\b/],
  ["constant", /\b(bool|boolean)\b/],
  ["operator", /\b(op|operator)\b/],
  ["function", /\b(function|func|fn|procedure|proc|method|def|call|callee)\b/],
  ["type", /\b(type|class|struct|interface|enum)\b/],
  ["property", /\b(key|property)\b/],
];

const NAME = /^[\p{L}_$]/u;
const CONSTANT = /^(true|false|null|nil|none|undefined)$/i;
const NUMBER = /^[+-]?\.?\d/;
const QUOTED = /^["'`]/;
const PUNCTUATION = /^[,;:.]$|[()[\]{}]/;
const SIGNS = /^[\p{P}\p{S}]+$/u;

/** So much of a token's text tells its role. */
const TELLING_LENGTH = 8;

function roleOfSpelling(text: string): Role | undefined {
  if (KEYWORD.test(text)) return CONSTANT.test(text) ? "constant" : "keyword";
  if (NUMBER.test(text)) return "number";
  if (QUOTED.test(text)) return "string";
  if (PUNCTUATION.test(text)) return "punctuation";
  return SIGNS.test(text) ? "operator" : undefined;
}

/** A leaf, or a rule that holds just that leaf; and the node above it. */
type Step = readonly [node: Pick<Ancestor, "type" | "fieldNames">, parent: string];

/** From the leaf at the cursor up through the rules that hold nothing else. What is said of those is said of the leaf. */
function stepsUp({ cursor, ancestors }: Walker): Step[] {
  const { start, end } = cursor;
  const steps: Step[] = [[cursor, ancestors.at(-1)?.type ?? ""]];
  for (let depth = ancestors.length - 1; ancestors[depth]?.start === start && ancestors[depth].end === end; depth--) {
    steps.push([ancestors[depth], depth > 0 ? ancestors[depth - 1].type : ""]);
    if (depth === 0) break;
  }
  return steps;
}

/** Chooses the styles of tokens: by the user's map where that has one, and otherwise by the role that each seems to have. */
export class Highlighter<Style> {
  readonly #spellings: Spellings;
  readonly #byRole: Readonly<Record<Role, Style | undefined>>;
  readonly #chosen: ReadonlyMap<string, Style | null>;
  readonly #hints = new Map<string, Role | undefined>();
  readonly #spelled = new Map<string, Role | undefined>();

  /** @param chosen - By `rule.field`, `rule/TOKEN`, `TOKEN` or `rule`, in that order of priority. `null` is no style. */
  constructor(
    spellings: Spellings,
    byRole: Readonly<Record<Role, Style | undefined>>,
    chosen: Readonly<Record<string, Style | null>> = {},
  ) {
    this.#spellings = spellings;
    this.#byRole = byRole;
    this.#chosen = new Map(Object.entries(chosen));
  }

  /** The style of the leaf at the cursor. */
  ofLeaf(walker: Walker): Style | undefined {
    const chosen = this.#chosen.size > 0 ? this.#chosenFor(stepsUp(walker)) : undefined;
    if (chosen !== undefined) return chosen ?? undefined;
    const role = this.roleOf(walker);
    return role && this.#byRole[role];
  }

  /** Styles what lies between two tokens. It is a comment, white space aside, unless the map names its skipped token. */
  ofGap(
    { tree, text }: Walker,
    from: number,
    to: number,
    add: (start: number, end: number, style: Style) => void,
  ): void {
    const addTrimmed = (start: number, end: number, style: Style | null | undefined) => {
      const stretch = text.slice(start, end);
      const first = stretch.search(/\S/);
      if (first >= 0 && style != null) add(start + first, start + stretch.trimEnd().length, style);
    };
    if (from >= to || !/\S/.test(text.slice(from, to))) return;
    let done = from;
    for (const { type, start, end } of this.#chosen.size > 0 ? tree.skippedBefore({ start: to, end: to }) : []) {
      if (start < from || !this.#chosen.has(type)) continue;
      addTrimmed(done, start, this.#byRole.comment);
      addTrimmed(start, end, this.#chosen.get(type));
      done = end;
    }
    addTrimmed(done, to, this.#byRole.comment);
  }

  /** The role of the leaf at the cursor. A grammar does not say it, so this goes by names and by looks. */
  roleOf(walker: Walker): Role | undefined {
    const { cursor, text } = walker;
    const spelling = this.#spellings.ofLeaf(cursor, text);
    if (spelling !== undefined) {
      if (!this.#spelled.has(spelling)) this.#spelled.set(spelling, roleOfSpelling(spelling));
      return this.#spelled.get(spelling);
    }
    const own = this.#hint(cursor.type);
    const place = this.#hintOfPlace(stepsUp(walker));
    const written = text.slice(cursor.start, Math.min(cursor.end, cursor.start + TELLING_LENGTH));
    if (own && (own !== "string" || place !== "property")) return own;
    if (place === "string" || place === "property") return place;
    if (!NAME.test(written)) return KEYWORD.test(written) ? undefined : roleOfSpelling(written);
    return place === "type" || place === "function" ? place : "variable";
  }

  #hintOfPlace(steps: readonly Step[]): Role | undefined {
    for (const [index, [{ type, fieldNames }, parent]] of steps.entries()) {
      const around = this.#hint(parent);
      const named = fieldNames.includes("name") && around !== "property" ? around : undefined;
      const hint = this.#hint(fieldNames[0] ?? "") ?? named ?? (index > 0 ? this.#hint(type) : undefined);
      // The pieces of a string stand directly in its rule; what is interpolated is further down.
      if (hint || (index === 0 && around === "string")) return hint ?? around;
    }
    return undefined;
  }

  #hint(name: string): Role | undefined {
    if (!this.#hints.has(name)) {
      const words = name.replace(/(?<=\p{Ll})(?=\p{Lu})|_/gu, " ").toLowerCase();
      this.#hints.set(name, HINTS.find(([, pattern]) => pattern.test(words))?.[0]);
    }
    return this.#hints.get(name);
  }

  #chosenFor(steps: readonly Step[]): Style | null | undefined {
    const keys: string[] = [];
    for (const [{ type, fieldNames }, parent] of steps) {
      for (const field of fieldNames) keys.push(`${parent}.${field}`);
      keys.push(`${parent}/${type}`);
    }
    keys.push(steps[0][0].type, ...steps.map(([, parent]) => parent));
    const key = keys.find((one) => this.#chosen.has(one));
    return key === undefined ? undefined : this.#chosen.get(key);
  }
}
