import type * as ES from "acorn";
import { checkStrict, endJumps, endOperators, endSuper, markDirectives } from "../bodies.js";
import type { Pending } from "../pending.js";
import { declaredNames, toPatterns } from "../targets.js";
import { keyOf } from "./expressions.js";
import { type ArrowParameters, type Code, type ParsedText, refuse, type SomeActions, type Span } from "./results.js";

const isName = ({ type }: ES.Pattern) => type === "Identifier";

/** The first name that has come before. */
export function repeated<Named extends { name: string }>(names: readonly Named[]): Named | undefined {
  const seen = new Set<string>();
  return names.find(({ name }) => seen.size === seen.add(name).size);
}

export function functionActions(pending: Pending): SomeActions {
  /** The checks on every function. If its body says so, it is strict from `start`. Only a `plain` one may repeat a parameter. */
  function checkFunction(
    start: number,
    params: ES.Pattern[],
    body: ES.Function["body"],
    plain: boolean,
    input: ParsedText,
  ) {
    const simple = params.every(isName);
    const twice = params.length > 1 || !simple ? repeated(declaredNames(params)) : undefined;
    if (twice && !(plain && simple)) throw input.error(twice, `there is a parameter ${twice.name} already`);
    if (twice) pending.forbidInStrictMode(twice, "two parameters of one name");
    // Those in the body have been taken.
    refuse(input, pending.suspensions.take(start), "a parameter's default value cannot use yield or await");
    const useStrict = body.type === "BlockStatement" && markDirectives(body.body);
    if (!useStrict) return;
    if (!simple)
      throw input.error(useStrict, '"use strict" cannot follow parameters with patterns, defaults or a rest');
    checkStrict(pending, start, input);
  }

  /** A function other than an arrow. */
  function functionNode<Type extends "FunctionDeclaration" | "FunctionExpression", Id>(
    type: Type,
    head: { id: Id; async?: string; generator?: string },
    { params, body }: Code,
    { start, end }: Span,
  ) {
    const [generator, async] = [head.generator !== undefined, head.async !== undefined];
    return { type, start, end, id: head.id, expression: false, generator, async, params, body };
  }

  /** The end of a function other than an arrow, whose own names begin at `own`. */
  function endFunction(node: ES.Function, own: number, plain: boolean, input: ParsedText): void {
    checkFunction(node.start, node.params, node.body, plain, input);
    endOperators(pending, own, node.async, node.generator, input);
    pending.argumentsUses.take(own);
    pending.newTargets.take(own);
  }

  function arrow(
    params: ES.Pattern[],
    body: ES.Function["body"],
    async: boolean,
    { start, end }: Span,
    input: ParsedText,
  ) {
    // The parameters see `yield` and `await` as the code around them does.
    endOperators(pending, body.start, async, false, input);
    if (async) refuse(input, pending.awaits.take(start), "await cannot be a name here");
    checkFunction(start, params, body, false, input);
    const expression = body.type !== "BlockStatement";
    return {
      type: "ArrowFunctionExpression",
      start,
      end,
      id: null,
      expression,
      generator: false,
      async,
      params,
      body,
    } as const;
  }

  /** The parameters of an arrow function, from the expression that they were read as. */
  function parametersOf(head: ES.Expression | ArrowParameters, input: ParsedText): ES.Pattern[] {
    const pairs = pending.parentheses.get(head) ?? 0;
    if (head.type !== "ArrowParameters" && (pairs > 1 || (pairs === 0 && head.type !== "Identifier"))) {
      throw input.error(head, "only a name, or parameters in one pair of parentheses, can stand before =>");
    }
    pending.parentheses.delete(head);
    const params =
      head.type === "ArrowParameters" ? head.params : head.type === "SequenceExpression" ? head.expressions : [head];
    toPatterns(pending, params, true, input);
    return params as ES.Pattern[];
  }

  return {
    FunctionBody(body, { start, end }, input) {
      endJumps(pending, start, input);
      pending.suspensions.take(start);
      return { type: "BlockStatement", start, end, body };
    },

    Code: ([params, body], { start, end }) => ({ start, end, params, body }),

    FunctionDeclaration({ id = null, async, generator, code }, span, input) {
      const node = functionNode("FunctionDeclaration", { id, async, generator }, code, span) as ES.FunctionDeclaration;
      endFunction(node, code.start, true, input);
      endSuper(pending, code.start, input);
      return node;
    },

    FunctionExpression({ id = null, async, generator, code }, span, input) {
      const node = functionNode("FunctionExpression", { id, async, generator }, code, span);
      endFunction(node, span.start, true, input);
      endSuper(pending, code.start, input);
      return node;
    },

    MethodDefinition({ key, accessor, async, generator, code }, _, input) {
      const { params } = code;
      if (accessor === "get") refuse(input, params, "a getter has no parameters");
      if (accessor === "set" && (params.length !== 1 || params[0].type === "RestElement")) {
        throw input.error(code, "a setter has exactly one parameter");
      }
      const value = functionNode("FunctionExpression", { id: null, async, generator }, code, code);
      endFunction(value, code.start, false, input);
      pending.superProperties.take(code.start);
      const [superCall] = pending.superCalls.take(code.start);
      return { key: keyOf(key), computed: key.type === "ComputedKey", accessor, value, superCall };
    },

    ArrowFunction: ([head, body], span, input) => arrow(parametersOf(head, input), body, false, span, input),
    AsyncArrowFunction: ([head, body], span, input) =>
      arrow(Array.isArray(head) ? head : [head], body, true, span, input),
  };
}
