/**
 * The predicates of the library that the board runs too, so each program gets a copy of them. They are board-less, since
 * each walks down a list. None calls another, so a program can define any of them and leave the rest as they are.
 */
export const LISTS = `
member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).

last([X], X).
last([_, Y|Ys], X) :- last([Y|Ys], X).

sum_list([], 0).
sum_list([X], Sum) :- Sum is 0 + X.
sum_list([X, Y|Ys], Sum) :- Z is X + Y, sum_list([Z|Ys], Sum).

maplist(_, []).
maplist(Goal, [X|Xs]) :- call(Goal, X), maplist(Goal, Xs).
maplist(_, [], []).
maplist(Goal, [X|Xs], [Y|Ys]) :- call(Goal, X, Y), maplist(Goal, Xs, Ys).
`;
