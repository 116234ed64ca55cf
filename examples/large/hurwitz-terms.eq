# The Hurwitz group (2, 3, 7; 8), with 10752 elements, stated with the group axioms.
vars x y z
order lpo
precedence i > * > e > b > a

e * x = x
i(x) * x = e
(x * y) * z = x * (y * z)

let c = a * b
let k = i(a) * i(b) * a * b
a * a = e
b * b * b = e
c * c * c * c * c * c * c = e
k * k * k * k * k * k * k * k = e
