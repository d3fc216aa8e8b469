// Whole programs, and their imports and exports.
import type * as ES from "acorn";
import { checkStrict, endJumps, endSuper, markDirectives } from "../bodies.js";
import { checkReference } from "../names.js";
import type { Pending } from "../pending.js";
import { declaredNames } from "../targets.js";
import { repeated } from "./functions.js";
import { type ParsedText, refuse, type SomeActions, type Span } from "./results.js";

type ExportName = ES.Identifier | ES.Literal;

/** Checks that a name in quotes is well-formed Unicode. */
function checkExportName(name: ExportName | null, input: ParsedText): void {
  if (name?.type === "Literal" && /\p{Surrogate}/u.test(String(name.value))) {
    throw input.error(name, "the name of an export cannot hold half of a surrogate pair");
  }
}

/** The names that an item of a module exports. */
function exportsOf(item: ES.Program["body"][number]): (Span & { name: string })[] {
  const named = (node: ExportName) => (node.type === "Identifier" ? node : { ...node, name: String(node.value) });
  if (item.type === "ExportDefaultDeclaration") return [{ ...item, name: "default" }];
  if (item.type === "ExportAllDeclaration") return item.exported ? [named(item.exported)] : [];
  if (item.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = item;
  if (!declaration) return specifiers.map(({ exported }) => named(exported));
  return declaration.type === "VariableDeclaration"
    ? declaredNames(declaration.declarations.map(({ id }) => id))
    : [declaration.id];
}

export function moduleActions(pending: Pending): SomeActions {
  function program(body: ES.Program["body"], sourceType: "script" | "module", input: ParsedText): ES.Program {
    if (markDirectives(body) || sourceType === "module") checkStrict(pending, 0, input);
    endJumps(pending, 0, input);
    endSuper(pending, 0, input);
    refuse(input, pending.newTargets.take(0), "new.target can stand only in a function or a class");
    refuse(input, pending.privateUses.take(0), "no class around this declares that private name");
    for (const fault of pending.unlessPattern.values()) throw input.error(fault, fault.reason);
    return { type: "Program", start: 0, end: pending.text.length, body, sourceType };
  }

  return {
    Script(body, _, input) {
      refuse(input, pending.importMetas.take(0), "import.meta can stand only in a module");
      return program(body, "script", input);
    },

    Module(body, _, input) {
      if (pending.awaitAsName) throw input.error(pending.awaitAsName, "await cannot be a name in a module");
      const twice = repeated(body.flatMap(exportsOf));
      if (twice) throw input.error(twice, `${twice.name} is exported already`);
      return program(body, "module", input);
    },

    ImportDeclaration: ({ specifiers, source }, { start, end }) =>
      ({ type: "ImportDeclaration", start, end, specifiers, source }) as ES.ImportDeclaration,
    ImportDefaultSpecifier: ([local], { start, end }) => ({ type: "ImportDefaultSpecifier", start, end, local }),
    ImportNamespaceSpecifier: ([local], { start, end }) => ({ type: "ImportNamespaceSpecifier", start, end, local }),

    ImportSpecifier({ local, imported = local }, { start, end }, input) {
      checkExportName(imported, input);
      return { type: "ImportSpecifier", start, end, imported, local };
    },

    ExportSpecifier({ local, exported = local }, { start, end }, input) {
      checkExportName(local, input);
      checkExportName(exported, input);
      return { type: "ExportSpecifier", start, end, local, exported };
    },

    ExportAllDeclaration({ exported = null, source }, { start, end }, input) {
      checkExportName(exported, input);
      return { type: "ExportAllDeclaration", start, end, exported, source } as ES.ExportAllDeclaration;
    },

    ExportList({ specifiers, source = null }, { start, end }, input) {
      for (const { local } of source ? [] : specifiers) {
        if (local.type === "Literal") throw input.error(local, "a name in quotes can be exported only with from");
        checkReference(pending, local, input);
      }
      return {
        type: "ExportNamedDeclaration",
        start,
        end,
        declaration: null,
        specifiers,
        source,
      } as ES.ExportNamedDeclaration;
    },

    ExportNamedDeclaration: ([declaration], { start, end }) =>
      ({
        type: "ExportNamedDeclaration",
        start,
        end,
        declaration,
        specifiers: [] as ES.ExportSpecifier[],
        source: null,
      }) as ES.ExportNamedDeclaration,
    ExportDefaultDeclaration: ({ declaration }, { start, end }) => ({
      type: "ExportDefaultDeclaration",
      start,
      end,
      declaration,
    }),
  };
}
