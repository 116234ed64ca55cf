# Queues of items, after Example 1.1 of Winkler's "Equational theorem proving and rewrite rule
# systems", with their lengths. No term denotes an item, so the items may be anything.
sorts Item Queue Nat

empty : Queue
add : Queue Item -> Queue       # puts an item at the back
++ : Queue Queue -> Queue       # the second queue lines up behind the first
length : Queue -> Nat
0 : Nat
s : Nat -> Nat
+ : Nat Nat -> Nat

vars p q r : Queue
vars x y : Item
vars m n : Nat

q ++ empty = q
q ++ add(r, x) = add(q ++ r, x)

length(empty) = 0
length(add(q, x)) = s(length(q))

m + 0 = m
m + s(n) = s(m + n)

# These hold of all queues that can be built, and so need --induction.
goal empty ++ q = q
goal (p ++ q) ++ r = p ++ (q ++ r)
goal length(p ++ q) = length(p) + length(q)
