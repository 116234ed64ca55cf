# Division of successor numbers, as a rewrite program for `sour solve`.
# div(x, y, q, r) is true when x divided by y has the quotient q and the remainder r.
vars x y q r
order lpo
precedence div > and > eq > less > * > + > s > 0 > true > false

0 + y = y
s(x) + y = s(x + y)
0 * y = 0
s(x) * y = y + x * y

eq(0, 0) = true
eq(0, s(y)) = false
eq(s(x), 0) = false
eq(s(x), s(y)) = eq(x, y)
less(x, 0) = false
less(0, s(y)) = true
less(s(x), s(y)) = less(x, y)

and(true, x) = x
and(false, x) = false
and(x, false) = false

div(x, y, q, r) = and(less(r, y), eq(x, q * y + r))
