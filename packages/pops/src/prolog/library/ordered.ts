/** `library(ordsets)`, whose sets are sorted lists, and `library(assoc)`, whose maps are AVL trees. */
export const ORDERED_COLLECTIONS = /* prolog */ `
list_to_ord_set(List, Set) :- sort(List, Set).
ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).
ord_add_element(Set, X, Larger) :- sort([X|Set], Larger).
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).
ord_union(A, B, Union) :- ord_union([A, B], Union).
ord_subtract(A, B, Only) :- '$ord_divide'(A, B, _, Only).
ord_intersection(A, B, Both) :- '$ord_divide'(A, B, Both, _).
ord_subset(Part, Whole) :- ord_subtract(Part, Whole, []).
'$ord_divide'([], _, [], []).
'$ord_divide'([X|Xs], Set, In, Out) :-
    (   Set = [Y|Ys], Y @< X -> '$ord_divide'([X|Xs], Ys, In, Out)
    ;   Set = [Y|Ys], Y == X -> In = [X|Ins], '$ord_divide'(Xs, Ys, Ins, Out)
    ;   Out = [X|Outs], '$ord_divide'(Xs, Set, In, Outs)
    ).

% A tree is t, or t(Key, Value, Height, Left, Right). The heights of Left and Right differ by one at most.
empty_assoc(t).
get_assoc(Key, t(Own, Its, _, Left, Right), Value) :-
    ( Key == Own -> Value = Its ; Key @< Own -> get_assoc(Key, Left, Value) ; get_assoc(Key, Right, Value) ).
put_assoc(Key, t, Value, t(Key, Value, 1, t, t)).
put_assoc(Key, t(K, V, Height, Left, Right), Value, Tree) :-
    (   Key == K -> Tree = t(K, Value, Height, Left, Right)
    ;   Key @< K -> put_assoc(Key, Left, Value, New), '$balanced'(K, V, New, Right, Tree)
    ;   put_assoc(Key, Right, Value, New), '$balanced'(K, V, Left, New, Tree)
    ).
list_to_assoc(Pairs, Tree) :-
    pairs_keys(Pairs, Keys), ( is_set(Keys) -> true ; domain_error(unique_key_pairs, Pairs) ), '$put_all'(Pairs, t, Tree).
'$put_all'([], Tree, Tree).
'$put_all'([Key-Value|Pairs], Tree0, Tree) :- put_assoc(Key, Tree0, Value, Tree1), '$put_all'(Pairs, Tree1, Tree).
assoc_to_list(Tree, Pairs) :- '$in_order'(Tree, Pairs, []).
assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).
gen_assoc(Key, Tree, Value) :- assoc_to_list(Tree, Pairs), member(Key-Value, Pairs).
'$in_order'(t) --> [].
'$in_order'(t(Key, Value, _, Left, Right)) --> '$in_order'(Left), [Key-Value], '$in_order'(Right).

'$height'(t, 0).
'$height'(t(_, _, Height, _, _), Height).
'$node'(K, V, Left, Right, t(K, V, Height, Left, Right)) :- '$height'(Left, L), '$height'(Right, R), Height is max(L, R) + 1.
'$taller'(A, B, By) :- '$height'(A, HeightA), '$height'(B, HeightB), HeightA >= HeightB + By.
'$balanced'(K, V, Left, Right, Tree) :-
    (   '$taller'(Left, Right, 2)
    ->  ( Left = t(_, _, _, A, B), '$taller'(B, A, 1) -> '$turn_left'(Left, New) ; New = Left ), '$turn_right'(t(K, V, _, New, Right), Tree)
    ;   '$taller'(Right, Left, 2)
    ->  ( Right = t(_, _, _, A, B), '$taller'(A, B, 1) -> '$turn_right'(Right, New) ; New = Right ), '$turn_left'(t(K, V, _, Left, New), Tree)
    ;   '$node'(K, V, Left, Right, Tree)
    ).
'$turn_left'(t(K1, V1, _, A, t(K2, V2, _, B, C)), Tree) :- '$node'(K1, V1, A, B, Lower), '$node'(K2, V2, Lower, C, Tree).
'$turn_right'(t(K2, V2, _, t(K1, V1, _, A, B), C), Tree) :- '$node'(K2, V2, B, C, Lower), '$node'(K1, V1, A, Lower, Tree).
`;
