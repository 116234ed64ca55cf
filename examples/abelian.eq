# Abelian groups. Commutativity gives no rule a direction, so it is built in, with associativity.
ac +
x + 0 = x
x + -x = 0
