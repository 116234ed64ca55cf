# Finite multisets of numbers, with their size and their total.
sorts Nat Bag
0 : Nat
s : Nat -> Nat
+ : Nat Nat -> Nat
empty : Bag
one : Nat -> Bag
union : Bag Bag -> Bag
size, total : Bag -> Nat
ac + union

x + 0 = x
x + s(y) = s(x + y)
union(x, empty) = x
size(empty) = 0
size(one(x)) = s(0)
size(union(x, y)) = size(x) + size(y)
total(empty) = 0
total(one(x)) = x
total(union(x, y)) = total(x) + total(y)
