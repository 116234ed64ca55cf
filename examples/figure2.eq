# Figure 2 of Lynch and Strogova's paper on SOUR graphs: SUR on ground terms.
order lpo
precedence f > a > b > c

f(a) = b
a = c
