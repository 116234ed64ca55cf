# convergent: 10 rules
order kbo
precedence i > * > e
weights i=0
vars x y z

i(e) -> e
e * x -> x
x * e -> x
i(i(x)) -> x
x * i(x) -> e
i(x) * x -> e
i(x * y) -> i(y) * i(x)
(x * y) * z -> x * (y * z)
x * (i(x) * y) -> y
i(x) * (x * y) -> y
