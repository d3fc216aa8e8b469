import type * as ES from "acorn";
import { checkStrict, endJumps, endOperators, MISPLACED_SUPER_CALL } from "../bodies.js";
import type { Pending } from "../pending.js";
import { isNamed, keyOf } from "./expressions.js";
import { type ClassElement, type ParsedText, refuse, type SomeActions } from "./results.js";

type Member = ES.MethodDefinition | ES.PropertyDefinition;

/** Checks the names that no member may have, and marks the constructor. */
function checkName(member: Member, input: ParsedText): void {
  const { key } = member;
  if (key.type === "PrivateIdentifier" && key.name === "constructor") throw input.error(key, "this name is reserved");
  if (member.static && isNamed(member, "prototype"))
    throw input.error(key, "a static member cannot be named prototype");
  if (!isNamed(member, "constructor")) return;
  if (member.type === "PropertyDefinition") throw input.error(key, "a field cannot be named constructor");
  if (member.static) return;
  if (member.kind !== "method" || member.value.async || member.value.generator) {
    throw input.error(key, "the constructor cannot be a getter, a setter, a generator or async");
  }
  member.kind = "constructor";
}

/** The private names that some members declare. Only a getter and its setter may share one. */
function privateNames(members: readonly Member[], input: ParsedText): ReadonlyMap<string, unknown> {
  /** By name, its accessor if that still lacks a partner. */
  const names = new Map<string, ES.MethodDefinition | undefined>();
  for (const member of members) {
    if (member.key.type !== "PrivateIdentifier") continue;
    const { name } = member.key;
    const accessor = member.type === "MethodDefinition" && member.kind !== "method" ? member : undefined;
    const partner = names.get(name);
    if (
      names.has(name) &&
      !(accessor && partner && partner.kind !== accessor.kind && partner.static === member.static)
    ) {
      throw input.error(member.key, `there is a member #${name} already`);
    }
    names.set(name, partner ? undefined : accessor);
  }
  return names;
}

const isMember = (element: ClassElement) => element.type !== "StaticBlock";

export function classActions(pending: Pending): SomeActions {
  /** The end of a field's value or of a static block, which run as methods do. */
  function endInitializer(start: number, input: ParsedText): void {
    refuse(input, pending.argumentsUses.take(start), "arguments cannot stand in a field or a static block");
    refuse(input, pending.superCalls.take(start), MISPLACED_SUPER_CALL);
    pending.superProperties.take(start);
    pending.newTargets.take(start);
  }

  return {
    ClassMethod([{ key, computed, accessor, value, superCall }], { start, end }) {
      const node: ES.MethodDefinition = {
        type: "MethodDefinition",
        start,
        end,
        static: false,
        computed,
        key,
        kind: accessor ?? "method",
        value,
      };
      if (superCall) pending.callsSuper.set(node, superCall);
      return node;
    },

    FieldDefinition({ key, value = null }, { start, end }, input) {
      if (value) {
        endInitializer(value.start, input);
        endOperators(pending, value.start, false, false, input);
      }
      return {
        type: "PropertyDefinition",
        start,
        end,
        static: false,
        computed: key.type === "ComputedKey",
        key: keyOf(key),
        value,
      };
    },

    StaticMember: ([member], { start }) => Object.assign(member, { start, static: true }),

    StaticBlock(body, { start, end }, input) {
      refuse(input, pending.suspensions.take(start), "await cannot stand in a static block");
      endInitializer(start, input);
      endOperators(pending, start, true, false, input);
      endJumps(pending, start, input);
      return { type: "StaticBlock", start, end, body };
    },

    ClassBody({ elements }, { start, end }, input) {
      const members = elements.filter(isMember);
      for (const member of members) checkName(member, input);
      const constructors = members.filter(
        (member) => member.type === "MethodDefinition" && member.kind === "constructor",
      );
      refuse(input, constructors.slice(1), "a class can have only one constructor");
      // A private name that this class does not declare may belong to one around it.
      const declared = privateNames(members, input);
      for (const use of pending.privateUses.take(start)) if (!declared.has(use.name)) pending.privateUses.add(use);
      return { type: "ClassBody", start, end, body: elements };
    },

    Class({ id = null, superClass = null, body }, { start, end }, input) {
      checkStrict(pending, start, input);
      for (const element of body.body) {
        const superCall = pending.callsSuper.get(element);
        const mayCall = superClass && element.type === "MethodDefinition" && element.kind === "constructor";
        if (superCall && !mayCall) throw input.error(superCall, MISPLACED_SUPER_CALL);
      }
      return { type: "ClassDeclaration", start, end, id: id as ES.Identifier, superClass, body };
    },

    ClassExpression: ([node]) => ({ ...node, type: "ClassExpression" }),
  };
}
