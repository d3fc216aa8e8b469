// Names and literals: the nodes that are made from one token.
import type * as ES from "acorn";
import { cook } from "../escapes.js";
import { checkReference, checkTarget, nameOf } from "../names.js";
import type { Pending } from "../pending.js";
import type { ParsedText, SomeActions, Span } from "./results.js";

function identifier(word: string, span: Span, input: ParsedText): ES.Identifier {
  return { type: "Identifier", start: span.start, end: span.end, name: nameOf(word, span, input) };
}

export const literalActions = (pending: Pending): SomeActions => ({
  IdentifierName: ([word], span, input) => identifier(word, span, input),
  Word: ([word], span, input) => identifier(word, span, input),

  Identifier([word], span, input) {
    const node = identifier(word, span, input);
    checkReference(pending, node, input);
    return node;
  },

  BindingIdentifier([word], span, input) {
    const node = identifier(word, span, input);
    checkReference(pending, node, input);
    checkTarget(pending, node);
    return node;
  },

  PRIVATE_NAME(word, span, input) {
    return { type: "PrivateIdentifier", start: span.start, end: span.end, name: nameOf(word.slice(1), span, input) };
  },

  WordLiteral([raw], { start, end }) {
    return { type: "Literal", start, end, value: raw === "null" ? null : raw === "true", raw };
  },

  NUMBER(raw, span) {
    const { start, end } = span;
    if (raw.length === 1) return { type: "Literal", start, end, value: Number(raw), raw };
    const digits = raw.includes("_") ? raw.replaceAll("_", "") : raw;
    if (raw.endsWith("n")) {
      const value = BigInt(digits.slice(0, -1));
      return { type: "Literal", start, end, value, raw, bigint: String(value) };
    }
    if (!/^0\d/.test(raw)) return { type: "Literal", start, end, value: Number(digits), raw };
    pending.forbidInStrictMode(span, "a number that begins with 0; write 0o for octal");
    return { type: "Literal", start, end, value: Number(/^[0-7]+$/.test(raw) ? `0o${raw}` : digits), raw };
  },

  STRING(raw, span, input) {
    const { start, end } = span;
    const inner = raw.slice(1, -1);
    if (!inner.includes("\\")) return { type: "Literal", start, end, value: inner, raw };
    const { text, malformed, legacy } = cook(inner);
    if (malformed) throw input.error(span, "this string has a malformed \\x or \\u escape");
    if (legacy) pending.forbidInStrictMode(span, "octal escapes, \\8 or \\9");
    return { type: "Literal", start, end, value: text, raw };
  },

  REGEX(raw, span, input) {
    const slash = raw.lastIndexOf("/");
    const regex = { pattern: raw.slice(1, slash), flags: raw.slice(slash + 1) };
    if (/[^dgimsuy]/.test(regex.flags)) throw input.error(span, "the flags may be d, g, i, m, s, u and y");
    try {
      const value = new RegExp(regex.pattern, regex.flags);
      return { type: "Literal", start: span.start, end: span.end, value, raw, regex };
    } catch (error) {
      throw input.error(span, `this regular expression is malformed:${String(error).split(":").at(-1)}`);
    }
  },

  TemplateElement([text = ""], { start, end }) {
    const raw = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
    const escaped = raw.includes("\\") ? cook(raw) : undefined;
    const cooked = !escaped ? raw : escaped.malformed || escaped.legacy ? null : escaped.text;
    return { type: "TemplateElement", start, end, value: { raw, cooked }, tail: false };
  },

  TemplateLiteral({ expressions, quasis }, { start, end }) {
    quasis[quasis.length - 1].tail = true;
    return { type: "TemplateLiteral", start, end, expressions, quasis };
  },

  UntaggedTemplate([template], _, input) {
    const bad = template.quasis.find(({ value }) => value.cooked === null);
    if (bad) throw input.error(bad, "only a tagged template may have a malformed or octal escape");
    return template;
  },
});
