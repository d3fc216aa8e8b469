import { resolveLimits } from "../../../src/base/limits.js";
import { readGrammar } from "../../../src/compile/notation/read.js";
import { validateGrammar } from "../../../src/compile/notation/validate.js";
import { GrammarError, parseGrammar } from "../../../src/index.js";
import type { Limits } from "../../../src/program/limits.js";

export const read = (text: string, limits?: Partial<Limits>) => readGrammar({ text }, resolveLimits(limits));

/** The problems of reading and checking, in the order of the text, each with the text that it marks. */
export function problemsOf(text: string) {
  const { grammar, problems } = read(text);
  return [...problems, ...validateGrammar(grammar)]
    .sort((a, b) => a.place.start - b.place.start)
    .map(({ severity = "error", place, ...rest }) => ({ ...rest, severity, at: text.slice(place.start, place.end) }));
}

/** The code of each error and warning that loading gives, with the text that it marks. */
export function diagnosticsOf(text: string): [code: string, at: string][] {
  const found = () => {
    try {
      return parseGrammar(text).warnings;
    } catch (error) {
      if (error instanceof GrammarError) return error.diagnostics;
      throw error;
    }
  };
  return found().map(({ code, start, end }) => [code, text.slice(start, end)]);
}

/** Grammar data without its places and sources. */
export const bare = (data: unknown) =>
  JSON.parse(JSON.stringify(data, (key, value) => (/^(sources|place|\w+Place)$/.test(key) ? undefined : value)));

/** Every form of the notation, with no error and no warning. */
export const TOUR = `// A tour.
%start program ;
_body   = statement+ ;
program = _body? ;
statement = "if"i test:e ":" NEWLINE INDENT _body DEDENT !"else" -> if
          | 'else' (key:NAME "=" e | "get") ++ ("," | ";") NEWLINE
          | ;
e = e "+" e | "-" e %prec NEGATE -> \`unary-minus\` | "(" e ** "," ")" | \`dotted-name\` | '"' (TEXT | "{" e "}")* '"' ;
\`dotted-name\` = NAME ("." NAME !"(")* ; /* a leaf */
NAME = /[a-z/]+/i ;
TEXT = /[^"{]+/ ;
NOTE = /#.*?\\//s ;
%skip /[ \\n]+/ NOTE "\\t" ;
%inline e ; %text \`dotted-name\` ;
%left "+" ; %right NEGATE ;
%soft NAME "get" ; %contextual TEXT ;
%mode main '"' -> push string "}" -> pop ;
%mode string TEXT "{" -> push main '"' -> pop ;
%indent INDENT DEDENT NEWLINE "(" ")" ;
`;
