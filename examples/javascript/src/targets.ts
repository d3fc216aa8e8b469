// What can be assigned to or declared. `[a, b]` and `(a, b)` are read as expressions, and become patterns here.
import type * as ES from "acorn";
import type { ParsedText } from "./actions/results.js";
import { checkTarget } from "./names.js";
import type { Pending } from "./pending.js";

/** Checks the operand of `++` or `+=`. */
export function simpleTarget(pending: Pending, node: ES.AnyNode, input: ParsedText): ES.Pattern {
  if (node.type === "Identifier") checkTarget(pending, node);
  else if (node.type !== "MemberExpression") throw input.error(node, "this cannot be assigned to");
  return node;
}

/** The pattern for what stands before `=`, or in a `for` before `in` or `of`. */
export function assignmentTarget(pending: Pending, node: ES.Expression, input: ParsedText): ES.Pattern {
  if (node.type !== "ArrayExpression" && node.type !== "ObjectExpression") return simpleTarget(pending, node, input);
  toPatterns(pending, [node], false, input);
  return node as ES.Node as ES.Pattern;
}

/** Gives a node another type, in place. */
const retype = (node: ES.Node, type: ES.Pattern["type"]) => Object.assign(node, { type });

/** Turns expressions into patterns, in place. If they `declare` names, they may hold no members and no parentheses. */
export function toPatterns(pending: Pending, nodes: readonly ES.AnyNode[], declare: boolean, input: ParsedText): void {
  const queue = [...nodes];
  for (const node of queue) {
    const isSimple = node.type === "Identifier" || node.type === "MemberExpression";
    if (pending.parentheses.has(node) && (declare || !isSimple)) {
      throw input.error(node, "a pattern cannot stand in parentheses");
    }
    switch (node.type) {
      case "ArrayExpression":
      case "ArrayPattern":
        for (const element of node.elements) if (element) queue.push(element);
        retype(node, "ArrayPattern");
        break;
      case "ObjectExpression":
      case "ObjectPattern":
        for (const one of node.properties) {
          if (one.type !== "Property" && /^(Array|Object)/.test(one.argument.type)) {
            throw input.error(one, "the rest of an object cannot be taken apart");
          }
          queue.push(one.type === "Property" ? one.value : one);
        }
        pending.unlessPattern.delete(retype(node, "ObjectPattern"));
        break;
      case "SpreadElement":
      case "RestElement":
        if (pending.beforeComma.has(node)) throw input.error(node, "no comma may follow the rest of a pattern");
        if (node.argument.type === "AssignmentExpression")
          throw input.error(node, "a rest cannot have a default value");
        queue.push(node.argument);
        retype(node, "RestElement");
        break;
      case "AssignmentExpression":
        if (node.operator !== "=") throw input.error(node, "a default value follows a plain =");
        // Its left side has passed as a target of assignment already.
        if (declare) queue.push(node.left);
        Reflect.deleteProperty(retype(node, "AssignmentPattern"), "operator");
        break;
      case "AssignmentPattern":
        queue.push(node.left);
        break;
      default:
        if (declare && node.type !== "Identifier") throw input.error(node, "a parameter must be a name or a pattern");
        simpleTarget(pending, node, input);
    }
  }
}

/** The names that some patterns declare. */
export function declaredNames(patterns: readonly ES.Pattern[]): ES.Identifier[] {
  const names: ES.Identifier[] = [];
  const queue = [...patterns];
  for (const node of queue) {
    if (node.type === "Identifier") names.push(node);
    else if (node.type === "AssignmentPattern") queue.push(node.left);
    else if (node.type === "RestElement") queue.push(node.argument);
    else if (node.type === "ObjectPattern")
      for (const one of node.properties) queue.push(one.type === "Property" ? one.value : one);
    else if (node.type === "ArrayPattern") for (const element of node.elements) if (element) queue.push(element);
  }
  return names;
}
