# Under this order completion never ends: it finds f(g^n(f(x))) -> g^n(f(x)) for every n.
vars x
order lpo
precedence f > g

f(g(f(x))) = g(f(x))
