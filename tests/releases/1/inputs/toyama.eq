# Toyama's system: the first rule terminates, and so do the other two, but together they loop.
vars x y

f(a, b, x) -> f(x, x, x)
g(x, y) -> x
g(x, y) -> y
