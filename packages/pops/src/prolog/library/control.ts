/**
 * Control, errors, clauses and output. Where a goal is written out, the compiler handles the control constructs itself.
 * The definitions here are for a goal that is only known when it is called, and are why some seem to call themselves.
 */
export const CONTROL = /* prolog */ `
:- meta_predicate '->'(0, 0), '*->'(0, 0), bagof(?, ^, -), setof(?, ^, -), aggregate_all(?, 0, -), aggregate(?, ^, -),
    call_dcg(//, ?, ?), phrase(//, ?, ?).

% '$body'(Goal, Mark) runs a goal in which a cut drops the choices that were made since the mark.
'$body'((A, B), Mark) :- !, '$body'(A, Mark), '$body'(B, Mark).
'$body'(!, Mark) :- !, '$cut'(Mark).
'$body'((If -> Then ; Else), Mark) :- !, ( call(If) -> '$body'(Then, Mark) ; '$body'(Else, Mark) ).
'$body'((If *-> Then ; Else), Mark) :- !, ( call(If) *-> '$body'(Then, Mark) ; '$body'(Else, Mark) ).
'$body'((A ; B), Mark) :- !, ( '$body'(A, Mark) ; '$body'(B, Mark) ).
'$body'((If -> Then), Mark) :- !, ( call(If) -> '$body'(Then, Mark) ).
'$body'((If *-> Then), Mark) :- !, call(If), '$body'(Then, Mark).
'$body'(Goal, _) :- call(Goal).

'$call'(Goal) :- '$enter'(Goal, Body, Mark), '$body'(Body, Mark).
(A, B) :- '$call'((A, B)).
(A ; B) :- '$call'((A ; B)).
'|'(A, B) :- '$call'((A ; B)).
(A -> B) :- '$call'((A -> B)).
(A *-> B) :- '$call'((A *-> B)).
! :- !.
true.
\\+ Goal :- \\+ call(Goal).
not(Goal) :- \\+ call(Goal).
tnot(Goal) :- \\+ call(Goal).
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).
forall(Condition, Action) :- \\+ ( call(Condition), \\+ call(Action) ).
time(Goal) :- call(Goal).
apply(Goal, Arguments) :- must_be(list, Arguments), Call =.. [call, Goal|Arguments], call(Call).
_ ^ Goal :- call(Goal).
A = A.
A \\= B :- A \\= B.
A is B :- A is B.
A < B :- A < B.
A > B :- A > B.
A =< B :- A =< B.
A >= B :- A >= B.
A =:= B :- A =:= B.
A =\\= B :- A =\\= B.

:- depth_first(repeat/0).
repeat :- between(1, inf, _).

% '$phrase'(Body, S0, S, Goal) translates the body of a grammar rule.
'$phrase'(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
'$phrase'((A, B), S0, S, (GoalA, GoalB)) :- !, '$phrase'(A, S0, S1, GoalA), '$phrase'(B, S1, S, GoalB).
'$phrase'((A -> B), S0, S, (GoalA -> GoalB)) :- !, '$phrase'(A, S0, S1, GoalA), '$phrase'(B, S1, S, GoalB).
'$phrase'((A *-> B), S0, S, (GoalA *-> GoalB)) :- !, '$phrase'(A, S0, S1, GoalA), '$phrase'(B, S1, S, GoalB).
'$phrase'((A ; B), S0, S, (GoalA ; GoalB)) :- !, '$phrase'(A, S0, S, GoalA), '$phrase'(B, S0, S, GoalB).
'$phrase'('|'(A, B), S0, S, Goal) :- !, '$phrase'((A ; B), S0, S, Goal).
'$phrase'(\\+ A, S0, S, (\\+ Goal, S0 = S)) :- !, '$phrase'(A, S0, _, Goal).
'$phrase'({Goal}, S0, S, (Goal, S0 = S)) :- !.
'$phrase'({}, S0, S, S0 = S) :- !.
'$phrase'(!, S0, S, (!, S0 = S)) :- !.
'$phrase'(List, S0, S, S0 = Whole) :- is_list(List), !, append(List, S, Whole).
'$phrase'([X|Xs], _, _, _) :- !, type_error(list_or_partial_list, [X|Xs]).
'$phrase'(String, S0, S, Goal) :- string(String), !, string_codes(String, Codes), '$phrase'(Codes, S0, S, Goal).
'$phrase'(Rule, S0, S, call(Rule, S0, S)).

'$rule'(Body, S0, S) :- ( var(Body) -> call(Body) ; '$phrase'(Body, S0, S, Goal), call(Goal) ).
call_dcg(Body, S0, S) :- '$rule'(Body, S0, S).
phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :- phrase(Body, List, Rest).

% A lambda is copied for each call, but for the variables in Free/[Parameters].
'>>'(Parameters, Body) :- '$lambda'(Parameters, Body, []).
'>>'(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).
'>>'(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A, B]).
'>>'(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A, B, C]).
'>>'(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A, B, C, D]).
'>>'(Parameters, Body, A, B, C, D, E) :- '$lambda'(Parameters, Body, [A, B, C, D, E]).
'$lambda'(Parameters, Body, Arguments) :-
    copy_term(Parameters-Body, Copy-Goal),
    ( Parameters = Free/_ -> Copy = Free/List ; Copy = List ),
    append(List, More, Arguments), Call =.. [call, Goal|More], call(Call).

acyclic_term(_).
compound_name_arguments(Term, Name, Arguments) :- Term =.. [Name|Arguments], must_be(compound, Term).
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity), must_be(compound, Term).
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Part, Argument).
subsumes_term(General, Specific) :-
    \\+ \\+ ( term_variables(Specific, Before), General = Specific, term_variables(Before, After), Before == After ).

% '$catch' succeeds at once, and once more with Caught bound if a ball is thrown before '$caught' binds Left.
catch(Goal, Ball, Recovery) :-
    '$catch'(Ball, Left, Caught),
    ( var(Caught) -> call(Goal), '$caught'(Left) ; call(Recovery) ).

type_error(Type, Value) :- throw(error(type_error(Type, Value), _)).
domain_error(Domain, Value) :- throw(error(domain_error(Domain, Value), _)).
existence_error(Kind, Value) :- throw(error(existence_error(Kind, Value), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
syntax_error(Reason) :- throw(error(syntax_error(Reason), _)).
permission_error(Action, Type, Value) :- throw(error(permission_error(Action, Type, Value), _)).
assertion(Goal) :- ( \\+ \\+ call(Goal) -> true ; throw(error(assertion_error(fail, user:Goal), _)) ).
is_of_type(Type, X) :- ( '$has_type'(Type, X, Test) -> call(Test) ; existence_error(type, Type) ).
must_be(Type, X) :-
    (   is_of_type(Type, X) -> true
    ;   Type = list(Item) -> must_be(list, X), forall(member(One, X), must_be(Item, One))
    ;   Type = var -> throw(error(uninstantiation_error(X), _))
    ;   ( var(X) ; Type = ground ; Type = list, '$open_list'(X) ) -> instantiation_error(X)
    ;   type_error(Type, X)
    ).
'$open_list'(List) :- ( var(List) -> true ; List = [_|Rest], '$open_list'(Rest) ).
'$has_type'(Type, X, call(Type, X)) :-
    memberchk(Type, [atom, atomic, callable, compound, float, ground, integer, nonvar, number, string, var]).
'$has_type'(any, _, true).
'$has_type'(boolean, X, (X == true ; X == false)).
'$has_type'(list, X, is_list(X)).
'$has_type'(list(Type), X, (is_list(X), maplist(is_of_type(Type), X))).
'$has_type'(nonneg, X, (integer(X), X >= 0)).
'$has_type'(positive_integer, X, (integer(X), X > 0)).
'$has_type'(between(Low, High), X, (number(X), Low =< X, X =< High)).
'$has_type'(oneof(Values), X, (nonvar(X), \\+ \\+ memberchk(X, Values))).

findall(Template, Goal, List) :- findall(Template, Goal, List, []).
findall(Template, Goal, List, Tail) :-
    '$bag'(Bag),
    ( call(Goal), '$collect'(Bag, Template), fail ; '$collected'(Bag, List, Tail) ).

% One bag for each value of the goal's free variables, which together are the witness.
bagof(Template, Quantified, Bag) :-
    '$quantified'(Quantified, Goal, Template, Bound),
    term_variables(Bound, Hidden), term_variables(Hidden-Goal, All), append(Hidden, Witness, All),
    findall(Witness-Template, Goal, Pairs), keysort(Pairs, Sorted), '$bags'(Sorted, Bags),
    ( Bags = [Only] -> Only = Witness-Bag ; member(Witness-Bag, Bags) ).
setof(Template, Goal, Set) :- bagof(Template, Goal, Bag), sort(Bag, Set).

'$quantified'(Term, Goal, Bound0, Bound) :-
    (   nonvar(Term), Term = Hidden^Inner -> '$quantified'(Inner, Goal, Hidden-Bound0, Bound)
    ;   nonvar(Term), Term = _:Inner -> '$quantified'(Inner, Goal, Bound0, Bound)
    ;   Goal = Term, Bound = Bound0
    ).
'$bags'([], []).
'$bags'([Witness-Item|Pairs], [Witness-[Item|Items]|Bags]) :- '$alike'(Pairs, Witness, Items, Rest), '$bags'(Rest, Bags).
% Sorting has put equal ground witnesses side by side; those with variables may be anywhere.
'$alike'([Other-Item|Pairs], Witness, [Item|Items], Rest) :- Other =@= Witness, !,
    Other = Witness, '$alike'(Pairs, Witness, Items, Rest).
'$alike'([Pair|Pairs], Witness, Items, [Pair|Rest]) :- \\+ ground(Witness), !, '$alike'(Pairs, Witness, Items, Rest).
'$alike'(Rest, _, [], Rest).

aggregate_all(count, Goal, Count) :- !, findall(x, Goal, List), length(List, Count).
aggregate_all(sum(X), Goal, Sum) :- !, findall(X, Goal, List), sum_list(List, Sum).
aggregate_all(bag(X), Goal, List) :- !, findall(X, Goal, List).
aggregate_all(set(X), Goal, Set) :- !, findall(X, Goal, List), sort(List, Set).
aggregate_all(max(X), Goal, Max) :- !, findall(X, Goal, List), max_list(List, Best), Max is Best.
aggregate_all(min(X), Goal, Min) :- !, findall(X, Goal, List), min_list(List, Best), Min is Best.
aggregate_all(max(X, W), Goal, max(Max, Witness)) :- !,
    findall(V-W, (Goal, V is X), Pairs), sort(1, @>=, Pairs, [Max-Witness|_]).
aggregate_all(min(X, W), Goal, min(Min, Witness)) :- !,
    findall(V-W, (Goal, V is X), Pairs), keysort(Pairs, [Min-Witness|_]).
aggregate_all(Kind, _, _) :- domain_error(aggregate_all, Kind).
aggregate(Kind, Goal, Result) :- bagof(Kind, Goal, Kinds), aggregate_all(Kind, member(Kind, Kinds), Result).

assert(Clause) :- assertz(Clause).
retractall(Head) :- '$dynamic'(Head), \\+ ( retract((Head :- _)), fail ).
flag(Key, Old, New) :-
    atom_concat('$flag ', Key, Name), catch(nb_getval(Name, Value), _, Value = 0), Old = Value, Next is New, nb_setval(Name, Next).
gensym(Base, Atom) :- atom_concat('$gensym ', Base, Key), flag(Key, Last, Last + 1), N is Last + 1, atom_concat(Base, N, Atom).
abolish(Name/Arity) :- functor(Head, Name, Arity), retractall(Head).

write(Term) :- '$write'(Term, plain).
writeq(Term) :- '$write'(Term, quoted).
print(Term) :- '$write'(Term, quoted).
write_canonical(Term) :- '$write'(Term, canonical).
write_term(Term, Options) :-
    (   memberchk(ignore_ops(true), Options) -> write_canonical(Term)
    ;   \\+ memberchk(quoted(true), Options) -> write(Term)
    ;   memberchk(numbervars(true), Options) -> writeq(Term)
    ;   '$write'(Term, exact)
    ).
writeln(Term) :- write(Term), nl.
nl :- write('\\n').
tab(Expression) :- Count is max(0, Expression), format("~*c", [Count, 32]).
put_char(Character) :- format("~c", [Character]).
put_code(Code) :- put_char(Code).
flush_output.

% There is one stream, whatever it is called.
write(Stream, Term) :- '$stream'(Stream), write(Term).
writeq(Stream, Term) :- '$stream'(Stream), writeq(Term).
writeln(Stream, Term) :- '$stream'(Stream), writeln(Term).
print(Stream, Term) :- '$stream'(Stream), print(Term).
write_canonical(Stream, Term) :- '$stream'(Stream), write_canonical(Term).
write_term(Stream, Term, Options) :- '$stream'(Stream), write_term(Term, Options).
put_char(Stream, Character) :- '$stream'(Stream), put_char(Character).
put_code(Stream, Code) :- '$stream'(Stream), put_code(Code).
tab(Stream, Count) :- '$stream'(Stream), tab(Count).
nl(Stream) :- '$stream'(Stream), nl.
flush_output(Stream) :- '$stream'(Stream).
current_output(user_output).
'$stream'(Stream) :- must_be(atom, Stream), ( memberchk(Stream, [user_output, user_error, current_output]) -> true ; existence_error(stream, Stream) ).

format(Template) :- format(Template, []).
format(Sink, Template, Arguments) :-
    ( atom(Sink) -> '$stream'(Sink), format(Template, Arguments) ; '$format'(Sink, Template, Arguments) ).
with_output_to(Sink, Goal) :-
    '$capture',
    (   catch(Goal, Ball, true) -> '$captured'(Text), ( var(Ball) -> '$format'(Sink, "~w", [Text]) ; throw(Ball) )
    ;   '$captured'(_), fail
    ).
`;
