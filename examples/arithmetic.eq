# Laws of arithmetic that need induction: `sour prove --induction`. Each goal is a lemma for the next.
order lpo
precedence * > + > s > 0

0 + y = y
s(x) + y = s(x + y)
0 * y = 0
s(x) * y = y + x * y

goal (x + y) + z = x + (y + z)
goal x + y = y + x
goal x + (y + z) = y + (x + z)
goal (x + y) * z = x * z + y * z
goal (x * y) * z = x * (y * z)
goal x * s(y) = x + x * y
goal x * y = y * x
