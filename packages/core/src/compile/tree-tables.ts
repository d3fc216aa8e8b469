import { LimitError } from "../base/errors.js";
import { FieldSets } from "../base/field-sets.js";
import type { Kind, TreeTables } from "../program/tree.js";
import { FORMS, firstNodeKind, LAYOUT, OPERATIONS, REDUCTION } from "../program/tree.js";
import type { NodeShape, Origin, Rules } from "./rules.js";

const { BRANCH, KIND_SHIFT, VALUED } = LAYOUT;
const { SPLICE, NODE, INLINE, TEXT, RETYPE } = OPERATIONS;

const MOST_KINDS = 2 ** (32 - KIND_SHIFT);
const FORM_OF = { text: FORMS.TEXT, single: FORMS.SINGLE, array: FORMS.ARRAY, object: FORMS.OBJECT };

/** Works out what each reduction does to a tree. */
export function compileTree({ grammar, tokens, nonterminals, origins, start }: Rules): TreeTables {
  const nodes: Kind[] = [];
  const numbers = new Map<string, number>();
  const tagOf = (shape: NodeShape): number => {
    const fields = shape.fields.map(({ name, many }) => ({ name, many }));
    const kind = { type: shape.type, named: shape.named, form: FORM_OF[shape.value], fields };
    const key = JSON.stringify(kind);
    const number = numbers.get(key) ?? firstNodeKind(tokens.length) + nodes.push(kind) - 1;
    if (number >= MOST_KINDS) throw new LimitError("the number of rules and tokens", undefined, MOST_KINDS);
    numbers.set(key, number);
    return (number << KIND_SHIFT) | VALUED | (shape.value === "text" ? 0 : BRANCH);
  };

  const fieldSets = new FieldSets();
  const roles: number[] = [];
  const reductions = new Int32Array(origins.length * REDUCTION.SIZE);
  for (const [index, origin] of origins.entries()) {
    const { slots, node, becomes = 0 } = origin;
    const from = roles.length;
    for (const [at, { token, spliced, valued, fields }] of slots.entries()) {
      const punctuation = token >= 0 && !valued && !tokens[token].named;
      if (punctuation || (!valued && fields.length === 0)) continue;
      roles.push(spliced ? ~at : at, fieldSets.bitsOf(fields) | (valued ? VALUED : 0));
    }
    const record = [slots.length, operationOf(origin), node ? tagOf(node) : becomes, from, roles.length];
    reductions.set(record, index * REDUCTION.SIZE);
  }

  const types = new Set(nodes.map(({ type }) => type));
  const written = grammar.rules.flatMap((rule) => [
    rule.template ?? rule.name,
    ...rule.alternatives.flatMap(({ label }) => label ?? []),
  ]);
  return {
    nodes,
    namedTokens: Uint8Array.from(tokens, ({ named }) => (named ? 1 : 0)),
    root: nonterminals[start - tokens.length].rule,
    nodeless: [...new Set(written)].filter((name) => !types.has(name)),
    fieldSets: fieldSets.list,
    reductions,
    roles: Int32Array.from(roles),
  };
}

function operationOf({ node, becomes }: Origin): number {
  if (!node) return becomes === undefined ? SPLICE : RETYPE;
  if (node.value === "text") return TEXT;
  return node.inline ? INLINE : NODE;
}
