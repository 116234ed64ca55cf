# A binary counter, after Plaisted and Sattler-Klein: "counter5" of Lynch and Strogova's Table 1.
# Rewriting the right sides in a careless order takes exponentially many steps.
order lpo
precedence f > g > c

f(c) = g(c)
f(g(c)) = g(f(c))
f(g(g(c))) = g(f(f(c)))
f(g(g(g(c)))) = g(f(f(f(c))))
f(g(g(g(g(c))))) = g(f(f(f(f(c)))))
f(g(g(g(g(g(c)))))) = g(f(f(f(f(f(c))))))
