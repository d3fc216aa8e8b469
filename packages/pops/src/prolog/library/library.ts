import { once } from "@cfg/core/internal/compile";
import type { Database } from "../load/database.js";
import { Loader } from "../load/loader.js";
import { COLLECTIONS } from "./collections.js";
import { CONTROL } from "./control.js";
import { DCG } from "./dcg.js";
import { ORDERED_COLLECTIONS } from "./ordered.js";

/** The library's predicates that the depth-first machine supplies itself. Each needs an order. */
export const PRIMITIVES = [
  "$enter/3",
  "$cut/1",
  "$catch/3",
  "$caught/1",
  "throw/1",
  "dif/2",
  "$bag/1",
  "$collect/2",
  "$collected/3",
  "clause/2",
  "$format/3",
  "current_op/3",
  "current_predicate/1",
] as const;

/** The same, for those that also leave something behind when they are backtracked over. */
export const EFFECTS = [
  "asserta/1",
  "assertz/1",
  "retract/1",
  "$dynamic/1",
  "abolish_all_tables/0",
  "nb_setval/2",
  "nb_getval/2",
  "format/2",
  "$write/2",
  "$capture/0",
  "$captured/1",
  "statistics/2",
] as const;

/** The predicates that every program can call. They are loaded once, and a program's own never take their place in here. */
export const library: () => Database = /* @__PURE__ */ once(() => {
  const loader = new Loader();
  for (const key of [...PRIMITIVES, ...EFFECTS]) {
    const [name, arity] = key.split("/");
    const effects = EFFECTS.some((one) => one === key);
    Object.assign(loader.predicate(name, Number(arity)), { foreign: true, ordered: "is a primitive", effects });
  }
  return loader.load({ text: CONTROL + COLLECTIONS + ORDERED_COLLECTIONS + DCG, file: "library" }).database;
});
