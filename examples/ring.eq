# Commutative rings with a unit. Normal forms are polynomials, multiplied out.
ac + *
x + 0 = x
x + -x = 0
x * 1 = x
x * (y + z) = x * y + x * z
