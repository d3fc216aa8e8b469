import { ANY_START } from "../compile/lowering/desugar.js";
import { lower } from "../compile/lowering/lower.js";
import { namesCode } from "../compile/notation/guards.js";
import type { NodeShape, Rules } from "../compile/rules.js";
import { callerCodeTypes } from "./caller-code.js";
import { Content, Contents, canStay, type OriginContent } from "./contents.js";
import { methodsWithout } from "./methods.js";
import { type ParserPart, typesWithout } from "./parts.js";
import { PUBLIC_TYPES } from "./public-types.js";
import { indented, literal } from "./source.js";
import { startTypes, withStartOption } from "./start-types.js";
import type { Starts } from "./starts.js";

/** All that is known of one type of node. */
interface Facts {
  /** The children of all alternatives that make it. */
  readonly content: Content;
  /** Those alternatives. A token has none. */
  readonly shapes: { readonly node: NodeShape; readonly content: OriginContent }[];
  /** The type of its text, if it is a token. */
  text?: string;
}

const oneOf = (types: Iterable<string>): string => [...new Set(types)].join(" | ") || "never";
const named = (types: Iterable<string> = []): string => oneOf([...types].sort().map(literal));
const valueType = (types?: Iterable<string>): string => `Value<${named(types)}, R>`;

/** The types of a generated module, which are the same for every engine. */
export function declarationsOf(starts: Starts, without: readonly ParserPart[]): string {
  const [main] = starts.values();
  // The nodes of several start rules share one set of types.
  const rules = starts.size === 1 ? main : lower(main.grammar, ANY_START, main.limits, "left").rules;
  const parts = [...grammarTypes(rules), typesWithout(PUBLIC_TYPES.trim(), without), parserType(starts, without)];
  if (starts.size > 1) parts.push(...startTypes(starts));
  if (namesCode(rules.grammar)) parts.push(callerCodeTypes(rules));
  return indented(parts.join("\n\n"));
}

function parserType(starts: Starts, without: readonly ParserPart[]): string {
  const members = methodsWithout(without).flatMap(([name, { summary, signatures }]) => [
    `/** ${summary} */`,
    ...(starts.size > 1 ? withStartOption(signatures, starts) : signatures).map((signature) => `${name}${signature};`),
  ]);
  return `export interface Parser {\n${members.join("\n")}\n}`;
}

/** What the grammar allows, as the types that `PUBLIC_TYPES` builds on. */
function grammarTypes(rules: Rules): string[] {
  const contents = new Contents(rules);
  const all = factsOf(rules, contents);
  const valued = new Set([...contents.roots, ...[...all.values()].flatMap(({ content }) => [...content.values])]);
  const literals = new Set(rules.tokens.flatMap(({ name, literal }) => (literal ? name : [])));
  const skipped = rules.tokens.flatMap(({ name, named, skipped }) => (named && skipped ? name : []));
  const members = (name: string, types: Iterable<string>, describe: (facts: Facts) => string) => {
    const wanted = new Set(types);
    const lines = [...all].flatMap(([type, facts]) =>
      wanted.has(type) ? `${literal(type)}: ${describe(facts)};` : [],
    );
    return `interface ${name} {\n${lines.join("\n")}\n}`;
  };

  // An alias lets the compiler put off the items of an array, and so follow a grammar's recursion.
  const aliases = new Map<string, string>();
  const aliased = (type: string): string => {
    if (!type.includes("Value<")) return type;
    if (!aliases.has(type)) aliases.set(type, `Input${aliases.size}<R>`);
    return aliases.get(type) ?? type;
  };
  const inputs = (facts: Facts, withSingles: boolean) => {
    const fields = [...new Set(facts.shapes.flatMap(({ node }) => node.fields.map(({ name }) => name)))];
    const shapes = facts.shapes.filter(({ node }) => withSingles || node.value !== "single");
    return oneOf([
      ...(facts.text ? [facts.text] : []),
      ...shapes.map(({ node, content }) => aliased(inputOf(node, content, fields))),
    ]);
  };
  const passedOn = ({ shapes }: Facts) =>
    named(new Set(shapes.flatMap(({ node, content }) => (node.value === "single" ? [...content.whole.values] : []))));
  const generic = [
    `/** What the action of each type of node gets. */\n${members(
      "Inputs<R>",
      [...valued].filter((type) => !literals.has(type)),
      (facts) => inputs(facts, true),
    )}`,
    `/** The value that a node has of its own without an action. */\n${members("Defaults<R>", valued, (facts) => inputs(facts, false))}`,
  ];
  return [
    `/** For each type of node, the types of its children and of its fields. */\n${members("Nodes", all.keys(), nodeOf)}`,
    `type RootType = ${named(contents.roots)};`,
    `type SkippedType = ${named(skipped)};`,
    // A type parameter must be used.
    ...generic.map((code) => (code.includes("<R>;") || code.includes("<R> |") ? code : code.replace("<R>", "<_R>"))),
    `/** The children whose value a node takes as its own without an action. */\n${members("Singles", valued, passedOn)}`,
    ...[...aliases].map(([type, name]) => `type ${name} = ${type};`),
  ];
}

function factsOf({ tokens, origins }: Rules, contents: Contents): Map<string, Facts> {
  const all = new Map<string, Facts>();
  const factsFor = (type: string): Facts => {
    const facts = all.get(type) ?? { content: new Content(), shapes: [] };
    all.set(type, facts);
    return facts;
  };
  const present = new Set(contents.roots);
  for (const [index, content] of contents.origins) {
    const { node } = origins[index];
    if (!node || !canStay(origins[index], content.whole)) continue;
    const facts = factsFor(node.type);
    facts.shapes.push({ node, content });
    if (node.value === "text") continue;
    facts.content.allow(content.whole);
    for (const child of content.whole.children) present.add(child);
  }
  for (const { name, literal: written, named, skipped } of tokens) {
    if (!present.has(name) && !(named && skipped)) continue;
    const facts = factsFor(name);
    facts.text = written && !written.ignoreCase && facts.text !== "string" ? literal(written.text) : "string";
  }
  return all;
}

function nodeOf({ content, shapes, text }: Facts): string {
  const fields = [...content.fields].map(([name, types]) => {
    const always =
      !text && shapes.every(({ node }) => node.fields.some((field) => field.name === name && !field.optional));
    return `${literal(name)}: ${named(types)}${always ? "" : " | undefined"}`;
  });
  return `{ children: ${named(content.children)}; fields: {${fields.length > 0 ? ` ${fields.join("; ")} ` : ""}} }`;
}

/** An object also declares the fields of its sibling alternatives, so that an action can take any of them apart. */
function inputOf(node: NodeShape, { slots, whole }: OriginContent, siblings: readonly string[]): string {
  if (node.value === "text") return "string";
  if (node.value === "single") return `[${valueType(whole.values)}]`;
  if (node.value === "array") {
    if (slots.some(({ fixedValues }) => fixedValues === undefined)) return `${valueType(whole.values)}[]`;
    return `[${slots.flatMap(({ fixedValues, values }) => (fixedValues === 1 ? valueType(values) : [])).join(", ")}]`;
  }
  const fields = siblings.map((name) => {
    const field = node.fields.find((one) => one.name === name);
    if (!field) return `${literal(name)}?: undefined`;
    return `${literal(name)}: ${valueType(whole.fields.get(name))}${field.many ? "[]" : field.optional ? " | undefined" : ""}`;
  });
  return `{ ${fields.join("; ")} }`;
}
