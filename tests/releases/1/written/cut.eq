# incomplete (the step limit was reached): 6 rules so far
order lpo
precedence i > * > e
vars x y z

e * x -> x
i(e) * x -> x
i(x) * x -> e
(x * y) * z -> x * (y * z)
i(i(x)) * e -> x
i(x) * (x * y) -> y
