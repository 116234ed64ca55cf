# After "expf6" of Lynch and Strogova's Table 1. The last rule is exponentially large as a tree.
order lpo
precedence a0 > a1 > a2 > a3 > a4 > a5 > a6 > f > b

a0 = f(a1, a1)
a1 = f(a2, a2)
a2 = f(a3, a3)
a3 = f(a4, a4)
a4 = f(a5, a5)
a5 = f(a6, a6)
f(a0, a0) = b
