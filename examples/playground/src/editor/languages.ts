import { createLanguage } from "@cfg/codemirror";
import { createParser } from "@cfg/ll-k";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { State } from "../state/state.js";

const FILES = import.meta.glob<string>("./notations/*.cfg", { query: "?raw", import: "default", eager: true });

type Notation = State["notation"] | "prolog";

const highlight = {
  LITERAL: tags.string,
  PATTERN: tags.regexp,
  COUNT: tags.regexp,
  DIRECTIVE: tags.keyword,
  FIELD: tags.propertyName,
  CAPITALS: tags.typeName,
  VARIABLE: tags.typeName,
  SIGN: tags.operator,
};

const resolve = (path: string) => ({ file: path, text: FILES[`./notations/${path.replace("./", "")}`] });

/** The parser behind the editor of a notation. These are ours and take linear time, so they run on the page's thread. */
export const parserOf = (notation: Notation) =>
  createParser(resolve(notation === "yacc" || notation === "antlr" ? "colons.cfg" : `${notation}.cfg`).text, {
    resolve,
  });

const made = new Map<Notation, Extension>();

/** It marks no errors, which come from the worker with their remedies. */
export function languageOf(notation: Notation): Extension {
  const language = made.get(notation) ?? createLanguage(parserOf(notation), { highlight }).language;
  made.set(notation, language);
  return language;
}

export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: "ink-comment" },
    { tag: tags.string, class: "ink-literal" },
    { tag: [tags.regexp, tags.number], class: "ink-pattern" },
    { tag: tags.keyword, class: "ink-keyword" },
    { tag: tags.propertyName, class: "ink-field" },
    { tag: tags.typeName, class: "ink-token" },
    { tag: [tags.operator, tags.punctuation], class: "ink-punctuation" },
  ]),
);
