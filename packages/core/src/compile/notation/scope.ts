import { suggester } from "../../base/suggest.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import type { Atom, Grammar, Name } from "./grammar.js";
import { printExpression, printName } from "./print.js";
import { atomKey } from "./vocabulary.js";

/** What a name is defined as. A `layout` token is one of the three of `%indent`. */
export type Kind = "rule" | "token" | "layout" | "guard";

const DESCRIPTIONS: Record<Kind, string> = {
  rule: "a rule",
  token: "a token",
  layout: "a token of %indent",
  guard: "a guard",
};

/** A name as messages show it. */
export const show = (name: string): string => printName(name, true);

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

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.skipped = new Set(grammar.skip.map(atomKey));
    const { rules, tokens, indentation, guards = [], externals = [] } = grammar;
    const layout = indentation ? [indentation.indent, indentation.dedent, indentation.newline] : [];
    const definitions = [
      ...rules.map(({ name, place }) => ({ name, place, kind: "rule" as const })),
      ...[...tokens, ...externals].map(({ name, place }) => ({ name, place, kind: "token" as const })),
      ...guards.map(({ name, place }) => ({ name, place, kind: "guard" as const })),
      ...layout.map(({ name, place }) => ({ name, place, kind: "layout" as const })),
    ].sort((a, b) => (a.place.source ?? 0) - (b.place.source ?? 0) || a.place.start - b.place.start);
    for (const { name, place, kind } of definitions) {
      if (name === undefined) continue;
      const earlier = this.kinds.get(name);
      if (earlier) this.#duplicate(name, place, earlier, kind);
      else this.kinds.set(name, kind);
    }
  }

  error(code: string, place: Place, message: string, remedy: string): void {
    this.problems.push({ code, message, remedy, place });
  }

  warn(code: string, place: Place, message: string, remedy: string): void {
    this.problems.push({ severity: "warning", code, message, remedy, place });
  }

  /** What an atom stands for. An empty literal is reported, and so is an undefined name, at its first use. */
  resolve(atom: Atom): Kind | undefined {
    if (atom.kind === "name") return this.kinds.get(atom.name) ?? this.#undefined(atom);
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

  #undefined({ name, place }: Name): undefined {
    if (this.meant.has(name)) return;
    const near = this.suggest(name, this.kinds.keys());
    this.meant.set(name, near);
    const define = `define it as a rule or a token, or write ${printExpression({ kind: "literal", text: name, ignoreCase: false, place })} for the text itself`;
    const habit = /^(EOF|EOI)$/.test(name)
      ? "remove it: the start rule always has to match the whole input"
      : /^(ε|ϵ|epsilon|empty)$/i.test(name)
        ? "remove it: an alternative may be empty"
        : undefined;
    const remedy = near === undefined ? (habit ?? define) : `did you mean ${show(near)}?`;
    this.error("undefined-name", place, `${show(name)} is not defined`, remedy);
  }

  #duplicate(name: string, place: Place, earlier: Kind, kind: Kind): void {
    const joinable = kind !== "guard" && !this.grammar.externals?.some((external) => external.name === name);
    const remedy =
      earlier === "layout" || kind === "layout"
        ? "%indent defines its three tokens itself; rename or remove one of the two"
        : `${earlier === kind && joinable ? `join the two ${kind === "rule" ? "rules" : "patterns"} with |, or ` : ""}rename one of them`;
    this.error("duplicate-definition", place, `${show(name)} is already defined as ${DESCRIPTIONS[earlier]}`, remedy);
  }
}
