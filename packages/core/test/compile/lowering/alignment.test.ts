import { expect, test } from "vitest";
import { diagnosticsOf } from "../notation/reading.js";

const TOKENS = "K = /k/ ; V = /v/ ; %allow unused-token K V ;";
const warningsOf = (rules: string) => diagnosticsOf(`${rules} ${TOKENS}`).filter(([code]) => code !== "no-effect");

test.each([
  ['s = "{" (k:K ("=" v:V)?) ** "," "}" ;', '(k:K ("=" v:V)?) ** ","'],
  ["s = (v:V? k:K)+ ;", "(v:V? k:K)+"],
  ["s = (k:K v:V*)* ;", "(k:K v:V*)*"],
  ['s = (k:K "=" v:V | k:K)* ;', '(k:K "=" v:V | k:K)*'],
  ["s = (k:K v:V?){1,3} ;", "(k:K v:V?){1,3}"],
  ["s = (k:K v:V?){0,2} ;", "(k:K v:V?){0,2}"],
  ["s = (k:K v:V?){2} ;", "(k:K v:V?){2}"],
  ["s = _entry* ; _entry = k:K v:V? ;", "_entry*"],
  ["s = _list ; _list = k:K v:V? _list | ;", "_list"],
  ['s = ("(" (k:K v:V?)* ")")* ;', "(k:K v:V?)*"],
])("%s", (rules, at) => expect(warningsOf(rules)).toEqual([["misaligned-fields", at]]));

test.each([
  's = "{" entry ** "," "}" ; entry = k:K ("=" v:V)? ;',
  's = (k:K "=" v:V) ** "," ;',
  "s = (k:K | v:V)* ;",
  's = (k:K ("=" v:V | ":" v:K))* ;',
  "s = k:K* v:V* ;",
  "s = (k:K v:V){0,3} ;",
  's = k:K ** op:("+" | "-") ;',
  's = k:K (op:"+" k:K)* ;',
  's = ("(" (k:K v:V)* ")")* ;',
  "s = _entry* ; _entry = k:K v:V? -> entry ;",
  "s = (k:K v:V?)* ; %text s ;",
])("%s is in step", (rules) => expect(warningsOf(rules)).toEqual([]));
