import { readFileSync } from "node:fs";
import { createParser } from "@cfg/gss-pruned";
import { syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import { createLanguage } from "../src/index.js";

export const example = (path) => readFileSync(new URL(`../../../examples/${path}`, import.meta.url), "utf8");

export const JSON_PARSER = createParser(example("json/json.cfg"));
export const PASCAL = createParser(example("pascal/pascal.cfg"));
export const CONFIG = createParser(example("config-language/config.cfg"));

export const SCRIPT_GRAMMAR = `
  program   = statement* ;
  statement = "let" NAME (":" type:NAME)? "=" e ";" | e ";" | block | if | function ;
  function  = "fn" name:NAME "(" NAME ** "," ")" block ;
  if        = "if" "(" e ")" statement ("else" statement | !"else") ;
  block     = "{" statement* "}" ;
  e         = e "+" e | e "<" e | e ">" e | NAME | NUMBER | STRING | "true" | list | call | "new" "<" NAME ">" ;
  call      = callee:NAME "(" e ** "," ")" ;
  list      = "[" e ** "," "]" ;
  %left "<" ">" ; %left "+" ;
  NAME = /[a-z]+/ ; NUMBER = /[0-9]+/ ; STRING = /"[^"]*"/ ; DOC = /\\/\\/!.*/ ;
  %skip /\\s+/ DOC /\\/\\/.*/ /\\/\\*.*?\\*\\//s ;`;
export const SCRIPT = createParser(SCRIPT_GRAMMAR);

/** The cursor is at the `‸` of the text. */
export function stateOf(parser, text, options?, ...extensions) {
  const selection = { anchor: Math.max(0, text.indexOf("‸")) };
  const doc = text.replace("‸", "");
  return EditorState.create({ doc, selection, extensions: [createLanguage(parser, options), extensions] });
}

const NAMES = ["keyword", "atom", "operator", "punctuation", "string", "number", "comment", "docComment", "heading"];
const highlighter = tagHighlighter([
  ...[...NAMES, "variableName", "propertyName", "typeName"].map((name) => ({ tag: tags[name], class: name })),
  { tag: tags.function(tags.variableName), class: "function" },
]);

/** What CodeMirror would colour, as `text:tag`. */
export function coloursOf(state, from = 0, to = state.doc.length) {
  const found = [];
  highlightTree(
    syntaxTree(state),
    highlighter,
    (a, b, name) => found.push(`${state.sliceDoc(a, b)}:${name}`),
    from,
    to,
  );
  return found;
}
