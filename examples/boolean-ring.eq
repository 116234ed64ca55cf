# Boolean rings: + is exclusive or, and * is and. A tautology has the normal form 1.
ac + *
x + 0 = x
x + x = 0
x * 1 = x
x * x = x
x * (y + z) = x * y + x * z
