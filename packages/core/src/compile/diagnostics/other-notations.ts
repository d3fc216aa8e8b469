import { isError, type Problem, type Source } from "./diagnostic.js";

/** Notations that no reader takes: how their files are named, and what stands in them and in no notation that is read. */
const NOTATIONS: readonly { name: string; file: RegExp; marks: readonly RegExp[] }[] = [
  { name: "Jison", file: /\.jison(lex)?$/i, marks: [/^[ \t]*%lex\b/m] },
  { name: "nearley", file: /\.ne$/i, marks: [/^@(?:builtin|include|lexer|preprocessor)\b/m, /\s\{%\s.{0,200}\s%\}/] },
  { name: "W3C EBNF", file: /\.ebnf$/i, marks: [/^[ \t]{0,40}(?:\[\d+\w?\][ \t]+)?[\w<>-]{1,100}\s{0,40}::=/m] },
  {
    name: "Lark",
    file: /\.lark$/i,
    marks: [
      /^%import [a-z_]+[. ]/m,
      /^\?[a-z_]\w*(?:\.\d+)?[ \t]*:/m,
      /^start[ \t]*:[^;]{1,2000}^[a-zA-Z_]\w*[ \t]*:/m,
    ],
  },
  {
    name: "Peggy",
    file: /\.peg(gy|js)$/i,
    marks: [
      /^[A-Za-z_]\w* "[^"\n]{1,100}"\s{1,40}=/m,
      /\w:[\w($["'][^;]{0,500}?\{\s{0,40}return\b/,
      /^\w+\s{0,40}=[^;\n]{0,200}\[\^?(?:[a-zA-Z0-9]-[a-zA-Z0-9])+\][+*][^;]{0,200}$(?![^;]*;)/m,
    ],
  },
];

/** Only the beginning of a text is searched. */
const SEARCHED = 20_000;

/**
 * If a grammar could not be read because it is written for another tool, the one problem to report in place of the
 * reader's: advice on each of its lines would only mislead.
 */
export function otherNotation(
  [{ text, file = "" }]: readonly Source[],
  problems: readonly Problem[],
): Problem | undefined {
  const first = problems.find((problem) => isError(problem) && !problem.place.source);
  if (!first) return undefined;
  // Someone who names a file .cfg, or ends its rules with `;`, is writing this notation and may have brought a habit along.
  const ours = /\.cfg$/i.test(file) || /^[ \t]*\w+[ \t]*(?:::)?=.*;[ \t]*$/m.test(text.slice(0, SEARCHED));
  const unreadable = !ours && problems.some(({ code }) => code === "syntax");
  const notation =
    NOTATIONS.find((one) => one.file.test(file) && (one.name !== "W3C EBNF" || text.includes("::="))) ??
    NOTATIONS.find(({ marks }) => unreadable && marks.some((mark) => mark.test(text.slice(0, SEARCHED))));
  if (!notation) return undefined;
  const message = `this looks like a ${notation.name} grammar, a notation that cfg does not read`;
  const remedy = `rewrite it as a .cfg grammar; docs/migrating.md says what maps to what for ${notation.name}`;
  return { code: "other-notation", message, remedy, place: first.place };
}
