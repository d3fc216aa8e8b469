import { limitError } from "../../base/limits.js";
import type { Limits } from "../../program/limits.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import type { Alternative, Atom, Expression, Grammar, Guard, Name, Repetition, Rule } from "./grammar.js";
import { guardFields, guardsOf, isAtom } from "./guards.js";
import { isOneItem, printArgument, printExpression, printHead, printName } from "./print.js";
import { DEEPEST } from "./read-rule.js";
import { atomKey } from "./vocabulary.js";
import { namesIn } from "./walk.js";

/** What a parameter stands for in one instance. */
interface Argument {
  /** With no parameter left in it. Absent if switches have ruled out all its alternatives. */
  readonly expression: Expression | undefined;
  /** The arguments, as written, that have built it up from parameters. To pass through one twice is to grow for ever. */
  readonly builders: ReadonlySet<Expression>;
}

/** The arguments of the instance in hand, by parameter. */
type Bindings = ReadonlyMap<string, Argument>;

interface Instance {
  readonly name: string;
  readonly template: Rule;
  readonly bindings: Bindings;
  /** Its first use. */
  readonly place: Place;
}

const NO_BINDINGS: Bindings = new Map();
/** The name of an instance spells its arguments out up to this length, so that names cannot double at each step. */
const LONGEST_NAME = 120;

const group = (place: Place, ...alternatives: Alternative[]): Expression => ({ kind: "group", alternatives, place });
const sequence = (place: Place, ...items: Expression[]): Alternative => ({ items, notBefore: [], place });
const nothing = (place: Place): Expression => group(place, sequence(place));

/**
 * Replaces each template by one rule for each list of arguments that it is used with. These instances stand where the
 * template stood, and keep its places, so that diagnostics point at what the author wrote.
 */
export function expandTemplates(grammar: Grammar, limits: Limits, problems: Problem[]): Grammar {
  const expansion = new Expansion(grammar, limits, problems);
  const plain = grammar.rules.map((rule) => (rule.parameters ? undefined : expansion.rewrite(rule)));
  const instances = expansion.instantiate();
  const rules = grammar.rules.flatMap((rule, index) => plain[index] ?? instances.get(rule) ?? []);
  const spread = (uses: readonly Name[]): Name[] =>
    uses.flatMap((use) => {
      const template = expansion.templates.get(use.name);
      if (!template) return use;
      return (instances.get(template) ?? []).map(({ name }) => ({ ...use, name, template: use.name }));
    });
  return { ...grammar, rules, inline: spread(grammar.inline), text: spread(grammar.text) };
}

/** Its methods give `undefined` for a part that can match nothing, because a switch has ruled it out. */
class Expansion {
  readonly templates = new Map<string, Rule>();
  readonly #limits: Limits;
  readonly #problems: Problem[];
  /** The names in use, those of instances too. */
  readonly #taken: Set<string | undefined>;
  /** By template and arguments, in the order of their first uses. */
  readonly #instances = new Map<string, Instance>();
  /** The expressions made so far. An argument counts again wherever it is put. */
  #size = 0;

  constructor({ rules, tokens, guards = [], externals = [] }: Grammar, limits: Limits, problems: Problem[]) {
    this.#limits = limits;
    this.#problems = problems;
    this.#taken = new Set([...rules, ...tokens, ...guards, ...externals].map(({ name }) => name));
    for (const rule of rules)
      if (rule.parameters && !this.templates.has(rule.name)) this.templates.set(rule.name, rule);
  }

  /** A rule that is no template, with the names of instances for its uses of templates. */
  rewrite(rule: Rule): Rule {
    return { ...rule, alternatives: this.#alternatives(rule.alternatives, NO_BINDINGS) };
  }

  /** Makes the instances that have been used, and those that they use in turn. */
  instantiate(): Map<Rule, Rule[]> {
    const rules = new Map<Rule, Rule[]>([...this.templates.values()].map((template) => [template, []]));
    for (const { name, template, bindings, place } of this.#instances.values()) {
      const alternatives = this.#alternatives(template.alternatives, bindings);
      if (alternatives.length === 0) {
        const remedy = "test the switch where the template is used, so that this instance is not asked for";
        this.#report(place, `the arguments of ${name} rule out all its alternatives`, remedy);
        alternatives.push(sequence(place));
      }
      const { hidden } = template;
      rules.get(template)?.push({ name, hidden, template: template.name, alternatives, place: template.place });
    }
    return rules;
  }

  #alternatives(alternatives: readonly Alternative[], bindings: Bindings): Alternative[] {
    return alternatives.flatMap((alternative) => this.#alternative(alternative, bindings) ?? []);
  }

  #alternative(alternative: Alternative, bindings: Bindings): Alternative | undefined {
    // Guards go first, so that an alternative which a switch rules out asks for no instances.
    const before: Guard[][] = Array.from({ length: alternative.items.length + 1 }, () => []);
    for (const guard of guardsOf(alternative)) {
      const meant = this.#guard(guard, bindings);
      if (!meant) return undefined;
      before[guard.at].push(...meant);
    }
    const items: Expression[] = [];
    const guards: Guard[] = [];
    const addGuards = (some: readonly Guard[]) => guards.push(...some.map((one) => ({ ...one, at: items.length })));
    for (const [index, written] of alternative.items.entries()) {
      addGuards(before[index]);
      const item = this.#expression(written, bindings);
      if (!item) return undefined;
      // An argument that is only guards is no item either.
      const passed = written.kind === "name" ? onlyGuards(item) : undefined;
      if (passed) addGuards(passed);
      else items.push(item);
    }
    addGuards(before[alternative.items.length]);
    if (bindings.size > 0 && guards.some((guard) => forbids(guard, items[guard.at]))) return undefined;

    const { label, place } = alternative;
    const prec = alternative.prec && this.#level(alternative.prec, bindings);
    return {
      items,
      ...guardFields(guards, items.length),
      place,
      ...(label !== undefined && { label }),
      ...(prec && { prec }),
    };
  }

  /** The guards that `&P` or `!P` stands for: none if it always holds, and `undefined` if it never does. */
  #guard(guard: Guard, bindings: Bindings): Guard[] | undefined {
    const { condition, negated } = guard;
    const argument = condition.kind === "name" ? bindings.get(condition.name) : undefined;
    if (!argument || condition.kind !== "name") return [guard];
    const { expression } = argument;
    const settled = (holds: boolean) => (holds === negated ? undefined : []);
    if (!expression) return settled(false);
    if (expression.kind === "name" && expression.on !== undefined) return settled(expression.on);

    const passed = onlyGuards(expression);
    if (passed?.length === 0) return settled(true);
    if (passed && !negated) return passed;
    if (passed?.length === 1) return [{ ...passed[0], negated: !passed[0].negated }];
    const tokens = choiceOfAtoms(expression);
    if (tokens && (negated || tokens.length === 1)) return tokens.map((token) => ({ ...guard, condition: token }));
    const sign = negated ? "!" : "&";
    const message = `${printArgument(expression)} cannot be tested by ${sign}${printExpression(condition)}`;
    this.#report(
      expression.place,
      message,
      `pass a token, ${negated ? "a choice of tokens, " : ""}a guard or a switch`,
    );
    return [];
  }

  #level(prec: Atom, bindings: Bindings): Atom | undefined {
    const argument = prec.kind === "name" ? bindings.get(prec.name) : undefined;
    if (!argument) return prec;
    const { expression } = argument;
    if (expression?.kind === "name" || expression?.kind === "literal") return expression;
    const message = `%prec ${printExpression(prec)} needs one operator as its argument`;
    return this.#report((expression ?? prec).place, message, "pass a token, or the name of a level");
  }

  #expression(expression: Expression, bindings: Bindings): Expression | undefined {
    this.#grow(1);
    switch (expression.kind) {
      case "literal":
        return expression;
      case "name":
        return this.#use(expression, bindings);
      case "group": {
        const alternatives = this.#alternatives(expression.alternatives, bindings);
        return alternatives.length > 0 ? { ...expression, alternatives } : undefined;
      }
      case "field":
      case "option": {
        const body = this.#expression(expression.body, bindings);
        if (body) return { ...expression, body };
        return expression.kind === "option" ? nothing(expression.place) : undefined;
      }
      case "repetition":
        return this.#repetition(expression, bindings);
    }
  }

  #repetition(list: Repetition, bindings: Bindings): Expression | undefined {
    const { min, place } = list;
    const body = this.#expression(list.body, bindings);
    if (!body) return min === 0 ? nothing(place) : undefined;
    if (!list.separator) return { ...list, body };
    const separator = this.#expression(list.separator, bindings);
    if (separator) return { ...list, body, separator };
    return min === 0 ? { kind: "option", body, place } : group(place, sequence(place, body));
  }

  /** A name as an item: a parameter, a template with its arguments, or anything else, which stays. */
  #use(use: Name, bindings: Bindings): Expression | undefined {
    const argument = use.pattern ? undefined : bindings.get(use.name);
    const meant = argument ? argument.expression : use;
    if (!meant) return undefined;
    if (argument) this.#measure(meant, 0);
    const template = meant.kind === "name" ? this.templates.get(meant.name) : undefined;
    if (meant.kind === "name" && meant.on !== undefined) {
      const name = printName(use.name, true);
      this.#report(use.place, `${name} is a switch here, so it matches no text`, `test it with &${name} or !${name}`);
    } else if (template) return this.#instance(template, use, bindings);
    else if (!use.arguments) return meant;
    // An undefined name is left for the check of names, which suggests another.
    else if (meant.kind === "name" && !this.#taken.has(meant.name))
      return { kind: "name", name: meant.name, place: meant.place };
    else this.#report(use.place, `${printArgument(meant)} is no template, so it takes no arguments`, "remove them");
    return nothing(use.place);
  }

  /** The name of the instance that a use asks for. Uses with the same arguments share one, so recursion ends. */
  #instance(template: Rule, { arguments: written = [], place }: Name, outer: Bindings): Expression {
    const { parameters = [] } = template;
    const stem = printName(template.name, template.hidden);
    if (written.length !== parameters.length) {
      const wanted = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
      this.#report(
        place,
        `${stem} takes ${wanted}, but has ${written.length || "none"} here`,
        `write ${printHead(template)}`,
      );
      return nothing(place);
    }
    const bindings = new Map<string, Argument>();
    for (const [index, parameter] of parameters.entries()) {
      const argument = this.#argument(written[index], parameter, template, outer);
      if (!argument) return nothing(place);
      bindings.set(parameter.name, argument);
    }
    const texts = [...bindings.values()].map(({ expression }) => (expression ? printArgument(expression) : "∅"));
    const key = `${stem}<${texts.join(", ")}>`;
    let instance = this.#instances.get(key);
    if (!instance) {
      let name = key;
      for (let n = this.#instances.size; name.length > LONGEST_NAME + stem.length || this.#taken.has(name); n++) {
        name = `${stem}<…${n}>`;
      }
      instance = { name, template, bindings, place };
      this.#taken.add(name);
      this.#instances.set(key, instance);
    }
    return { kind: "name", name: instance.name, template: template.name, place };
  }

  /** What a parameter is bound to; nothing after an error. */
  #argument(written: Expression, parameter: Name, template: Rule, outer: Bindings): Argument | undefined {
    if (written.kind === "name" && written.on !== undefined && written.name !== parameter.name) {
      const message = `${printExpression(written)} stands in the place of the parameter ${printExpression(parameter)}`;
      return this.#report(written.place, message, `give the arguments in the order of ${printHead(template)}`);
    }
    // A bare name is passed on as it is, even if it is a switch or a template.
    if (written.kind === "name" && !written.arguments) {
      const passed = written.on === undefined ? outer.get(written.name) : undefined;
      const { expression, builders } = passed ?? { expression: written, builders: new Set<Expression>() };
      const isSwitch = expression?.kind === "name" && expression.on !== undefined;
      return { expression: isSwitch ? { ...expression, name: parameter.name } : expression, builders };
    }
    // A parameter that is only tested as a switch adds nothing to the argument.
    const parts = namesIn([sequence(written.place, written)])
      .flatMap(({ name }) => outer.get(name) ?? [])
      .filter(({ expression }) => expression?.kind !== "name" || expression.on === undefined);
    const builders = new Set(parts.flatMap((part) => [...part.builders]));
    if (builders.has(written)) {
      const message = `${printName(template.name, template.hidden)} expands without end: this argument grows at each round of the recursion`;
      const remedy = "in a recursive use, pass each parameter on as it is, or pass something that holds no parameter";
      return this.#report(written.place, message, remedy, "endless-template");
    }
    if (parts.length > 0) builders.add(written);
    this.#grow(builders.size);
    return { expression: this.#expression(written, outer), builders };
  }

  /** Counts an argument that is put in place, and keeps it shallow enough for whatever walks a rule. */
  #measure(expression: Expression, depth: number): void {
    this.#grow(1);
    if (depth > Math.min(this.#limits.nesting, DEEPEST)) {
      throw limitError("the nesting of a template's argument", this.#limits, "nesting");
    }
    if (expression.kind === "group") {
      for (const { items } of expression.alternatives) for (const item of items) this.#measure(item, depth + 1);
    } else if ("body" in expression) this.#measure(expression.body, depth + 1);
    if (expression.kind === "repetition" && expression.separator) this.#measure(expression.separator, depth + 1);
  }

  #grow(by: number): void {
    this.#size += by;
    if (this.#size > this.#limits.grammarSize)
      throw limitError("the expansion of templates", this.#limits, "grammarSize");
  }

  #report(place: Place, message: string, remedy: string, code = "bad-argument"): undefined {
    this.#problems.push({ code, message, remedy, place });
  }
}

/** The guards of a group that has one alternative and no items, such as `(!"in")` or `()`. */
function onlyGuards(expression: Expression): Guard[] | undefined {
  if (expression.kind !== "group" || expression.alternatives.length !== 1) return undefined;
  const [only] = expression.alternatives;
  return only.items.length === 0 ? guardsOf(only) : undefined;
}

/** The atoms of `"a"` or of `("a" | B)`. */
function choiceOfAtoms(expression: Expression): Atom[] | undefined {
  if (expression.kind === "name" || expression.kind === "literal") return [expression];
  if (expression.kind !== "group") return undefined;
  const choices = expression.alternatives.map((one) => (isOneItem([one]) ? choiceOfAtoms(one.items[0]) : undefined));
  return choices.every((choice) => choice !== undefined) ? choices.flat() : undefined;
}

/** Whether a guard forbids the very token after it. In an instance, that is how `!"in"` leaves out an alternative. */
function forbids({ negated, condition }: Guard, next: Expression | undefined): boolean {
  if (!negated || !isAtom(condition) || (next?.kind !== "name" && next?.kind !== "literal")) return false;
  return atomKey(condition) === atomKey(next);
}
