# "gcd 4 8 10" of Lynch and Strogova's Table 1. Completion is Euclid's algorithm: f(f(a)) -> a.
order lpo
precedence f > a

f(f(f(f(a)))) = a
f(f(f(f(f(f(f(f(a)))))))) = a
f(f(f(f(f(f(f(f(f(f(a)))))))))) = a
