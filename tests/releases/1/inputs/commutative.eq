# No reduction order orients commutativity, so plain completion fails here.
vars x y

x + 0 = x
x + y = y + x
