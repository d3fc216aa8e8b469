import type { Lexeme } from "./scan.js";

const TOKEN = "define a token with a pattern";

/** Signs that people bring from other notations, and how the same is said here. The first that matches counts. */
const SIGNS: readonly (readonly [RegExp, string])[] = [
  [/^\[(\^|.*\S-\S|.*\\)/, `for a class of characters, ${TOKEN}, like LETTER = /[a-z]/ ;`],
  [/^\[/, `write ( … )? for an optional part; for a class of characters, ${TOKEN}, like SIGN = /[+-]/ ;`],
  [/^\{\s*\d*\s*,?\s*\d*\s*\}$/, "write a count after its item, like x{3}, x{0,3} or x{3,}"],
  [/^\{/, "write ( … )* for a repetition; code does not go in a grammar, but in the actions given to evaluate"],
  [/^,$/, 'put only spaces between items; for a comma in the input, write ","'],
  [/^\.\./, `for a range of characters, ${TOKEN}, like DIGIT = /[0-9]/ ;`],
  [/^\.$/, `end a rule with ; or, for any character, ${TOKEN}, like ANY = /./s ;`],
  [/^[<>]$/, "write a literal in quotes, and the arguments of a template right after its name, like list<NAME>"],
  [/^~$/, 'to say that a token may not come next, write !"x"'],
  [/^\$$/, "to get the text of a rule, list it in %text"],
  [/^@$/, "to pick out a value, make it a field, like key:x"],
  [/^%%$/, "remove it: directives and rules may come in any order; cfg convert reads yacc grammars"],
  [/^[“”„‘’]$/, "use straight quotes around a literal"],
  [/^\d/, "put a number of the input in quotes; a name cannot start with a digit unless it is in backticks"],
];

/** How to say what the writer of an unexpected lexeme probably meant. */
export function adviceOn({ kind, text }: Lexeme): string | undefined {
  return kind === "sign" ? SIGNS.find(([sign]) => sign.test(text.slice(0, 200)))?.[1] : undefined;
}

/** Directives of other tools, and what to write in their place. */
export const FOREIGN_DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ["%ignore", "write %skip for the tokens to pass over"],
  ["%precedence", "write %left, %right or %nonassoc"],
  ["%type", "remove it: the types of values belong to the actions given to evaluate"],
  ["%union", "remove it: the types of values belong to the actions given to evaluate"],
  ["%include", 'write %import "./other.cfg" ;'],
  ["%prec", "move it to the end of an alternative, before the ;"],
]);
