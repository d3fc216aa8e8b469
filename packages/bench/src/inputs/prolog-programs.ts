const QUEENS = `
  queens(N, Queens) :- numlist(1, N, Rows), place(Rows, [], Queens).
  place([], Queens, Queens).
  place(Rows, Placed, Queens) :- select(Q, Rows, Rest), safe(Placed, Q, 1), place(Rest, [Q|Placed], Queens).
  safe([], _, _).
  safe([P|Ps], Q, D) :- Q =\\= P + D, Q =\\= P - D, E is D + 1, safe(Ps, Q, E).`;

/** Pure searches, for the workers. Each has the goal `search(X)`. */
export const SEARCHES = {
  "10 queens, on the board": `${QUEENS} search(X) :- queens(10, X).`,
  "10 queens, board-less": `:- boardless place/3, safe/3. ${QUEENS} search(X) :- queens(10, X).`,
  "A wide stage with one answer, then 10 queens": `${QUEENS}
    search(X) :- between(1, 20000, N), N =:= 10, queens(N, X).`,
};

const CSV = Array.from({ length: 2000 }, (_, row) => `${row},name${row % 97},"say ""${row}"", twice",${row * 7}\\n`);

/** Programs that need an order. Each has the goal `result(X)`, whose one answer is a number. */
export const ORDERED = {
  "nrev, 30 items 4,000 times": `
    app([], L, L).
    app([X|Xs], L, [X|Ys]) :- app(Xs, L, Ys).
    nrev([], []).
    nrev([X|Xs], R) :- nrev(Xs, Front), app(Front, [X], R).
    result(X) :- numlist(1, 30, L), forall(between(1, 4000, _), nrev(L, _)), nrev(L, [X|_]).`,
  "zebra, 20 times": `
    in(X, [X|_]).
    in(X, [_|Xs]) :- in(X, Xs).
    left(A, B, [A, B|_]).
    left(A, B, [_|Xs]) :- left(A, B, Xs).
    beside(A, B, Xs) :- left(A, B, Xs).
    beside(A, B, Xs) :- left(B, A, Xs).
    street(Hs) :-
      Hs = [h(_, norwegian, _, _, _), _, h(_, _, _, milk, _), _, _],
      in(h(red, english, _, _, _), Hs), in(h(_, spanish, dog, _, _), Hs), in(h(green, _, _, coffee, _), Hs),
      in(h(_, ukrainian, _, tea, _), Hs), left(h(ivory, _, _, _, _), h(green, _, _, _, _), Hs),
      in(h(_, _, snails, _, winston), Hs), in(h(yellow, _, _, _, kools), Hs),
      beside(h(_, _, _, _, chesterfield), h(_, _, fox, _, _), Hs), beside(h(_, _, _, _, kools), h(_, _, horse, _, _), Hs),
      in(h(_, _, _, juice, lucky), Hs), in(h(_, japanese, _, _, parliament), Hs),
      beside(h(_, norwegian, _, _, _), h(blue, _, _, _, _), Hs), in(h(_, _, zebra, _, _), Hs), in(h(_, _, _, water, _), Hs).
    result(X) :- findall(Hs, (between(1, 20, _), street(Hs)), All), length(All, X).`,
  "queens, all solutions of 9": `${QUEENS}
    result(X) :- findall(Qs, queens(9, Qs), All), length(All, X).`,
  "tak(21, 14, 7)": `
    tak(X, Y, Z, A) :- X =< Y, Z = A.
    tak(X, Y, Z, A) :- X > Y, X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
      tak(X1, Y, Z, A1), tak(Y1, Z, X, A2), tak(Z1, X, Y, A3), tak(A1, A2, A3, A).
    result(X) :- tak(21, 14, 7, X), !.`,
  "A DCG for CSV, 2,000 rows": `
    rows([Row|Rows]) --> row(Row), "\\n", !, rows(Rows).
    rows([]) --> [].
    row([Field|Fields]) --> field(Codes), { atom_codes(Field, Codes) }, ( "," -> row(Fields) ; { Fields = [] } ).
    field(Codes) --> "\\"", !, quoted(Codes).
    field(Codes) --> bare(Codes).
    quoted([34|Cs]) --> "\\"\\"", !, quoted(Cs).
    quoted([]) --> "\\"", !.
    quoted([C|Cs]) --> [C], quoted(Cs).
    bare([C|Cs]) --> [C], { C \\== 44, C \\== 10 }, !, bare(Cs).
    bare([]) --> [].
    text('${CSV.join("")}').
    result(X) :- text(Text), atom_codes(Text, Codes), phrase(rows(Rows), Codes), length(Rows, X).`,
};

const SEQ = 'seq([]) --> []. seq([C|Cs]) --> [C], seq(Cs). all(Cs) --> seq(Cs), ";".';

/** Grammars whose rule `all` builds a list of the codes before a semicolon. */
export const LIST_BUILDERS = {
  "with a cut": 'all([]) --> ";", !. all([C|Cs]) --> [C], all(Cs).',
  "pure, board-less": `:- boardless seq//1. ${SEQ}`,
  "pure, with no declaration": SEQ,
};
