# Figure 4 of Lynch and Strogova's paper on SOUR graphs: RUR, an overlap at the root.
order lpo
precedence f > g > h > a > b

f(x) = g(x)
f(a) = h(b)
