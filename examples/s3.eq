# The six symmetries of a triangle: a monoid with a rotation r and a flip f.
vars x y z

e * x = x
x * e = x
(x * y) * z = x * (y * z)

r * r * r = e
f * f = e
r * f * r * f = e
