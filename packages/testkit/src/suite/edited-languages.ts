import type { CallerCode } from "@cfg/core";

/** A language for random edits. */
export interface EditedLanguage {
  readonly grammar: string;
  readonly code?: CallerCode;
  /** A text is many of these, one after another. */
  readonly parts: readonly string[];
  /** What is typed besides the pieces of the text. */
  readonly extras: readonly string[];
}

const WORDS = "ID = /[a-z]+/ ; N = /[0-9]+/ ;";
const SPACE = "%skip /\\s+/ ;";

interface Scope {
  readonly types: ReadonlySet<string>;
  readonly previous?: { readonly type: string };
}

const scopes: CallerCode<Scope> = {
  context: {
    start: { types: new Set() },
    next: ({ types, previous }, token) => ({
      types: previous?.type === '"type"' ? new Set([...types, token.text]) : types,
      previous: token,
    }),
  },
  guards: {
    isType: ({ state, token }) => state.types.has(token(0)?.text ?? ""),
    /** It looks to the end of the statement, however far that is. */
    assigns({ token }) {
      let distance = 0;
      while (token(distance) && !/[;=]/.test(token(distance)?.text ?? "")) distance++;
      return token(distance)?.text === "=";
    },
    repeats: ({ token }) => token(-30)?.type === token(0)?.type,
  },
};

const heredocs: CallerCode<number> = {
  context: { start: 0, next: (depth, { text }) => Math.max(0, depth + Number(text === "(") - Number(text === ")")) },
  externals: {
    HEREDOC(text, offset) {
      const close = text.indexOf(">>", offset);
      return close < 0 ? undefined : close + 2;
    },
    /** Only in brackets, and only if no `!` stands in the 300 characters before it. */
    FLAG: (text, offset, depth) =>
      depth > 0 && !text.slice(Math.max(0, offset - 300), offset).includes("!") ? offset + 1 : undefined,
  },
};

/** A label is a word that a colon follows somewhere on its line. */
function label(text: string, offset: number): number | undefined {
  const pattern = /[a-z]+(?=.*:)/y;
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
label.singleLine = true;

/** Its answers change when a token merely moves, but it looks at offsets only once the text has an `@`. */
const columns: CallerCode<{ readonly mark?: { readonly start: number } }> = {
  context: { start: {}, next: (state, token) => (token.text === "@" ? { mark: token } : state) },
  guards: { odd: ({ state: { mark }, token }) => !!mark && ((token(0)?.start ?? 0) - mark.start) % 2 === 1 },
};

/** Between them, these use all that a document has to save, compare or take apart. */
export const EDITED_LANGUAGES: Readonly<Record<string, EditedLanguage>> = {
  "lists, fields and comments": {
    grammar: `values = value* ; value = object | array | STRING | N | "true" ; %inline value ;
      object = "{" members:member ** "," "}" ; member = key:STRING ":" value:value ; array = "[" value ** "," "]" ;
      STRING = /"([^"\\\\\\n]|\\\\["n])*"/ ; N = /[0-9]+(\\.[0-9]+)?/ ; COMMENT = /\\/\\*.*?\\*\\//s ; %skip /\\s+/ COMMENT ;`,
    parts: ['{"a": [1, 2.5, {"b": true}], "c😀": {}}\n', '[[], [3, "x\\n"], /* so */ 4]\n', '{"k": {"l": [[7, 8]]}} '],
    extras: ['"', "/*", "*/", "\\", "😀", "\ud83d", ".", "\ufeff", '"m": 0, '],
  },
  "operators, empty nodes, %text and %soft": {
    grammar: `file = statement* ; statement = flags "let" path "=" e ";" | "if" e block ("else" block)? | block | "do" ID _rest ;
      block = "{" body:statement* "}" ; flags = "pub"? ; path = ID ("." ID)* ; _rest = "," N _rest | ";" ;
      e = e "+" e -> add | e "^" e -> power | "-" e -> minus | "(" e ")" -> group | ID | N ;
      %left "+" ; %right "^" ; %right "-" ; %inline e ; %text path ; %soft ID "do" ; ${WORDS} ${SPACE}`,
    parts: [
      "let a.b = 1 + (c ^ 2 ^ -do) + 3;\n",
      "if x { pub let y = 4; { } } else { do z, 1, 2, 3; }\n",
      "{ let q = r; }",
    ],
    extras: ["pub ", " + 5", ".w", "{", "}"],
  },
  "fields and nodes that a later token decides": {
    grammar: `file = (";" item)* ; item = left:_run "<" | right:_run ">" | _run "=" -> plain | mark _run "!" | whole ;
      _run = ("," | N)+ ; mark = ; whole = _run "." ; %text whole ; N = /[0-9]/ ; ${SPACE}`,
    parts: [
      "; 1 , , , , , , , , , , , , <",
      "; , , , , , , , , , , , , 2 >",
      "; 3 =",
      "; , 4 !",
      "; 5 , 6 .",
      "; , , <",
    ],
    extras: ["<", ">", "=", "!", ".", "7"],
  },
  indentation: {
    grammar: `file = line* ; line = ID (ID | N | list)* (NEWLINE | ":" NEWLINE INDENT line+ DEDENT) ;
      list = "(" (N | list)* ")" ; COMMENT = /#.*/ ; %indent INDENT DEDENT NEWLINE "(" ")" ; %skip /[ \\t]+/ COMMENT ; ${WORDS}`,
    parts: ["if a:\n    b 1\n    for c:\n        d (2\n  3)\n\n    e # f\n", "g h 4\r\n", "def i:\n  j:\n    k\n"],
    extras: ["\n", "\r", "\t", "  ", "\n    ", "(", "#"],
  },
  modes: {
    grammar: `file = item* ; item = ID | "{" item* "}" | "\`" (TEXT | "%{" item* "}")* "\`" ;
      TEXT = /[^\`%\\n]+/ ; INSIDE = /[^(*]+|[(*]/ ; ID = /[a-z]+/ ; %skip /\\s+/ "(*" "*)" INSIDE ;
      %mode main "\`" -> push text "{" -> push main "}" -> pop "(*" -> push comment ;
      %mode text TEXT "%{" -> push main "\`" -> pop ; %mode comment INSIDE "(*" -> push comment "*)" -> pop ;`,
    parts: ["a `b c %{ d { `e` } } f`\n", "{ g (* h (* i *) j *) k }\n", "l m `%{n}%{o}` "],
    extras: ["`", "%{", "}", "(*", "*)", "\n"],
  },
  "contextual tokens and look-around": {
    grammar: `file = item* ; item = "hex" "=" HEX | "dec" "=" N | "say" LINE | TITLE | LONG | "[" | "=" | ID ;
      HEX = /[0-9a-f]+/ ; LINE = /:[^\\n]*/ ; TITLE = /^#+(?! )/m ; LONG = /\\[(=*)\\[.*?\\]\\1\\]/s ; ID = /[g-z]+/ ; N = /[0-9]+/ ;
      %contextual HEX LINE ; %allow slow-pattern LONG ; ${SPACE}`,
    parts: ["hex = 10 dec = 10 hex = ff\n", "say: hex = 1\n##\n", "[=[ g ]] h ]=] ij [ k ", "mn op qr st uv "],
    extras: ["[==[", "]==]", "#", "\n", ":"],
  },
  "guards on gaps and the end": {
    grammar: `file = (e end)* ; end = ";" | &%newline !";" | &%end ;
      e = ID (&%adjacent "[" e "]")* | &%linestart "#" ID | "[" e ** "," "]" ; ${WORDS} ${SPACE}`,
    parts: ["a[b][c[d]]\n", "[e, f[g], []];\n", "#h\n", "i; j\n"],
    extras: ["\n", ";", "["],
  },
  "guards and context of the caller's": {
    grammar: `file = item* ;
      item = "type" ID ";" | &isType ID "*" ID ";" -> pointer | !isType ID "*" ID ";" -> product
        | &assigns "(" N* ")" "=" N ";" -> pattern | !assigns "(" N* ")" ";" -> tuple | &repeats "!" -> again | !repeats "!" ;
      %guard isType assigns repeats ; ${WORDS} ${SPACE}`,
    code: scopes,
    parts: ["a * b; c * a;\n", "type a;\n", `(${"1 ".repeat(40)}) = 2;\n`, "(3 4);\n", "! ! b * c; !\n"],
    extras: ["type c;", "= 5", ";"],
  },
  externals: {
    grammar: `file = item* ; item = HEREDOC | FLAG | ID | "<" | ">" | "!" | "?" | "(" item* ")" ;
      %external HEREDOC "<<" FLAG "?" ; ID = /[a-z]+/ ; ${SPACE}`,
    code: heredocs,
    parts: ["a (b ? (c) ?) d ?\n", "e < f > g (h i j k l m n o p)\n", "q r s t u v w (x ? y) z\n"],
    extras: ["<<", ">>", "!", "<", ">"],
  },
  "an external that reads one line": {
    grammar: `file = (LABEL | ID | N | ":")* ; %external LABEL ; ${WORDS} ${SPACE}`,
    code: { externals: { LABEL: label } },
    parts: ["a b: c\n", `d ${"1 ".repeat(150)}`, "e 2\n", "f 3 : "],
    extras: [":", "\n"],
  },
  "code that reads offsets": {
    grammar: `file = item* ; item = &odd ID -> one | !odd ID -> other | "@" | N ; %guard odd ; ${WORDS} ${SPACE}`,
    code: columns,
    parts: ["ab c 1 def ", "g 23 hi\n"],
    extras: ["@"],
  },
  "%ordered, where what follows decides where an item began": {
    grammar: `%ordered ; file = item* ; item = call "a" | "x" | call "b" ; call = "x"* "(" N* ")" ; N = /[0-9]/ ; ${SPACE}`,
    parts: ["x x ( 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 ) a\n", "x ( 1 2 3 4 5 6 7 8 9 ) b\n", "( ) a "],
    extras: ["a", "b"],
  },
};
