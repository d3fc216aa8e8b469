% How a clause is picked and tried: guards, conditions, loops, and lists as input.
remember(X) :- assertz(last(X, seen)), assertz(option(X, 1)), assertz(prefix(X, 2)).
recall(X-A-B-C) :- last(X, A), option(X, B), prefix(X, C).
kind(X, K) :- ( var(X) -> K = var ; X = f(Y), Y > 0 -> K = pos ; X = f(_) -> K = f ; X = [a,b|T], T \= [] -> K = long ; \+ X = g(1) -> K = other ; K = g ).
undo(X, Y) :- ( X = 1, Y = 2, X > Y -> true ; var(X), var(Y) ).
guard(X, Y, one) :- X = f(Z), Y is Z + 1, Y > 5, !.
guard(X, _, two) :- nonvar(X), X \= g.
guard(_, _, three).
loop(0, A, B, A-B) :- !.
loop(N, A, B, R) :- M is N - 1, loop(M, B, A, R).
tok(a) --> "a".
tok(ab) --> "ab".
tok(any(C)) --> [C].
tok(none) --> [].
tok(x) --> [x].

?- remember(a), recall(X).
% [[a-seen-1-2]]
?- member(X, [_, f(1), f(0), [a,b,c], [a,b], g(1), g(_), z]), kind(X, K).
% [[A,var],[f(1),pos],[f(0),f],[[a,b,c],long],[[a,b],other],[g(1),g],[g(B),g],[z,other]]
?- undo(X, Y).
% [[A,B]]
?- member(X, [f(9), f(1), g]), guard(X, Y, R).
% [[f(9),10,one],[f(1),A,two],[f(1),B,three],[g,C,three]]
?- catch(guard(_, _, R), error(E, _), true).
% [[A,instantiation_error]]
?- loop(3, a, b, R).
% [[b-a]]
?- member(L, [`ab`, [x], [X], [200], [], [1.0]]), phrase(tok(T), L, R).
% [[[97,98],A,a,[98]],[[97,98],B,ab,[]],[[97,98],C,any(97),[98]],[[97,98],D,none,[97,98]],[[x],E,any(x),[]],[[x],F,none,[x]],[[x],G,x,[]],[[97],97,a,[]],[[H],H,any(H),[]],[[I],I,none,[I]],[[x],x,x,[]],[[200],J,any(200),[]],[[200],K,none,[200]],[[],L,none,[]],[[1.0],M,any(1.0),[]],[[1.0],N,none,[1.0]]]
?- dif(X, 0'a), phrase(tok(T), [X], R).
% [[A,any(A),[]],[B,none,[B]],[x,x,[]]]
?- length(_L, 300), maplist(=(0x1F600), _L), atom_codes(_A, [0'a|_L]), atom_codes(_A, _M), length(_M, N), _M = [_|_K], _K == _L, atom_chars(_A, _Cs), last(_Cs, _C), char_code(_C, Z).
% []
