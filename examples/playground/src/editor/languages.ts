import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { State } from "../state/state.js";

/** The first pattern that matches gives the colour. Colouring only guesses: the packages say what is right. */
type Colours = readonly (readonly [RegExp, string | null])[];

/** Colouring runs on the page's own thread, and a line of unclosed brackets takes it quadratic time. */
const LONGEST_LINE = 1000;

const QUOTED = /^(?:"(?:[^"\\]|\\.)*"i?|'(?:[^'\\]|\\.)*'i?)/;
const CAPITALS = /^_?\p{Lu}[\p{Lu}\p{N}_]+(?![\p{L}\p{N}_])/u;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*/u;

function language(line: string, block: boolean, colours: Colours): Extension {
  return StreamLanguage.define({
    languageData: { commentTokens: { line } },
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (stream.string.length > LONGEST_LINE) {
        stream.skipToEnd();
        return null;
      }
      if (state.inComment || (block && stream.match("/*"))) {
        state.inComment = !stream.match(/^.*?\*\//);
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(line)) {
        stream.skipToEnd();
        return "comment";
      }
      for (const [pattern, colour] of colours) if (stream.match(pattern)) return colour;
      stream.next();
      return "operator";
    },
  });
}

const WITH_COLONS: Colours = [
  [QUOTED, "string"],
  [/^(?:%[\w%-]+|(?:grammar|lexer|parser|fragment|mode)\b)/, "keyword"],
  [/^\[(?:[^\]\\]|\\.)*\]/, "regexp"],
  [CAPITALS, "typeName"],
  [NAME, null],
];

export const LANGUAGES: Readonly<Record<State["notation"] | "prolog", Extension>> = {
  cfg: language("//", true, [
    [QUOTED, "string"],
    [/^\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/[is]*/, "regexp"],
    [/^%allow\s+[\w-]+|^%\w+/, "keyword"],
    [/^\{\s*\d+\s*(?:,\s*\d*\s*)?\}/, "regexp"],
    [/^(?:->\s*[\p{L}\p{N}_]+|[\p{L}\p{N}_]+:)/u, "propertyName"],
    [/^`[^`]*`/, null],
    [CAPITALS, "typeName"],
    [NAME, null],
  ]),
  abnf: language(";", false, [
    [/^(?:%[si])?"[^"]*"/, "string"],
    [/^%[bdx][\dA-Fa-f.-]+/, "regexp"],
    [/^[A-Z]{2,}(?![\w-])/, "typeName"],
    [/^[A-Za-z][\w-]*/, null],
  ]),
  yacc: language("//", true, WITH_COLONS),
  antlr: language("//", true, WITH_COLONS),
  nltk: language("#", false, [
    [QUOTED, "string"],
    [NAME, null],
  ]),
  prolog: language("%", true, [
    [QUOTED, "string"],
    [/^(?::-|-->)/, "keyword"],
    [/^[\p{Lu}_][\p{L}\p{N}_]*/u, "typeName"],
    [/^\d+/, "regexp"],
    [NAME, null],
  ]),
};

export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: "ink-comment" },
    { tag: tags.string, class: "ink-literal" },
    { tag: tags.regexp, class: "ink-pattern" },
    { tag: tags.keyword, class: "ink-keyword" },
    { tag: tags.propertyName, class: "ink-field" },
    { tag: tags.typeName, class: "ink-token" },
    { tag: tags.operator, class: "ink-punctuation" },
  ]),
);
