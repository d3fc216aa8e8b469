import { Fault, Sources } from "../fault.js";
import { Reader } from "../syntax/reader.js";
import {
  asList,
  type Cell,
  CONS,
  EMPTY,
  Float,
  integerCell,
  isInteger,
  isNumber,
  isStruct,
  listCell,
  resolve,
  Struct,
  struct,
  Text,
  textList,
  Var,
} from "../terms/cell.js";
import { Store } from "../terms/store.js";
import { Thawer } from "../terms/transfer.js";
import { codeOf, recased } from "./characters.js";
import type { Attempts, Builtin, Context } from "./context.js";

const DECIMAL = /^\s*([-+]?\d+)(\.\d+)?([eE][-+]?\d+)?$/;
/** What may be a number in another notation, such as `0x1f`, `0'a` or `1_000`. */
const OTHER_NUMBER = /^\s*[-+]?\d[\w.]*(?:'.+)?$/s;
/** Codes become a text sooner many at a time, but a call can have only so many arguments. */
const MOST_SPREAD = 1000;

/** The text of an atomic term. */
export function textOf(cell: Cell, context: Context): string {
  if (cell instanceof Var || cell instanceof Struct) throw context.wrong(cell, "atomic");
  const isPlain = typeof cell === "string" || isInteger(cell);
  const text = isPlain ? String(cell) : cell instanceof Text ? cell.value : context.write(cell, "plain");
  context.meter.spend(text.length);
  return text;
}

/** The text of an atomic term, or that which a list of codes or characters spells. */
export function spelling(cell: Cell, context: Context): string {
  if (cell !== EMPTY && !isStruct(cell, CONS, 2)) return textOf(cell, context);
  let text = "";
  const units: number[] = [];
  let rest: Cell = cell;
  for (let list = asList(rest); list !== undefined; list = asList(rest)) {
    const { first } = list;
    const code = codeOf(typeof first === "number" ? first : resolve(first), context);
    if (code <= 0xffff && units.length < MOST_SPREAD) units.push(code);
    else text += String.fromCharCode(...units.splice(0)) + String.fromCodePoint(code);
    rest = list.second;
  }
  text += String.fromCharCode(...units);
  rest = resolve(rest);
  if (rest !== EMPTY) throw context.wrong(rest instanceof Var ? rest : cell, "list");
  context.meter.spend(text.length);
  return text;
}

/** The term that a text reads as, and a list of `Name = Variable` for its variables. */
function readTerm(text: string, context: Context): [term: Cell, names: Cell] {
  const store = new Store();
  try {
    const dialect = { operators: context.operators, doubleQuotes: "string" } as const;
    const { root, names } = new Reader(text, Sources.goal, store, dialect).read("goal");
    const variables: Cell[] = [];
    const term = new Thawer(store, false).thaw(root.term, variables, () => context.trail.fresh());
    return [term, listCell(Array.from(names, ([name, number]) => struct("=", [name, variables[number]])))];
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const message = `${context.show(text)} is not a term: ${error.message}`;
    throw new Fault("prolog-syntax", message, error.remedy).as(struct("syntax_error", [error.message]));
  }
}

function readNumber(text: string, context: Context): Cell | undefined {
  const [, whole, fraction, exponent] = DECIMAL.exec(text) ?? [];
  if (whole && !fraction && !exponent) return whole.length < 16 ? Number(whole) + 0 : integerCell(BigInt(whole));
  if (whole) return Number.isFinite(Number(text)) ? new Float(Number(text)) : undefined;
  if (!OTHER_NUMBER.test(text)) return undefined;
  try {
    const [term] = readTerm(text.replace(/^\s*\+/, ""), context);
    return isNumber(term) && !/\w\.$/.test(text) ? term : undefined;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** The kinds of term that stand for a text, and how to make each. */
export const FORMS = {
  atom: (text: string): Cell => text,
  string: (text: string): Cell => new Text(text),
  codes: (text: string) => textList(text, "codes"),
  chars: (text: string) => textList(text, "chars"),
};
type Form = keyof typeof FORMS;

/** Whether a term has all of a text, and so can be read rather than unified with. */
function isText(cell: Cell, context: Context): boolean {
  if (!(cell instanceof Struct)) return !(cell instanceof Var);
  const { items, tail } = context.unlist(cell);
  return !(tail instanceof Var || tail instanceof Struct || items.some((item) => item instanceof Var));
}

/** Binds a term to a text in the given form; or, if it is a text already in whatever form, compares the two. */
function unifyText(cell: Cell, text: string, form: Form, context: Context): boolean {
  if (isText(cell, context) && (cell !== EMPTY || form !== "atom")) return spelling(cell, context) === text;
  if (form === "codes" || form === "chars") context.reserve(text.length);
  return context.unify(cell, FORMS[form](text));
}

/** The relation between two forms of one text. */
function converts(from: Form, to: Form): Builtin {
  const make = FORMS[from];
  return ([a, b], context) => {
    if (a instanceof Var) return context.unify(a, make(spelling(b, context)));
    return unifyText(b, a === EMPTY ? textOf(a, context) : spelling(a, context), to, context);
  };
}

/** The relation between a number and a text. `otherwise` is the outcome for a text that is no number. */
function numeral(form: Form, otherwise: "fail" | "throw"): Builtin {
  return ([number, text], context) => {
    if (!(number instanceof Var || isNumber(number))) throw context.wrong(number, "number");
    if (isNumber(number) && !isText(text, context)) return unifyText(text, textOf(number, context), form, context);
    const spelt = spelling(text, context);
    const value = readNumber(form === "string" ? spelt.trim() : spelt, context);
    if (value !== undefined || otherwise === "fail") return value !== undefined && context.unify(number, value);
    throw context.wrong(text, "number", "the characters of a number").as(struct("syntax_error", ["illegal_number"]));
  };
}

const atomNumber: Builtin = ([atom, number], context) => {
  if (atom instanceof Var) return context.unify(atom, textOf(number, context));
  const text = textOf(atom, context);
  const value = /^\s/.test(text) ? undefined : readNumber(text, context);
  return value !== undefined && context.unify(number, value);
};

const name: Builtin = ([term, codes], context) => {
  if (!(term instanceof Var)) return unifyText(codes, textOf(term, context), "codes", context);
  const text = spelling(codes, context);
  return context.unify(term, readNumber(text, context) ?? text);
};

const charCode: Builtin = ([character, code], context) =>
  character instanceof Var
    ? context.unify(character, String.fromCodePoint(codeOf(code, context)))
    : context.unify(code, codeOf(character, context));

function joined(texts: readonly string[], separator: string, context: Context): string {
  context.reserve(
    texts.reduce((sum, text) => sum + text.length + separator.length, 0),
    8,
  );
  return texts.join(separator);
}

/** `atom_concat/3` or `string_concat/3`, which joins two texts or takes one apart in every way that fits. */
function concat(form: Form): Builtin {
  return (args, context) => {
    const [front, back, whole] = args;
    const [start, end, text] = args.map((cell) => (cell instanceof Var ? undefined : textOf(cell, context)));
    const bind = (cell: Cell, part: string) => context.unify(cell, FORMS[form](part));
    if (start !== undefined && end !== undefined) {
      return text === undefined ? bind(whole, joined([start, end], "", context)) : text === start + end;
    }
    if (text === undefined) throw context.wrong(whole, "atomic", "the whole text or both its parts");
    if (start !== undefined) return text.startsWith(start) && bind(back, text.slice(start.length));
    if (end !== undefined) return text.endsWith(end) && bind(front, text.slice(0, text.length - end.length));
    return (function* () {
      for (let at = 0; at <= text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) {
        context.meter.spend(text.length);
        yield bind(front, text.slice(0, at)) && bind(back, text.slice(at));
      }
      return false;
    })();
  };
}

/** A text as something to index by character. Only one with surrogate pairs needs to be taken apart for that. */
const charactersOf = (text: string): string | string[] => (/[\ud800-\udbff]/.test(text) ? [...text] : text);

/** `sub_atom/5` or `sub_string/5`: a part of a text, with the numbers of characters before it, in it and after it. */
function part(form: Form): Builtin {
  return function* ([whole, before, size, after, sub], context): Attempts {
    const text = charactersOf(
      whole instanceof Text ? whole.value : typeof whole === "string" ? whole : textOf(whole, context),
    );
    const wanted = sub instanceof Var ? undefined : textOf(sub, context);
    const [start, given, rest] = [before, size, after].map((cell) =>
      cell instanceof Var ? undefined : Number(context.integer(cell)),
    );
    const length = wanted === undefined ? given : charactersOf(wanted).length;
    const attempt = (from: number, to: number) => {
      if (from < 0 || to < from || to > text.length) return false;
      context.meter.spend(to - from);
      const slice = text.slice(from, to);
      const found = typeof slice === "string" ? slice : slice.join("");
      const fits = wanted === undefined ? context.unify(sub, FORMS[form](found)) : found === wanted;
      return (
        fits && context.unify(before, from) && context.unify(size, to - from) && context.unify(after, text.length - to)
      );
    };
    const endFrom = (from: number) =>
      length !== undefined ? from + length : rest === undefined ? undefined : text.length - rest;
    const only = start ?? (length === undefined || rest === undefined ? undefined : text.length - rest - length);
    for (let from = only ?? 0; from <= (only ?? text.length); from++) {
      const end = endFrom(from);
      if (end !== undefined && only !== undefined) return attempt(from, end);
      for (let to = end ?? from; to <= (end ?? text.length); to++) yield attempt(from, to);
    }
    return false;
  };
}

/** `atomic_list_concat/3`, which joins a list, or splits the whole if some items are unbound. */
const listConcat: Builtin = ([list, separator, whole], context) => {
  const between = textOf(separator, context);
  if (isText(list, context) || between === "" || whole instanceof Var) {
    const texts = context.items(list).map((item) => textOf(item, context));
    return unifyText(whole, joined(texts, between, context), "atom", context);
  }
  const text = textOf(whole, context);
  context.reserve(text.length);
  return context.unify(list, listCell(text.split(between)));
};

const splitString: Builtin = (args, context) => {
  const [text, separators, padding] = args.slice(0, 3).map((cell) => [...spelling(cell, context)]);
  context.reserve(text.length);
  const [splits, pads] = [new Set(separators), new Set(padding)];
  const fields: Cell[] = [];
  // The whole text is stripped first. Stripping a field may pass over separators that are also padding.
  let end = text.length;
  let from = 0;
  while (from < end && pads.has(text[from])) from++;
  while (from < end && pads.has(text[end - 1])) end--;
  for (let stop = from; stop <= end; from = ++stop) {
    while (from < end && pads.has(text[from])) from++;
    for (stop = from; stop < end && !splits.has(text[stop]); ) stop++;
    let to = stop;
    while (from < to && pads.has(text[to - 1])) to--;
    fields.push(new Text(text.slice(from, to).join("")));
  }
  return context.unify(args[3], listCell(fields));
};

const textLength: Builtin = ([text, length], context) => {
  if (!(length instanceof Var || isInteger(length))) throw context.wrong(length, "integer");
  return context.unify(length, charactersOf(spelling(text, context)).length);
};

const recases =
  (form: Form, change: "toUpperCase" | "toLowerCase"): Builtin =>
  ([text, result], context) =>
    unifyText(result, Array.from(textOf(text, context), (one) => recased(one, change)).join(""), form, context);

const writes =
  (form: Form): Builtin =>
  ([term, text], context) =>
    text instanceof Var
      ? context.unify(text, FORMS[form](context.write(term, "quoted")))
      : context.unify(term, readTerm(spelling(text, context), context)[0]);

/** The built-ins for atoms and strings. */
export const TEXT_BUILTINS: Readonly<Record<string, Builtin>> = {
  "atom_codes/2": converts("atom", "codes"),
  "atom_chars/2": converts("atom", "chars"),
  "atom_string/2": converts("atom", "string"),
  "string_codes/2": converts("string", "codes"),
  "string_chars/2": converts("string", "chars"),
  "string_to_atom/2": converts("string", "atom"),
  "text_to_string/2": ([text, string], context) => context.unify(string, new Text(spelling(text, context))),
  "number_codes/2": numeral("codes", "throw"),
  "number_chars/2": numeral("chars", "throw"),
  "number_string/2": numeral("string", "fail"),
  "atom_number/2": atomNumber,
  "name/2": name,
  "char_code/2": charCode,
  "atom_length/2": textLength,
  "string_length/2": textLength,
  "atom_concat/3": concat("atom"),
  "string_concat/3": concat("string"),
  "sub_atom/5": part("atom"),
  "sub_string/5": part("string"),
  "atomic_list_concat/2": ([list, whole], context) => listConcat([list, "", whole], context),
  "atomic_list_concat/3": listConcat,
  "split_string/4": splitString,
  "upcase_atom/2": recases("atom", "toUpperCase"),
  "downcase_atom/2": recases("atom", "toLowerCase"),
  "string_upper/2": recases("string", "toUpperCase"),
  "string_lower/2": recases("string", "toLowerCase"),
  "term_to_atom/2": writes("atom"),
  "term_string/2": writes("string"),
  "atom_to_term/3": ([text, term, bindings], context) => {
    const [read, names] = readTerm(spelling(text, context), context);
    return context.unify(term, read) && context.unify(bindings, names);
  },
};
