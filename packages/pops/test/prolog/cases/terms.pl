% Terms, text, arithmetic, output and lists.

?- X @< Y, Y @< X.
% []
?- sort([X, Y], A), sort([Y, X], B), A == B.
% [[A,B,[A,B],[A,B]]]
?- compare(O, [], 'A'), msort([b, [], "s", 1, f(x), 1.0, 'A'], L).
% [[<,[1.0,1,"s",[],'A',b,f(x)]]]
?- f(X, Y) =@= f(Y, X), f(X, X) \=@= f(X, Y), f(X, a) \=@= f(X, b).
% [[A,B]]
?- copy_term(f(X, Y, X), C), term_variables(g(Y, [X|Y]), Vs).
% [[A,B,f(C,D,C),[B,A]]]
?- T = f(_, _), numbervars(T, 25, End), print(T).
% "f(Z,A1)"-[[f(Z,A1),27]]
?- number_codes(7, `007`), atom_codes(abc, "abc"), string_codes("abc", "abc").
% [[]]
?- number_codes(a, X).
% error(type_error(number,a))
?- number_codes(X, "0x1f"), number_codes(Y, " 12"), number_chars(Z, ['0', '''', a]), number_codes(W, "-0").
% [[31,12,97,0]]
?- number_codes(X, "1x").
% error(syntax_error(illegal_number))
?- atom_number('1.5e3', X), \+ atom_number(a1, _), \+ atom_number('1.', _), number_string(Y, "42").
% [[1500.0,42]]
?- X is 53 - "0", Y is [0'a] + 1.
% [[5,98]]
?- X is max(1, 1.0), Y is min(1, 1.0), Z is atan(1, 2), W is copysign(2.0, -0.0), U is msb(1000).
% [[1.0,1.0,0.4636476090008061,-2.0,9]]
?- X is inf, Y is -inf, Z is min(inf, 3), inf > 10 ** 40, X == 1.0Inf, \+ nan =:= nan, nan =\= nan.
% [[1.0Inf,-1.0Inf,3]]
?- X is inf - inf.
% error(evaluation_error(undefined))
?- X is 1.0e308 * 10.
% error(evaluation_error(float_overflow))
?- X is 2 ** 100 // 3 mod 1000003, Y is -7 // 2, Z is -7 mod 2, W is 5 >> 1, V is 0 * -1, U is 9007199254740991 + 1.
% [[751038,-3,1,2,0,9007199254740992]]
?- X is float_integer_part(-2.5), Y is float_fractional_part(2.25), Z is truncate(1.0e20).
% [[-2.0,0.25,100000000000000000000]]
?- char_code(C, 0'a), char_code(b, N), name(X, "12"), name(Y, "a1"), atom_string(A, "x y"), atom_string(12, S).
% [[a,98,12,a1,'x y',"12"]]
?- sub_atom(abc, B, L, A, S).
% [[0,0,3,''],[0,1,2,a],[0,2,1,ab],[0,3,0,abc],[1,0,2,''],[1,1,1,b],[1,2,0,bc],[2,0,1,''],[2,1,0,c],[3,0,0,'']]
?- sub_atom(banana, B, _, A, ana).
% [[1,2],[3,0]]
?- sub_atom('é日b', 1, 1, A, S), sub_atom(hello, _, 2, 0, E), sub_string("hello", 1, _, 1, M).
% [[1,日,lo,"ell"]]
?- atomic_list_concat([a, 1, "s"], X), atomic_list_concat([a, b], ', ', Y), atomic_list_concat(L, ',', 'a,,b').
% [[a1s,'a, b',[a,'',b]]]
?- atomic_list_concat([a, _], _).
% error(instantiation_error)
?- split_string("a, b ,,c", ",", " ", L), split_string("  a  b ", " ", " ", M), split_string(" x ", "", " ", N).
% [[["a","b","","c"],["a","b"],["x"]]]
?- split_string("/a//b/", "/", "", L), split_string("//a//b//", "/", "/", M), split_string("", ",", "", N).
% [[["","a","","b",""],["a","b"],[""]]]
?- string_concat(A, B, "ab"), string_length(A, N).
% [["","ab",0],["a","b",1],["ab","",2]]
?- upcase_atom('é b', U), string_lower("AB", L), string_to_atom("s", A), text_to_string(`hi`, T).
% [['É B',"ab",s,"hi"]]
?- term_to_atom(f('A', "s", [1]), A), term_to_atom(T, 'g(X, Y, X)'), atom_to_term('X + Y', U, Names).
% [['f(\'A\',"s",[1])',g(A,B,A),C+D,['X'=C,'Y'=D]]]
?- char_type(a, to_lower(X)), char_type('A', to_lower(Y)), char_type(a, to_upper(Z)), char_type('A', to_upper(W)), char_type(V, to_lower('B')).
% [['A','A',a,a,b]]
?- code_type(0'., period), char_type('"', quote).
% [[]]
?- write(f('A b', "s", [1, 'X'], - 1, 1 - 2, '')), nl, writeq('A b'+"s"), tab(2), put_char(x), writeln(y).
% "f(A b,s,[1,X],- 1,1-2,)\n'A b'+\"s\"  xy\n"-[[]]
?- write_canonical([1 + 2, 'a b']), write_term('A' + 1, [quoted(true)]), write('$VAR'(27)).
% "[+(1,2),'a b']'A'+1B1"-[[]]
?- format("~w ~q ~a ~s ~d ~2d ~D~n", ['A', 'A', b, `cd`, 12, 5, 1234567]).
% "A 'A' b cd 12 0.05 1,234,567\n"-[[]]
?- format("~2f ~0f ~3f ~e ~8r ~16R ~c~3c ~~ ~i~w", [3.14159, 2.7, 2, 1.5, 64, 255, 65, 66, a, b]).
% "3.14 3 2.000 1.500000e+00 100 FF ABBB ~ b"-[[]]
?- format("~w~t~8|~w~n~t~w~6|~t~w~t~7+|~`-t~20|", [ab, c, 12, x]), format("~N~*c~w", [2, 0'*, x]), format("~w", hello).
% "ab      c\n    12   x   |------\n**xhello"-[[]]
?- format(atom(A), "~w-~w", [a, b]), format(codes(C, T), "hi", []), with_output_to(string(S), write(x)).
% [['a-b',[104,105|A],A,"x"]]
?- current_op(P, T, mod).
% [[400,yfx]]
?- memberchk(X, [a, b]), append([[a], [], [b, c]], L), selectchk(b, L, R), select(a, L, z, M), nextto(b, N, L).
% [[a,[a,b,c],[a,c],[z,b,c],c]]
?- permutation([1, 2, 3], P).
% [[[1,2,3]],[[1,3,2]],[[2,1,3]],[[2,3,1]],[[3,1,2]],[[3,2,1]]]
?- nth0(I, [a, b], X, R), nth1(2, L, x, [a, b]).
% [[0,a,[b],[a,x,b]],[1,b,[a],[a,x,b]]]
?- nth1(I, [a, b, a], a).
% [[1],[3]]
?- delete([a, b, a], a, L), flatten([a, [b, [], [c]]], F), sumlist([1, 2.5], S), max_list([1, 3], M), min_member(N, [b, a]).
% [[[b],[a,b,c],3.5,3,a]]
?- subtract([a, b, c], [b], S), intersection([a, b], [b, c], I), union([a, b], [b, c], U), list_to_set([b, a, b, 1, a], L).
% [[[a,c],[b],[a,b,c],[b,a,1]]]
?- sort(0, @>=, [1, 3, 1], A), sort(1, @<, [f(2, a), f(1, b), f(2, c)], B), keysort([b-1, a-2, b-0], C).
% [[[3,1,1],[f(1,b),f(2,a)],[a-2,b-1,b-0]]]
?- predsort([O, _A, _B]>>compare(O, _B, _A), [1, 3, 2, 3], L).
% [[A,[3,2,1]]]
?- maplist(plus, [1, 2], [3, 4], L), foldl(plus, L, 0, S), include(<(4), L, I), exclude(<(4), L, E), partition(<(4), L, A, B).
% [[[4,6],10,[6],[4],[6],[4]]]
?- maplist([X, Y]>>(Y is 2 * X), [1, 2], L), convlist([X, X]>>atom(X), [a, 1], C), foldl([X, Y, A, B]>>(B is A + X * Y), L, L, 0, S).
% [[A,B,[2,4],[a],C,D,20]]
?- pairs_keys_values(P, [a, a, b], [3, 2, 1]), group_pairs_by_key(P, G), transpose_pairs(P, T), clumped([a, a, b], C).
% [[[a-3,a-2,b-1],[a-[3,2],b-[1]],[1-b,2-a,3-a],[a-2,b-1]]]
?- length(L, N), N >= 2, !.
% [[[A,B],2]]
?- member(T-X, [atom-a, atom-1, list-a, nonneg-(-1), nonneg-a, integer-_, positive_integer-1, odd-1]), catch(must_be(T, X), error(E, _), true).
% [[atom,a,A],[atom,1,type_error(atom,1)],[list,a,type_error(list,a)],[nonneg,-1,type_error(nonneg,-1)],[nonneg,a,type_error(nonneg,a)],[integer,B,instantiation_error],[positive_integer,1,C],[odd,1,existence_error(type,odd)]]
?- subset([b], [a, b]), \+ subset([c], [a]), min_list([2, 1.5, 3], M), max_list([1], N).
% [[1.5,1]]
?- write_term('$VAR'(1), [quoted(true)]), write_term('$VAR'(1), [quoted(true), numbervars(true)]), acyclic_term(f(_)).
% "'$VAR'(1)B"-[[]]
?- foldl([_X, _Y, _Z, _A, _B]>>(_B is _A + _X + _Y + _Z), [1], [2], [3], 0, S).
% [[6]]
?- X is 2 ^ -1.
% [[0.5]]
?- aggregate_all(max(X), member(X, [a, b]), C).
% error(type_error(evaluable,a/0))
