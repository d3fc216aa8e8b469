/** The common predicates of `library(lists)`, `apply`, `pairs` and `option`, and a few for text. See also `lists.ts`. */
export const COLLECTIONS = /* prolog */ `
% Where a list is not the first argument, the clause for its end still leaves no choice: every argument is looked at.
memberchk(X, [Y|Ys]) :- ( X = Y -> true ; memberchk(X, Ys) ).
append([], []).
append([List|Lists], All) :- append(List, Rest, All), append(Lists, Rest).
prefix(Part, Whole) :- append(Part, _, Whole).
selectchk(X, List, Rest) :- select(X, List, Rest0), !, Rest = Rest0.
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).
proper_length(List, Length) :- is_list(List), length(List, Length).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
permutation(Xs, Ys) :- same_length(Xs, Ys), '$permutation'(Xs, Ys).
'$permutation'([], []).
'$permutation'([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), '$permutation'(Rest, Ys).
nth0(Index, List, X, Rest) :-
    ( integer(Index) -> Index >= 0, length(Front, Index) ; true ),
    append(Front, [X|Back], List), append(Front, Back, Rest), length(Front, Index).
nth1(Index, List, X, Rest) :- ( integer(Index) -> Before is Index - 1 ; true ), nth0(Before, List, X, Rest), Index is Before + 1.
delete([], _, []).
delete([X|Xs], Gone, Kept) :- ( X \\= Gone -> Kept = [X|Rest] ; Kept = Rest ), delete(Xs, Gone, Rest).
flatten(Tree, List) :- '$flatten'(Tree, Flat, []), List = Flat.
'$flatten'(X, [X|Tail], Tail) :- var(X), !.
'$flatten'([], Tail, Tail) :- !.
'$flatten'([X|Xs], List, Tail) :- !, '$flatten'(X, List, Middle), '$flatten'(Xs, Middle, Tail).
'$flatten'(X, [X|Tail], Tail).

sumlist(List, Sum) :- sum_list(List, Sum).
max_list([X|Xs], Max) :- ( Xs = [Y|Ys] -> Z is max(X, Y), max_list([Z|Ys], Max) ; Max = X ).
min_list([X|Xs], Min) :- ( Xs = [Y|Ys] -> Z is min(X, Y), min_list([Z|Ys], Min) ; Min = X ).
max_member(Max, List) :- sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- msort(List, [Min|_]).
plus(X, Y, Z) :- ( var(Z) -> Z is X + Y ; var(Y) -> Y is Z - X ; X is Z - Y ).
divmod(X, Y, Quotient, Remainder) :- Quotient is X div Y, Remainder is X mod Y.

option(Option, Options) :-
    Option =.. [Name, Value], Probe =.. [Name, Found],
    ( memberchk(Probe, Options) -> true ; memberchk(Name = Found, Options) ), Value = Found.
option(Option, Options, Default) :-
    Option =.. [Name, Value], Probe =.. [Name, Found], ( option(Probe, Options) -> Value = Found ; Value = Default ).

string_code(Index, Text, Code) :- Index > 0, Before is Index - 1, sub_atom(Text, Before, 1, _, Char), char_code(Char, Code).
is_alpha(Code) :- code_type(Code, alpha).
is_alnum(Code) :- code_type(Code, alnum).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_lower(Code) :- code_type(Code, lower).
is_upper(Code) :- code_type(Code, upper).
is_punct(Code) :- code_type(Code, punct).
is_space(Code) :- code_type(Code, space).
is_white(Code) :- code_type(Code, white).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).
normalize_space(Sink, Text) :-
    split_string(Text, " \\t\\n\\r\\f\\v", "", Parts), delete(Parts, "", Words),
    atomic_list_concat(Words, ' ', Joined), '$format'(Sink, "~w", [Joined]).

subtract(Set, Gone, Rest) :- '$divide'(Set, Gone, _, Rest).
intersection(A, B, Both) :- '$divide'(A, B, Both, _).
union(A, B, Either) :- subtract(A, B, Only), append(Only, B, Either).
subset(Part, Whole) :- subtract(Part, Whole, []).
'$divide'([], _, [], []).
'$divide'([X|Xs], Set, In, Out) :-
    ( memberchk(X, Set) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ), '$divide'(Xs, Set, Ins, Outs).
is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).
list_to_set(List, Set) :-
    '$numbered'(List, 0, Pairs), sort(1, @<, Pairs, Firsts), sort(2, @<, Firsts, InOrder), pairs_keys(InOrder, Set).
'$numbered'([], _, []).
'$numbered'([X|Xs], N, [X-N|Pairs]) :- Next is N + 1, '$numbered'(Xs, Next, Pairs).

% A merge sort, which drops an item that compares as = to another.
predsort(Compare, List, Sorted) :-
    (   List = [_, _|_]
    ->  length(List, Length), Half is Length // 2, length(Front, Half), append(Front, Back, List),
        predsort(Compare, Front, Xs), predsort(Compare, Back, Ys), '$merge'(Xs, Ys, Compare, Sorted)
    ;   Sorted = List
    ).
'$merge'([], Ys, _, Ys) :- !.
'$merge'(Xs, [], _, Xs) :- !.
'$merge'([X|Xs], [Y|Ys], Compare, Merged) :-
    call(Compare, Order, X, Y), !,
    (   Order = (<) -> Merged = [X|Rest], '$merge'(Xs, [Y|Ys], Compare, Rest)
    ;   Order = (>) -> Merged = [Y|Rest], '$merge'([X|Xs], Ys, Compare, Rest)
    ;   Order = (=), '$merge'([X|Xs], Ys, Compare, Merged)
    ).

maplist(_, [], [], []).
maplist(Goal, [X|Xs], [Y|Ys], [Z|Zs]) :- call(Goal, X, Y, Z), maplist(Goal, Xs, Ys, Zs).
maplist(_, [], [], [], []).
maplist(Goal, [W|Ws], [X|Xs], [Y|Ys], [Z|Zs]) :- call(Goal, W, X, Y, Z), maplist(Goal, Ws, Xs, Ys, Zs).
foldl(_, [], Value, Value).
foldl(Goal, [X|Xs], V0, V) :- call(Goal, X, V0, V1), foldl(Goal, Xs, V1, V).
foldl(_, [], [], Value, Value).
foldl(Goal, [X|Xs], [Y|Ys], V0, V) :- call(Goal, X, Y, V0, V1), foldl(Goal, Xs, Ys, V1, V).
foldl(_, [], [], [], Value, Value).
foldl(Goal, [X|Xs], [Y|Ys], [Z|Zs], V0, V) :- call(Goal, X, Y, Z, V0, V1), foldl(Goal, Xs, Ys, Zs, V1, V).
include(Test, List, In) :- partition(Test, List, In, _).
exclude(Test, List, Out) :- partition(Test, List, _, Out).
partition(_, [], [], []).
partition(Test, [X|Xs], In, Out) :-
    ( call(Test, X) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ), partition(Test, Xs, Ins, Outs).
partition(_, [], [], [], []).
partition(Compare, [X|Xs], Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order = (<) -> Less = [X|Ls], partition(Compare, Xs, Ls, Equal, Greater)
    ;   Order = (=) -> Equal = [X|Es], partition(Compare, Xs, Less, Es, Greater)
    ;   Order = (>), Greater = [X|Gs], partition(Compare, Xs, Less, Equal, Gs)
    ).
scanl(_, [], Value, [Value]).
scanl(Goal, [X|Xs], V0, [V0|Values]) :- call(Goal, X, V0, V1), scanl(Goal, Xs, V1, Values).
convlist(_, [], []).
convlist(Goal, [X|Xs], List) :- ( call(Goal, X, Y) -> List = [Y|Ys] ; List = Ys ), convlist(Goal, Xs, Ys).

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- pairs_keys_values(Pairs, Keys, Values).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
transpose_pairs(Pairs, Sorted) :- pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), keysort(Flipped, Sorted).
map_list_to_pairs(Goal, Values, Pairs) :- maplist(Goal, Values, Keys), pairs_keys_values(Pairs, Keys, Values).
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$same_key'(Pairs, Key, Values, Rest), group_pairs_by_key(Rest, Groups).
'$same_key'([Other-Value|Pairs], Key, [Value|Values], Rest) :- Other == Key, !, '$same_key'(Pairs, Key, Values, Rest).
'$same_key'(Rest, _, [], Rest).
clumped(Items, Counts) :- pairs_keys(Pairs, Items), group_pairs_by_key(Pairs, Groups), '$counted'(Groups, Counts).
'$counted'([], []).
'$counted'([Key-Values|Groups], [Key-Count|Counts]) :- length(Values, Count), '$counted'(Groups, Counts).
`;
