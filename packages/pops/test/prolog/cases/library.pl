age(peter, 7). age(ann, 11). age(pat, 8). age(mike, 11).
fill(A, N) :- numlist(1, N, L), foldl([K,A0,A1]>>(J is K * 7919 mod 1009, put_assoc(J, A0, K, A1)), L, t, A).

?- fill(_A, 500), assoc_to_keys(_A, _Ks), length(_Ks, N), msort(_Ks, _Ks), get_assoc(856, _A, V), assoc_to_values(_A, _Vs), sum_list(_Vs, S).
% [[500,1,125250]]
?- list_to_assoc([a-1,c-3], _A), put_assoc(b, _A, 2, _B), gen_assoc(K, _B, V).
% [[a,1],[b,2],[c,3]]
?- list_to_assoc([a-1,a-3], _).
% error(domain_error(unique_key_pairs,[a-1,a-3]))
?- empty_assoc(_A), get_assoc(a, _A, _).
% []
?- ord_union([a,c], [b,c], U), ord_subtract([a,b,d], [b,c], S), ord_intersection([a,b,d], [b,c,d], I), ord_del_element([a,b], a, D), ord_subset([a], [a,b]), \+ ord_memberchk(c, [a,d]).
% [[[a,b,c],[a,d],[b,d],[b]]]
?- format("~g ~g ~g ~g ~g", [2.5, 100000, 1000000, 0.00001234, 0]).
% "2.5 100000 1e+06 1.234e-05 0"-[[]]
?- format("~0f ~0f ~0f ~1f ~2f ~2f ~2f ~0f", [0.5, 1.5, -2.5, 0.25, 0.125, 0.375, 1.0e22, 0.51]).
% "0 2 -2 0.2 0.12 0.38 10000000000000000000000.00 1"-[[]]
?- aggregate(count, N^age(N,A), M).
% [[A,7,1],[B,8,1],[C,11,2]]
?- aggregate(max(A), N^age(N,A), M).
% [[A,B,11]]
?- aggregate(bag(N), age(N,A), M).
% [[A,7,[peter]],[B,8,[pat]],[C,11,[ann,mike]]]
?- aggregate(sum(A), N^age(N,A), M).
% [[A,B,37]]
?- flag(c, O, O+1), flag(c, P, P), gensym(t, A), gensym(t, B).
% [[0,1,t1,t2]]
?- lists:append(X, [b], [a,b]).
% [[[a]]]
?- scanl([X,A,B]>>(B is A+X), [1,2,3], 0, S).
% [[A,B,C,[0,1,3,6]]]
?- catch(assertion(fail), error(E,_), true).
% [[assertion_error(fail,user:fail)]]
?- string_code(0, "a", X).
% []
?- string_code(2, "ab", X).
% [[98]]
?- code_type(X, end_of_file).
% [[-1]]
?- findall(C, (between(0,127,C), code_type(C, prolog_symbol)), _L), atom_codes(A, _L).
% [[A,#$&*+-./:<=>?@\^~]]
?- findall(_T-_N, (member(_T, [alpha,alnum,csym,csymf,digit,space,white,upper,lower,punct,graph,print,cntrl,end_of_line,period,quote,prolog_var_start,prolog_atom_start,prolog_identifier_continue]), aggregate_all(count, (between(0,127,_C), code_type(_C,_T)), _N)), L).
% [[[alpha-52,alnum-62,csym-63,csymf-53,digit-10,space-6,white-2,upper-26,lower-26,punct-32,graph-94,print-95,cntrl-33,end_of_line-4,period-3,quote-3,prolog_var_start-27,prolog_atom_start-26,prolog_identifier_continue-63]]]
?- atom_length([a,b], X).
% [[2]]
?- upcase_atom('ßé', X).
% [[ßÉ]]
?- X is lcm(-4, 6), Y is lcm(0, 3).
% [[12,0]]
?- compound_name_arguments(T, f, [a]), compound_name_arity(f(a), N, A).
% [[f(a),f,1]]
?- format("~D ~k ~d ~2f", [1234567, [a+b], 1+2, inf]).
% "1,234,567 [+(a,b)] 3 inf"-[[]]
?- format("é~t😀~6|x").
% "é    😀x"-[[]]
?- catch(format(atom(_), "~w and ~w", [a]), error(E, _), true).
% [[format('not enough arguments')]]
?- setof(X, lists:(Y^member(X-Y, [1-a, 2-b])), L).
% [[A,B,[1,2]]]
?- must_be(list(integer), [1, a]).
% error(type_error(integer,a))
?- must_be(between(1, 3), 5).
% error(type_error(between(1,3),5))
?- must_be(oneof([a]), b).
% error(type_error(oneof([a]),b))
?- must_be(list, [a|_]).
% error(instantiation_error)
?- must_be(ground, f(_)).
% error(instantiation_error)
?- must_be(var, a).
% error(uninstantiation_error(a))
?- must_be(boolean, true), is_of_type(list(atom), [a]).
% [[]]
?- permission_error(a, b, c).
% error(permission_error(a,b,c))
?- length(_, -1).
% error(domain_error(not_less_than_zero,-1))
?- call_dcg(([a], [X]), [a, b, c], R).
% [[b,[c]]]
?- normalize_space(atom(X), "  a \t b ").
% [['a b']]
?- option(a(X), [b(0), a(1)]), option(c(Y), [a(1)], 2), option(d(Z), [d = 3], 4).
% [[1,2,3]]
?- option(a(2), [a(1), a(2)]).
% []
?- partition([X, O]>>compare(O, X, 2), [1, 2, 3], A, B, C).
% [[A,B,[1],[2],[3]]]
?- divmod(-7, 2, Q, R).
% [[-4,1]]
?- sub_term(X, f(a, g(b))).
% [[f(a,g(b))],[a],[g(b)],[b]]
?- []>>true.
% [[]]
?- list_to_ord_set([b, a], S), ord_add_element(S, c, T), ord_union([[a], [z], [b]], U).
% [[[a,b],[a,b,c],[a,b,z]]]
?- current_output(_S), put_code(97), put_code(_S, 98), put_char(_S, c), tab(_S, 2), print(_S, 'D'), flush_output(_S).
% "abc  'D'"-[[]]
?- current_output(_S), write_canonical(_S, ['A'|b]), write_term(_S, 'B c', [quoted(true)]).
% "['A'|b]'B c'"-[[]]
?- put_code(a).
% "a"-[[]]
?- put_char(nowhere, a).
% error(existence_error(stream,nowhere))
?- apply(append([a]), [[b], X]).
% [[[a,b]]]
?- member(_Test, [is_alpha, is_alnum, is_csym, is_csymf, is_digit]), include(_Test, `aZ7_-`, X).
% [[[97,90]],[[97,90,55]],[[97,90,55,95]],[[97,90,95]],[[55]]]
?- member(_Test, [is_lower, is_upper, is_punct, is_space, is_white]), include(_Test, `aZ7_- \n`, X).
% [[[97]],[[90]],[[95,45]],[[32,10]],[[32]]]
?- concat_atom([a, 1], X), concat_atom([a, b], -, Y).
% [[a1,'a-b']]
?- proper_length([a, b], N), \+ proper_length([a|_], _).
% [[2]]
