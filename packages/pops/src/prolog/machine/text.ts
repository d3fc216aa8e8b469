import { isCompound, isVariable } from "../terms/store.js";
import type { Call, Relation } from "./call.js";

const NUMBER = /^\s*([-+]?\d+)(\.\d+)?([eE][-+]?\d+)?$/;

/** The text of an atomic term. */
export function textOf(term: number, call: Call): string {
  if (isVariable(term) || isCompound(term)) throw call.wrong(term, "an atom, a string or a number");
  const value = call.store.constantOf(term)?.value;
  const text = typeof value === "string" ? value : String(call.exporter.term(term));
  call.meter.spend(text.length);
  return text;
}

/** The text that a string, or a list of codes or characters, spells. */
function spelling(term: number, call: Call): string {
  const { store } = call;
  if (store.constantOf(term)?.type === "string") return textOf(term, call);
  const characters = call.items(term).map((item) => {
    const code = Number(store.integerOf(item));
    if (code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
    const name = isCompound(item) ? undefined : store.nameOf(item);
    if (name !== undefined && /^.$/su.test(name)) return name;
    throw call.wrong(item, "a character or its code");
  });
  return characters.join("");
}

function numberOf(list: number, call: Call): number {
  const text = spelling(list, call);
  const [, whole, fraction, exponent] = NUMBER.exec(text) ?? [];
  if (whole && !fraction && !exponent) return call.store.integer(BigInt(whole));
  if (whole && Number.isFinite(Number(text))) return call.store.constant({ type: "float", value: Number(text) });
  throw call.wrong(list, "the characters of a decimal number");
}

/** The relation between an atomic term and the list that spells it. */
export function spelt(type: "atom" | "string" | "number", as: "codes" | "chars"): Relation {
  return ([whole, list], call) => {
    if (!isVariable(whole)) return [whole, call.store.spell(textOf(whole, call), as)];
    return [
      type === "number" ? numberOf(list, call) : call.store.constant({ type, value: spelling(list, call) }),
      list,
    ];
  };
}

/** `atom_concat/3`, which joins two texts or takes one apart in every way that fits. */
export const atomConcat: Relation = ([front, back, whole], call) => {
  const { store } = call;
  const [start, end, text] = [front, back, whole].map((term) => (isVariable(term) ? undefined : textOf(term, call)));
  if (start !== undefined && end !== undefined) {
    if (text !== undefined) return text === start + end;
    call.meter.check(2 * (start.length + end.length));
    return [front, back, store.atom(start + end)];
  }
  if (text === undefined) throw call.wrong(whole, "the whole atom or both its parts");
  if (start !== undefined) return text.startsWith(start) && [front, store.atom(text.slice(start.length)), whole];
  if (end !== undefined)
    return text.endsWith(end) && [store.atom(text.slice(0, text.length - end.length)), back, whole];
  return (function* () {
    for (let at = 0; at <= text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) {
      call.meter.spend(text.length);
      yield [store.atom(text.slice(0, at)), store.atom(text.slice(at)), whole];
    }
  })();
};
