import { Locator } from "../../base/position.js";
import { suggester } from "../../base/suggest.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import type { Atom, Grammar, Name } from "./grammar.js";
import { printExpression, printName } from "./print.js";
import { atomKey } from "./vocabulary.js";

/** What a name is defined as. A `layout` token is one of the three of `%indent`; a `part` serves only `%token` rules. */
export type Kind = "rule" | "template" | "part" | "token" | "layout" | "guard";

const DESCRIPTIONS: Record<Kind, string> = {
  rule: "a rule",
  template: "a template",
  part: "a part of a %token",
  token: "a token",
  layout: "a token of %indent",
  guard: "a guard",
};

/** A name as messages show it. */
export const show = (name: string): string => printName(name, true);

interface Definition {
  readonly name?: string;
  readonly kind: Kind;
  readonly place: Place;
}

/** The rules and tokens that the author defined, each with what it has become, and the instances of templates. */
function definitionsOf({ rules, tokens, written }: Grammar): Definition[] {
  const worked = [
    ...rules.map(({ name, place }): Definition => ({ name, place, kind: "rule" })),
    ...tokens.map(({ name, place }): Definition => ({ name, place, kind: "token" })),
  ];
  if (!written) return worked;
  const kept = new Set(worked.map(({ place }) => place));
  const gone = [...written.rules, ...written.tokens].flatMap((one): Definition[] => {
    const { name, place } = one;
    if ("parameters" in one) return [{ name, place, kind: "template" }];
    return kept.has(place) ? [] : [{ name, place, kind: "part" }];
  });
  return [...worked, ...gone];
}

/** The names that a grammar defines, and the problems found with it so far. */
export class Scope {
  readonly grammar: Grammar;
  readonly problems: Problem[] = [];
  readonly kinds = new Map<string, Kind>();
  /** The keys of the atoms that `%skip` lists. */
  readonly skipped: ReadonlySet<string>;
  /** The keys of the atoms that are items of rules. */
  readonly used = new Set<string>();
  /** For each undefined name, the name that was probably meant. */
  readonly meant = new Map<string, string | undefined>();
  readonly suggest = suggester();
  /** By source, for messages that name a second place. */
  readonly #locators = new Map<number, Locator>();

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.skipped = new Set(grammar.skip.map(atomKey));
    const { indentation, guards = [], externals = [] } = grammar;
    const layout = indentation ? [indentation.indent, indentation.dedent, indentation.newline] : [];
    const definitions = [
      ...definitionsOf(grammar),
      ...externals.map(({ name, place }) => ({ name, place, kind: "token" as const })),
      ...guards.map(({ name, place }) => ({ name, place, kind: "guard" as const })),
      ...layout.map(({ name, place }) => ({ name, place, kind: "layout" as const })),
    ].sort((a, b) => (a.place.source ?? 0) - (b.place.source ?? 0) || a.place.start - b.place.start);
    const firsts = new Map<string, Definition>();
    for (const definition of definitions) {
      const { name, kind } = definition;
      if (name === undefined) continue;
      const first = firsts.get(name);
      if (first) this.#duplicate(name, first, definition);
      else {
        firsts.set(name, definition);
        this.kinds.set(name, kind);
      }
    }
  }

  error(code: string, place: Place, message: string, remedy: string): void {
    this.problems.push({ code, message, remedy, place });
  }

  warn(code: string, place: Place, message: string, remedy: string): void {
    this.problems.push({ severity: "warning", code, message, remedy, place });
  }

  /** What an atom stands for. An empty literal is reported, and so is an undefined name, at its first use. */
  resolve(atom: Atom, advice?: string): Kind | undefined {
    if (atom.kind === "name") return this.kinds.get(atom.name) ?? this.#undefined(atom, advice);
    if (atom.text !== "") return "token";
    const remedy = "remove it; an alternative may be empty, and x? makes x optional";
    this.error("empty-literal", atom.place, "a literal cannot be empty", remedy);
    return undefined;
  }

  /** Whether an atom is of a kind that `user` takes. If not, that is reported. */
  expect(atom: Atom, kinds: readonly Kind[], user: string): boolean {
    const kind = this.resolve(atom);
    if (kind === undefined || kinds.includes(kind)) return kind !== undefined;
    const name = printExpression(atom);
    const wanted = kinds[0] === "rule" ? "rules" : kind === "layout" ? "tokens that match text" : "tokens";
    const remedy =
      kind === "rule" ? `list its tokens instead, or define it by a pattern: ${name} = /…/ ;` : `remove ${name} here`;
    this.error("wrong-kind", atom.place, `${name} is ${DESCRIPTIONS[kind]}, but ${user} takes only ${wanted}`, remedy);
    return false;
  }

  /** Whether the parser ever sees this token. If not, that is reported. */
  expectSeen(atom: Atom, user: string): boolean {
    if (!this.skipped.has(atomKey(atom))) return true;
    const message = `${printExpression(atom)} is skipped, so ${user} never sees it`;
    this.error("skipped-token", atom.place, message, "remove it here, or take it out of %skip");
    return false;
  }

  #undefined({ name, place }: Name, advice?: string): undefined {
    if (this.meant.has(name)) return;
    const near = this.suggest(name, this.kinds.keys());
    this.meant.set(name, near);
    const define = `define it as a rule or a token, or write ${printExpression({ kind: "literal", text: name, ignoreCase: false, place })} for the text itself`;
    const habit = /^(EOF|EOI)$/.test(name)
      ? "remove it: the start rule always has to match the whole input"
      : /^(ε|ϵ|epsilon|empty)$/i.test(name)
        ? "remove it: an alternative may be empty"
        : undefined;
    const remedy = near === undefined ? (advice ?? habit ?? define) : `did you mean ${show(near)}?`;
    this.error("undefined-name", place, `${show(name)} is not defined`, remedy);
  }

  #duplicate(name: string, { kind: earlier, place: first }: Definition, { kind, place }: Definition): void {
    const joinable =
      (kind === "rule" || kind === "token") && !this.grammar.externals?.some((external) => external.name === name);
    const remedy =
      earlier === "layout" || kind === "layout"
        ? "%indent defines its three tokens itself; rename or remove one of the two"
        : `${earlier === kind && joinable ? `join the two ${kind === "rule" ? "rules" : "patterns"} with |, or ` : ""}rename one of them`;
    const where = first.source === place.source ? "" : `, at ${this.#describe(first)}`;
    const message = `${show(name)} is already defined as ${DESCRIPTIONS[earlier]}${where}`;
    this.error("duplicate-definition", place, message, remedy);
  }

  /** A place as `file:line:column`. */
  #describe({ start, source = 0 }: Place): string {
    const { text, file } = this.grammar.sources[source];
    const locator = this.#locators.get(source) ?? new Locator(text);
    this.#locators.set(source, locator);
    const { line, column } = locator.position(start);
    return file === undefined ? `${line}:${column} of the importing grammar` : `${file}:${line}:${column}`;
  }
}
