:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
word([C|Cs]) --> [C], { code_type(C, alpha) }, !, word(Cs).
word([]) --> [].
sign(S) --> ( "-" -> { S = minus } ; \+ "+" -> { S = none } ; "+", { S = plus } ).
peek(C), [C] --> [C].
swap, "b" --> "a", !.
swap --> [].
comma --> ",".
:- table sum//1.
sum(V) --> sum(A), blanks, "+", blanks, factor(B), { V is A + B }.
sum(V) --> factor(V).
factor(V) --> "(", !, sum(V), ")".
factor(V) --> integer(V).

?- phrase(word(W), `ab1`, Rest).
% [[[97,98],[49]]]
?- member(Text, [`-1`, `+1`, `1`]), phrase(sign(S), Text, Rest).
% [[[45,49],minus,[49]],[[43,49],plus,[49]],[[49],none,[49]]]
?- phrase((peek(C), swap), `ax`, Rest).
% [[97,[98,120]]]
?- phrase(swap, `a`, `a`).
% []
?- Body = ("a", ! ; "a", "b"), phrase(Body, `ab`, Rest).
% [[("a",!;"a","b"),[98]]]
?- Body = (\+ "b", [X], { X > 0 } -> [] ; "b"), phrase(Body, `ab`, Rest).
% [[(\+"b",[97],{97>0}->[];"b"),97,[98]]]
?- phrase(sum(V), `1 + (2 + (3+4)) + 5`).
% [[15]]
?- phrase(string(S), `ab`, Rest).
% [[[],[97,98]],[[97],[98]],[[97,98],[]]]
?- phrase((string_without(`,`, A), ",", string_without(";", B), remainder(R)), `a,b;c`).
% [[[97],[98],[59,99]]]
?- phrase((whites, nonblanks(A), blanks, nonblank(B), blanks_to_nl, eos), ` \tab \n c \n`).
% [[[97,98],99]]
?- member(Text, [`\n`, `\r\n`, ``, `a`]), phrase(eol, Text, Rest).
% [[[10],[]],[[13,10],[]],[[],[]]]
?- member(Text, [`12a`, `-3`, `+4`, `- 1`, `a`, `007`]), phrase(integer(N), Text, Rest).
% [[[49,50,97],12,[97]],[[45,51],-3,[]],[[43,52],4,[]],[[48,48,55],7,[]]]
?- member(Text, [`1.5e3x`, `1.x`, `-2E-1`, `.5`, `1e3`, `+7`]), phrase(number(N), Text, Rest).
% [[[49,46,53,101,51,120],1500.0,[120]],[[49,46,120],1,[46,120]],[[45,50,69,45,49],-0.2,[]],[[49,101,51],1000.0,[]],[[43,55],7,[]]]
?- phrase(number(N), `1e`, Rest).
% []
?- phrase(float(X), `2.5`), phrase(xinteger(Y), `1F`), phrase(xdigits(Z), `a0`), phrase((digit(A), digits(B)), `123`).
% [[2.5,31,[10,0],49,[50,51]]]
?- phrase((integer(-12), atom(a), number(1.5), xinteger(255), float(2.0)), Codes), atom_codes(A, Codes).
% [[[45,49,50,97,49,46,53,102,102,50,46,48],'-12a1.5ff2.0']]
?- phrase((alpha_to_lower(A), alpha_to_lower(B), " ", prolog_var_name(V)), `Ab X_1`).
% [[97,98,'X_1']]
?- phrase(sequence(digit, L), `12`, Rest).
% [[[49,50],[]],[[49],[50]],[[],[49,50]]]
?- phrase(sequence(integer, comma, L), `1,2,3`, Rest).
% [[[1,2,3],[]]]
?- member(Text, [``, `1`, `1,`, `1,2`]), phrase(sequence(integer, `,`, L), Text).
% [[[],[]],[[49],[1]],[[49,44,50],[1,2]]]
?- phrase(sequence(`[`, integer, `,`, `]`, L), `[1,2]`), phrase(sequence(`[`, integer, `,`, `]`, E), `[]`).
% [[[1,2],[]]]
?- phrase(sequence(integer, `, `, [1, 2]), Codes), atom_codes(A, Codes).
% [[[49,44,32,50],'1, 2']]
?- member(Text, [`1`, `x`]), phrase(optional(integer(N), { N = none }), Text, Rest).
% [[[49],1,[]],[[120],none,[120]]]
?- phrase(foreach(member(_X, [1, 2]), integer(_X), `-`), Codes), atom_codes(A, Codes).
% [[[49,45,50],'1-2']]
?- phrase(float(X), `12`).
% []
