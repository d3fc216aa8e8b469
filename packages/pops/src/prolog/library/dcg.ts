/** `library(dcg/basics)`, over character codes, and `library(dcg/high_order)`. Given a value, most also write it. */
export const DCG = /* prolog */ `
:- meta_predicate sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?), foreach(0, //, ?, ?), foreach(0, //, //, ?, ?).
:- depth_first(string//1), depth_first(sequence//2).

eos([], []).
remainder(Rest, Rest, []).
eol --> ( "\\n" -> [] ; "\\r\\n" -> [] ; eos ).

string([]) --> [].
string([C|Cs]) --> [C], string(Cs).
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops }, '$without'(List, Codes).
'$without'(Stops, [C|Cs]) --> [C], { \\+ memberchk(C, Stops) }, !, '$without'(Stops, Cs).
'$without'(_, []) --> [].

white --> [C], { nonvar(C), code_type(C, white) }.
whites --> ( white -> whites ; [] ).
blank --> [C], { nonvar(C), code_type(C, space) }.
blanks --> ( blank -> blanks ; [] ).
blanks_to_nl --> ( "\\n" -> [] ; blank -> blanks_to_nl ; eos ).
nonblank(C) --> [C], { code_type(C, graph) }.
nonblanks([C|Cs]) --> nonblank(C), !, nonblanks(Cs).
nonblanks([]) --> [].

alpha_to_lower(Lower) --> [C],
    { nonvar(C) -> code_type(C, alpha), code_type(Other, to_lower(C)), Lower = Other ; Lower = C }.
prolog_var_name(Name) --> [C], { C == 0'_ -> true ; code_type(C, upper) }, csyms(Cs), { atom_codes(Name, [C|Cs]) }.
csym(C) --> [C], { nonvar(C), code_type(C, csym) }.
csyms([C|Cs]) --> csym(C), !, csyms(Cs).
csyms([]) --> [].
atom(Atom) --> { nonvar(Atom) }, '$written'("~w", Atom).

digit(C) --> [C], { code_type(C, digit) }.
digits([C|Cs]) --> digit(C), !, digits(Cs).
digits([]) --> [].
xdigit(Weight) --> [C], { code_type(C, xdigit(Weight)) }.
xdigits([Weight|Weights]) --> xdigit(Weight), !, xdigits(Weights).
xdigits([]) --> [].

integer(N) --> { integer(N) }, !, '$written'("~d", N).
integer(N) --> '$signed'(Codes, []), { number_codes(N, Codes) }.
float(X) --> { float(X) }, !, '$written'("~w", X).
float(X) --> number(X), { float(X) }.
number(N) --> { nonvar(N) }, !, '$written'("~w", N).
number(N) -->
    '$signed'(Codes, Fraction),
    ( ".", '$digits'(Digits, Exponent) -> { Fraction = [0'.|Digits] } ; { Fraction = Exponent } ),
    ( ( "e" ; "E" ) -> '$signed'(Power, []), { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { number_codes(N, Codes) }.
xinteger(N) --> { integer(N) }, !, '$written'("~16r", N).
xinteger(N) --> xdigit(First), '$hexadecimal'(First, Value), { N = Value }.
'$hexadecimal'(Before, N) --> ( xdigit(Weight) -> { After is 16 * Before + Weight }, '$hexadecimal'(After, N) ; { N = Before } ).

% These read one digit or more into a difference list.
'$signed'(Codes, Tail) --> ( "-" -> { Codes = [0'-|Digits] } ; "+" -> { Codes = Digits } ; { Codes = Digits } ), '$digits'(Digits, Tail).
'$digits'([C|Cs], Tail) --> digit(C), ( '$digits'(Cs, Tail) -> [] ; { Cs = Tail } ).
'$written'(Template, Value, S0, S) :- '$format'(codes(S0, S), Template, [Value]).

optional(Match, Default) --> ( Match -> [] ; Default ).

sequence(Item, [X|Xs]) --> call(Item, X), sequence(Item, Xs).
sequence(_, []) --> [].
sequence(Item, Separator, Xs) --> '$separated'(Item, Separator, Xs).
sequence(Open, Item, Separator, Close, Xs) --> Open, '$separated'(Item, Separator, Xs), Close, !.
'$separated'(Item, Separator, [X|Xs]) -->
    call(Item, X), ( Separator, { Xs = [_|_] } -> !, '$separated'(Item, Separator, Xs) ; { Xs = [] } ).
'$separated'(_, _, []) --> [].

foreach(Generator, Body) --> foreach(Generator, Body, []).
foreach(Generator, Body, Separator) --> { findall(Body, Generator, Bodies) }, '$each'(Bodies, Separator).
'$each'([], _) --> [].
'$each'([Body|Bodies], Separator) --> Body, ( { Bodies == [] } -> [] ; Separator, '$each'(Bodies, Separator) ).
`;
