import type * as ES from "acorn";
import { MISPLACED_SUPER_CALL } from "../bodies.js";
import { checkReference } from "../names.js";
import type { Pending } from "../pending.js";
import { assignmentTarget, simpleTarget } from "../targets.js";
import type { ArrowParameters, ComputedKey, ParsedText, SomeActions, Span } from "./results.js";

type Key = ES.Identifier | ES.Literal;

/** The expression of a key, with or without brackets. */
export const keyOf = <Plain extends { type: string }>(key: Plain | ComputedKey) =>
  key.type === "ComputedKey" ? (key as ComputedKey).key : (key as Plain);

/** Whether a key without brackets is a name or a string that spells `name`. */
export function isNamed({ key, computed }: { key: ES.AnyNode; computed: boolean }, name: string): boolean {
  return !computed && (key.type === "Identifier" ? key.name : key.type === "Literal" && key.value) === name;
}

/** `key: value` */
export function property<Value>(key: Key | ComputedKey, value: Value, shorthand: boolean, { start, end }: Span) {
  const computed = key.type === "ComputedKey";
  return {
    type: "Property",
    start,
    end,
    method: false,
    shorthand,
    computed,
    key: keyOf(key),
    value,
    kind: "init",
  } as const;
}

/** The value of `{ key }` or of `{ key = init }`. */
export function shorthandValue(key: ES.Identifier, init: ES.Expression | undefined, { start, end }: Span): ES.Pattern {
  return init ? { type: "AssignmentPattern", start, end, left: { ...key }, right: init } : { ...key };
}

/** The operators that bind less tightly than `in`. */
const LOOSER_THAN_IN = /^([=!]==?|[&^|])$/;

export function expressionActions(pending: Pending): SomeActions {
  function member(
    object: ES.Expression | ES.Super,
    property: ES.Expression | ES.PrivateIdentifier,
    computed: boolean,
    optional: boolean,
    { start, end }: Span,
  ): ES.MemberExpression {
    if (object.type === "Super") pending.superProperties.add(object);
    if (property.type === "PrivateIdentifier") pending.privateUses.add(property);
    return { type: "MemberExpression", start, end, object, property, computed, optional };
  }

  function update(
    operator: ES.UpdateOperator,
    prefix: boolean,
    argument: ES.Expression,
    span: Span,
    input: ParsedText,
  ) {
    simpleTarget(pending, argument, input);
    return { type: "UpdateExpression", start: span.start, end: span.end, operator, prefix, argument } as const;
  }

  const spread = (argument: ES.Expression, { start, end }: Span) =>
    ({ type: "SpreadElement", start, end, argument }) as const;

  /** In a right operand, `#x in y` takes parentheses unless the operator before it is looser. */
  function checkPrivateIn(operator: string, right: ES.Expression, { end }: Span, input: ParsedText): void {
    if (right.type !== "BinaryExpression" || right.left.type !== "PrivateIdentifier") return;
    if (right.end === end && !LOOSER_THAN_IN.test(operator)) throw input.error(right, "put parentheses around this");
  }

  return {
    ThisExpression: (_, { start, end }) => ({ type: "ThisExpression", start, end }),
    Super: (_, { start, end }) => ({ type: "Super", start, end }),

    Parentheses([expression]) {
      pending.parentheses.set(expression, (pending.parentheses.get(expression) ?? 0) + 1);
      return expression;
    },

    // The grammar has an arrow come next, whose action takes this for its parameters or refuses what holds it.
    ArrowParameters({ first, rest }, { start, end }) {
      const isList = first?.type === "SequenceExpression" && !pending.parentheses.has(first);
      const params = [...(isList ? first.expressions : first ? [first] : []), ...(rest ? [rest] : [])];
      return { type: "ArrowParameters", start, end, params } satisfies ArrowParameters as never;
    },

    Elision: () => null,
    ArrayLiteral: (elements, { start, end }) => ({ type: "ArrayExpression", start, end, elements }),
    SpreadElement: ([argument], span) => spread(argument, span),

    SpreadBeforeComma([argument], span) {
      const node = spread(argument, span);
      pending.beforeComma.add(node);
      return node;
    },

    ObjectLiteral(properties, { start, end }) {
      const node: ES.ObjectExpression = { type: "ObjectExpression", start, end, properties };
      let hasPrototype = false;
      for (const one of properties) {
        if (one.type !== "Property" || one.method || one.kind !== "init") continue;
        const setsPrototype = !one.shorthand && isNamed(one, "__proto__");
        const hasDefault = one.shorthand && one.value.type !== "Identifier";
        if (hasDefault || (setsPrototype && hasPrototype)) {
          const reason = hasDefault
            ? "only a pattern may have a default value; write : for ="
            : "__proto__ is set twice";
          pending.unlessPattern.set(node, { start: one.start, end: one.end, reason });
        }
        hasPrototype ||= setsPrototype;
      }
      return node;
    },

    ComputedPropertyName: ([key]) => ({ type: "ComputedKey", key }),
    Property: ({ key, value }, span) => property(key, value, false, span),

    ShorthandProperty({ key, init }, span, input) {
      checkReference(pending, key, input);
      return property(key, shorthandValue(key, init, span) as ES.Expression, true, span);
    },

    MethodProperty([{ key, computed, accessor, value, superCall }], { start, end }, input) {
      if (superCall) throw input.error(superCall, MISPLACED_SUPER_CALL);
      const [method, kind] = [!accessor, accessor ?? ("init" as const)];
      return {
        type: "Property",
        start,
        end,
        method,
        shorthand: false,
        computed,
        key: key as ES.Expression,
        value,
        kind,
      };
    },

    NamedMember: ([object, name], span) => member(object, name, false, false, span),
    ComputedMember: ([object, index], span) => member(object, index, true, false, span),
    OptionalNamedMember: ([object, name], span) => member(object, name, false, true, span),
    OptionalComputedMember: ([object, index], span) => member(object, index, true, true, span),
    ChainExpression: ([expression], { start, end }) => ({
      type: "ChainExpression",
      start,
      end,
      expression: expression as ES.MemberExpression,
    }),

    CallExpression([callee, given], { start, end }) {
      if (callee.type === "Super") pending.superCalls.add(callee);
      return { type: "CallExpression", start, end, callee, arguments: given, optional: false };
    },

    OptionalCall: ([callee, given], { start, end }) => ({
      type: "CallExpression",
      start,
      end,
      callee,
      arguments: given,
      optional: true,
    }),
    NewExpression: ({ callee, given = [] }, { start, end }) => ({
      type: "NewExpression",
      start,
      end,
      callee,
      arguments: given,
    }),
    ImportExpression: ([source], { start, end }) =>
      ({ type: "ImportExpression", start, end, source }) as ES.ImportExpression,
    TaggedTemplateExpression: ([tag, quasi], { start, end }) => ({
      type: "TaggedTemplateExpression",
      start,
      end,
      tag,
      quasi,
    }),

    NewTarget([meta, property], { start, end }) {
      pending.newTargets.add({ start, end });
      return { type: "MetaProperty", start, end, meta, property };
    },

    ImportMeta([meta, property], { start, end }) {
      pending.importMetas.add({ start, end });
      return { type: "MetaProperty", start, end, meta, property };
    },

    Postfix: ([argument, operator], span, input) => update(operator, false, argument, span, input),
    Prefix: ([operator, argument], span, input) => update(operator, true, argument, span, input),

    Unary([operator, argument], span, input) {
      if (operator === "delete") {
        const target = argument.type === "ChainExpression" ? argument.expression : argument;
        if (target.type === "Identifier") pending.forbidInStrictMode(span, "deleting a variable");
        if (target.type === "MemberExpression" && target.property.type === "PrivateIdentifier") {
          throw input.error(span, "a private member cannot be deleted");
        }
      }
      return { type: "UnaryExpression", start: span.start, end: span.end, operator, prefix: true, argument };
    },

    AwaitExpression([argument], { start, end }) {
      pending.suspensions.add({ start, end });
      return { type: "AwaitExpression", start, end, argument };
    },

    BareYield(_, { start, end }) {
      pending.suspensions.add({ start, end });
      return { type: "YieldExpression", start, end, delegate: false, argument: null };
    },

    YieldExpression({ delegate, argument }, { start, end }) {
      pending.suspensions.add({ start, end });
      return { type: "YieldExpression", start, end, delegate: delegate !== undefined, argument };
    },

    // An operand has no parentheses if it reaches to the edge of the whole.
    BinaryExpression([left, operator, right], span, input) {
      const { start, end } = span;
      if (operator === "**" && left.start === start && /^(Unary|Await)Expression$/.test(left.type)) {
        throw input.error(left, "put parentheses around this, or around the power in it");
      }
      checkPrivateIn(operator, right, span, input);
      return { type: "BinaryExpression", start, end, left, operator, right };
    },

    PrivateIn([left, right], span, input) {
      pending.privateUses.add(left);
      checkPrivateIn("in", right, span, input);
      return { type: "BinaryExpression", start: span.start, end: span.end, left, operator: "in", right };
    },

    LogicalExpression([left, operator, right], span, input) {
      const { start, end } = span;
      const mixes = (operand: ES.Expression) =>
        operand.type === "LogicalExpression" && (operand.operator === "??") !== (operator === "??");
      if ((left.start === start && mixes(left)) || (right.end === end && mixes(right))) {
        throw input.error(span, "?? cannot stand beside || or && without parentheses");
      }
      return { type: "LogicalExpression", start, end, left, operator, right };
    },

    ConditionalExpression: ([test, consequent, alternate], { start, end }) => ({
      type: "ConditionalExpression",
      start,
      end,
      test,
      consequent,
      alternate,
    }),

    Assignment([target, operator, right], { start, end }, input) {
      const left = operator === "=" ? assignmentTarget(pending, target, input) : simpleTarget(pending, target, input);
      return { type: "AssignmentExpression", start, end, operator, left, right };
    },

    SequenceExpression: (expressions, { start, end }) => ({ type: "SequenceExpression", start, end, expressions }),
  };
}
