import english from "../../../natural-language/english.pl?raw";
import type { Example } from "./gallery.js";

export const PROGRAMS: readonly Example[] = [
  {
    title: "Routes",
    summary: "A left-recursive rule over a graph with a cycle",
    state: {
      mode: "prolog",
      goal: "route(oslo, City)",
      program: `% Left recursion and a cycle: ordinary Prolog would never finish.
route(From, To) :- route(From, Via), train(Via, To).
route(From, To) :- train(From, To).

train(oslo, gothenburg).
train(gothenburg, copenhagen).
train(copenhagen, hamburg).
train(copenhagen, stockholm).
train(stockholm, oslo).
`,
    },
  },
  {
    title: "John walks",
    summary: "A definite clause grammar, as in the paper on POPS",
    state: {
      mode: "prolog",
      goal: "phrase(s(Tree), [john, walks, in, parks, with, mary])",
      program: `% A definite clause grammar. Each answer is one reading.
s(s(NP, VP)) --> np(NP), vp(VP).

np(np(NP, PP)) --> np(NP), pp(PP).
np(john)  --> [john].
np(mary)  --> [mary].
np(parks) --> [parks].

vp(vp(VP, PP)) --> vp(VP), pp(PP).
vp(walks) --> [walks].

pp(in(NP))   --> [in], np(NP).
pp(with(NP)) --> [with], np(NP).
`,
    },
  },
  {
    title: "English",
    summary: "Agreement, and a meaning for each reading",
    state: {
      mode: "prolog",
      program: english,
      goal: "phrase(sentence(Meaning), [john, saw, the, man, with, a, telescope])",
    },
  },
  {
    title: "Settings",
    summary: "A grammar over characters, with cuts and library(dcg/basics)",
    state: {
      mode: "prolog",
      goal: 'phrase(settings(Pairs), "width = 80; title = Notes on parsing; ratio = 1.5")',
      program: `% A rule with a cut or a condition runs depth-first, as in any Prolog.
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

settings(Pairs) --> sequence(setting, ";", Pairs).

setting(Key-Value) -->
    blanks, csyms(Codes), blanks, "=", blanks, value(Value),
    { atom_codes(Key, Codes), format("read ~w~n", [Key]) }.

value(Number) --> number(Number), !.
value(Text) --> string_without(";", Codes), { string_codes(Text, Codes) }.
`,
    },
  },
  {
    title: "Endless answers",
    summary: "Answers are found only as they are asked for",
    state: {
      mode: "prolog",
      goal: "fibonacci(N, F, _)",
      program: `% There is no last answer, and the query still starts at once.
fibonacci(0, 0, 1).
fibonacci(N, F, Next) :-
    fibonacci(M, Before, F),
    N is M + 1,
    Next is Before + F.
`,
    },
  },
];
