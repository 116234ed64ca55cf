# convergent: 10 rules
order rpo
precedence i > * > e
status *=rl
vars x y z

i(e) -> e
e * x -> x
x * e -> x
i(i(x)) -> x
x * i(x) -> e
i(x) * x -> e
i(x * y) -> i(y) * i(x)
x * (y * z) -> (x * y) * z
(x * y) * i(y) -> x
(x * i(y)) * y -> x
