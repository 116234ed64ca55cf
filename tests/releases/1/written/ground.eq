# convergent: 6 rules
order lpo
precedence f > g > c
vars

f(c) -> g(c)
f(g(c)) -> g(g(c))
f(g(g(c))) -> g(g(g(c)))
f(g(g(g(c)))) -> g(g(g(g(c))))
f(g(g(g(g(c))))) -> g(g(g(g(g(c)))))
f(g(g(g(g(g(c)))))) -> g(g(g(g(g(g(c))))))
