# Addition and multiplication of the numbers 0, s(0), s(s(0)), ...
vars x y
order lpo
precedence * > + > s > 0

x + 0 = x
x + s(y) = s(x + y)
x * 0 = 0
x * s(y) = x * y + x
