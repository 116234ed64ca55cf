# Groups: a left identity, left inverses and associativity.
vars x y z

e * x = x
i(x) * x = e
(x * y) * z = x * (y * z)
