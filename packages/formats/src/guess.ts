import { LimitError } from "@cfg/core";
import { checkString, readGrammar } from "@cfg/core/internal/compile";
import { readAbnf } from "./abnf/read.js";
import { begin } from "./draft.js";

/** A notation for grammars; `"cfg"` is the one that `parseGrammar` reads. */
export type Format = "cfg" | "abnf" | "yacc" | "nltk" | "antlr";

const EXTENSIONS = new Map<string, Format>([
  ["abnf", "abnf"],
  ["g4", "antlr"],
  ["pcfg", "nltk"],
  ["nltk", "nltk"],
  ...["y", "yy", "ypp", "yxx", "y++", "yacc", "bison"].map((extension): [string, Format] => [extension, "yacc"]),
]);

/** White space, and the comments and one-line directives that can come before the first rule in some notation. */
const PREAMBLE = /\s+|(?:#|;|\/\/|%[ \t]*start\b)[^\r\n]*|\/\*.*?(?:\*\/|$)/sy;

/** Guesses the notation of a grammar from its file name, if that tells, and otherwise from its text. */
export function guessFormat(text: string, file = ""): Format {
  checkString("grammar text", text);
  const extension = /\.([^./\\]+)$/.exec(file)?.[1].toLowerCase() ?? "";
  const named = EXTENSIONS.get(extension);
  if (named) return named;

  let at = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text); ) at = PREAMBLE.lastIndex;
  const first = text.slice(at, at + 1000);
  if (/^[^\s=:"']+[ \t]*->/.test(first) && !/^[^\r\n#]*;[ \t]*$/m.test(first)) return "nltk";
  if (extension === "cfg") return "cfg";
  if (/^(?:(?:lexer|parser)\s+)?grammar\s+[^\s=]/.test(first)) return "antlr";
  if (/^[ \t]*%%/m.test(text)) return "yacc";
  return /^[A-Za-z][\w-]*\s*=/.test(first) && readsBetterAsAbnf(text) ? "abnf" : "cfg";
}

/** Both notations begin a rule with `name =`, so this goes by which finds fewer syntax errors. */
function readsBetterAsAbnf(text: string): boolean {
  const reading = begin(text, undefined);
  try {
    const { problems } = readGrammar({ text }, reading.limits);
    if (problems.length === 0) return false;
    // To ABNF a `;` and all after it is a comment, which would hide the errors of a `.cfg` grammar.
    if (text.trimEnd().endsWith(";") || /^\s*%(?:skip|start|left|right)\b/m.test(text)) return false;
    readAbnf(reading, 0);
    return reading.problems.length <= problems.length;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}
