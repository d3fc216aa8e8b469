// Declarations of variables, and their patterns.
import type * as ES from "acorn";
import { checkReference, checkTarget } from "../names.js";
import type { Pending } from "../pending.js";
import { declaredNames } from "../targets.js";
import { property, shorthandValue } from "./expressions.js";
import { type ParsedText, refuse, type SomeActions } from "./results.js";

/** Checks a declaration that gets no values from a `for`. */
export function checkInitializers({ kind, declarations }: ES.VariableDeclaration, input: ParsedText): void {
  for (const { id, init } of declarations) {
    if (!init && (kind === "const" || id.type !== "Identifier")) throw input.error(id, "this needs = and a value");
  }
}

export const patternActions = (pending: Pending): SomeActions => ({
  VarDeclaration: (declarations, { start, end }) => ({
    type: "VariableDeclaration",
    start,
    end,
    declarations,
    kind: "var",
  }),

  LexicalDeclaration({ kind, declarations }, { start, end }, input) {
    // Strict mode forbids the name too, so it can be there only if that has been noted.
    if (pending.sloppy.since(start)) {
      const lets = declaredNames(declarations.map(({ id }) => id)).filter(({ name }) => name === "let");
      refuse(input, lets, `${kind} cannot declare the name let`);
    }
    return { type: "VariableDeclaration", start, end, declarations, kind };
  },

  VariableStatement({ variables: declaration }, { end }, input) {
    checkInitializers(declaration, input);
    declaration.end = end;
    return declaration;
  },

  VariableDeclarator: ({ id, init = null }, { start, end }) => ({ type: "VariableDeclarator", start, end, id, init }),
  ObjectPattern: (properties, { start, end }) => ({ type: "ObjectPattern", start, end, properties }),
  ArrayPattern: (elements, { start, end }) => ({ type: "ArrayPattern", start, end, elements }),
  AssignmentPattern: ([left, right], { start, end }) => ({ type: "AssignmentPattern", start, end, left, right }),
  RestElement: ([argument], { start, end }) => ({ type: "RestElement", start, end, argument }),
  PropertyBinding: ({ key, value }, span) => property(key, value, false, span),

  ShorthandBinding({ key, init }, span, input) {
    checkReference(pending, key, input);
    checkTarget(pending, key);
    return property(key, shorthandValue(key, init, span), true, span);
  },
});
