# ground-convergent: 2 rules and 1 equation
order lpo
precedence + > 0
vars x y

0 + x -> x
x + 0 -> x
x + y = y + x
