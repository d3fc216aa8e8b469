/*
 * Whether a slash divides or opens a regular expression depends on its place in the grammar, but tokens are cut before
 * they are parsed. So this context follows as much of the syntax as that takes. It has to be right only for programs
 * that are: the parser refuses the others.
 *
 *   if (a) /b/.test(c)          f(a) / b / c
 *   function f() {} /b/.test(c) x = function () {} / b / c
 *   yield /b/                   in a generator, and otherwise a division
 */
import type { LexedToken } from "../generated/parser.js";

type TokenType = LexedToken["type"];

/** What comes next. */
type Place =
  | "statement"
  | "clause" // a statement that is part of another, and so no declaration
  | "operand"
  | "operator"
  | "result" // after `return` or `yield`: an operand, unless the line ends
  | "label" // after `break` or `continue`
  | "head" // after `if`, `for` and the like: parentheses that a statement follows
  | "init" // just inside those
  | "property" // after a dot, where any word is a name
  | "key" // the modifiers and the name of a function or a member, where any word is a name
  | "body" // after a function's parameters
  | "arrow" // after `=>`
  | "async" // after that word, which may yet be a name; so may the next
  | "let"
  | "binding" // what a declaration declares
  | "import"
  | "export"
  | "specifiers" // the rest of an import or export, up to the name of the module
  | "alias" // after `as` among those
  | "exported"; // after `export {…}`, where `from` may follow

/** What is open. The last three end with no token of their own. */
type Construct =
  | "block"
  | "group"
  | "head"
  | "object"
  | "class"
  | "template"
  | "function"
  | "heritage"
  | "condition"
  | "arrow"
  | "declaration"
  | "field";

/** The bits of a kind of function. */
const ASYNC = 1;
const GENERATOR = 2;
/** Among modifiers: a function or a class here is a declaration. */
const DECLARATION = 4;
/** Among modifiers: the last token was `async`, which may be the name of a member. */
const MAYBE_ASYNC = 8;

export interface State {
  readonly place: Place;
  /** What the last few tokens say about a function that may follow. */
  readonly modifiers: number;
  readonly open: Open;
}

interface Open {
  readonly construct: Construct;
  /** The kind of the function around this place, which makes `await` and `yield` operators. */
  readonly kind: number;
  /** The state once the construct has ended. The program itself has none. */
  readonly after: State | undefined;
}

const at = (place: Place, open: Open, modifiers = 0): State => ({ place, modifiers, open });

const enter = (construct: Construct, place: Place, after: State, kind = after.open.kind): State =>
  at(place, { construct, kind, after });

export const SCRIPT_START = at("statement", { construct: "block", kind: 0, after: undefined });
export const MODULE_START = at("statement", { construct: "block", kind: ASYNC, after: undefined });

export function allowsRegex({ place }: State): boolean {
  return place !== "operator" && place !== "async" && place !== "let";
}

/** Leaves the arrow functions that end here. */
function endArrows(open: Open): Open {
  while (open.after && open.construct === "arrow") open = open.after.open;
  return open;
}

/** Leaves all that ends with a statement. */
function endStatement(open: Open): Open {
  const outer = endArrows(open);
  return outer.after && (outer.construct === "declaration" || outer.construct === "field") ? outer.after.open : outer;
}

/** The start of a statement, or of what takes their place in a class or a `for`. */
function startStatement(open: Open): State {
  const outer = endStatement(open);
  return at(outer.construct === "class" ? "key" : outer.construct === "head" ? "operand" : "statement", outer);
}

/** The tokens that cannot go on with an operand on an earlier line, so that a semicolon is inserted before them. */
const AFTER_NO_OPERAND = /^(NAME|PRIVATE_NAME|NUMBER|STRING|"(?!in"|instanceof")([a-z]+|[{!~]|\+\+|--)")$/;
/** The tokens that may still belong to a statement that could have ended: `var a` `= 1`, or `f(() => {}` `, 1)`. */
const TRAILING = new Set<TokenType>(['"="', '","', '":"', '";"', '")"', '"]"', '"}"', '"in"']);

/** Whether a token is the `of` of a `for`, given that an operand came before it. */
const isForOf = (open: Open, type: TokenType) => type === '"of"' && endStatement(open).construct === "head";

export const nextState = (state: State, { type }: LexedToken, newline: boolean) => afterToken(state, type, newline);

/** Settles what a place leaves open, now that the next token is known. */
function afterToken(state: State, type: TokenType, newline: boolean): State {
  const { place, open, modifiers } = state;
  switch (place) {
    case "operand":
      return step(state, type);
    case "operator":
      if (isForOf(open, type)) return at("operand", endStatement(open));
      return newline && AFTER_NO_OPERAND.test(type) ? inStatement(open, type) : step(state, type);
    case "property":
      return type === '"("' || type === '"["' ? step(state, type) : at("operator", open);
    case "statement":
      return isForOf(open, type) ? at("operand", endStatement(open)) : inStatement(open, type);
    case "key":
      return inKey(state, type, newline);
    case "result":
      return newline ? inStatement(open, type) : step(state, type);
    case "label":
      return !newline && isName(type) ? at("statement", open) : inStatement(open, type);
    case "head":
      if (type === '"await"') return state;
      return type === '"("' ? enter("head", "init", at("clause", open)) : step(state, type);
    case "async":
      if (newline) return afterToken(at("operator", open), type, true);
      if (type === '"function"') return step(at("operand", open, modifiers), type);
      if (type === '"("') return enter("group", "operand", at("operator", open, ASYNC));
      if (isName(type) && !isForOf(open, type)) return at("operator", open, ASYNC);
      return afterToken(at("operator", open), type, false);
    case "let":
      if (!isName(type) && type !== '"["' && type !== '"{"') return afterToken(at("operator", open), type, newline);
      return afterToken(enter("declaration", "binding", state), type, newline);
    case "binding":
      if (type === '"{"') return enter("object", "key", at("statement", open));
      return type === '"["' ? enter("group", "operand", at("statement", open)) : at("statement", open);
    case "import":
      if (type === '"("' || type === '"."') return step(state, type);
      return afterToken(at("specifiers", open), type, newline);
    case "export":
      if (type === '"{"') return enter("object", "key", at("exported", open));
      return type === '"*"' ? at("specifiers", open) : inStatement(open, type);
    case "exported":
      return type === '"from"' ? at("specifiers", open) : inStatement(open, type);
    case "specifiers":
      if (type === '"{"') return enter("object", "key", state);
      return at(type === "STRING" ? "statement" : type === '"as"' ? "alias" : "specifiers", open);
    case "alias":
      return at("specifiers", open);
    default:
      return step(state, type);
  }
}

const isName = (type: TokenType) =>
  /^(NAME|"(as|async|await|from|get|let|meta|of|set|static|target|yield)")$/.test(type);

/** A token where a statement may have ended. */
function inStatement(open: Open, type: TokenType): State {
  if (TRAILING.has(type)) return step(at("operator", open), type);
  const state = startStatement(open);
  return state.place === "key" ? inKey(state, type, true) : step(state, type);
}

/** A token among the modifiers and the name of a function or a member. */
function inKey(state: State, type: TokenType, newline: boolean): State {
  const { open } = state;
  // The word `async` is a modifier only if more than parameters follow, and on its line.
  const confirmed = state.modifiers & MAYBE_ASYNC && !newline && type !== '"("' ? ASYNC : 0;
  const kind = (state.modifiers & ~MAYBE_ASYNC) | confirmed;
  switch (type) {
    case '"async"':
      return at("key", open, kind | MAYBE_ASYNC);
    case '"*"':
      return at("key", open, kind | GENERATOR);
    case '"["':
      return enter("group", "operand", at("key", open, kind));
    case '"("': {
      const after = open.construct === "function" && open.after ? open.after : at("key", open);
      return enter("group", "operand", enter("function", "body", after, kind), kind);
    }
    case '"="':
      return open.construct === "class" ? enter("field", "operand", state, 0) : at("operand", open);
    case '"{"':
      return enter("block", "statement", at("key", open));
    case '":"':
    case '"..."':
      return at("operand", open);
    case '","':
    case '";"':
      return at("key", open);
    case '"}"':
      return close(state);
    default:
      return kind === state.modifiers ? state : at("key", open, kind);
  }
}

const close = (state: State): State => endStatement(state.open).after ?? state;

/** What follows a function or a class that begins here. */
function afterDefinition({ place, open, modifiers }: State): State {
  const declares = place === "statement" || place === "clause" || modifiers & DECLARATION;
  return at(declares ? "statement" : "operator", open);
}

function openBrace(state: State): State {
  const { place, open } = state;
  if (place === "operand" || place === "result" || place === "init")
    return enter("object", "key", at("operator", open));
  if (place === "body" && open.after) return enter("block", "statement", open.after, open.kind);
  if (open.construct === "heritage" && open.after) return enter("class", "key", open.after);
  return enter("block", "statement", at("statement", open));
}

/** A token in an expression, or at the start of a statement. */
function step(state: State, type: TokenType): State {
  const { place, open, modifiers } = state;
  switch (type) {
    case "NAME":
      return at("operator", open);
    case '"."':
    case "_OPTIONAL":
      return at("property", open);
    case '"("':
    case '"["':
      return enter("group", "operand", at("operator", open));
    case '")"':
    case '"]"':
    case '"}"':
      return close(state);
    case '","': {
      const outer = endArrows(open);
      return at(
        outer.construct === "object" ? "key" : outer.construct === "declaration" ? "binding" : "operand",
        outer,
      );
    }
    case '";"':
      return startStatement(open);
    case '"{"':
      return openBrace(state);
    case '"?"':
      return enter("condition", "operand", at("operand", open));
    case '":"': {
      const outer = endArrows(open);
      return outer.construct === "condition" && outer.after ? outer.after : at("statement", outer);
    }
    case '"=>"':
      return enter("arrow", "arrow", state, modifiers & ASYNC);
    case '"`"':
      return open.construct === "template" ? close(state) : enter("template", "operator", at("operator", open));
    case '"${"':
      return enter("group", "operand", state);
    case '"++"':
    case '"--"':
      return at(place === "operator" ? "operator" : "operand", open);
    case '"function"':
      return at("key", { construct: "function", kind: open.kind, after: afterDefinition(state) }, modifiers & ASYNC);
    case '"class"':
      return enter("heritage", "operator", afterDefinition(state));
    case '"async"':
      return at("async", open, ASYNC | (afterDefinition(state).place === "statement" ? DECLARATION : 0));
    case '"default"':
      return at("operand", open, DECLARATION);
    case '"var"':
    case '"const"':
      return enter("declaration", "binding", state);
    case '"let"':
      return at(place === "statement" || place === "init" ? "let" : "operator", open);
    case '"import"':
      return at(place === "statement" ? "import" : "operator", open);
    case '"yield"':
      return at(open.kind & GENERATOR ? "result" : "operator", open);
    case '"await"':
      return at(open.kind & ASYNC ? "operand" : "operator", open);
    default:
      return at(PLACE_AFTER.get(type) ?? "operand", open);
  }
}

const leadingTo = (place: Place, types: string) => types.split(" ").map((type) => [type, place] as const);

/** For tokens that open and close nothing. An operand follows all the others. */
const PLACE_AFTER = new Map<string, Place>([
  ...leadingTo("operator", 'PRIVATE_NAME NUMBER STRING REGEX TEMPLATE_TEXT "this" "super" "null" "true" "false"'),
  ...leadingTo("operator", '"as" "from" "get" "meta" "of" "set" "static" "target"'),
  ...leadingTo("head", '"if" "for" "while" "with" "switch" "catch"'),
  ...leadingTo("clause", '"do" "else" "try" "finally"'),
  ...leadingTo("statement", '"debugger"'),
  ...leadingTo("label", '"break" "continue"'),
  ...leadingTo("result", '"return"'),
  ...leadingTo("export", '"export"'),
]);
