:- dynamic fact/1, rule/2, count/1.
p(1). p(2). p(2). p(3).
first(X) :- p(X), !.
size(X, S) :- ( X < 2 -> S = small ; X < 3 -> S = medium ; S = large ).
through(X) :- ( p(X), X > 1, ! ; X = none ).
through(last).
local(X) :- ( p(X), ! -> true ; X = none ).
local(last).
age(ann, 7, a). age(bo, 5, b). age(cy, 7, a). age(di, 5, a).
fact(1). fact(2).
rule(X, Y) :- p(X), !, Y = X.
count(0).
next(N) :- retract(count(M)), N is M + 1, assertz(count(N)).
solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(G) :- clause(G, Body), solve(Body).
nat(0). nat(s(N)) :- nat(N).
up(0). up(N) :- up(M), N is M + 1.
:- table fib/2.
fib(0, 1) :- !.
fib(1, 1) :- !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.
:- table path/2, risky/1.
path(X, Y) :- path(X, Z), edge(Z, Y), \+ blocked(Y).
path(X, Y) :- edge(X, Y).
edge(a, b). edge(b, c). edge(c, a). edge(c, d). edge(d, e).
blocked(d).
risky(X) :- risky(Y), X is 1 // Y.
risky(0).
alias(X, Y) :- ( X = Z, Y = Z ; Z = 1, Y = f(Z) ; ( Z = X ; Z = 2 ), Y = g(Z) ).
kind(1.5, float). kind("s", string). kind([], nil). kind('[]', atom). kind(100000000000000000000, big). kind(f(2.5), inner).
:- table soft/2.
soft(X, Y) :- ( member(Y, [1, 2]), Y >= X *-> true ; X > 5 -> Y = high ).

?- first(X).
% [[1]]
?- p(X), size(X, S).
% [[1,small],[2,medium],[2,medium],[3,large]]
?- through(X).
% [[2]]
?- local(X).
% [[1],[last]]
?- p(X), call(!).
% [[1],[2],[2],[3]]
?- G = (p(X), !), ( G ; X = 9 ).
% [[(p(1),!),1],[(p(9),!),9]]
?- ( p(X) *-> X > 1 ; X = none ).
% [[2],[2],[3]]
?- ( fail *-> X = 1 ; X = none ).
% [[none]]
?- p(X), \+ X = 2.
% [[1],[3]]
?- once(p(X)), ignore(fail), ignore(p(Y)), not(fail).
% [[1,1]]
?- forall(p(X), X > 0), \+ forall(p(X), X > 1).
% [[A]]
?- call(age, N, 7, _), G = age(N), call(G, A, B).
% [[ann,age(ann),7,a],[cy,age(cy),7,a]]
?- call(;, X = 1, X = 2).
% [[1],[2]]
?- call(1).
% error(type_error(callable,1))
?- call(_).
% error(instantiation_error)
?- G = nothing, call(G, 1).
% error(existence_error(procedure,nothing/1))
?- findall(X-Y, (p(X), X < 3, Y = X), L), findall(Z, fail, E, T).
% [[A,B,[1-1,2-2,2-2],C,D,D]]
?- bagof(N, age(N, A, G), L).
% [[A,5,a,[di]],[B,5,b,[bo]],[C,7,a,[ann,cy]]]
?- bagof(N, G^age(N, A, G), L).
% [[A,B,5,[bo,di]],[C,D,7,[ann,cy]]]
?- setof(A-Ns, setof(N, G^age(N, A, G), Ns), L).
% [[A,B,C,D,[5-[bo,di],7-[ann,cy]]]]
?- bagof(X, fail, L).
% []
?- bagof(X, member(X-Y, [1-A, 2-B, 3-A]), L), X = x, Y == A.
% [[x,A,A,B,[1,3]]]
?- setof(X, p(X), [H|T]).
% [[A,1,[2,3]]]
?- aggregate_all(count, p(_), C), aggregate_all(sum(X), p(X), S), aggregate_all(max(X), p(X), M), aggregate_all(set(X), p(X), U).
% [[4,A,8,3,[1,2,3]]]
?- aggregate_all(max(A, N), age(N, A, _), M), aggregate_all(min(A, N), age(N, A, _), L).
% [[A,B,max(7,ann),min(5,bo)]]
?- catch((p(X), X > 1, throw(got(X))), got(Y), true).
% [[A,2]]
?- catch(catch(throw(a), b, X = inner), a, X = outer).
% [[outer]]
?- catch(p(X), _, true), X > 2, throw(late).
% thrown(late)
?- catch((p(X), ( X > 2 -> throw(big) ; true )), big, X = caught).
% [[1],[2],[2],[caught]]
?- catch(findall(X, (p(X), X > 2, throw(oops)), _), oops, true), findall(Y, p(Y), L).
% [[A,B,[1,2,2,3]]]
?- catch(X is 1 // 0, error(E, _), true).
% [[A,evaluation_error(zero_divisor)]]
?- X is foo + 1.
% error(type_error(evaluable,foo/0))
?- X is _ + 1.
% error(instantiation_error)
?- atom_length(_, _).
% error(instantiation_error)
?- arg(a, f(x), _).
% error(type_error(integer,a))
?- catch(risky(_), error(E, _), true).
% [[evaluation_error(zero_divisor)]]
?- dif(X, Y), p(X), p(Y), X + Y < 5.
% [[1,2],[1,2],[1,3],[2,1],[2,1],[3,1]]
?- dif(f(X, Y), f(1, 2)), member(X, [1, 3]), member(Y, [2, 4]).
% [[1,4],[3,2],[3,4]]
?- dif(X, Y), X = Y.
% []
?- dif(X, Y), X = Z, Y = Z.
% []
?- dif(X, a), X \= a, X = b.
% [[b]]
?- ( dif(X, 1), fail ; X = 1 ).
% [[1]]
?- fact(X), assertz(fact(3)), findall(Y, fact(Y), L), retract(fact(3)).
% [[1,A,[1,2,3]],[2,B,[1,2,3]]]
?- asserta(fact(0)), findall(X, fact(X), L), retract(fact(0)).
% [[A,[0,1,2]]]
?- next(A), next(B), retractall(count(_)), \+ count(_).
% [[1,2]]
?- assertz((made(X) :- p(X), X > 1, !)), assertz(made(9)), made(Y).
% [[A,2]]
?- clause(rule(A, B), Body), rule(X, Y).
% [[A,B,(p(A),!,B=A),1,1]]
?- assertz(twin(X, X, _)), twin(a, Y, Z), retract((twin(_, _, _) :- true)).
% [[A,a,B]]
?- assertz(p(4)).
% error(permission_error(modify,static_procedure,p/1))
?- solve(nat(s(s(X)))), !.
% [[0]]
?- up(N), N > 3, !.
% [[4]]
?- nb_setval(k, f(1)), ( nb_setval(k, f(2)), fail ; nb_getval(k, V) ).
% [[f(2)]]
?- fib(100, F).
% [[573147844013817084101]]
?- setof(Y, path(a, Y), L), \+ path(a, e), ( path(a, c) -> R = yes ; R = no ).
% [[A,[a,b,c],yes]]
?- subsumes_term(f(_), f(a)), \+ subsumes_term(f(a), f(_)), \+ subsumes_term(f(X, X), f(_, _)).
% [[A]]
?- lists:append(X, [b], [a, b]), G = lists:member(Y, X), G.
% [[[a],lists:member(a,[a]),a]]
?- alias(A, B).
% [[A,A],[B,f(1)],[C,g(C)],[D,g(2)]]
?- member(K, [1.5, 2.5, "s", [], '[]', 100000000000000000000, f(2.5), f(1.5)]), kind(K, V).
% [[1.5,float],["s",string],[[],nil],['[]',atom],[100000000000000000000,big],[f(2.5),inner]]
?- G = (fail, 1), call(G).
% error(type_error(callable,(fail,1)))
?- assertz((made(_) :- true, 1)).
% error(type_error(callable,(true,1)))
?- dif(_X, _Y), copy_term(_X-_Y, A-B), ( A = B ; A = 1, B = 2 ).
% [[1,2]]
?- findall(_X, dif(_X, a), [Y]), member(Y, [a, b]).
% [[b]]
?- current_predicate(size/N), \+ current_predicate(nothing/_).
% [[2]]
?- current_output(_S), write(_S, 'A'), writeq(_S, 'A'), nl(_S), format(_S, "~w", [b]).
% "A'A'\nb"-[[]]
?- write(nowhere, a).
% error(existence_error(stream,nowhere))
?- member(X, [1, 3, 9]), findall(_Y, soft(X, _Y), _All), msort(_All, All).
% [[1,[1,2]],[3,[]],[9,[high]]]
