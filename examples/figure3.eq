# Figure 3 of Lynch and Strogova's paper on SOUR graphs: SUR with a constraint and a renaming.
order lpo
precedence f > g > h > k

f(g(x)) = h(x)
g(k(x)) = k(x)
