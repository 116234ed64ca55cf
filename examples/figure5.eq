# Figure 5 of Lynch and Strogova's paper on SOUR graphs. Completion never ends, but after two steps
# of the basic engine four nodes denote f(g^n(f(y))) = g(f^(n+1)(y)) for every n.
order lpo
precedence f > g

f(f(x)) = g(f(x))
